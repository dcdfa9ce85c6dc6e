//! The values about the document, each to the right of its label.

use spdx_model::CreationInfo;

use crate::book::{Cell, rows};
use crate::columns::{Column, Content};
use crate::reader::store::Reading;
use crate::reader::unread;
use crate::{java, lite};

fn label(cell: &Cell) -> Option<&'static Column> {
    lite::LABELS.iter().chain(java::DOCUMENT.columns).find(|column| column.answers_to(&cell.text))
}

/// How many rows of `cells` have a label.
pub(super) fn count(cells: &[Cell]) -> usize {
    rows(cells).filter(|row| row.iter().any(|cell| label(cell).is_some())).count()
}

pub(super) fn read(reading: &mut Reading, cells: &[Cell]) {
    let mut captions: Vec<&Cell> = Vec::new();
    // Below a label, whatever stands further right was typed in as a value.
    let mut label_column = u32::MAX;
    for row in rows(cells) {
        let mut cells = row.iter();
        while let Some(cell) = cells.next() {
            if let Some(column) = label(cell) {
                label_column = cell.address.column;
                if let Some(value) = cells.next() {
                    store(reading, column, value);
                }
            } else if cell.address.column > label_column {
                reading.assembly.diagnostics.push(unread::stray(cell));
            } else {
                captions.push(cell);
            }
        }
    }
    // The form of SPDX 2.1 states its version only in its title.
    if reading.assembly.version.is_none()
        && let Some(title) = captions.iter().find(|cell| cell.text.starts_with("SPDXv"))
    {
        reading.assembly.state_version(&title.text.replaced_by(title.text.replacen('v', "-", 1)));
    }
    reading.assembly.diagnostics.extend(unread::captions(captions));
}

/// Stores a value about the document. The form has one cell for all creators.
pub(super) fn store(reading: &mut Reading, column: &Column, cell: &Cell) {
    let creators = CreationInfo::FIELDS.creators;
    if column.content != Content::Value(creators) || !cell.text.contains('\n') {
        return reading.store(column.content, cell);
    }
    for line in cell.text.lines().filter(|line| !line.trim().is_empty()) {
        reading.assign(creators, cell.text.slice(line));
    }
}
