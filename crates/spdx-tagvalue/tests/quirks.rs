//! What real producers write, and text that must stay text.
#![allow(clippy::unwrap_used)]

use spdx_tagvalue::model::{Document, Parsed, ReadErrorKind, RelationshipType, Version};
use spdx_tagvalue::{from_str, to_string};

fn read(body: &str) -> Parsed {
    from_str(format!("SPDXVersion: SPDX-2.3\nSPDXID: SPDXRef-DOCUMENT\n{body}")).unwrap()
}

fn codes(parsed: &Parsed) -> Vec<String> {
    parsed
        .diagnostics
        .iter()
        .map(|found| format!("{}@{}", found.code, found.position.as_ref().unwrap().line()))
        .collect()
}

fn links(document: &Document) -> Vec<String> {
    document.relationships.iter().map(|link| format!("{} {} {}", link.from, link.kind, link.to)).collect()
}

#[test]
fn slips_of_syntax_are_repaired_and_located() {
    let parsed = read(
        "PackageName:a\nSPDXID: SPDXRef-a\nFilesAnalyzed: False\nRelationship SPDXRef-DOCUMENT describes SPDXRef-a \n\
         PackageCopyrightText:<text>NOASSERTION</text>\n  package version : 2\nPackageHomePage:\n",
    );
    let package = &parsed.document.packages[0];
    assert_eq!(
        (package.files_analyzed, package.version.as_deref(), &package.homepage),
        (Some(false), Some("2"), &None)
    );
    assert!(package.copyright_text.as_ref().unwrap().keyword().is_some());
    assert_eq!(links(&parsed.document), ["SPDXRef-DOCUMENT DESCRIBES SPDXRef-a"]);
    assert_eq!(
        codes(&parsed),
        [
            "historical-spelling@5",
            "repaired-syntax@6",
            "nonstandard-spelling@6",
            "nonstandard-spelling@8",
            "empty-value@9"
        ]
    );
    assert!(!parsed.diagnostics.has_losses());
}

#[test]
fn only_a_package_above_owns_a_file() {
    let parsed = read(
        "FileName: loose\nSPDXID: SPDXRef-l\nPackageName: a\nSPDXID: SPDXRef-a\nLicenseID: LicenseRef-x\n\
         FileName: owned\nSPDXID: SPDXRef-o\n",
    );
    assert_eq!(links(&parsed.document), ["SPDXRef-a CONTAINS SPDXRef-o"]);
    let mut reordered = parsed.document.clone();
    reordered.files.reverse();
    assert_eq!(
        links(&from_str(to_string(&reordered).text).unwrap().document),
        ["SPDXRef-a CONTAINS SPDXRef-o"]
    );
}

#[test]
fn an_annotation_closes_no_package_and_may_name_its_target_by_spdxid() {
    let parsed = read(
        "PackageName: a\nSPDXID: SPDXRef-a\nAnnotator: Tool: t\nSPDXID: SPDXRef-a\nPackageVersion: 1\nCreator: Tool: t\n",
    );
    assert_eq!(parsed.document.annotations[0].target, "SPDXRef-a");
    assert_eq!(parsed.document.packages[0].version.as_deref(), Some("1"));
    assert_eq!(parsed.document.creation_info.creators.len(), 1);
    assert!(parsed.diagnostics.is_empty());
}

#[test]
fn an_id_may_come_before_the_name() {
    let parsed = read(
        "\nSPDXID: SPDXRef-1\nFileName: a\n\nSPDXID: SPDXRef-1\nFileName: b\nSPDXID: SPDXRef-2\nPackageName: p\n",
    );
    assert_eq!(
        parsed.document.ids().map(|id| id.as_str()).collect::<Vec<_>>(),
        ["SPDXRef-DOCUMENT", "SPDXRef-2", "SPDXRef-1", "SPDXRef-1"]
    );
}

#[test]
fn what_is_skipped_is_a_loss() {
    let parsed = read(
        "FileType: TEXT\nPackageName: a\nSPDXID: SPDXRef-a\nPackageVersion: 1\nPackageVersion: 2\nPackageVersoin: 3\nno tag\nRelationship: a b\n",
    );
    assert_eq!(
        codes(&parsed),
        ["misplaced-field@3", "second-value@7", "unknown-field@8", "stray-text@9", "unusable-value@10"]
    );
    assert!(parsed.diagnostics.iter().all(|found| found.is_loss()));
    assert_eq!(
        parsed.diagnostics.iter().nth(2).unwrap().hint.as_deref(),
        Some("did you mean `PackageVersion`?")
    );
    assert_eq!(parsed.document.packages[0].version.as_deref(), Some("1"));
}

