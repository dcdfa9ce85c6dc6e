//! A compact store of triples, each node's in the order of the input.

mod builder;
mod term;

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};

use spdx_model::{Position, Source, Text};

pub(crate) use self::builder::GraphBuilder;
pub(crate) use self::term::Term;
use crate::kind::NodeKind;
use crate::target::tag_at;

pub(crate) type NodeId = usize;

const STRETCH_BYTES: usize = 1 << 19;

/// An index or an offset in half the space, which takes a quarter off the memory of reading.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Small(u32);

impl Small {
    /// No index, or an offset that is too large to keep.
    const NONE: Self = Self(u32::MAX);

    fn new(number: usize) -> Self {
        u32::try_from(number).map_or(Self::NONE, Self)
    }

    pub(crate) fn get(self) -> usize {
        if self == Self::NONE { usize::MAX } else { self.0 as usize }
    }
}

pub(crate) struct Node {
    /// Its IRI or its label. Empty for a blank node that has none.
    name: Text,
    is_blank: bool,
    /// Whether the document has what it says, or a diagnostic does.
    is_read: AtomicBool,
    pub(crate) kind: Option<NodeKind>,
    first: Small,
    last: Small,
    /// Where it gets its class, or else its first mention.
    offset: Small,
}

impl Node {
    pub(crate) fn iri(&self) -> Option<&str> {
        if self.is_blank { None } else { Some(&self.name) }
    }

    pub(crate) fn label(&self) -> Option<&str> {
        if self.is_blank { Some(&self.name) } else { None }
    }

    pub(crate) fn mark_read(&self) {
        self.is_read.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_read(&self) -> bool {
        self.is_read.load(Ordering::Relaxed)
    }

    pub(crate) fn has_edges(&self) -> bool {
        self.first != Small::NONE
    }
}

/// The value of an edge.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Object<'g> {
    Node(NodeId),
    Literal(&'g Text),
}

enum StoredObject {
    Node { node: Small, offset: Small },
    Literal(Text),
}

pub(crate) struct Edge {
    pub(crate) predicate: Small,
    object: StoredObject,
    next: Small,
}

impl Edge {
    #[inline]
    pub(crate) fn object(&self) -> Object<'_> {
        match &self.object {
            StoredObject::Node { node, .. } => Object::Node(node.get()),
            StoredObject::Literal(text) => Object::Literal(text),
        }
    }

    pub(crate) fn node(&self) -> Option<NodeId> {
        if let Object::Node(node) = self.object() { Some(node) } else { None }
    }
}

/// A class that is not known, or that its node has beside another.
pub(crate) struct OtherClass {
    pub(crate) node: NodeId,
    pub(crate) term: usize,
    pub(crate) position: Option<Position>,
}

pub(crate) struct Graph {
    source: Source,
    /// A fork of the source for each stretch of the input, as threads walk different stretches.
    stretches: Vec<Source>,
    pub(crate) nodes: Vec<Node>,
    /// The nodes that have a kind other than [`NodeKind::Part`], in the order in which they got it.
    pub(crate) typed: Vec<NodeId>,
    pub(crate) other_classes: Vec<OtherClass>,
    /// Each language tag and unusual datatype, with the first literal that has it.
    pub(crate) literal_marks: BTreeMap<String, Text>,
    /// A measure of the input, for limits.
    pub(crate) size: usize,
    pub(crate) terms: Vec<Term>,
    edges: Vec<Edge>,
}

impl Graph {
    #[inline]
    fn source_near(&self, offset: usize) -> &Source {
        self.stretches.get(offset / STRETCH_BYTES).unwrap_or(&self.source)
    }

    /// `name`, which is the end of an IRI, as a slice of the input if it stands there before `offset`.
    #[inline]
    fn name_at(&self, name: &str, offset: Small) -> Text {
        let Some(before) = self.source.as_str().get(..offset.get()) else { return name.into() };
        match before.strip_suffix(name) {
            Some(ahead) if !before.ends_with('<') => {
                self.source_near(before.len()).text(&before[ahead.len()..])
            }
            _ => Text::derived(name, tag_at(&self.source, offset.get())),
        }
    }

    pub(crate) fn text_at_edge(&self, name: &str, edge: &Edge) -> Text {
        match &edge.object {
            StoredObject::Node { offset, .. } => self.name_at(name, *offset),
            StoredObject::Literal(text) => text.replaced_by(name),
        }
    }

    pub(crate) fn text_at_node(&self, name: &str, node: NodeId) -> Text {
        self.name_at(name, self.nodes[node].offset)
    }

    pub(crate) fn position(&self, edge: &Edge) -> Option<Position> {
        match &edge.object {
            StoredObject::Literal(text) => text.position(),
            StoredObject::Node { offset, .. } => tag_at(&self.source, offset.get()),
        }
    }

    #[inline]
    pub(crate) fn edges(&self, node: NodeId) -> impl Iterator<Item = &Edge> {
        std::iter::successors(self.edges.get(self.nodes[node].first.get()), |edge| {
            self.edges.get(edge.next.get())
        })
    }

    #[inline]
    pub(crate) fn predicate(&self, edge: &Edge) -> &Term {
        &self.terms[edge.predicate.get()]
    }

    pub(crate) fn of_kind(&self, kind: NodeKind) -> impl Iterator<Item = NodeId> {
        self.typed.iter().copied().filter(move |&node| self.nodes[node].kind == Some(kind))
    }

    /// The first edge of `node` by the property `name`, in any case.
    pub(crate) fn find(&self, node: NodeId, name: &str) -> Option<&Edge> {
        self.edges(node).find(|edge| self.predicate(edge).name.eq_ignore_ascii_case(name))
    }

    pub(crate) fn find_literal(&self, node: NodeId, name: &str) -> Option<&Text> {
        if let Object::Literal(text) = self.find(node, name)?.object() { Some(text) } else { None }
    }
}
