//! A table within a sheet: its header, and which column is which.

use std::collections::BTreeMap;

use spdx_format::tables::Shape;
use spdx_model::{Diagnostic, Diagnostics, codes};
use spdx_support::text::quote;

use crate::book::{Cell, CellKind, rows};
use crate::columns::{Column, Content};

/// The header is looked for in so many rows from the top, not counting empty ones.
const TOP_ROWS: usize = 30;
/// A lone cell after so many empty rows is no part of the table.
const STRAY_GAP: u32 = 100;

pub(super) struct Grid<'a> {
    /// The cells above the header.
    pub(super) above: &'a [Cell],
    pub(super) header: &'a [Cell],
    pub(super) body: &'a [Cell],
    /// Lone cells far below the table.
    pub(super) strays: &'a [Cell],
    /// The columns that are known, by their number.
    pub(super) columns: BTreeMap<u32, Column>,
}

/// The columns that `row` names. If two headers name one column, the first has it.
pub(super) fn match_headers(row: &[Cell], known: &[Column]) -> BTreeMap<u32, Column> {
    let mut columns: BTreeMap<u32, Column> = BTreeMap::new();
    for cell in row {
        if let Some(column) = known.iter().find(|column| column.answers_to(&cell.text))
            && columns.values().all(|taken| taken.content != column.content)
        {
            columns.insert(cell.address.column, *column);
        }
    }
    columns
}

impl<'a> Grid<'a> {
    /// The table under the row that names the most of `known`, if any row names one.
    pub(super) fn find(cells: &'a [Cell], known: &[Column]) -> Option<Self> {
        let mut best = None;
        let mut most = 0;
        for row in rows(cells).take(TOP_ROWS) {
            let count = match_headers(row, known).len();
            if count > most {
                best = Some(row);
                most = count;
            }
        }
        Some(Self::under(cells, best?, known))
    }

    /// The table under `header`, which is a row of `cells`.
    pub(super) fn under(cells: &'a [Cell], header: &'a [Cell], known: &[Column]) -> Self {
        let start = cells.partition_point(|cell| cell.address < header[0].address);
        let (above, table) = cells.split_at(start);
        let mut end = table.len();
        while end > header.len() && table[end - 1].address.row - table[end - 2].address.row > STRAY_GAP {
            end -= 1;
        }
        let columns = match_headers(header, known);
        Self { above, header, body: &table[header.len()..end], strays: &table[end..], columns }
    }

    pub(super) fn column_of(&self, cell: &Cell) -> Option<&Column> {
        self.columns.get(&cell.address.column)
    }

    pub(super) fn header_of(&self, column: u32) -> Option<&'a Cell> {
        let index = self.header.binary_search_by_key(&column, |cell| cell.address.column).ok()?;
        Some(&self.header[index])
    }

    /// The first cell of the column that holds `content`.
    pub(super) fn first(&self, content: Content) -> Option<&'a Cell> {
        self.body.iter().find(|cell| self.column_of(cell).is_some_and(|column| column.content == content))
    }

    /// Gives each column of `layout` that no header names the place that it has in the layout, if that is free.
    pub(super) fn match_positions(&mut self, layout: &[Column], diagnostics: &mut Diagnostics) {
        let index_of = |column: &Column| layout.iter().position(|other| other.content == column.content);
        let named = self.columns.clone();
        // How far each named column is from its place in the layout.
        let shift = |(number, column): (&u32, &Column)| Some(i64::from(*number) - index_of(column)? as i64);
        let margin = named.iter().next().and_then(shift).unwrap_or(0);
        let users_own = self.header.iter().find(|cell| cell.text.to_lowercase().contains("user defined"));
        for (index, column) in layout.iter().enumerate() {
            let Ok(number) = u32::try_from(index as i64 + margin) else { continue };
            if named.contains_key(&number) || named.values().any(|taken| taken.content == column.content) {
                continue;
            }
            let mut neighbours =
                named.range(..number).next_back().into_iter().chain(named.range(number..).next());
            if !neighbours.all(|neighbour| shift(neighbour) == Some(margin)) {
                continue;
            }
            let mut cells = self.body.iter().filter(|cell| cell.address.column == number).peekable();
            let Some(&first) = cells.peek() else { continue };
            let header = self.header_of(number);
            // The example of SPDX 2.3 has its last four columns where those of the user begin.
            if let Some(marker) = users_own
                && marker.address.column <= number
            {
                let has_own_header = header.is_some() && marker.address.column != number;
                if has_own_header || !cells.all(|cell| is_unmistakable(column, cell)) {
                    continue;
                }
            }
            let message = format!(
                "column {} is read as {} because of its position, although its header does not say so",
                first.address.letters(),
                quote(column.header)
            );
            diagnostics.push(
                Diagnostic::new(codes::DOUBTFUL_CELL, message).at(header.unwrap_or(first).text.position()),
            );
            self.columns.insert(number, *column);
        }
    }
}

/// Whether `cell` has a kind of value that few columns but `column` have.
fn is_unmistakable(column: &Column, cell: &Cell) -> bool {
    match column.field().map(|field| field.shape) {
        Some(Shape::Term(vocabulary)) => vocabulary.find(&cell.text).is_some(),
        Some(Shape::Timestamp) => cell.kind == CellKind::Date,
        _ => false,
    }
}
