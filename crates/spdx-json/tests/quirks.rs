//! What real producers write in JSON, YAML and XML.
#![allow(clippy::unwrap_used)]

use spdx_json::from_str;
use spdx_json::model::{Algorithm, Parsed, Purpose, ReadErrorKind, ReferenceCategory};

fn read(rest: &str) -> Parsed {
    from_str(format!("{{\"spdxVersion\": \"SPDX-2.3\", \"SPDXID\": \"SPDXRef-DOCUMENT\",\n{rest}}}")).unwrap()
}

fn codes(parsed: &Parsed) -> Vec<String> {
    parsed
        .diagnostics
        .iter()
        .map(|found| format!("{}@{}", found.code, found.position.as_ref().unwrap()))
        .collect()
}

#[test]
fn values_of_the_wrong_type_are_read_as_meant() {
    let parsed = read(
        r#""packages": [null, {"SPDXID": "SPDXRef-a", "comment": "a\"b",
"versionInfo": 1.10,
"filesAnalyzed": "false",
"attributionTexts": "one",
"homepage": "", "packageVerificationCode": {"packageVerificationCodeValue": ""},
"summary": {"a": [1]}}]"#,
    );
    let package = &parsed.document.packages[0];
    assert_eq!((package.version.as_deref(), package.files_analyzed), (Some("1.10"), Some(false)));
    assert_eq!(
        (package.attribution_texts.len(), &package.homepage, &package.verification_code),
        (1, &None, &None)
    );
    assert_eq!(
        codes(&parsed),
        [
            "null-value@2:14",
            "wrong-type@3:16",
            "wrong-type@4:19",
            "wrong-type@5:22",
            "empty-value@6:14",
            "empty-value@6:78",
            "unusable-value@7:13"
        ]
    );
}

#[test]
fn other_spellings_of_keys_and_terms_are_read() {
    let parsed = read(
        r#""packages": [{"SPDXID": "SPDXRef-a", "packageSupplier": "Person: p", "primaryPackagePurpose": "OPERATING-SYSTEM",
"checksums": [{"algorithm": "md6", "checksumValue": "ab"}], "versoinInfo": "1",
"externalRefs": [{"referenceCategory": "PACKAGE_MANAGER", "referenceType": "http://spdx.org/rdf/references/purl", "referenceLocator": "pkg:a/b"}]}]"#,
    );
    let package = &parsed.document.packages[0];
    assert_eq!(
        (package.supplier.as_deref(), &package.primary_purpose),
        (Some("Person: p"), &Some(Purpose::OperatingSystem))
    );
    assert_eq!(
        (package.checksums[0].algorithm(), &package.external_refs[0].category),
        (&Algorithm::Md6, &ReferenceCategory::PackageManager)
    );
    assert_eq!(package.purl().unwrap(), "pkg:a/b");
    let losses: Vec<_> = parsed
        .diagnostics
        .iter()
        .filter(|found| found.is_loss())
        .map(|found| found.hint.as_deref())
        .collect();
    assert_eq!(losses, [Some("did you mean `versionInfo`?")]);
}

#[test]
fn a_fact_stated_twice_is_one_relationship_with_its_comment() {
    let parsed = read(
        r#""documentDescribes": ["SPDXRef-a"], "packages": [{"hasFiles": ["SPDXRef-f", "SPDXRef-f"], "SPDXID": "SPDXRef-a"}],
"relationships": [{"spdxElementId": "SPDXRef-a", "relationshipType": "DESCRIBED_BY", "relatedSpdxElement": "SPDXRef-DOCUMENT", "comment": "why"}]"#,
    );
    let links: Vec<_> = parsed
        .document
        .relationships
        .iter()
        .map(|link| (link.from.as_str(), link.kind.as_str(), link.comment.as_deref()))
        .collect();
    assert_eq!(links, [("SPDXRef-a", "DESCRIBED_BY", Some("why")), ("SPDXRef-a", "CONTAINS", None)]);
}

#[test]
fn the_early_layout_is_read() {
    let input = r#"{"Document": {"spdxVersion": "SPDX-2.1", "SPDXID": "SPDXRef-DOCUMENT", "documentDescribes": [{"Package": {"SPDXID": "SPDXRef-a",
        "files": [{"File": {"SPDXID": "SPDXRef-f", "name": "f", "fileTypes": ["fileType_source"]}}]}}]}}"#;
    let parsed = from_str(input).unwrap();
    assert_eq!(
        (parsed.document.files[0].name.as_deref(), parsed.document.files[0].types[0].as_str()),
        (Some("f"), "SOURCE")
    );
    assert_eq!((parsed.document.relationships.len(), parsed.diagnostics.has_losses()), (2, false));
}

#[test]
fn litter_after_the_end_is_skipped_but_more_json_is_not() {
    assert_eq!(
        codes(
            &from_str("{\"spdxVersion\": \"SPDX-2.3\", \"SPDXID\": \"SPDXRef-DOCUMENT\"}\nPrivacy").unwrap()
        ),
        ["stray-text@2:1"]
    );
    assert!(from_str("{\"spdxVersion\": \"SPDX-2.3\"}\n{\"spdxVersion\": \"SPDX-2.3\"}").is_err());
}

