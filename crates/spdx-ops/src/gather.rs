//! Finding the documents in files, folders and archives.

#[cfg(feature = "archives")]
mod archive;

use std::path::{Path, PathBuf};

use spdx_edit::Part;
use spdx_format::codes;
use spdx_format::compression::Compression;
use spdx_io::{Format, Input, Original, Reader};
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
                // A link that leads nowhere may have been a document.
                Ok(entry) if entry.path().is_file() || !entry.path().exists() => {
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
        self.read_each(reader, 1, |gathered| gathered)
    }

    /// As [`Self::read`], for bytes that are at hand.
    pub fn read_bytes(&self, reader: &Reader, bytes: Vec<u8>) -> Vec<Gathered> {
        self.read_each_of(reader, bytes, 1, |gathered| gathered)
    }

    /// As [`Self::read`], but hands each document to `work` at once, so that they are never all in memory. The members
    /// of an archive are read on up to `threads` threads.
    pub fn read_each<T: Send>(
        &self,
        reader: &Reader,
        threads: usize,
        work: impl Fn(Gathered) -> T + Sync,
    ) -> Vec<T> {
        match reader.load_path(&self.path) {
            Ok(bytes) => self.read_each_of(reader, bytes, threads, work),
            Err(_) if !self.is_named_as_document() && self.path.is_symlink() && !self.path.exists() => {
                vec![work(self.skipped("it is a link that leads nowhere"))]
            }
            Err(error) => vec![work(Gathered::Broken { path: self.path.clone(), error })],
        }
    }

    /// As [`Self::read_each`], for bytes that are at hand.
    #[cfg_attr(not(feature = "archives"), expect(unused_variables))]
    pub fn read_each_of<T: Send>(
        &self,
        reader: &Reader,
        bytes: Vec<u8>,
        threads: usize,
        work: impl Fn(Gathered) -> T + Sync,
    ) -> Vec<T> {
        #[cfg(feature = "archives")]
        if self.origin == Origin::Named
            && let Some(members) = archive::members(&self.path, &bytes, reader.size_limit())
        {
            let read = |_, member: &mut archive::Unpacked| {
                let found = Self { path: self.path.join(&member.name), origin: Origin::Found };
                work(match member.bytes.take() {
                    Some(bytes) => found.document(reader, bytes),
                    None => found.skipped("it is a link, a pipe or a device"),
                })
            };
            return match members {
                Ok(mut members) => spdx_format::threads::map_each_mut(&mut members, threads, read),
                Err(error) => vec![work(Gathered::Broken { path: self.path.clone(), error })],
            };
        }
        vec![work(self.document(reader, bytes))]
    }

    fn document(&self, reader: &Reader, bytes: Vec<u8>) -> Gathered {
        let (outcome, original) = reader.read_keeping(bytes);
        match outcome {
            // Source code may have a line that looks like a tag.
            Ok(input)
                if input.diagnostics.count_of(codes::MISSING_VERSION) > 0
                    && !self.calls_itself_spdx()
                    && !(self.is_named_as_document() && has_sign(input.source.as_str().as_bytes())) =>
            {
                self.skipped("it states no SPDX version")
            }
            Ok(input) => Gathered::Document { path: self.path.clone(), input: Box::new(input), original },
            Err(error) if self.is_something_else(&error, original.as_bytes()) => {
                self.skipped(&error.diagnostic().message)
            }
            Err(error) => Gathered::Broken { path: self.path.clone(), error },
        }
    }

    /// Whether it was named itself, or has the ending of a format.
    fn is_named_as_document(&self) -> bool {
        let is_compressed =
            self.path.extension().is_some_and(|own| ["zst", "xz", "bz2"].iter().any(|known| own == *known));
        let plain = if is_compressed { self.path.with_extension("") } else { self.path.clone() };
        self.origin == Origin::Named || Format::from_path(plain).is_some()
    }

    fn calls_itself_spdx(&self) -> bool {
        let name = self.path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        self.origin == Origin::Named
            || (self.is_named_as_document() && (name.contains("spdx") || name.contains(".cdx")))
    }

    /// Only what has been seen to be no document is skipped. Whatever may have been one is a broken document.
    fn is_something_else(&self, error: &ReadError, bytes: &[u8]) -> bool {
        let code = error.diagnostic().code;
        let is_plain_text = Compression::of(bytes).is_none() && !bytes.contains(&0);
        match error.kind() {
            _ if self.calls_itself_spdx() => false,
            ReadErrorKind::NotSpdx if code == codes::EMPTY_INPUT => !self.is_named_as_document(),
            ReadErrorKind::NotSpdx => true,
            ReadErrorKind::Syntax if code == codes::CUT_OFF && self.is_named_as_document() => false,
            ReadErrorKind::Syntax => is_plain_text && !has_sign(bytes),
            _ => false,
        }
    }

    fn skipped(&self, reason: &str) -> Gathered {
        Gathered::Skipped {
            path: self.path.clone(),
            note: Box::new(Diagnostic::new(codes::SKIPPED_INPUT, format!("skipped: {reason}"))),
        }
    }
}

fn has_sign(bytes: &[u8]) -> bool {
    const SIGNS: [&str; 10] = [
        "spdxVersion",
        "SPDXVersion",
        "SPDXRef-",
        "SPDXID",
        "spdxId",
        "spdx.org/rdf",
        "bomFormat",
        "cyclonedx.org/schema",
        "predicateType",
        "payloadType",
    ];
    SIGNS.iter().any(|sign| memchr::memmem::find(bytes, sign.as_bytes()).is_some())
}

pub(crate) fn part_of(path: &Path, input: Input, original: Original) -> Part {
    let mut part = Part::new(path, input.document, input.source);
    part.original = Some(original);
    part
}
