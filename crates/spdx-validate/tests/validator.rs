//! The validator and its profiles, on documents that are built in code.

use spdx_validate::model::{
    Algorithm, Code, CreationInfo, Diagnostics, Document, File, Package, RelationshipType, Severity, codes,
};
use spdx_validate::{Profile, Validator};

fn kettle() -> Document {
    let creation = CreationInfo::new("Organization: Acme", "2026-01-31T12:00:00Z");
    let mut document = Document::new("kettle", "https://example.org/kettle", creation);
    for name in ["kettle", "lid"] {
        let package =
            Package::new(format!("SPDXRef-{name}"), name).with_version("1.0").with_files_analyzed(false);
        document.add_package(
            package.with_supplier("Organization: Acme").with_purl(format!("pkg:npm/{name}@1.0")),
        );
    }
    document.describe("SPDXRef-kettle");
    document.relate("SPDXRef-kettle", RelationshipType::DependsOn, "SPDXRef-lid");
    document
}

fn codes_after(change: impl FnOnce(&mut Document)) -> Vec<Code> {
    let mut document = kettle();
    change(&mut document);
    Validator::new().validate(&document, Diagnostics::new()).codes()
}

#[test]
fn a_sound_document_has_no_finding_in_either_generation() {
    assert!(codes_after(|_| {}).is_empty());
    let graph = spdx_migrate::upgrade(kettle()).document;
    assert_eq!(Validator::new().validate(&graph, Diagnostics::new()).count(Severity::Error), 0);
}

#[test]
fn values_that_no_reader_has_seen_are_checked_too() {
    assert_eq!(
        codes_after(|document| document.creation_info.created = Some("today".into())),
        [codes::MALFORMED_DATE]
    );
    assert_eq!(codes_after(|document| document.name = None), [codes::MISSING_FIELD]);
}

#[test]
fn a_finding_names_its_element_its_field_and_its_clause() {
    let mut document = kettle();
    document.packages[1].download_location = None;
    let findings = Validator::new().validate(&document, Diagnostics::new());
    let found =
        Vec::from_iter(findings.iter().map(|found| (found.element.as_deref(), found.field, found.clause)));
    assert_eq!(found, [(Some("SPDXRef-lid"), Some("downloadLocation"), Some("7.7"))]);
}

#[test]
fn a_verification_code_is_held_against_the_listed_files() {
    let found = codes_after(|document| {
        document.packages[1].files_analyzed = Some(true);
        document.packages[1].verification_code =
            Some(spdx_validate::model::VerificationCode::new("0".repeat(40)));
        document.add_file(
            "SPDXRef-lid",
            File::new("SPDXRef-a", "./a").with_checksum(Algorithm::Sha1, "a".repeat(40)),
        );
    });
    assert!(found.contains(&codes::CODE_MISMATCH), "{found:?}");
}

#[test]
fn a_profile_lists_who_misses_what_and_the_column_to_fill() {
    let ntia = Validator::new().profile(Profile::Ntia);
    let mut document = kettle();
    assert!(ntia.assess(&document, &Diagnostics::new()).assessments[0].is_met());

    document.packages[1].supplier = Some("NOASSERTION".into());
    let assessed = ntia.assess(&document, &Diagnostics::new());
    let missed = Vec::from_iter(assessed.assessments[0].requirements.iter().filter(|row| !row.is_met));
    assert_eq!((missed.len(), missed[0].column), (1, Some("supplier")));
    assert_eq!(missed[0].missing, ["SPDXRef-lid"]);
}

#[test]
fn threads_change_nothing() {
    let mut document = kettle();
    document.packages.extend((0..3000).map(|number| Package::new(format!("no id {number}"), "x")));
    let findings = |threads| {
        format!(
            "{:?}",
            Vec::from_iter(Validator::new().threads(threads).validate(&document, Diagnostics::new()))
        )
    };
    assert!(findings(1) == findings(3));
}
