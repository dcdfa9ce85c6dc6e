//! From triples to a graph that reads like one from JSON-LD.

use std::borrow::Cow;

use oxrdf::vocab::{rdf, xsd};
use oxrdf::{LiteralRef, NamedOrBlankNodeRef, TermRef, Triple, TripleRef};
use spdx_model::{Diagnostic, Diagnostics, Parsed, Position, ReadError, Text, codes};
use spdx_support::{HashMap, HashSet};

use crate::Graph;
use crate::schema::{self, Range};
use crate::stored::{Content, Entry, Name, Stored, TYPE, is_plain_integer};

/// Reads a graph from triples. Its nodes follow their order.
///
/// # Errors
/// When no node has a class of SPDX 3.
pub fn from_triples(triples: impl IntoIterator<Item = Triple>) -> Result<Parsed<Graph>, ReadError> {
    let mut reader = TripleReader::new();
    for triple in triples {
        reader.insert(triple.as_ref(), None, None);
    }
    reader.finish()
}

/// As [`from_triples`], for triples that are handed over one by one.
#[derive(Clone, Debug, Default)]
pub struct TripleReader {
    graph: Graph,
    names: HashMap<String, Name>,
    /// Each IRI and label once, shared by all its mentions, with its node if it is a subject.
    ids: HashMap<Text, Option<usize>>,
    /// The node of the last triple, which most triples are about too.
    current: usize,
    /// The place of the object of that triple.
    position: Option<Position>,
}

