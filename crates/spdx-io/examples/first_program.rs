//! The program that `docs/library.md` shows.
#![allow(clippy::print_stdout, clippy::print_stderr)]

use spdx_io::{Format, Reader, Writer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give the path of a document")?;
    let input = Reader::new().read_path(&path)?;
    // Reading goes on after most faults, and tells you of each.
    for diagnostic in &input.diagnostics {
        eprintln!("{path}: {diagnostic}");
    }

    // For SPDX 3 this gives what 2.3 can say of it.
    for package in &input.document.as_document().packages {
        let name = package.name.as_deref().unwrap_or("(no name)");
        println!("{name} {}", package.version.as_deref().unwrap_or_default());
    }

    let output = std::fs::File::create("out.rdf.xml")?;
    let written = Writer::new(Format::RdfXml).write(input.document, output)?;
    if input.diagnostics.has_losses() || written.has_losses() {
        eprintln!("out.rdf.xml lacks something that {path} has");
    }
    Ok(())
}
