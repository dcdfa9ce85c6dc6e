//! What the crate makes of a small input that is not tidy, and that it reads its own output as the same.

const INPUT: &str = r##"SPDXVersion: SPDX-2.3
DataLicense: CC0-1.0
SPDXID: SPDXRef-DOCUMENT
# A comment
Document Name : kettle
Created 2026-01-31T12:00:00Z
PackageName: lid
SPDXID: SPDXRef-lid
PackageLicenseDeclared: MIT or ISC
PackageCopyrightText:
  <text>2026 Ann
2025 <bo@example.org></text>
Colour: red
Relationship: SPDXRef-DOCUMENT DESCRIBES SPDXRef-lid
"##;

#[test]
fn round_trip() -> Result<(), Box<dyn std::error::Error>> {
    let read = spdx_tagvalue::from_str(INPUT)?;
    let written = spdx_tagvalue::to_string(&read.document);
    let remarks: String =
        read.diagnostics.iter().chain(&written.diagnostics).map(|remark| format!("{remark}\n")).collect();
    insta::assert_snapshot!(format!("{}\n{remarks}", written.text));
    let again = spdx_tagvalue::from_str(&written.text)?.document;
    assert_eq!(spdx_tagvalue::to_string(&again).text, written.text);
    Ok(())
}
