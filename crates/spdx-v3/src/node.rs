//! Finding the nodes of a graph, and looking at one.

use std::fmt;

use spdx_model::{Position, Text};

use crate::Graph;
use crate::schema::{self, Property, Range, Resolved};
use crate::stored::{Content, Entry, Name, Stored, TYPE};

/// A node of a [`Graph`].
#[derive(Clone, Copy)]
pub struct Node<'g> {
    graph: &'g Graph,
    index: usize,
}

/// One value of a property.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Value<'g> {
    /// A string, a time, a URI, or a word of a vocabulary.
    Text(&'g Text),
    /// A number or a boolean that JSON states as one, as written.
    Native(&'g Text),
    /// The id of a node, or the name of an individual such as `NoneElement`.
    Reference(&'g Text),
    /// A node that is written in place.
    Node(Node<'g>),
}

impl Graph {
    /// Every node, inline ones too, in the order of the input.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node<'_>> {
        (0..self.nodes.len()).map(|index| Node::new(self, index))
    }

    /// The node that has this [`Node::index`].
    pub fn node(&self, index: usize) -> Option<Node<'_>> {
        (index < self.nodes.len()).then(|| Node::new(self, index))
    }

    /// The nodes of `class` and of its subclasses.
    pub fn nodes_of<'g>(&'g self, class: &'g str) -> impl Iterator<Item = Node<'g>> {
        self.nodes().filter(move |node| node.is_a(class))
    }

    /// The first node that has `id`, which is an IRI or a blank node's `_:label`.
    pub fn get(&self, id: &str) -> Option<Node<'_>> {
        self.ids().find(id.as_bytes(), &self.nodes).map(|index| Node::new(self, index))
    }

    /// The nodes whose id an earlier one has. Reading joins those, so only a graph that was built has any.
    pub fn repeated_nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.ids().repeats.iter().map(|&index| Node::new(self, index))
    }
}

impl<'g> Value<'g> {
    /// The value as text. For a node, that is its id.
    #[inline]
    pub fn text(self) -> Option<&'g Text> {
        match self {
            Self::Text(text) | Self::Native(text) | Self::Reference(text) => Some(text),
            Self::Node(node) => node.id_or_value(),
        }
    }

    /// The value as one text. That of a part without an id is all that the part says.
    pub fn spell(self) -> Text {
        match self {
            Self::Node(part) if part.id().is_none() => part.spell(),
            _ => self.text().cloned().unwrap_or_default(),
        }
    }
}

impl<'g> Node<'g> {
    pub(crate) fn new(graph: &'g Graph, index: usize) -> Self {
        Self { graph, index }
    }

