//! What the crate makes of a small input that is not tidy, and that it reads its own output as the same.

const INPUT: &str = r##"{"@context": "https://spdx.org/rdf/3.0.1/spdx-context.jsonld", "@graph": [
{"@id": "_:made", "type": "CreationInfo", "specVersion": "3.0.1", "created": "2026-01-31T12:00:00Z", "createdBy": "urn:ann"},
{"spdxId": "urn:ann", "type": "Person", "name": "\u00c5nn", "creationInfo": "_:made", "comment": null},
{"@id": "urn:lid", "@type": "software_Package", "name": "lid", "creationInfo": "_:made"}]}"##;

#[test]
fn round_trip() -> Result<(), Box<dyn std::error::Error>> {
    let read = spdx_v3::from_str(INPUT)?;
    let written = spdx_v3::to_string(&read.document);
    let remarks: String =
        read.diagnostics.iter().chain(&written.diagnostics).map(|remark| format!("{remark}\n")).collect();
    insta::assert_snapshot!(format!("{}\n{remarks}", written.text));
    let again = spdx_v3::from_str(&written.text)?.document;
    assert_eq!(spdx_v3::to_string(&again).text, written.text);
    Ok(())
}
