//! The program that `docs/library.md` shows.
#![allow(clippy::print_stdout, clippy::print_stderr)]

use spdx_io::sbom::Key;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("give the path of a document")?;
    let input = spdx_io::from_path(&path)?;
    // Reading goes on after most faults, and tells you of each.
    for diagnostic in &input.diagnostics {
        eprintln!("{path}: {diagnostic}");
    }

    // The view answers alike for SPDX 2, SPDX 3 and CycloneDX. `shipped_packages` leaves out tools and tests.
    let view = input.document.view();
    for package in view.packages() {
        let version = view.get(package, &Key::Version);
        println!("{} {}", view.name(package), version.first().map_or("", |version| version));
    }

    let written = spdx_io::to_path(&input.document, "out.rdf.xml")?;
    if input.diagnostics.has_losses() || written.has_losses() {
        eprintln!("out.rdf.xml lacks something that {path} has");
    }
    Ok(())
}
