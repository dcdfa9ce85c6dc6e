//! Reports what a graph says and the document does not, and what a 1.x graph should have said.

use spdx_model::{Diagnostic, codes};
use spdx_support::text::quote;

use super::Walk;
use super::names::Elements;
use crate::graph::{Edge, NodeId, Object};
use crate::iri::local_name;

impl Walk<'_> {
    /// Call it when all that can be read is read.
    pub(super) fn report_rest(&mut self) {
        let graph = self.graph;
        for node in 0..graph.nodes.len() {
            if !self.graph.nodes[node].is_read()
                && let Some(edge) = graph.edges(node).next()
            {
                let property = local_name(&graph.predicate(edge).iri);
                let message =
                    format!("the node with this {} belongs to no element, and is skipped", quote(property));
                let statements: Vec<String> = graph.edges(node).map(|edge| self.spell(edge)).collect();
                let report = Diagnostic::new(codes::UNATTACHED_NODE, message).at(graph.position(edge));
                self.diagnostics.push(report.skipping(statements.join(", ")));
            }
        }
        for class in &graph.other_classes {
            // A node that was skipped whole has been reported.
            if self.graph.nodes[class.node].is_read() || !graph.nodes[class.node].has_edges() {
                let message = format!(
                    "the class {} has no place in SPDX here, and is skipped",
                    quote(&graph.terms[class.term].iri)
                );
                self.diagnostics
                    .push(Diagnostic::new(codes::UNKNOWN_CLASS, message).at(class.position.clone()));
            }
        }
        for (mark, first) in &graph.literal_marks {
            let message = format!("{mark} is left out, here and wherever else it stands; the text is kept");
            self.diagnostics.push(Diagnostic::new(codes::IGNORED_NOTATION, message).with_value(first));
        }
    }

    pub(super) fn skip_property(&mut self, edge: &Edge, owner: &str) {
        self.skip_with_hint(edge, owner, None);
    }

    pub(super) fn skip_with_hint(&mut self, edge: &Edge, owner: &str, hint: Option<String>) {
        let message = format!(
            "{} is no property of this {owner}, and is skipped",
            quote(&self.graph.predicate(edge).iri)
        );
        let mut diagnostic = Diagnostic::new(codes::UNKNOWN_PROPERTY, message).at(self.graph.position(edge));
        diagnostic.hint = hint;
        self.diagnostics.push(diagnostic.skipping(self.spell(edge)));
    }

    pub(super) fn unusable(&self, edge: &Edge) -> Diagnostic {
        let message = format!(
            "the value of `{}` is of a kind that it cannot have, and is skipped",
            self.graph.predicate(edge).name
        );
        Diagnostic::new(codes::UNUSABLE_VALUE, message)
            .at(self.graph.position(edge))
            .skipping(self.spell(edge))
    }

    /// A property with its value. What a node says of itself is reported with that node.
    fn spell(&self, edge: &Edge) -> String {
        let value = match edge.object() {
            Object::Literal(text) => text.as_str(),
            Object::Node(node) => self.graph.nodes[node].iri().unwrap_or("a node"),
        };
        format!("{}: {value}", local_name(&self.graph.predicate(edge).iri))
    }

    /// The vocabulary of 1.x requires links that the model takes for granted.
    pub(super) fn check_legacy_links(&mut self, root: NodeId, elements: &Elements) {
        let mut required = Vec::new();
        if !elements.packages.is_empty() {
            required.push((root, "describesPackage"));
        }
        if !elements.files.is_empty() {
            required.push((root, "referencesFile"));
            required.extend(elements.packages.iter().map(|&package| (package, "hasFile")));
        }
        for (node, property) in required {
            if self.graph.find(node, property).is_none() {
                let message = format!("SPDX {} requires `{property}` here", self.version);
                let position = self.graph.text_at_node("", node).position();
                self.diagnostics
                    .push(Diagnostic::new(codes::MISSING_LINK, message).at(position).with_field(property));
            }
        }
        let mut owners = [&[root], &elements.packages[..], &elements.files].concat().into_iter();
        if let Some(edge) = owners.find_map(|node| self.graph.find(node, "relationship")) {
            let message = format!("relationships came with SPDX 2.0, and this is {}", self.version);
            self.diagnostics
                .push(Diagnostic::new(codes::LATER_SYNTAX, message).at(self.graph.position(edge)));
        }
    }
}
