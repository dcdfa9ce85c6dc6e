//! What every reader and writer returns.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::{Diagnostic, Diagnostics, Document, Position, codes};

/// A document, with what its reader had to repair or skip.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed<D = Document> {
    /// What was read.
    pub document: D,
    /// Each repair, skip and malformed value.
    pub diagnostics: Diagnostics,
}

impl<D> Parsed<D> {
    /// Pairs a document with its diagnostics.
    pub fn new(document: D, diagnostics: Diagnostics) -> Self {
        Self { document, diagnostics }
    }
}

/// A document as text, with what the syntax could not carry.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// What was written.
    pub text: String,
    /// Each value that was altered or left out.
    pub diagnostics: Diagnostics,
}

impl Written {
    /// Runs a writer on memory, where it cannot fail.
    pub fn collect(write: impl FnOnce(&mut Vec<u8>) -> Result<Diagnostics, WriteError>) -> Self {
        let mut bytes = Vec::new();
        let diagnostics = write(&mut bytes).expect("writing to memory does not fail");
        Self { text: String::from_utf8(bytes).expect("writers produce UTF-8"), diagnostics }
    }
}

/// Makes `Debug` print the message of an error, as that is what a user sees when `main` returns it.
#[doc(hidden)]
#[macro_export]
macro_rules! debug_as_display {
    ($error:ty) => {
        impl std::fmt::Debug for $error {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, formatter)
            }
        }
    };
}

/// No document can be made of the input.
///
/// Its message has the file, the place and the cause.
pub struct ReadError(Box<Failure>);

/// It is boxed, because every step of a reader returns a `Result` with this error.
struct Failure {
    diagnostic: Diagnostic,
    io_error: Option<io::Error>,
    path: Option<PathBuf>,
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = self.path() {
            let gap = if self.position().is_some() { "" } else { " " };
            write!(formatter, "{}:{gap}", path.display())?;
        }
        write!(formatter, "{}", self.diagnostic())
    }
}

debug_as_display!(ReadError);

/// The message says all, so there is no `source`.
impl Error for ReadError {}

/// Why reading failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The bytes could not be had.
    Io,
    /// The input is beyond one of the [`limits`](crate::limits).
    Limit,
    /// The input is empty, or something other than an SPDX document in a syntax that is read.
    NotSpdx,
    /// The input is malformed or cut off.
    Syntax,
}

impl ReadError {
    /// Why reading failed.
    pub fn kind(&self) -> ReadErrorKind {
        let kinds = [
            (codes::IO_ERROR, ReadErrorKind::Io),
            (codes::LIMIT_EXCEEDED, ReadErrorKind::Limit),
            (codes::EMPTY_INPUT, ReadErrorKind::NotSpdx),
            (codes::NOT_SPDX, ReadErrorKind::NotSpdx),
        ];
        kinds
            .iter()
            .find(|(code, _)| *code == self.diagnostic().code)
            .map_or(ReadErrorKind::Syntax, |(_, kind)| *kind)
    }

    /// The place in the input, where there is one.
    pub fn position(&self) -> Option<&Position> {
        self.diagnostic().position.as_ref()
    }

    /// The error in full, with its code and hint.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.0.diagnostic
    }

    /// The file, if the input was given as a path.
    pub fn path(&self) -> Option<&Path> {
        self.0.path.as_deref()
    }

    /// What the system said, if the bytes could not be had.
    pub fn io_error(&self) -> Option<&io::Error> {
        self.0.io_error.as_ref()
    }

    /// The same error, with the file that the input came from.
    #[must_use]
    pub fn in_file(mut self, path: &Path) -> Self {
        self.0.path = Some(path.to_owned());
        self
    }
}

impl From<Diagnostic> for ReadError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self(Box::new(Failure { diagnostic, io_error: None, path: None }))
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        let diagnostic = Diagnostic::new(codes::IO_ERROR, format!("cannot read the input: {error}"));
        Self(Box::new(Failure { diagnostic, io_error: Some(error), path: None }))
    }
}

/// A document could not be written.
#[derive(thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The destination failed.
    #[error("cannot write the output: {0}")]
    Io(io::Error),
    /// The syntax does not exist for this kind of document. Migrate it first.
    #[error("{0}")]
    Unsupported(String),
}

debug_as_display!(WriteError);

/// The message has the cause, so that is not also the `source`.
impl From<io::Error> for WriteError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}
