//! What the crate makes of a small input that is not tidy, and that it reads its own output as the same.

const INPUT: &str = r##"<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://spdx.org/rdf/terms#">
<SpdxDocument r:about="https://example.org/kettle#SPDXRef-DOCUMENT">
  <specVersion>SPDX-2.3</specVersion> <name>kettle <!-- and --><![CDATA[& <lid>]]></name >
  <describesPackage><Package r:about="https://example.org/kettle#SPDXRef-lid">
    <name>lid</name> <colour>red</colour> <licenseDeclared r:resource="http://spdx.org/licenses/MIT"/>
  </Package></describesPackage>
</SpdxDocument></r:RDF>"##;

#[test]
fn round_trip() -> Result<(), Box<dyn std::error::Error>> {
    let read = spdx_rdf::from_str(INPUT)?;
    let written = spdx_rdf::to_string(&read.document);
    let remarks: String =
        read.diagnostics.iter().chain(&written.diagnostics).map(|remark| format!("{remark}\n")).collect();
    insta::assert_snapshot!(format!("{}\n{remarks}", written.text));
    let again = spdx_rdf::from_str(&written.text)?.document;
    assert_eq!(spdx_rdf::to_string(&again).text, written.text);
    Ok(())
}
