//! Rust's errors as Python's exceptions.

use std::error::Error;
use std::fmt::Display;
use std::io;
use std::path::Path;

use pyo3::exceptions::{PyException, PyOSError, PyValueError};
use pyo3::prelude::*;
use spdx_ops::files::VerifyError;
use spdx_ops::model::{ReadError, WriteError};

use crate::reports::to_json;

pyo3::create_exception!(spdxkit._native, Unreadable, PyException, "Holds a name, and a diagnostic as JSON.");
pyo3::create_exception!(spdxkit._native, Ambiguous, PyException, "Holds the packages that could be meant.");

pub(crate) fn value_error(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// Python picks the subclass, such as `FileNotFoundError`, by the number.
pub(crate) fn os_error(error: &io::Error, path: &Path) -> PyErr {
    let Some(number) = error.raw_os_error() else {
        return PyOSError::new_err(format!("{}: {error}", path.display()));
    };
    let message = error.to_string().replace(&format!(" (os error {number})"), "");
    PyOSError::new_err((number, message, path.as_os_str().to_owned()))
}

pub(crate) fn from_read(error: &ReadError, name: &Path) -> PyErr {
    let cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>());
    match cause {
        Some(cause) if cause.raw_os_error().is_some() => os_error(cause, name),
        _ => match to_json(error.diagnostic()) {
            Ok(diagnostic) => Unreadable::new_err((name.as_os_str().to_owned(), diagnostic)),
            Err(error) => error,
        },
    }
}

pub(crate) fn from_write(error: WriteError) -> PyErr {
    match error {
        WriteError::Io(error) => error.into(),
        other => value_error(other),
    }
}

pub(crate) fn from_verify(error: VerifyError) -> PyErr {
    match error {
        VerifyError::Read { path, source, .. } => os_error(&source, &path),
        VerifyError::SeveralPackages(names) => Ambiguous::new_err((names,)),
        other => value_error(other),
    }
}
