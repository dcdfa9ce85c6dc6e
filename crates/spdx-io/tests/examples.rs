//! Runs the examples, and validates what they write.
#![allow(dead_code, reason = "each example has a `main`")]

#[path = "../examples/cache.rs"]
mod cache;
#[path = "../examples/describe_folder.rs"]
mod describe_folder;
#[path = "../examples/set_supplier.rs"]
mod set_supplier;
#[path = "../examples/two_crates.rs"]
mod two_crates;

use std::error::Error;
use std::fs;
use std::path::Path;

use spdx_io::model::Severity;
use spdx_io::{Format, Input};
use spdx_validate::Validator;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testdata/example.spdx");

fn read_valid(path: &Path) -> Outcome<Input> {
    let input = spdx_io::from_path(path)?;
    let findings = Validator::new().validate(&input.document, input.diagnostics.clone());
    assert_eq!(findings.count(Severity::Error), 0, "{:?}", Vec::from_iter(&findings));
    Ok(input)
}

#[test]
fn two_crates_convert() -> Outcome {
    let folder = tempfile::tempdir()?;
    let output = folder.path().join("out.rdf.xml");
    two_crates::convert(EXAMPLE.as_ref(), &output)?;
    let converted = read_valid(&output)?;
    assert_eq!(converted.format, Format::RdfXml);
    assert!(spdx_io::from_path(EXAMPLE)?.document.diff(&converted.document).is_empty());
    Ok(())
}

#[test]
fn a_folder_with_awkward_names_is_described_in_both_versions() -> Outcome {
    let (software, output) = (tempfile::tempdir()?, tempfile::tempdir()?);
    for name in ["a_b.c", "a b.c", "DOCUMENT", "my app", "ü"] {
        fs::write(software.path().join(name), name)?;
    }
    describe_folder::describe(software.path(), "my app", output.path())?;
    for (name, version) in [("my app.spdx.json", "2.3"), ("my app.spdx3.json", "3.0.1")] {
        let sbom = read_valid(&output.path().join(name))?.document;
        assert_eq!((sbom.version_name(), sbom.as_document().files.len()), (version, 5));
    }
    Ok(())
}

#[test]
fn a_cached_document_comes_back_equal() -> Outcome {
    let folder = tempfile::tempdir()?;
    let cache = folder.path().join("cache");
    let (read, cached) = (cache::load(EXAMPLE.as_ref(), &cache)?, cache::load(EXAMPLE.as_ref(), &cache)?);
    assert_eq!(read, cached);
    // Only what was read from the input has a position.
    assert!(read.id.as_text().position().is_some() && cached.id.as_text().position().is_none());
    spdx_io::to_path(&cached, folder.path().join("out.spdx"))?;
    read_valid(&folder.path().join("out.spdx")).map(drop)
}

#[test]
fn a_changed_bom_keeps_what_spdx_cannot_say() -> Outcome {
    let folder = tempfile::tempdir()?;
    let (input, output) = (folder.path().join("bom.json"), folder.path().join("out.cdx.json"));
    let bom = r#"{"bomFormat": "CycloneDX", "specVersion": "1.5", "vulnerabilities": [{"id": "CVE-2026-1"}],
        "components": [{"type": "library", "name": "lid"}, {"type": "library", "name": "pot"}]}"#;
    fs::write(&input, bom)?;
    set_supplier::set_supplier(&input, "pot", "Organization: Acme", &output)?;
    read_valid(&output)?;
    let mut expected: serde_json::Value = serde_json::from_str(bom)?;
    expected["components"][1]["supplier"] = serde_json::json!({"name": "Acme"});
    assert_eq!(serde_json::from_slice::<serde_json::Value>(&fs::read(&output)?)?, expected);
    Ok(())
}
