//! The files around the cells: OpenDocument, and workbooks that are damaged, locked or too large.
#![allow(clippy::unwrap_used)]

mod common;

use std::io::{Cursor, Write};

use common::{said, xlsx};
use spdx_sheet::model::ReadErrorKind;
use zip::write::SimpleFileOptions;

fn ods(rows: &str, manifest: &str) -> Vec<u8> {
    let content = format!("<o:spreadsheet><t:table t:name='R &amp; D'>{rows}</t:table></o:spreadsheet>");
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let media_type = "application/vnd.oasis.opendocument.spreadsheet";
    for (name, text) in
        [("mimetype", media_type), ("content.xml", &content), ("META-INF/manifest.xml", manifest)]
    {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn row(cells: &[&str]) -> String {
    let cells: String =
        cells.iter().map(|text| ["<t:table-cell><x:p>", text, "</x:p></t:table-cell>"].concat()).collect();
    format!("<t:table-row>{cells}</t:table-row>")
}

#[test]
fn opendocument_is_read_without_its_empty_cells() {
    let rows = [
        row(&["PackageName", "Version", "Copyright Text"]),
        row(&["a", "v1", "A<x:s x:c='2'/>&amp;</x:p><x:p><x:span>B</x:span>"]),
        "<t:table-row t:number-rows-repeated='1048573'><t:table-cell t:number-columns-repeated='1024'/></t:table-row>".into(),
        row(&["stray"]),
    ];
    let parsed = spdx_sheet::from_bytes(ods(&rows.concat(), "")).unwrap();
    assert_eq!(parsed.document.packages[0].copyright_text.as_ref().unwrap(), "A  &\nB");
    assert!(said(&parsed).contains(&"stray-text R & D!A1048576".into()));
}

#[test]
fn a_few_bytes_cannot_stand_for_too_much() {
    let cells = "<t:table-row t:number-rows-repeated='1000000'><t:table-cell t:number-columns-repeated='1000'>\
                 <x:p>a</x:p></t:table-cell></t:table-row>";
    for rows in [cells, &row(&["<x:s x:c='4000000000'/>"])] {
        assert_eq!(spdx_sheet::from_bytes(ods(rows, "")).unwrap_err().kind(), ReadErrorKind::Limit);
    }
    let packed = ods(&" ".repeat(1_000_000), "");
    let reader = spdx_sheet::Reader::new().max_size(100_000);
    assert!(packed.len() < 100_000);
    assert_eq!(reader.read_bytes(packed).unwrap_err().kind(), ReadErrorKind::Limit);
}

#[test]
fn each_refusal_names_its_cause() {
    let whole = xlsx(&[("Budget", "Month|Cost\nMay|#3")]);
    let refusals: [(&[u8], &str); 5] = [
        (&whole, "not an SPDX document"),
        (&whole[..whole.len() / 2], "damaged or cut off"),
        (&ods("", "<m:encryption-data/>"), "encrypted"),
        (b"\xd0\xcf\x11\xe0 and no more", "damaged or cut off"),
        (b"SPDXVersion: SPDX-2.3", "not a workbook"),
    ];
    for (bytes, cause) in refusals {
        let message = spdx_sheet::from_bytes(bytes).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
