//! Reads an SPDX Lite sheet: a table of packages, and perhaps some labelled values about the document.

mod labels;
mod licenses;
mod supply;

use std::collections::BTreeMap;

use spdx_format::read::Assembly;
use spdx_format::tables::ClassId;
use spdx_model::{Diagnostic, ExtractedLicense, Package, ReadError, Text, TimeSource, codes};
use spdx_support::HashSet;
use spdx_support::text::{plural, quote};

use self::licenses::Tie;
use super::grid::{Grid, match_headers};
use super::store::Reading;
use super::{empty_template, typed, unread};
use crate::book::{Book, Cell, Sheet, rows};
use crate::columns::{Column, Content, same_words};
use crate::{java, lite};

/// A header has the column of the name, and at least so many in all.
const LEAST_COLUMNS: usize = 3;

/// A table of packages.
pub(super) struct Packages<'a> {
    sheet: &'a Sheet,
    grid: Grid<'a>,
    /// What stands before the values of each column of the comment.
    labels: BTreeMap<u32, String>,
}

/// Every table of packages in `book`, if there is one.
pub(super) fn recognize(book: &Book) -> Option<Vec<Packages<'_>>> {
    let known: Vec<Column> = lite::COLUMNS.iter().chain(java::PACKAGES.columns).copied().collect();
    let is_header = |row: &&[Cell]| has_name_header(row) && match_headers(row, &known).len() >= LEAST_COLUMNS;
    let mut tables = Vec::new();
    for sheet in &book.sheets {
        let mut headers: Vec<&[Cell]> = rows(&sheet.cells).filter(is_header).collect();
        // The second of two rows is the translation of the first.
        headers.dedup_by(|second, first| {
            second[0].address.row <= first[0].address.row + 2 && is_translation(second)
        });
        let mut rest = &sheet.cells[..];
        for (index, header) in headers.iter().enumerate() {
            let end = match headers.get(index + 1) {
                Some(next) => rest.partition_point(|cell| cell.address < next[0].address),
                None => rest.len(),
            };
            tables.push(Packages::new(sheet, Grid::under(&rest[..end], header, &known)));
            rest = &rest[end..];
        }
    }
    (!tables.is_empty()).then_some(tables)
}

fn is_row_number(cell: &Cell) -> bool {
    cell.text.trim().parse::<u32>().is_ok()
}

fn has_name_header(row: &[Cell]) -> bool {
    row.iter().any(|cell| lite::NAME.answers_to(&cell.text))
}

fn is_translation(row: &[Cell]) -> bool {
    row.iter().any(|cell| !cell.text.is_ascii() && lite::NAME.answers_to(&cell.text))
}

fn remark_named(header: &str) -> Option<&'static lite::Remark> {
    let first_line = header.trim().lines().next()?;
    let is_meant = |name: &&str| same_words(name, header) || same_words(name, first_line);
    lite::REMARKS.iter().find(|remark| remark.headers.iter().any(is_meant))
}

impl<'a> Packages<'a> {
    fn new(sheet: &'a Sheet, grid: Grid<'a>) -> Self {
        let mut table = Self { sheet, grid, labels: BTreeMap::new() };
        let subheaders = table.take_subheaders();
        table.find_remarks(subheaders);
        let grid = &mut table.grid;
        let first_known = grid.columns.keys().next().copied().unwrap_or(0);
        if let Some(left) = first_known.checked_sub(1)
            && grid.header_of(left).is_none()
        {
            grid.columns.insert(left, Column::new("", Content::Numbering));
        }
        // A column that has more than numbers is the user's own.
        for cell in grid.body.iter().filter(|cell| !is_row_number(cell)) {
            if grid.column_of(cell).is_some_and(|column| column.content == Content::Numbering) {
                grid.columns.remove(&cell.address.column);
            }
        }
        table
    }

