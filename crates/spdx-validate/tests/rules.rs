//! Each case breaks one rule of a valid document, and expects just that finding, on the line of the change.
#![allow(clippy::unwrap_used)]

use spdx_validate::model::{Diagnostics, Severity, Version};
use spdx_validate::{Profile, Validator};

fn testdata(name: &str) -> String {
    std::fs::read_to_string(format!("../../testdata/{name}.spdx")).unwrap()
}

fn validate(validator: &Validator, text: &str) -> Diagnostics {
    if text.contains("@graph") {
        let parsed = spdx_validate::v3::from_str(text).unwrap();
        return validator.validate_graph(&parsed.document, parsed.diagnostics);
    }
    let parsed =
        if text.starts_with('{') { spdx_json::from_str(text) } else { spdx_tagvalue::from_str(text) }
            .unwrap();
    validator.validate(&parsed.document, parsed.diagnostics)
}

/// The code, with `?` after it for a warning; the text to replace; and what replaces it. A `»` marks the line
/// of the finding, or a second part after `@` names that line by its text.
type Case = (&'static str, &'static str, &'static str);

const END: &str = "DEPENDS_ON SPDXRef-zlib\n";
const ZLIB: &str = "PackageLicenseDeclared: Zlib";

#[rustfmt::skip]
const VERSION_2: &[Case] = &[
    ("missing-field@PackageName: zlib", "PackageDownloadLocation: https://example.org/mirror/zlib-1.3.1.tar.gz", ""),
    ("missing-field@PackageName: zlib", "https://example.org/mirror/zlib-1.3.1.tar.gz", ""),
    ("expected-field?@SPDXID: SPDXRef-zlib", "FilesAnalyzed: false", ""),
    ("deprecated-field?", "FileType: TEXT", "»FileDependency: ./src/greet.c"),
    ("wrong-data-license", "CC0-1.0", "»MIT"),
    ("malformed-namespace", "spdx/greeter-1.4.0", "»spdx#greeter"),
    ("malformed-namespace", "https://example.org/spdx/greeter-1.4.0", "»greeter"),
    ("odd-list-version?", "Created:", "»LicenseListVersion: 3.25.0\nCreated:"),
    ("malformed-date", "2026-03-01", "»2026-02-30"),
    ("malformed-date", ":00Z", "»:00.5Z"),
    ("malformed-agent", "Tool: example-scan-2.1", "»example-scan"),
    ("malformed-id", "SPDXRef-readme", "»SPDXRef-read_me"),
    ("malformed-id", "Created:", "»ExternalDocumentRef: other urn:o SHA1: 1111111111111111111111111111111111111111\nCreated:"),
    ("duplicate-id", "SPDXRef-greet-c", "»SPDXRef-readme"),
    ("unresolved-reference", END, "»DEPENDS_ON SPDXRef-zlip\n"),
    ("unresolved-reference", END, "»DEPENDS_ON DocumentRef-x:SPDXRef-zlib\n"),
    ("unresolved-reference", ZLIB, "»PackageLicenseDeclared: DocumentRef-x:LicenseRef-a"),
    ("unknown-term", END, "»NEEDS SPDXRef-zlib\n"),
    ("nothing-described@SPDXID: SPDXRef-DOCUMENT", "DESCRIBES", "OTHER"),
    ("tool-as-party", ZLIB, "»PackageOriginator: Tool: make"),
    ("second-value", ZLIB, "»PackageSupplier: Person: Other"),
    ("unknown-field", ZLIB, "»PackageColour: red"),
    ("malformed-location", "git+https://example.org", "»example.org"),
    ("credentials-in-location", "git+https://", "»git+https://me:secret@"),
    ("malformed-url", ZLIB, "»PackageHomePage: zlib.example"),
    ("files-not-analyzed", ZLIB, "»PackageLicenseInfoFromFiles: Zlib"),
    ("files-not-analyzed", END, "DEPENDS_ON SPDXRef-zlib\n»Relationship: SPDXRef-zlib CONTAINS SPDXRef-readme"),
    ("malformed-checksum", ZLIB, "»PackageChecksum: SHA256: abcd"),
    ("upper-case-digest", ZLIB, "»PackageChecksum: ADLER32: ABCDEF01"),
    ("code-mismatch?@PackageVerificationCode", "PackageName: zlib", "FileName: ./x\nSPDXID: SPDXRef-x\nFileChecksum: SHA1: 1111111111111111111111111111111111111111\nPackageName: zlib"),
    ("malformed-locator", "pkg:generic/zlib", "»generic/zlib"),
    ("unlisted-reference-type?", ZLIB, "»ExternalRef: SECURITY shelf 3"),
    ("missing-sha1", "PackageName: greeter", "»FileName: ./x\nSPDXID: SPDXRef-x\nPackageName: greeter"),
    ("absolute-file-name?", "./README.txt", "»/README.txt"),
    ("impossible-range", END, "DEPENDS_ON SPDXRef-zlib\nSnippetSPDXID: SPDXRef-s\nSnippetFromFileSPDXID: SPDXRef-readme\n»SnippetByteRange: 9:3"),
    ("malformed-range", END, "DEPENDS_ON SPDXRef-zlib\nSnippetSPDXID: SPDXRef-s\nSnippetFromFileSPDXID: SPDXRef-readme\n»SnippetByteRange: 9-13"),
    ("wrong-target", END, "DEPENDS_ON SPDXRef-zlib\nSnippetSPDXID: SPDXRef-s\n»SnippetFromFileSPDXID: SPDXRef-zlib\nSnippetByteRange: 1:3"),
    ("missing-field", END, "DEPENDS_ON SPDXRef-zlib\n»Annotator: Tool: t\nAnnotationType: OTHER\nSPDXREF: SPDXRef-zlib\nAnnotationComment: c"),
    ("missing-field", END, "DEPENDS_ON SPDXRef-zlib\n»LicenseID: LicenseRef-a"),
    ("malformed-license-id", END, "DEPENDS_ON SPDXRef-zlib\n»LicenseID: LicenseRef-a_b\nExtractedText: t"),
    ("duplicate-id", END, "DEPENDS_ON SPDXRef-zlib\nLicenseID: LicenseRef-a\nExtractedText: t\n»LicenseID: LicenseRef-a\nExtractedText: u"),
    ("malformed-license", ZLIB, "»PackageLicenseDeclared: Zlib AND"),
    ("unknown-license", ZLIB, "»PackageLicenseDeclared: Zlip"),
    ("unknown-license", ZLIB, "»PackageLicenseDeclared: Zlib WITH Tea-exception"),
    ("deprecated-license?", ZLIB, "»PackageLicenseDeclared: GPL-2.0+"),
    ("undefined-license", ZLIB, "»PackageLicenseDeclared: LicenseRef-a"),
    ("operator-spelling?", ZLIB, "»PackageLicenseDeclared: zlib or MIT"),
    ("keyword-in-expression", ZLIB, "»PackageLicenseDeclared: Zlib AND NOASSERTION"),
];

#[rustfmt::skip]
const VERSION_1_0: &[Case] = &[
    ("missing-field@PackageName", "PackageFileName: kettle-0.3.tar.gz", ""),
    ("wrong-data-license", "PDDL-1.0", "»CC0-1.0"),
    ("not-in-version", "FileType: OTHER", "»FileComment: later"),
    ("not-in-version@FileName: sub", "FileType: OTHER", "FileType: TEXT"),
    ("not-in-version", "LicenseConcluded: NOASSERTION", "»LicenseConcluded: MIT WITH Bison-exception-2.2"),
    ("too-many-values", "FileType: SOURCE", "FileType: SOURCE\n»FileChecksum: SHA1: f572d396fae9206628714fb2ce00f72e94f2258f"),
    ("legacy-agent-syntax?", "Example Audit", "»Example (Audit) Ltd"),
    ("misplaced-expression", "LicenseInfoInFile: NONE", "»LicenseInfoInFile: (MIT and ISC)"),
    ("misplaced-expression", "LicenseConcluded: NOASSERTION", "»LicenseConcluded: (MIT and MIT)"),
    ("malformed-license-id", "Reviewer:", "»LicenseID: a\nExtractedText: t\nReviewer:"),
];

const GRAPH: &str = r#"{"@context": "https://spdx.org/rdf/3.0.1/spdx-context.jsonld", "@graph": [
{"type": "CreationInfo", "@id": "_:c", "specVersion": "3.0.1", "created": "2026-01-01T00:00:00Z", "createdBy": ["urn:ann"]},
{"type": "Person", "spdxId": "urn:ann", "creationInfo": "_:c", "name": "Ann"},
{"type": "SpdxDocument", "spdxId": "urn:d", "creationInfo": "_:c", "rootElement": ["urn:p", "urn:far"], "import": [{"type": "ExternalMap", "externalSpdxId": "urn:far"}]},
{"type": "software_Package", "spdxId": "urn:p", "creationInfo": "_:c", "name": "p", "suppliedBy": "urn:ann"},
{"type": "simplelicensing_LicenseExpression", "spdxId": "urn:l", "creationInfo": "_:c", "simplelicensing_licenseExpression": "MIT or ISC WITH AdditionRef-a"},
{"type": "Relationship", "spdxId": "urn:r", "creationInfo": "_:c", "from": "urn:p", "relationshipType": "hasDeclaredLicense", "to": ["urn:l"]}
]}"#;

