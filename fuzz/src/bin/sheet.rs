//! The cells of a workbook. The input is the XML within an ods file, since few changes to a zip leave it readable.

#![no_main]

use std::io::{Cursor, Write};

use spdx_io::{Format, Reader, Writer};
use zip::write::SimpleFileOptions;

const MEDIA_TYPE: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";

fn workbook(content: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    let options = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in [("mimetype", MEDIA_TYPE), ("content.xml", content)] {
        archive.start_file(name, options)?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let book = workbook(data).expect("memory takes any zip");
    let Some(input) = spdx_fuzz::read_as(Format::Xlsx, &book) else { return };
    let mut written = Vec::new();
    Writer::new(Format::Xlsx).write(input.document, &mut written).expect("what was read can be written");
    Reader::new().read_bytes(written).expect("what was written can be read");
});
