//! Hashing what is on disk. Only the file system names the files that are read: no document does.

mod archive;
mod folder;
pub(crate) mod names;

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use self::names::{TreePaths, top_folder};
use crate::hash::digest_all;
use crate::{Check, CheckKind, CodeRule, HashFunction, VerifyError};

const BUFFER_BYTES: usize = 32 << 10;

/// What to do with symbolic links. The specification is silent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Symlinks {
    /// Leave them out. A link can lead to any code, so a check is incomplete unless something vouches for each.
    #[default]
    Doubt,
    /// Leave them out, as tools-golang and `find -type f` do, and take no offence.
    Skip,
    /// Count what they point to, as the Java tools do. A loop or a dangling link is an error.
    Follow,
}

/// Hears how a scan goes, from any thread.
pub trait Progress: Send + Sync {
    /// There are `count` more files to hash. An archive does not say in advance.
    fn found(&self, count: u64);
    /// So many more files and bytes are done.
    fn advanced(&self, files: u64, bytes: u64);
}

/// Hashes files, folders and archives.
#[derive(Clone, Default)]
pub struct Scanner {
    symlinks: Symlinks,
    threads: usize,
    progress: Option<Arc<dyn Progress>>,
}

impl std::fmt::Debug for Scanner {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Scanner")
            .field("symlinks", &self.symlinks)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}

impl Scanner {
    /// A scanner that skips symbolic links and starts no thread.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets what to do with symbolic links.
    #[must_use]
    pub fn symlinks(mut self, symlinks: Symlinks) -> Self {
        self.symlinks = symlinks;
        self
    }

    /// The check of a link, a pipe or a device at `path` that a scan left out, and that nothing vouches for.
    pub fn check_of_skipped(&self, path: &str) -> Check {
        let reason = "it is a link, a pipe or a device, and nothing vouches for it";
        let mut check = Check::unchecked(CheckKind::File, path, reason);
        check.is_waived = self.symlinks != Symlinks::Doubt;
        check
    }

    /// Allows up to `threads` threads for the files of a folder.
    #[must_use]
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Reports progress to `progress`.
    #[must_use]
    pub fn progress(mut self, progress: Arc<dyn Progress>) -> Self {
        self.progress = Some(progress);
        self
    }

    /// The digests of one regular file as a whole, in the order of `functions`.
    ///
    /// # Errors
    /// When it cannot be read, or is a folder, a pipe or a device.
    pub fn digest_file(
        &self,
        path: impl AsRef<Path>,
        functions: &[HashFunction],
    ) -> Result<Vec<String>, VerifyError> {
        let path = path.as_ref();
        open_regular(path)
            .and_then(|file| self.digest(file, functions, &mut vec![0; BUFFER_BYTES]))
            .map_err(|error| VerifyError::reading(path, error))
    }

    /// The digests of each file in a folder, a zip archive, or a tar archive that is plain or compressed with
    /// gzip, Zstandard, xz or bzip2. An archive is never unpacked. A file that is no archive makes a tree of one.
    ///
    /// # Errors
    /// When anything in it cannot be read, or it is an archive that is cut off or of another kind.
    pub fn scan(&self, path: impl AsRef<Path>, functions: &[HashFunction]) -> Result<Tree, VerifyError> {
        let path = path.as_ref();
        let failed = |error: io::Error| VerifyError::reading(path, error);
        let mut tree = Tree {
            functions: functions.into(),
            files: Vec::new(),
            skipped: Vec::new(),
            origin: Origin::Folder,
        };
        if fs::metadata(path).map_err(failed)?.is_dir() {
            folder::scan(self, path, &mut tree)?;
        } else if archive::scan(self, path, open_regular(path).map_err(failed)?, &mut tree).map_err(failed)? {
            tree.origin = Origin::Archive;
        } else {
            tree.origin = Origin::File;
            let path_bytes = path.file_name().unwrap_or_default().as_encoded_bytes().into();
            tree.files.push(TreeFile { path: path_bytes, digests: self.digest_file(path, functions)? });
        }
        tree.files.sort_unstable_by(|a, b| a.path.cmp(&b.path));
        tree.skipped.sort_unstable();
        Ok(tree)
    }

