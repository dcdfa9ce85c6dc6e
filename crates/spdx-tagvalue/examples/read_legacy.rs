//! Prints the files of a tag-value document, such as one of SPDX 1.0, with their licences.
#![expect(clippy::print_stdout, reason = "an example is a small command")]

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: read_legacy FILE")?;
    let parsed = spdx_tagvalue::from_reader(std::fs::File::open(path)?)?;
    for diagnostic in &parsed.diagnostics {
        println!("{diagnostic}");
    }
    println!("SPDX {}", parsed.document.version);
    for file in &parsed.document.files {
        let name = file.name.as_deref().unwrap_or("(no name)");
        println!("{name}: {}", file.license_concluded.as_deref().unwrap_or("(not stated)"));
    }
    Ok(())
}
