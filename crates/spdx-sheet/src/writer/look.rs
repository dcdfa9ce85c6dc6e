//! One sheet as it is filled, and how it looks.

use std::borrow::Cow;

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Worksheet, XlsxError};
use spdx_format::codes;
use spdx_format::text::quote;
use spdx_model::{Diagnostic, Diagnostics, File};

use super::cells::{Entry, MOST_UNITS};
use crate::columns::{Column, Content};
use crate::java::Table;
use crate::lists::CUT_SUFFIX;

/// In characters.
const MOST_WIDTH: usize = 60;
const DATE_WIDTH: usize = "2026-01-31 12:00:00".len();
/// Room for the button of the filter, and for wide letters.
const PADDING: usize = 4;
/// A licence text would otherwise make a row taller than the screen.
const MOST_LINES: usize = 6;
const LINE_POINTS: f64 = 15.0;
const HEADER_COLOR: Color = Color::RGB(0xdd_e5_f0);

/// The header after which the Java tools expect the user's own columns.
const USERS_OWN: &str = "User Defined Columns...";

pub(super) struct Page {
    name: &'static str,
    pub(super) columns: Vec<Column>,
    sheet: Worksheet,
    widths: Vec<usize>,
    /// The lines of text that each row needs.
    heights: Vec<usize>,
    text: Format,
    date: Format,
}

impl Page {
    pub(super) fn new(table: &Table, columns: Vec<Column>) -> Result<Self, XlsxError> {
        let name = table.names[0];
        let mut sheet = Worksheet::new();
        sheet.set_name(name)?.set_freeze_panes(1, 0)?;
        let bold =
            Format::new().set_bold().set_background_color(HEADER_COLOR).set_border_bottom(FormatBorder::Thin);
        let mut widths = Vec::new();
        for (number, header) in (0..).zip(columns.iter().map(|column| column.header).chain([USERS_OWN])) {
            sheet.write_string_with_format(0, number, header, &bold)?;
            widths.push(header.len());
        }
        let top = Format::new().set_align(FormatAlign::Top).set_align(FormatAlign::Left);
        // With the format `@`, a version that someone edits stays text.
        let text = top.clone().set_text_wrap().set_num_format("@");
        let date = top.set_num_format("yyyy-mm-dd hh:mm:ss");
        Ok(Self { name, columns, sheet, widths, heights: Vec::new(), text, date })
    }

    /// Fills the cell in column `number` of `row`, which counts from the first row below the header.
    pub(super) fn put(
        &mut self,
        row: usize,
        number: usize,
        entry: Entry<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Result<(), XlsxError> {
        let column = self.columns[number];
        let (y, x) = (row as u32 + 1, number as u16);
        if self.heights.len() <= row {
            self.heights.resize(row + 1, 1);
        }
        match entry {
            Entry::Date(date) => {
                self.widths[number] = self.widths[number].max(DATE_WIDTH);
                self.sheet.write_datetime_with_format(y, x, date, &self.date)?;
            }
            Entry::Text(mut text) if !text.is_empty() => {
                if let Some(start) = cut(&text) {
                    let message = format!(
                        "{} in row {} of {} is longer than the {MOST_UNITS} characters of a cell, and is cut",
                        quote(column.header),
                        y + 1,
                        quote(self.name)
                    );
                    diagnostics.push(Diagnostic::new(codes::ALTERED_TEXT, message));
                    text = Cow::Owned(start + CUT_SUFFIX);
                }
                if let Some(escape) = half_escape(&text) {
                    let message = format!(
                        "{} before a control character in row {} of {} is read back as the character of that number",
                        quote(escape),
                        y + 1,
                        quote(self.name)
                    );
                    diagnostics.push(Diagnostic::new(codes::ALTERED_TEXT, message));
                }
                self.measure(row, number, &text);
                self.sheet.write_string_with_format(y, x, text, &self.text)?;
            }
            // The Java tools refuse a book without these cells, and one with a blank cell for a date.
            _ if [Content::Described, Content::Plain(File::FIELDS.types)].contains(&column.content) => {
                self.sheet.write_blank(y, x, &self.text)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn measure(&mut self, row: usize, number: usize, text: &str) {
        let mut lines = 0;
        for line in text.lines().take(MOST_LINES) {
            self.widths[number] = self.widths[number].max(line.len().min(MOST_WIDTH));
            lines += line.len().div_ceil(MOST_WIDTH).max(1);
        }
        self.heights[row] = self.heights[row].max(lines.min(MOST_LINES));
    }

    pub(super) fn finish(mut self) -> Result<Worksheet, XlsxError> {
        for (number, width) in (0..).zip(&self.widths) {
            self.sheet.set_column_width(number, (width + PADDING) as f64)?;
        }
        for (row, lines) in (1..).zip(&self.heights).filter(|(_, lines)| **lines > 1) {
            self.sheet.set_row_height(row, *lines as f64 * LINE_POINTS)?;
        }
        self.sheet.autofilter(0, 0, self.heights.len() as u32, self.columns.len() as u16)?;
        Ok(self.sheet)
    }
}

/// A control character is written as `_x000D_`, whose first mark completes a text such as `_x0041` before it.
fn half_escape(text: &str) -> Option<&str> {
    let is_escaped = |next: char| matches!(next, '\0'..='\x08' | '\x0b'..='\x1f' | '\u{fffe}' | '\u{ffff}');
    text.match_indices("_x").find_map(|(start, _)| {
        let (half, rest) = text[start..].split_at_checked("_x0041".len())?;
        (half[2..].bytes().all(|byte| byte.is_ascii_hexdigit()) && rest.starts_with(is_escaped))
            .then_some(half)
    })
}

/// The start of `text` that leaves room for the mark of a cut, if all of it does not fit.
fn cut(text: &str) -> Option<String> {
    if text.len() <= MOST_UNITS || text.encode_utf16().count() <= MOST_UNITS {
        return None;
    }
    let mut units = CUT_SUFFIX.len();
    let mut start = String::new();
    for character in text.chars() {
        units += character.len_utf16();
        if units > MOST_UNITS {
            break;
        }
        start.push(character);
    }
    Some(start)
}
