//! What happens on the way between versions.
#![allow(clippy::unwrap_used)]

use spdx_migrate::model::{CreationInfo, Diagnostics, Document, Package, RelationshipType, Version};
use spdx_migrate::{downgrade, manifests, migrate, upgrade};

const WITH_NAMES: &str = "18dcbb15b14a7b7c959a7214b93422ffea0b6f65";
const WITHOUT_NAMES: &str = "219c7df94ad22be03e3a1e17bdef9ea002858258";

fn legacy() -> Document {
    spdx_tagvalue::from_str(std::fs::read_to_string("../../testdata/every-field-1.0.spdx").unwrap())
        .unwrap()
        .document
}

fn code(document: &Document) -> &str {
    &document.packages[0].verification_code.as_ref().unwrap().value
}

fn losses(diagnostics: &Diagnostics) -> Vec<&str> {
    diagnostics.iter().filter(|found| found.is_loss()).map(|found| found.message.as_str()).collect()
}

fn graph(nodes: &str) -> spdx_migrate::v3::Graph {
    spdx_migrate::v3::from_str(format!(
        r#"{{"@context": "https://spdx.org/rdf/3.0.1/spdx-context.jsonld", "@graph": [{nodes}]}}"#
    ))
    .unwrap()
    .document
}

#[test]
fn a_code_is_recomputed_both_ways_only_if_it_agrees() {
    let mut document = legacy();
    assert!(!migrate(&mut document, Version::V2_3).unwrap().has_losses());
    assert_eq!(code(&document), WITHOUT_NAMES);
    migrate(&mut document, Version::V1_0).unwrap();
    assert_eq!(code(&document), WITH_NAMES);
    document.files[0].name = Some("renamed".into());
    assert!(migrate(&mut document, Version::V1_1).unwrap().iter().any(|found| found.code == "code-kept"));
    assert_eq!(code(&document), WITH_NAMES);
}

#[test]
fn the_namespace_depends_on_the_content_alone() {
    let namespace =
        |mut document: Document| migrate(&mut document, Version::V2_0).map(|_| document.namespace).unwrap();
    let mut other = legacy();
    other.files[0].name = Some("other".into());
    assert_eq!(namespace(legacy()), namespace(legacy()));
    assert_ne!(namespace(legacy()), namespace(other));
}

#[test]
fn every_relationship_type_comes_back_from_3_0_1() {
    for kind in RelationshipType::all() {
        let mut document =
            Document::new("d", "urn:d", CreationInfo::new("Person: p", "2026-01-01T00:00:00Z"));
        for id in ["SPDXRef-a", "SPDXRef-b"] {
            document.add_package(
                Package::new(id, id).with_download_location("NOASSERTION").with_files_analyzed(false),
            );
        }
        document.describe("SPDXRef-a");
        document.relate("SPDXRef-a", kind.clone(), "SPDXRef-b");
        let back = downgrade(&upgrade(document.clone()).document).document;
        assert_eq!(document.diff(&back).is_empty(), kind != RelationshipType::PatchApplied, "{kind}");
    }
}

#[test]
fn direction_and_scope_follow_the_table() {
    use RelationshipType::{DevDependencyOf, DynamicLink, GeneratedFrom};
    for (kind, expected) in [
        (DevDependencyOf, "urn:d#b dependsOn development"),
        (DynamicLink, "urn:d#a hasDynamicLink "),
        (GeneratedFrom, "urn:d#b generates "),
    ] {
        let mut document = Document::new("d", "urn:d", CreationInfo::default());
        document.relate("a", kind, "b");
        let graph = upgrade(document).document;
        let link = graph.relationships().next().unwrap();
        assert_eq!(
            [link.from(), link.kind(), link.scope()]
                .map(|text| text.map_or("", |text| text.as_str()))
                .join(" "),
            expected
        );
    }
}

