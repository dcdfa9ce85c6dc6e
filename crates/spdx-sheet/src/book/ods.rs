//! The cells of an OpenDocument spreadsheet.
//!
//! calamine reads these too, but it fills in every empty cell. One stray cell in the last row would take 600 MB.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use spdx_model::ReadError;

use super::package::{self, attribute};
use super::{Builder, CellKind, Link, damaged, encrypted, link_of_formula, too_large};
use crate::dates::{self, Epoch};

/// About what it takes to keep a cell, apart from its text.
const CELL_BYTES: u64 = 100;

/// A cell that stands for `repeats` equal ones, side by side.
struct Run {
    column: u32,
    repeats: u32,
    kind: CellKind,
    text: String,
    link: Option<String>,
}

/// A few bytes can stand for millions of cells or spaces, so those count against the limit too.
struct Budget {
    limit: u64,
    used: u64,
}

impl Budget {
    fn spend(&mut self, bytes: u64) -> Result<(), ReadError> {
        self.used = self.used.saturating_add(bytes);
        if self.used > self.limit { Err(too_large(self.limit)) } else { Ok(()) }
    }
}

pub(super) fn read(bytes: &[u8], limit: u64, builder: &mut Builder) -> Result<(), ReadError> {
    if package::entry(bytes, "META-INF/manifest.xml")?
        .is_some_and(|manifest| manifest.contains("encryption-data"))
    {
        return Err(encrypted());
    }
    let content = package::entry(bytes, "content.xml")?.ok_or_else(|| damaged("it has no content.xml"))?;
    let mut xml = Reader::from_str(&content);
    xml.config_mut().expand_empty_elements = true;
    let mut budget = Budget { limit, used: 0 };
    let mut row: u32 = 0;
    loop {
        match next(&mut xml)? {
            Event::Start(tag) if tag.local_name().as_ref() == "table" => {
                builder.start_sheet(&attribute(&tag, "name")?.unwrap_or_default());
                row = 0;
            }
            Event::Start(tag) if tag.local_name().as_ref() == "table-row" => {
                let rows = row..row.saturating_add(count(&tag, "number-rows-repeated")?);
                for run in read_row(&mut xml, &mut budget)? {
                    let cells = rows.len() as u64 * u64::from(run.repeats);
                    budget.spend(cells.saturating_mul(
                        (run.text.len() + run.link.as_ref().map_or(0, String::len)) as u64 + CELL_BYTES,
                    ))?;
                    for row in rows.clone() {
                        for column in run.column..run.column.saturating_add(run.repeats) {
                            builder.add(row, column, run.kind, &run.text)?;
                            if let Some(target) = run.link.clone() {
                                builder.link(Link { row, column, target });
                            }
                        }
                    }
                }
                row = rows.end;
            }
            Event::Start(tag) if tag.local_name().as_ref() == "null-date" => {
                builder.epoch = match attribute(&tag, "date-value")?.as_deref() {
                    None | Some("1899-12-30") => Epoch::Of1900,
                    Some("1904-01-01") => Epoch::Of1904,
                    Some(_) => Epoch::Other,
                };
            }
            Event::End(tag) if tag.local_name().as_ref() == "spreadsheet" => return Ok(()),
            _ => {}
        }
    }
}

fn next<'a>(xml: &mut Reader<&'a [u8]>) -> Result<Event<'a>, ReadError> {
    match xml.read_event().map_err(damaged)? {
        Event::Eof => Err(damaged("content.xml ends early")),
        event => Ok(event),
    }
}

/// How often something repeats, which is once if it does not say.
fn count(tag: &BytesStart<'_>, name: &str) -> Result<u32, ReadError> {
    match attribute(tag, name)? {
        Some(number) => Ok(number.parse::<u32>().map_err(damaged)?.max(1)),
        None => Ok(1),
    }
}

