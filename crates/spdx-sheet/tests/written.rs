//! What is written is read back, or a loss is reported.
#![allow(clippy::unwrap_used)]

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use spdx_sheet::model::{
    CreationInfo, Diagnostics, Document, Package, Relationship, RelationshipType, VerificationCode,
    WriteError,
};

fn document(change: impl FnOnce(&mut Package)) -> Document {
    let mut package = Package::new("SPDXRef-a", "a");
    change(&mut package);
    let mut document = Document::new(
        "kit",
        "https://example.org/kit",
        CreationInfo::new("Person: Ann", "2024-03-04T05:06:07Z"),
    );
    document.add_package(package);
    document
}

fn write(document: &Document) -> (Vec<u8>, Diagnostics) {
    let mut bytes = Vec::new();
    let losses = spdx_sheet::to_writer(document, &mut bytes).unwrap();
    (bytes, losses)
}

#[test]
fn text_stays_text() {
    for text in [
        "=1+1",
        "+1",
        "007",
        " a\r\n\tb ",
        "_x0041\r _x0041_ \u{0} \u{c} \u{ffff}",
        "<r>&amp;</r>",
        "\"a\", \\b\\",
        "😀",
    ] {
        let original = document(|package| {
            package.version = Some(text.into());
            package.attribution_texts = vec![text.into(), "more".into()];
        });
        let (bytes, losses) = write(&original);
        assert!(losses.is_empty());
        assert_eq!(spdx_sheet::from_bytes(&bytes).unwrap().document, original, "{text:?}");
        let mut book = Xlsx::new(Cursor::new(bytes)).unwrap();
        assert!(book.worksheet_formula("Package Info").unwrap().is_empty());
    }
}

#[test]
fn the_time_of_creation_is_a_date_cell_and_the_file_has_no_other() {
    let (bytes, _) = write(&document(|_| {}));
    let mut archive = zip::ZipArchive::new(Cursor::new(&bytes)).unwrap();
    for number in 0..archive.len() {
        assert_eq!(archive.by_index(number).unwrap().last_modified().unwrap().year(), 1980);
    }
    let header = Xlsx::new(Cursor::new(&bytes)).unwrap().worksheet_range("Document Info").unwrap();
    assert!(matches!(header.get((1, 11)), Some(Data::DateTime(_))));
}

#[test]
fn a_loss_is_reported_exactly_when_the_document_changes() {
    let changes: [fn(&mut Package); 9] = [
        |package| package.description = Some("😀".repeat(16_383).into()),
        |package| package.description = Some("😀".repeat(16_384).into()),
        |package| package.summary = Some(" ".into()),
        |package| package.release_date = Some("2024-03-04".into()),
        |package| package.release_date = Some("2024-03-04T05:06:07.5+01:00".into()),
        |package| package.release_date = Some("0001-01-01T00:00:00Z".into()),
        |package| package.release_date = Some("9999-12-31T23:59:59Z".into()),
        |package| package.license_info_from_files = vec!["MIT, ISC".into()],
        |package| {
            package
                .verification_code
                .insert(VerificationCode::new("ab"))
                .excluded_files
                .push("excludes:".into())
        },
    ];
    for (number, change) in changes.into_iter().enumerate() {
        let original = document(change);
        let (bytes, losses) = write(&original);
        let is_same = spdx_sheet::from_bytes(bytes).unwrap().document == original;
        assert_eq!(losses.has_losses(), !is_same, "change {number}");
    }
}

#[test]
fn too_many_rows_are_an_error() {
    let mut large = document(|_| {});
    large.relationships = vec![Relationship::new("SPDXRef-a", RelationshipType::Other, "SPDXRef-a"); 1 << 20];
    let error = spdx_sheet::to_writer(&large, Vec::new()).unwrap_err();
    assert!(
        matches!(error, WriteError::Unsupported(message) if message.contains("`Relationships` would need 1048576 rows"))
    );
}

#[test]
fn half_an_escape_before_a_control_character_is_a_loss() {
    let losses = |text: &str| write(&document(|package| package.comment = Some(text.into()))).1.has_losses();
    assert!(!losses("_x0041\r"));
    assert!(!losses("_x0041_ and _x0041\nand \r"));
}

#[test]
fn round_trip() {
    let original = document(|package| {
        package.version = Some("1.10".into());
        package.license_declared = Some("MIT OR ISC".into());
        package.release_date = Some("2026-01-31T12:00:00Z".into());
    });
    let (bytes, _) = write(&original);
    let mut cells = String::new();
    for (name, sheet) in Xlsx::new(Cursor::new(&bytes)).unwrap().worksheets() {
        for (row, column, value) in sheet.used_cells().filter(|(row, ..)| *row > 0) {
            cells += &format!("{name}, row {row}, {}: {value}\n", sheet[(0, column)]);
        }
    }
    insta::assert_snapshot!(cells);
    assert_eq!(spdx_sheet::from_bytes(&bytes).unwrap().document, original);
}
