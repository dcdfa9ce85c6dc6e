//! Small workbooks, made in memory.

use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook};
use spdx_sheet::model::Parsed;

/// A workbook of sheets that are drawn as text, with `|` between the cells and `¶` for a line end within one.
///
/// `#` starts a number, `@` a date and `=` a formula. A line `row N` goes on in row N.
pub(crate) fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (name, drawing) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        let mut row = 0;
        for line in drawing.lines() {
            if let Some(number) = line.strip_prefix("row ") {
                row = number.parse::<u32>().unwrap() - 1;
                continue;
            }
            for (column, cell) in (0..).zip(line.split('|')) {
                let written = if let Some(number) = cell.strip_prefix('#') {
                    sheet.write_number(row, column, number.parse::<f64>().unwrap())
                } else if let Some(date) = cell.strip_prefix('@') {
                    let format = Format::new().set_num_format("m/d/yy h:mm");
                    sheet.write_datetime_with_format(
                        row,
                        column,
                        ExcelDateTime::parse_from_str(date).unwrap(),
                        &format,
                    )
                } else if cell.starts_with('=') {
                    sheet.write_formula(
                        row,
                        column,
                        Formula::new(cell).set_result(if cell == "=NA()" { "#N/A" } else { "0" }),
                    )
                } else {
                    sheet.write_string(row, column, cell.replace('¶', "\n"))
                };
                written.unwrap();
            }
            row += 1;
        }
    }
    workbook.save_to_buffer().unwrap()
}

/// Each diagnostic as its code and its cell.
pub(crate) fn said(parsed: &Parsed) -> Vec<String> {
    let place = |found: &spdx_sheet::model::Diagnostic| {
        found.position.as_ref().map(ToString::to_string).unwrap_or_default()
    };
    parsed.diagnostics.iter().map(|found| format!("{} {}", found.code, place(found))).collect()
}
