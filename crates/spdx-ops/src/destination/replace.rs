//! Writes a file so that it appears whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use spdx_model::WriteError;
use tempfile::NamedTempFile;

/// When an output has to be on the disk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Durability {
    /// Whenever the system likes. It can be made again from its input, and a batch would wait for the disk for every file.
    Cached,
    /// Before it takes the place of its input, so that a crash leaves one of the two.
    Synced,
}

pub(super) fn replace<T>(
    target: &Path,
    folder: &Path,
    create: fn(&Path) -> io::Result<File>,
    durability: Durability,
    write: impl FnOnce(&mut dyn Write) -> Result<T, WriteError>,
) -> Result<T, WriteError> {
    let existing = fs::metadata(target).ok();
    if existing.is_some() {
        // A rename would replace a file that its owner has made read-only.
        File::options().write(true).open(target)?;
    }
    // To write over the old file is not atomic, so it is never done to the only copy of an input.
    let may_overwrite = existing.is_some() && durability == Durability::Cached;
    let mut temporary = match temporary_in(folder, create) {
        Ok(made) => made,
        Err(error) if may_overwrite && is_locked(&error) => {
            // The output is made in memory first, so that only a failing disk can leave the file half written.
            let mut bytes = Vec::new();
            let result = write(&mut bytes)?;
            fs::write(target, bytes)?;
            return Ok(result);
        }
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return Err(io::Error::new(ErrorKind::NotFound, "its folder does not exist").into());
        }
        Err(error) => return Err(error.into()),
    };
    if let Some(metadata) = &existing {
        keep_owner(temporary.as_file(), metadata);
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    let result = write(temporary.as_file_mut())?;
    if durability == Durability::Synced {
        temporary.as_file().sync_all()?;
    }
    match temporary.persist(target) {
        Ok(_) => {}
        Err(failed) if may_overwrite && is_locked(&failed.error) => {
            io::copy(&mut failed.file.reopen()?, &mut File::create(target)?)?;
        }
        Err(failed) => return Err(failed.error.into()),
    }
    Ok(result)
}

/// Whether a folder takes no new file, or lets none take the place of another. A file that is mounted into a
/// container is such a case.
fn is_locked(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem | ErrorKind::ResourceBusy
    )
}

/// Created in the ordinary way, it gets the permissions that any new file would.
pub(super) fn temporary_in(
    folder: &Path,
    create: fn(&Path) -> io::Result<File>,
) -> io::Result<NamedTempFile> {
    let mut number = None;
    let noting = |path: &Path| create(path).inspect_err(|error| number = error.raw_os_error());
    let made = tempfile::Builder::new().prefix(".spdx-").suffix(".tmp").make_in(folder, noting);
    // The message of the error would name the temporary file.
    made.map_err(|error| number.map_or(error.kind().into(), io::Error::from_raw_os_error))
}

/// Only root may give a file away, but any member of its group may keep that.
#[cfg(unix)]
fn keep_owner(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    if fchown(file, Some(old.uid()), Some(old.gid())).is_err() {
        drop(fchown(file, None, Some(old.gid())));
    }
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &Metadata) {}
