#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(not(feature = "default"), allow(unused, reason = "what one format needs, another does not"))]

mod family;
mod frame;

mod plain;
mod reader;

mod several;
mod shared;
mod unpack;
mod wrapper;
mod writer;

pub use plain::{TableContent, read_table, read_text};
pub use reader::{Input, Reader, is_spreadsheet};
#[cfg(feature = "cyclonedx")]
pub use spdx_cyclonedx::{Bom, SpecVersion as CycloneDxVersion};
pub use spdx_format::{Format, Original};
#[cfg(feature = "attestations")]
pub use spdx_intoto as intoto;
pub use spdx_model as model;
pub use spdx_sbom as sbom;
pub use spdx_sbom::{Sbom, SbomRef, View};
#[cfg(feature = "jsonld")]
pub use spdx_v3 as v3;
pub use writer::{Output, Writer};

/// Reads any SPDX document from bytes, with the default [`Reader`].
///
/// # Errors
/// When no document can be made of the input. Lesser faults are diagnostics.
pub fn from_bytes(input: impl Into<Vec<u8>>) -> Result<Input, model::ReadError> {
    Reader::new().read_bytes(input)
}

/// Reads any SPDX document, with the default [`Reader`].
///
/// # Errors
/// When reading fails, or no document can be made of the input.
pub fn from_reader(input: impl std::io::Read) -> Result<Input, model::ReadError> {
    Reader::new().read(input)
}

/// Reads any SPDX document from the file at `path`, with the default [`Reader`].
///
/// ```
/// let error = spdx_io::from_path("absent.spdx").unwrap_err();
/// assert!(error.to_string().starts_with("absent.spdx: error[io-error]: cannot read the input"));
/// ```
///
/// # Errors
/// When reading fails, or no document can be made of the input.
pub fn from_path(path: impl AsRef<std::path::Path>) -> Result<Input, model::ReadError> {
    Reader::new().read_path(path)
}

/// Writes the file at `path` in the format that its name ends in, and returns what that could not carry.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("hello.rdf.xml");
/// let input = spdx_io::from_bytes("SPDXVersion: SPDX-2.3\nDocumentName: hello\n")?;
/// spdx_io::to_path(&input.document, &path)?;
/// assert_eq!(spdx_io::from_path(&path)?.format, spdx_io::Format::RdfXml);
/// assert!(spdx_io::to_path(&input.document, "hello.docx").is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When the name tells no format, or the file cannot be written. Nothing is compressed here, so `.gz` is refused.
pub fn to_path<'a>(
    document: impl Into<SbomRef<'a>>,
    path: impl AsRef<std::path::Path>,
) -> Result<model::Diagnostics, model::WriteError> {
    let path = path.as_ref();
    let is_packed = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"));
    let Some(format) = Format::from_path(path).filter(|_| !is_packed) else {
        let reason =
            format!("the name {} does not end in that of a format, such as .spdx.json", path.display());
        return Err(model::WriteError::Unsupported(reason));
    };
    let writer = Writer::new(format);
    writer.check()?;
    spdx_support::replace::write_file(path, |output| writer.write_ref(document, output))
}
