//! SPDX → CycloneDX → SPDX, and the limits of the readers.

use spdx_cyclonedx::model::{
    Algorithm, Annotation, CreationInfo, DifferenceKind, Document, ExternalRef, ExtractedLicense, File,
    Package, ReadErrorKind, ReferenceCategory, RelationshipType,
};
use spdx_cyclonedx::{SpecVersion, Writer};

fn sample() -> Document {
    let info = CreationInfo::new("Organization: Kettles (tea@example.org)", "2026-01-01T00:00:00Z");
    let mut document = Document::new("kettle", "https://example.org/kettle", info);
    let mut package = Package::new("SPDXRef-kettle", "org.example:kettle")
        .with_version("1.10")
        .with_supplier("Person: Ann (no address)")
        .with_download_location("NONE")
        .with_files_analyzed(false)
        .with_license_concluded("LicenseRef-tea")
        .with_license_declared("MIT OR ISC")
        .with_purl("pkg:maven/org.example/kettle@1.10")
        .with_purl("pkg:generic/kettle");
    package.primary_purpose = Some("FIRMWARE".into());
    package.source_info = Some("Built from tag 1.10.".into());
    let id = document.add_package(package);
    document.describe(id);
    document.extracted_licenses.push(ExtractedLicense::new("LicenseRef-tea", "Pour and share."));
    document
}

#[test]
fn properties_carry_what_has_no_field() {
    for version in SpecVersion::all() {
        let written = Writer::new().version(version).write_string(&sample());
        let back = spdx_cyclonedx::from_str(written.text).unwrap();
        assert!(!written.diagnostics.has_losses() && !back.diagnostics.has_losses(), "{version}");
        assert_eq!(sample().diff(&back.document), [], "{version}");
    }
}

