//! The outputs of a batch, in a folder that has the tree of the inputs.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use spdx_model::WriteError;
use spdx_support::replace::temporary_in;
use spdx_support::{HashMap, HashSet};
use tempfile::TempPath;
use unicode_normalization::UnicodeNormalization;

use super::{Destination, InputFiles, compressed_as};
use crate::convert::Conversion;
use crate::naming::{Naming, has_ending, output_ending, split_name};

const ARCHIVE_ENDINGS: [&str; 10] = ["zip", "jar", "tar", "tgz", "txz", "tbz2", "gz", "xz", "zst", "bz2"];

/// A folder that gets one file for each document.
///
/// An output is first [staged](Self::stage), on any thread, and then [committed](Self::commit). It gets its name only then,
/// so the names do not depend on which thread was quicker.
#[derive(Debug)]
pub struct OutputFolder {
    folder: PathBuf,
    /// The files, folders and archives that the user named.
    named: Vec<PathBuf>,
    create: fn(&Path) -> io::Result<File>,
    names: Mutex<Names>,
}

#[derive(Debug, Default)]
struct Names {
    taken: HashSet<String>,
    /// Each name goes on from its last number, so that many inputs of one name take no longer than others.
    last_numbers: HashMap<String, usize>,
}

/// An output that is written whole, and has no name yet. It is deleted if it is dropped.
#[derive(Debug)]
pub struct Staged {
    file: TempPath,
    /// Its path within the folder, up to its ending.
    stem: OsString,
    ending: String,
}

impl OutputFolder {
    /// Makes `folder`, for the documents in the files, folders and archives that are `named`. `create` makes each temporary
    /// file, as for [`Destination::create_temporary_with`].
    ///
    /// # Errors
    /// When the folder cannot be made.
    pub fn new(folder: &Path, named: &[PathBuf], create: fn(&Path) -> io::Result<File>) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        Ok(Self { folder: folder.into(), named: named.into(), create, names: Mutex::default() })
    }

    /// Writes `conversion` of the document at `input` to a temporary file.
    ///
    /// # Errors
    /// When it cannot be written.
    pub fn stage(
        &self,
        input: &Path,
        conversion: &mut Conversion,
        naming: Naming,
    ) -> Result<Staged, WriteError> {
        let relative = self.relative(input);
        let (stem, input_ending) = split_name(&relative);
        let ending = output_ending(&input_ending, conversion.format(), naming);
        let mut file = temporary_in(&self.folder, self.create)?;
        compressed_as(Path::new(&format!("output{ending}")), file.as_file_mut(), |sink| {
            conversion.write(sink)
        })?;
        Ok(Staged { file: file.into_temp_path(), stem: relative.with_file_name(stem).into(), ending })
    }

    /// Gives an output its name, and returns that. A name that an input or another output has gets `-2`, `-3` and so on.
    ///
    /// # Errors
    /// When the name is a link to one of `inputs`, or the file cannot be written.
    pub fn commit(&self, staged: Staged, inputs: &InputFiles) -> Result<PathBuf, WriteError> {
        let path = self.claim_name(&staged, inputs);
        if path.symlink_metadata().is_ok() {
            let destination = Destination::path(&path).create_temporary_with(self.create).sparing(inputs)?;
            destination.write_path(&path, |output| Ok(io::copy(&mut File::open(&staged.file)?, output)?))?;
        } else {
            fs::create_dir_all(path.parent().unwrap_or(&self.folder))?;
            staged.file.persist(&path).map_err(|failed| failed.error)?;
        }
        Ok(path)
    }

    fn claim_name(&self, staged: &Staged, inputs: &InputFiles) -> PathBuf {
        let numbered = |number: usize| {
            let mut name = staged.stem.clone();
            name.push(if number == 1 { String::new() } else { format!("-{number}") });
            name.push(&staged.ending);
            name
        };
        let is_name_of_input = |path: &Path| {
            let is_same_path = |input: &Path| input.canonicalize().ok() == path.canonicalize().ok();
            inputs
                .find(path)
                .is_some_and(|input| is_same_path(input) && (!path.is_symlink() || input.is_symlink()))
        };
        let mut names = self.names.lock().unwrap_or_else(PoisonError::into_inner);
        let Names { taken, last_numbers } = &mut *names;
        let number = last_numbers.entry(folded(&numbered(1))).or_default();
        loop {
            *number += 1;
            let path = self.folder.join(numbered(*number));
            if taken.insert(folded(&numbered(*number))) && !is_name_of_input(&path) {
                return path;
            }
        }
    }

    /// The path of a document within the folder or the archive that was named. An archive on the way becomes a folder.
    fn relative(&self, input: &Path) -> PathBuf {
        let within = self
            .named
            .iter()
            .filter(|named| *named != input)
            .find_map(|named| input.strip_prefix(named).ok());
        let folders = within.and_then(Path::parent).into_iter().flat_map(Path::components);
        let mut relative = PathBuf::new();
        for folder in folders.filter(|folder| matches!(folder, Component::Normal(_))) {
            relative.push(folder);
            while has_ending(&relative, &ARCHIVE_ENDINGS) {
                relative.set_extension("");
            }
        }
        relative.join(input.file_name().unwrap_or_default())
    }
}

/// A text that is the same for names that macOS or Windows take for one.
fn folded(name: &OsStr) -> String {
    name.to_string_lossy().to_uppercase().to_lowercase().nfd().collect()
}
