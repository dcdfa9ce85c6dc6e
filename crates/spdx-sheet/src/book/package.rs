//! The zip archive around xlsx and ods.

use std::io::{self, Cursor, Read};

use spdx_model::ReadError;
use zip::ZipArchive;

use super::{damaged, encrypted, too_large};

#[derive(Clone, Copy)]
pub(super) enum Package {
    Xlsx,
    Xlsb,
    Ods,
}

const ODS_TYPE: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";

impl Package {
    /// The kind of workbook, or `None` for any other archive.
    pub(super) fn of(bytes: &[u8]) -> Option<Self> {
        if !bytes.starts_with(b"PK\x03\x04") {
            return None;
        }
        let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else {
            return Self::of_fragment(bytes);
        };
        if archive.index_for_name("xl/workbook.bin").is_some() {
            return Some(Self::Xlsb);
        }
        if ["xl/workbook.xml", "xl\\workbook.xml"].iter().any(|name| archive.index_for_name(name).is_some()) {
            return Some(Self::Xlsx);
        }
        let mut media_type = Vec::new();
        archive.by_name("mimetype").ok()?.take(100).read_to_end(&mut media_type).ok()?;
        media_type.starts_with(ODS_TYPE).then_some(Self::Ods)
    }

    /// An archive that is cut off has lost its index, but not the names of its first entries.
    fn of_fragment(bytes: &[u8]) -> Option<Self> {
        let has = |name: &[u8]| memchr::memmem::find(bytes, name).is_some();
        if has(ODS_TYPE) {
            Some(Self::Ods)
        } else {
            (has(b"xl/work") || has(b"xl/_rels")).then_some(Self::Xlsx)
        }
    }
}

/// Unpacks every entry without keeping it, so that no parser meets a damaged one or one beyond `limit`.
pub(super) fn check(bytes: &[u8], limit: u64) -> Result<(), ReadError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut total: u64 = 0;
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index).map_err(damaged)?;
        if entry.encrypted() {
            return Err(encrypted());
        }
        total = total.saturating_add(entry.size());
    }
    if total > limit {
        return Err(too_large(limit));
    }
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let stated = entry.size();
        if io::copy(&mut entry.take(stated + 1), &mut io::sink()).map_err(damaged)? > stated {
            return Err(damaged("a part is larger than it says"));
        }
    }
    Ok(())
}

/// The entry called `name`, if there is one.
pub(super) fn entry(bytes: &[u8], name: &str) -> Result<Option<String>, ReadError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    match archive.by_name(name) {
        Ok(entry) => io::read_to_string(entry).map(Some).map_err(damaged),
        Err(_) => Ok(None),
    }
}
