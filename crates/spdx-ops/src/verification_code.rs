//! The package verification code of files.

use std::path::Path;

use spdx_model::{ValueError, Version};
use spdx_verify::{CodeRule, HashFunction, Scanner, VerifyError};

/// The options of [`verification_code`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CodeOptions {
    /// Files to leave out, by their paths within the folder or the archive.
    pub exclude: Vec<String>,
    /// The hash function. The default is SHA-1.
    pub algorithm: HashFunction,
    /// The version whose rule to follow. The default is 2.3.
    pub version: Version,
    /// How files are found and hashed.
    pub scanner: Scanner,
}

impl Default for CodeOptions {
    fn default() -> Self {
        Self {
            exclude: Vec::new(),
            algorithm: HashFunction::SHA1,
            version: Version::V2_3,
            scanner: Scanner::new(),
        }
    }
}

impl CodeOptions {
    /// Checks that the options go together.
    ///
    /// # Errors
    /// When the version does not allow the algorithm.
    pub fn check(&self) -> Result<(), ValueError> {
        if self.algorithm != HashFunction::SHA1 && CodeRule::of(self.version) != CodeRule::Spdx3 {
            return Err(ValueError::new(format!("SPDX {} uses SHA-1 only", self.version), 0));
        }
        Ok(())
    }
}

/// The result of [`verification_code`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ComputedCode {
    /// The code, in hexadecimal.
    pub code: String,
    /// The symbolic links and special files that were left out.
    pub skipped: Vec<String>,
}

/// Computes the verification code of a folder, an archive or a file.
///
/// # Errors
/// When `path` cannot be read, or the version does not allow the algorithm.
pub fn verification_code(path: &Path, options: &CodeOptions) -> Result<ComputedCode, VerifyError> {
    options.check().map_err(|error| {
        VerifyError::reading(path, std::io::Error::new(std::io::ErrorKind::InvalidInput, error))
    })?;
    let tree = options.scanner.scan(path, &[options.algorithm])?;
    let code = tree.verification_code(CodeRule::of(options.version), &options.exclude);
    Ok(ComputedCode {
        code: code.expect("the check has made sure that the rule takes this function"),
        skipped: tree.skipped().to_vec(),
    })
}
