//! The ranges of a snippet, which RDF states as pairs of pointers.

use spdx_format::read::assign;
use spdx_model::{Diagnostic, ReadError, Snippet, SnippetRange, Text, codes};
use spdx_support::text::quote;

use super::Walk;
use crate::graph::{Edge, NodeId, Object};

/// One end of a range.
#[derive(Default)]
struct Pointer {
    offset: Text,
    line: Text,
}

impl Walk<'_> {
    /// Call it after the snippet has its file.
    pub(super) fn range(&mut self, edge: &Edge, snippet: &mut Snippet) -> Result<(), ReadError> {
        let graph = self.graph;
        let (mut start, mut end) = (Pointer::default(), Pointer::default());
        if let Some(range) = edge.node() {
            self.graph.nodes[range].mark_read();
            for side in graph.edges(range) {
                self.spend(0, side)?;
                match (graph.predicate(side).name.as_str(), side.node()) {
                    (_, Some(node)) if !graph.nodes[node].has_edges() => {
                        self.diagnostics.push(self.unusable(side))
                    }
                    ("startPointer", Some(node)) => self.pointer(node, &mut start, snippet)?,
                    ("endPointer", Some(node)) => self.pointer(node, &mut end, snippet)?,
                    _ => self.skip_property(side, "range"),
                }
            }
        }
        let mut has_numbers = false;
        for (field, start, end) in [
            (Snippet::FIELDS.byte_range, start.offset, end.offset),
            (Snippet::FIELDS.line_range, start.line, end.line),
        ] {
            if !(start.is_empty() && end.is_empty()) {
                has_numbers = true;
                let text = Text::derived(SnippetRange::join([&start, &end]), graph.position(edge));
                self.spend(text.len(), edge)?;
                assign(snippet, field.index, text, &mut self.diagnostics);
            }
        }
        if !has_numbers {
            self.diagnostics.push(self.unusable(edge));
        }
        Ok(())
    }

    fn pointer(&mut self, node: NodeId, pointer: &mut Pointer, snippet: &Snippet) -> Result<(), ReadError> {
        let graph = self.graph;
        self.graph.nodes[node].mark_read();
        for edge in graph.edges(node) {
            self.spend(0, edge)?;
            match (graph.predicate(edge).name.as_str(), edge.object()) {
                ("offset", Object::Literal(text)) => self.store_number(&mut pointer.offset, text),
                ("lineNumber", Object::Literal(text)) => self.store_number(&mut pointer.line, text),
                ("reference", _) => {
                    let file = self.reference(edge);
                    if snippet.file.as_deref() != Some(file.trim()) {
                        let message = format!(
                            "this pointer names {}, which is not the snippet's file, and that is skipped",
                            quote(&file)
                        );
                        self.diagnostics.push(
                            Diagnostic::new(codes::SECOND_VALUE, message)
                                .at(graph.position(edge))
                                .skipping(&file),
                        );
                    }
                }
                _ => self.skip_property(edge, "pointer"),
            }
        }
        Ok(())
    }

    fn store_number(&mut self, number: &mut Text, text: &Text) {
        if number.is_empty() {
            *number = text.slice(text.trim());
        } else if *number != text.trim() {
            let message = format!("a pointer has one number, so {} is skipped", quote(text));
            self.diagnostics.push(Diagnostic::new(codes::SECOND_VALUE, message).with_value(text));
        }
    }
}
