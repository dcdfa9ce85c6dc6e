//! The dependency graph, which can be resolved only when all components are known.

use std::cell::LazyCell;

use spdx_format::report::Report;
use spdx_format::{HashMap, HashSet, codes};
use spdx_model::{Document, Keyword, RelationshipType, SpdxId, Text};

use crate::tree::Node;

struct Edge {
    from: Text,
    /// `None` for an entry that says that there is no dependency.
    to: Option<Text>,
}

#[derive(Default)]
pub(super) struct Links {
    edges: Vec<Edge>,
    /// How each component that is not simply required is a dependency.
    scopes: HashMap<SpdxId, RelationshipType>,
}

impl Links {
    /// Entries nest no deeper than the parsers allow.
    pub(super) fn read(&mut self, entry: Node<'_, '_>) {
        let Some(from) = entry.text("ref") else { return };
        let before = self.edges.len();
        self.edges.extend(
            entry
                .children("dependsOn")
                .filter_map(Node::take)
                .map(|to| Edge { from: from.clone(), to: Some(to) }),
        );
        for inner in entry.children("dependency") {
            self.edges.extend(inner.text("ref").map(|to| Edge { from: from.clone(), to: Some(to) }));
            if inner.child("dependency").is_some() {
                self.read(inner);
            }
        }
        if self.edges.len() == before {
            self.edges.push(Edge { from, to: None });
        }
    }

    pub(super) fn note_scope(&mut self, component: Node<'_, '_>, id: &SpdxId) {
        let Some(scope) = component.child("scope") else { return };
        match scope.peek() {
            "required" => {}
            "optional" => _ = self.scopes.insert(id.clone(), RelationshipType::OptionalDependencyOf),
            "excluded" => _ = self.scopes.insert(id.clone(), RelationshipType::DevDependencyOf),
            _ => return,
        }
        scope.take();
    }

    pub(super) fn resolve(
        &self,
        by_ref: &HashMap<Text, SpdxId>,
        document: &mut Document,
        report: &mut Report,
    ) {
        let none = SpdxId::from(Keyword::None);
        let mut scoped = HashSet::default();
        let users: LazyCell<HashSet<&Text>, _> = LazyCell::new(|| {
            self.edges.iter().filter(|edge| edge.to.is_some()).map(|edge| &edge.from).collect()
        });
        document.relationships.reserve(self.edges.len());
        for entry in self.edges.chunk_by(|a, b| a.from == b.from) {
            let (from, mut seen) = (by_ref.get(&entry[0].from), HashSet::default());
            for Edge { from: reference, to } in entry.iter().filter(|edge| seen.insert(&edge.to)) {
                match (from, to.as_ref().map(|to| by_ref.get(to))) {
                    (Some(from), Some(Some(to))) if let Some(kind) = self.scopes.get(to) => {
                        scoped.insert(to);
                        document.relate(to, kind.clone(), from);
                    }
                    (Some(from), Some(Some(to))) => document.relate(from, RelationshipType::DependsOn, to),
                    (Some(from), None) if !users.contains(reference) => {
                        document.relate(from, RelationshipType::DependsOn, &none)
                    }
                    (_, None) => {}
                    _ => report.dropped("edge", "an edge to or from what is no component is left out"),
                }
            }
        }
        let message =
            "SPDX says the scope of a component only in its dependents' relationships, and these have none";
        report.count(codes::DROPPED, "component", self.scopes.len() - scoped.len(), message);
    }
}