#[test]
fn a_malformed_value_is_reported_and_kept() {
    let lines = [
        "Creator: nobody",
        "Created: yesterday",
        "PackageName: a",
        "SPDXID: a_1",
        "PackageChecksum: CRC: 1",
        "PackageChecksum: SHA1: xyz",
        "PackageLicenseDeclared: GPL v2",
    ];
    let parsed = read(&lines.join("\n"));
    assert_eq!(
        codes(&parsed),
        [
            "malformed-agent@3",
            "malformed-date@4",
            "malformed-id@6",
            "unknown-term@7",
            "malformed-checksum@8",
            "malformed-license@9",
            "no-final-line-end@9"
        ]
    );
    let written = to_string(&parsed.document).text;
    assert!(lines.iter().all(|line| written.contains(line)), "{written}");
}

#[test]
fn every_spelling_of_excluded_files_is_read() {
    for list in ["(excludes: ./a,./b)", "(./a, ./b)", "(, ./a, ./b)", "(excludes: ./a ./b)"] {
        let parsed = read(&format!("PackageName: p\nPackageVerificationCode: {}{list}\n", "0".repeat(40)));
        assert_eq!(
            parsed.document.packages[0].verification_code.as_ref().unwrap().excluded_files,
            ["./a", "./b"],
            "{list}"
        );
    }
}

#[test]
fn a_missing_id_is_made_up_and_nothing_else_is() {
    let parsed =
        from_str("SPDXVersion: SPDX-2.1\nPackageName: a\nPackageName: b\nSPDXID: SPDXRef-Package-1\n")
            .unwrap();
    assert_eq!(parsed.document.packages[0].id, "SPDXRef-Package-1-2");
    assert_eq!(codes(&parsed), ["missing-id@1", "missing-id@2"]);
    assert_eq!((&parsed.document.name, &parsed.document.namespace), (&None, &None));
}

#[test]
fn input_that_gives_no_document_is_an_error() {
    let cases = [
        (" \n", ReadErrorKind::NotSpdx, None),
        ("Dear reader: hello\n", ReadErrorKind::NotSpdx, Some(1)),
        ("SPDXVersion: SPDX-2.3\nDocumentComment: <text>cut", ReadErrorKind::Syntax, Some(2)),
        (
            "SPDXVersion: SPDX-2.3\nDocumentComment: <text>open\nPackageName: a\nPackageComment: <text>b</text>\n",
            ReadErrorKind::Syntax,
            Some(2),
        ),
        ("SPDXVersion: SPDX-2.3\nPackageNa", ReadErrorKind::Syntax, Some(2)),
    ];
    for (input, kind, line) in cases {
        let error = from_str(input).unwrap_err();
        assert_eq!((error.kind(), error.position().map(|position| position.line())), (kind, line), "{input}");
    }
}

#[test]
fn no_value_can_forge_a_field() {
    let base = read("PackageName: a\nSPDXID: SPDXRef-a\n").document;
    for (text, is_loss) in [
        ("x\nPackageName: forged", false),
        ("<text>", false),
        ("x</text>\nPackageName: forged", true),
        ("x\nPackageComment: <text>y", true),
        ("a\r\nb", true),
    ] {
        let mut document = base.clone();
        let package = &mut document.packages[0];
        (package.version, package.comment) = (Some(text.into()), Some(text.into()));
        document.relate("SPDXRef-a", RelationshipType::Other, text);
        let written = to_string(&document);
        let back = from_str(written.text).unwrap().document;
        assert_eq!(
            (back.packages.len(), back.relationships.len(), written.diagnostics.has_losses()),
            (1, 1, is_loss),
            "{text}"
        );
        assert_eq!(back == document, !is_loss, "{text}");
    }
}

#[test]
fn the_spellings_of_1_x_are_read() {
    let parsed = from_str(format!(
        "SPDXVersion: SPDX-1.1\nReviewer: Person: r\nReviewComments: fine\nFileName: a\nLicenseInfoInFile: MIT, ISC\nFileComments: c\n\
         ArtifactOfProjectName: x\nArtifactOfProjectURI: UNKNOWN\nPackageName: p\nPackageVerifcationCode: {}\nPackageDownloadLocation: UNKNOWN\n\
         LicenseID: LicenseRef-1\nLicenseCrossReference: http://a.example, http://b.example\n",
        "0".repeat(40)
    ))
    .unwrap();
    let (document, file) = (&parsed.document, &parsed.document.files[0]);
    assert_eq!(
        (document.version, document.reviews[0].comment.as_deref(), file.comment.as_deref()),
        (Version::V1_1, Some("fine"), Some("c"))
    );
    assert_eq!(
        (file.license_info.len(), &file.artifact_of[0].uri, document.extracted_licenses[0].see_also.len()),
        (2, &None, 2)
    );
    assert_eq!(document.packages[0].download_location.as_deref(), Some("NOASSERTION"));
    assert!(document.packages[0].verification_code.is_some() && !parsed.diagnostics.has_losses());
    assert_eq!(
        links(document),
        ["SPDXRef-DOCUMENT DESCRIBES SPDXRef-Package-1", "SPDXRef-Package-1 CONTAINS SPDXRef-File-1"]
    );
}
