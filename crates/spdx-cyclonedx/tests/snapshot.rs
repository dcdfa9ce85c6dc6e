//! What the crate makes of a small input that is not tidy, and that it reads its own output as the same.

const INPUT: &str = r##"{"bomFormat": "CycloneDX", "specVersion": "1.5", "serialNumber": "urn:uuid:00000000-0000-4000-8000-000000000001",
"metadata": {"timestamp": "2026-01-31T12:00:00Z", "authors": [{"name": "Ann"}], "component": {"type": "application", "bom-ref": "kettle", "name": "kettle"}},
"components": [{"type": "library", "bom-ref": "lid", "name": "lid", "version": "1.10", "licenses": [{"expression": "MIT OR ISC"}]}],
"dependencies": [{"ref": "kettle", "dependsOn": ["lid"]}], "vulnerabilities": [{"id": "CVE-2026-1"}]}"##;

#[test]
fn round_trip() -> Result<(), Box<dyn std::error::Error>> {
    let read = spdx_cyclonedx::from_str(INPUT)?;
    let written = spdx_cyclonedx::to_string(&read.document);
    let remarks: String =
        read.diagnostics.iter().chain(&written.diagnostics).map(|remark| format!("{remark}\n")).collect();
    insta::assert_snapshot!(format!("{}\n{remarks}", written.text));
    let again = spdx_cyclonedx::from_str(&written.text)?.document;
    assert_eq!(spdx_cyclonedx::to_string(&again).text, written.text);
    Ok(())
}
