//! Saying which cells were not read.

use std::collections::BTreeMap;

use spdx_model::{Diagnostic, codes};
use spdx_support::text::{plural, quote};

use super::grid::Grid;
use crate::book::{Cell, Sheet};

/// The loss of a whole sheet.
pub(super) fn sheet(sheet: &Sheet) -> Diagnostic {
    let cells = plural(sheet.cells.len(), "cell");
    let message = format!("the sheet {} is no part of SPDX, and is skipped ({cells})", quote(&sheet.name));
    Diagnostic::new(codes::UNKNOWN_PROPERTY, message)
        .at(sheet.cells[0].text.position())
        .skipping(texts(&sheet.cells))
}

/// The loss of each column that is not known, and of the stray cells.
pub(super) fn around(grid: &Grid<'_>) -> Vec<Diagnostic> {
    let mut columns: BTreeMap<u32, Vec<&Cell>> = BTreeMap::new();
    for cell in grid.body.iter().filter(|cell| grid.column_of(cell).is_none()) {
        columns.entry(cell.address.column).or_default().push(cell);
    }
    let mut losses: Vec<Diagnostic> = grid.strays.iter().map(stray).collect();
    for (number, cells) in columns {
        let name = match grid.header_of(number) {
            Some(header) => quote(&header.text),
            None => cells[0].address.letters(),
        };
        let message =
            format!("the column {name} is no part of SPDX, and is skipped ({})", plural(cells.len(), "cell"));
        losses.push(
            Diagnostic::new(codes::UNKNOWN_PROPERTY, message)
                .at(cells[0].text.position())
                .skipping(texts(cells)),
        );
    }
    losses
}

fn texts<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> String {
    cells.into_iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join("\n")
}

/// The loss of a cell that belongs to no record.
pub(super) fn stray(cell: &Cell) -> Diagnostic {
    let message = format!("{} is in a row that names nothing, and is skipped", quote(&cell.text));
    Diagnostic::new(codes::STRAY_TEXT, message).with_value(&cell.text)
}

/// The note on titles, legends and section numbers.
pub(super) fn captions<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> Option<Diagnostic> {
    let mut cells = cells.into_iter();
    let first = cells.next()?;
    let message = format!("titles and captions are skipped ({})", plural(1 + cells.count(), "cell"));
    Some(Diagnostic::new(codes::IGNORED_NOTATION, message).at(first.text.position()))
}
