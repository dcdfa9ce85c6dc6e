//! Repairs, passwords, identities and links, through the crate's own functions.
#![allow(clippy::unwrap_used)]

use spdx_edit::model::{Change, Diagnostics, Severity, TimeSource, codes};
use spdx_edit::{Occasion, Part, Renewal, Sbom};
use spdx_io::Input;
use spdx_validate::Validator;

const HEADER: &str =
    "SPDXVersion: SPDX-2.3\nDataLicense: CC0-1.0\nSPDXID: SPDXRef-DOCUMENT\nDocumentName: kettle
DocumentNamespace: https://example.org/kettle\nCreator: Person: Ann\nCreated: 2026-01-31T12:00:00Z\n";
const LID: &str = "PackageName: lid\nSPDXID: SPDXRef-lid\nFilesAnalyzed: false\n";
const SOUND: &str = "PackageDownloadLocation: NONE\nRelationship: SPDXRef-DOCUMENT DESCRIBES SPDXRef-lid\n";

fn read(parts: &[&str]) -> Input {
    spdx_io::from_bytes(parts.concat()).unwrap()
}

fn errors(sbom: &Sbom) -> usize {
    Validator::new().validate(sbom, Diagnostics::new()).count(Severity::Error)
}

fn in_every_form(sbom: &Sbom) -> [Sbom; 3] {
    [spdx_io::Format::Json, spdx_io::Format::JsonLd, spdx_io::Format::CycloneDx].map(|format| {
        read(&[&spdx_io::Writer::new(format).write_string(sbom.clone()).unwrap().text]).document
    })
}

#[test]
fn a_sound_document_needs_no_repair_in_any_form() {
    for mut sbom in in_every_form(&read(&[HEADER, LID, SOUND]).document) {
        assert!(spdx_edit::repair(&mut sbom).is_empty(), "{:?}", sbom.form());
    }
}

#[test]
fn a_repair_lists_each_change_and_a_second_finds_nothing() {
    let mut sbom = read(&[HEADER, &LID.replace("SPDXRef-lid", "my_lid")]).document;
    assert!(errors(&sbom) > 0);
    let changes = spdx_edit::repair(&mut sbom);
    let renames = |change: &Change| {
        change.old.as_deref() == Some("my_lid") && change.new.as_deref() == Some("SPDXRef-my-lid")
    };
    assert!(changes.iter().any(renames), "{changes:?}");
    assert_eq!((errors(&sbom), spdx_edit::repair(&mut sbom).len()), (0, 0));
}

#[test]
fn a_repair_guesses_no_checksum() {
    let mut sbom = read(&[HEADER, LID, SOUND, "FileName: ./a\nSPDXID: SPDXRef-a\n"]).document;
    spdx_edit::repair(&mut sbom);
    assert!(sbom.as_document().files[0].checksums.is_empty() && errors(&sbom) > 0);
}

#[test]
fn what_reading_skipped_is_kept_in_a_comment() {
    let mut input = read(&[HEADER, LID, "Colour: red\n", SOUND]);
    spdx_edit::keep_skipped(&mut input.document, &input.diagnostics);
    assert!(input.document.as_document().comment.as_ref().unwrap().contains("Colour: red"));
}

#[test]
fn only_a_deprecated_id_with_one_successor_is_updated() {
    let declared = "PackageLicenseDeclared: GPL-2.0+ AND GPL-2.0-with-font-exception\n";
    let mut sbom = read(&[HEADER, LID, declared, SOUND]).document;
    spdx_edit::update_licenses(&mut sbom);
    let license = sbom.as_document().packages[0].license_declared.clone().unwrap();
    assert_eq!(license, "GPL-2.0-or-later AND GPL-2.0-with-font-exception");
}

#[test]
fn a_password_is_removed_from_every_form() {
    let input = read(&[HEADER, LID, "PackageHomePage: https://ann:sesame@example.org/\n", SOUND]);
    for mut sbom in in_every_form(&input.document) {
        assert!(spdx_edit::has_passwords(&sbom));
        assert!(
            spdx_edit::remove_passwords(&mut sbom)
                .iter()
                .any(|change| change.code == codes::PASSWORD_REMOVED)
        );
        assert!(!spdx_edit::has_passwords(&sbom));
    }
}

#[test]
fn a_renewed_document_has_another_namespace_and_records_the_old_one() {
    let mut input = read(&[HEADER, LID, SOUND]);
    let renewal = Renewal {
        occasion: Occasion::Edit,
        source: &input.source,
        changes: &[],
        namespace: None,
        time_source: &TimeSource::Input,
    };
    spdx_edit::renew(&mut input.document, &renewal, &mut Diagnostics::new()).unwrap();
    assert_ne!(input.document.as_document().namespace.as_deref(), Some("https://example.org/kettle"));
    assert_eq!(input.document.view().earlier_namespaces(), ["https://example.org/kettle"]);
}

#[test]
fn a_link_to_an_element_that_the_other_document_lacks_is_found() {
    let reference =
        format!("ExternalDocumentRef: DocumentRef-k https://example.org/kettle SHA1: {}\n", "0".repeat(40));
    let link = "Relationship: SPDXRef-lid DEPENDS_ON DocumentRef-k:SPDXRef-spout\n";
    let user = read(&[&HEADER.replace("kettle", "stove"), &reference, LID, SOUND, link]);
    let parts =
        [user, read(&[HEADER, LID, SOUND])].map(|input| Part::new("part", input.document, input.source));
    let found = spdx_edit::check_links(&parts);
    assert!(found[0].iter().any(|finding| finding.message.contains("SPDXRef-spout")), "{found:?}");
    assert!(found[1].is_empty());
}
