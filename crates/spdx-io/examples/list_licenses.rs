//! Lists the licence of each package that ships, for an SBOM of any form, version, syntax and encoding.
#![expect(clippy::print_stdout, reason = "an example is a small command")]

use spdx_io::sbom::Key;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: list_licenses FILE")?;
    let input = spdx_io::from_path(path)?;
    let view = input.document.view();
    for package in view.shipped_packages() {
        let license = view.get(package, &Key::License);
        println!("{}: {}", view.name(package), license.first().map_or("not known", |text| text.as_str()));
    }
    Ok(())
}
