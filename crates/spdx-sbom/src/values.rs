//! How checksums and references are spelt, in every form.

use percent_encoding::percent_decode_str;
use spdx_format::tables::Item;
use spdx_model::{Algorithm, Checksum, ExternalRef, ReferenceCategory, Text};
use spdx_values::purl::Purl;
use spdx_values::references::{cpe_type, listed_spelling};

use crate::form::NewValues;
use crate::{Key, Stated};

/// The algorithm and the digest of a checksum that is spelt `SHA256: 1a2b`.
pub(crate) fn split_checksum(text: &str) -> (Algorithm, &str) {
    let (algorithm, digest) = text.split_once(':').unwrap_or_default();
    (algorithm.trim().into(), digest.trim())
}

impl Key {
    /// Its algorithm, if it asks for the digest by one.
    pub(crate) fn algorithm(&self) -> Option<&Algorithm> {
        match self {
            Self::Checksum(algorithm) => Some(algorithm),
            Self::ArtifactSha512 => Some(&Algorithm::Sha512),
            _ => None,
        }
    }

    /// What it says of an element that has `checksums`.
    pub(crate) fn select_checksums(&self, checksums: &[Checksum]) -> Stated {
        let spell = |sum: &Checksum| sum.value().replaced_by(format!("{}: {}", sum.algorithm(), sum.value()));
        match self.algorithm() {
            Some(wanted) => {
                Stated::of(checksums.iter().filter(|sum| sum.algorithm() == wanted).map(Checksum::value))
            }
            None => Stated::of(checksums.iter().map(spell)),
        }
    }

    /// Whether it asks for `reference`.
    pub(crate) fn covers(&self, reference: &ExternalRef) -> bool {
        match listed_spelling(&reference.kind) {
            _ if *self == Self::ExternalRefs => true,
            Some("purl") => *self == Self::Purl,
            Some("cpe22Type" | "cpe23Type") => *self == Self::Cpe,
            Some("swid" | "swh" | "gitoid") => *self == Self::OtherIdentifiers,
            _ => false,
        }
    }

    /// What it says of an element that has `references`.
    pub(crate) fn select_references(&self, references: &[ExternalRef]) -> Stated {
        let spell = |reference: &ExternalRef| match self {
            Self::ExternalRefs => reference.value().spell(),
            _ => reference.locator.clone(),
        };
        Stated::of(references.iter().filter(|reference| self.covers(reference)).map(spell))
    }
}

impl NewValues {
    /// The values of a key for checksums.
    pub(crate) fn checksums(&self) -> Vec<Checksum> {
        let checksum = |text: &Text| {
            let (algorithm, digest) =
                self.key.algorithm().map_or_else(|| split_checksum(text), |only| (only.clone(), text));
            Checksum::new(algorithm, digest)
        };
        self.known_values().iter().map(checksum).collect()
    }

    /// The values of a key for references.
    pub(crate) fn references(&self) -> Vec<ExternalRef> {
        let reference = |text: &Text| match self.key {
            Key::Purl => ExternalRef::new(ReferenceCategory::PackageManager, "purl", text),
            Key::Cpe => ExternalRef::new(ReferenceCategory::Security, cpe_type(text), text),
            _ => {
                let mut words = text.split_whitespace();
                let mut word = || words.next().unwrap_or_default();
                let mut reference = ExternalRef::new(word().into(), word(), word());
                reference.comment =
                    Some(Text::from(Vec::from_iter(words).join(" "))).filter(|rest| !rest.is_empty());
                reference
            }
        };
        self.known_values().iter().map(reference).collect()
    }
}

/// All between the type and the name of a purl.
pub(crate) fn namespace_of_purl(purl: &Text) -> Option<Text> {
    Some(purl.replaced_by(percent_decode_str(Purl::split(purl)?.namespace).decode_utf8_lossy()))
}

/// Puts `new` in the place of the items that `is_replaced` accepts.
pub(crate) fn replace_items<T>(
    list: &mut Vec<T>,
    is_replaced: impl Fn(&T) -> bool,
    new: impl IntoIterator<Item = T>,
) {
    let first = list.iter().position(&is_replaced).unwrap_or(list.len());
    list.retain(|item| !is_replaced(item));
    list.splice(first..first, new);
}