    /// Takes the rows that translate the header, or name the parts of the comment, out of the body.
    fn take_subheaders(&mut self) -> &'a [Cell] {
        let names_parts = |row: &[Cell]| {
            self.name_in(row).is_none() && row.iter().any(|cell| remark_named(&cell.text).is_some())
        };
        let subheaders = rows(self.grid.body).take_while(|row| is_translation(row) || names_parts(row));
        let (subheaders, body) = self.grid.body.split_at(subheaders.map(<[Cell]>::len).sum());
        self.grid.body = body;
        subheaders
    }

    /// The header of the comment spans several columns, which have their own names below it.
    fn find_remarks(&mut self, subheaders: &[Cell]) {
        let header = self.grid.header;
        let mut titles: BTreeMap<u32, &str> = BTreeMap::new();
        for cell in subheaders {
            let over =
                header[..header.partition_point(|title| title.address.column <= cell.address.column)].last();
            if over.is_some_and(|over| {
                self.grid.column_of(over).is_some_and(|column| column.content == Content::Remark)
            }) {
                titles.entry(cell.address.column).or_insert(&cell.text);
            }
        }
        for cell in header.iter().filter(|cell| remark_named(&cell.text).is_some()) {
            titles.entry(cell.address.column).or_insert(&cell.text);
        }
        for (number, title) in titles {
            self.grid.columns.insert(number, Column::new("", Content::Remark));
            let label = match remark_named(title) {
                Some(remark) => remark.label.map(String::from),
                None => Some(title.split_whitespace().collect::<Vec<_>>().join(" ")),
            };
            if let Some(label) = label {
                self.labels.insert(number, label);
            }
        }
    }

    fn name_in<'c>(&self, row: &'c [Cell]) -> Option<&'c Cell> {
        row.iter()
            .find(|cell| self.grid.column_of(cell).is_some_and(|column| column.content == lite::NAME.content))
    }

    fn count(&self) -> usize {
        rows(self.grid.body).filter_map(|row| self.name_in(row)).count()
    }

    /// Returns the rows that have both a package and a licence.
    fn read(&self, reading: &mut Reading) -> Vec<Tie> {
        let mut ties = Vec::new();
        reading.assembly.diagnostics.extend(unread::around(&self.grid));
        // The form of SPDX 2.1 repeats the creator and the time in each row.
        let mut repeated: HashSet<&str> = HashSet::default();
        for row in rows(self.grid.body) {
            let known = || row.iter().filter_map(|cell| Some((self.grid.column_of(cell)?, cell)));
            let has_package = self.name_in(row).is_some();
            let document = &mut reading.assembly.document;
            if has_package {
                document.packages.push(Package::default());
            }
            if known().any(|(column, _)| column.is_of(ClassId::ExtractedLicense)) {
                if has_package {
                    ties.push(Tie {
                        package: document.packages.len() - 1,
                        license: document.extracted_licenses.len(),
                    });
                }
                document.extracted_licenses.push(ExtractedLicense::default());
            }
            for (column, cell) in known() {
                if column.is_of(ClassId::CreationInfo) {
                    if repeated.insert(cell.text.trim()) {
                        labels::store(reading, column, cell);
                    }
                } else if column.is_of(ClassId::ExtractedLicense) || column.content == Content::Numbering {
                    reading.store(column.content, cell);
                } else if !has_package {
                    reading.assembly.diagnostics.push(unread::stray(cell));
                } else if column.content == Content::Remark {
                    self.add_remark(&mut reading.assembly, cell);
                } else {
                    reading.store(column.content, cell);
                }
            }
        }
        ties
    }

    fn add_remark(&self, assembly: &mut Assembly, cell: &Cell) {
        let Some(text) = typed::text(cell, &mut assembly.diagnostics) else { return };
        let Some(package) = assembly.document.packages.last_mut() else { return };
        let line: Text = match self.labels.get(&cell.address.column) {
            Some(label) => text.replaced_by(format!("{label}: {text}")),
            None => text,
        };
        package.comment = Some(match package.comment.take() {
            Some(before) => before.replaced_by(format!("{before}\n{line}")),
            None => line,
        });
    }

    fn report_skipped(&self, chosen: &Self) -> Diagnostic {
        let message = format!(
            "the sheet {} has another table, with {}; only the first table of {} is read",
            quote(&self.sheet.name),
            plural(self.count(), "package"),
            quote(&chosen.sheet.name)
        );
        Diagnostic::new(codes::UNKNOWN_PROPERTY, message)
            .at(self.grid.header[0].text.position())
            .with_hint("to read this table, save it as a workbook of its own")
    }
}

pub(super) fn read(
    book: &Book,
    tables: &[Packages<'_>],
    time_source: &TimeSource,
) -> Result<Assembly, ReadError> {
    let mut filled = tables.iter().filter(|table| table.count() > 0);
    let chosen = filled.next().ok_or_else(empty_template)?;
    let mut reading = Reading::default();
    reading.assembly.start = chosen.grid.header[0].text.position();
    reading.assembly.diagnostics.extend(filled.map(|table| table.report_skipped(chosen)));
    let with_table: HashSet<&str> = tables.iter().map(|table| table.sheet.name.as_str()).collect();
    for sheet in book.sheets.iter().filter(|sheet| !with_table.contains(sheet.name.as_str())) {
        if same_words(lite::LICENSE_LIST, &sheet.name) {
            let note =
                Diagnostic::new(codes::QUOTED_TEXT, "the sheet that quotes the SPDX License List is skipped");
            reading.assembly.diagnostics.push(note.at(sheet.cells[0].text.position()));
        } else if labels::count(&sheet.cells) > 1 {
            labels::read(&mut reading, &sheet.cells);
        } else {
            reading.assembly.diagnostics.push(unread::sheet(sheet));
        }
    }
    for empty in tables.iter().filter(|table| table.count() == 0) {
        let typed = empty.grid.body.iter().filter(|cell| !is_row_number(cell));
        reading.assembly.diagnostics.extend(typed.chain(empty.grid.strays).map(unread::stray));
    }
    labels::read(&mut reading, chosen.grid.above);
    let ties = chosen.read(&mut reading);
    licenses::settle(&mut reading.assembly, &ties);
    Ok(supply::complete(reading, &book.source, time_source))
}
