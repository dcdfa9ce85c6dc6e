//! Names that are made from content, so that the same input gives the same bytes.

use sha1::{Digest, Sha1};
use twox_hash::XxHash3_128;

/// Whatever tells one document or element from another.
#[derive(Clone, Debug, Default)]
pub struct Content(Sha1);

impl Content {
    /// Starts with `first`, which may be a whole document. A name vouches for nothing, so a quick hash condenses that.
    pub fn of(first: impl AsRef<[u8]>) -> Self {
        Self(Sha1::new_with_prefix(XxHash3_128::oneshot(first.as_ref()).to_be_bytes()))
    }

    /// Adds `part` with a mark of its end, so that `ab` and `c` differ from `a` and `bc`.
    pub fn add(&mut self, part: impl AsRef<[u8]>) {
        self.0.update(part);
        self.0.update([0]);
    }

    /// The SHA-1 of `first` and then `second`.
    pub fn sha1(first: &[u8], second: &[u8]) -> [u8; 20] {
        Sha1::new_with_prefix(first).chain_update(second).finalize().into()
    }

    /// Its SHA-1 in hexadecimal.
    pub fn digest(self) -> String {
        hex::encode(self.0.finalize())
    }

    /// The start of its SHA-1.
    pub fn number(self) -> u64 {
        self.0.finalize().iter().take(8).fold(0, |number, &byte| number << 8 | u64::from(byte))
    }

    /// A namespace for the document called `name`.
    pub fn namespace(self, name: &str) -> String {
        let namespace = spdx_model::make_namespace("https://spdx.org/spdxdocs", name, &self.digest()[..32]);
        namespace.expect("the base is a URL, and the digest is not empty").into()
    }
}

/// A number that depends on `parts` alone, and so keeps an id the same when other things change.
pub fn fingerprint(parts: &[&str]) -> u64 {
    parts.iter().fold(0, |seed, part| {
        let digest = XxHash3_128::oneshot(part.as_bytes());
        XxHash3_128::oneshot([u128::from(seed), digest].map(u128::to_le_bytes).as_flattened()) as u64
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_namespace_has_the_name_and_the_start_of_the_digest() {
        let namespace = Content::default().namespace("my app");
        assert_eq!(namespace, "https://spdx.org/spdxdocs/my-app-da39a3ee5e6b4b0d3255bfef95601890");
        assert_ne!(Content::of("a").digest(), Content::of("b").digest());
        assert_ne!(fingerprint(&["ab", "c"]), fingerprint(&["a", "bc"]));
    }
}
