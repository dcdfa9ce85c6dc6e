//! Reads a long input in parts, on several threads.
//!
//! A part is read as if nothing came before it. Where that could make a difference, it is read again in
//! its turn, so the result is always that of one pass.

use memchr::memchr_iter;
use spdx_format::read::{append_lists, reserve_lists};
use spdx_model::{ReadError, Source};
use spdx_support::threads::in_order;

use super::TagReader;
use crate::lexer::Lexer;
use crate::tags::Section;

/// How much of an input a thread reads at a time. What it makes of that stays in the processor's cache, and
/// among the allocator's small sizes. A fuzzer's inputs are short, and must be cut up too.
const PART_BYTES: usize = if cfg!(fuzzing) { 128 } else { 48 << 10 };

/// Tags that mean the same wherever they stand.
const STARTS: [&str; 3] = ["FileName:", "PackageName:", "Relationship:"];

pub(super) fn read(source: &Source, threads: usize) -> Result<TagReader<'_>, ReadError> {
    let (cuts, length) = (cuts(source.as_str()), source.as_str().len());
    let read_alone = |(&start, &end): (&usize, &usize)| {
        let part = if threads > 1 && start > 0 { TagReader::alone(source, start, end) } else { None };
        (start, end, part)
    };
    let mut whole = TagReader::new(source, 0..length);
    in_order(cuts.iter().zip(&cuts[1..]), threads, 3, read_alone, |(start, end, part)| {
        match part {
            Some(part) if whole.lexer.ahead(start) == start && whole.early.is_empty() => {
                whole.adopt(part, Lexer::within(source, end..length))
            }
            _ => whole.read_until(end)?,
        }
        reserve_lists(&mut whole.assembly.document, length - end);
        Ok::<(), ReadError>(())
    })?;
    Ok(whole)
}

/// The start of each part, and the end of the last. A cut may turn out to be within a text block.
fn cuts(text: &str) -> Vec<usize> {
    let first_start = |(number, bytes): (usize, &[u8])| {
        let is_start = |line: &usize| STARTS.iter().any(|tag| bytes[*line..].starts_with(tag.as_bytes()));
        Some(number * PART_BYTES + memchr_iter(b'\n', bytes).map(|end| end + 1).find(is_start)?)
    };
    let inner = text.as_bytes().chunks(PART_BYTES).enumerate().skip(1).filter_map(first_start);
    [0].into_iter().chain(inner).chain([text.len()]).collect()
}

impl<'a> TagReader<'a> {
    /// The part from `start` to `end`, if nothing before it can change its meaning.
    fn alone(source: &'a Source, start: usize, end: usize) -> Option<Self> {
        let mut part = Self::new(source, start..end);
        part.read_until(end).ok()?;
        Some(part).filter(|part| !part.needs_context && part.assembly.version.is_none())
    }

    fn adopt(&mut self, mut part: Self, rest: Lexer<'a>) {
        self.parts_adopted += 1;
        let files = self.assembly.document.files.len();
        self.assembly.files_before.extend(part.assembly.files_before.iter().map(|count| files + count));
        self.guessed.retain(|(section, _)| {
            section.last(&mut part.assembly.document).is_none() || !section.is_in_list()
        });
        append_lists(&mut self.assembly.document, part.assembly.document);
        self.assembly.diagnostics.append(part.assembly.diagnostics);
        (self.lexer, self.previous) = (rest, part.previous);
        if part.element != Section::Document {
            self.element = part.element;
        }
    }
}

#[cfg(test)]
mod tests;