#[test]
fn what_2_3_cannot_hold_is_counted_by_kind() {
    let parsed = downgrade(&graph(
        r#"{"type": "ai_AIPackage", "spdxId": "urn:x:my_model", "name": "m", "ai_domain": ["a", "b"]},
        {"type": "security_Vulnerability", "spdxId": "urn:v1"}, {"type": "security_Vulnerability", "spdxId": "urn:v2"},
        {"type": "Relationship", "spdxId": "urn:r", "from": "urn:x:my_model", "relationshipType": "hasAssociatedVulnerability", "to": ["urn:v1", "urn:nowhere"]}"#,
    ));
    assert_eq!(
        (parsed.document.packages[0].id.as_str(), parsed.document.described().count()),
        ("SPDXRef-my-model", 1)
    );
    assert_eq!(
        losses(&parsed.diagnostics),
        [
            "these relationships have an end that SPDX 2.3 has no element for: `hasAssociatedVulnerability` (2)",
            "SPDX 2.3 has no place for these elements: `security_Vulnerability` (2)",
            "SPDX 2.3 has no place for these values of `ai_AIPackage`: `ai_domain` (2)",
        ]
    );
}

#[test]
fn expanded_licences_become_expressions_and_a_cycle_is_reported() {
    let with = |member: &str| {
        downgrade(&graph(&format!(
            r#"{{"type": "software_Package", "spdxId": "urn:p"}},
            {{"type": "Relationship", "spdxId": "urn:r", "from": "urn:p", "relationshipType": "hasDeclaredLicense", "to": ["urn:set"]}},
            {{"type": "expandedlicensing_DisjunctiveLicenseSet", "spdxId": "urn:set", "expandedlicensing_member": ["{member}",
              {{"type": "expandedlicensing_OrLaterOperator", "spdxId": "urn:later", "expandedlicensing_subjectLicense": "https://spdx.org/licenses/MPL-1.1"}}]}},
            {{"type": "expandedlicensing_CustomLicense", "spdxId": "urn:x#tea", "simplelicensing_licenseText": "Offer tea."}}"#
        )))
    };
    assert_eq!(
        with("urn:x#tea").document.packages[0].license_declared.as_deref(),
        Some("LicenseRef-tea OR MPL-1.1+")
    );
    let cyclic = with("urn:set");
    assert!(cyclic.document.packages[0].license_declared.is_none() && cyclic.diagnostics.has_losses());
}

#[test]
fn loose_ends_of_a_graph_still_give_valid_values() {
    let document = downgrade(&graph(
        r#"{"type": "software_Package", "spdxId": "https://a.example/p/", "suppliedBy": "https://a.example/ann/", "software_homePage": "https://a.example/a b"},
        {"type": "Person", "spdxId": "https://a.example/ann/"},
        {"type": "Relationship", "spdxId": "urn:r", "from": "https://a.example/p/", "relationshipType": "hasDeclaredLicense", "to": ["urn:l"]},
        {"type": "simplelicensing_LicenseExpression", "spdxId": "urn:l", "simplelicensing_licenseExpression": "LicenseRef-Tea-Terms", "simplelicensing_customIdToUri": [{"type": "DictionaryEntry", "key": "LicenseRef-Tea-Terms", "value": "urn:nowhere"}]},
        {"type": "expandedlicensing_CustomLicense", "spdxId": "urn:g17", "name": "Tea terms"}"#,
    )).document;
    let package = &document.packages[0];
    assert_eq!(
        (package.id.as_str(), package.supplier.as_deref(), package.homepage.as_deref()),
        ("SPDXRef-p", Some("Person: https://a.example/ann/"), Some("https://a.example/a%20b"))
    );
    assert_eq!(document.extracted_licenses[0].id, "LicenseRef-Tea-terms");
    assert_eq!(package.license_declared.as_deref(), Some("LicenseRef-Tea-terms"));
}

#[test]
fn a_manifest_keeps_the_algorithm_of_its_code() {
    let found = manifests(&graph(
        r#"{"type": "software_Package", "spdxId": "urn:p", "verifiedUsing": [{"type": "PackageVerificationCode", "algorithm": "sha3_224", "hashValue": "0"}]}"#,
    ));
    assert_eq!(found[0].code.as_ref().unwrap().algorithm.as_str(), "sha3_224");
}
