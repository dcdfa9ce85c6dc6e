//! Nodes as triples.

use oxrdf::{BlankNode, Literal, NamedNode, NamedOrBlankNode, Term, Triple};

use super::{Id, Name, Opened, Sink, UNTYPED};
use crate::iri;

/// Collects triples so that those of one subject stay together, as Turtle wants them.
#[derive(Default)]
pub(crate) struct TripleSink {
    pub(crate) triples: Vec<Triple>,
    open: Vec<OpenNode>,
    anonymous: usize,
}

struct OpenNode {
    subject: NamedOrBlankNode,
    triples: Vec<Triple>,
    /// The triples of the nodes within it.
    inner: Vec<Triple>,
}

impl TripleSink {
    fn node(&mut self, id: Id<'_>) -> NamedOrBlankNode {
        let mut name = String::new();
        id.spell(&mut name);
        match id {
            Id::Blank(..) => BlankNode::new_unchecked(name).into(),
            Id::Anonymous => {
                self.anonymous += 1;
                BlankNode::new_unchecked(format!("n{}", self.anonymous)).into()
            }
            _ => NamedNode::new_unchecked(name).into(),
        }
    }

    fn add(&mut self, property: Name, object: impl Into<Term>) {
        if let Some(OpenNode { subject, triples, .. }) = self.open.last_mut() {
            triples.push(Triple::new(
                subject.clone(),
                NamedNode::new_unchecked(iri::expand(property)),
                object,
            ));
        }
    }
}

impl Sink for TripleSink {
    fn open(&mut self, property: Name, class: Name, id: Id<'_>) -> Opened {
        let node = self.node(id);
        self.add(property, node.clone());
        self.open.push(OpenNode { subject: node, triples: Vec::new(), inner: Vec::new() });
        if class != UNTYPED {
            self.add("rdf:type", NamedNode::new_unchecked(iri::expand(class)));
        }
        Opened { property, class }
    }

    fn close(&mut self, _: Opened) {
        if let Some(OpenNode { triples, inner, .. }) = self.open.pop() {
            self.open
                .last_mut()
                .map_or(&mut self.triples, |parent| &mut parent.inner)
                .extend(triples.into_iter().chain(inner));
        }
    }

    fn link(&mut self, property: Name, id: Id<'_>) {
        let node = self.node(id);
        self.add(property, node);
    }

    fn literal(
        &mut self,
        property: Name,
        text: &str,
        datatype: Option<oxrdf::NamedNodeRef<'static>>,
    ) -> bool {
        self.add(
            property,
            datatype.map_or_else(
                || Literal::new_simple_literal(text),
                |datatype| Literal::new_typed_literal(text, datatype),
            ),
        );
        false
    }
}
