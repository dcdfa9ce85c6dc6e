//! Changes one component of a BOM, and leaves all else as it is. It works for SPDX just as well.

use std::error::Error;
use std::path::Path;

use spdx_io::sbom::Key;

/// Writes the document at `input` to `output`, with `supplier` for the package that is called `name`.
pub(crate) fn set_supplier(
    input: &Path,
    name: &str,
    supplier: &str,
    output: &Path,
) -> Result<(), Box<dyn Error>> {
    let mut sbom = spdx_io::from_path(input)?.document;
    let found = {
        let view = sbom.view();
        view.packages().into_iter().find(|&package| view.name(package) == name)
    };
    sbom.set(found.ok_or("no package has that name")?, Key::Supplier, [supplier])?;
    spdx_io::to_path(&sbom, output)?;
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [input, name, supplier] = &arguments[..] else {
        return Err("give a BOM, a name and a supplier".into());
    };
    set_supplier(input.as_ref(), name, supplier, "out.cdx.json".as_ref())
}
