//! The shapes of JSON-LD that real tools write.
#![allow(clippy::unwrap_used)]

use spdx_v3::model::{Parsed, ReadErrorKind};
use spdx_v3::{Graph, from_str, to_string};

const CONTEXT: &str = r#""https://spdx.org/rdf/3.0.1/spdx-context.jsonld""#;

fn read(context: &str, nodes: &str) -> Parsed<Graph> {
    from_str(format!(r#"{{"@graph": [{nodes}], "@context": {context}}}"#)).unwrap()
}

#[test]
fn inline_and_referenced_objects_are_alike() {
    let inline = format!(
        r#"{{"@context": {CONTEXT}, "type": "software_Package", "spdxId": "urn:p", "suppliedBy": {{"type": "Person", "spdxId": "urn:a", "name": "Ann"}},
        "verifiedUsing": [{{"type": "PackageVerificationCode", "algorithm": "sha256", "hashValue": "ab", "packageVerificationCodeExcludedFile": ["x"], "comment": "c"}}]}}"#
    );
    let referenced = read(
        &format!(r#"[{CONTEXT}, {{"u": "urn:"}}]"#),
        r#"{"@type": "spdx:Software/Package", "@id": "u:p", "suppliedBy": {"@id": "u:a"}, "verifiedUsing": "_:v"}, {"type": "Person", "spdxId": "u:a", "name": "Ann"},
        {"@id": "_:v", "type": "PackageVerificationCode", "algorithm": "spdx:Core/HashAlgorithm/sha256", "hashValue": "AB", "packageVerificationCodeExcludedFile": "x", "comment": "c"}"#,
    );
    assert_eq!(from_str(inline).unwrap().document.diff(&referenced.document), []);
    let package = referenced.document.packages().next().unwrap();
    let code = package.verification_codes().next().unwrap();
    assert_eq!(
        [
            package.id(),
            package.supplier().unwrap().name(),
            code.algorithm(),
            code.excluded_files().next(),
            code.comment()
        ]
        .map(|text| text.unwrap().as_str()),
        ["urn:p", "Ann", "sha256", "x", "c"]
    );
    assert!(referenced.document.get("URN:p").is_none());
    assert!(referenced.diagnostics.iter().all(|found| found.code == "schema-shape"));
}

#[test]
fn unknown_classes_and_properties_are_kept() {
    let nodes = r#"{"type": ["urn:x:Gadget", "urn:x:Thing"], "@id": "urn:g", "urn:x:size": [1.50], "urn:x:label": {"@value": "ein", "@language": "de"}, "urn:x:\"on\"": true}"#;
    let written = to_string(&read(CONTEXT, nodes).document).text;
    let squeeze = |text: &str| text.split_whitespace().collect::<String>();
    assert!(squeeze(&written).contains(&squeeze(nodes)), "{written}");
}

#[test]
fn a_file_from_before_3_0_1_is_brought_up_to_date() {
    let nodes = r#"{"type": "Relationship", "spdxId": "r", "relationshipType": "DEPENDS_ON"}, {"type": "SpdxDocument", "spdxId": "d", "imports": [{"type": "ExternalMap"}], "namespaceMap": {"p": "urn:p"}}"#;
    let early = read(r#""https://spdx.org/rdf/3.0.0/spdx-context.jsonld""#, nodes).document;
    assert_eq!(early.relationships().next().unwrap().kind().unwrap(), "dependsOn");
    let document = early.document().unwrap().node();
    assert_eq!(
        (
            document.nodes("import").count(),
            document.nodes("namespaceMap").next().unwrap().text("prefix").unwrap().as_str()
        ),
        (1, "p")
    );
    assert_eq!(read(CONTEXT, nodes).document.relationships().next().unwrap().kind().unwrap(), "DEPENDS_ON");
}

#[test]
fn an_unknown_context_is_reported_and_kept() {
    let parsed = read(
        &format!(r#"[{CONTEXT}, "https://example.org/more.jsonld"]"#),
        r#"{"type": "Tool", "spdxId": "urn:t"}"#,
    );
    assert_eq!(
        parsed.diagnostics.iter().map(|found| found.code.as_str()).collect::<Vec<_>>(),
        ["unknown-context"]
    );
    assert!(to_string(&parsed.document).text.contains("more.jsonld"));
    assert_eq!(
        from_str(r#"{"@context": "https://schema.example", "@type": "Recipe"}"#).unwrap_err().kind(),
        ReadErrorKind::NotSpdx
    );
    assert_eq!(from_str(r#"{"a":"#.repeat(100_000)).unwrap_err().kind(), ReadErrorKind::Limit);
}

#[test]
fn a_change_in_any_profile_is_a_difference_and_a_cycle_is_safe() {
    let graph = |score: &str| {
        read(CONTEXT, &format!(r#"{{"type": "security_Vulnerability", "spdxId": "urn:v", "name": "CVE", "summary": "{score}", "extension": "_:a"}}, {{"@id": "_:a", "urn:x:next": {{"@id": "_:a"}}}}"#)).document
    };
    let found = graph("low").diff(&graph("high"));
    assert_eq!(
        found
            .iter()
            .map(|found| (found.name.as_str(), found.field.as_deref(), found.new.as_deref()))
            .collect::<Vec<_>>(),
        [("CVE", Some("summary"), Some("high"))]
    );
}

#[test]
fn an_element_with_no_id_and_no_name_is_compared_like_any_other() {
    let [old, new] = ["a", "b"].map(|comment| {
        spdx_v3::from_str(format!(r#"{{"@graph": [{{"type": "Tool", "comment": "{comment}"}}]}}"#))
            .unwrap()
            .document
    });
    assert_eq!(old.diff(&old), []);
    assert_eq!(Vec::from_iter(old.diff(&new).into_iter().map(|found| found.field)), [Some("comment".into())]);
}

#[test]
fn a_built_relationship_can_have_a_scope() {
    use spdx_v3::word::{lifecycle_scope_type, relationship_type};

    let mut builder =
        spdx_v3::GraphBuilder::new("https://example.org/sbom", "Person: Ann", "2026-03-01T09:30:00Z");
    let [app, tool] = ["app", "tool"].map(|name| builder.add(spdx_v3::class::SOFTWARE_PACKAGE, name, |_| {}));
    let link =
        builder.relate_in_scope(&app, relationship_type::DEPENDS_ON, [tool], lifecycle_scope_type::BUILD);
    let graph = builder.finish("app", [app]);
    let node = graph.get(&link).unwrap();
    assert!(node.is_a(spdx_v3::class::LIFECYCLE_SCOPED_RELATIONSHIP));
    assert_eq!(node.text(spdx_v3::property::SCOPE).unwrap(), "build");
}