    fn digest(
        &self,
        input: impl Read,
        functions: &[HashFunction],
        buffer: &mut [u8],
    ) -> io::Result<Vec<String>> {
        let report = |files: u64, bytes: u64| {
            if let Some(progress) = &self.progress {
                progress.advanced(files, bytes);
            }
        };
        digest_all(functions, input, buffer, |bytes| report(0, bytes)).inspect(|_| report(1, 0))
    }
}

/// The parts of a relative path, joined by `/` on every system.
pub(crate) fn relative_path(path: &Path) -> Vec<u8> {
    path.iter().map(|part| part.as_encoded_bytes()).collect::<Vec<_>>().join(&b'/')
}

/// Opening a pipe could wait for ever, and a device may have no end.
fn open_regular(path: &Path) -> io::Result<File> {
    if fs::metadata(path)?.is_file() {
        File::open(path)
    } else {
        Err(io::Error::other("it is not a regular file"))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Folder,
    Archive,
    File,
}

/// The files that a [`Scanner`] found, with their digests.
#[derive(Clone, Debug)]
pub struct Tree {
    functions: Vec<HashFunction>,
    files: Vec<TreeFile>,
    skipped: Vec<String>,
    pub(crate) origin: Origin,
}

/// One file of a [`Tree`].
#[derive(Clone, Debug)]
pub struct TreeFile {
    path: Vec<u8>,
    digests: Vec<String>,
}

impl TreeFile {
    /// The path from the root, with `/` between its parts. It need not be UTF-8.
    pub fn path_bytes(&self) -> &[u8] {
        &self.path
    }

    /// The path as text.
    pub fn path(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.path)
    }

    /// The digests, in the order of the functions that the scan was given.
    pub fn digests(&self) -> &[String] {
        &self.digests
    }
}

impl Tree {
    /// The files, in the byte order of their paths.
    pub fn files(&self) -> &[TreeFile] {
        &self.files
    }

    /// The paths of the symbolic links, pipes and devices that were left out.
    pub fn skipped(&self) -> &[String] {
        &self.skipped
    }

    /// Whether the scan was of one file that is no archive.
    pub fn is_single_file(&self) -> bool {
        self.origin == Origin::File
    }

    /// The verification code by `rule`. If all of an archive is in one top folder, that folder is ignored. `a`, `./a`
    /// and `/a` in `excluded` are one path.
    ///
    /// SPDX 3 takes the first function of the scan. Every other rule takes SHA-1, and gives `None` if the scan lacks that.
    pub fn verification_code(&self, rule: CodeRule, excluded: &[impl AsRef<str>]) -> Option<String> {
        let column = self
            .functions
            .iter()
            .position(|&function| rule == CodeRule::Spdx3 || function == HashFunction::SHA1)?;
        let function = self.functions[column];
        let names = TreePaths::new(self, &self.archive_top(), "");
        let is_excluded = names.select(excluded);
        let mut inputs = Vec::new();
        for (number, file) in self.files.iter().enumerate() {
            if !is_excluded[number] {
                inputs.push((names.path(number), file.digests[column].as_str()));
            }
        }
        Some(rule.compute_with(&inputs, &|bytes| function.digest(bytes)))
    }

    /// The one folder that all of an archive is in, with its `/`. It is empty if there is none.
    pub(crate) fn archive_top(&self) -> String {
        match self.origin {
            Origin::Archive => top_folder(self.files.iter().map(TreeFile::path)),
            Origin::Folder | Origin::File => String::new(),
        }
    }

    /// The digest of the file at index `file`, if the scan was given `function`.
    pub(crate) fn digest(&self, file: usize, function: HashFunction) -> Option<&str> {
        let place = self.functions.iter().position(|&known| known == function)?;
        Some(&self.files[file].digests[place])
    }

    /// The tree of one file.
    pub(crate) fn of_one(name: &str, functions: &[HashFunction], digests: Vec<String>) -> Self {
        let files = vec![TreeFile { path: name.into(), digests }];
        Self { functions: functions.into(), files, skipped: Vec::new(), origin: Origin::File }
    }
}