#[test]
fn errors_have_a_kind_and_a_column_in_characters() {
    let deep = format!("{{\"x\": {}", "[".repeat(100_000));
    let cases = [
        ("{\"name\": \"éé\" \"x\"}", ReadErrorKind::Syntax, "1:15"),
        ("{\"name\":\n\"a", ReadErrorKind::Syntax, "2:2"),
        ("{\"name\": \"npm\"}", ReadErrorKind::NotSpdx, "1:1"),
    ];
    for (input, kind, place) in cases {
        let error = from_str(input).unwrap_err();
        assert_eq!((error.kind(), error.position().unwrap().to_string().as_str()), (kind, place));
    }
    assert_eq!(from_str(deep).unwrap_err().kind(), ReadErrorKind::Limit);
}

#[cfg(feature = "yaml")]
mod yaml {
    use super::*;

    fn read(rest: &str) -> Result<Parsed, spdx_json::model::ReadError> {
        spdx_json::Reader::new()
            .syntax(spdx_json::Syntax::Yaml)
            .read_str(format!("spdxVersion: SPDX-2.3\nSPDXID: SPDXRef-DOCUMENT\n{rest}"))
    }

    #[test]
    fn scalars_stay_their_source_text() {
        let parsed =
            read("name: no\ncreationInfo:\n  created: 2026-01-01T00:00:00Z\n  licenseListVersion: 3.10\n")
                .unwrap();
        let info = &parsed.document.creation_info;
        assert_eq!(
            (parsed.document.name.as_deref(), info.created.as_deref()),
            (Some("no"), Some("2026-01-01T00:00:00Z"))
        );
        assert_eq!((info.license_list_version.as_deref(), parsed.diagnostics.len()), (Some("3.10"), 0));
    }

    #[test]
    fn aliases_and_merges_expand_within_a_limit() {
        let parsed = read("packages:\n- &a {name: &n lib}\n- <<: *a\n  versionInfo: *n\n").unwrap();
        assert_eq!(
            (parsed.document.packages[1].name.as_deref(), parsed.document.packages[1].version.as_deref()),
            (Some("lib"), Some("lib"))
        );
        let bomb: String =
            (1..30).map(|level| format!("k{level}: &a{level} [*a{0}, *a{0}, *a{0}]\n", level - 1)).collect();
        for input in
            [format!("k0: &a0 [x]\n{bomb}"), "k: &a [*a]".into(), format!("k: {}", "[".repeat(100_000))]
        {
            assert_eq!(read(&input).unwrap_err().kind(), ReadErrorKind::Limit);
        }
    }

    #[test]
    fn malformed_input_and_a_second_document_are_located() {
        assert_eq!(read("name: a\n  b: [\n").unwrap_err().position().unwrap().line(), 4);
        assert_eq!(read("---\nname: b\n").unwrap_err().position().unwrap().line(), 4);
    }
}

#[cfg(feature = "xml")]
mod xml {
    use spdx_json::{Reader, Syntax, Writer};

    const INPUT: &str = "<Document><spdxVersion>SPDX-2.3</spdxVersion><SPDXID>SPDXRef-DOCUMENT</SPDXID>\n\
        <hasExtractedLicensingInfos><licenseId>LicenseRef-a</licenseId><seeAlsos>https://a.example</seeAlsos></hasExtractedLicensingInfos></Document>";

    #[test]
    fn one_item_is_a_list_and_a_form_feed_is_a_loss() {
        let reader = Reader::new().syntax(Syntax::Xml);
        let mut parsed = reader.read_str(INPUT).unwrap();
        assert!(parsed.diagnostics.is_empty());
        parsed.document.extracted_licenses[0].text = Some("a\u{c}</b>".into());
        let written = Writer::new().syntax(Syntax::Xml).write_string(&parsed.document);
        assert!(written.diagnostics.has_losses());
        assert_eq!(
            reader.read_str(written.text).unwrap().document.extracted_licenses[0].text.as_deref(),
            Some("a\u{fffd}</b>")
        );
    }

    #[test]
    fn input_that_is_cut_off_anywhere_is_an_error() {
        for end in 1..INPUT.len() {
            assert!(Reader::new().syntax(Syntax::Xml).read_str(&INPUT[..end]).is_err(), "{}", &INPUT[..end]);
        }
    }
}

#[test]
fn a_whole_number_may_have_a_point() {
    let snippet = |start: &str, end: &str| {
        read(&format!(
            r#""snippets": [{{"SPDXID": "SPDXRef-s", "ranges": [
{{"startPointer": {{"offset": {start}}}, "endPointer": {{"offset": {end}}}}}]}}]"#
        ))
    };
    assert_eq!(snippet("10.0", "20.0").document, snippet("10", "20").document);
    assert_eq!(codes(&snippet("10.5", "20")), ["malformed-range@3:29"]);
}

#[test]
fn each_spelling_of_the_purpose_operating_system_stays() {
    for spelling in ["\"OPERATING-SYSTEM\"", "\"OPERATING_SYSTEM\""] {
        let parsed =
            read(&format!(r#""packages": [{{"SPDXID": "SPDXRef-a", "primaryPackagePurpose": {spelling}}}]"#));
        assert!(spdx_json::to_string(&parsed.document).text.contains(spelling));
    }
}
