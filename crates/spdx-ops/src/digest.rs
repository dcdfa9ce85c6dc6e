//! The digests by which in-toto knows software.

use std::path::Path;

use spdx_intoto::{DigestAlgorithm, DigestSet};
use spdx_verify::{Scanner, VerifyError};

/// The in-toto digests of a file, a folder or an archive. Without `algorithms`, that is sha256 for a file and dirHash
/// for a folder.
///
/// # Errors
/// When `path` cannot be read, or does not suit an algorithm.
pub fn digest(
    path: &Path,
    algorithms: &[DigestAlgorithm],
    scanner: &Scanner,
) -> Result<DigestSet, VerifyError> {
    let usual = [if path.is_dir() { DigestAlgorithm::DIR_HASH } else { DigestAlgorithm::SHA256 }];
    DigestSet::compute(path, if algorithms.is_empty() { &usual } else { algorithms }, scanner)
}
