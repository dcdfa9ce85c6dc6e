//! A compact store of triples, each node's in the order of the input.

use std::collections::BTreeMap;
use std::sync::Arc;

use oxrdf::{Literal, NamedOrBlankNodeRef, Term, Triple};
use spdx_format::HashMap;
use spdx_format::text::quote;
use spdx_model::{Position, Source, Text};

use crate::iri::{self, local_name};
use crate::kind::{Kind, is_implied_class};

pub(crate) type NodeId = usize;

const END: usize = usize::MAX;

enum Name {
    Iri(Arc<str>),
    Label(Arc<str>),
    /// What oxrdf gives a blank node that has no label. Bytes need no padding, as a `u128` would.
    Number([u8; 16]),
}

pub(crate) struct Node {
    name: Name,
    pub(crate) kind: Option<Kind>,
    first: usize,
    last: usize,
    /// Just after where it gets its class, or else after its first mention.
    offset: usize,
}

impl Node {
    pub(crate) fn iri(&self) -> Option<&str> {
        if let Name::Iri(iri) = &self.name { Some(iri) } else { None }
    }

    pub(crate) fn label(&self) -> Option<&str> {
        if let Name::Label(label) = &self.name { Some(label) } else { None }
    }

    pub(crate) fn has_edges(&self) -> bool {
        self.first != END
    }
}

pub(crate) struct Predicate {
    pub(crate) iri: String,
    /// Empty if the namespace is not one that SPDX uses.
    pub(crate) name: String,
    /// The name with its usual prefix, as the field tables have it.
    pub(crate) prefixed: String,
    tells: Option<Kind>,
}

#[derive(PartialEq, Eq, Hash)]
pub(crate) enum Object {
    Node(NodeId),
    Literal(Text),
}

pub(crate) struct Edge {
    pub(crate) predicate: usize,
    pub(crate) object: Object,
    offset: usize,
    next: usize,
}

impl Edge {
    pub(crate) fn node(&self) -> Option<NodeId> {
        if let Object::Node(node) = self.object { Some(node) } else { None }
    }
}

/// A class that is not known, or that its node has beside another.
pub(crate) struct OtherClass {
    pub(crate) node: NodeId,
    pub(crate) iri: String,
    pub(crate) position: Option<Position>,
}

#[derive(Default)]
pub(crate) struct Graph {
    source: Option<Source>,
    pub(crate) nodes: Vec<Node>,
    /// The nodes that have a kind other than [`Kind::Part`], in the order in which they got it.
    pub(crate) typed: Vec<NodeId>,
    pub(crate) other_classes: Vec<OtherClass>,
    /// Each language tag and unusual datatype, with the first literal that has it.
    pub(crate) literal_marks: BTreeMap<String, Text>,
    /// A measure of the input, for limits.
    pub(crate) size: usize,
    predicates: Vec<Predicate>,
    edges: Vec<Edge>,
    by_predicate: HashMap<String, usize>,
    by_iri: HashMap<Arc<str>, NodeId>,
    by_label: HashMap<Arc<str>, NodeId>,
    by_number: HashMap<u128, NodeId>,
    /// The last two subjects. Most triples are about one of them, which then takes no hashing.
    recent: [NodeId; 2],
}

impl Graph {
    /// An empty graph, for the triples of `bytes` of `source`.
    pub(crate) fn new(source: Option<Source>, bytes: usize) -> Self {
        // The densest usual layout has a triple in 60 bytes. Room that stays unused costs no memory.
        let mut graph = Self { source, ..Self::default() };
        let triples = bytes / 60;
        _ = (
            graph.edges.try_reserve(triples),
            graph.nodes.try_reserve(triples / 3),
            graph.by_number.try_reserve(triples / 12),
        );
        graph
    }

    pub(crate) fn insert(&mut self, triple: &Triple, offset: Option<usize>) {
        let offset = offset.unwrap_or(END);
        let subject = self.intern(triple.subject.as_ref(), offset);
        let previous = std::mem::replace(&mut self.recent[0], subject);
        if previous != subject {
            self.recent[1] = previous;
        }
        let object = match &triple.object {
            Term::NamedNode(class) if triple.predicate == oxrdf::vocab::rdf::TYPE => {
                return self.add_class(subject, class.as_str(), offset);
            }
            Term::NamedNode(node) => Object::Node(self.intern(node.into(), offset)),
            Term::BlankNode(node) => Object::Node(self.intern(node.into(), offset)),
            Term::Literal(literal) => {
                let text = self.literal(literal.value(), offset);
                self.note_marks(literal, &text);
                Object::Literal(text)
            }
            // Only with a feature of oxrdf that another crate may turn on.
            #[allow(unreachable_patterns)]
            other => Object::Literal(other.to_string().into()),
        };
        self.size += 100 + if let Object::Literal(text) = &object { text.len() } else { 0 };
        let predicate = self.intern_predicate(triple.predicate.as_str());
        let index = self.edges.len();
        self.edges.push(Edge { predicate, object, offset, next: END });
        self.attach(subject, index, index);
    }

