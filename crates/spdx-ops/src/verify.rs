//! Checking software against the document that describes it.

mod claims;
mod report;

use std::path::{Path, PathBuf};

use spdx_intoto::{Accepted, Attestation, DigestAlgorithm};
use spdx_io::{Input, Reader};
use spdx_model::{TimeSource, ValueError};
use spdx_verify::{Check, CheckKind, HashFunction, Report, Scanner, Verdict, Verifier, VerifyError};

pub use self::report::Verification;

/// The options of [`verify`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct VerifyOptions {
    /// A folder, an archive or a file. Without one, each code is checked against the listed checksums.
    pub path: Option<PathBuf>,
    /// The id or the name of the package. The default is the only one that can be meant.
    pub package: Option<String>,
    /// The names of the algorithms to trust. The default is all, but for md5 and sha1 in subjects.
    pub accept: Vec<String>,
    /// Files that are not part of the package, by their paths within [`Self::path`].
    pub exclude: Vec<String>,
    /// Where the document itself lies, as it may be within the package.
    pub document_path: Option<PathBuf>,
    /// How files are found and hashed.
    pub scanner: Scanner,
}

impl VerifyOptions {
    /// Checks the options, before any input is read.
    ///
    /// # Errors
    /// When a name in [`Self::accept`] is no algorithm.
    pub fn check(&self) -> Result<(), ValueError> {
        for name in &self.accept {
            if name.parse::<DigestAlgorithm>().is_err() {
                name.parse::<HashFunction>()?;
            }
        }
        Ok(())
    }
}

/// Checks software against a document. For an attestation and a file, it checks the subjects only. No
/// signature is checked.
///
/// # Errors
/// When the software cannot be read, or it is not clear which package is meant.
pub fn verify(input: &Input, options: &VerifyOptions) -> Result<Verification, VerifyError> {
    let mut others = Vec::new();
    if input.attestation.is_none() {
        input.require_one().map_err(|error| VerifyError::UnreadableDocument(error.to_string()))?;
    }
    for other in input.further_documents() {
        // Reading fails if the first document is broken, and the order of a bundle means nothing.
        let read = Reader::new().time_source(TimeSource::Input).read_bytes(other.as_str());
        others.push(read.map_err(|error| VerifyError::UnreadableDocument(error.to_string()))?);
    }
    let mut report = match (&input.attestation, &options.path) {
        (Some(attestation), Some(path)) if !path.is_dir() || attestation.describes_tree() => {
            check_subjects(attestation, path, options)?
        }
        _ => check_documents(std::iter::once(input).chain(&others), options)?,
    };
    report.checks.extend(claims::unread_lines(input));
    Ok(Verification::new(report))
}

/// A path may fit any document of a bundle. Without a path, all of them count.
fn check_documents<'a>(
    inputs: impl Iterator<Item = &'a Input>,
    options: &VerifyOptions,
) -> Result<Report, VerifyError> {
    let (mut reports, mut refusal) = (Vec::new(), None);
    for input in inputs {
        match check_packages(input, options) {
            Ok(report) => reports.push(report),
            Err(error @ VerifyError::Read { .. }) => return Err(error),
            Err(error) => refusal = refusal.or(Some(error)),
        }
    }
    let passed_over = reports.len().saturating_sub(1);
    if reports.is_empty()
        && let Some(error) = refusal
    {
        return Err(error);
    }
    if options.path.is_none() {
        let mut all = Report::default();
        for report in reports {
            all.checks.extend(report.checks);
            all.unvouched.extend(report.unvouched);
        }
        return Ok(all);
    }
    let rank = |report: &Report| {
        [Verdict::Match, Verdict::Incomplete, Verdict::Mismatch, Verdict::NothingChecked]
            .iter()
            .position(|&verdict| verdict == report.verdict())
    };
    let mut best = reports.into_iter().min_by_key(rank).unwrap_or_default();
    let other =
        Check::waived(CheckKind::Input, "another document of the bundle", "it fits the path no better");
    best.checks.extend(std::iter::repeat_n(other, passed_over));
    Ok(best)
}

fn check_subjects(
    attestation: &Attestation,
    path: &Path,
    options: &VerifyOptions,
) -> Result<Report, VerifyError> {
    let accepted = if options.accept.is_empty() {
        Accepted::default()
    } else {
        options.accept.iter().filter_map(|name| name.parse().ok()).collect()
    };
    attestation.check_subjects(path, &accepted, &options.scanner)
}

fn check_packages(input: &Input, options: &VerifyOptions) -> Result<Report, VerifyError> {
    let mut verifier = Verifier::new().scanner(options.scanner.clone());
    if let Some(package) = &options.package {
        verifier = verifier.package(package);
    }
    for path in &options.exclude {
        verifier = verifier.exclude(path);
    }
    if let Some(path) = &options.document_path {
        verifier = verifier.document(path);
    }
    if !options.accept.is_empty() {
        verifier = verifier.accept(options.accept.iter().filter_map(|name| name.parse().ok()));
    }
    let claims = claims::of(input);
    let mut report = match &options.path {
        Some(path) => verifier.check_path(&claims.manifests, path),
        None => verifier.check_listed(&claims.manifests),
    }?;
    report.checks.extend(claims.unread);
    Ok(report)
}
