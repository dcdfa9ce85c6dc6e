//! The serde visitor that makes a node of each object.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;
use spdx_format::codes;
use spdx_format::json::{Cursor, Key, TOO_DEEP};
use spdx_format::read::reserve_list;
use spdx_format::text::quote;
use spdx_model::{Diagnostic, Diagnostics, ReadError, Source, Text, limits};

use super::shape::{Keys, ShapeCheck};
use crate::context::unsupported;
use crate::graph::{Content, Entry, Name, Stored, TYPE};
use crate::schema::PropertySet;
use crate::{Graph, Node};

pub(super) struct State {
    cursor: Cursor,
    graph: Graph,
    diagnostics: Diagnostics,
    /// The entries of all open nodes, so that each node gets a list of just its size.
    entries: Vec<Entry>,
    /// The values of the `type` or the id that is being read.
    names: Vec<Text>,
    depth: usize,
    shape: ShapeCheck,
    /// The nodes within keys that were skipped.
    skipped: Vec<usize>,
    /// Why reading was stopped. serde can only carry words.
    refusal: Option<Diagnostic>,
}

/// Where values go.
#[derive(Clone, Copy)]
enum Place<'a> {
    Top,
    Property(&'a Name),
    /// They are the class or the id, under this key.
    Identity(&'a str),
}

pub(super) struct Seed<'a> {
    state: &'a mut State,
    place: Place<'a>,
    is_item: bool,
}

/// What is known of an open object.
#[derive(Default)]
struct Object {
    keys: Keys,
    properties: PropertySet,
    has_graph: bool,
    is_set: bool,
}

impl<'a> Seed<'a> {
    pub(super) fn top(state: &'a mut State) -> Self {
        Self { state, place: Place::Top, is_item: false }
    }

    #[inline]
    fn store(self, content: Content) {
        match (self.place, content) {
            (Place::Property(name), content) => {
                self.state.entries.push(Entry { name: name.clone(), content })
            }
            (Place::Identity(_), Content::String { text, .. }) => self.state.names.push(text),
            (Place::Identity(key), content) => {
                let skipped = self.state.spell(&content);
                if let Content::Node { index, .. } = content {
                    self.state.skipped.push(index);
                }
                let position = self.state.cursor.source.position(self.state.cursor.offset);
                self.state.diagnostics.push(
                    Diagnostic::new(
                        codes::UNUSABLE_VALUE,
                        format!("`{key}` takes a string, so this is skipped"),
                    )
                    .at(position)
                    .skipping(skipped),
                );
            }
            (Place::Top, Content::String { text, .. } | Content::Native { text, .. }) => {
                let message = format!("{} is no object, and is skipped", quote(&text));
                self.state
                    .diagnostics
                    .push(Diagnostic::new(codes::UNUSABLE_VALUE, message).with_value(&text));
            }
            (Place::Top, Content::Node { .. }) => {}
        }
    }

    fn native<E>(self) -> Result<(), E> {
        let content = Content::Native { text: self.state.cursor.literal(), is_item: self.is_item };
        self.store(content);
        Ok(())
    }

    fn descend<E: de::Error>(&mut self) -> Result<(), E> {
        self.state.depth += 1;
        if self.state.depth > limits::NESTING { Err(E::custom(TOO_DEEP)) } else { Ok(()) }
    }
}

impl<'de> DeserializeSeed<'de> for Seed<'_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Seed<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    #[inline]
    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        let content = Content::String { text: self.state.cursor.string(text), is_item: self.is_item };
        self.store(content);
        Ok(())
    }

    fn visit_bool<E>(self, _: bool) -> Result<(), E> {
        self.native()
    }

    fn visit_u64<E>(self, _: u64) -> Result<(), E> {
        self.native()
    }

    fn visit_i64<E>(self, _: i64) -> Result<(), E> {
        self.native()
    }

    fn visit_f64<E>(self, _: f64) -> Result<(), E> {
        self.native()
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        let position = self.state.cursor.literal().position();
        self.state
            .diagnostics
            .push(Diagnostic::new(codes::NULL_VALUE, "`null` is read as absent").at(position));
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        self.descend()?;
        while items.next_element_seed(Seed { state: self.state, place: self.place, is_item: true })?.is_some()
        {
        }
        self.state.depth -= 1;
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<(), A::Error> {
        self.descend()?;
        let state = &mut *self.state;
        let (index, first) = (state.graph.nodes.len(), state.entries.len());
        reserve_list(&mut state.graph.nodes, state.cursor.bytes_left());
        state.graph.nodes.push(Stored { is_inline: !matches!(self.place, Place::Top), ..Stored::default() });
        let mut object = Object::default();
        while let Some(key) = map.next_key_seed(Key)? {
            let start = state.cursor.pass_string(&key);
            match &*key {
                "type" | "spdxId" | "@type" | "@id" => {
                    let before = state.names.len();
                    map.next_value_seed(Seed { state, place: Place::Identity(&key), is_item: false })?;
                    state.identify(index, before, &key, &mut object.keys);
                }
                _ if key.starts_with('@') => state.keyword(&key, start, self.place, &mut object, &mut map)?,
                _ => state.property(&key, start, &mut object, &mut map)?,
            }
        }
        state.depth -= 1;
        if object.is_set {
            if let Place::Property(name) = self.place
                && state.entries[first..].iter().any(|entry| entry.name != *name)
            {
                let position = state.cursor.source.position(state.cursor.offset);
                return Err(state.refuse(unsupported("`@set` beside other keys").at(position)));
            }
            // Its values went to the property around it, and stay there.
            state.skipped.push(index);
            return Ok(());
        }
        state.close(index, first, &object);
        let content = Content::Node { index, is_item: self.is_item };
        self.store(content);
        Ok(())
    }
}

