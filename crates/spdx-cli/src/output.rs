//! Where a document goes: standard output, another inherited descriptor, or a file.

mod replace;
mod signals;

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use flate2::write::GzEncoder;
use spdx_model::WriteError;

use crate::input::is_standard;

/// The endings of the compressions that are read, but not written.
pub(crate) const UNWRITTEN_ENDINGS: [&str; 3] = ["zst", "xz", "bz2"];

pub(crate) fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|own| endings.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
}

pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .chain()
        .filter_map(|cause| cause.downcast_ref::<io::Error>())
        .any(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// Runs `write` on the destination. No path, or `-`, is standard output.
pub(crate) fn write_to<T>(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<T, WriteError>,
) -> anyhow::Result<T> {
    let write = |output: &mut dyn Write| {
        write(output).map_err(|error| match error {
            WriteError::Io(error) => error,
            other => io::Error::other(other),
        })
    };
    let Some(path) = path.filter(|path| !is_standard(path)) else {
        return guarded(io::stdout().lock(), write).context("cannot write to standard output");
    };
    ensure!(
        !has_ending(path, &UNWRITTEN_ENDINGS),
        "cannot write {}: the only compression that is written is .gz",
        path.display()
    );
    let compress = |output: &mut dyn Write| {
        if !has_ending(path, &["gz"]) {
            return write(output);
        }
        let mut encoder = GzEncoder::new(output, flate2::Compression::default());
        write(&mut encoder).and_then(|result| encoder.finish().map(|_| result))
    };
    to_file(path, compress).with_context(|| format!("cannot write {}", path.display()))
}

fn to_file<T>(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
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
            Err(_) => return replace::replace(&target, write),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

fn folder_of(path: &Path) -> PathBuf {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder.to_owned(),
        _ => ".".into(),
    }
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
    write: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> io::Result<T> {
    if !output.is_terminal() {
        return write(&mut output);
    }
    let mut bytes = Vec::new();
    let result = write(&mut bytes)?;
    let Ok(text) = String::from_utf8(bytes) else {
        return Err(io::Error::other("it is a terminal, and the output is not text: name a file with -o"));
    };
    let picture = |c: char| match c {
        '\n' | '\t' => c,
        ..' ' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER),
        c if c.is_control() => char::REPLACEMENT_CHARACTER,
        c => c,
    };
    output.write_all(text.chars().map(picture).collect::<String>().as_bytes())?;
    output.flush().map(|()| result)
}
