//! Reads JSON-LD straight into a graph.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use spdx_format::codes;
use spdx_format::json::{Cursor, Key, TOO_DEEP, failure, mend_surrogates, skip_litter};
use spdx_format::read::reserve_list;
use spdx_format::text::quote;
use spdx_model::{Diagnostic, Diagnostics, Parsed, ReadError, Source, Text, limits};

use crate::Graph;
use crate::graph::{Content, Entry, Name, Stored, TYPE};

/// Reads SPDX 3 in JSON-LD, offline.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(crate) threads: usize,
}

impl Reader {
    /// Reads a graph from text.
    ///
    /// # Errors
    /// When the input is malformed, beyond a limit, or not SPDX 3. Lesser faults are diagnostics.
    pub fn read_str(&self, input: impl Into<Source>) -> Result<Parsed<Graph>, ReadError> {
        let source: Source = input.into();
        source.require_content()?;
        let mut diagnostics = Diagnostics::new();
        let source = mend_surrogates(source, &mut diagnostics);
        let mut state = State {
            cursor: Cursor::new(source.clone()),
            graph: Graph::new(),
            diagnostics,
            entries: Vec::new(),
            depth: 0,
        };
        let mut parser = serde_json::Deserializer::from_str(source.as_str());
        let top = Seed { state: &mut state, name: None, is_item: false };
        top.deserialize(&mut parser).map_err(|error| failure(&source, error))?;
        let State { mut graph, mut diagnostics, .. } = state;
        if let Err(error) = parser.end() {
            skip_litter(&source, error, &mut diagnostics)?;
        }
        crate::repair::normalize(&mut graph, source.as_str().len(), &mut diagnostics)?;
        if !graph.nodes.iter().any(|node| node.class.is_some()) && !graph.context.is_spdx {
            let message = "this is not an SPDX 3 document: it has neither its context nor any of its classes";
            return Err(Diagnostic::new(codes::NOT_SPDX, message).at(source.position(0)).into());
        }
        if !graph.context.is_spdx {
            let message = "`@context` does not name the context of SPDX 3.0.1, which is used all the same";
            diagnostics.push(Diagnostic::new(codes::UNKNOWN_CONTEXT, message).at(source.position(0)));
        }
        diagnostics.sort();
        Ok(Parsed::new(graph, diagnostics))
    }
}

struct State {
    cursor: Cursor,
    graph: Graph,
    diagnostics: Diagnostics,
    /// The entries of all open nodes, so that each node gets a list of just its size.
    entries: Vec<Entry>,
    depth: usize,
}

/// Reads the values of one key, or with no name the nodes of the top level.
struct Seed<'a> {
    state: &'a mut State,
    name: Option<&'a Name>,
    is_item: bool,
}

impl Seed<'_> {
    #[inline]
    fn store(self, content: Content) {
        match (self.name, content) {
            (Some(name), content) => self.state.entries.push(Entry { name: name.clone(), content }),
            (None, Content::String { text, .. } | Content::Native { text, .. }) => {
                let message = format!("{} is no object, and is skipped", quote(&text));
                self.state
                    .diagnostics
                    .push(Diagnostic::new(codes::UNUSABLE_VALUE, message).with_value(&text));
            }
            (None, Content::Node { .. }) => {}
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
        while items.next_element_seed(Seed { state: self.state, name: self.name, is_item: true })?.is_some() {
        }
        self.state.depth -= 1;
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<(), A::Error> {
        self.descend()?;
        let state = &mut *self.state;
        let (index, first) = (state.graph.nodes.len(), state.entries.len());
        reserve_list(&mut state.graph.nodes, state.cursor.bytes_left());
        state.graph.nodes.push(Stored { is_inline: self.name.is_some(), ..Stored::default() });
        while let Some(key) = map.next_key_seed(Key)? {
            let start = state.cursor.pass_string(&key);
            match &*key {
                "@context" => {
                    let position = state.cursor.source.position(start);
                    state.graph.context.add(map.next_value()?, &position, &mut state.diagnostics);
                }
                "@graph" => map.next_value_seed(Seed { state, name: None, is_item: true })?,
                "type" | "@type" | "spdxId" | "@id" => {
                    let before = state.entries.len();
                    map.next_value_seed(Seed { state, name: Some(&PLACEHOLDER), is_item: false })?;
                    state.identify(index, before, &key);
                }
                _ => {
                    let name =
                        Name::new(&key, || Text::derived(&*key, Some(state.cursor.source.position(start))));
                    map.next_value_seed(Seed { state, name: Some(&name), is_item: false })?;
                }
            }
        }
        state.graph.nodes[index].entries = state.entries.drain(first..).collect();
        state.depth -= 1;
        let content = Content::Node { index, is_item: self.is_item };
        self.store(content);
        Ok(())
    }
}

/// Holds the values of `type` and `spdxId` for a moment.
static PLACEHOLDER: Name =
    Name::Known(&crate::schema::Property { name: "", range: crate::schema::Range::String });

impl State {
    /// Moves the entries from `first` on into the id or the class of the node.
    fn identify(&mut self, index: usize, first: usize, key: &str) {
        let node = &mut self.graph.nodes[index];
        let mut further = Vec::new();
        for entry in self.entries.drain(first..) {
            let Content::String { text, .. } = entry.content else {
                let position = self.cursor.source.position(self.cursor.offset);
                self.diagnostics.push(
                    Diagnostic::new(
                        codes::UNUSABLE_VALUE,
                        format!("`{key}` takes a string, so this is skipped"),
                    )
                    .at(position),
                );
                continue;
            };
            if !key.ends_with(TYPE) {
                // sbom-tool gives some nodes both ids, and refers to them by `@id`.
                let skipped =
                    if key == "@id" || node.id.is_none() { node.id.replace(text) } else { Some(text) };
                let report = |id: Text| {
                    Diagnostic::new(
                        codes::SECOND_VALUE,
                        format!("a node has one id, so {} is skipped", quote(&id)),
                    )
                    .with_value(&id)
                };
                self.diagnostics.extend(skipped.map(report));
            } else if node.class_text.is_none() {
                node.set_class(text);
            } else {
                further.push(Entry {
                    name: Name::Other(Box::new(TYPE.into())),
                    content: Content::String { text, is_item: true },
                });
            }
        }
        self.entries.append(&mut further);
    }
}
