//! Converts tag-value to RDF/XML with only the two format crates.
#![allow(clippy::print_stderr)]

use std::error::Error;
use std::path::Path;

/// Converts the file at `input`, and says what had to be repaired or left out.
pub(crate) fn convert(input: &Path, output: &Path) -> Result<(), Box<dyn Error>> {
    let parsed = spdx_tagvalue::from_path(input)?;
    let written = spdx_rdf::to_path(&parsed.document, output)?;
    for diagnostic in parsed.diagnostics.iter().chain(&written) {
        eprintln!("{}: {diagnostic}", input.display());
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let input = std::env::args().nth(1).ok_or("give the path of a document in tag-value")?;
    convert(input.as_ref(), "out.rdf.xml".as_ref())
}
