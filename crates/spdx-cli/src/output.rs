//! Writing to the destination that an argument names.

mod signals;

use std::io::{self, Write};
use std::path::Path;

use spdx_model::WriteError;
use spdx_ops::Destination;

use crate::input::is_standard;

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
    let (destination, name) = match path.filter(|path| !is_standard(path)) {
        Some(path) => (Destination::path(path), path.display().to_string()),
        None => (Destination::standard_output(), "to standard output".into()),
    };
    destination.create_temporary_with(signals::create_temporary).write(write).map_err(|error| {
        let cause = match error {
            WriteError::Io(error) => anyhow::Error::from(error),
            other => other.into(),
        };
        cause.context(format!("cannot write {name}"))
    })
}