fn spelt(node: NamedOrBlankNodeRef<'_>) -> Cow<'_, str> {
    match node {
        NamedOrBlankNodeRef::NamedNode(node) => node.as_str().into(),
        NamedOrBlankNodeRef::BlankNode(node) => ["_:", node.as_str()].concat().into(),
    }
}

impl TripleReader {
    /// A reader that has no triple yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a triple. Findings point at the places of its subject and its object, if those are known.
    pub fn insert(&mut self, triple: TripleRef<'_>, subject: Option<Position>, object: Option<Position>) {
        self.position = object;
        let index = self.subject(&spelt(triple.subject), subject);
        let name = self.name(if triple.predicate == rdf::TYPE { TYPE } else { triple.predicate.as_str() });
        let content = match triple.object {
            TermRef::NamedNode(node) => self.reference(index, &name, node.into()),
            TermRef::BlankNode(node) => self.reference(index, &name, node.into()),
            TermRef::Literal(literal) => Some(self.literal(name.range(), literal)),
            // Only with a feature of oxrdf that another crate may turn on.
            #[allow(unreachable_patterns)]
            other => Some(Content::String { text: other.to_string().into(), is_item: false }),
        };
        if let Some(content) = content {
            self.graph.nodes[index].entries.push(Entry { name, content });
        }
    }

    /// The graph of all that was added.
    ///
    /// # Errors
    /// When no node has a class of SPDX 3.
    pub fn finish(self) -> Result<Parsed<Graph>, ReadError> {
        let mut graph = self.graph;
        graph.context.is_spdx = true;
        let mut diagnostics = Diagnostics::new();
        crate::normalize::normalize(&mut graph, usize::MAX, &mut diagnostics)?;
        if graph.nodes.iter().all(|node| node.class.is_none()) {
            let message = "this RDF is not an SPDX document: no node has a class of SPDX 3";
            return Err(Diagnostic::new(codes::NOT_SPDX, message).into());
        }
        graph.nodes.iter_mut().for_each(drop_repeats);
        inline_parts(&mut graph);
        number_labels(&mut graph);
        graph.ids.take();
        Ok(Parsed::new(graph, diagnostics))
    }

    fn shared(&mut self, id: &str) -> Text {
        self.ids.get_key_value(id).map(|(known, _)| known.clone()).unwrap_or_else(|| {
            let text = Text::derived(id, self.position.clone());
            self.ids.insert(text.clone(), None);
            text
        })
    }

    fn subject(&mut self, id: &str, position: Option<Position>) -> usize {
        if self.graph.nodes.get(self.current).is_none_or(|node| node.id.as_deref() != Some(id)) {
            let id = self.shared(id);
            self.current = *self.ids.entry(id.clone()).or_default().get_or_insert_with(|| {
                let id = if position.is_some() { Text::derived(id.as_str(), position) } else { id };
                self.graph.nodes.push(Stored { id: Some(id), ..Stored::default() });
                self.graph.nodes.len() - 1
            });
        }
        self.current
    }

    /// The value that names `node`, unless it becomes the class of the node at `index`.
    fn reference(&mut self, index: usize, name: &Name, node: NamedOrBlankNodeRef<'_>) -> Option<Content> {
        let text = self.shared(&spelt(node));
        let subject = &mut self.graph.nodes[index];
        let is_class = name.as_str() == TYPE;
        match name.range() {
            None if is_class && subject.class_text.as_ref().is_none_or(|class| *class == text) => {
                subject.set_class(text);
                None
            }
            range if is_class || matches!(range, Some(Range::Class(_) | Range::Vocabulary(_))) => {
                Some(Content::String { text, is_item: false })
            }
            _ => Some(self.inline(Stored { id: Some(text), ..Stored::default() })),
        }
    }

    fn name(&mut self, iri: &str) -> Name {
        self.names.get(iri).cloned().unwrap_or_else(|| {
            let mut short = None;
            if let Some((version, path)) = schema::split_term(iri) {
                let context = &mut self.graph.context;
                context.is_early |= version == "3.0.0";
                if schema::is_later(version) && context.later_folder.is_none() {
                    context.later_folder = Some(version.into());
                }
                short = schema::name_of(path);
            }
            let name =
                Name::new(short.as_deref().unwrap_or(iri), || Text::derived(iri, self.position.clone()));
            self.names.insert(iri.into(), name.clone());
            name
        })
    }

    fn literal(&mut self, range: Option<Range>, literal: LiteralRef<'_>) -> Content {
        let (text, datatype) = (Text::derived(literal.value(), self.position.clone()), literal.datatype());
        let is_usual = range.map_or([xsd::STRING, xsd::INTEGER, xsd::BOOLEAN].contains(&datatype), |range| {
            super::datatype(range) == Some(datatype)
        });
        let is_integer = [xsd::INTEGER, xsd::POSITIVE_INTEGER, xsd::NON_NEGATIVE_INTEGER].contains(&datatype);
        let is_native = (is_integer && is_plain_integer(&text))
            || (datatype == xsd::BOOLEAN && text.parse::<bool>().is_ok());
        if is_usual && is_native {
            return Content::Native { text, is_item: false };
        }
        if is_usual && (range.is_some() || datatype == xsd::STRING) {
            return Content::String { text, is_item: false };
        }
        let entry = |name: &str, text: Text| Entry {
            name: Name::Other(Box::new(name.into())),
            content: Content::String { text, is_item: false },
        };
        let entries = [entry("@value", text)]
            .into_iter()
            .chain(literal.language().map(|language| entry("@language", language.into())));
        let class_text = literal.language().is_none().then(|| datatype.as_str().into());
        self.inline(Stored { class_text, entries: entries.collect(), ..Stored::default() })
    }

    fn inline(&mut self, node: Stored) -> Content {
        self.graph.nodes.push(Stored { is_inline: true, ..node });
        Content::Node { index: self.graph.nodes.len() - 1, is_item: false }
    }
}

/// A graph is a set: a triple that is stated again says nothing new.
fn drop_repeats(node: &mut Stored) {
    let mut seen = HashSet::default();
    let is_new = |entry: &Entry| match &entry.content {
        Content::String { text, .. } | Content::Native { text, .. } => {
            seen.insert((entry.name.as_str().to_owned(), text.clone()))
        }
        Content::Node { .. } => true,
    };
    let names = || node.entries.iter().map(|entry| entry.name.as_str());
    if node.entries.len() > 16
        || names().enumerate().any(|(rank, name)| names().take(rank).any(|earlier| earlier == name))
    {
        node.entries.retain(is_new);
    }
}

/// Writes each blank node that is mentioned once within the node that mentions it, as SPDX tools do.
fn inline_parts(graph: &mut Graph) {
    const LEVELS: usize = 4;
    let is_blank = |id: &&Text| id.starts_with("_:");
    let mut mentions: HashMap<Text, usize> = HashMap::default();
    for (_, value) in graph.nodes().flat_map(crate::Node::properties) {
        if let crate::Value::Reference(id) = value
            && is_blank(&id)
        {
            *mentions.entry(id.clone()).or_default() += 1;
        }
    }
    let is_part = |node: &Stored| {
        !node.is_inline
            && node.class.is_none_or(|class| !class.is_a("CreationInfo") && !class.is_a("Element"))
    };
    let mut parts: HashMap<Text, usize> = graph
        .nodes
        .iter()
        .enumerate()
        .filter(|(_, node)| is_part(node))
        .filter_map(|(index, node)| Some((node.id.clone().filter(|id| mentions.get(id) == Some(&1))?, index)))
        .collect();
    let mut level: Vec<usize> = (0..graph.nodes.len())
        .filter(|&index| graph.nodes[index].id.as_ref().is_none_or(|id| !parts.contains_key(id)))
        .collect();
    for _ in 0..LEVELS {
        let mut inlined = Vec::new();
        for owner in level {
            for entry in graph.nodes[owner]
                .entries
                .iter_mut()
                .filter(|entry| matches!(entry.name.range(), Some(Range::Class(_))))
            {
                if let Content::String { text, .. } = &entry.content
                    && let Some(index) = parts.remove(text)
                {
                    entry.content = Content::Node { index, is_item: false };
                    inlined.push(index);
                }
            }
        }
        for &index in &inlined {
            graph.nodes[index].id = None;
            graph.nodes[index].is_inline = true;
        }
        level = inlined;
    }
}

/// Numbers the labels of blank nodes, so that they are the same whatever a parser made up.
fn number_labels(graph: &mut Graph) {
    let mut labels: HashMap<Text, Text> = HashMap::default();
    let mut relabel = |id: &mut Text| {
        if id.starts_with("_:") {
            let fresh = labels.len() + 1;
            *id = labels.entry(id.clone()).or_insert_with(|| format!("_:b{fresh}").into()).clone();
        }
    };
    for node in &mut graph.nodes {
        node.id.iter_mut().for_each(&mut relabel);
        for entry in
            node.entries.iter_mut().filter(|entry| matches!(entry.name.range(), Some(Range::Class(_))))
        {
            if let Content::String { text, .. } = &mut entry.content {
                relabel(text);
            }
        }
    }
}
