//! SPDX Lite sheets, as people fill them in.
#![allow(clippy::unwrap_used)]

mod common;

use common::{said, xlsx};
use spdx_sheet::model::{ReadErrorKind, RelationshipType, Version};

const CREATION: (&str, &str) = (
    "Sheet1",
    "Document Creation Information\n2.1|SPDX Version|#2.2\n2.4|Document Name|kit\n2.8|Creator|Person: Ann¶Tool: saw\n2.9|Created",
);

const HEADERS: &str =
    "Tag|PackageName|Package¶Version|Concluded License|Package Comment|||License Identifier|Extracted Text
||||Package Comment|ModificationRecord|Checked by
項|パッケージ名|パッケージバージョン\n";

#[test]
fn what_is_missing_is_supplied_and_said() {
    let table =
        format!("{HEADERS}#1|a|1.0.0|BSD|patched|=FALSE()|Ann||Do as you like.\n#2|b||Public Domain\n#3");
    let parsed = spdx_sheet::from_bytes(xlsx(&[CREATION, ("Sheet2", &table)])).unwrap();
    let document = &parsed.document;
    assert_eq!((document.version, document.name.as_deref()), (Version::V2_2, Some("kit")));
    assert_eq!(document.creation_info.creators.len(), 2);
    assert!(document.namespace.as_ref().unwrap().starts_with("https://spdx.org/spdxdocs/kit-"));
    assert_eq!(
        document.packages[0].comment.as_ref().unwrap(),
        "patched\nModificationRecord: false\nChecked by: Ann"
    );
    assert_eq!(document.packages[1].license_concluded, Some("Public Domain".into()));
    assert_eq!(document.extracted_licenses[0].id, "LicenseRef-1");
    assert_eq!(document.related(RelationshipType::Describes).count(), 2);
    let supplied = parsed.diagnostics.iter().filter(|found| found.code.as_str() == "supplied-value");
    let fields: Vec<_> = supplied.map(|found| found.field.unwrap()).collect();
    assert_eq!(
        fields,
        ["dataLicense", "documentNamespace", "created", "filesAnalyzed", "relationships", "licenseComments"]
    );
    for expected in ["doubtful-cell Sheet2!D4", "malformed-license Sheet2!D5", "missing-id Sheet2!I4"] {
        assert!(said(&parsed).contains(&expected.into()), "{expected}");
    }
    assert!(!parsed.diagnostics.has_losses());
}

#[test]
fn the_namespace_follows_the_content() {
    let namespace = |name: &str| {
        let table = format!("{HEADERS}|{name}");
        spdx_sheet::from_bytes(xlsx(&[CREATION, ("Sheet2", &table)])).unwrap().document.namespace
    };
    assert_eq!(namespace("a"), namespace("a"));
    assert_ne!(namespace("a"), namespace("b"));
}

#[test]
fn the_early_form_repeats_its_creator() {
    let table = "SPDXv2.1\nCreator|Created|PackageName\nPerson: Ann|2019-09-20T00:00:00Z|a\nPerson: Ann|2019-09-20T00:00:00Z|b";
    let parsed = spdx_sheet::from_bytes(xlsx(&[("Sheet1", table)])).unwrap();
    assert_eq!((parsed.document.version, parsed.document.creation_info.creators.len()), (Version::V2_1, 1));
    assert!(!parsed.diagnostics.has_losses());
}

#[test]
fn other_tables_are_named() {
    let (empty, twice) = (HEADERS, format!("{HEADERS}|a\n\nPackageName|Version|Supplier\nb\nc"));
    let parsed = spdx_sheet::from_bytes(xlsx(&[
        ("Blank", empty),
        ("Debug", &twice),
        ("Release", &format!("{HEADERS}|d")),
    ]))
    .unwrap();
    assert_eq!(parsed.document.packages.len(), 1);
    let losses: Vec<&str> = parsed
        .diagnostics
        .iter()
        .filter(|found| found.is_loss())
        .map(|found| found.message.as_str())
        .collect();
    let expected = [
        "the sheet `Debug` has another table, with 2 packages; only the first table of `Debug` is read",
        "the sheet `Release` has another table, with 1 package; only the first table of `Debug` is read",
    ];
    assert_eq!(losses, expected);
}

#[test]
fn an_empty_template_is_no_document() {
    let error =
        spdx_sheet::from_bytes(xlsx(&[CREATION, ("Sheet2", &format!("{HEADERS}#1\n#2"))])).unwrap_err();
    assert_eq!((error.kind(), error.diagnostic().code.as_str()), (ReadErrorKind::NotSpdx, "empty-input"));
}

#[test]
fn each_package_names_the_licence_in_its_row() {
    let table = "PackageName|Concluded License|License Name|Extracted Text
a|Tea Terms|Tea Terms|Offer tea.
b||Tea Terms|Offer tea.
c|MIT|MIT|Permission is granted.";
    let packages = spdx_sheet::from_bytes(xlsx(&[("Parts", table)])).unwrap().document.packages;
    assert_eq!(
        (packages[0].license_concluded.as_deref(), &packages[0].license_comments),
        (Some("LicenseRef-1"), &None)
    );
    assert!(packages[1].license_comments.as_ref().unwrap().contains("LicenseRef-1"));
    assert_eq!(packages[2].license_concluded.as_deref(), Some("MIT"));
    assert!(packages[2].license_comments.as_ref().unwrap().contains("LicenseRef-2"));
}
