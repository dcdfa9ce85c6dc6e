//! Shared by the tests of this crate.
#![allow(clippy::unwrap_used, dead_code)]

use spdx_io::model::{Document, Written};
use spdx_io::{Format, Sbom, Writer};

pub(crate) fn text(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../testdata/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub(crate) fn read(text: &str) -> Document {
    spdx_io::from_bytes(text).unwrap().document.into_document().document
}

pub(crate) fn write(document: impl Into<Sbom>, format: Format) -> Written {
    Writer::new(format).write_string(document).unwrap()
}

/// The syntaxes of SPDX 2.
pub(crate) fn formats() -> impl Iterator<Item = Format> {
    text_formats().filter(|format| *format != Format::JsonLd)
}

/// The syntaxes of SPDX itself that are text.
pub(crate) fn text_formats() -> impl Iterator<Item = Format> {
    Format::all().filter(|format| ![Format::CycloneDx, Format::Xlsx].contains(format))
}
