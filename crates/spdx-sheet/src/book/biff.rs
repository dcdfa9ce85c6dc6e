//! A look at the records of an xls workbook, for what calamine passes over: a sheet that stops early, shared
//! texts that would fill the memory, and hyperlinks. The numbers are those of \[MS-XLS\].

use std::io::{Cursor, Read};

use spdx_model::{ReadError, limits};

use super::{Link, damaged, too_much_shared};

const END: u16 = 0x000A;
const FILE_PASS: u16 = 0x002F;
const CONTINUE: u16 = 0x003C;
const BOUND_SHEET: u16 = 0x0085;
const SHARED_TEXTS: u16 = 0x00FC;
const SHARED_TEXT_CELL: u16 = 0x00FD;
const HYPERLINK: u16 = 0x01B8;
const START: u16 = 0x0809;

/// What stands before the length and the text of a URL in a hyperlink.
const URL_MONIKER: &[u8] = b"\xe0\xc9\xea\x79\xf9\xba\xce\x11\x8c\x82\x00\xaa\x00\x4b\xa9\x0b";

#[derive(Clone, Copy)]
struct Record<'a> {
    kind: u16,
    data: &'a [u8],
}

/// The stream of the workbook, or `None` for a compound file of another kind.
pub(super) fn stream(bytes: &[u8]) -> Result<Option<Vec<u8>>, ReadError> {
    // Some programs leave out the unused end of the last sector, which has at most this many bytes.
    let mut whole = bytes.to_vec();
    whole.resize(bytes.len().next_multiple_of(4096), 0);
    let mut file = cfb::CompoundFile::open(Cursor::new(whole)).map_err(damaged)?;
    let Some(name) = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name)) else {
        return Ok(None);
    };
    let mut stream = Vec::new();
    file.open_stream(name)
        .map_err(damaged)?
        .take(bytes.len() as u64)
        .read_to_end(&mut stream)
        .map_err(damaged)?;
    Ok(Some(stream))
}

/// Checks each sheet of `stream`, and returns the hyperlinks of each.
pub(super) fn survey(stream: &[u8]) -> Result<Vec<Vec<Link>>, ReadError> {
    let globals = part(stream)?;
    if globals.iter().any(|record| record.kind == FILE_PASS) {
        return Err(super::encrypted());
    }
    let lengths = shared_lengths(&globals);
    let limit = limits::shared_bytes(stream.len() as u64);
    let (mut copied, mut walked, mut links) = (0, 0, Vec::new());
    for sheet in globals.iter().filter(|record| record.kind == BOUND_SHEET) {
        let start = number(sheet.data, 0, 4).unwrap_or(usize::MAX);
        let records = part(stream.get(start..).unwrap_or_default())?;
        walked += records.iter().map(|record| 4 + record.data.len()).sum::<usize>();
        if walked > stream.len() {
            return Err(damaged("several sheets name the same cells"));
        }
        for cell in records.iter().filter(|record| record.kind == SHARED_TEXT_CELL) {
            let length = number(cell.data, 6, 4).and_then(|index| lengths.get(index));
            copied += *length.ok_or_else(|| damaged("a cell names a text that it does not have"))? as u64;
        }
        if copied > limit {
            return Err(too_much_shared(limit));
        }
        links.push(records.iter().filter(|record| record.kind == HYPERLINK).filter_map(link).collect());
    }
    Ok(links)
}

/// The little-endian number of `size` bytes at `offset`.
fn number(data: &[u8], offset: usize, size: usize) -> Option<usize> {
    Some(data.get(offset..offset + size)?.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte)))
}

/// The records that `stream` starts with, up to their end mark. A chart within a sheet has marks of its own.
fn part(mut stream: &[u8]) -> Result<Vec<Record<'_>>, ReadError> {
    let early = || damaged("a sheet stops before its end mark");
    let (mut records, mut depth) = (Vec::new(), 0);
    loop {
        let (kind, length) = number(stream, 0, 2).zip(number(stream, 2, 2)).ok_or_else(early)?;
        if kind == 0 && length == 0 {
            return Err(damaged("a part of a sheet is overwritten with zeros"));
        }
        let (data, rest) = stream[4..].split_at_checked(length).ok_or_else(early)?;
        let kind = kind as u16;
        records.push(Record { kind, data });
        stream = rest;
        match kind {
            START => depth += 1,
            END if depth <= 1 => return Ok(records),
            END => depth -= 1,
            _ => {}
        }
    }
}

/// The number of characters of each shared text.
fn shared_lengths(globals: &[Record<'_>]) -> Vec<usize> {
    let mut records = globals.iter().skip_while(|record| record.kind != SHARED_TEXTS);
    let Some(first) = records.next() else { return Vec::new() };
    let mut table = SharedTexts {
        data: first.data.get(8..).unwrap_or_default(),
        rest: records.take_while(|record| record.kind == CONTINUE).map(|record| record.data),
    };
    std::iter::from_fn(|| table.pass_text()).collect()
}

/// The table of shared texts, which goes on from one record into the next.
struct SharedTexts<'a, I> {
    data: &'a [u8],
    rest: I,
}

impl<'a, I: Iterator<Item = &'a [u8]>> SharedTexts<'a, I> {
    const IS_WIDE: usize = 1;
    const HAS_PHONETICS: usize = 4;
    const HAS_RUNS: usize = 8;

    fn pass_text(&mut self) -> Option<usize> {
        let length = self.number(2)?;
        let mut flags = self.number(1)?;
        let runs = if flags & Self::HAS_RUNS != 0 { self.number(2)? } else { 0 };
        let phonetics = if flags & Self::HAS_PHONETICS != 0 { self.number(4)? } else { 0 };
        let mut left = length;
        loop {
            let width = 1 + (flags & Self::IS_WIDE);
            let here = left.min(self.data.len() / width);
            self.data = &self.data[here * width..];
            left -= here;
            if left == 0 {
                break;
            }
            // Each record says anew how wide its characters are.
            self.data = self.rest.next()?;
            flags = self.number(1)?;
        }
        for _ in 0..4 * runs + phonetics {
            self.number(1)?;
        }
        Some(length)
    }

    fn number(&mut self, size: usize) -> Option<usize> {
        while self.data.is_empty() {
            self.data = self.rest.next()?;
        }
        let value = number(self.data, 0, size)?;
        self.data = &self.data[size..];
        Some(value)
    }
}

fn link(record: &Record<'_>) -> Option<Link> {
    let start = memchr::memmem::find(record.data, URL_MONIKER)? + URL_MONIKER.len() + 4;
    let units = record.data.get(start..)?.as_chunks().0.iter().map(|pair| u16::from_le_bytes(*pair));
    let target: Vec<u16> = units.take_while(|&unit| unit != 0).collect();
    Some(Link {
        row: number(record.data, 0, 2)? as u32,
        column: number(record.data, 4, 2)? as u32,
        target: String::from_utf16_lossy(&target),
    })
}
