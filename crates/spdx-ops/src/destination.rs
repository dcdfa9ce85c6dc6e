//! Where a document goes: standard output, another inherited descriptor, or a file.

mod folder;
mod inputs;

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use flate2::write::GzEncoder;
use spdx_io::Format;
use spdx_model::WriteError;
use spdx_support::replace::{Durability, folder_of, replace};

pub use self::folder::{OutputFolder, Staged};
pub use self::inputs::InputFiles;
use crate::naming::{UNWRITTEN_ENDINGS, has_ending};

/// A place to write to. A file gets the whole output or stays as it was, and is gzipped if its name ends in `.gz`.
///
/// ```
/// # use spdx_ops::{Destination, Format};
/// # let folder = tempfile::tempdir()?;
/// let destination = Destination::path(folder.path().join("sbom.spdx.gz"));
/// assert_eq!(destination.format(), Some(Format::TagValue));
/// destination.write(|output| Ok(output.write_all(b"SPDXVersion: SPDX-2.3\n")?))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Destination {
    path: Option<PathBuf>,
    create: fn(&Path) -> io::Result<File>,
    durability: Durability,
}

impl Destination {
    /// A file, a device, or a descriptor such as `/dev/stdout`.
    pub fn path(path: impl Into<PathBuf>) -> Self {
        Self { path: Some(path.into()), ..Self::standard_output() }
    }

    /// Standard output.
    pub fn standard_output() -> Self {
        Self { path: None, create: |path| File::create_new(path), durability: Durability::Cached }
    }

    /// Lets `create` make each temporary file, so that a program can remove those when a signal stops it.
    #[must_use]
    pub fn create_temporary_with(mut self, create: fn(&Path) -> io::Result<File>) -> Self {
        self.create = create;
        self
    }

    /// The format that its name stands for.
    pub fn format(&self) -> Option<Format> {
        Format::from_path(self.path.as_ref()?)
    }

    /// Refuses to replace any of `inputs`.
    ///
    /// # Errors
    /// When it is one of them.
    pub fn sparing(self, inputs: &InputFiles) -> Result<Self, WriteError> {
        match self.path.as_ref().and_then(|path| inputs.find(path)) {
            Some(input) => Err(WriteError::Unsupported(format!(
                "that would destroy the input {}, so write to another place",
                input.display()
            ))),
            None => Ok(self),
        }
    }

    /// As [`Self::sparing`], but it may be the file that the output was made from, at `source`. `first_loss` is then asked
    /// what that has and the output lacks, as [`Conversion::first_loss`](crate::convert::Conversion::first_loss) tells.
    ///
    /// # Errors
    /// When it is another input, or something would be lost.
    pub fn replacing(
        mut self,
        source: &Path,
        inputs: &InputFiles,
        first_loss: impl FnOnce() -> Result<Option<String>, WriteError>,
    ) -> Result<Self, WriteError> {
        let is_source = self.path.as_ref().is_some_and(|path| InputFiles::new([source]).find(path).is_some());
        if !is_source {
            return self.sparing(inputs);
        }
        if let Some(loss) = first_loss()? {
            let reason =
                format!("it is the input, which would lose {loss} for good, so write to another file");
            return Err(WriteError::Unsupported(reason));
        }
        self.durability = Durability::Synced;
        Ok(self)
    }

    /// Checks the name, which [`Self::write`] also does.
    ///
    /// # Errors
    /// When it asks for a compression that is not written.
    pub fn check(&self) -> Result<(), WriteError> {
        if self.path.as_ref().is_some_and(|path| has_ending(path, &UNWRITTEN_ENDINGS)) {
            return Err(WriteError::Unsupported("the only compression that is written is .gz".into()));
        }
        Ok(())
    }

    /// Runs `write` on the destination. If that fails, a file stays as it was.
    ///
    /// # Errors
    /// When `write` or the destination fails.
    pub fn write<T>(
        &self,
        write: impl FnOnce(&mut dyn Write) -> Result<T, WriteError>,
    ) -> Result<T, WriteError> {
        self.check()?;
        let Some(path) = &self.path else { return guarded(io::stdout().lock(), write) };
        self.write_path(path, |output| compressed_as(path, output, write))
    }

    fn write_path<T>(
        &self,
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> Result<T, WriteError>,
    ) -> Result<T, WriteError> {
        const LINKS_IN_A_ROW: usize = 40;
        let mut target = path.to_owned();
        for _ in 0..LINKS_IN_A_ROW {
            if let Some(file) = inherited(&target)? {
                return guarded(file, write);
            }
            match fs::read_link(&target) {
                Ok(next) => target = folder_of(&target).join(next),
                Err(_) if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) => {
                    return guarded(File::options().append(true).open(path)?, write);
                }
                Err(_) => {
                    return replace(&target, self.create, self.durability, write);
                }
            }
        }
        Err(io::Error::other("its symbolic links form a loop").into())
    }
}

/// Runs `write` on `output`, through gzip if `name` asks for that.
fn compressed_as<T>(
    name: &Path,
    output: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> Result<T, WriteError>,
) -> Result<T, WriteError> {
    if !has_ending(name, &["gz"]) {
        return write(output);
    }
    let mut encoder = GzEncoder::new(output, flate2::Compression::default());
    let result = write(&mut encoder)?;
    encoder.finish()?;
    Ok(result)
}

/// The descriptor that a path such as `/dev/fd/3` stands for. `/dev/stdout` is a link to one of those.
///
/// Opening the path would give the file a second position, and whoever opened it first would then write over
/// our output.
#[cfg(unix)]
fn inherited(path: &Path) -> io::Result<Option<File>> {
    let is_in = |folder: &str| path.parent() == Some(Path::new(folder));
    let number = path.file_name().and_then(|name| name.to_str()?.parse::<std::os::fd::RawFd>().ok());
    match number {
        Some(number) if is_in("/dev/fd") || is_in("/proc/self/fd") => {
            let copy = filedescriptor::FileDescriptor::dup(&number).and_then(|copy| copy.as_file());
            copy.map(Some).map_err(|_| io::Error::other("that descriptor is not open"))
        }
        _ => Ok(None),
    }
}

#[cfg(not(unix))]
fn inherited(_: &Path) -> io::Result<Option<File>> {
    Ok(None)
}

/// Tag-value has no escapes, so a terminal is shown pictures of the control characters in a document.
/// What is no text at all does not go there.
fn guarded<T>(
    mut output: impl Write + IsTerminal,
    write: impl FnOnce(&mut dyn Write) -> Result<T, WriteError>,
) -> Result<T, WriteError> {
    if !output.is_terminal() {
        return write(&mut output);
    }
    let mut bytes = Vec::new();
    let result = write(&mut bytes)?;
    let Ok(text) = String::from_utf8(bytes) else {
        return Err(
            io::Error::other("it is a terminal, and the output is not text: write it to a file").into()
        );
    };
    let picture = |c: char| match c {
        '\n' | '\t' => c,
        ..' ' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER),
        c if c.is_control() => char::REPLACEMENT_CHARACTER,
        c => c,
    };
    output.write_all(text.chars().map(picture).collect::<String>().as_bytes())?;
    output.flush()?;
    Ok(result)
}