fn read_row(xml: &mut Reader<&[u8]>, budget: &mut Budget) -> Result<Vec<Run>, ReadError> {
    let mut runs = Vec::new();
    let mut column: u32 = 0;
    loop {
        match next(xml)? {
            Event::Start(tag) => {
                let repeats = count(&tag, "number-columns-repeated")?;
                let mut link =
                    attribute(&tag, "formula")?.as_deref().and_then(link_of_formula).map(String::from);
                let (kind, text) = value(&tag, read_paragraphs(xml, budget, &mut link)?)?;
                if !text.is_empty() {
                    runs.push(Run { column, repeats, kind, text, link });
                }
                column = column.saturating_add(repeats);
            }
            Event::End(_) => return Ok(runs),
            _ => {}
        }
    }
}

fn value(cell: &BytesStart<'_>, shown: String) -> Result<(CellKind, String), ReadError> {
    let formula = attribute(cell, "formula")?;
    // LibreOffice gives such a cell two attributes of this name, and the second tells.
    let mut types =
        cell.attributes().flatten().filter(|attribute| attribute.key.local_name().as_ref() == "value-type");
    if types.any(|attribute| attribute.value.as_ref() == "error")
        || (formula.is_some() && shown.starts_with("Err:"))
    {
        let text = if shown.is_empty() { formula.unwrap_or_else(|| "#N/A".into()) } else { shown };
        return Ok((CellKind::Error, text));
    }
    if let Some(truth @ ("of:=TRUE()" | "of:=FALSE()")) = formula.as_deref() {
        return Ok((CellKind::Bool, truth.contains("TRUE").to_string()));
    }
    if let Some(date) = attribute(cell, "date-value")? {
        return Ok((CellKind::Date, dates::of_iso(&date)));
    }
    if let Some(truth) = attribute(cell, "boolean-value")? {
        return Ok((CellKind::Bool, truth));
    }
    if let Some(number) = attribute(cell, "value")? {
        return Ok((CellKind::Number, number));
    }
    if attribute(cell, "time-value")?.is_some() {
        return Ok((CellKind::Date, shown));
    }

    if formula.is_some() && shown.starts_with('#') {
        return Ok((CellKind::Error, shown));
    }
    match formula {
        Some(formula) if shown.is_empty() && attribute(cell, "value-type")?.is_none() => {
            Ok((CellKind::Error, formula.trim_start_matches("of:").into()))
        }
        _ => Ok((
            CellKind::Text,
            attribute(cell, "string-value")?.filter(|text| !text.is_empty()).unwrap_or(shown),
        )),
    }
}

/// The text of a cell, up to the end of its element. `link` gets the target of a hyperlink in it.
fn read_paragraphs(
    xml: &mut Reader<&[u8]>,
    budget: &mut Budget,
    link: &mut Option<String>,
) -> Result<String, ReadError> {
    let mut text = String::new();
    let mut depth: usize = 0;
    loop {
        match next(xml)? {
            // Comments and drawings hang on a cell, and are no part of its value.
            Event::Start(tag) if depth == 0 && tag.local_name().as_ref() != "p" => {
                xml.read_to_end(tag.name()).map_err(damaged)?;
            }
            Event::Start(tag) => {
                depth += 1;
                match tag.local_name().as_ref() {
                    "p" | "line-break" => text.push('\n'),
                    "a" => *link = attribute(&tag, "href")?,
                    "tab" => text.push('\t'),
                    "s" => {
                        let spaces = count(&tag, "c")?;
                        budget.spend(spaces.into())?;
                        text.extend(std::iter::repeat_n(' ', spaces as usize));
                    }
                    _ => {}
                }
            }
            Event::End(_) if depth == 0 => return Ok(text.strip_prefix('\n').unwrap_or_default().into()),
            Event::End(_) => depth -= 1,
            Event::Text(part) if depth > 0 => text.push_str(&part.xml10_content()),
            Event::CData(part) => text.push_str(&part.xml10_content()),
            Event::GeneralRef(name) => {
                text.push_str(&quick_xml::escape::unescape(&format!("&{};", &*name)).map_err(damaged)?);
            }
            _ => {}
        }
    }
}
