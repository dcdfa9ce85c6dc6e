//! The content of each cell. What would not be read back as it is meant is reported.

use std::borrow::Cow;

use spdx_format::compound::Compound;
use spdx_format::ledger::Ledger;
use spdx_format::tables::{Field, Record, Shape, Value};
use spdx_model::{
    Annotation, Checksum, Diagnostic, Diagnostics, File, Package, Text, Timestamp, VerificationCode, codes,
};
use spdx_support::text::quote;

use crate::columns::Content;
use crate::dates::Typed;
use crate::lists::join_quoted;
use crate::reader::time_of_text;

/// The UTF-16 units that fit in a cell.
pub(super) const MOST_UNITS: usize = 32_767;

/// Excel counts a day that 1900 did not have, so programs disagree on dates before March of that year.
const FIRST_DATE: &str = "1900-03";

pub(super) enum CellValue<'a> {
    Absent,
    Text(Cow<'a, str>),
    /// The seconds since the start of 1970.
    Date(i64),
    /// A cell that is there, and empty.
    Blank,
}

impl<'a> From<&'a str> for CellValue<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for CellValue<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl CellValue<'_> {
    pub(super) fn is_filled(&self) -> bool {
        match self {
            Self::Absent | Self::Blank => false,
            Self::Text(text) => !text.trim().is_empty(),
            Self::Date(_) => true,
        }
    }
}

/// The cell of `record` in a column that holds `content`.
pub(super) fn entry<'a>(
    content: Content,
    record: &'a dyn Record,
    taken: &Ledger,
    diagnostics: &mut Diagnostics,
) -> CellValue<'a> {
    let values = |field: &Field| taken.take_field(record, field).values();
    let code = record.downcast::<Package>().and_then(|package| package.verification_code.as_ref());
    match (content, code) {
        (Content::Value(field), _) => {
            values(field).next().map_or(CellValue::Absent, |value| single(field, value, diagnostics))
        }
        (Content::Plain(field), _) => plain(field, values(field), diagnostics).into(),
        (Content::Quoted(field), _) => join_quoted(values(field).map(Value::as_str)).into(),
        (Content::Checksums(field), _) => {
            let checksums = values(field).filter_map(|value| value.record()?.downcast::<Checksum>());
            checksums.map(|checksum| line(checksum, diagnostics)).collect::<Vec<_>>().join("\n").into()
        }
        (Content::Projects(field), _) => {
            let projects = record.downcast::<File>().into_iter().flat_map(|file| &file.artifact_of);
            join_quoted(
                projects.map(|project| taken.take_field(project, field).get(0).map_or("", Value::as_str)),
            )
            .into()
        }
        (Content::VerificationCode, Some(code)) => {
            if code.value.contains('(') {
                diagnostics.push(misread(&code.value, "is read back as a code and its excluded files"));
            }
            taken.take(&code.value).as_str().into()
        }
        (Content::ExcludedFiles, Some(code)) => {
            let names = plain(
                VerificationCode::FIELDS.excluded_files,
                taken.take(&code.excluded_files).iter().map(Value::Text),
                diagnostics,
            );
            // The reader takes this word off once.
            if names.starts_with("excludes:") { format!("excludes: {names}").into() } else { names.into() }
        }
        _ => CellValue::Absent,
    }
}

fn misread(text: &Text, how: &str) -> Diagnostic {
    Diagnostic::new(codes::ALTERED_TEXT, format!("{} {how}", quote(text))).with_value(text)
}

pub(super) fn single<'a>(
    field: &'static Field,
    value: Value<'a>,
    diagnostics: &mut Diagnostics,
) -> CellValue<'a> {
    match (field.shape, value) {
        (Shape::Timestamp, Value::Text(text)) => time(field, text, diagnostics),
        (_, Value::Term(term)) if term.tag.contains('-') => term.tag.replace('-', "_").into(),
        (_, Value::Text(text)) if text.trim().is_empty() => {
            diagnostics.push(
                misread(text, "is only white space, and is read back as absent").with_field(field.name),
            );
            CellValue::Absent
        }
        _ => value.as_str().into(),
    }
}

/// The Java tools want the date of an annotation as text, and every other in a date cell.
fn time<'a>(field: &'static Field, text: &'a Text, diagnostics: &mut Diagnostics) -> CellValue<'a> {
    let fits_cell = Timestamp::from(text.clone()).check().is_ok() && text.as_str() >= FIRST_DATE;
    if fits_cell
        && field != Annotation::FIELDS.date
        && let Ok(seconds) = Timestamp::from(text.clone()).unix_seconds()
    {
        return CellValue::Date(seconds);
    }
    if let Typed::Clear(time) = time_of_text(text) {
        diagnostics.push(misread(text, &format!("is read back as {time}")).with_field(field.name));
    }
    text.as_str().into()
}

/// Whether `value` can stand in a list that has no quotes.
pub(super) fn is_listable(value: &str) -> bool {
    !value.contains([',', '\n']) && value != "-"
}

fn plain<'a>(
    field: &'static Field,
    values: impl Iterator<Item = Value<'a>>,
    diagnostics: &mut Diagnostics,
) -> String {
    let mut parts = Vec::new();
    for value in values {
        if let Some(text) = value.text().filter(|text| text.contains([',', '\n'])) {
            let how = "has a comma or a line end, and is read back as several values";
            diagnostics.push(misread(text, how).with_field(field.name));
        }
        parts.push(value.as_str());
    }
    parts.join(", ")
}

/// The packages that contain a file. The relationships say the same, so what does not fit is no loss.
pub(super) fn owners<'a>(ids: impl Iterator<Item = &'a str>) -> CellValue<'a> {
    let list = ids.filter(|id| is_listable(id)).collect::<Vec<_>>().join(", ");
    if list.len() > MOST_UNITS { CellValue::Absent } else { list.into() }
}

/// A record as tag-value states it.
pub(super) fn line<T: Compound>(value: &T, diagnostics: &mut Diagnostics) -> String {
    let mut line = String::new();
    value.print(&mut line);
    if value.is_plain() {
        return line;
    }
    let is_read_back = T::parse(&line.as_str().into()).is_some_and(|back| back.same_line(value));
    if !is_read_back || line.contains('\n') || line.starts_with(':') {
        let position = (value as &dyn Record).first_text().and_then(Text::position);
        let message =
            format!("{} does not have the form `{}`, and is read back differently", quote(&line), T::FORM);
        diagnostics.push(Diagnostic::new(codes::ALTERED_TEXT, message).at(position));
    }
    line
}
