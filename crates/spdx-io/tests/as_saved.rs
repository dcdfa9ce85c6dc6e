//! Files as people save them, and files that are something else.
#![allow(clippy::unwrap_used)]

mod common;

use std::io::Write;

use common::{read, text, write};
use spdx_io::model::ReadErrorKind;
use spdx_io::{Format, Reader};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_way_of_saving_gives_the_same_document() {
    let document = read(&text("every-field-2.3.spdx").replace("日本語", "“€”"));
    for format in common::text_formats() {
        let clean = write(document.clone(), format).text;
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        let comment = if clean.starts_with("<?xml") { "<!-- exported -->" } else { "# exported: today" };
        let mixed: String = clean
            .lines()
            .zip(["\r\n", "\n"].into_iter().cycle())
            .flat_map(|(line, end)| [line, end])
            .collect();
        let variants: [(&str, Vec<u8>); 10] = [
            ("BOM", format!("\u{feff}{clean}").into()),
            ("UTF-16LE", utf16(&format!("\u{feff}{clean}"), u16::to_le_bytes)),
            ("UTF-16BE", utf16(&format!("\u{feff}{clean}"), u16::to_be_bytes)),
            ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&clean).0.into()),
            ("CRLF", clean.replace('\n', "\r\n").into()),
            ("CR", clean.replace('\n', "\r").into()),
            ("mixed line ends", mixed.into()),
            ("gzip", gzip(clean.as_bytes())),
            ("blank lines", format!("\n \n{clean}\n\n").into()),
            ("comment", format!("{comment}\n{clean}").into()),
        ];
        for (name, bytes) in variants {
            let input = spdx_io::from_bytes(bytes).unwrap();
            assert!(input.format == format && !input.diagnostics.has_losses(), "{format}, {name}");
            assert_eq!(write(input.document, format).text, clean, "{format}, {name}");
        }
    }
}

#[test]
fn tags_may_be_typed_in_any_case_and_with_padding() {
    let clean = text("example.spdx");
    for retype in [str::to_lowercase, str::to_uppercase, |tag: &str| format!("  {tag}\t")] {
        let typed: String = clean
            .lines()
            .map(|line| {
                line.split_once(':').map_or("\n".into(), |(tag, value)| format!("{}:{value} \n", retype(tag)))
            })
            .collect();
        assert_eq!(read(&typed), read(&clean));
    }
}

#[test]
fn a_near_miss_is_named() {
    let cases: [(&[u8], &str); 6] = [
        (b"bomFormat: CycloneDX\n", "CycloneDX"),
        (b"<!DOCTYPE html>\n<html lang=en>", "HTML"),
        (b"PK\x03\x04....src/a.c", "zip"),
        (b"Package Name,SPDX Identifier,Version\n", "spreadsheet"),
        (
            br#"{"_type": "x", "predicateType": "https://slsa.dev/provenance/v1", "predicate": {}}"#,
            "slsa.dev",
        ),
        (b"\n \n", "empty"),
    ];
    for (bytes, word) in cases {
        let error = spdx_io::from_bytes(bytes).unwrap_err();
        assert!(error.kind() == ReadErrorKind::NotSpdx && error.to_string().contains(word), "{error}");
    }
}

#[test]
fn the_start_of_a_workbook_is_a_damaged_workbook() {
    for bytes in [&b"PK\x03\x04....xl/workbook.xml"[..], b"\xd0\xcf\x11\xe0\xa1\xb1"] {
        let error = spdx_io::from_bytes(bytes).unwrap_err();
        assert!(error.to_string().contains("damaged"), "{error}");
    }
}

#[test]
fn the_size_limit_applies_after_decompression() {
    let packed = gzip(&vec![b' '; 3 << 20]);
    assert_eq!(
        Reader::new().max_size(2 << 20).read_bytes(packed.clone()).unwrap_err().kind(),
        ReadErrorKind::Limit
    );
    assert_eq!(Reader::new().read_bytes(packed.clone()).unwrap_err().kind(), ReadErrorKind::NotSpdx);
    assert_eq!(
        Reader::new().read_bytes(&packed[..packed.len() / 2]).unwrap_err().kind(),
        ReadErrorKind::Syntax
    );
}

#[test]
fn keys_within_a_long_value_do_not_decide_the_syntax() {
    let format = |text: &str| Reader::new().read_bytes(text.as_bytes()).unwrap().format;
    let yaml = "spdxVersion: SPDX-2.3\ncomment: |\n  PackageName: quoted\npackages:\n- name: real\n";
    assert_eq!(format(yaml), Format::Yaml);
    let tags =
        "SPDXVersion: SPDX-2.3\nDocumentComment: <text>It lists\nfiles: none</text>\nCreator: Tool: t-1\n";
    assert_eq!(format(tags), Format::TagValue);
}