    fn add_class(&mut self, node: NodeId, iri: &str, offset: usize) {
        let is_understood = match Kind::of_class(iri) {
            Some(kind) => self.classify(node, kind, offset),
            None => is_implied_class(iri),
        };
        if !is_understood {
            self.size += iri.len();
            self.other_classes.push(OtherClass { node, iri: iri.into(), position: self.tag_before(offset) });
        }
    }

    fn note_marks(&mut self, literal: &Literal, text: &Text) {
        let datatype = literal.datatype().as_str();
        let mark = match literal.language() {
            Some("") => return,
            Some(language) => format!("the language tag {}", quote(language)),
            None if datatype.starts_with(iri::XSD) || datatype.starts_with(iri::RDF) => return,
            None => format!("the datatype {}", quote(datatype)),
        };
        self.literal_marks.entry(mark).or_insert_with(|| text.clone());
    }

    /// Puts the chain of edges from `first` to `last` after those that `subject` has.
    fn attach(&mut self, subject: NodeId, first: usize, last: usize) {
        match std::mem::replace(&mut self.nodes[subject].last, last) {
            END => self.nodes[subject].first = first,
            before => self.edges[before].next = first,
        }
    }

    /// Adds a graph of later triples, as if each had been inserted here. `None` if the two disagree about the
    /// class of a node, which only one pass can report.
    pub(crate) fn append(&mut self, part: Self) -> Option<()> {
        let before = self.edges.len();
        let kinds: Vec<(Option<Kind>, usize)> =
            part.nodes.iter().map(|node| (node.kind, node.offset)).collect();
        let mut nodes: Vec<NodeId> = Vec::with_capacity(part.nodes.len());
        for node in part.nodes {
            let (fresh, first, last) = (self.nodes.len(), node.first, node.last);
            let id = *match &node.name {
                Name::Iri(iri) => self.by_iri.entry(Arc::clone(iri)).or_insert(fresh),
                Name::Label(label) => self.by_label.entry(Arc::clone(label)).or_insert(fresh),
                Name::Number(number) => self.by_number.entry(u128::from_ne_bytes(*number)).or_insert(fresh),
            };
            if id == fresh {
                self.nodes.push(Node { kind: None, first: END, last: END, ..node });
            }
            if first != END {
                self.attach(id, before + first, before + last);
            }
            nodes.push(id);
        }
        for node in part.typed.iter().copied().chain(0..nodes.len()) {
            if let (Some(kind), offset) = kinds[node]
                && !self.classify(nodes[node], kind, offset)
            {
                return None;
            }
        }
        let predicates: Vec<usize> =
            part.predicates.iter().map(|own| self.intern_predicate(&own.iri)).collect();
        self.edges.extend(part.edges.into_iter().map(|edge| Edge {
            predicate: predicates[edge.predicate],
            object: edge.node().map_or(edge.object, |node| Object::Node(nodes[node])),
            offset: edge.offset,
            next: edge.next.saturating_add(before),
        }));
        self.other_classes.extend(
            part.other_classes.into_iter().map(|class| OtherClass { node: nodes[class.node], ..class }),
        );
        for (mark, text) in part.literal_marks {
            self.literal_marks.entry(mark).or_insert(text);
        }
        self.size += part.size;
        Some(())
    }

    /// Call it after the last triple.
    pub(crate) fn infer_kinds(&mut self) {
        for node in 0..self.nodes.len() {
            if matches!(self.nodes[node].kind, None | Some(Kind::Listed)) {
                let told = self.edges(node).find_map(|edge| self.predicates[edge.predicate].tells);
                if let Some(kind) = told {
                    self.classify(node, kind, self.nodes[node].offset);
                }
            }
        }
    }

    /// False if the node has a kind that does not go with this one.
    fn classify(&mut self, id: NodeId, kind: Kind, offset: usize) -> bool {
        let node = &mut self.nodes[id];
        let Some(earlier) = node.kind else {
            (node.kind, node.offset) = (Some(kind), offset);
            if !matches!(kind, Kind::Part(_)) {
                self.typed.push(id);
            }
            return true;
        };
        let joined = earlier.join(kind);
        node.kind = joined.or(node.kind);
        joined.is_some()
    }

