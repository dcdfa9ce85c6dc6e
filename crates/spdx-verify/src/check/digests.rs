//! Comparing stated digests with computed ones.

use spdx_format::HashSet;
use spdx_model::{Algorithm, Checksum};

use super::Verifier;
use crate::{Check, CheckKind, HashFunction, Outcome, StatedCode};

/// Gives one check for all the checksums that can be compared, and one for each that cannot be computed.
pub(super) fn check_checksums<'a>(
    kind: CheckKind,
    name: &str,
    stated: &[Checksum],
    computed: impl Fn(HashFunction) -> Option<&'a str>,
) -> Vec<Check> {
    let mut compared: Option<Check> = None;
    let mut checks = Vec::new();
    for checksum in stated {
        let algorithm = checksum.algorithm();
        let Some(function) = HashFunction::of(algorithm) else {
            checks.push(Check::unchecked(kind, name, format!("{algorithm} cannot be computed")));
            continue;
        };
        let Some(actual) = computed(function) else { continue };
        let check = Check::compare(kind, name, algorithm.as_str(), checksum.value(), actual);
        let is_worse = |first: &Check| first.outcome == Outcome::Match && check.outcome != Outcome::Match;
        if compared.as_ref().is_none_or(is_worse) {
            compared = Some(check);
        }
    }
    match compared {
        Some(check) => checks.insert(0, check),
        None if checks.is_empty() => {
            checks.push(Check::unchecked(kind, name, "it has no checksum of an accepted algorithm"));
        }
        None => {}
    }
    checks
}

impl Verifier {
    /// Checks `code` against `files`, each a path and its digest.
    pub(super) fn check_code(&self, package: &str, code: &StatedCode, files: &[(&str, &str)]) -> Check {
        let Some(function) = self.function(&code.algorithm) else {
            let reason = format!("{} is not accepted or cannot be computed", code.algorithm);
            return Check::unchecked(CheckKind::Code, package, reason);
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
