//! A table of new values, as someone saved it from a spreadsheet program.

use std::borrow::Cow;

use spdx_format::cells::{CellKind, PlainCell};
use spdx_io::{TableContent, read_table};
use spdx_model::{Diagnostic, Diagnostics, ReadError, Source, Text, codes, limits};
use spdx_sbom::Key;

use crate::list::ListKind;
use crate::list::columns::Column;

/// A title and some remarks may stand above the header.
const ROWS_TO_HEADER: usize = 50;
const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];

/// New values for packages or files, in the columns of a listing.
///
/// ```
/// let table = spdx_ops::editing::Table::read("suppliers.csv", "name;supplier\nzlib*;Organization: Zlib")?;
/// # Ok::<(), spdx_ops::model::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    pub(super) name: String,
    pub(super) header: Vec<PlainCell>,
    /// The cells below the header, in the order of reading.
    pub(super) cells: Vec<PlainCell>,
    pub(super) diagnostics: Diagnostics,
}

/// Whether a column tells which element a row is about.
fn is_key(column: &Column) -> bool {
    matches!(column.key(), Some(Key::Id | Key::Name | Key::Purl))
}

/// How well a row does as the header: the number of columns that it names, if one of them is a key.
fn score(row: &[PlainCell]) -> usize {
    let named = |cell: &PlainCell| {
        [ListKind::Packages, ListKind::Files].into_iter().find_map(|kind| Column::find(kind, &cell.text))
    };
    let columns: Vec<Column> =
        row.iter().take(64).filter(|cell| cell.text.len() < 64).filter_map(named).collect();
    if columns.iter().any(is_key) { columns.len() } else { 0 }
}

/// The score and the number of the first row that does best as the header.
fn find_header(cells: &[PlainCell]) -> Option<(usize, usize)> {
    let rows = cells.chunk_by(|a, b| a.row == b.row).take(ROWS_TO_HEADER);
    let scored = rows.map(|row| (score(row), row[0].row)).filter(|(score, _)| *score > 0);
    scored.min_by_key(|&(score, row)| (std::cmp::Reverse(score), row))
}

/// The cells of up to `most_rows` rows, and the first cell whose quotation marks are not closed where it ends.
fn split(source: &Source, separator: u8, most_rows: usize) -> (Vec<PlainCell>, Option<Text>) {
    let text = source.as_str();
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes());
    let (mut cells, mut record, mut row) = (Vec::new(), csv::StringRecord::new(), 0);
    // Text that is valid UTF-8 and split at ASCII signs gives no error.
    while row < most_rows && reader.read_record(&mut record).unwrap_or(false) {
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let mut rest = text.get(start..).unwrap_or_default().trim_start_matches(['\r', '\n']);
        for (column, field) in record.iter().enumerate() {
            let is_quoted = rest.starts_with('"');
            let written = if is_quoted {
                Cow::Owned(format!("\"{}\"", field.replace('"', "\"\"")))
            } else {
                Cow::Borrowed(field)
            };
            // The reader takes a broken quotation in good part, and would make one cell of the rows below it.
            let Some(after) = rest.strip_prefix(&*written) else {
                return (cells, Some(source.text(rest.lines().next().unwrap_or(rest))));
            };
            let within = &rest[usize::from(is_quoted)..written.len() - usize::from(is_quoted)];
            let text = if within == field {
                source.text(within.trim())
            } else {
                Text::derived(field.trim(), source.position_of(within))
            };
            cells.extend((!text.is_empty()).then_some(PlainCell { row, column, kind: CellKind::Text, text }));
            rest = after.get(1..).unwrap_or_default();
        }
        row += 1;
    }
    (cells, None)
}

/// A listing puts `'` before what would be a formula, and a spreadsheet program may keep that.
fn without_guard(mut cell: PlainCell) -> PlainCell {
    let text = cell.text.trim();
    let bare = text.strip_prefix('\'').filter(|rest| rest.trim_start().starts_with(['=', '+', '-', '@']));
    if bare.unwrap_or(text).len() != cell.text.len() {
        cell.text = cell.text.slice(bare.unwrap_or(text).trim());
    }
    cell
}

impl Table {
    /// Reads CSV with any usual separator and encoding, or a workbook. Reports call it `name`.
    ///
    /// # Errors
    /// When it is neither, or has no row that names the columns.
    pub fn read(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self, ReadError> {
        let mut diagnostics = Diagnostics::new();
        let mut cells = match read_table(bytes.into(), limits::INPUT_BYTES, &mut diagnostics)? {
            TableContent::Text(source) => {
                let quality = |separator: &u8| {
                    find_header(&split(&source, *separator, 4 * ROWS_TO_HEADER).0).map(|(score, _)| score)
                };
                let (cells, broken) = split(
                    &source,
                    SEPARATORS.into_iter().rev().max_by_key(quality).unwrap_or(b','),
                    usize::MAX,
                );
                if let Some(cell) = broken {
                    let fault = Diagnostic::new(
                        codes::INVALID_EDIT,
                        "this cell starts with a quotation mark, and does not end with one",
                    );
                    return Err(fault
                        .with_value(&cell)
                        .with_hint("put the whole cell in quotation marks, and double each one within it")
                        .into());
                }
                cells
            }
            TableContent::Sheets(sheets) => {
                let mut tables = sheets.into_iter().filter(|cells| find_header(cells).is_some());
                let first = tables.next().unwrap_or_default();
                for other in tables {
                    let message = "only the first sheet with a header is read, so this one is not";
                    diagnostics
                        .push(Diagnostic::new(codes::UNMATCHED_ROW, message).at(other[0].text.position()));
                }
                first
            }
        };
        let Some((_, row)) = find_header(&cells) else {
            let message =
                "no row names the columns: a table needs `id`, `purl` or `name`, and the columns to set";
            return Err(Diagnostic::new(codes::INVALID_EDIT, message).into());
        };
        let below = cells.split_off(cells.partition_point(|cell| cell.row <= row));
        cells.retain(|cell| cell.row == row);
        Ok(Self {
            name: name.into(),
            header: cells,
            cells: below.into_iter().map(without_guard).collect(),
            diagnostics,
        })
    }
}
