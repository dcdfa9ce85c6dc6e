//! The rules by which a package verification code is made of the digests of files.

use sha1::{Digest, Sha1};
use spdx_model::{Algorithm, File, Text, ValueError, VerificationCode, Version};
use spdx_support::text::{any_byte, normalize_path, quote};

/// A way to compute a verification code. Each sorts one entry for each file, joins them and hashes that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CodeRule {
    /// SPDX 1.1 to 2.3: the entry is the digest alone.
    Spdx2,
    /// SPDX 3.0.1: as before, but with any hash function, and `0` for no files.
    Spdx3,
    /// SPDX 1.0: the digest, the path and a line feed.
    Spdx1_0,
    /// As [`Self::Spdx2`] with upper-case digests, as Microsoft's sbom-tool and early FOSSology have it.
    UpperCase,
    /// The Java tools from May to August 2011: the digest and the path with a leading `/`.
    JavaMay2011,
    /// The Java tools from August to November 2011: the digest, `||`, the path with `./`, and a line feed.
    JavaAugust2011,
    /// The drafts of April 2011: all digests combined by exclusive or.
    Xor,
}

spdx_model::display_as_str!(CodeRule);

impl CodeRule {
    /// The rule that `version` specifies.
    pub fn of(version: Version) -> Self {
        match version {
            Version::Draft | Version::V1_0 => Self::Spdx1_0,
            version if version >= Version::V3_0_1 => Self::Spdx3,
            _ => Self::Spdx2,
        }
    }

    /// A stable name, such as `spdx-2` or `upper-case`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Spdx2 => "spdx-2",
            Self::Spdx3 => "spdx-3",
            Self::Spdx1_0 => "spdx-1.0",
            Self::UpperCase => "upper-case",
            Self::JavaMay2011 => "java-2011-05",
            Self::JavaAugust2011 => "java-2011-08",
            Self::Xor => "xor-2011-04",
        }
    }

    /// The code of `files`, each a path and its SHA-1 in hexadecimal. Leave excluded files out first.
    ///
    /// # Errors
    /// When a digest is no SHA-1.
    pub fn compute(self, files: &[(&str, &str)]) -> Result<String, ValueError> {
        let is_sha1 =
            |digest: &str| digest.len() == 40 && !any_byte(digest, |byte| !byte.is_ascii_hexdigit());
        if let Some((path, _)) = files.iter().find(|(_, digest)| !is_sha1(digest)) {
            return Err(ValueError::new(format!("a verification code needs the SHA1 of {}", quote(path)), 0));
        }
        Ok(with_normal_paths(files, |files| self.compute_with(files, &sha1_hex)))
    }

    /// The code of a package that has `files`.
    ///
    /// # Errors
    /// When a file has no SHA-1.
    pub fn code_of<'f>(
        self,
        files: impl IntoIterator<Item = &'f File>,
    ) -> Result<VerificationCode, ValueError> {
        let entry = |file: &'f File| {
            (
                file.name.as_deref().unwrap_or_default(),
                file.checksum(&Algorithm::Sha1).map_or("", Text::as_str),
            )
        };
        self.compute(&Vec::from_iter(files.into_iter().map(entry))).map(VerificationCode::new)
    }

    /// This rule if it gives `code` for `files`, or else a known variant that does.
    pub fn matching(self, code: &str, files: &[(&str, &str)]) -> Option<Self> {
        // Each rule sorts by the digests first, and finds little left to do after this.
        let mut files = files.to_vec();
        files.sort_unstable_by_key(|&(path, digest)| (digest, path));
        with_normal_paths(&files, |files| self.matching_with(code, files, &sha1_hex))
    }

    pub(crate) fn matching_with(
        self,
        code: &str,
        files: &[(&str, &str)],
        hash: &dyn Fn(&[u8]) -> String,
    ) -> Option<Self> {
        if self == Self::Spdx3
            && files.is_empty()
            && !code.is_empty()
            && code.bytes().all(|digit| digit == b'0')
        {
            return Some(self);
        }
        let variants = [Self::Spdx2, Self::UpperCase, Self::Spdx1_0, Self::JavaAugust2011, Self::JavaMay2011];
        // For one file, exclusive or gives that file's digest, which later tools put there by mistake.
        let oldest = (self == Self::Spdx1_0).then_some(Self::Xor);
        let others = variants.into_iter().chain(oldest).filter(|rule| *rule != self);
        std::iter::once(self)
            .chain(others)
            .find(|rule| rule.compute_with(files, hash).eq_ignore_ascii_case(code))
    }

    /// The paths are taken as they are.
    pub(crate) fn compute_with(self, files: &[(&str, &str)], hash: &dyn Fn(&[u8]) -> String) -> String {
        let (before, after) = match self {
            Self::Spdx3 if files.is_empty() => return "0".into(),
            Self::Xor => return xor(files),
            Self::Spdx2 | Self::Spdx3 | Self::UpperCase => (None, ""),
            Self::Spdx1_0 => (Some(""), "\n"),
            Self::JavaMay2011 => (Some("/"), ""),
            Self::JavaAugust2011 => (Some("||./"), "\n"),
        };
        let (mut text, mut ends) = (String::new(), vec![0]);
        for &(path, digest) in files {
            let start = text.len();
            text.push_str(digest);
            if self == Self::UpperCase {
                text[start..].make_ascii_uppercase();
            } else {
                text[start..].make_ascii_lowercase();
            }
            if let Some(before) = before {
                text.extend([before, path, after]);
            }
            ends.push(text.len());
        }
        let mut entries: Vec<&str> = ends.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect();
        entries.sort();
        hash(entries.concat().as_bytes())
    }
}

/// Calls `work` with the one spelling of each path that a document gives.
pub(crate) fn with_normal_paths<T>(files: &[(&str, &str)], work: impl FnOnce(&[(&str, &str)]) -> T) -> T {
    let paths: Vec<_> = files.iter().map(|(path, _)| normalize_path(path)).collect();
    let files: Vec<(&str, &str)> =
        paths.iter().zip(files).map(|(path, (_, digest))| (&**path, *digest)).collect();
    work(&files)
}

fn sha1_hex(bytes: &[u8]) -> String {
    hex::encode(Sha1::digest(bytes))
}

fn xor(files: &[(&str, &str)]) -> String {
    let mut sum = [0_u8; 20];
    for (_, digest) in files {
        for (sum, byte) in sum.iter_mut().zip(hex::decode(digest).unwrap_or_default()) {
            *sum ^= byte;
        }
    }
    hex::encode(sum)
}