    pub(crate) fn stored(self) -> &'g Stored {
        &self.graph.nodes[self.index]
    }

    /// The graph that it is in.
    pub fn graph(self) -> &'g Graph {
        self.graph
    }

    /// Its place in [`Graph::nodes`].
    pub fn index(self) -> usize {
        self.index
    }

    /// Its IRI, or its `_:label`.
    pub fn id(self) -> Option<&'g Text> {
        self.stored().id.as_ref()
    }

    /// Its class.
    pub fn class(self) -> Option<&'g str> {
        self.stored().class.map(|resolved| resolved.class.name).or(self.stored().class_text.as_deref())
    }

    /// Whether it is of `class` or of a subclass.
    #[inline]
    pub fn is_a(self, class: &str) -> bool {
        self.stored().class.map_or_else(|| self.class() == Some(class), |schema| schema.is_a(class))
    }

    /// Whether it is written within another node.
    pub fn is_inline(self) -> bool {
        self.stored().is_inline
    }

    /// Its `name`.
    pub fn name(self) -> Option<&'g Text> {
        self.text("name")
    }

    /// Where it was read.
    pub fn position(self) -> Option<Position> {
        let first_value = || self.properties().find_map(|(_, value)| value.text());
        self.id().or(self.stored().class_text.as_ref()).or_else(first_value)?.position()
    }

    /// Each value with the name of its property, in the order of the input.
    pub fn properties(self) -> impl Iterator<Item = (&'g str, Value<'g>)> {
        self.stored().entries.iter().map(move |entry| (entry.name.as_str(), self.value(entry)))
    }

    /// The values of `property`.
    #[inline(always)]
    pub fn values(self, property: &str) -> impl Iterator<Item = Value<'g>> {
        self.places_of(property).map(|(_, value)| value)
    }

    /// As [`Self::values`], each with its place among [`Self::properties`].
    #[inline(always)]
    pub fn places_of(self, property: &str) -> impl Iterator<Item = (usize, Value<'g>)> {
        PropertyValues { node: self, entries: self.stored().entries.iter().enumerate(), property }
    }

    /// How many values it has, of all properties.
    pub fn value_count(self) -> usize {
        self.stored().entries.len()
    }

    /// The values of `property` as text.
    #[inline]
    pub fn texts(self, property: &str) -> impl Iterator<Item = &'g Text> {
        self.values(property).filter_map(Value::text)
    }

    /// The first value of `property` as text.
    #[inline(always)]
    pub fn text(self, property: &str) -> Option<&'g Text> {
        for (_, value) in self.places_of(property) {
            if let Some(text) = value.text() {
                return Some(text);
            }
        }
        None
    }

    /// The nodes that are written within it.
    #[inline]
    pub fn parts(self) -> impl Iterator<Item = Node<'g>> {
        self.stored().entries.iter().filter_map(Entry::node).map(move |index| Self::new(self.graph, index))
    }

    /// The nodes that `property` holds or refers to. A reference to what is not in the graph gives none.
    pub fn nodes(self, property: &str) -> impl Iterator<Item = Node<'g>> {
        self.values(property).filter_map(move |value| self.resolve(value))
    }

    /// The node that `value` is or refers to.
    pub fn resolve(self, value: Value<'g>) -> Option<Node<'g>> {
        match value {
            Value::Node(node) => Some(node),
            Value::Reference(id) => self.graph.get(id),
            _ => None,
        }
    }

    /// All that it says, as one text.
    pub fn spell(self) -> Text {
        let identity = self.class().into_iter().chain(self.id().map(Text::as_str)).map(String::from);
        let values = self.properties().map(|(name, value)| match value {
            Value::Node(part) => format!("{name} {}", part.spell()),
            _ => format!("{name} {}", value.spell()),
        });
        Text::derived(format!("({})", identity.chain(values).collect::<Vec<_>>().join(", ")), self.position())
    }

    /// What the model says of its class.
    #[doc(hidden)]
    pub fn schema(self) -> Option<&'static Resolved> {
        self.stored().class
    }

    /// As [`Self::properties`], with what the model says of each property, or else its name as written.
    pub fn entries(self) -> impl Iterator<Item = (Result<&'static Property, &'g Text>, Value<'g>)> {
        self.stored().entries.iter().map(move |entry| match &entry.name {
            Name::Known(property) => (Ok(*property), self.value(entry)),
            Name::Other(text) => (Err(&**text), self.value(entry)),
        })
    }

    /// Whether it is only JSON-LD's way to write a reference or a literal.
    pub fn is_notation(self) -> bool {
        self.is_reference() || (self.schema().is_none() && self.values("@value").next().is_some())
    }

    #[inline(never)]
    fn id_or_value(self) -> Option<&'g Text> {
        self.id().or_else(|| self.text("@value"))
    }

    pub(crate) fn is_reference(self) -> bool {
        self.stored().is_reference()
    }

    #[inline(always)]
    fn value(self, entry: &'g Entry) -> Value<'g> {
        match &entry.content {
            Content::String { text, .. } if is_reference(&entry.name, self.graph) => Value::Reference(text),
            Content::String { text, .. } => Value::Text(text),
            Content::Native { text, .. } => Value::Native(text),
            Content::Node { index, .. } => {
                let node = Self::new(self.graph, *index);
                match node.id() {
                    Some(id) if node.is_reference() => Value::Reference(id),
                    _ => Value::Node(node),
                }
            }
        }
    }
}

/// The values of one property. Its name is nearly always a constant, which is compared without a call once this is
/// inlined.
struct PropertyValues<'g, 'p> {
    node: Node<'g>,
    entries: std::iter::Enumerate<std::slice::Iter<'g, Entry>>,
    property: &'p str,
}

impl<'g> Iterator for PropertyValues<'g, '_> {
    type Item = (usize, Value<'g>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (place, entry) = self.entries.next()?;
            if entry.name.is(self.property) {
                return Some((place, self.node.value(entry)));
            }
        }
    }
}

#[inline(always)]
fn is_reference(name: &Name, graph: &Graph) -> bool {
    match name {
        Name::Known(schema::Property { range, .. }) => matches!(range, Range::Class(_)),
        Name::Other(name) => takes_references(name, graph),
    }
}

#[cold]
fn takes_references(name: &str, graph: &Graph) -> bool {
    name == TYPE || graph.context.takes_references(name)
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Node").field("class", &self.class()).field("id", &self.id()).finish_non_exhaustive()
    }
}
