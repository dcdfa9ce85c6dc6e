//! Takes triples into a graph.

use std::collections::BTreeMap;

use spdx_model::{Diagnostic, ReadError, Source, Text, codes};
use spdx_support::text::{quote, trim};
use spdx_support::{HashMap, HashMapExt};

use super::{Edge, Graph, Node, NodeId, OtherClass, STRETCH_BYTES, Small, StoredObject, Term};
use crate::iri;
use crate::kind::NodeKind;
use crate::target::{Literal, NOWHERE, Offset, TripleSink, tag_at};

pub(crate) struct GraphBuilder {
    graph: Graph,
    by_term: HashMap<String, usize>,
    by_iri: HashMap<Text, Small>,
    by_label: HashMap<Text, Small>,
}

impl GraphBuilder {
    /// Starts a graph whose texts are slices of `source` where they can be.
    pub(crate) fn new(source: Source) -> Self {
        // The densest usual layout has a triple in 60 bytes. ExpansionBudget that stays unused costs no memory.
        let triples = source.as_str().len() / 60;
        let mut graph = Graph {
            stretches: (0..=source.as_str().len() / STRETCH_BYTES).map(|_| source.fork()).collect(),
            source,
            nodes: Vec::new(),
            typed: Vec::new(),
            other_classes: Vec::new(),
            literal_marks: BTreeMap::new(),
            size: 0,
            terms: Vec::new(),
            edges: Vec::new(),
        };
        // If the memory is not there, the lists grow as they fill.
        drop(graph.edges.try_reserve(triples));
        drop(graph.nodes.try_reserve(triples / 3));
        // Growing a table reads every name again, from all over the input.
        let names = || HashMap::with_capacity(triples / 20);
        Self { graph, by_term: HashMap::default(), by_iri: names(), by_label: names() }
    }

    /// Gives a kind to the nodes whose properties show it.
    pub(crate) fn finish(mut self) -> Result<Graph, ReadError> {
        if Small::new(self.graph.nodes.len().max(self.graph.edges.len())) == Small::NONE {
            return Err(
                Diagnostic::new(codes::LIMIT_EXCEEDED, "the graph has more than 4 billion triples").into()
            );
        }
        for node in 0..self.graph.nodes.len() {
            let graph = &self.graph;
            if matches!(graph.nodes[node].kind, None | Some(NodeKind::Listed)) {
                let told = graph.edges(node).find_map(|edge| graph.predicate(edge).tells);
                if let Some(kind) = told {
                    self.classify(node, kind, graph.nodes[node].offset);
                }
            }
        }
        Ok(self.graph)
    }

    /// False if the node has a kind that does not go with this one.
    #[inline]
    fn classify(&mut self, id: NodeId, kind: NodeKind, offset: Small) -> bool {
        let node = &mut self.graph.nodes[id];
        let Some(earlier) = node.kind else {
            node.kind = Some(kind);
            node.offset = offset;
            if !matches!(kind, NodeKind::Part(_)) {
                self.graph.typed.push(id);
            }
            return true;
        };
        let joined = earlier.join(kind);
        node.kind = joined.or(node.kind);
        joined.is_some()
    }

    #[inline]
    fn add_blank(&mut self, name: Text, offset: Offset) -> NodeId {
        let node = Node {
            name,
            is_blank: true,
            is_read: false.into(),
            kind: None,
            first: Small::NONE,
            last: Small::NONE,
            offset: Small::new(offset),
        };
        self.graph.nodes.push(node);
        self.graph.nodes.len() - 1
    }

    #[inline(always)]
    fn add_edge(&mut self, subject: NodeId, predicate: usize, object: StoredObject) {
        let index = Small::new(self.graph.edges.len());
        self.graph.size += 100;
        self.graph.edges.push(Edge { predicate: Small::new(predicate), object, next: Small::NONE });
        let node = &mut self.graph.nodes[subject];
        match self.graph.edges.get_mut(node.last.get()) {
            Some(last) => last.next = index,
            None => node.first = index,
        }
        node.last = index;
    }

    #[cold]
    fn note_marks(&mut self, literal: &Literal<'_>, text: &Text) {
        let mark = match literal.datatype {
            None => format!("the language tag {}", quote(literal.language)),
            Some(datatype) if datatype.starts_with(iri::XSD) || datatype.starts_with(iri::RDF) => return,
            Some(datatype) => format!("the datatype {}", quote(datatype)),
        };
        self.graph.literal_marks.entry(mark).or_insert_with(|| text.clone());
    }
}

impl TripleSink for GraphBuilder {
    type Node = NodeId;
    type Term = usize;

    fn term(&mut self, iri: &str) -> usize {
        if let Some(&known) = self.by_term.get(iri) {
            return known;
        }
        self.by_term.insert(iri.into(), self.graph.terms.len());
        self.graph.terms.push(Term::new(iri));
        self.graph.terms.len() - 1
    }

    fn term_as_node(&mut self, term: &usize, offset: Offset) -> NodeId {
        let iri = self.graph.terms[*term].iri.clone();
        self.named(&iri, offset)
    }

    #[inline]
    fn named(&mut self, iri: &str, offset: Offset) -> NodeId {
        let iri = trim(iri);
        if let Some(known) = self.by_iri.get(iri) {
            return known.get();
        }
        let name = self.graph.source.text(iri);
        let node = self.add_blank(name.clone(), offset);
        self.graph.nodes[node].is_blank = false;
        self.by_iri.insert(name, Small::new(node));
        node
    }

    #[inline]
    fn labelled(&mut self, label: &str, offset: Offset) -> NodeId {
        if let Some(known) = self.by_label.get(label) {
            return known.get();
        }
        let name = self.graph.source.text(label);
        let node = self.add_blank(name.clone(), offset);
        self.by_label.insert(name, Small::new(node));
        node
    }

    #[inline]
    fn anonymous(&mut self, offset: Offset) -> NodeId {
        self.add_blank(Text::default(), offset)
    }

    #[inline]
    fn class(&mut self, &node: &NodeId, &term: &usize, offset: Offset) {
        let class = &self.graph.terms[term];
        let is_understood = match class.kind {
            Some(kind) => self.classify(node, kind, Small::new(offset)),
            None => class.is_implied_class,
        };
        if !is_understood {
            self.graph.other_classes.push(OtherClass {
                node,
                term,
                position: tag_at(&self.graph.source, offset),
            });
        }
    }

    #[inline]
    fn link(&mut self, &subject: &NodeId, &property: &usize, &object: &NodeId, offset: Offset) {
        // A class may also be stated as a node within `rdf:type`.
        if self.graph.terms[property].is_type
            && let Some(iri) = self.graph.nodes[object].iri()
        {
            let class = self.term(&String::from(iri));
            return self.class(&subject, &class, offset);
        }
        self.add_edge(
            subject,
            property,
            StoredObject::Node { node: Small::new(object), offset: Small::new(offset) },
        );
    }

    #[inline]
    fn literal(&mut self, &subject: &NodeId, &property: &usize, literal: &Literal<'_>) {
        let source = self.graph.source_near(literal.offset);
        let text = if literal.offset == NOWHERE || source.offset_of(literal.text).is_some() {
            source.text(literal.text)
        } else {
            Text::derived(literal.text, Some(source.position(literal.offset)))
        };
        if literal.datatype.is_some() || !literal.language.is_empty() {
            self.note_marks(literal, &text);
        }
        self.graph.size += literal.text.len();
        self.add_edge(subject, property, StoredObject::Literal(text));
    }
}