    fn intern(&mut self, node: NamedOrBlankNodeRef<'_>, offset: usize) -> NodeId {
        let is_same = |known: &Node| match (&known.name, node) {
            (Name::Iri(iri), NamedOrBlankNodeRef::NamedNode(node)) => **iri == *node.as_str(),
            (Name::Label(label), NamedOrBlankNodeRef::BlankNode(node)) => **label == *node.as_str(),
            (Name::Number(number), NamedOrBlankNodeRef::BlankNode(node)) => {
                node.unique_id().map(u128::to_ne_bytes) == Some(*number)
            }
            _ => false,
        };
        if let Some(&known) = self.recent.iter().find(|&&known| self.nodes.get(known).is_some_and(is_same)) {
            return known;
        }
        let fresh = self.nodes.len();
        let new = |name: Name| Node { name, kind: None, first: END, last: END, offset };
        let (names, name, is_blank) = match node {
            NamedOrBlankNodeRef::NamedNode(node) => {
                (&mut self.by_iri, crate::prepare::without_base(node.as_str().trim_ascii()), false)
            }
            NamedOrBlankNodeRef::BlankNode(node) => match node.unique_id() {
                Some(number) => {
                    let id = *self.by_number.entry(number).or_insert(fresh);
                    self.nodes.extend((id == fresh).then(|| new(Name::Number(number.to_ne_bytes()))));
                    return id;
                }
                None => (&mut self.by_label, node.as_str(), true),
            },
        };
        names.get(name).copied().unwrap_or_else(|| {
            let name: Arc<str> = name.into();
            names.insert(Arc::clone(&name), fresh);
            self.nodes.push(new(if is_blank { Name::Label(name) } else { Name::Iri(name) }));
            fresh
        })
    }

    fn intern_predicate(&mut self, iri: &str) -> usize {
        self.by_predicate.get(iri).copied().unwrap_or_else(|| {
            let prefix = iri::prefix_of(iri);
            let name = if prefix.is_some() { local_name(iri) } else { "" };
            let prefixed = format!("{}:{name}", prefix.unwrap_or_default());
            self.by_predicate.insert(iri.into(), self.predicates.len());
            self.predicates.push(Predicate {
                iri: iri.into(),
                name: name.into(),
                prefixed,
                tells: Kind::of_property(name),
            });
            self.predicates.len() - 1
        })
    }

    /// A literal nearly always stands as it is just before the end tag that the parser has passed.
    /// Then the value can be a slice of the input, which saves a copy and gives its exact position.
    fn literal(&self, value: &str, offset: usize) -> Text {
        let Some((source, before)) =
            self.source.as_ref().and_then(|source| Some((source, source.as_str().get(..offset)?)))
        else {
            return value.into();
        };
        let content = &before[..memchr::memrchr(b'<', before.as_bytes()).unwrap_or(0)];
        match content.strip_suffix(value) {
            Some(ahead) => source.text(&content[ahead.len()..]),
            None => Text::derived(
                value,
                Some(source.position(memchr::memrchr(b'>', content.as_bytes()).map_or(0, |at| at + 1))),
            ),
        }
    }

    /// `name`, which is the end of an IRI, placed in the tag that ends at `offset`.
    fn name_at(&self, name: &str, offset: usize) -> Text {
        let Some((source, before)) =
            self.source.as_ref().and_then(|source| Some((source, source.as_str().get(..offset)?)))
        else {
            return name.into();
        };
        let quoted = before.trim_end_matches(['>', '/', ' ']).strip_suffix('"');
        match quoted.and_then(|quoted| Some(&quoted[quoted.strip_suffix(name)?.len()..])) {
            Some(found) => source.text(found),
            None => Text::derived(name, self.tag_before(offset)),
        }
    }

    fn tag_before(&self, offset: usize) -> Option<Position> {
        let source = self.source.as_ref()?;
        Some(source.position(memchr::memrchr(b'<', source.as_str().as_bytes().get(..offset)?)?))
    }

    pub(crate) fn text_at_edge(&self, name: &str, edge: &Edge) -> Text {
        self.name_at(name, edge.offset)
    }

    pub(crate) fn text_at_node(&self, name: &str, node: NodeId) -> Text {
        self.name_at(name, self.nodes[node].offset)
    }

    pub(crate) fn position(&self, edge: &Edge) -> Option<Position> {
        match &edge.object {
            Object::Literal(text) => text.position(),
            Object::Node(_) => self.tag_before(edge.offset),
        }
    }

    pub(crate) fn edges(&self, node: NodeId) -> impl Iterator<Item = &Edge> {
        std::iter::successors(self.edges.get(self.nodes[node].first), |edge| self.edges.get(edge.next))
    }

    pub(crate) fn predicate(&self, edge: &Edge) -> &Predicate {
        &self.predicates[edge.predicate]
    }

    pub(crate) fn of_kind(&self, kind: Kind) -> impl Iterator<Item = NodeId> {
        self.typed.iter().copied().filter(move |&node| self.nodes[node].kind == Some(kind))
    }

    /// The first edge of `node` by the property `name`, in any case.
    pub(crate) fn find(&self, node: NodeId, name: &str) -> Option<&Edge> {
        self.edges(node).find(|edge| self.predicate(edge).name.eq_ignore_ascii_case(name))
    }

    pub(crate) fn find_literal(&self, node: NodeId, name: &str) -> Option<&Text> {
        if let Object::Literal(text) = &self.find(node, name)?.object { Some(text) } else { None }
    }
}
