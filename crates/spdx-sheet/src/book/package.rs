//! The zip archive around xlsx and ods.

use std::io::{self, Cursor, Read};

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use spdx_model::ReadError;
use spdx_support::{HashMap, HashSet};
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
/// Returns the size of them all.
pub(super) fn check(bytes: &[u8], limit: u64) -> Result<u64, ReadError> {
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
    Ok(total)
}

/// Refuses an xlsx in which several sheets name one part, which would be read once for each.
pub(super) fn check_parts_of_sheets(bytes: &[u8]) -> Result<(), ReadError> {
    let mut parts: HashMap<String, String> = HashMap::default();
    each_tag(bytes, "xl/_rels/workbook.xml.rels", "Relationship", |tag| {
        parts.extend(attribute(tag, "Id")?.zip(attribute(tag, "Target")?));
        Ok(())
    })?;
    let mut named = HashSet::default();
    each_tag(bytes, "xl/workbook.xml", "sheet", |tag| {
        let Some(part) = attribute(tag, "id")?.and_then(|id| parts.get(&id)) else { return Ok(()) };
        let path = part.to_lowercase().replace('\\', "/");
        let is_new = named.insert(path.trim_start_matches('/').trim_start_matches("xl/").to_owned());
        if is_new { Ok(()) } else { Err(damaged("several sheets name the same cells")) }
    })
}

fn each_tag(
    bytes: &[u8],
    part: &str,
    name: &str,
    mut visit: impl FnMut(&BytesStart<'_>) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let content = entry(bytes, part)?.unwrap_or_default();
    let mut xml = Reader::from_str(&content);
    loop {
        match xml.read_event().map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == name => visit(&tag)?,
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// Whether any sheet of an xlsx refers to something outside it. To look for hyperlinks is to read a sheet twice.
pub(super) fn has_links(bytes: &[u8]) -> bool {
    memchr::memmem::find(bytes, b"worksheets/_rels/").is_some()
}

pub(super) fn attribute(tag: &BytesStart<'_>, name: &str) -> Result<Option<String>, ReadError> {
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(damaged)?;
        if attribute.key.local_name().as_ref() == name {
            return Ok(Some(quick_xml::escape::unescape(&attribute.value).map_err(damaged)?.into_owned()));
        }
    }
    Ok(None)
}

/// The entry called `name`, if there is one.
pub(super) fn entry(bytes: &[u8], name: &str) -> Result<Option<String>, ReadError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    match archive.by_name(name) {
        Ok(entry) => io::read_to_string(entry).map(Some).map_err(damaged),
        Err(_) => Ok(None),
    }
}
