//! Reading a graph however it is written, and writing one that a strict parser takes.
#![allow(clippy::unwrap_used)]

use spdx_rdf::model::{CreationInfo, Document, ExtractedLicense, File, Package, ReadErrorKind};
use spdx_rdf::{from_str, from_triples, to_string, to_triples};

const OPEN: &str = r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://spdx.org/rdf/terms#" xml:base="urn:d">"#;

fn wrap(body: &str) -> String {
    format!(
        "{OPEN}\n<SpdxDocument rdf:about=\"#SPDXRef-DOCUMENT\"><specVersion>SPDX-2.3</specVersion></SpdxDocument>\n{body}</rdf:RDF>"
    )
}

fn concluded(value: &str, rest: &str) -> String {
    wrap(&format!(
        "<Package rdf:about=\"#SPDXRef-a\"><licenseConcluded{value}</licenseConcluded></Package>{rest}"
    ))
}

fn strict_triples(text: &str) -> usize {
    let mut count = 0;
    let diagnostics = spdx_rdf::Reader::new().read_triples(text, |_, _| count += 1).unwrap();
    assert!(diagnostics.is_empty(), "{diagnostics:?}");
    let iris = text
        .split(" rdf:")
        .filter_map(|rest| rest.strip_prefix("about=\"").or(rest.strip_prefix("resource=\"")));
    for iri in iris.map(|rest| rest.split('"').next().unwrap()) {
        assert!(oxiri::Iri::parse(iri).is_ok(), "{iri}");
    }
    count
}

#[test]
fn layout_does_not_matter() {
    let nested = wrap(
        r##"<Package rdf:about="#SPDXRef-a"><name>a</name><hasFile><File rdf:ID="SPDXRef-f"><fileName>f</fileName>
        <checksum><Checksum><algorithm rdf:resource="http://spdx.org/rdf/terms#checksumAlgorithm_md6"/><checksumValue>ab</checksumValue></Checksum></checksum>
        </File></hasFile></Package>"##,
    );
    let flat = wrap(
        r##"<rdf:Description rdf:nodeID="c"><checksumValue> ab </checksumValue><algorithm>MD6</algorithm></rdf:Description>
        <rdf:Description rdf:about="urn:d#SPDXRef-f"><checksum rdf:nodeID="c"/><fileName>f</fileName></rdf:Description>
        <s:Package xmlns:s="http://spdx.org/rdf/terms#" rdf:about="#SPDXRef-a" s:name="a"><s:hasFile rdf:resource="#SPDXRef-f"/></s:Package>
        <Package rdf:about="#SPDXRef-a"><name>a</name></Package>"##,
    );
    let (nested, flat) = (from_str(nested).unwrap(), from_str(flat).unwrap());
    assert_eq!(nested.document, flat.document);
    assert_eq!((flat.document.relationships.len(), flat.diagnostics.len()), (1, 0));
}

