//! Makes a node of each object.

use std::borrow::Cow;

use spdx_format::json::{Malformed, Token, Tokens};
use spdx_format::read::reserve_list;
use spdx_model::{Diagnostic, Diagnostics, Position, Source, Text, codes};
use spdx_support::text::quote;

use super::shape::{Keys, ShapeCheck};
use crate::context::unsupported;
use crate::schema::PropertySet;
use crate::stored::{Content, Entry, Name, Stored, TYPE};
use crate::{Graph, Node};

pub(super) struct State<'a> {
    pub(super) json: Tokens<'a>,
    source: &'a Source,
    graph: Graph,
    pub(super) diagnostics: Diagnostics,
    /// The entries of all open nodes, so that each node gets a list of just its size.
    entries: Vec<Entry>,
    /// The values of the `type` or the id that is being read.
    names: Vec<Text>,
    shape: ShapeCheck,
    /// The nodes within keys that were skipped.
    skipped: Vec<usize>,
}

/// Why reading ends early.
pub(super) enum Stop {
    Malformed(Malformed),
    Refused(Box<Diagnostic>),
}

impl From<Malformed> for Stop {
    fn from(fault: Malformed) -> Self {
        Self::Malformed(fault)
    }
}

/// Where values go.
#[derive(Clone, Copy)]
pub(super) enum Destination<'a> {
    Top,
    Property(&'a Name),
    /// They are the class or the id, under this key.
    Identity(&'a str),
}

/// Whether a value stands in a list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Multiplicity {
    Single,
    InList,
}

/// What is known of an open object.
#[derive(Default)]
struct Object {
    keys: Keys,
    properties: PropertySet,
    has_graph: bool,
    is_set: bool,
}

impl<'a> State<'a> {
    pub(super) fn new(source: &'a Source, diagnostics: Diagnostics) -> Self {
        Self {
            json: Tokens::new(source.as_str()),
            source,
            graph: Graph::new(),
            diagnostics,
            entries: Vec::new(),
            names: Vec::new(),
            shape: ShapeCheck::default(),
            skipped: Vec::new(),
        }
    }

    pub(super) fn finish(mut self) -> (Graph, Diagnostics) {
        if !self.skipped.is_empty() {
            let mut is_skipped = vec![false; self.graph.nodes.len()];
            for index in self.skipped {
                is_skipped[index] = true;
            }
            self.graph.compact(is_skipped);
        }
        self.diagnostics.extend(self.shape.finish());
        (self.graph, self.diagnostics)
    }

    /// Reads the next value. The tokens never nest beyond the limit, which bounds the recursion.
    #[inline(always)]
    pub(super) fn value(
        &mut self,
        destination: Destination<'_>,
        multiplicity: Multiplicity,
    ) -> Result<(), Stop> {
        let is_item = multiplicity == Multiplicity::InList;
        let content = match self.json.value()? {
            Token::String(Cow::Borrowed(text)) => Content::String { text: self.source.text(text), is_item },
            Token::String(Cow::Owned(text)) => {
                Content::String { text: Text::derived(text, Some(self.position())), is_item }
            }
            Token::Number(text) | Token::Bool(text) => {
                Content::Native { text: self.source.text(text), is_item }
            }
            Token::Null => {
                self.skip_null();
                return Ok(());
            }
            Token::List => return self.list(destination),
            Token::Object => match self.object(destination)? {
                Some(index) => Content::Node { index, is_item },
                None => return Ok(()),
            },
        };
        match (destination, content) {
            (Destination::Property(name), content) => {
                self.entries.push(Entry { name: name.clone(), content })
            }
            (Destination::Identity(_), Content::String { text, .. }) => self.names.push(text),
            (Destination::Top, Content::Node { .. }) => {}
            (Destination::Identity(key), content) => self.skip_identity(key, &content),
            (Destination::Top, content) => self.skip_at_top(&content),
        }
        Ok(())
    }

    #[inline(never)]
    fn list(&mut self, destination: Destination<'_>) -> Result<(), Stop> {
        while self.json.has_item()? {
            self.value(destination, Multiplicity::InList)?;
        }
        Ok(())
    }

    /// Returns the index of the node, unless the object only wraps values.
    #[inline(never)]
    fn object(&mut self, destination: Destination<'_>) -> Result<Option<usize>, Stop> {
        let (index, first) = (self.graph.nodes.len(), self.entries.len());
        reserve_list(&mut self.graph.nodes, self.source.as_str().len() - self.json.offset());
        self.graph
            .nodes
            .push(Stored { is_inline: !matches!(destination, Destination::Top), ..Stored::default() });
        let mut object = Object::default();
        while let Some(key) = self.json.next_key()? {
            match &*key {
                "type" | "spdxId" | "@type" | "@id" => {
                    let before = self.names.len();
                    self.value(Destination::Identity(&key), Multiplicity::Single)?;
                    self.identify(index, before, &key, &mut object.keys);
                }
                _ if key.starts_with('@') => self.keyword(&key, destination, &mut object)?,
                _ => self.property(&key, &mut object)?,
            }
        }
        if !object.is_set {
            self.close(index, first, &object);
            return Ok(Some(index));
        }
        if let Destination::Property(name) = destination
            && self.entries[first..].iter().any(|entry| entry.name != *name)
        {
            return Err(refuse("`@set` beside other keys", self.position()));
        }
        // Its values went to the property around it, and stay there.
        self.skipped.push(index);
        Ok(None)
    }

