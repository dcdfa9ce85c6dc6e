//! Where a document goes: standard output, or a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use flate2::write::GzEncoder;
use spdx_model::WriteError;

use crate::session::is_standard;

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
    let compress = |output: &mut dyn Write| {
        if path.extension().is_none_or(|ending| ending != "gz") {
            return write(output);
        }
        let mut encoder = GzEncoder::new(output, flate2::Compression::default());
        write(&mut encoder).and_then(|result| encoder.finish().map(|_| result))
    };
    to_file(path, compress).with_context(|| format!("cannot write {}", path.display()))
}

fn to_file<T>(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
    let existing = fs::metadata(path).ok();
    // `/dev/stdout` may lead to a regular file, which whoever opened it goes on using.
    let is_descriptor =
        path.starts_with("/dev/fd") || path.starts_with("/proc") || path == Path::new("/dev/stdout");
    if is_descriptor || existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return guarded(File::options().append(true).open(path)?, write);
    }
    if existing.is_some() {
        // A rename would replace a file that its owner has made read-only.
        File::options().write(true).open(path)?;
    }
    let target = follow_links(path)?;
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Created in the ordinary way, it gets the permissions that any new file would.
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let mut temporary = tempfile::Builder::new()
        .prefix(".spdx-")
        .suffix(".tmp")
        .make_in(folder, create)
        .map_err(without_temporary_name)?;
    if let Some(metadata) = existing {
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    let result = write(temporary.as_file_mut())?;
    temporary.persist(&target)?;
    Ok(result)
}

fn without_temporary_name(error: io::Error) -> io::Error {
    if error.kind() == io::ErrorKind::NotFound {
        io::Error::other("its folder does not exist")
    } else {
        error.kind().into()
    }
}

/// What a chain of symbolic links leads to, which need not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const LINKS_IN_A_ROW: usize = 40;
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    let last = std::iter::successors(Some(path.to_owned()), next).take(LINKS_IN_A_ROW).last();
    last.filter(|last| !last.is_symlink()).ok_or_else(|| io::Error::other("its symbolic links form a loop"))
}

/// Tag-value has no escapes, so a terminal is shown pictures of the control characters in a document.
fn guarded<T>(
    mut output: impl Write + IsTerminal,
    write: impl FnOnce(&mut dyn Write) -> io::Result<T>,
) -> io::Result<T> {
    if !output.is_terminal() {
        return write(&mut output);
    }
    let mut bytes = Vec::new();
    let result = write(&mut bytes)?;
    let picture = |c: char| match c {
        '\n' | '\t' => c,
        ..' ' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER),
        c if c.is_control() => char::REPLACEMENT_CHARACTER,
        c => c,
    };
    output.write_all(String::from_utf8_lossy(&bytes).chars().map(picture).collect::<String>().as_bytes())?;
    output.flush().map(|()| result)
}
