//! What the name of an output promises of its content.

use std::path::Path;

use spdx_io::Format;
use spdx_model::WriteError;

/// The endings of the kinds of file that no document is written as.
const FOREIGN: [&str; 15] = [
    ".cdx.xml", ".xls", ".xlsm", ".xltx", ".ods", ".ots", ".csv", ".html", ".htm", ".md", ".pdf", ".docx",
    ".zip", ".tar", ".tgz",
];

fn has_ending(path: &Path, ending: &str) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.strip_suffix(".gz").unwrap_or(&name).ends_with(ending)
}

/// Whether the name says only JSON or XML, and not whether that is SPDX or CycloneDX.
pub(crate) fn is_bare(path: &Path) -> bool {
    matches!(Format::from_path(path), Some(Format::Json | Format::Xml))
        && !has_ending(path, ".spdx.json")
        && !has_ending(path, ".spdx.xml")
}

/// Whether the name stands for a document, or for another kind of file that a program would open by it.
pub(crate) fn is_telling(path: &Path) -> bool {
    Format::from_path(path).is_some() || FOREIGN.iter().any(|ending| has_ending(path, ending))
}

/// Whether a file of this name may hold `format`.
pub(crate) fn allows(path: &Path, format: Format) -> bool {
    match (Format::from_path(path), format) {
        (None, _) => !is_telling(path),
        (Some(Format::Json), Format::CycloneDx) => is_bare(path),
        (Some(Format::Json), Format::JsonLd)
        | (Some(Format::Xml), Format::RdfXml)
        | (Some(Format::Turtle), Format::NTriples) => true,
        (Some(named), _) => named == format,
    }
}

/// The error for a name that denies its content.
pub(crate) fn denial(path: &Path, content: &str, ending: &str) -> WriteError {
    WriteError::Unsupported(format!(
        "the name {} does not fit {content}: use one that ends in {ending}",
        path.display()
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_ending_allows_what_it_does_not_deny() {
        for name in ["bom.json", "BOM.CDX.JSON.gz", "bom", "bom.txt"] {
            assert!(allows(Path::new(name), Format::CycloneDx), "{name}");
        }
        for name in ["bom.spdx.json", "bom.xml", "bom.cdx.xml", "bom.spdx", "bom.html"] {
            assert!(!allows(Path::new(name), Format::CycloneDx), "{name}");
        }
    }
}
