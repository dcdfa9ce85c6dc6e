//! What the crate makes of a small input that is not tidy, and that it reads its own output as the same.

const INPUT: &str = r##"{"spdxVersion": "SPDX-2.3", "SPDXID": "SPDXRef-DOCUMENT", "name": "k\u00e9ttle", "documentDescribes": ["SPDXRef-lid"],
"packages": [{"SPDXID": "SPDXRef-lid", "name": "lid", "versionInfo": 1.10, "filesAnalyzed": "false", "colour": "red"}]}"##;

#[test]
fn round_trip() -> Result<(), Box<dyn std::error::Error>> {
    let read = spdx_json::from_str(INPUT)?;
    let written = spdx_json::to_string(&read.document);
    let remarks: String =
        read.diagnostics.iter().chain(&written.diagnostics).map(|remark| format!("{remark}\n")).collect();
    insta::assert_snapshot!(format!("{}\n{remarks}", written.text));
    let again = spdx_json::from_str(&written.text)?.document;
    assert_eq!(spdx_json::to_string(&again).text, written.text);
    Ok(())
}
