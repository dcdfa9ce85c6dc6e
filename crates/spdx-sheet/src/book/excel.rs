//! The cells of xls and xlsx, from calamine.

use std::io::Cursor;

use calamine::{Data, DataRef, Reader, SheetType, Xls, XlsError, XlsOptions, Xlsx};
use spdx_model::{Diagnostic, ReadError, codes, limits};

use super::{Builder, CellKind, Link, biff, damaged, encrypted, link_of_formula, not_spdx, package};
use crate::dates::{self, Epoch};

pub(super) fn read_xls(bytes: &[u8], builder: &mut Builder) -> Result<(), ReadError> {
    let mut links = match biff::stream(bytes)? {
        Some(stream) => biff::survey(&stream)?.into_iter(),
        None => Vec::new().into_iter(),
    };
    let mut options = XlsOptions::default();
    options.max_cells = limits::XLS_CELLS;
    let mut workbook =
        Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| xls_error(bytes, error))?;
    builder.epoch = epoch(workbook.has_1904_epoch());
    for name in workbook.sheet_names() {
        builder.start_sheet(&name);
        for link in links.next().unwrap_or_default() {
            builder.link(link);
        }
        let range = workbook.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            add(builder, top + row as u32, left + column as u32, value)?;
        }
    }
    Ok(())
}

fn epoch(is_1904: bool) -> Epoch {
    if is_1904 { Epoch::Of1904 } else { Epoch::Of1900 }
}

fn xls_error(bytes: &[u8], error: XlsError) -> ReadError {
    // The names of the streams of a compound file are in UTF-16.
    let has_stream = |name: &str| {
        let name: Vec<u8> = name.encode_utf16().flat_map(u16::to_le_bytes).collect();
        memchr::memmem::find(bytes, &name).is_some()
    };
    match error {
        XlsError::Password => encrypted(),
        XlsError::CellLimitExceeded { max, .. } => Diagnostic::new(
            codes::LIMIT_EXCEEDED,
            format!("the sheets span more than the limit of {max} cells"),
        )
        .with_hint("save the workbook as xlsx")
        .into(),
        _ if has_stream("EncryptedPackage") => encrypted(),
        _ if has_stream("Root Entry") && !has_stream("Workbook") && !has_stream("Book") => {
            not_spdx("this is a Microsoft Office file, but not a spreadsheet")
        }
        other => damaged(other),
    }
}

pub(super) fn read_xlsx(bytes: &[u8], builder: &mut Builder) -> Result<(), ReadError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    package::check_parts_of_sheets(bytes)?;
    builder.epoch = epoch(workbook.has_1904_epoch());
    let may_have_links = package::has_links(bytes);
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    for sheet in sheets {
        builder.start_sheet(&sheet.name);
        if may_have_links {
            for link in workbook.hyperlinks_by_sheet_name(&sheet.name).map_err(damaged)? {
                let (row, column) = link.range.start;
                if let Some(target) = link.target {
                    builder.link(Link { row, column, target });
                }
            }
        }
        // A range would hold every empty cell above the last filled one.
        let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
            let (row, column) = cell.pos;
            if let Some(target) = cell.formula.as_deref().and_then(link_of_formula) {
                builder.link(Link { row, column, target: target.into() });
            }
            match (cell.value, cell.formula) {
                (DataRef::SharedString(text), _) => builder.add(row, column, CellKind::Text, text)?,
                // Some programs save the result of these as a number, and some not at all.
                (_, Some(formula)) if formula == "TRUE()" => {
                    builder.add(row, column, CellKind::Bool, "true")?
                }
                (_, Some(formula)) if formula == "FALSE()" => {
                    builder.add(row, column, CellKind::Bool, "false")?
                }
                (DataRef::Empty, Some(formula)) => {
                    builder.add(row, column, CellKind::Error, &format!("={formula}"))?
                }
                (value, _) => add(builder, row, column, &value.into())?,
            }
        }
    }
    Ok(())
}

fn add(builder: &mut Builder, row: u32, column: u32, value: &Data) -> Result<(), ReadError> {
    let (kind, text) = match value {
        Data::Empty => return Ok(()),
        Data::String(text) => return builder.add(row, column, CellKind::Text, text),
        Data::Int(_) | Data::Float(_) => (CellKind::Number, value.to_string()),
        Data::Bool(truth) => (CellKind::Bool, truth.to_string()),
        Data::DateTime(time) => (CellKind::Date, dates::of_excel(time)),
        Data::DateTimeIso(text) | Data::DurationIso(text) => (CellKind::Date, dates::of_iso(text)),
        Data::Error(error) => (CellKind::Error, error.to_string()),
    };
    builder.add(row, column, kind, &text)
}
