//! A compact store of triples, each node's in the order of the input.

use std::sync::Arc;

use oxrdf::{NamedOrBlankNodeRef, Term, Triple};
use spdx_model::internal::HashMap;
use spdx_model::{Keyword, Position, Source, Text};

use crate::iri::{self, local_name};

pub(crate) type NodeId = usize;

/// The classes that reading tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Document,
    DraftDocument,
    Package,
    File,
    Snippet,
    Extracted,
    Listed,
    All,
    Any,
    OrLater,
    With,
    Keyword(Keyword),
}

const CLASSES: [(&str, Kind); 22] = [
    ("File", Kind::File),
    ("Package", Kind::Package),
    ("ConjunctiveLicenseSet", Kind::All),
    ("DisjunctiveLicenseSet", Kind::Any),
    ("Snippet", Kind::Snippet),
    ("ExtractedLicensingInfo", Kind::Extracted),
    ("ListedLicense", Kind::Listed),
    ("License", Kind::Listed),
    ("OrLaterOperator", Kind::OrLater),
    ("WithExceptionOperator", Kind::With),
    ("SpdxDocument", Kind::Document),
    ("noassertion", Kind::Keyword(Keyword::NoAssertion)),
    ("SpdxNoAssertionLicense", Kind::Keyword(Keyword::NoAssertion)),
    ("none", Kind::Keyword(Keyword::None)),
    ("SpdxNoneLicense", Kind::Keyword(Keyword::None)),
    // The draft, the sketches before it, and the drafts of 2011.
    ("SPDXDoc", Kind::DraftDocument),
    ("PackageOverview", Kind::Package),
    ("Analysis", Kind::Document),
    ("ConjunctiveLicensingSet", Kind::All),
    ("DisjunctiveLicensingSet", Kind::Any),
    ("ExtractedLicenseInfo", Kind::Extracted),
    ("StandardLicense", Kind::Listed),
];

/// Properties that show what a node is when it has no class.
const TELLING: [(&str, Kind); 5] = [
    ("specVersion", Kind::Document),
    ("fileName", Kind::File),
    ("downloadLocation", Kind::Package),
    ("snippetFromFile", Kind::Snippet),
    ("extractedText", Kind::Extracted),
];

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

#[derive(Default)]
pub(crate) struct Graph {
    source: Option<Source>,
    pub(crate) nodes: Vec<Node>,
    /// The nodes that have a kind, in the order in which they got it.
    pub(crate) typed: Vec<NodeId>,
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
                let name = Some(local_name(class.as_str())).filter(|_| is_spdx(class.as_str()));
                return self.classify(
                    subject,
                    CLASSES.iter().find(|known| Some(known.0) == name).map(|known| known.1),
                    offset,
                );
            }
            Term::NamedNode(node) => Object::Node(self.intern(node.into(), offset)),
            Term::BlankNode(node) => Object::Node(self.intern(node.into(), offset)),
            Term::Literal(literal) => Object::Literal(self.literal(literal.value(), offset)),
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

    /// Puts the chain of edges from `first` to `last` after those that `subject` has.
    fn attach(&mut self, subject: NodeId, first: usize, last: usize) {
        match std::mem::replace(&mut self.nodes[subject].last, last) {
            END => self.nodes[subject].first = first,
            before => self.edges[before].next = first,
        }
    }

    /// Adds a graph of later triples, as if each had been inserted here.
    pub(crate) fn append(&mut self, part: Self) {
        let before = self.edges.len();
        let typed: Vec<(NodeId, Option<Kind>, usize)> =
            part.typed.iter().map(|&node| (node, part.nodes[node].kind, part.nodes[node].offset)).collect();
        let adopt = |node: Node| {
            let (fresh, first, last) = (self.nodes.len(), node.first, node.last);
            let id = *match &node.name {
                Name::Iri(iri) => self.by_iri.entry(Arc::clone(iri)).or_insert(fresh),
                Name::Label(label) => self.by_label.entry(Arc::clone(label)).or_insert(fresh),
                Name::Number(number) => self.by_number.entry(u128::from_ne_bytes(*number)).or_insert(fresh),
            };
            self.nodes.extend((id == fresh).then_some(Node { kind: None, first: END, last: END, ..node }));
            if first != END {
                self.attach(id, before + first, before + last);
            }
            id
        };
        let nodes: Vec<NodeId> = part.nodes.into_iter().map(adopt).collect();
        typed.into_iter().for_each(|(node, kind, offset)| self.classify(nodes[node], kind, offset));
        let predicates: Vec<usize> =
            part.predicates.iter().map(|own| self.intern_predicate(&own.iri)).collect();
        self.edges.extend(part.edges.into_iter().map(|edge| Edge {
            predicate: predicates[edge.predicate],
            object: edge.node().map_or(edge.object, |node| Object::Node(nodes[node])),
            offset: edge.offset,
            next: edge.next.saturating_add(before),
        }));
        self.size += part.size;
    }

    /// Call it after the last triple.
    pub(crate) fn infer_kinds(&mut self) {
        for node in 0..self.nodes.len() {
            let kind = self.nodes[node].kind;
            if matches!(kind, None | Some(Kind::Listed)) {
                let told = self.edges(node).find_map(|edge| self.predicates[edge.predicate].tells);
                self.classify(node, told, self.nodes[node].offset);
                self.nodes[node].kind = told.or(kind);
            }
        }
    }

    fn classify(&mut self, node: NodeId, kind: Option<Kind>, offset: usize) {
        if self.nodes[node].kind.is_none() && kind.is_some() {
            (self.nodes[node].kind, self.nodes[node].offset) = (kind, offset);
            self.typed.push(node);
        }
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
            let is_known =
                is_spdx(iri) || iri::PREFIXES.iter().any(|(_, namespace)| iri.starts_with(namespace));
            let name = if is_known { local_name(iri) } else { "" };
            let tells = TELLING.iter().find(|telling| telling.0 == name).map(|telling| telling.1);
            self.by_predicate.insert(iri.into(), self.predicates.len());
            self.predicates.push(Predicate { iri: iri.into(), name: name.into(), tells });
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

/// Whether `iri` is in a namespace that SPDX has had, the misspelt one of the first sketches included.
fn is_spdx(iri: &str) -> bool {
    let host = ["http://", "https://", "www."]
        .iter()
        .fold(iri, |rest, start| rest.strip_prefix(start).unwrap_or(rest));
    host.starts_with("spdx.org/") || host.starts_with("spx.org/")
}