#[rustfmt::skip]
const VERSION_3: &[Case] = &[
    ("wrong-class", r#""type": "Relationship""#, r#"»"type": "Relation""#),
    ("wrong-class", "\n]}", ",\n»{\"type\": \"Element\", \"spdxId\": \"urn:e\", \"creationInfo\": \"_:c\"}]}"),
    ("wrong-property", r#""name": "p""#, r#"»"packageVersion": "1""#),
    ("wrong-property", r#""name": "Ann""#, r#"»"software_packageVersion": "1""#),
    ("missing-field", r#""from": "urn:p","#, "»"),
    ("too-many-values", r#""name": "p""#, r#"»"name": ["p", "q"]"#),
    ("wrong-value", r#""name": "p""#, r#"»"name": 1"#),
    ("wrong-value", r#""specVersion": "3.0.1""#, r#"»"specVersion": "3""#),
    ("malformed-date", ":00Z", "»:00+01:00"),
    ("unknown-term", "hasDeclaredLicense", "»declares"),
    ("wrong-target", r#""suppliedBy": "urn:ann""#, r#"»"suppliedBy": "urn:l""#),
    ("unresolved-reference", r#"["urn:l"]"#, r#"»["urn:L"]"#),
    ("undeclared-listed-license?", r#"["urn:l"]"#, r#"»["https://spdx.org/licenses/MIT", "expandedlicensing_NoneLicense"]"#),
    ("malformed-iri", r#""urn:r""#, r#"»"SPDXRef-r""#),
    ("duplicate-id", r#""urn:r""#, r#"»"urn:ann""#),
    ("several-documents", "\n]}", ",\n»{\"type\": \"SpdxDocument\", \"spdxId\": \"urn:e\", \"creationInfo\": \"_:c\"}]}"),
    ("malformed-license", "MIT or", "»MIT nor"),
    ("keyword-in-expression?", "MIT or ISC WITH AdditionRef-a", "»NOASSERTION"),
];

fn summarize(findings: &Diagnostics) -> Vec<(String, usize)> {
    let name = |found: &spdx_validate::model::Diagnostic| {
        format!("{}{}", found.code, if found.severity == Severity::Error { "" } else { "?" })
    };
    findings
        .iter()
        .map(|found| (name(found), found.position.as_ref().map_or(0, |position| position.line())))
        .collect()
}

fn run(valid: &str, cases: &[Case]) {
    assert_eq!(summarize(&validate(&Validator::new(), valid)), []);
    for &(expected, old, new) in cases {
        assert!(valid.contains(old), "{old}");
        let broken = valid.replacen(old, new, 1);
        let (code, marker) = expected.split_once('@').unwrap_or((expected, "»"));
        let line = broken.lines().position(|line| line.contains(marker)).unwrap() + 1;
        let found = summarize(&validate(&Validator::new(), &broken.replace('»', "")));
        // A second value is reported where it stands, which is the line after the one that was added.
        let line = line + usize::from(code == "too-many-values" && !valid.starts_with('{'));
        assert_eq!(found, [(code.to_owned(), line)], "{new}");
    }
}

#[test]
fn the_rules_of_2_3() {
    run(&testdata("example"), VERSION_2);
}

#[test]
fn the_rules_of_1_0() {
    run(&testdata("every-field-1.0"), VERSION_1_0);
}

#[test]
fn the_rules_of_3_0_1() {
    run(GRAPH, VERSION_3);
}

#[test]
fn rules_about_the_whole_document() {
    let renamed = testdata("example").replace("SPDXRef-DOCUMENT", "SPDXRef-Doc");
    assert_eq!(summarize(&validate(&Validator::new(), &renamed)), [("wrong-document-id".into(), 3)]);
    let legacy = testdata("every-field-1.0");
    assert_eq!(
        summarize(&validate(
            &Validator::new(),
            &legacy[..legacy.find("\nFileName").unwrap()].replace("LicenseRef-1", "ISC")
        )),
        [("legacy-structure".into(), 1)]
    );
    assert_eq!(summarize(&validate(&Validator::new(), &testdata("draft")))[0].0, "draft-document?");
}

#[test]
fn every_rule_has_a_case() {
    let cases = [VERSION_2, VERSION_1_0, VERSION_3].concat();
    let mut untested: Vec<&str> = spdx_validate::codes().map(|code| code.as_str()).collect();
    untested.retain(|code| !cases.iter().any(|case| case.0.split(['?', '@']).next() == Some(code)));
    // The other tests of this file have these.
    assert_eq!(untested, ["draft-document", "wrong-document-id", "legacy-structure", "ntia-missing"]);
}

#[test]
fn the_every_field_documents_are_valid_in_every_version() {
    for name in ["1.0", "1.1", "1.2", "2.3"] {
        let document = spdx_tagvalue::from_str(testdata(&format!("every-field-{name}"))).unwrap().document;
        let graph = spdx_migrate::upgrade(document.clone()).document;
        assert_eq!(
            Validator::new().validate_graph(&graph, Diagnostics::new()).count(Severity::Error),
            0,
            "{name}"
        );
        for target in Version::all().filter(|version| (Version::V1_0..=Version::V2_3).contains(version)) {
            let mut moved = document.clone();
            let report = spdx_migrate::migrate(&mut moved, target).unwrap();
            let errors: Vec<String> = validate(&Validator::new(), &spdx_tagvalue::to_string(&moved).text)
                .iter()
                .filter(|found| found.severity == Severity::Error)
                .map(ToString::to_string)
                .collect();
            // 2.0 requires a verification code, and a package without files has none.
            assert_eq!(
                errors.len(),
                report.iter().filter(|found| found.code == "still-missing").count(),
                "{name} to {target}: {errors:?}"
            );
        }
    }
}

#[test]
fn json_findings_have_columns_and_a_repair_is_an_error() {
    let json = spdx_json::to_string(&spdx_tagvalue::from_str(testdata("example")).unwrap().document).text;
    let findings = validate(
        &Validator::new(),
        &json.replace("\"creators\": [", "\"creators\": [null,").replace("\"Zlib\"", "\"Zl\\u0069p\""),
    );
    let found: Vec<_> = findings
        .iter()
        .map(|found| (found.code.as_str(), found.severity, found.position.as_ref().unwrap().excerpt(4).1))
        .collect();
    assert_eq!(
        found,
        [("null-value", Severity::Error, "null"), ("unknown-license", Severity::Error, "Zl\\u")]
    );
}

#[test]
fn ntia_names_each_package_that_lacks_an_element() {
    let ntia = Validator::new().profile(Profile::Ntia);
    assert!(validate(&ntia, &testdata("example")).is_empty());
    let messages = |text: &str| {
        validate(&ntia, text)
            .iter()
            .map(|found| format!("{}: {}", found.code, found.message))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        messages(&testdata("example").replace("PackageVersion: 1.3.1", "PackageVersion: NOASSERTION")),
        ["ntia-missing: the package `zlib` has no version"]
    );
    assert_eq!(messages(GRAPH), ["ntia-missing: the package `p` has no version"]);
}
