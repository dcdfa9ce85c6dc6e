//! Finding the documents in files, folders and archives.

#[cfg(feature = "archives")]
mod archive;

use std::path::{Path, PathBuf};

use spdx_archive::Compression;
use spdx_edit::Part;
use spdx_io::{Format, Input, Original, Reader};
use spdx_model::{Diagnostic, ReadError, ReadErrorKind, codes};
use spdx_support::HashSet;
use walkdir::{DirEntry, WalkDir};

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
        /// Its path. That of a member of an archive continues the path of the archive. If a file has several
        /// documents, `#1`, `#2` and so on follow its name.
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

/// The files that `paths` stand for. A folder is searched to any depth, in the order of the names. Links within it are
/// followed, and a folder to which several lead is searched once.
pub fn candidates(paths: &[PathBuf]) -> Vec<Candidate> {
    let mut found = Vec::new();
    for path in paths {
        if !path.is_dir() {
            found.push(Candidate::named(path));
            continue;
        }
        let mut searched = HashSet::default();
        let is_new = |entry: &DirEntry| {
            !entry.file_type().is_dir() || searched.insert(entry.path().canonicalize().ok())
        };
        for entry in
            WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_new)
        {
            let path = match entry {
                Ok(entry) if entry.file_type().is_dir() => continue,
                Ok(entry) => entry.into_path(),
                Err(error) if error.loop_ancestor().is_some() => continue,
                // Reading it fails in the same way, and says so.
                Err(error) => error.path().unwrap_or(path).into(),
            };
            found.push(Candidate { path, origin: Origin::Found });
        }
    }
    found
}

impl Candidate {
    /// A file that was named itself.
    pub fn named(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), origin: Origin::Named }
    }

    /// Reads every document of the file. An archive gives all that is in it, up to the reader's limit on size in all.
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
        // To open a pipe would wait for a writer.
        if self.origin == Origin::Found && !self.path.is_file() && !self.path.is_dir() {
            return vec![work(self.without_content("a link that leads nowhere, a pipe or a device"))];
        }
        match reader.load_path(&self.path) {
            Ok(bytes) => self.read_each_of(reader, bytes, threads, work),
            Err(error) => vec![work(self.broken(error))],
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
        if !self.is_side_file(&bytes)
            && let Some(members) = archive::members(&self.path, &bytes, reader.size_limit())
        {
            let read = |member| Vec::from_iter(read_member(member, reader).into_iter().map(&work));
            return spdx_support::threads::map_each(members, threads, read).into_iter().flatten().collect();
        }
        self.documents(reader, bytes).into_iter().map(work).collect()
    }

    fn is_side_file(&self, bytes: &[u8]) -> bool {
        self.origin == Origin::Found && is_side_file(&self.path, bytes)
    }

    fn documents(&self, reader: &Reader, bytes: Vec<u8>) -> Vec<Gathered> {
        if self.is_side_file(&bytes) {
            return vec![self.skipped("it is a side file of macOS or of an office program")];
        }
        let mut all = reader.read_all(bytes);
        if all.len() == 1 {
            return all.drain(..).map(|(outcome, original)| self.judge(outcome, original)).collect();
        }
        let numbered = |((outcome, original), number): ((Result<Input, ReadError>, Original), usize)| {
            let mut name = self.path.clone().into_os_string();
            name.push(format!("#{number}"));
            Self::named(name).judge(outcome, original)
        };
        all.into_iter().zip(1..).map(numbered).collect()
    }

    fn judge(&self, outcome: Result<Input, ReadError>, original: Original) -> Gathered {
        match outcome {
            // Source code may have a line that looks like a tag.
            Ok(input)
                if input.diagnostics.count_of(codes::MISSING_VERSION) > 0
                    && !self.calls_itself_sbom()
                    && !(self.is_named_as_document() && has_sign(input.source.as_str().as_bytes())) =>
            {
                self.skipped("it states no SPDX version")
            }
            Ok(input) => Gathered::Document { path: self.path.clone(), input: Box::new(input), original },
            Err(error) if self.is_something_else(&error, original.as_bytes()) => {
                self.skipped(&error.diagnostic().message)
            }
            Err(error) => self.broken(error),
        }
    }

    /// The format that its ending stands for, under any compression.
    fn format_by_name(&self) -> Option<Format> {
        let is_compressed = self
            .path
            .extension()
            .is_some_and(|ending| ["zst", "xz", "bz2"].iter().any(|known| ending == *known));
        let plain = if is_compressed { self.path.with_extension("") } else { self.path.clone() };
        let is_xml = plain.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("xml"));
        Format::from_path(plain).or(is_xml.then_some(Format::Xml))
    }

    /// Whether it was named itself, or has the ending of a format.
    fn is_named_as_document(&self) -> bool {
        self.origin == Origin::Named || self.format_by_name().is_some()
    }

    fn calls_itself_sbom(&self) -> bool {
        let name = self.path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let has_word =
            name.split(|c: char| !c.is_alphabetic()).any(|word| ["sbom", "bom", "cdx"].contains(&word));
        let says_so = has_word || name.contains("spdx") || name.contains("cyclonedx");
        self.origin == Origin::Named || (self.is_named_as_document() && says_so)
    }

    /// Only what has been seen to be no document is skipped. Whatever may have been one is a broken document.
    fn is_something_else(&self, error: &ReadError, bytes: &[u8]) -> bool {
        let code = error.diagnostic().code;
        let is_plain_text = Compression::of(bytes).is_none() && !bytes.contains(&0);
        match error.kind() {
            _ if self.calls_itself_sbom() => false,
            ReadErrorKind::NotSpdx if code == codes::EMPTY_INPUT => !self.is_named_as_document(),
            ReadErrorKind::NotSpdx => !self.is_named_as_document() || !stands_for_sbom(bytes),
            ReadErrorKind::Syntax if code == codes::CUT_OFF && self.is_named_as_document() => false,
            ReadErrorKind::Syntax => is_plain_text && !has_sign(bytes),
            _ => false,
        }
    }

    /// For a file that has nothing to read, as it is `what`.
    fn without_content(&self, what: &str) -> Gathered {
        if self.is_named_as_document() {
            return self.broken(
                Diagnostic::new(codes::IO_ERROR, format!("cannot read the input: it is {what}")).into(),
            );
        }
        self.skipped(&format!("it is {what}"))
    }

    fn broken(&self, error: ReadError) -> Gathered {
        Gathered::Broken { path: self.path.clone(), error }
    }

    fn skipped(&self, reason: &str) -> Gathered {
        let note = Box::new(Diagnostic::new(codes::SKIPPED_INPUT, format!("skipped: {reason}")));
        Gathered::Skipped { path: self.path.clone(), note }
    }
}

