//! One sheet as it is filled, and how it looks.

use std::borrow::Cow;

use spdx_model::{Diagnostic, Diagnostics, File, codes};
use spdx_support::text::quote;

use super::cells::{CellValue, MOST_UNITS};
use super::xlsx::{Cell, Sheet};
use crate::columns::{Column, Content};
use crate::java::SheetLayout;
use crate::lists::CUT_SUFFIX;

/// In characters.
const MOST_WIDTH: usize = 60;
const DATE_WIDTH: usize = "2026-01-31 12:00:00".len();
/// Room for the button of the filter, and for wide letters.
const PADDING: usize = 4;
/// A licence text would otherwise make a row taller than the screen.
const MOST_LINES: usize = 6;

/// The header after which the Java tools expect the user's own columns.
const USERS_OWN: &str = "User Defined Columns...";

pub(super) struct Page<'a> {
    name: &'static str,
    pub(super) columns: Vec<Column>,
    cells: Vec<Cell<'a>>,
    widths: Vec<usize>,
    /// The lines of text that each row needs.
    heights: Vec<usize>,
}

impl<'a> Page<'a> {
    pub(super) fn new(table: &SheetLayout, columns: Vec<Column>) -> Self {
        let widths = headers(&columns).map(str::len).collect();
        Self { name: table.names[0], columns, cells: Vec::new(), widths, heights: Vec::new() }
    }

    /// Fills the cell in column `number` of `row`, which counts from the first row below the header.
    pub(super) fn put(
        &mut self,
        row: usize,
        number: usize,
        entry: CellValue<'a>,
        diagnostics: &mut Diagnostics,
    ) {
        let column = self.columns[number];
        if self.heights.len() <= row {
            self.heights.resize(row + 1, 1);
        }
        let entry = match entry {
            CellValue::Date(_) => {
                self.widths[number] = self.widths[number].max(DATE_WIDTH);
                entry
            }
            CellValue::Text(mut text) if !text.is_empty() => {
                if let Some(start) = cut(&text) {
                    let message = format!(
                        "{} in row {} of {} is longer than the {MOST_UNITS} characters of a cell, and is cut",
                        quote(column.header),
                        row + 2,
                        quote(self.name)
                    );
                    diagnostics.push(Diagnostic::new(codes::ALTERED_TEXT, message));
                    text = Cow::Owned(start + CUT_SUFFIX);
                }
                self.measure(row, number, &text);
                CellValue::Text(text)
            }
            // The Java tools refuse a book without these cells, and one with a blank cell for a date.
            _ if [Content::Described, Content::Plain(File::FIELDS.types)].contains(&column.content) => {
                CellValue::Blank
            }
            _ => return,
        };
        self.cells.push(Cell { row: row as u32, column: number as u16, entry });
    }

    /// Makes room for the cells of `rows` rows. What stays unused costs no memory.
    pub(super) fn reserve(&mut self, rows: usize) {
        drop(self.cells.try_reserve_exact(rows * self.columns.len()));
    }

    fn measure(&mut self, row: usize, number: usize, text: &str) {
        let mut lines = 0;
        for line in text.lines().take(MOST_LINES) {
            self.widths[number] = self.widths[number].max(line.len().min(MOST_WIDTH));
            lines += line.len().div_ceil(MOST_WIDTH).max(1);
        }
        self.heights[row] = self.heights[row].max(lines.min(MOST_LINES));
    }

    pub(super) fn finish(self) -> Sheet<'a> {
        Sheet {
            name: self.name,
            headers: headers(&self.columns).collect(),
            widths: self.widths.iter().map(|width| width + PADDING).collect(),
            lines: self.heights,
            cells: self.cells,
        }
    }
}

fn headers(columns: &[Column]) -> impl Iterator<Item = &'static str> {
    columns.iter().map(|column| column.header).chain([USERS_OWN])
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
