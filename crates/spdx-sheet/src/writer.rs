//! Writes layout 2.3.0 of the Java workbook as xlsx.

mod cells;
mod look;
mod xlsx;

use std::io::{self, Write};

use spdx_format::elements::{Element, ElementIndex, Groups};
use spdx_format::ledger::Ledger;
use spdx_format::tables::{Record, Value};
use spdx_format::write::{report_listed_licenses, stated_version};
use spdx_model::{Diagnostic, Diagnostics, Document, RelationshipType, WriteError, codes};
use spdx_support::text::{plural, quote};

use self::cells::{CellValue, entry, line};
use self::look::Page;
use self::xlsx::new_workbook;
use crate::columns::{Column, Content, Layout};
use crate::java::{DOCUMENT, LISTS, Rows, SheetLayout};

/// The rows that a sheet has below its header.
const MOST_ROWS: usize = 1_048_575;

/// Writes xlsx in layout 2.3.0 of the Java tools, with the document's own version of SPDX.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Writer {}

impl Writer {
    /// A writer of xlsx.
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes a document, and returns what the workbook could not carry.
    ///
    /// # Errors
    /// When `output` fails, or a sheet would have too many rows.
    pub fn write(&self, document: &Document, mut output: impl Write) -> Result<Diagnostics, WriteError> {
        check_size(document)?;
        let mut job = Job::new(document);
        let bytes = job.workbook().map_err(io::Error::other)?;
        output.write_all(&bytes)?;
        output.flush()?;
        job.report_left_out();
        Ok(job.diagnostics)
    }
}

fn check_size(document: &Document) -> Result<(), WriteError> {
    for table in LISTS {
        let count = match table.rows {
            Rows::Items(list) => document.slot(list.index).len(),
            _ => document.packages.iter().map(|package| package.external_refs.len()).sum(),
        };
        if count > MOST_ROWS {
            let name = quote(table.names[0]);
            return Err(WriteError::Unsupported(format!(
                "the sheet {name} would need {count} rows, and xlsx has room for {MOST_ROWS}"
            )));
        }
    }
    Ok(())
}

struct Job<'a> {
    document: &'a Document,
    index: ElementIndex<'a>,
    /// The packages that contain each file.
    owners: Groups,
    /// What is not taken through this is reported as lost.
    taken: Ledger,
    diagnostics: Diagnostics,
}

impl<'a> Job<'a> {
    fn new(document: &'a Document) -> Self {
        let index = ElementIndex::new(document);
        let pairs = index.contained_files().into_iter().map(|(package, file)| (file, package));
        Self {
            document,
            owners: Groups::new(document.files.len(), pairs),
            index,
            taken: Ledger::default(),
            diagnostics: Diagnostics::new(),
        }
    }

    fn workbook(&mut self) -> Result<Vec<u8>, rust_xlsxwriter::XlsxError> {
        let mut workbook = new_workbook()?;
        for table in [&DOCUMENT].into_iter().chain(LISTS) {
            let mut page = Page::new(table, columns(table));
            match table.rows {
                Rows::Document => self.write_header(&mut page),
                Rows::Items(list) => {
                    let records = self.document.slot(list.index);
                    page.reserve(records.len());
                    for (row, record) in records.values().filter_map(Value::record).enumerate() {
                        self.write_record(&mut page, row, record, "");
                    }
                }
                Rows::References => self.write_references(&mut page),
            }
            page.finish().add_to(&mut workbook)?;
        }
        workbook.save_to_buffer()
    }

    /// Each column of the document has its own length.
    fn write_header(&mut self, page: &mut Page<'a>) {
        let document = self.document;
        let diagnostics = &mut self.diagnostics;
        for (number, column) in page.columns.clone().iter().enumerate() {
            let entries: Vec<CellValue<'_>> = match column.content {
                Content::Layout => vec!["2.3.0".into()],
                Content::Version => vec![CellValue::Text(stated_version(document))],
                Content::Described => {
                    let links = document.related(RelationshipType::Describes);
                    let described =
                        links.filter(|(from, to)| **from == document.id && cells::is_listable(to));
                    described.map(|(_, to)| to.as_str().into()).collect()
                }
                Content::ExternalDocument => document
                    .external_document_refs
                    .iter()
                    .map(|other| line(self.taken.take_whole(other), diagnostics).into())
                    .collect(),
                Content::Value(field) => {
                    let is_own = field.class == Document::CLASS.id;
                    let record: &dyn Record = if is_own { document } else { &document.creation_info };
                    self.taken
                        .take_field(record, field)
                        .values()
                        .map(|value| cells::single(field, value, diagnostics))
                        .collect()
                }
                _ => Vec::new(),
            };
            if entries.is_empty() {
                page.put(0, number, CellValue::Absent, diagnostics);
            }
            for (row, entry) in entries.into_iter().enumerate() {
                page.put(row, number, entry, diagnostics);
            }
        }
    }

    fn write_references(&mut self, page: &mut Page<'a>) {
        let mut row = 0;
        for (number, package) in self.document.packages.iter().enumerate() {
            if !package.external_refs.is_empty()
                && self.index.find(&package.id) != Some(Element::Package(number))
            {
                let count = plural(package.external_refs.len(), "value");
                let message = format!(
                    "another element has the id of this package, so its `externalRefs` are left out ({count})"
                );
                self.diagnostics.push(
                    Diagnostic::new(codes::NOT_REPRESENTABLE, message).with_element(package.id.as_text()),
                );
                self.taken.take(&package.external_refs);
                continue;
            }
            for reference in &package.external_refs {
                self.write_record(page, row, reference, &package.id);
                row += 1;
            }
        }
    }

    fn write_record(&mut self, page: &mut Page<'a>, row: usize, record: &'a dyn Record, referrer: &'a str) {
        let first = self.diagnostics.len();
        let mut has_key = false;
        for number in 0..page.columns.len() {
            let column = page.columns[number];
            let entry = match column.content {
                Content::Referrer => referrer.into(),
                Content::Owners => cells::owners(
                    self.owners.of(row).iter().map(|&owner| self.document.packages[owner].id.as_str()),
                ),
                content => entry(content, record, &self.taken, &mut self.diagnostics),
            };
            has_key |= column.is_key && entry.is_filled();
            page.put(row, number, entry, &mut self.diagnostics);
        }
        if !has_key {
            let message = format!(
                "this {} has nothing to know it by, so its row is not read back",
                record.class().name
            );
            self.diagnostics.push(Diagnostic::new(codes::NOT_REPRESENTABLE, message));
        }
        self.diagnostics.attribute(first, record.label());
    }

    /// Reports the fields that have no column.
    fn report_left_out(&mut self) {
        let document = self.document;
        for left in self.taken.sweep(document).iter().filter(|left| !left.field.is_quoted()) {
            let name = left.field.name;
            let message =
                format!("the workbook has no column for `{name}` ({})", plural(left.count, "value"));
            let first = self.diagnostics.len();
            self.diagnostics.push(Diagnostic::new(codes::NOT_REPRESENTABLE, message).with_field(name));
            self.diagnostics.attribute(first, left.element);
        }
        self.diagnostics.extend(report_listed_licenses(document));
    }
}

fn columns(table: &SheetLayout) -> Vec<Column> {
    table.columns.iter().filter(|column| column.is_in(Layout::V2_3)).copied().collect()
}
