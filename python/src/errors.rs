//! Rust's errors as Python's exceptions.

use std::fmt::Display;
use std::io;
use std::path::Path;

use pyo3::exceptions::{PyException, PyOSError, PyValueError};
use pyo3::prelude::*;
use spdx_ops::files::VerifyError;
use spdx_ops::model::{ReadError, WriteError};

pyo3::create_exception!(spdxkit._native, Unreadable, PyException, "Holds a name, and a diagnostic as JSON.");
pyo3::create_exception!(spdxkit._native, Ambiguous, PyException, "Holds the packages that could be meant.");

pub(crate) fn value_error(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// The names in Python's `errno` for the errors that come with no number. Any other is `EIO`.
const NUMBERS: [(io::ErrorKind, &str); 5] = [
    (io::ErrorKind::NotFound, "ENOENT"),
    (io::ErrorKind::PermissionDenied, "EACCES"),
    (io::ErrorKind::BrokenPipe, "EPIPE"),
    (io::ErrorKind::OutOfMemory, "ENOMEM"),
    (io::ErrorKind::InvalidInput, "EINVAL"),
];

/// Python picks the subclass, such as `FileNotFoundError`, by the number.
pub(crate) fn os_error(error: &io::Error, path: &Path) -> PyErr {
    let name = NUMBERS.iter().find(|(kind, _)| *kind == error.kind()).map_or("EIO", |(_, name)| name);
    let by_name = || Python::attach(|py| py.import("errno")?.getattr(name)?.extract::<i32>());
    let number = match error.raw_os_error().map_or_else(by_name, Ok) {
        Ok(number) => number,
        Err(error) => return error,
    };
    let message = error.to_string().replace(&format!(" (os error {number})"), "");
    PyOSError::new_err((number, message, path.as_os_str().to_owned()))
}

pub(crate) fn from_read(error: &ReadError, name: &Path) -> PyErr {
    let cause = error.io_error();
    match cause {
        Some(cause) if cause.raw_os_error().is_some() => os_error(cause, name),
        _ => match serde_json::to_string(error.diagnostic()) {
            Ok(diagnostic) => Unreadable::new_err((name.as_os_str().to_owned(), diagnostic)),
            Err(error) => value_error(error),
        },
    }
}

pub(crate) fn from_write(error: WriteError) -> PyErr {
    match error {
        WriteError::Io(error) => os_error(&error, Path::new("<output>")),
        other => value_error(other),
    }
}

pub(crate) fn from_verify(error: VerifyError) -> PyErr {
    match error {
        VerifyError::Read { path, cause, .. } => os_error(&cause, &path),
        VerifyError::SeveralPackages(names) => Ambiguous::new_err((names,)),
        other => value_error(other),
    }
}