impl State {
    pub(super) fn new(source: Source, diagnostics: Diagnostics) -> Self {
        Self {
            cursor: Cursor::new(source),
            graph: Graph::new(),
            diagnostics,
            entries: Vec::new(),
            names: Vec::new(),
            depth: 0,
            shape: ShapeCheck::default(),
            skipped: Vec::new(),
            refusal: None,
        }
    }

    pub(super) fn finish(mut self) -> Result<(Graph, Diagnostics), ReadError> {
        if let Some(refusal) = self.refusal {
            return Err(refusal.into());
        }
        if !self.skipped.is_empty() {
            let mut is_skipped = vec![false; self.graph.nodes.len()];
            for index in self.skipped {
                is_skipped[index] = true;
            }
            self.graph.compact(is_skipped);
        }
        Ok((self.graph, self.diagnostics))
    }

    #[inline]
    fn property<'de, A: MapAccess<'de>>(
        &mut self,
        key: &str,
        start: usize,
        object: &mut Object,
        map: &mut A,
    ) -> Result<(), A::Error> {
        let name = Name::new(key, || Text::derived(key, Some(self.cursor.source.position(start))));
        if name.property().is_some_and(|property| !object.properties.insert(property)) {
            let message = format!(
                "`{key}` stands twice in this object; both are read, where other tools take only one"
            );
            self.diagnostics.push(
                Diagnostic::new(codes::REPAIRED_SYNTAX, message).at(self.cursor.source.position(start)),
            );
        }
        map.next_value_seed(Seed { state: self, place: Place::Property(&name), is_item: false })
    }

    #[cold]
    fn keyword<'de, A: MapAccess<'de>>(
        &mut self,
        key: &str,
        start: usize,
        place: Place<'_>,
        object: &mut Object,
        map: &mut A,
    ) -> Result<(), A::Error> {
        let position = self.cursor.source.position(start);
        match (key, place) {
            ("@context", _) => {
                let raw: &RawValue = map.next_value()?;
                self.cursor.offset =
                    self.cursor.source.offset_of(raw.get()).unwrap_or(start) + raw.get().len();
                let context = serde_json::from_str(raw.get()).map_err(|_| de::Error::custom(TOO_DEEP))?;
                self.graph
                    .context
                    .add(&context, &position, &mut self.diagnostics)
                    .map_err(|refusal| self.refuse(*refusal))
            }
            ("@graph", Place::Top) => {
                object.has_graph = true;
                map.next_value_seed(Seed { state: self, place, is_item: true })
            }
            ("@set", Place::Property(_)) => {
                object.is_set = true;
                map.next_value_seed(Seed { state: self, place, is_item: true })
            }
            ("@list", Place::Property(Name::Known(_)))
            | ("@graph" | "@reverse" | "@nest" | "@included", _) => {
                Err(self.refuse(unsupported(&format!("`{key}` here")).at(position)))
            }
            _ => self.property(key, start, object, map),
        }
    }

    fn refuse<E: de::Error>(&mut self, refusal: Diagnostic) -> E {
        self.refusal = Some(refusal);
        E::custom("refused")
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
        node.entries = self.entries.drain(first..).collect();
        self.shape.check(node, object.keys, &self.cursor.source, self.cursor.offset, &mut self.diagnostics);
    }

    #[cold]
    fn skip_beside_graph(&mut self, first: usize) {
        let entries = self.entries.split_off(first);
        self.skipped.extend(entries.iter().filter_map(Entry::node));
        for run in entries.chunk_by(|a, b| a.name == b.name) {
            let position = match &run[0].name {
                Name::Other(name) => name.position(),
                Name::Known(_) => Some(self.cursor.source.position(0)),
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
