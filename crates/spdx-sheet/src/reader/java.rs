//! Reads the workbook of the Java tools.

use spdx_format::read::Assembly;
use spdx_format::tables::Record;
use spdx_model::ReadError;

use super::grid::Grid;
use super::store::{Reading, Referral};
use super::{empty_template, unread};
use crate::book::{Book, Cell, Sheet, rows};
use crate::columns::{Column, Content, Layout, same_words};
use crate::java::{DOCUMENT, LISTS, ORIGINS, Rows, SheetLayout};

/// A sheet, with the table that it is.
pub(super) struct JavaSheet<'a> {
    sheet: &'a Sheet,
    table: Option<&'static SheetLayout>,
}

/// The sheets of `book`, if it is a workbook of the Java tools.
pub(super) fn recognize(book: &Book) -> Option<Vec<JavaSheet<'_>>> {
    let tables = || [&DOCUMENT, &ORIGINS].into_iter().chain(LISTS);
    let mut parts: Vec<JavaSheet<'_>> = Vec::new();
    for sheet in &book.sheets {
        let table = tables().find(|table| table.names.iter().any(|name| same_words(name, &sheet.name)));
        parts.push(JavaSheet {
            sheet,
            table: table.filter(|table| Grid::find(&sheet.cells, table.columns).is_some()),
        });
    }
    let named = parts.iter().filter(|part| part.table.is_some()).count();
    // A sheet that was renamed is told by its headers. A copy of one is not read twice.
    for table in tables() {
        let has = |parts: &[JavaSheet<'_>]| {
            parts.iter().any(|part| part.table.is_some_and(|other| other.rows == table.rows))
        };
        if !has(&parts)
            && let Some(part) =
                parts.iter_mut().find(|part| part.table.is_none() && has_headers(part.sheet, table))
        {
            part.table = Some(table);
        }
    }
    let has_document = parts.iter().any(|part| part.table.is_some_and(|table| table.rows == Rows::Document));
    (has_document || named > 1).then_some(parts)
}

/// Whether most headers of the sheet are those of `table`, with the one that is first there.
fn has_headers(sheet: &Sheet, table: &SheetLayout) -> bool {
    let Some(grid) = Grid::find(&sheet.cells, table.columns) else { return false };
    let has_first = grid.columns.values().any(|column| column.content == table.columns[0].content);
    has_first && grid.columns.len() > 1 && grid.columns.len() * 3 >= grid.header.len() * 2
}

pub(super) fn read(parts: &[JavaSheet<'_>]) -> Result<Assembly, ReadError> {
    let layout = parts.iter().find_map(stated_layout).unwrap_or(Layout::V2_3);
    let mut reading = Reading::default();
    for JavaSheet { sheet, table } in parts {
        let found = table.and_then(|table| Some((table, Grid::find(&sheet.cells, table.columns)?)));
        let diagnostics = &mut reading.assembly.diagnostics;
        let Some((table, mut grid)) = found else {
            diagnostics.push(unread::sheet(sheet));
            continue;
        };
        let in_layout: Vec<Column> =
            table.columns.iter().filter(|column| column.is_in(layout)).copied().collect();
        grid.match_positions(&in_layout, diagnostics);
        diagnostics.extend(unread::captions(grid.above));
        diagnostics.extend(unread::around(&grid));
        if table.rows == Rows::Document {
            reading.assembly.start = grid.header[0].text.position();
        }
        for row in rows(grid.body) {
            read_row(&mut reading, table, &grid, row);
        }
    }
    let document = &reading.assembly.document;
    let has_lists = (document as &dyn Record).slots().any(|(field, slot)| field.section && !slot.is_empty());
    if !has_lists && (document.name.is_none() || document.namespace.is_none()) {
        return Err(empty_template());
    }
    Ok(reading.settle())
}

fn stated_layout(part: &JavaSheet<'_>) -> Option<Layout> {
    let table = part.table.filter(|table| table.rows == Rows::Document)?;
    let cell = Grid::find(&part.sheet.cells, table.columns)?.first(Content::Layout)?;
    Some(Layout::of(&cell.text))
}

fn read_row(reading: &mut Reading, table: &SheetLayout, grid: &Grid<'_>, row: &[Cell]) {
    let known = || row.iter().filter_map(|cell| Some((grid.column_of(cell)?, cell)));
    if table.rows != Rows::Document && !known().any(|(column, _)| column.is_key) {
        reading.assembly.diagnostics.extend(known().map(|(_, cell)| unread::stray(cell)));
        return;
    }
    match table.rows {
        Rows::Document => {}
        Rows::Items(list) => _ = reading.assembly.document.slot_mut(list.index).push_record(),
        Rows::References => reading.referrals.push(Referral::default()),
    }
    for (column, cell) in known() {
        reading.store(column.content, cell);
    }
}
