//! Comparing stated digests with computed ones.

use spdx_model::{Algorithm, Checksum};
use spdx_support::HashSet;

use super::Verifier;
use crate::{Check, CheckKind, HashFunction, Outcome, StatedCode};

/// Gives one check for all the checksums that can be compared, and one for each of the others.
pub(super) fn check_checksums<'a>(
    verifier: &Verifier,
    kind: CheckKind,
    name: &str,
    stated: &[Checksum],
    computed: impl Fn(HashFunction) -> Option<&'a str>,
) -> Vec<Check> {
    let mut compared: Option<Check> = None;
    let mut checks = Vec::new();
    for checksum in stated {
        let algorithm = checksum.algorithm();
        let Some(actual) = HashFunction::of(algorithm).and_then(&computed) else {
            checks.push(verifier.not_computed(kind, name, algorithm));
            continue;
        };
        let check = Check::compare(kind, name, algorithm.as_str(), checksum.value(), actual);
        let is_worse = |first: &Check| first.outcome == Outcome::Match && check.outcome != Outcome::Match;
        if compared.as_ref().is_none_or(is_worse) {
            compared = Some(check);
        }
    }
    checks.splice(0..0, compared);
    checks
}

impl Verifier {
    /// Checks `code` against `files`, each a path and its digest.
    pub(super) fn check_code(&self, package: &str, code: &StatedCode, files: &[(&str, &str)]) -> Check {
        let Some(function) = self.function(&code.algorithm) else {
            return self.not_computed(CheckKind::Code, package, &code.algorithm);
        };
        let hash = |bytes: &[u8]| function.digest(bytes);
        let matching = code.rule.matching_with(&code.value, files, &hash);
        let actual = match matching {
            Some(_) => code.value.to_ascii_lowercase(),
            None => code.rule.compute_with(files, &hash),
        };
        let check = Check::compare(CheckKind::Code, package, code.algorithm.as_str(), &code.value, &actual);
        Check { variant: matching.filter(|&rule| rule != code.rule), ..check }
    }

    /// The check of a digest by an algorithm that has no [`Self::function`].
    fn not_computed(&self, kind: CheckKind, name: &str, algorithm: &Algorithm) -> Check {
        if algorithm.as_str().is_empty() {
            Check::unchecked(kind, name, "a digest of it does not name one algorithm")
        } else if self.accepted.is_some() {
            Check::waived(kind, name, format!("{algorithm} is not accepted"))
        } else {
            Check::unchecked(kind, name, format!("{algorithm} cannot be computed"))
        }
    }

    /// The function for `algorithm`, if it is accepted and can be computed.
    pub(super) fn function(&self, algorithm: &Algorithm) -> Option<HashFunction> {
        let function = HashFunction::of(algorithm)?;
        match &self.accepted {
            Some(accepted) if !accepted.contains(&function) => None,
            _ => Some(function),
        }
    }

    pub(super) fn functions<'a>(&self, algorithms: impl Iterator<Item = &'a Algorithm>) -> Vec<HashFunction> {
        let distinct: HashSet<&Algorithm> = algorithms.collect();
        distinct.into_iter().filter_map(|algorithm| self.function(algorithm)).collect()
    }
}
