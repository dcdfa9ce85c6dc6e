//! Reads the list of nodes in parts, on several threads.
//!
//! A thread guesses where an item starts, and its part counts only if the item before turns out to end there.

use spdx_format::json::{Joint, Scanner};
use spdx_format::read::reserve_list;
use spdx_format::threads::{PART_BYTES, read_parts};
use spdx_model::Source;

use super::objects::{Place, Stands, State, Stop};

/// Items that were read on their own.
struct Part<'a> {
    start: usize,
    state: State<'a>,
    is_open: bool,
}

/// Why no further part is wanted.
enum Enough {
    EndOfList,
    Stopped(Stop),
}

impl<'a> State<'a> {
    /// Reads the items of the list of nodes that has just opened.
    pub(super) fn list_in_parts(&mut self) -> Result<(), Stop> {
        // A list within the list is read in its turn.
        let threads = std::mem::replace(&mut self.threads, 1);
        if !self.json.has_item()? || !self.read_items(self.json.offset + PART_BYTES)? {
            return Ok(());
        }
        let (text, source, first, depth) =
            (self.json.text(), self.source.clone(), self.json.offset, self.json.depth);
        let Some(joint) = Joint::at(text, first) else { return self.read_items(usize::MAX).map(drop) };
        let read_alone = |number: usize| {
            let (from, end) = (first + number * PART_BYTES, first + (number + 1) * PART_BYTES);
            (end, joint.find(text, from, end).and_then(|start| Part::read(text, &source, start..end, depth)))
        };
        let parts = (text.len() - first) / PART_BYTES + 1;
        let outcome = read_parts(parts, threads, read_alone, |(end, part)| {
            let is_open = match part {
                Some(part) if part.start == self.json.offset => self.adopt(part),
                _ => self.read_items(end).map_err(Enough::Stopped)?,
            };
            if is_open { Ok(()) } else { Err(Enough::EndOfList) }
        });
        match outcome {
            Err(Enough::Stopped(stop)) => Err(stop),
            Err(Enough::EndOfList) | Ok(()) => Ok(()),
        }
    }

    /// Reads the items that start before `end`, and says whether another follows. It starts and stops before one.
    fn read_items(&mut self, end: usize) -> Result<bool, Stop> {
        loop {
            self.json.peek()?;
            if self.json.offset >= end {
                return Ok(true);
            }
            self.value(Place::Top, Stands::InList)?;
            if !self.json.has_item()? {
                return Ok(false);
            }
        }
    }

    fn adopt(&mut self, Part { state: part, is_open, .. }: Part<'a>) -> bool {
        self.parts_adopted += 1;
        let before = self.graph.nodes.len();
        self.skipped.extend(part.skipped.iter().map(|index| before + index));
        self.graph.append_nodes(part.graph.nodes);
        self.diagnostics.append(part.diagnostics);
        self.shape.append(part.shape);
        self.json.catch_up(&part.json);
        reserve_list(&mut self.graph.nodes, self.json.text().len() - self.json.offset);
        is_open
    }
}

impl<'a> Part<'a> {
    fn read(text: &'a str, source: &Source, range: std::ops::Range<usize>, depth: usize) -> Option<Self> {
        // A wrong guess must not lead far. An item that is longer than this is read in its turn.
        let reach = text.floor_char_boundary(range.end + PART_BYTES);
        let mut state = State::new(Scanner::within(&text[..reach], range.start, depth), source, 1);
        let is_open = state.read_items(range.end).ok()?;
        (!state.has_context).then_some(Self { start: range.start, state, is_open })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Reader, to_string};

    fn graph(odd_member: &str, space: &str) -> String {
        let node = |number: usize| {
            let odd = if number % 700 == 650 { odd_member } else { "" };
            let hash = format!(r#"{{"type":"Hash","hashValue":"{}"}}"#, "0".repeat(100));
            format!(
                r#"{space}{{"type":"software_File",{odd}"spdxId":"urn:f{number}","verifiedUsing":[{hash},{hash}]}}"#
            )
        };
        let nodes: Vec<String> = (0..2000).map(node).collect();
        format!(
            r#"{{"@context":"https://spdx.org/rdf/3.0.1/spdx-context.jsonld","@graph":[{}]}}"#,
            nodes.join(",")
        )
    }

    fn outcome(text: &str, threads: usize) -> Result<String, String> {
        let parsed = Reader::new().threads(threads).read_str(text).map_err(|error| error.to_string())?;
        Ok(format!("{} {:?}", to_string(&parsed.document).text, Vec::from_iter(&parsed.diagnostics)))
    }

    #[test]
    fn whatever_stands_in_a_part_the_result_is_that_of_one_pass() {
        let odd_members = [
            "",
            r#""name":["in a list"],"comment":null,"#,
            r#""@context":{"ex":"urn:example:"},"ex:key":{"@set":[1.10]},"#,
            r#""@type":{"name":"skipped"},"spdxId":"urn:again","#,
            r#""spdxId":"urn:cut"},7,[{}],{"#,
            r#""spdxId":"urn:cut"}],"@graph":[{"#,
            r#""@reverse":{},"#,
            r#""name":,"#,
        ];
        for odd in odd_members {
            for space in ["", "\n  "] {
                let text = graph(odd, space);
                assert!(outcome(&text, 3) == outcome(&text, 1), "{odd}");
                let cut = &text[..text.len() - 2];
                assert_eq!(outcome(cut, 3).unwrap_err(), outcome(cut, 1).unwrap_err());
            }
        }
    }

    #[test]
    fn an_indented_graph_is_read_in_parts() {
        let source = Source::from(graph("", "\n  "));
        let mut state = State::new(Scanner::new(source.as_str()), &source, 2);
        assert!(state.value(Place::Top, Stands::Alone).is_ok());
        assert_eq!(state.parts_adopted, source.as_str().len() / PART_BYTES);
    }
}
