//! Lists the licences of any SPDX document, in any version, syntax and encoding.
#![expect(clippy::print_stdout, reason = "an example is a small command")]

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: list_licenses FILE")?;
    let input = spdx_io::from_bytes(std::fs::read(path)?)?;
    let document = input.document.into_document().document;
    for (license, count) in document.summary().licenses {
        println!("{count:>6}  {license}");
    }
    Ok(())
}
