#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod book;
mod columns;
mod dates;
mod java;
mod lists;
mod lite;
mod reader;
#[cfg(feature = "write")]
mod writer;

pub use book::is_workbook;
pub use book::read_cells;
pub use reader::Reader;
pub use spdx_model as model;
#[cfg(feature = "write")]
pub use writer::Writer;

/// Reads a workbook from bytes, with the default [`Reader`].
///
/// # Errors
/// When no document can be made of the input. Lesser faults are diagnostics.
pub fn from_bytes(input: impl AsRef<[u8]>) -> Result<model::Parsed, model::ReadError> {
    Reader::new().read_bytes(input)
}

/// Reads a workbook, with the default [`Reader`].
///
/// # Errors
/// When reading fails, or no document can be made of the input.
pub fn from_reader(input: impl std::io::Read) -> Result<model::Parsed, model::ReadError> {
    Reader::new().read(input)
}

/// Reads the workbook at `path`, with the default [`Reader`].
///
/// # Errors
/// When reading fails, or no document can be made of the input.
pub fn from_path(path: impl AsRef<std::path::Path>) -> Result<model::Parsed, model::ReadError> {
    let file = std::fs::File::open(&path).map_err(model::ReadError::from);
    file.and_then(from_reader).map_err(|error| error.in_file(path.as_ref()))
}

/// Writes the file at `path` as xlsx, and returns what the workbook could not carry.
///
/// # Errors
/// When the file cannot be written, or a sheet would have too many rows.
#[cfg(feature = "write")]
pub fn to_path(
    document: &model::Document,
    path: impl AsRef<std::path::Path>,
) -> Result<model::Diagnostics, model::WriteError> {
    spdx_support::replace::write_file(path.as_ref(), |output| to_writer(document, output))
}

/// Writes a document as xlsx, and returns what the workbook could not carry.
///
/// # Errors
/// When `output` fails, or a sheet would have too many rows.
#[cfg(feature = "write")]
pub fn to_writer(
    document: &model::Document,
    output: impl std::io::Write,
) -> Result<model::Diagnostics, model::WriteError> {
    Writer::new().write(document, output)
}
