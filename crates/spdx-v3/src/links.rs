//! The relationships of a graph, by the element that they start at.

use spdx_format::elements::Groups;

use crate::word::relationship_type as kind;
use crate::{Graph, Node, class, property};

/// Finds the relationships of an element without a search.
#[derive(Debug)]
pub struct Links {
    by_subject: Groups,
    nodes: usize,
}

impl Links {
    /// The types by which an element needs another.
    pub const DEPENDENCIES: [&str; 6] = [
        kind::DEPENDS_ON,
        kind::HAS_OPTIONAL_DEPENDENCY,
        kind::HAS_PROVIDED_DEPENDENCY,
        kind::HAS_PREREQUISITE,
        kind::HAS_STATIC_LINK,
        kind::HAS_DYNAMIC_LINK,
    ];

    /// Indexes the relationships of `graph` that start at a node of `class`.
    pub fn new(graph: &Graph, class: &str) -> Self {
        let mut pairs = Vec::new();
        for link in graph.nodes_of(class::RELATIONSHIP) {
            if let Some(subject) = link.nodes(property::FROM).next().filter(|subject| subject.is_a(class)) {
                pairs.push((subject.index(), link.index()));
            }
        }
        Self { by_subject: Groups::new(graph.nodes().len(), pairs), nodes: graph.nodes().len() }
    }

    /// The relationships from `subject` that have one of the types `kinds`.
    pub fn from<'g>(&self, subject: Node<'g>, kinds: &[&str]) -> impl Iterator<Item = Node<'g>> {
        let indices = if subject.index() < self.nodes { self.by_subject.of(subject.index()) } else { &[] };
        let links = indices.iter().filter_map(move |&index| subject.graph().node(index));
        links.filter(move |link| {
            link.text(property::RELATIONSHIP_TYPE).is_some_and(|own| kinds.contains(&own.as_str()))
        })
    }

    /// The relationships by which `subject` needs or contains something.
    pub fn parts<'g>(&self, subject: Node<'g>) -> impl Iterator<Item = Node<'g>> {
        self.from(subject, &Self::DEPENDENCIES).chain(self.from(subject, &[kind::CONTAINS]))
    }

    /// The file in which `package` is distributed.
    pub fn artifact<'g>(&self, package: Node<'g>) -> Option<Node<'g>> {
        let links = self.from(package, &[kind::HAS_DISTRIBUTION_ARTIFACT]);
        links.flat_map(|link| link.nodes(property::TO)).find(|file| file.is_a(class::SOFTWARE_FILE))
    }
}
