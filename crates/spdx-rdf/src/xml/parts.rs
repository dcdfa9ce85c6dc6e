//! Parses the nodes within `rdf:RDF` in parts, on several threads.
//!
//! A thread guesses where a node starts, by its indentation. Its part counts only if the node before turns out to
//! end there, and if nothing in it needs the rest of the input or a remark. Otherwise it is read again in its turn.

use std::ops::Range;

use memchr::memmem;
use spdx_format::threads::{PART_BYTES, read_parts};
use spdx_model::{Diagnostics, ReadError, Source};

use super::grammar::Open;
use super::recording::Recording;
use super::{Element, Parser};
use crate::parse::Room;
use crate::target::Target;

/// Each part reads the start tag of the root again, for its namespaces.
const MOST_ROOT_BYTES: usize = 4096;

/// What the names of a part may expand to. That is far below its share of the limit for the whole input.
const ROOM_OF_PART: usize = 8 * PART_BYTES + MOST_ROOT_BYTES;

/// Whole nodes of the top level, parsed on their own.
struct Part<'a> {
    /// From the first tag to the end of the last.
    range: Range<usize>,
    recording: Recording<'a>,
    spent: usize,
}

impl<'a, T: Target> Parser<'a, '_, T> {
    /// Reads as much as can be read in parts, and returns how many of those proved right.
    pub(super) fn read_in_parts(&mut self, threads: usize) -> Result<usize, ReadError> {
        while !self.has_root
            && let Some(start) = self.next_markup()
        {
            self.read_until(start + 1)?;
        }
        let (source, input, root_end) = (self.source, self.input, self.content.start);
        let (Some(root), Some(first)) = (self.root_if_innermost(), self.next_markup()) else { return Ok(0) };
        // The entities of a DOCTYPE have one limit for the whole input.
        if self.has_doctype || first - root > MOST_ROOT_BYTES {
            return Ok(0);
        }
        let joint = &input[input[root_end..first].rfind('\n').map_or(first, |end| root_end + end)..=first];
        let read_alone = |number: usize| {
            let window = first + number * PART_BYTES..first + (number + 1) * PART_BYTES;
            let start = find_node(input, joint, &window);
            (window.end, start.and_then(|start| Part::read(source, root, start..window.end)))
        };
        let mut adopted = 0;
        read_parts((input.len() - first) / PART_BYTES, threads, read_alone, |(end, part)| {
            if let Some(part) = part {
                self.read_until(part.range.start)?;
                if self.root_if_innermost().is_some() && self.next_markup() == Some(part.range.start) {
                    adopted += 1;
                    return self.adopt(&part);
                }
            }
            self.read_until(end)
        })?;
        Ok(adopted)
    }

    /// The offset of `rdf:RDF`, if no other element is open.
    fn root_if_innermost(&self) -> Option<usize> {
        match self.open[..] {
            [Element { start, state: Open::Root, .. }] => Some(start),
            _ => None,
        }
    }

    fn adopt(&mut self, part: &Part<'_>) -> Result<(), ReadError> {
        self.skip_text(part.range.start)?;
        self.room.spend(part.spent)?;
        part.recording.play(self.target);
        self.restart_text(part.range.end);
        Ok(())
    }
}

/// The first start tag in `window` that has the indentation of `joint`, which ends in `<`.
fn find_node(input: &str, joint: &str, window: &Range<usize>) -> Option<usize> {
    let bytes = input.as_bytes();
    let from = window.start + 1 - joint.len();
    let mut tags = memmem::find_iter(&bytes[from..window.end], joint).map(|at| window.start + at);
    tags.find(|&tag| bytes.get(tag + 1).is_some_and(u8::is_ascii_alphabetic))
}

impl<'a> Part<'a> {
    /// The nodes that start within `range`.
    fn read(source: &'a Source, root: usize, range: Range<usize>) -> Option<Self> {
        // A wrong guess must not lead far. A node that is longer than this is read in its turn.
        let input = &source.as_str()[..source.as_str().floor_char_boundary(range.end + PART_BYTES)];
        let mut recording = Recording::new(source, PART_BYTES / 32);
        let mut parser = Parser::new(source, input, &mut recording);
        parser.restart_text(root);
        parser.read_until(root + 1).ok()?;
        parser.diagnostics = Diagnostics::new();
        parser.room = Room::of(ROOM_OF_PART);
        parser.restart_text(range.start);
        parser.read_until(range.end).ok()?;
        while parser.open.len() > 1 {
            let next = parser.next_markup()?;
            parser.read_until(next + 1).ok()?;
        }
        let has_remarks = !parser.diagnostics.is_empty() || !parser.unescaper.diagnostics.is_empty();
        if parser.root_if_innermost().is_none() || has_remarks || !parser.ids.is_empty() {
            return None;
        }
        let (range, spent) = (range.start..parser.content.start, ROOM_OF_PART - parser.room.left());
        Some(Self { range, recording, spent })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Reader;

    fn document(odd: &str, space: &str) -> String {
        let node = |number: usize| {
            let odd = if number % 400 == 350 { odd } else { "" };
            let name = format!("<s:fileName xml:lang='en'>{} &amp; {number}</s:fileName>", "x".repeat(200));
            let checksum = "<s:checksum><s:Checksum s:checksumValue='00'/></s:checksum>";
            format!("{space}<s:File rdf:about=\"urn:d#f{number}\">{name}{checksum}</s:File>{odd}")
        };
        let namespaces = format!("xmlns:rdf='{}' xmlns:s='{}'", crate::iri::RDF, crate::iri::TERMS);
        format!("<rdf:RDF {namespaces}>{}</rdf:RDF>", String::from_iter((0..1200).map(node)))
    }

    fn outcome(text: &str, threads: usize) -> Result<String, String> {
        let mut triples = String::new();
        let reader = Reader::new().threads(threads);
        let read =
            reader.read_placed_triples(text, |triple, places| triples += &format!("{triple} {places:?}\n"));
        Ok(format!("{:?} {triples}", Vec::from_iter(read.map_err(|error| error.to_string())?)))
    }

    #[test]
    fn whatever_stands_in_a_part_the_result_is_that_of_one_pass() {
        let hidden = "\n  <s:File rdf:about='urn:hidden'/>".repeat(3000);
        let oddities = [
            String::new(),
            "stray text<!-- and -->more".into(),
            "<s:File rdf:ID='twice'/><spdx:File/>".into(),
            format!("<!--{hidden}-->"),
            format!("<s:Package><s:hasFile rdf:parseType='Collection'>{hidden}</s:hasFile></s:Package>"),
            "<s:File xmlns:s='urn:other#' s:a='&unknown;'/>".into(),
            "</s:File>".into(),
            "</rdf:RDF>".into(),
        ];
        for odd in &oddities {
            for space in ["", "\n  "] {
                let text = document(odd, space);
                assert!(outcome(&text, 3) == outcome(&text, 1), "{}", &odd[..odd.len().min(50)]);
            }
        }
    }

    #[test]
    fn an_indented_document_is_read_in_parts() {
        let source = Source::from(document("", "\n  "));
        let mut all = Recording::new(&source, 0);
        let adopted = Parser::new(&source, source.as_str(), &mut all).read_in_parts(2).unwrap();
        assert_eq!(adopted, source.as_str().len() / PART_BYTES);
    }
}
