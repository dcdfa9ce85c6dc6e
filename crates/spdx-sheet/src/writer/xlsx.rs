//! Hands the sheets to rust_xlsxwriter.

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, XlsxError};

use super::cells::CellValue;

const LINE_POINTS: f64 = 15.0;
/// The number that Excel gives the first day of 1970.
const DAY_OF_EPOCH: f64 = 25_569.0;
const SECONDS_PER_DAY: f64 = 86_400.0;

pub(super) struct Sheet<'a> {
    pub(super) name: &'static str,
    pub(super) headers: Vec<&'static str>,
    /// In characters.
    pub(super) widths: Vec<usize>,
    /// The lines of text of each row below the header.
    pub(super) lines: Vec<usize>,
    pub(super) cells: Vec<Cell<'a>>,
}

pub(super) struct Cell<'a> {
    /// It counts from the first row below the header.
    pub(super) row: u32,
    pub(super) column: u16,
    pub(super) entry: CellValue<'a>,
}

pub(super) fn new_workbook() -> Result<Workbook, XlsxError> {
    let mut workbook = Workbook::new();
    // The time of the clock would give the same input other bytes.
    workbook
        .set_properties(&DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(1980, 1, 1)?));
    Ok(workbook)
}

fn is_escaped(c: char) -> bool {
    matches!(c, '\0'..='\x08' | '\x0b'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

impl Sheet<'_> {
    pub(super) fn add_to(self, workbook: &mut Workbook) -> Result<(), XlsxError> {
        let header =
            Format::new().set_bold().set_background_color(0xDDE5F0).set_border_bottom(FormatBorder::Thin);
        let top_left = Format::new().set_align(FormatAlign::Left).set_align(FormatAlign::Top);
        // With the number format `@`, a version that someone edits stays text.
        let text = top_left.clone().set_num_format("@").set_text_wrap();
        let date = top_left.set_num_format("yyyy-mm-dd hh:mm:ss");

        let sheet = workbook.add_worksheet().set_name(self.name)?.set_freeze_panes(1, 0)?;
        for (column, (&title, &width)) in (0..).zip(self.headers.iter().zip(&self.widths)) {
            sheet
                .write_string_with_format(0, column, title, &header)?
                .set_column_width(column, width as f64)?;
        }
        for (row, &lines) in (1..).zip(&self.lines).filter(|(_, lines)| **lines > 1) {
            sheet.set_row_height(row, lines as f64 * LINE_POINTS)?;
        }
        for Cell { row, column, entry } in self.cells {
            match entry {
                // A CR is written as `_x000D_`, whose start would make an escape of the text `_x0041` before it. The library
                // overlooks that, so such a text is written in runs that end within each `_x`.
                CellValue::Text(value) if value.contains("_x") && value.contains(is_escaped) => {
                    let runs = Vec::from_iter(value.split_inclusive('_').map(|run| (&text, run)));
                    sheet.write_rich_string_with_format(row + 1, column, &runs, &text)?
                }
                CellValue::Text(value) => sheet.write_string_with_format(row + 1, column, value, &text)?,
                CellValue::Date(seconds) => {
                    let days = DAY_OF_EPOCH + seconds as f64 / SECONDS_PER_DAY;
                    sheet.write_number_with_format(row + 1, column, days, &date)?
                }
                CellValue::Absent | CellValue::Blank => sheet.write_blank(row + 1, column, &text)?,
            };
        }
        sheet.autofilter(0, 0, self.lines.len() as u32, self.headers.len() as u16 - 1)?;
        Ok(())
    }
}
