//! The storage of a graph.

use std::sync::OnceLock;

use crate::context::Context;
use crate::ids::Ids;
use crate::stored::{Content, Entry, Stored};

/// An SPDX 3 graph: nodes of any class with any properties, whether or not SPDX defines them.
///
/// Classes, properties and words of vocabularies go by their names in JSON-LD, such as `software_Package`.
/// Those from elsewhere go by their full IRI. IRIs compare exactly.
///
/// ```
/// # use spdx_v3::{GraphBuilder, class};
/// let mut builder = GraphBuilder::new("https://example.org/app", "Person: Ann", "2026-01-31T12:00:00Z");
/// let app = builder.add(class::SOFTWARE_PACKAGE, "app", |_| {});
/// let graph = builder.finish("app", [&app]);
/// assert_eq!(graph.get(&app).unwrap().name().unwrap(), "app");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub(crate) nodes: Vec<Stored>,
    pub(crate) context: Context,
    pub(crate) ids: OnceLock<Ids>,
}

impl Graph {
    /// An empty graph.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty graph with room for `nodes` nodes.
    pub fn with_capacity(nodes: usize) -> Self {
        Self { nodes: Vec::with_capacity(nodes), ..Self::default() }
    }

    /// The version that it states, such as `3.1`, if that is later than 3.0.1. The model of 3.0.1 stands in for
    /// it, and what that does not know is kept as written.
    pub fn later_version(&self) -> Option<&str> {
        self.context.later_version.as_deref()
    }

    /// Whether any id or string passes `test`.
    pub fn any_text(&self, test: impl Fn(&str) -> bool) -> bool {
        let passes = |entry: &Entry| matches!(&entry.content, Content::String { text, .. } if test(text));
        self.context.kept.iter().any(|json| test(json))
            || self
                .nodes
                .iter()
                .any(|node| node.id.as_deref().is_some_and(&test) || node.entries.iter().any(passes))
    }

    pub(crate) fn ids(&self) -> &Ids {
        self.ids.get_or_init(|| Ids::of(&self.nodes))
    }
}
