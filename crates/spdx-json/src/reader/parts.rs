//! Reads the long lists of a JSON document in parts, on several threads.
//!
//! serde_json cannot skip ahead, so the punctuation of the document's own object and of its lists is
//! followed here, and each key and value gets a parser of its own. A thread guesses where an item starts,
//! and its part counts only if the item before turns out to end there.

use serde::de::{DeserializeSeed, IgnoredAny};
use spdx_format::json::Joint;
use spdx_format::read::{append_lists, reserve_lists};
use spdx_format::tables::Record;
use spdx_format::threads::{PART_BYTES, map_parts};
use spdx_model::{Annotation, Diagnostics, Document, Source, Text};

use super::state::{Owner, State};
use super::visitor::{Key, Members, Seed, Target};
use crate::Syntax;

/// `None` if threads are of no use, or the input is not well formed: one pass then says what is wrong.
pub(super) fn read(source: &Source, syntax: Syntax, threads: usize) -> Option<(State, Document)> {
    if syntax != Syntax::Json || threads < 2 || source.as_str().len() <= 4 * PART_BYTES {
        return None;
    }
    let mut state = State::new(source.clone(), Syntax::Json);
    let mut document = Document::default();
    let mut scan = Scan { text: source.as_str(), offset: 0 };
    scan.expect(b'{')?;
    let mut members = Members::default();
    loop {
        let key = scan.parse(Key(&mut state))?;
        scan.expect(b':')?;
        state.depth = 1;
        match members.target(&mut state, &mut document, &key) {
            Target::Field(record, field) if record.class().fields[field].section && scan.take(b'[') => {
                let mut list =
                    List { scan, field, state: &mut state, document: &mut document, is_open: true };
                list.read_all(threads)?;
                scan = list.scan;
            }
            target => scan.parse(Seed::new(&mut state, target))?,
        }
        members.end_value(&mut state, &document);
        if !scan.take(b',') {
            break;
        }
    }
    state.diagnostics.attribute(0, document.label());
    (scan.take(b'}') && scan.offset == scan.text.len()).then_some((state, document))
}

#[derive(Clone, Copy)]
struct Scan<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Scan<'a> {
    fn skip_space(&mut self) {
        let rest = self.text.as_bytes()[self.offset..].iter();
        self.offset += rest.take_while(|byte| matches!(byte, b' ' | b'\n' | b'\r' | b'\t')).count();
    }

    /// Moves past `mark` and the space around it, if it comes next.
    fn take(&mut self, mark: u8) -> bool {
        self.skip_space();
        let is_next = self.text.as_bytes().get(self.offset) == Some(&mark);
        if is_next {
            self.offset += 1;
            self.skip_space();
        }
        is_next
    }

    /// As [`Self::take`], for a mark that has to come next.
    fn expect(&mut self, mark: u8) -> Option<()> {
        self.take(mark).then_some(())
    }

    fn parse<S: DeserializeSeed<'a>>(&mut self, seed: S) -> Option<S::Value> {
        let mut parser = serde_json::Deserializer::from_str(self.text.get(self.offset..)?);
        let value = seed.deserialize(&mut parser).ok()?;
        self.offset += parser.into_iter::<IgnoredAny>().byte_offset();
        Some(value)
    }
}

/// One of the document's lists. While it is open, `scan` is at the start of an item.
struct List<'a, 'b> {
    scan: Scan<'a>,
    field: usize,
    state: &'b mut State,
    document: &'b mut Document,
    is_open: bool,
}

/// The items from `start` to `end`, read on their own.
struct Part {
    start: usize,
    end: usize,
    is_open: bool,
    document: Document,
    diagnostics: Diagnostics,
    annotations: Vec<(Owner, Annotation)>,
    listed: Vec<(Owner, Text)>,
}

/// Why no further part is wanted.
enum Stop {
    EndOfList,
    Fault,
}

impl List<'_, '_> {
    /// Reads the items that start before `end`.
    fn read_until(&mut self, end: usize) -> Option<()> {
        self.state.depth = 2;
        while self.is_open && self.scan.offset < end {
            self.scan.parse(Seed::item(self.state, Target::Field(self.document, self.field)))?;
            self.is_open = self.scan.take(b',');
            if !self.is_open {
                self.scan.expect(b']')?;
            }
        }
        Some(())
    }

    fn read_all(&mut self, threads: usize) -> Option<()> {
        self.is_open = !self.scan.take(b']');
        self.read_until(self.scan.offset + PART_BYTES)?;
        let Some(joint) = self.is_open.then(|| Joint::at(self.scan.text, self.scan.offset)).flatten() else {
            return self.read_until(usize::MAX);
        };
        let (source, field, first) = (self.state.cursor.source.clone(), self.field, self.scan.offset);
        let read_alone = |number: usize| {
            let (start, end) = (first + number * PART_BYTES, first + (number + 1) * PART_BYTES);
            (
                end,
                joint
                    .find(source.as_str(), start, end)
                    .and_then(|start| Part::read(&source, field, start, end)),
            )
        };
        let parts = (source.as_str().len() - first).div_ceil(PART_BYTES);
        let stop = map_parts(parts, threads, read_alone, |(end, part)| {
            match part.filter(|part| part.start == self.scan.offset) {
                Some(part) => self.adopt(part),
                None => self.read_until(end).ok_or(Stop::Fault)?,
            }
            if self.is_open { Ok(()) } else { Err(Stop::EndOfList) }
        });
        matches!(stop, Err(Stop::EndOfList)).then_some(())
    }

    fn adopt(&mut self, part: Part) {
        let Self { state, document, .. } = self;
        let moved = |owner: Owner| match owner {
            Owner::Package(index) => Owner::Package(document.packages.len() + index),
            Owner::File(index) => Owner::File(document.files.len() + index),
            Owner::Snippet(index) => Owner::Snippet(document.snippets.len() + index),
            other => other,
        };
        state.parts_adopted += 1;
        state.annotations.extend(part.annotations.into_iter().map(|(owner, note)| (moved(owner), note)));
        state.listed.extend(part.listed.into_iter().map(|(owner, id)| (moved(owner), id)));
        state.diagnostics.append(part.diagnostics);
        (state.cursor.offset, self.scan.offset, self.is_open) = (part.end, part.end, part.is_open);
        append_lists(document, part.document);
        reserve_lists(document, state.bytes_left());
    }
}

impl Part {
    fn read(source: &Source, field: usize, start: usize, end: usize) -> Option<Self> {
        let (mut state, mut document) = (State::new(source.fork(), Syntax::Json), Document::default());
        state.cursor.offset = start;
        // A wrong guess must not lead far. An item that is longer than this is read in its turn.
        let reach = source.as_str().floor_char_boundary(end + PART_BYTES);
        let scan = Scan { text: &source.as_str()[..reach], offset: start };
        let mut list = List { scan, field, state: &mut state, document: &mut document, is_open: true };
        list.read_until(end)?;
        let (end, is_open) = (list.scan.offset, list.is_open);
        let State { diagnostics, annotations, listed, nested_files, .. } = state;
        // Only the early layout has files within packages, and it is left to one thread.
        nested_files.is_empty().then_some(Self {
            start,
            end,
            is_open,
            document,
            diagnostics,
            annotations,
            listed,
        })
    }
}

#[cfg(test)]
mod tests;
