#![doc = include_str!("../README.md")]
#![cfg_attr(not(feature = "default"), allow(unused, reason = "what one format needs, another does not"))]

mod comments;
mod decode;
mod detect;
mod family;
mod format;
mod frame;
#[cfg(feature = "rdf")]
mod generation;
mod load;
mod original;
mod reader;
mod sbom;
mod shared;
mod wrapper;
mod writer;

#[doc(hidden)]
pub use detect::is_spreadsheet;
pub use format::Format;
pub use original::Original;
pub use reader::{Input, Reader};
pub use sbom::{Sbom, SbomRef};
#[doc(hidden)]
pub use sbom::{View, ViewMut};
pub use spdx_cyclonedx::Bom;
pub use spdx_cyclonedx::SpecVersion as CycloneDxVersion;
#[cfg(feature = "attestations")]
pub use spdx_intoto as intoto;
pub use spdx_model as model;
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
