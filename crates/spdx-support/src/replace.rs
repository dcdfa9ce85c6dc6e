//! Writes a file so that it appears whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use spdx_model::WriteError;
use tempfile::NamedTempFile;

/// When an output has to be on the disk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Durability {
    /// Whenever the system likes. It can be made again from its input, and a batch would wait for the disk for every file.
    Cached,
    /// Before it takes the place of its input, so that a crash leaves one of the two.
    Synced,
}

/// Runs `write` on the file at `path`, or on the one that it links to. If that fails, the file stays as it was.
///
/// # Errors
/// When `write` or the system fails. The message has the path.
pub fn write_file<T>(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<T, WriteError>,
) -> Result<T, WriteError> {
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let outcome = if fs::metadata(&target).is_ok_and(|metadata| !metadata.is_file()) {
        // A device or a pipe cannot be replaced.
        File::create(&target).map_err(WriteError::from).and_then(|mut file| write(&mut file))
    } else {
        replace(&target, |path| File::create_new(path), Durability::Cached, write)
    };
    outcome.map_err(|error| match error {
        WriteError::Io(error) => io::Error::new(error.kind(), format!("{}: {error}", path.display())).into(),
        other => other,
    })
}

/// The folder that `path` is in.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Runs `write` on a temporary file that `create` makes, and then gives that the name `target`.
///
/// # Errors
/// When `write` or the system fails.
pub fn replace<T>(
    target: &Path,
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
    let mut temporary = match temporary_in(folder_of(target), create) {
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

/// A temporary file in `folder`. Created in the ordinary way, it gets the permissions that any new file would.
///
/// # Errors
/// When `create` fails.
pub fn temporary_in(folder: &Path, create: fn(&Path) -> io::Result<File>) -> io::Result<NamedTempFile> {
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
