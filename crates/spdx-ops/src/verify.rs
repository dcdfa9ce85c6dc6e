//! Checking software against the document that describes it.

mod report;

use std::path::{Path, PathBuf};

use spdx_intoto::{Accepted, Attestation, DigestAlgorithm};
use spdx_io::{Input, Sbom};
use spdx_model::ValueError;
use spdx_verify::{HashFunction, Manifest, Report, Scanner, Verdict, Verifier, VerifyError};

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
    if let Some(attestation) = &input.attestation
        && let Some(path) = &options.path
        && (!path.is_dir() || attestation.describes_tree())
    {
        return check_subjects(attestation, path, options).map(Verification::new);
    }
    let mut outcome = check_packages(&input.document, options);
    // The order of a bundle means nothing: a path may fit any of its documents, and without one all count.
    for other in input.attestation.iter().flat_map(|attestation| &attestation.others) {
        let Ok(other) = spdx_io::from_bytes(other.predicate.as_str()) else { continue };
        match (&mut outcome, check_packages(&other.document, options)) {
            (Ok(report), Ok(more)) if options.path.is_none() => {
                report.checks.extend(more.checks);
                report.unvouched.extend(more.unvouched);
            }
            (Ok(report), _) if report.verdict() == Verdict::Match => {}
            (_, Ok(next)) if next.verdict() == Verdict::Match => outcome = Ok(next),
            (Err(_), next) => outcome = next,
            (Ok(_), _) => {}
        }
    }
    outcome.map(Verification::new)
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

fn check_packages(document: &Sbom, options: &VerifyOptions) -> Result<Report, VerifyError> {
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
    let manifests = match document.as_graph() {
        Some(graph) => spdx_migrate::manifests(graph),
        None => Manifest::all_in(&document.as_document()),
    };
    match &options.path {
        Some(path) => verifier.check_path(&manifests, path),
        None => verifier.check_listed(&manifests),
    }
}
