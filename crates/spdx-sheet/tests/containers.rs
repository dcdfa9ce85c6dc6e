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

fn record(kind: u16, data: &[u8]) -> Vec<u8> {
    [&kind.to_le_bytes(), &(data.len() as u16).to_le_bytes(), data].concat()
}

/// The records of a workbook with one sheet, whose rows are places in `texts`. `more` stands before its end mark.
fn biff(texts: &[&str], rows: &[[u8; 3]], more: &[u8]) -> Vec<u8> {
    let start = |kind| record(0x809, &[0, 6, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 6, 0, 0, 0]);
    let mut table = Vec::new();
    for (index, text) in texts.iter().enumerate() {
        let entry = [&(text.len() as u16).to_le_bytes()[..], &[0], text.as_bytes()].concat();
        let counts = [(texts.len() as u32).to_le_bytes(); 2].concat();
        table.extend(if index == 0 { record(0xFC, &[counts, entry].concat()) } else { record(0x3C, &entry) });
    }
    let place = (start(5).len() + 13 + table.len() + 4) as u32;
    let sheet = record(0x85, &[&place.to_le_bytes()[..], &[0, 0, 1, 0, b'S']].concat());
    let mut stream = [start(5), sheet, table, record(0xA, &[]), start(0x10)].concat();
    for (y, row) in (0u16..).zip(rows) {
        for (x, index) in (0..).zip(row) {
            stream.extend(record(0xFD, &[&y.to_le_bytes()[..], &[x, 0, 0, 0, *index, 0, 0, 0]].concat()));
        }
    }
    [&stream, more, &record(0xA, &[])].concat()
}

fn xls(stream: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(stream).unwrap();
    file.into_inner().into_inner()
}

const TEXTS: [&str; 4] = ["PackageName", "Version", "Download Location", "a"];

#[test]
fn an_xls_that_stops_early_is_not_read_as_a_smaller_one() {
    let whole = biff(&TEXTS, &[[0, 1, 2], [3, 3, 3], [3, 3, 3]], &[]);
    assert_eq!(spdx_sheet::from_bytes(xls(&whole)).unwrap().document.packages.len(), 2);
    let short = &whole[..whole.len() - 4 - 3 * 14];
    for stream in [short.to_vec(), [short, &[0; 44], &record(0xA, &[])].concat()] {
        assert!(spdx_sheet::from_bytes(xls(&stream)).unwrap_err().to_string().contains("damaged or cut off"));
    }
}

#[test]
fn shared_texts_and_shared_parts_cannot_multiply_a_workbook() {
    let long = "x".repeat(8000);
    let bomb = xls(&biff(&[&long], &vec![[0; 3]; 5000], &[]));
    assert_eq!(spdx_sheet::from_bytes(bomb).unwrap_err().kind(), ReadErrorKind::Limit);

    let mut archive = zip::ZipArchive::new(Cursor::new(xlsx(&[("A", "a"), ("B", "b")]))).unwrap();
    let mut changed = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let entry = archive.by_index(index).unwrap();
        changed.start_file(entry.name().unwrap(), SimpleFileOptions::default()).unwrap();
        changed
            .write_all(std::io::read_to_string(entry).unwrap().replace("sheet2.xml", "sheet1.xml").as_bytes())
            .unwrap();
    }
    let error = spdx_sheet::from_bytes(changed.finish().unwrap().into_inner()).unwrap_err();
    assert!(error.to_string().contains("several sheets name the same cells"));
}

#[test]
fn the_target_of_a_hyperlink_is_a_loss_unless_the_cell_shows_it() {
    const TARGET: &str = "https://example.org/a.tgz";
    let header = row(&TEXTS[..3]);
    let in_ods = |shown| {
        ods(&(header.clone() + &row(&["a", "1a", &format!("<x:a l:href='{TARGET}'>{shown}</x:a>")])), "")
    };
    let in_formula =
        xlsx(&[("S", &format!("{}\na|1a|=HYPERLINK(\"{TARGET}\",\"here\")", TEXTS[..3].join("|")))]);
    let moniker = b"\xe0\xc9\xea\x79\xf9\xba\xce\x11\x8c\x82\x00\xaa\x00\x4b\xa9\x0b\0\0\0\0";
    let wide: Vec<u8> = TARGET.bytes().flat_map(|byte| [byte, 0]).collect();
    let link = record(0x1B8, &[&[1, 0, 1, 0, 2, 0, 2, 0][..], moniker, &wide].concat());
    for book in [in_ods("here"), in_formula, xls(&biff(&TEXTS, &[[0, 1, 2], [3, 3, 3]], &link))] {
        let parsed = spdx_sheet::from_bytes(book).unwrap();
        assert!(parsed.diagnostics.iter().any(|found| found.is_loss() && found.message.contains(TARGET)));
    }
    assert!(!spdx_sheet::from_bytes(in_ods("example.org/a.tgz")).unwrap().diagnostics.has_losses());
}

#[test]
fn an_error_of_libreoffice_is_no_value() {
    let cell = "<t:table-cell t:formula='of:=SQRT(-1)' o:value-type='string' o:string-value='' c:value-type='error'>\
                <x:p>Err:502</x:p></t:table-cell></t:table-row>";
    let rows = row(&TEXTS[..3]) + &row(&["a"]).replace("</t:table-row>", cell);
    let parsed = spdx_sheet::from_bytes(ods(&rows, "")).unwrap();
    assert_eq!(parsed.document.packages[0].version, None);
    assert!(said(&parsed).contains(&"unusable-value R & D!B2".into()));
}