#[cfg(feature = "archives")]
fn read_member(member: archive::Unpacked, reader: &Reader) -> Vec<Gathered> {
    let found = Candidate { path: member.path, origin: Origin::Found };
    match member.content {
        archive::MemberContent::File(bytes) => found.documents(reader, bytes),
        archive::MemberContent::LinkWithin => {
            vec![found.skipped("it is a link to another file of the archive")]
        }
        archive::MemberContent::Elsewhere => {
            vec![found.without_content("a link out of the archive, a pipe or a device")]
        }
        archive::MemberContent::Refused(error) => vec![found.broken(error)],
    }
}

/// macOS keeps the attributes of `NAME` in `._NAME`, and Excel locks it with `~$NAME`. Both have the ending of a document.
fn is_side_file(path: &Path, bytes: &[u8]) -> bool {
    const APPLE_DOUBLE: &[u8] = b"\0\x05\x16\x07";
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    bytes.starts_with(APPLE_DOUBLE) || (name.starts_with(b"~$") && bytes.len() < 1024)
}

/// Whether what is no document of ours is an SBOM of another kind, or what a failed download left in the place of one.
fn stands_for_sbom(bytes: &[u8]) -> bool {
    const OF_OTHER_KINDS: [&str; 3] = ["\"artifactRelationships\"", "<SoftwareIdentity", "bomFormat:"];
    const OF_FAILED_DOWNLOADS: [&str; 7] =
        ["<!doctype html", "<html", "version https://git-lfs", "not found", "403", "404", "forbidden"];
    let start = bytes.trim_ascii_start();
    let starts_with =
        |sign: &&str| start.get(..sign.len()).is_some_and(|head| head.eq_ignore_ascii_case(sign.as_bytes()));
    OF_FAILED_DOWNLOADS.iter().any(starts_with)
        || OF_OTHER_KINDS.iter().any(|sign| memchr::memmem::find(bytes, sign.as_bytes()).is_some())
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
