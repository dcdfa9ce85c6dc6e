//! What a person sees of a table in Excel: no hidden sheet, and a merged cell in each of its rows.

use std::io::Cursor;

use calamine::{Dimensions, Reader, SheetVisible, Xls, XlsOptions, Xlsx};
use spdx_format::cells::PlainCell;
use spdx_model::limits;
use spdx_support::{HashMap, HashSet};

/// The merged ranges of each sheet by its name, or `None` for one that is hidden. `bytes` have been read as a workbook.
pub(super) fn of(bytes: &[u8]) -> HashMap<String, Option<Vec<Dimensions>>> {
    let is_shown = |sheet: &calamine::Sheet| sheet.visible == SheetVisible::Visible;
    if let Ok(mut book) = Xlsx::new(Cursor::new(bytes)) {
        let sheets = book.sheets_metadata().to_vec();
        let layout = |sheet: calamine::Sheet| {
            (
                sheet.name.clone(),
                is_shown(&sheet).then(|| book.merge_cells_by_sheet_name(&sheet.name).unwrap_or_default()),
            )
        };
        return sheets.into_iter().map(layout).collect();
    }
    let mut options = XlsOptions::default();
    options.max_cells = limits::XLS_CELLS;
    let Ok(book) = Xls::new_with_options(Cursor::new(bytes), options) else { return HashMap::default() };
    let layout = |sheet: &calamine::Sheet| {
        (
            sheet.name.clone(),
            is_shown(sheet).then(|| book.merge_cells_by_sheet_name(&sheet.name).unwrap_or_default()),
        )
    };
    book.sheets_metadata().iter().map(layout).collect()
}

/// Repeats each merged cell in the rows that it spans, as far as those have other cells.
pub(super) fn fill_merged(cells: &mut Vec<PlainCell>, ranges: &[Dimensions]) {
    let by_place: HashMap<(usize, usize), usize> =
        cells.iter().enumerate().map(|(place, cell)| ((cell.row, cell.column), place)).collect();
    let mut rows: Vec<usize> = cells.iter().map(|cell| cell.row).collect();
    rows.dedup();
    let mut filled = HashSet::default();
    for Dimensions { start: (top, column), end: (bottom, _) } in ranges {
        let (top, column) = (*top as usize, *column as usize);
        let Some(&first) = by_place.get(&(top, column)) else { continue };
        for &row in
            rows[rows.partition_point(|&row| row <= top)..].iter().take_while(|&&row| row <= *bottom as usize)
        {
            // Ranges do not overlap in a sound workbook.
            if by_place.contains_key(&(row, column)) || !filled.insert((row, column)) {
                break;
            }
            cells.push(PlainCell { row, ..cells[first].clone() });
        }
    }
    cells.sort_by_key(|cell| (cell.row, cell.column));
}

#[cfg(test)]
mod tests {
    use rust_xlsxwriter::{Format, Workbook};

    #[test]
    fn a_table_is_what_a_person_sees() {
        let mut book = Workbook::new();
        book.add_worksheet().set_hidden(true).write(0, 0, "old").unwrap();
        let shown = book.add_worksheet().set_active(true);
        shown
            .write_column(0, 0, ["kettle", "lid"])
            .unwrap()
            .merge_range(0, 1, 1, 1, "MIT", &Format::new())
            .unwrap();
        let sheets = crate::book::read_cells(&book.save_to_buffer().unwrap(), 1 << 20).unwrap();
        assert_eq!(
            Vec::from_iter(sheets.iter().flatten().map(|cell| cell.text.as_str())),
            ["kettle", "MIT", "lid", "MIT"]
        );
    }
}
