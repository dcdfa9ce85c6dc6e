//! Holding a file or a folder against the subjects of an attestation.

use std::path::Path;

use spdx_verify::{Check, CheckKind, Outcome, Report, Scanner, VerifyError};

use crate::{Accepted, Attestation, DigestAlgorithm, DigestSet, Subject};

impl Attestation {
    /// Whether any subject has a digest of a tree of files, which a folder can be held against.
    pub fn describes_tree(&self) -> bool {
        let all: Accepted = DigestAlgorithm::all().collect();
        self.algorithms(&all).iter().any(|algorithm| algorithm.function().is_none())
    }

    /// Checks whether `path` is one of the subjects, here or in any of [`Self::others`].
    ///
    /// # Errors
    /// When `path` cannot be read.
    pub fn check_subjects(
        &self,
        path: impl AsRef<Path>,
        accepted: &Accepted,
        scanner: &Scanner,
    ) -> Result<Report, VerifyError> {
        let path = path.as_ref();
        let is_folder = std::fs::metadata(path).map_err(|error| VerifyError::reading(path, error))?.is_dir();
        let (of_bytes, of_trees): (Vec<_>, Vec<_>) =
            self.algorithms(accepted).into_iter().partition(|algorithm| algorithm.function().is_some());
        let mut actual = DigestSet::compute(path, if is_folder { &of_trees } else { &of_bytes }, scanner)?;
        if !is_folder && !of_trees.is_empty() && is_readable_archive(path, scanner)? {
            actual.0.append(&mut DigestSet::compute(path, &of_trees, scanner)?.0);
        }
        let mut report = Report::default();
        report.checks.extend(self.all_subjects().map(|subject| check_subject(subject, &actual, accepted)));
        // The file need only be one of them.
        if report.checks.iter().any(|check| check.outcome == Outcome::Match) {
            for check in report.checks.iter_mut().filter(|check| check.outcome != Outcome::Match) {
                *check = Check::waived(check.kind, &check.name, "the path is another of the subjects");
            }
        }
        // The digest of a tree leaves links out, whereas that of an archive's bytes covers them.
        let is_by_bytes = |check: &Check| {
            check.outcome == Outcome::Match
                && of_bytes.iter().any(|known| check.algorithm.as_deref() == Some(known.as_str()))
        };
        if report.checks.iter().any(|check| check.outcome == Outcome::Match)
            && !report.checks.iter().any(is_by_bytes)
        {
            report.skipped = scanner.scan(path, &[])?.skipped().into();
            report.checks.extend(report.skipped.iter().map(|link| scanner.check_of_skipped(link)));
        }
        Ok(report)
    }

    fn all_subjects(&self) -> impl Iterator<Item = &Subject> {
        self.subjects.iter().chain(self.others.iter().flat_map(|other| &other.subjects))
    }

    /// The accepted algorithms that some subject uses.
    fn algorithms(&self, accepted: &Accepted) -> Vec<DigestAlgorithm> {
        let mut used = Vec::new();
        for (algorithm, _) in self.all_subjects().flat_map(|subject| subject.digest.accepted(accepted)) {
            if !used.contains(&algorithm) {
                used.push(algorithm);
            }
        }
        used
    }
}

fn is_readable_archive(path: &Path, scanner: &Scanner) -> Result<bool, VerifyError> {
    match scanner.scan(path, &[]) {
        Ok(tree) => Ok(!tree.is_single_file()),
        Err(error) if error.is_unsupported_archive() => Ok(false),
        Err(error) => Err(error),
    }
}

fn check_subject(subject: &Subject, actual: &DigestSet, accepted: &Accepted) -> Check {
    let (kind, name) = (CheckKind::Attested, subject.name.as_deref().unwrap_or("(no name)"));
    let compare = |(algorithm, expected): (DigestAlgorithm, &str)| {
        Some(Check::compare(kind, name, algorithm.as_str(), expected, actual.get(algorithm.as_str())?))
    };
    let (agreeing, differing): (Vec<Check>, Vec<Check>) = subject
        .digest
        .accepted(accepted)
        .filter_map(compare)
        .partition(|check| check.outcome == Outcome::Match);
    match (agreeing.into_iter().next(), differing.into_iter().next()) {
        (Some(mut check), conflict) => {
            check.reason = conflict
                .and_then(|conflict| conflict.algorithm)
                .map(|algorithm| format!("yet its {algorithm} digest differs"));
            check
        }
        (None, Some(check)) => check,
        (None, None) => {
            let keys: Vec<&str> = subject.digest.iter().map(|(key, _)| key).collect();
            Check::unchecked(
                kind,
                name,
                format!(
                    "none of its digests ({}) is of an accepted algorithm for this path",
                    keys.join(", ")
                ),
            )
        }
    }
}
