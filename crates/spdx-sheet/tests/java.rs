//! The workbook of the Java tools, as programs write it and as people change it.
#![allow(clippy::unwrap_used)]

mod common;

use common::{said, xlsx};
use spdx_sheet::model::{Algorithm, Parsed, RelationshipType, Version};

const HEADER: (&str, &str) = (
    "Document Info",
    "Spreadsheet Version|SPDX Version|Data License|SPDX Identifier|License List Version|Document Name|Document Namespace|\
     Document Contents|External Document References|Document Comment|Creator|Created
2.3.0|SPDX-2.2|CC0-1.0|SPDXRef-DOCUMENT||kit|https://example.org/kit|SPDXRef-a|||Person: Ann|@2024-03-04T05:06:07
||||||||||Tool: saw",
);

fn with_packages(drawing: &str) -> Parsed {
    spdx_sheet::from_bytes(xlsx(&[HEADER, ("Package Info", drawing)])).unwrap()
}

#[test]
fn the_sheets_are_linked_by_ids() {
    let parsed = spdx_sheet::from_bytes(xlsx(&[
        (
            "External Refs",
            "Package ID|Category|Type|Locator\nSPDXRef-a|PACKAGE_MANAGER|purl|pkg:npm/a\nSPDXRef-z|OTHER|x|y",
        ),
        HEADER,
        ("Package Info", "Package Name|SPDX Identifier\na|SPDXRef-a"),
        (
            "Per File Info",
            "File Name|SPDX Identifier|Package Identifier\n./f|SPDXRef-f|SPDXRef-a\n./g|SPDXRef-g|SPDXRef-a",
        ),
        (
            "Relationships",
            "SPDX Identifier A|Relationship|SPDX Identifier B\nSPDXRef-f|CONTAINED_BY|SPDXRef-a",
        ),
    ]))
    .unwrap();
    let document = &parsed.document;
    assert_eq!((document.version, document.creation_info.creators.len()), (Version::V2_2, 2));
    assert_eq!(document.creation_info.created, Some("2024-03-04T05:06:07Z".into()));
    assert_eq!(document.packages[0].purl().unwrap(), "pkg:npm/a");
    assert_eq!(document.related(RelationshipType::Contains).count(), 2);
    assert_eq!(document.related(RelationshipType::Describes).count(), 1);
    assert_eq!(said(&parsed), ["misplaced-field External Refs!A3"]);
}

#[test]
fn an_early_layout_has_no_ids_and_bare_checksums() {
    let sha1 = "a".repeat(40);
    let files = format!(
        "File Name|File Checksum|Artifact of Project|Artifact of Homepage|Contribuors\n\
         f|{sha1}|\"x\",\"y\"|\"\",\"https://y.example\"|\"A, Inc.\", B"
    );
    let parsed = spdx_sheet::from_bytes(xlsx(&[
        ("Origins", "Spreadsheet Version|SPDX Version\n1.2.0|SPDX-1.2"),
        ("Package Info", "Package Name|Verification Code Excluded Files\na|excludes: x, y"),
        ("Per File Info", &files),
    ]))
    .unwrap();
    let file = &parsed.document.files[0];
    assert_eq!(file.checksum(&Algorithm::Sha1).unwrap(), sha1.as_str());
    assert_eq!(file.contributors, ["A, Inc.", "B"]);
    assert_eq!(
        (&file.artifact_of[0].homepage, &file.artifact_of[1].homepage),
        (&None, &Some("https://y.example".into()))
    );
    assert_eq!(parsed.document.packages[0].verification_code.as_ref().unwrap().excluded_files, ["x", "y"]);
    assert_eq!(parsed.document.related(RelationshipType::Contains).count(), 1);
    assert!(parsed.diagnostics.is_empty());
}

#[test]
fn a_header_may_be_moved_padded_and_in_any_case() {
    let parsed = with_packages(
        "Our parts\n\n| package version |PACKAGE NAME|spdx identifier\n|1.2.3|a|SPDXRef-a\n\n|4.5.6|b|SPDXRef-b",
    );
    assert_eq!(parsed.document.packages[1].version.as_ref().unwrap(), "4.5.6");
    assert_eq!(said(&parsed), ["ignored-notation Package Info!A1"]);
}

#[test]
fn a_position_counts_only_between_neighbours_that_are_in_place() {
    let renamed =
        with_packages("Package Name|SPDX Identifier|Ausgabe|Package FileName\na|SPDXRef-a|v1|a.zip");
    assert_eq!(renamed.document.packages[0].version.as_ref().unwrap(), "v1");
    assert_eq!(said(&renamed), ["doubtful-cell Package Info!C1"]);
    let inserted =
        with_packages("Package Name|SPDX Identifier|Owner|Team|Package FileName\na|SPDXRef-a|Ann|red|a.zip");
    assert_eq!(inserted.document.packages[0].version, None);
    assert_eq!(said(&inserted), ["unknown-property Package Info!C2", "unknown-property Package Info!D2"]);
    let custom = with_packages("Package Name|SPDX Identifier|User Defined Columns...\na|SPDXRef-a|approved");
    assert_eq!(said(&custom), ["unknown-property Package Info!C2"]);
}

#[test]
fn what_is_not_read_is_a_loss() {
    let packages = "Package Name|SPDX Identifier|Summary\na|SPDXRef-a|=NA()\n||orphan\nrow 1048576\nx";
    let sheets = [HEADER, ("Parts", packages), ("Parts (2)", packages), ("Notes", "ask Ann")];
    let parsed = spdx_sheet::from_bytes(xlsx(&sheets)).unwrap();
    assert_eq!(parsed.document.packages.len(), 1);
    let expected = [
        "unusable-value Parts!C2",
        "stray-text Parts!C3",
        "stray-text Parts!A1048576",
        "unknown-property Parts (2)!A1",
        "unknown-property Notes!A1",
    ];
    assert_eq!(said(&parsed), expected);
    assert!(parsed.diagnostics.iter().all(|found| found.is_loss()));
}

#[test]
fn what_people_type_is_read_and_doubted() {
    let parsed = with_packages(
        "Package Name|SPDX Identifier|Package Version|Files Analyzed|Release Date
a|SPDXRef-a|#3.10|=FALSE()|03/04/2024
b|SPDXRef-b|@2024-01-02|No|25.12.2024
c|SPDXRef-c|3.10|#1|#45292",
    );
    let packages = &parsed.document.packages;
    let analyzed: Vec<_> = packages.iter().map(|package| package.files_analyzed.unwrap()).collect();
    assert_eq!(analyzed, [false, false, true]);
    let dates: Vec<_> =
        packages.iter().map(|package| package.release_date.as_ref().unwrap().as_str()).collect();
    assert_eq!(dates, ["03/04/2024", "2024-12-25T00:00:00Z", "2024-01-01T00:00:00Z"]);
    let expected = [
        "doubtful-cell Package Info!C2",
        "doubtful-cell Package Info!E2",
        "malformed-date Package Info!E2",
        "doubtful-cell Package Info!C3",
        "nonstandard-spelling Package Info!E3",
        "nonstandard-spelling Package Info!E4",
    ];
    assert_eq!(said(&parsed), expected);
}
