//! Keeping the bytes changes neither them nor what is read.

use std::io::Write;

use spdx_io::Reader;

#[test]
fn the_bytes_and_the_document_are_the_same_in_every_wrapping() -> Result<(), Box<dyn std::error::Error>> {
    let text = "SPDXVersion: SPDX-2.3\nDocumentName: caf\u{e9}\n";
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(text.as_bytes())?;
    let in_utf16 = "\u{feff}SPDXVersion: SPDX-2.3\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let declared = "<?xml version='1.0' encoding='gbk'?><Document><spdxVersion>SPDX-2.3</spdxVersion><name>\u{e9}</name></Document>";
    let inputs: [Vec<u8>; 7] = [
        text.into(),
        format!("\u{feff}{text}").into(),
        format!("```\n{text}```\n").into(),
        b"SPDXVersion: SPDX-2.3\nDocumentName: caf\xe9\n".into(),
        in_utf16,
        declared.into(),
        gzip.finish()?,
    ];
    for bytes in inputs {
        let expected = Reader::new().read_bytes(bytes.clone())?;
        let (outcome, original) = Reader::new().read_keeping(bytes.clone());
        let input = outcome?;
        assert_eq!(original.as_bytes(), bytes);
        assert_eq!(input.source.as_str(), expected.source.as_str());
        assert_eq!(input.diagnostics.len(), expected.diagnostics.len());
    }
    assert!(Reader::new().max_size(10).read_keeping(text.into()).0.is_err());
    Ok(())
}