#[test]
fn every_form_of_a_licence_is_read() {
    let cases = [
        (">MIT", "MIT"),
        (r#" rdf:resource="https://spdx.org/licenses/GPL-2.0+">"#, "GPL-2.0+"),
        (r#" rdf:resource="spdx:noassertion">"#, "NOASSERTION"),
        ("><SpdxNoAssertionLicense/>", "NOASSERTION"),
        (
            r#"><ExtractedLicensingInfo rdf:nodeID="x"><licenseId>LicenseRef-x</licenseId></ExtractedLicensingInfo>"#,
            "LicenseRef-x",
        ),
        (
            r#"><ConjunctiveLicenseSet><member rdf:resource="http://spdx.org/licenses/MIT"/></ConjunctiveLicenseSet>"#,
            "MIT",
        ),
    ];
    for (value, expected) in cases {
        assert_eq!(
            from_str(concluded(value, "")).unwrap().document.packages[0].license_concluded.as_deref(),
            Some(expected)
        );
    }
}

#[test]
fn text_survives_cdata_comments_and_line_ends() {
    let body = "<Package rdf:about=\"#SPDXRef-a\"><summary>a <![CDATA[<b>]]]]><![CDATA[>]]>\r\nc<!-- no -->d&#13;</summary></Package>";
    let input = format!("\n<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>{}", wrap(body));
    assert_eq!(from_str(input).unwrap().document.packages[0].summary.as_deref(), Some("a <b>]]>\ncd\r"));
}

#[test]
fn what_belongs_nowhere_is_reported_with_its_line() {
    let parsed = from_str(wrap("<Package rdf:about=\"#SPDXRef-a\">\n<colour>red</colour></Package>\n<Checksum><checksumValue>0</checksumValue></Checksum>")).unwrap();
    let found: Vec<_> = parsed
        .diagnostics
        .iter()
        .map(|found| (found.code.as_str(), found.position.as_ref().unwrap().line()))
        .collect();
    assert_eq!(found, [("unknown-property", 4), ("unattached-node", 5)]);
}

#[test]
fn a_link_to_a_node_without_a_name_is_reported() {
    let parsed =
        from_str(wrap("<Package rdf:about=\"#SPDXRef-a\"><hasFile rdf:nodeID=\"gone\"/></Package>")).unwrap();
    assert!(parsed.document.relationships.is_empty() && parsed.diagnostics.has_losses());
}

#[test]
fn an_error_is_in_the_same_place_with_threads() {
    let files: String =
        (0..20_000).map(|number| format!("<File rdf:about=\"#SPDXRef-{number}\"/>\n")).collect();

    for (fault, line) in [("<x:File/>", 20_003), ("<File></File'>", 20_003)] {
        let input = wrap(&format!("{files}{fault}{files}"));
        let read = |threads| spdx_rdf::Reader::new().threads(threads).read_str(&input).unwrap_err();
        assert_eq!([1, 4].map(|threads| read(threads).position().unwrap().line()), [line; 2]);
    }
}

#[test]
fn a_listed_licence_keeps_its_text() {
    let listed = r#"><License rdf:about="http://spdx.org/licenses/MIT"><LicenseId>MIT</LicenseId><licenseText>Permission</licenseText></License>"#;
    let document = from_str(concluded(listed, "")).unwrap().document;
    assert_eq!(document.listed_licenses[0].text.as_deref(), Some("Permission"));
    assert_eq!(from_str(to_string(&document).text).unwrap().document, document);
}

#[test]
fn names_that_are_illegal_in_an_iri_come_back() {
    for namespace in [
        "https://example.org/{$version}",
        "8f14e45f",
        "https://example.org/a#b",
        "https://example.org/a%20b",
        "urn:x-spdx-escaped:x",
    ] {
        let mut document =
            Document::new("d", namespace, CreationInfo::new("Tool: t", "2026-01-01T00:00:00Z"));
        let id = document
            .add_package(Package::new("SPDXRef-a b/c#%41\"é", "a").with_license_declared("Public Domain"));
        document.describe(id);
        let written = to_string(&document);
        assert!(strict_triples(&written.text) > 10 && !written.diagnostics.has_losses());
        assert_eq!(from_str(written.text).unwrap().document, document);
    }
}

#[test]
fn a_repeated_id_gets_a_node_of_its_own() {
    let mut document = Document::new("d", "urn:d", CreationInfo::new("Tool: t", "2026-01-01T00:00:00Z"));
    document.files = vec![File::new("SPDXRef-f", "a"), File::new("SPDXRef-f", "b")];
    document.extracted_licenses =
        vec![ExtractedLicense::new("LicenseRef-x", "one"), ExtractedLicense::new("LicenseRef-x", "two")];
    let written = to_string(&document);
    assert_eq!(
        written.diagnostics.iter().map(|found| found.code.as_str()).collect::<Vec<_>>(),
        ["renamed-id"]
    );
    let back = from_str(written.text).unwrap().document;
    assert_eq!(
        (back.files[1].id.as_str(), &back.extracted_licenses),
        ("SPDXRef-f-2", &document.extracted_licenses)
    );
}

#[test]
fn triples_and_xml_are_one_mapping() {
    let document = from_str(concluded(">MIT AND (ISC OR Zlib+ WITH e)", "")).unwrap().document;
    let triples: Vec<_> = to_triples(&document).0.collect();
    assert_eq!(triples.len(), strict_triples(&to_string(&document).text));
    assert_eq!(from_triples(triples).unwrap().document, document);
}

#[test]
fn input_that_is_cut_off_anywhere_is_an_error() {
    let whole = concluded(">MIT", "");
    for end in 1..whole.len() {
        assert!(from_str(&whole[..end]).is_err(), "{}", &whole[..end]);
    }
    assert_eq!(from_str(format!("{OPEN}</rdf:RDF>")).unwrap_err().kind(), ReadErrorKind::NotSpdx);
}

#[test]
fn a_dependency_chain_of_ten_thousand_levels_is_read() {
    let link = "<relationship><Relationship><relationshipType rdf:resource=\"http://spdx.org/rdf/terms#relationshipType_dependsOn\"/><relatedSpdxElement>";
    let open: String = (0..10_000)
        .map(|level| format!("<Package rdf:about=\"#SPDXRef-{level}\"><name>p</name>{link}"))
        .collect();
    let close = "</relatedSpdxElement></Relationship></relationship></Package>".repeat(10_000);
    let parsed = from_str(wrap(&format!("{open}<Package rdf:about=\"#SPDXRef-last\"/>{close}"))).unwrap();
    assert_eq!(
        (parsed.document.packages.len(), parsed.document.relationships.len(), parsed.diagnostics.len()),
        (10_001, 10_000, 0)
    );
    assert_eq!(parsed.document.relationships[9_999].to, "SPDXRef-last");
}

#[test]
fn expansion_without_end_is_refused() {
    let set = |id: usize, member: usize| {
        format!(
            "<DisjunctiveLicenseSet rdf:nodeID=\"s{id}\"><member rdf:nodeID=\"s{member}\"/><member rdf:nodeID=\"s{member}\"/></DisjunctiveLicenseSet>"
        )
    };
    let doubling: String = (0..60).map(|level| set(level, level + 1)).collect();
    let entities: String = (1..12)
        .map(|level| format!("<!ENTITY e{level} \"{}\">", format!("&e{};", level - 1).repeat(10)))
        .collect();
    let inputs = [
        concluded(" rdf:nodeID=\"s0\">", &set(0, 0)),
        concluded(
            " rdf:nodeID=\"s0\">",
            &(doubling + "<License rdf:nodeID=\"s60\"><licenseId>MIT</licenseId></License>"),
        ),
        format!("<!DOCTYPE r [<!ENTITY e0 \"x\">{entities}]>{}", concluded(">&e11;", "")),
        format!("<!DOCTYPE r [<!ENTITY e SYSTEM \"secret.txt\">]>{}", concluded(">&e;", "")),
        wrap(&"<Package><member>".repeat(110_000)),
    ];
    for input in inputs {
        assert_eq!(from_str(&input).unwrap_err().kind(), ReadErrorKind::Limit, "{}", &input[..300]);
    }
    let modest = format!(
        "<!DOCTYPE r [<!ENTITY l \"http://spdx.org/licenses/\">]>{}",
        concluded(" rdf:resource=\"&l;MIT\">", "")
    );
    assert_eq!(from_str(modest).unwrap().document.packages[0].license_concluded.as_deref(), Some("MIT"));
}

#[test]
fn an_element_is_placed_where_it_is_defined_and_not_where_it_is_first_named() {
    let padding = "<File/>".repeat(100_000);
    let input = wrap(&format!(
        "<Package rdf:about=\"#SPDXRef-p\"><hasFile rdf:resource=\"#SPDXRef-f\"/></Package>{padding}\n<File rdf:about=\"#SPDXRef-f\"/>"
    ));
    for threads in [1, 4] {
        let document = spdx_rdf::Reader::new().threads(threads).read_str(&input).unwrap().document;
        let position = document.files.last().unwrap().id.as_text().position().unwrap();
        assert_eq!(position.excerpt(40).0, "<File rdf:about=\"#");
    }
}
