//! Why a check could not be made.

use std::io;
use std::path::{Path, PathBuf};

use spdx_support::text::{printable, quote};

/// A check could not be made. A check that fails is no error: see [`Report`](crate::Report).
#[derive(thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// A file, folder or archive could not be read.
    #[error("cannot read {}: {cause}", printable(&path.to_string_lossy()))]
    #[non_exhaustive]
    Read {
        /// What could not be read.
        path: PathBuf,
        /// Why not.
        cause: io::Error,
    },
    /// A document of a bundle could not be read, for this reason.
    #[error("a document of the bundle cannot be read: {0}")]
    UnreadableDocument(String),
    /// No package has the id or name that was asked for.
    #[error("the document has no package {}", quote(.0))]
    NoSuchPackage(String),
    /// Several packages could be meant. Each is given by its id and name.
    #[error("the document has {} packages that could be meant", .0.len())]
    SeveralPackages(Vec<String>),
}

spdx_model::debug_as_display!(VerifyError);

impl VerifyError {
    /// Whether the path is an archive of a kind that is not read. Its own digests can still be checked.
    pub fn is_unsupported_archive(&self) -> bool {
        matches!(self, Self::Read { cause, .. } if cause.kind() == io::ErrorKind::Unsupported)
    }

    /// Makes [`Self::Read`] of an error at `path`.
    pub fn reading(path: &Path, cause: io::Error) -> Self {
        Self::Read { path: path.into(), cause }
    }
}
