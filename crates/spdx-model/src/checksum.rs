//! Checksums and package verification codes.

use crate::Version::{V1_0, V2_0, V2_2, V2_3};
use crate::internal::schema::{Equivalence, record, token, typed};
use crate::internal::vocabulary::vocabulary;
use crate::{Text, ValueError};

vocabulary! {
    /// A hash function.
    Algorithm, "checksumAlgorithm_" {
        Sha1 = "SHA1", "sha1", V1_0;
        Sha256 = "SHA256", "sha256", V2_0;
        Md5 = "MD5", "md5", V2_0;
        Sha224 = "SHA224", "sha224", V2_2;
        Sha384 = "SHA384", "sha384", V2_2;
        Sha512 = "SHA512", "sha512", V2_2;
        Md2 = "MD2", "md2", V2_2;
        Md4 = "MD4", "md4", V2_2;
        Md6 = "MD6", "md6", V2_2;
        Sha3_256 = "SHA3-256", "sha3_256", V2_3;
        Sha3_384 = "SHA3-384", "sha3_384", V2_3;
        Sha3_512 = "SHA3-512", "sha3_512", V2_3;
        Blake2b256 = "BLAKE2b-256", "blake2b256", V2_3;
        Blake2b384 = "BLAKE2b-384", "blake2b384", V2_3;
        Blake2b512 = "BLAKE2b-512", "blake2b512", V2_3;
        Blake3 = "BLAKE3", "blake3", V2_3;
        Adler32 = "ADLER32", "adler32", V2_3;
    }
}

impl Algorithm {
    /// The length of a digest in hexadecimal digits, where it is fixed.
    pub fn hex_digits(&self) -> Option<usize> {
        Some(match self {
            Self::Adler32 => 8,
            Self::Md2 | Self::Md4 | Self::Md5 => 32,
            Self::Sha1 => 40,
            Self::Sha224 => 56,
            Self::Sha256 | Self::Sha3_256 | Self::Blake2b256 => 64,
            Self::Sha384 | Self::Sha3_384 | Self::Blake2b384 => 96,
            Self::Sha512 | Self::Sha3_512 | Self::Blake2b512 => 128,
            Self::Md6 | Self::Blake3 | Self::Unknown(_) => return None,
        })
    }

    #[inline]
    fn check(&self, digest: &[u8]) -> Result<(), ValueError> {
        if matches!(self, Self::Unknown(_)) {
            return Ok(());
        }
        if crate::internal::any_byte(digest, |byte| !byte.is_ascii_hexdigit()) {
            let offset = digest.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
            return Err(ValueError::new("it is not hexadecimal", offset));
        }
        match self.hex_digits() {
            Some(digits) if digits != digest.len() => {
                Err(ValueError::new(format!("{self} has {digits} digits, not {}", digest.len()), 0))
            }
            None if !digest.len().is_multiple_of(2) => {
                Err(ValueError::new("a digest has an even number of digits", 0))
            }
            _ => Ok(()),
        }
    }
}

/// The digest of a file, a package or a document.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
pub struct Checksum {
    algorithm: Algorithm,
    value: Text,
}

record!(Checksum, "checksum", "spdx:Checksum", {
    algorithm: typed("", "algorithm", "spdx:algorithm").clause("8.4").required(),
    value: token("", "checksumValue", "spdx:checksumValue").clause("8.4").required().sense(Equivalence::Digest),
});

impl Checksum {
    /// A checksum from its algorithm and its digest in hexadecimal.
    pub fn new(algorithm: Algorithm, value: impl Into<Text>) -> Self {
        Self { algorithm, value: value.into() }
    }

    /// The hash function.
    pub fn algorithm(&self) -> &Algorithm {
        &self.algorithm
    }

    /// The digest as written.
    pub fn value(&self) -> &Text {
        &self.value
    }

    /// Checks the digest, in either case, against what is known of its algorithm.
    ///
    /// # Errors
    /// When it is not hexadecimal or has the wrong length.
    pub fn check(&self) -> Result<(), ValueError> {
        self.algorithm.check(self.value.as_bytes())
    }
}

/// One digest over all the files of a package (7.9).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct VerificationCode {
    /// The SHA-1 digest, in hexadecimal.
    pub value: Text,
    /// The files that do not count.
    pub excluded_files: Vec<Text>,
}

record!(VerificationCode, "verification code", "spdx:PackageVerificationCode", {
    value: token("", "packageVerificationCodeValue", "spdx:packageVerificationCodeValue").clause("7.9").required().sense(Equivalence::Digest),
    excluded_files: token("", "packageVerificationCodeExcludedFiles", "spdx:packageVerificationCodeExcludedFile").sense(Equivalence::Path),
});

impl VerificationCode {
    /// A code that excludes no file.
    pub fn new(value: impl Into<Text>) -> Self {
        Self { value: value.into(), excluded_files: Vec::new() }
    }

    /// Checks the value.
    ///
    /// # Errors
    /// Unless it is 40 hexadecimal digits.
    pub fn check(&self) -> Result<(), ValueError> {
        Algorithm::Sha1.check(self.value.as_bytes())
    }
}
