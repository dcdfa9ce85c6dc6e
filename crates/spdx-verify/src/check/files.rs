//! Holds the files of a tree against those that a document lists.

use spdx_support::HashSet;
use spdx_support::text::normalize_path;
use unicode_normalization::UnicodeNormalization;

use super::digests::check_checksums;
use super::{Verifier, label};
use crate::scan::Origin;
use crate::scan::names::TreePaths;
use crate::{Check, CheckKind, ListedFile, Manifest, Outcome, Report, StatedCode, Tree};

pub(super) struct Comparison<'a> {
    pub(super) verifier: &'a Verifier,
    pub(super) manifest: &'a Manifest,
    pub(super) tree: &'a Tree,
    pub(super) names: TreePaths,
    /// The file of the tree that is the document itself.
    pub(super) document: Option<usize>,
}

/// What is known of one file of the tree.
#[derive(Clone, Copy, Default)]
struct FileStatus {
    is_listed: bool,
    /// The user left it out, or it is a document that does not list itself.
    is_left_out: bool,
    is_excluded_from_code: bool,
    /// A digest over more than this file agrees: a verification code, or the checksum of the archive.
    is_covered: bool,
}

impl Comparison<'_> {
    /// Adds to `report`, which already has the checks of the package's own checksums.
    pub(super) fn run(&self, report: &mut Report) {
        let is_archive_proved = report.checks.iter().any(|check| check.outcome == Outcome::Match);
        let mut statuses = self.statuses(is_archive_proved);
        for code in self.manifest.codes() {
            report.checks.push(self.check_code(code, &mut statuses));
        }
        let mut not_expected: HashSet<_> =
            self.verifier.excluded.iter().map(|name| normalize_path(name)).collect();
        not_expected.extend(self.manifest.codes().flat_map(StatedCode::excluded_paths));
        for file in &self.manifest.files {
            match self.names.find(&file.name) {
                Some(number) => self.check_file(file, number, statuses[number], report),
                None if not_expected.contains(&normalize_path(&file.name)) => {
                    report.unvouch(file, "it is excluded, and is not there");
                }
                None => report.checks.push(Check::new(CheckKind::File, &*file.name, Outcome::Missing)),
            }
        }
        for (number, file) in statuses.iter().enumerate().filter(|(_, file)| !file.is_listed) {
            report.checks.push(self.check_unlisted(number, *file));
        }
        for path in self.tree.skipped() {
            // The names in the document may leave out the top folder of an archive.
            let spellings = [
                Some(path.as_str()),
                path.split_once('/').filter(|_| self.tree.origin == Origin::Archive).map(|(_, rest)| rest),
            ];
            let is_excluded =
                spellings.into_iter().flatten().any(|name| not_expected.contains(&normalize_path(name)));
            report.checks.push(if is_archive_proved || is_excluded {
                Check::waived(CheckKind::File, path, "it is a link, a pipe or a device")
            } else {
                self.verifier.scanner.check_of_skipped(path)
            });
        }
        report.skipped = self.tree.skipped().into();
        explain_spellings(&mut report.checks);
    }

    fn check_unlisted(&self, number: usize, status: FileStatus) -> Check {
        let name = format!("./{}", self.names.path(number));
        if status.is_left_out || status.is_excluded_from_code {
            Check::waived(CheckKind::File, name, "it is excluded")
        } else if self.manifest.files.is_empty() {
            // A document that lists no file at all does not claim that there are none.
            Check::waived(
                CheckKind::File,
                name,
                "the document lists no files, so only its code can speak for it",
            )
        } else {
            Check::new(CheckKind::File, name, Outcome::NotListed)
        }
    }

    fn statuses(&self, is_covered: bool) -> Vec<FileStatus> {
        let mut statuses = Vec::new();
        for is_left_out in self.names.select(&self.verifier.excluded) {
            statuses.push(FileStatus { is_left_out, is_covered, ..FileStatus::default() });
        }
        for number in self.manifest.files.iter().filter_map(|file| self.names.find(&file.name)) {
            statuses[number].is_listed = true;
        }
        if let Some(number) = self.document
            && !statuses[number].is_listed
        {
            statuses[number].is_left_out = true;
        }
        statuses
    }

    fn check_code(&self, code: &StatedCode, statuses: &mut [FileStatus]) -> Check {
        let function = self.verifier.function(&code.algorithm);
        let is_excluded = self.names.select(&code.excluded_files);
        let (mut counted, mut inputs) = (Vec::new(), Vec::new());
        for (number, file) in statuses.iter_mut().enumerate() {
            file.is_excluded_from_code |= is_excluded[number];
            // The code was made with every listed file, whatever the user leaves out.
            let counts = !is_excluded[number] && (file.is_listed || !file.is_left_out);
            if counts && let Some(digest) = function.and_then(|function| self.tree.digest(number, function)) {
                counted.push(number);
                inputs.push((self.names.path(number), digest));
            }
        }
        let check = self.verifier.check_code(&label(self.manifest), code, &inputs);
        if check.outcome == Outcome::Match {
            for number in counted {
                statuses[number].is_covered = true;
            }
        }
        check
    }

    fn check_file(&self, file: &ListedFile, number: usize, status: FileStatus, report: &mut Report) {
        // No document can hold its own digest, which is why it excludes itself.
        if self.document == Some(number) && status.is_excluded_from_code {
            return report.checks.push(Check::waived(
                CheckKind::File,
                &*file.name,
                "it is the document itself",
            ));
        }
        if status.is_left_out {
            let reason = "it is excluded, but the document lists it";
            if status.is_covered {
                return report.checks.push(Check::waived(CheckKind::File, &*file.name, reason));
            }
            return report.unvouch(file, reason);
        }
        let computed = |function| self.tree.digest(number, function);
        let checks = check_checksums(self.verifier, CheckKind::File, &file.name, &file.checksums, computed);
        let is_compared = checks.iter().any(|check| check.outcome != Outcome::Unchecked);
        report.checks.extend(checks);
        if is_compared {
            return;
        }
        let reason = "it has no checksum that can be compared";
        if status.is_covered {
            report.checks.push(Check::waived(CheckKind::File, &*file.name, reason));
        } else {
            report.unvouch(file, reason);
        }
    }
}

impl Report {
    fn unvouch(&mut self, file: &ListedFile, reason: &str) {
        self.checks.push(Check::unchecked(CheckKind::File, &*file.name, reason));
        self.unvouched.push(file.name.to_string());
    }
}

/// A name that is missing and one that is not listed may look the same. macOS stores `é` as two characters.
fn explain_spellings(checks: &mut [Check]) {
    let composed = |check: &Check| normalize_path(&check.name).nfc().collect::<String>();
    let unlisted: HashSet<String> =
        checks.iter().filter(|check| check.outcome == Outcome::NotListed).map(composed).collect();
    for check in checks.iter_mut().filter(|check| check.outcome == Outcome::Missing) {
        if unlisted.contains(&composed(check)) {
            check.reason =
                Some("the file that is not listed has this name in another Unicode normal form".into());
        }
    }
}
