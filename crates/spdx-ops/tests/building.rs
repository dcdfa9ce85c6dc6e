//! The shortest ways to build and to change a document give valid ones.
#![allow(clippy::unwrap_used)]

use std::time::SystemTime;

use spdx_ops::io::v3::{GraphBuilder, class, property};
use spdx_ops::io::{Format, Writer};
use spdx_ops::model::{Algorithm, CreationInfo, Document, File, Package};
use spdx_ops::{Sbom, ValidateOptions};

fn findings(sbom: &Sbom, format: Format) -> Vec<String> {
    let text = Writer::new(format).write_string(sbom.clone()).unwrap().text;
    let input = spdx_ops::io::from_bytes(text).unwrap();
    let validation = spdx_ops::validate("built", &input, &ValidateOptions::default());
    validation.findings.iter().map(ToString::to_string).collect()
}

fn built() -> Sbom {
    let created = CreationInfo::new("Tool: my-scanner-1.0", SystemTime::now());
    let mut document = Document::new("hello", "https://example.org/spdx/hello-1", created);
    let hello = document.add_package(Package::new("SPDXRef-hello", "hello").with_version("1.0"));
    document.describe(&hello);
    let empty = "da39a3ee5e6b4b0d3255bfef95601890afd80709";
    document.add_file(&hello, File::new("SPDXRef-a", "./a.c").with_checksum(Algorithm::Sha1, empty));
    document.into()
}

#[test]
fn a_built_document_is_valid() {
    for format in [Format::TagValue, Format::RdfXml, Format::Json, Format::JsonLd] {
        let mut found = findings(&built(), format);
        // That one is a warning, and the model links no hashing to compute the code.
        found.retain(|finding| !finding.contains("warning[expected-field]"));
        assert_eq!(found, [""; 0], "{format}");
    }
}

#[test]
fn a_built_graph_is_valid_and_has_each_agent_once() {
    let mut builder = GraphBuilder::new("https://example.org/sbom", "Organization: Acme", SystemTime::now());
    let mut roots = Vec::new();
    for supplier in [
        "Organization: Acme",
        "Person: Ann (ann@example.org)",
        "Person: Ann (ann@example.org)",
        "Person: Ann",
    ] {
        roots.push(builder.add(class::SOFTWARE_PACKAGE, "hello", |package| {
            package.set(property::SUPPLIED_BY, supplier);
        }));
    }
    let graph = builder.finish("hello", roots);
    assert_eq!(graph.nodes_of(class::AGENT).count(), 3);
    assert_eq!(findings(&graph.into(), Format::JsonLd), [""; 0]);
}

#[test]
fn a_graph_whose_creation_information_is_in_place_stays_valid() {
    let creation = r#"{"type": "CreationInfo", "specVersion": "3.0.1", "created": "2026-01-01T00:00:00Z", "createdBy": ["urn:ann"]}"#;
    let text = format!(
        r#"{{"@context": "https://spdx.org/rdf/3.0.1/spdx-context.jsonld", "@graph": [
            {{"type": "Person", "spdxId": "urn:ann", "name": "Ann", "creationInfo": {creation}}},
            {{"type": "software_Package", "spdxId": "urn:app", "name": "app", "creationInfo": {creation}}},
            {{"type": "SpdxDocument", "spdxId": "urn:doc", "element": ["urn:app"], "rootElement": ["urn:app"], "creationInfo": {creation}}}
        ]}}"#
    );
    let mut sbom = spdx_ops::io::from_bytes(text).unwrap().document;
    let iri = sbom.graph_ids()[&sbom.as_document().packages[0].id].clone();
    let graph = sbom.as_graph_mut().unwrap();
    graph.get_mut(&iri).unwrap().set(property::SUPPLIED_BY, "Organization: Acme");
    assert_eq!(graph.get("urn:doc").unwrap().nodes(property::ELEMENT).count(), 2);
    assert_eq!(findings(&sbom, Format::JsonLd), [""; 0]);
}

#[test]
fn a_change_lasts_in_every_kind() {
    for format in [Format::Json, Format::JsonLd, Format::CycloneDx] {
        let text = Writer::new(format).write_string(built()).unwrap().text;
        let mut sbom = spdx_ops::io::from_bytes(text).unwrap().document;
        let package = sbom.view().packages()[0];
        sbom.set(package, spdx_ops::io::sbom::Key::Version, ["7.7"]).unwrap();
        assert!(Writer::new(format).write_string(sbom).unwrap().text.contains("\"7.7\""), "{format}");
    }
}
