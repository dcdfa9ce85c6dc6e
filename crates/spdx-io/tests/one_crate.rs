//! What a program gets that links one format crate.

use std::error::Error;

use spdx_io::model::{Document, ReadErrorKind, WriteError};

const TAG: &str = "SPDXVersion: SPDX-2.3\nPackageName: Müller & Söhne\n";

#[test]
fn another_encoding_is_read_as_the_command_reads_it() -> Result<(), Box<dyn Error>> {
    let utf16: Vec<u8> = format!("\u{feff}{TAG}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [utf16, encoding_rs::WINDOWS_1252.encode(TAG).0.into()] {
        let (alone, any) = (spdx_tagvalue::from_reader(&bytes[..])?, spdx_io::from_bytes(bytes)?);
        assert_eq!(alone.document.packages[0].name.as_deref(), Some("Müller & Söhne"));
        assert_eq!(alone.diagnostics.codes(), any.diagnostics.codes());
    }
    Ok(())
}

#[test]
fn another_format_or_version_is_named() {
    let spdx_3 = r#"<RDF xmlns="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><Person xmlns="https://spdx.org/rdf/3.0.1/terms/Core/"/></RDF>"#;
    let errors = [
        (
            spdx_tagvalue::from_str("spdxVersion: SPDX-2.3\npackages: []\n").err(),
            "this is YAML, and not tag-value",
        ),
        (spdx_rdf::from_str(TAG).err(), "this is tag-value, and not RDF/XML"),
        (spdx_rdf::from_str(spdx_3).err(), "this is SPDX 3"),
        (spdx_json::from_str(r#"{"@graph": []}"#).err(), "this is JSON-LD, and not JSON"),
        (spdx_json::from_str(r#"{"bomFormat": "CycloneDX"}"#).err(), "this is CycloneDX, and not JSON"),
        (spdx_v3::from_str(r#"{"spdxVersion": "SPDX-2.3"}"#).err(), "this is JSON, and not JSON-LD"),
        (spdx_cyclonedx::from_str(TAG).err(), "this is tag-value, and not CycloneDX"),
    ];
    for (error, words) in errors {
        let error = error.expect(words);
        assert!(error.kind() == ReadErrorKind::NotSpdx && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn an_error_shows_its_file_and_its_cause_once() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("cut.spdx");
    std::fs::write(&path, format!("{TAG}PackageComment: <text>and"))?;
    let error = spdx_tagvalue::from_path(&path).unwrap_err();
    assert!(error.to_string().starts_with(&format!("{}:3:17: error[cut-off]", path.display())), "{error}");
    let absent = spdx_tagvalue::from_path(folder.path().join("absent")).unwrap_err();
    assert!(absent.source().is_none() && absent.io_error().is_some());
    Ok(())
}

#[test]
fn a_file_is_replaced_only_when_all_is_written() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("kept.spdx");
    std::fs::write(&path, TAG)?;
    let failing = |output: &mut dyn std::io::Write| {
        spdx_tagvalue::to_writer(&Document::default(), output)?;
        Err::<(), _>(WriteError::Unsupported("the rest is missing".into()))
    };
    assert!(spdx_support::replace::write_file(&path, failing).is_err());
    assert_eq!((std::fs::read_to_string(&path)?, folder.path().read_dir()?.count()), (TAG.into(), 1));
    spdx_tagvalue::to_path(&Document::default(), &path)?;
    assert!(!std::fs::read_to_string(&path)?.contains("Müller"));
    Ok(())
}

#[test]
fn every_field_comes_back_from_serde() -> Result<(), Box<dyn Error>> {
    for version in ["1.0", "2.3"] {
        let path = format!("{}/../../testdata/every-field-{version}.spdx", env!("CARGO_MANIFEST_DIR"));
        let document = spdx_tagvalue::from_path(path)?.document;
        assert_eq!(serde_json::from_str::<Document>(&serde_json::to_string(&document)?)?, document);
    }
    Ok(())
}
