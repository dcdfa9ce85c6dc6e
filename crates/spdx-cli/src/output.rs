//! Writing to the destination that an argument names.

mod signals;

use std::io::{self, Write};
use std::path::Path;

use spdx_model::WriteError;
use spdx_ops::Destination;
use spdx_ops::destination::InputFiles;

pub(crate) use self::signals::create_temporary;

use crate::input::is_standard;

pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .chain()
        .filter_map(|cause| cause.downcast_ref::<io::Error>())
        .any(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// A destination, with what messages call it.
pub(crate) struct NamedDestination {
    destination: Destination,
    name: String,
}

impl NamedDestination {
    /// No path, or `-`, is standard output. `guard` refuses a destination that would destroy an input.
    pub(crate) fn new(
        path: Option<&Path>,
        guard: impl FnOnce(Destination) -> Result<Destination, WriteError>,
    ) -> anyhow::Result<Self> {
        let (destination, name) = match path.filter(|path| !is_standard(path)) {
            Some(path) => (Destination::path(path), path.display().to_string()),
            None => (Destination::standard_output(), "to standard output".into()),
        };
        let destination = guard(destination.create_temporary_with(create_temporary))
            .map_err(|error| failure(error, &name))?;
        Ok(Self { destination, name })
    }

    /// A destination that is none of `inputs`.
    pub(crate) fn sparing(path: Option<&Path>, inputs: &InputFiles) -> anyhow::Result<Self> {
        Self::new(path, |destination| destination.sparing(inputs))
    }

    pub(crate) fn write<T>(
        &self,
        write: impl FnOnce(&mut dyn Write) -> Result<T, WriteError>,
    ) -> anyhow::Result<T> {
        self.destination.write(write).map_err(|error| failure(error, &self.name))
    }
}

/// The error for an output that is called `name`.
pub(crate) fn failure(error: WriteError, name: &str) -> anyhow::Error {
    let cause = match error {
        WriteError::Io(error) => anyhow::Error::from(error),
        other => other.into(),
    };
    cause.context(format!("cannot write {name}"))
}