    #[inline(always)]
    fn property(&mut self, key: &str, object: &mut Object) -> Result<(), Stop> {
        let name = Name::new(key, || Text::derived(key, Some(self.position())));
        if name.property().is_some_and(|property| !object.properties.insert(property)) {
            self.report_repeat(key);
        }
        self.value(Destination::Property(&name), Multiplicity::Single)
    }

    #[cold]
    fn keyword(&mut self, key: &str, destination: Destination<'_>, object: &mut Object) -> Result<(), Stop> {
        let position = self.position();
        match (key, destination) {
            ("@context", _) => {
                let context = self.json.tree()?;
                self.graph.context.add(&context, &position, &mut self.diagnostics).map_err(Stop::Refused)
            }
            ("@graph", Destination::Top) => {
                object.has_graph = true;
                self.value(destination, Multiplicity::InList)
            }
            ("@set", Destination::Property(_)) => {
                object.is_set = true;
                self.value(destination, Multiplicity::InList)
            }
            ("@list", Destination::Property(Name::Known(_)))
            | ("@graph" | "@reverse" | "@nest" | "@included", _) => {
                Err(refuse(&format!("`{key}` here"), position))
            }
            _ => self.property(key, object),
        }
    }

    /// The place of the last key or value.
    fn position(&self) -> Position {
        self.source.position(self.json.start())
    }

    #[cold]
    fn report_repeat(&mut self, key: &str) {
        let message =
            format!("`{key}` stands twice in this object; both are read, where other tools take only one");
        self.diagnostics.push(Diagnostic::new(codes::REPAIRED_SYNTAX, message).at(self.position()));
    }

    #[cold]
    fn skip_null(&mut self) {
        self.diagnostics
            .push(Diagnostic::new(codes::NULL_VALUE, "`null` is read as absent").at(self.position()));
    }

    #[cold]
    fn skip_identity(&mut self, key: &str, content: &Content) {
        if let Content::Node { index, .. } = content {
            self.skipped.push(*index);
        }
        let message = format!("`{key}` takes a string, so this is skipped");
        let position = self.position();
        self.diagnostics
            .push(Diagnostic::new(codes::UNUSABLE_VALUE, message).at(position).skipping(self.spell(content)));
    }

    #[cold]
    fn skip_at_top(&mut self, content: &Content) {
        let text = self.spell(content);
        let message = format!("{} is no object, and is skipped", quote(&text));
        self.diagnostics.push(Diagnostic::new(codes::UNUSABLE_VALUE, message).with_value(&text));
    }

    /// Gives the node at `index` the entries from `first` on.
    #[inline]
    fn close(&mut self, index: usize, first: usize, object: &Object) {
        let node = &mut self.graph.nodes[index];
        if object.has_graph && node.class_text.is_none() {
            // The object around `@graph` is no node.
            if let Some(id) = node.id.take() {
                let message = format!("the name {} of the graph is left out", quote(&id));
                self.diagnostics.push(Diagnostic::new(codes::UNKNOWN_FIELD, message).with_value(&id));
            }
            return self.skip_beside_graph(first);
        }
        node.entries = self.entries.split_off(first);
        self.shape.check(node, object.keys, self.source, self.json.start());
    }

    #[cold]
    fn skip_beside_graph(&mut self, first: usize) {
        let entries = self.entries.split_off(first);
        self.skipped.extend(entries.iter().filter_map(Entry::node));
        for run in entries.chunk_by(|a, b| a.name == b.name) {
            let position = match &run[0].name {
                Name::Other(name) => name.position(),
                Name::Known(_) => Some(self.source.position(0)),
            };
            let message = format!(
                "{} stands beside `@graph`, where SPDX has no key, and is skipped",
                quote(run[0].name.as_str())
            );
            let values: Vec<Text> = run.iter().map(|entry| self.spell(&entry.content)).collect();
            let skipped = format!("{}: {}", run[0].name.as_str(), values.join(", "));
            self.diagnostics
                .push(Diagnostic::new(codes::UNKNOWN_FIELD, message).at(position).skipping(skipped));
        }
    }

    #[cold]
    fn spell(&self, content: &Content) -> Text {
        match content {
            Content::String { text, .. } | Content::Native { text, .. } => text.clone(),
            Content::Node { index, .. } => Node::new(&self.graph, *index).spell(),
        }
    }

    /// Makes the names from `first` on the id or the classes of the node.
    #[inline]
    fn identify(&mut self, index: usize, first: usize, key: &str, keys: &mut Keys) {
        let node = &mut self.graph.nodes[index];
        for text in self.names.drain(first..) {
            if key.ends_with(TYPE) {
                keys.has_at_type |= key != TYPE;
                if node.class_text.is_none() {
                    node.set_class(text);
                } else {
                    let name = Name::Other(Box::new(TYPE.into()));
                    self.entries.push(Entry { name, content: Content::String { text, is_item: true } });
                }
                continue;
            }
            keys.has_at_id |= key == "@id";
            keys.has_spdx_id |= key != "@id";
            // sbom-tool gives some nodes both ids, and refers to them by `@id`.
            let skipped = if key == "@id" || node.id.is_none() { node.id.replace(text) } else { Some(text) };
            if let Some(id) = skipped {
                let message = format!("a node has one id, so {} is skipped", quote(&id));
                self.diagnostics.push(Diagnostic::new(codes::SECOND_VALUE, message).with_value(&id));
            }
        }
    }
}

fn refuse(feature: &str, position: Position) -> Stop {
    Stop::Refused(Box::new(unsupported(feature).at(position)))
}
