//! Nodes as triples.

use oxrdf::{BlankNode, Literal, NamedNode, NamedOrBlankNode, Term, Triple};

use super::{Id, Name, Sink, UNTYPED};
use crate::iri;

/// Collects triples so that those of one subject stay together, as Turtle wants them.
#[derive(Default)]
pub(crate) struct TripleSink {
    pub(crate) triples: Vec<Triple>,
    /// Each open node with its own triples and those of the nodes within it.
    open: Vec<(NamedOrBlankNode, Vec<Triple>, Vec<Triple>)>,
    anonymous: usize,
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
        if let Some((subject, own, _)) = self.open.last_mut() {
            own.push(Triple::new(subject.clone(), NamedNode::new_unchecked(iri::expand(property)), object));
        }
    }
}

impl Sink for TripleSink {
    fn open(&mut self, property: Name, class: Name, id: Id<'_>) {
        let node = self.node(id);
        self.add(property, node.clone());
        self.open.push((node, Vec::new(), Vec::new()));
        if class != UNTYPED {
            self.add("rdf:type", NamedNode::new_unchecked(iri::expand(class)));
        }
    }

    fn close(&mut self) {
        if let Some((_, own, inner)) = self.open.pop() {
            self.open
                .last_mut()
                .map_or(&mut self.triples, |parent| &mut parent.2)
                .extend(own.into_iter().chain(inner));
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
