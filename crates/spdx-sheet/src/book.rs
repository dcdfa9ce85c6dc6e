//! The filled cells of a workbook, whatever its container. Empty cells cost nothing.

mod biff;
mod excel;
mod layout;
mod ods;
mod package;

use std::fmt::Write;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub(crate) use spdx_format::cells::CellKind;
use spdx_format::cells::PlainCell;
use spdx_format::read::{CellAddress, CellMap};
use spdx_model::{Diagnostic, ReadError, Source, Text, codes, limits};
use spdx_support::HashMap;

use self::package::Package;
use crate::dates::Epoch;

/// What a compound file of Microsoft Office starts with.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

pub(crate) struct Cell {
    pub(crate) address: CellAddress,
    pub(crate) kind: CellKind,
    pub(crate) text: Text,
    /// Where its hyperlink leads.
    pub(crate) link: Option<Box<str>>,
    /// The day from which its workbook counts dates.
    pub(crate) epoch: Epoch,
}

/// A hyperlink in the sheet that is being read.
struct Link {
    row: u32,
    column: u32,
    target: String,
}

pub(crate) struct Sheet {
    pub(crate) name: String,
    /// In the order of reading.
    pub(crate) cells: Vec<Cell>,
}

/// The rows of `cells` that are not empty.
pub(crate) fn rows(cells: &[Cell]) -> impl Iterator<Item = &[Cell]> {
    cells.chunk_by(|a, b| a.address.row == b.address.row)
}

pub(crate) struct Book {
    /// The sheets that are not empty.
    pub(crate) sheets: Vec<Sheet>,
    pub(crate) source: Source,
}

/// Whether `bytes` look like a workbook: xls, xlsx or ods.
///
/// ```
/// assert!(!spdx_sheet::is_workbook(b"SPDXVersion: SPDX-2.3"));
/// ```
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(COMPOUND_FILE) || Package::of(bytes).is_some()
}

/// The filled cells of each sheet of a workbook that is not hidden, in the order of reading. A merged cell of Excel stands
/// in each of its rows.
///
/// # Errors
/// When it is no workbook, is damaged, or unpacks to more than `max_size`.
pub fn read_cells(bytes: &[u8], max_size: u64) -> Result<Vec<Vec<PlainCell>>, ReadError> {
    let plain = |cell: Cell| PlainCell {
        row: cell.address.row as usize,
        column: cell.address.column as usize,
        kind: cell.kind,
        text: cell.text,
    };
    let book = Book::load(bytes, max_size)?;
    let mut layouts = catch_unwind(|| layout::of(bytes)).unwrap_or_default();
    let seen = |sheet: Sheet| {
        let merged = layouts.remove(&sheet.name).unwrap_or(Some(Vec::new()))?;
        let mut cells = sheet.cells.into_iter().map(plain).collect();
        if !merged.is_empty() {
            layout::fill_merged(&mut cells, &merged);
        }
        Some(cells)
    };
    Ok(book.sheets.into_iter().filter_map(seen).collect())
}

impl Book {
    pub(crate) fn load(bytes: &[u8], max_size: u64) -> Result<Self, ReadError> {
        let mut builder = Builder { max_size, most_text: u64::MAX, ..Builder::default() };
        let most_unpacked = max_size.min(limits::workbook_bytes(bytes.len() as u64));
        let fill = || {
            if bytes.starts_with(COMPOUND_FILE) {
                return excel::read_xls(bytes, &mut builder);
            }
            let package =
                Package::of(bytes).ok_or_else(|| not_spdx("this is not a workbook in xls, xlsx or ods"))?;
            let unpacked = package::check(bytes, most_unpacked)?;
            builder.most_text = limits::shared_bytes(unpacked);
            match package {
                Package::Xlsx => excel::read_xlsx(bytes, &mut builder),
                Package::Ods => ods::read(bytes, most_unpacked, &mut builder),
                Package::Xlsb => {
                    Err(not_spdx("this is a workbook in xlsb, which is not read: save it as xlsx"))
                }
            }
        };
        // The parsers of these containers are large, and a damaged file may lead them into a panic.
        catch_unwind(AssertUnwindSafe(fill))
            .unwrap_or_else(|_| Err(damaged("its structure makes no sense")))?;
        Ok(builder.finish())
    }
}

pub(crate) fn not_spdx(message: &str) -> ReadError {
    Diagnostic::new(codes::NOT_SPDX, message).into()
}

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    Diagnostic::new(codes::CUT_OFF, format!("the workbook is damaged or cut off: {cause}")).into()
}

fn encrypted() -> ReadError {
    Diagnostic::new(codes::NOT_SPDX, "the workbook is encrypted")
        .with_hint("save it without a password")
        .into()
}

pub(crate) fn too_large(limit: u64) -> ReadError {
    Diagnostic::new(
        codes::LIMIT_EXCEEDED,
        format!("the workbook unpacks to more than the limit of {limit} bytes"),
    )
    .into()
}

fn too_much_shared(limit: u64) -> ReadError {
    let message = format!("the texts that the cells share come to more than the limit of {limit} bytes");
    Diagnostic::new(codes::LIMIT_EXCEEDED, message).into()
}

/// The first argument of a formula that makes a hyperlink.
fn link_of_formula(formula: &str) -> Option<&str> {
    Some(formula.split_once("HYPERLINK(\"")?.1.split_once('"')?.0)
}

/// Collects all cells in one text, each on a new line after its address. Diagnostics quote those lines.
#[derive(Default)]
struct Builder {
    text: String,
    names: Vec<String>,
    cells: Vec<Span>,
    links: HashMap<CellAddress, Box<str>>,
    epoch: Epoch,
    max_size: u64,
    most_text: u64,
}

struct Span {
    address: CellAddress,
    kind: CellKind,
    range: Range<usize>,
}

impl Builder {
    fn start_sheet(&mut self, name: &str) {
        self.names.push(name.into());
    }

    fn add(&mut self, row: u32, column: u32, kind: CellKind, text: &str) -> Result<(), ReadError> {
        if text.trim().is_empty() || self.names.is_empty() {
            return Ok(());
        }
        if (self.text.len() + text.len()) as u64 > self.max_size {
            return Err(too_large(self.max_size));
        }
        if self.text.len() as u64 > self.most_text {
            return Err(too_much_shared(self.most_text));
        }
        let address = self.address(row, column);
        _ = write!(self.text, "\n{address}: ");
        let start = self.text.len();
        self.text.push_str(text);
        self.cells.push(Span { address, kind, range: start..self.text.len() });
        Ok(())
    }

    fn address(&self, row: u32, column: u32) -> CellAddress {
        CellAddress { sheet: self.names.len().saturating_sub(1) as u32, row, column }
    }

    fn link(&mut self, link: Link) {
        self.links.insert(self.address(link.row, link.column), link.target.into());
    }

    fn finish(mut self) -> Book {
        let mut sheets: Vec<Sheet> =
            self.names.iter().map(|name| Sheet { name: name.clone(), cells: Vec::new() }).collect();
        let starts = self.cells.iter().map(|span| (span.range.start, span.address)).collect();
        let source = Source::of_cells(self.text, CellMap { sheets: self.names, starts });
        self.cells.sort_by_key(|span| span.address);
        for Span { address, kind, range } in self.cells {
            let text = source.text(&source.as_str()[range]);
            sheets[address.sheet as usize].cells.push(Cell {
                address,
                kind,
                text,
                link: self.links.remove(&address),
                epoch: self.epoch,
            });
        }
        sheets.retain(|sheet| !sheet.cells.is_empty());
        Book { sheets, source }
    }
}