#[test]
fn a_repeated_id_gets_a_ref_of_its_own() {
    let mut document = sample();
    document.packages.push(Package::new("SPDXRef-kettle", "lid"));
    let written = spdx_cyclonedx::to_string(&document);
    assert_eq!(written.text.matches(r#""bom-ref": "SPDXRef-kettle""#).count(), 1);
    let back = spdx_cyclonedx::from_str(written.text).unwrap().document;
    assert!(
        sample().diff(&back).iter().any(|found| found.change == DifferenceKind::Added && found.name == "lid")
    );
}

#[test]
fn nesting_has_a_limit() {
    let json = format!(r#"{{"bomFormat": "CycloneDX", {}"#, r#""components": [{"#.repeat(100_000));
    assert_eq!(spdx_cyclonedx::from_str(json).unwrap_err().kind(), ReadErrorKind::Limit);
    if cfg!(feature = "xml") {
        let xml = format!("<bom>{}", "<components><component>".repeat(100_000));
        assert_eq!(spdx_cyclonedx::from_str(xml).unwrap_err().kind(), ReadErrorKind::Limit);
    }
}

#[test]
fn what_a_package_contains_comes_back_as_that() {
    let mut document = small(&["SPDXRef-a", "SPDXRef-b", "SPDXRef-c"]);
    document.files.push(File::new("SPDXRef-f", "./f").with_checksum(Algorithm::Sha1, "a".repeat(40)));
    for (from, to) in [("a", "b"), ("a", "c"), ("a", "f"), ("b", "f")] {
        document.relate(format!("SPDXRef-{from}"), RelationshipType::Contains, format!("SPDXRef-{to}"));
    }
    document.relate("SPDXRef-a", RelationshipType::DependsOn, "SPDXRef-c");
    document.relate("SPDXRef-b", RelationshipType::DependsOn, "NONE");

    let written = spdx_cyclonedx::to_string(&document);
    let back = spdx_cyclonedx::from_str(written.text).unwrap();
    assert!(!written.diagnostics.has_losses() && !back.diagnostics.has_losses());
    let differences = document.diff(&back.document);
    assert!(differences.iter().all(|difference| difference.kind != "relationship"), "{differences:?}");
}

#[test]
fn the_schema_guards_what_is_written() {
    let mut document = small(&["SPDXRef-a"]);
    document.creation_info.creators.push(format!("Tool: scan-{}", "1".repeat(2000)).into());
    document.packages[0].external_refs.push(ExternalRef::new(ReferenceCategory::Security, "own", "x"));
    for time in ["2026-01-01T10:00:00Z", "2026-01-01T10:00:00Z", "2026-01-01T10:00:60Z"] {
        document.annotations.push(Annotation::new("SPDXRef-a", "Person: Ann", time, "Seen."));
    }

    let written = spdx_cyclonedx::to_string(&document);
    let report: String = written.diagnostics.iter().map(ToString::to_string).collect();
    assert!(
        report.contains("`metadata.tools.components.version` (1)")
            && report.contains("`referenceCategory` (1)"),
        "{report}"
    );
    assert_eq!(written.text.matches("Seen.").count(), 3);
    assert!(spdx_cyclonedx::Reader::new().read_bom(written.text).unwrap().document.findings().is_empty());
}

fn small(ids: &[&str]) -> Document {
    let mut document =
        Document::new("d", "https://example.org/d", CreationInfo::new("Person: Ann", "2026-01-01T00:00:00Z"));
    document.packages.extend(ids.iter().map(|id| Package::new(*id, *id)));
    document.relate("SPDXRef-DOCUMENT", RelationshipType::Describes, ids[0]);
    document
}

#[test]
fn a_long_name_is_not_copied_into_every_finding() {
    let long = "x".repeat(100_000);
    let read = |count: u8| {
        let text =
            format!(r#"{{"specVersion": "1.6", "{long}": [{count}], "components": [{{"name": "{long}"}}]}}"#);
        spdx_cyclonedx::Reader::new().read_bom(text).unwrap().document
    };
    let faults = read(1).findings();
    assert_eq!(
        faults.iter().filter_map(|fault| fault.element.as_ref()).map(|name| name.len()).max(),
        Some(256)
    );
    assert_eq!(read(1).diff(&read(2))[0].field.as_ref().map(String::len), Some(256));
}

#[test]
fn the_errors_are_the_findings_without_the_warnings() {
    let text = r#"{"bomFormat": "CycloneDX", "specVersion": "1.6",
        "components": [{"type": "library", "name": 1, "purl": "zlib"}]}"#;
    let bom = spdx_cyclonedx::Reader::new().read_bom(text).unwrap().document;
    let codes = |found: spdx_model::Diagnostics| Vec::from_iter(found.iter().map(|one| one.code.as_str()));
    assert_eq!(codes(bom.findings()), ["wrong-type", "malformed-locator"]);
    assert_eq!(codes(bom.errors()), ["wrong-type"]);
}

#[test]
fn a_licence_without_a_text_is_not_lost_if_an_expression_names_it() {
    let write = |expression: &str, text: &str| {
        let mut document = small(&["SPDXRef-kettle"]);
        document.packages[0].license_concluded = Some(expression.into());
        document.extracted_licenses.push(ExtractedLicense::new("LicenseRef-tea", text));
        Writer::new().version(SpecVersion::V1_6).write_string(&document)
    };
    let written = write("MIT OR LicenseRef-tea", "NOASSERTION");
    assert!(!written.diagnostics.has_losses());
    let back = spdx_cyclonedx::from_str(&written.text).unwrap().document;
    assert_eq!(back.extracted_licenses, [ExtractedLicense::new("LicenseRef-tea", "NOASSERTION")]);

    assert!(write("MIT OR LicenseRef-tea", "Pour and share.").diagnostics.has_losses());
    assert!(write("MIT", "NOASSERTION").diagnostics.has_losses());
}

#[test]
fn a_url_that_is_no_download_location_stays_a_reference_with_a_note() {
    let read = |url: &str| {
        let reference = format!(r#"{{"type": "distribution", "url": "{url}"}}"#);
        let component = format!(r#"{{"type": "library", "name": "a", "externalReferences": [{reference}]}}"#);
        let text =
            format!(r#"{{"bomFormat": "CycloneDX", "specVersion": "1.6", "components": [{component}]}}"#);
        let parsed = spdx_cyclonedx::from_str(&text).unwrap();
        let has_note = parsed.diagnostics.iter().any(|found| found.message.contains("stay references"));
        (parsed.document.packages[0].external_refs.len(), has_note)
    };
    assert_eq!(read("registry+https://example.org/index"), (1, true));
    assert_eq!(read("https://example.org/a.tgz"), (0, false));
}
