//! Finding the documents in files, folders and archives.

mod archive;

use std::path::{Path, PathBuf};

use spdx_edit::Part;
use spdx_format::codes;
use spdx_io::{Input, Original, Reader};
use spdx_model::{Diagnostic, ReadError, ReadErrorKind};

/// How a file came to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// It was named itself, so it has to be a document or an archive of them.
    Named,
    /// It lies in a folder or an archive, and is skipped if it is not SPDX.
    Found,
}

/// A file that may hold documents.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Candidate {
    /// Where it lies.
    pub path: PathBuf,
    /// Whether it was named itself.
    pub origin: Origin,
}

/// What one file turned out to be.
#[derive(Debug)]
#[non_exhaustive]
pub enum Gathered {
    /// A document.
    Document {
        /// Its path. That of a member of an archive continues the path of the archive.
        path: PathBuf,
        /// What was read.
        input: Box<Input>,
        /// The bytes of the file.
        original: Original,
    },
    /// Something in a folder or an archive that is not SPDX.
    Skipped {
        /// Its path.
        path: PathBuf,
        /// The note that says so.
        note: Box<Diagnostic>,
    },
    /// A document that cannot be read.
    Broken {
        /// Its path.
        path: PathBuf,
        /// Why not.
        error: ReadError,
    },
}

/// The files that `paths` stand for. A folder is searched to any depth, in the order of the names. Links to folders
/// within it are not followed.
pub fn candidates(paths: &[PathBuf]) -> Vec<Candidate> {
    let mut found = Vec::new();
    for path in paths {
        if !path.is_dir() {
            found.push(Candidate::named(path));
            continue;
        }
        for entry in walkdir::WalkDir::new(path).sort_by_file_name() {
            match entry {
                Ok(entry) if entry.path().is_file() => {
                    found.push(Candidate { path: entry.into_path(), origin: Origin::Found })
                }
                Ok(_) => {}
                // Reading it fails in the same way, and says so.
                Err(error) => found.push(Candidate::named(error.path().unwrap_or(path))),
            }
        }
    }
    found
}

impl Candidate {
    /// A file that was named itself.
    pub fn named(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), origin: Origin::Named }
    }

    /// Reads the file. An archive that was named gives all that is in it, up to the reader's limit on size in all.
    pub fn read(&self, reader: &Reader) -> Vec<Gathered> {
        match reader.load_path(&self.path) {
            Ok(bytes) => self.read_bytes(reader, bytes),
            Err(error) => vec![self.judge(error, None)],
        }
    }

    /// As [`Self::read`], for bytes that are at hand.
    pub fn read_bytes(&self, reader: &Reader, bytes: Vec<u8>) -> Vec<Gathered> {
        if self.origin == Origin::Named
            && let Some(members) = archive::members(&bytes, reader.size_limit())
        {
            let read = |member: archive::Member| {
                Self { path: self.path.join(member.name), origin: Origin::Found }
                    .document(reader, member.bytes)
            };
            return match members {
                Ok(members) => members.into_iter().map(read).collect(),
                Err(error) => vec![Gathered::Broken { path: self.path.clone(), error }],
            };
        }
        vec![self.document(reader, bytes)]
    }

    fn document(&self, reader: &Reader, bytes: Vec<u8>) -> Gathered {
        let (outcome, original) = reader.read_keeping(bytes);
        match outcome {
            // Source code may have a line that looks like a tag.
            Ok(input) if self.may_be_skipped() && input.diagnostics.count_of(codes::MISSING_VERSION) > 0 => {
                self.skipped("it states no SPDX version")
            }
            Ok(input) => Gathered::Document { path: self.path.clone(), input: Box::new(input), original },
            Err(error) => self.judge(error, Some(original.as_bytes())),
        }
    }

    /// A file that calls itself SPDX is a broken document, and not something else.
    fn may_be_skipped(&self) -> bool {
        self.origin == Origin::Found
            && !self
                .path
                .file_name()
                .is_some_and(|name| name.to_string_lossy().to_lowercase().contains("spdx"))
    }

    fn judge(&self, error: ReadError, bytes: Option<&[u8]>) -> Gathered {
        const SIGNS: [&str; 5] = ["spdxVersion", "SPDXVersion", "SPDXRef-", "spdx.org/rdf", "bomFormat"];
        let has_sign =
            |bytes: &[u8]| SIGNS.iter().any(|sign| memchr::memmem::find(bytes, sign.as_bytes()).is_some());
        let is_other = match error.kind() {
            ReadErrorKind::NotSpdx if error.diagnostic().code != codes::EMPTY_INPUT => {
                self.origin == Origin::Found
            }
            ReadErrorKind::Io => false,
            _ => self.may_be_skipped() && !bytes.is_some_and(has_sign),
        };
        if is_other {
            self.skipped(&error.diagnostic().message)
        } else {
            Gathered::Broken { path: self.path.clone(), error }
        }
    }

    fn skipped(&self, reason: &str) -> Gathered {
        Gathered::Skipped {
            path: self.path.clone(),
            note: Box::new(Diagnostic::new(codes::SKIPPED_INPUT, format!("skipped: {reason}"))),
        }
    }
}

pub(crate) fn part_of(path: &Path, input: Input, original: Original) -> Part {
    let mut part = Part::new(path, input.document, input.source);
    part.original = Some(original);
    part
}
