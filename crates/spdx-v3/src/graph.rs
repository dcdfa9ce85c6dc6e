//! The storage of a graph, and adding to it.

use std::sync::OnceLock;

use spdx_format::HashMap;
use spdx_model::Text;

use crate::Node;
use crate::context::Context;
use crate::schema::{self, Property, Range, Resolved};

/// An SPDX 3 graph: nodes of any class with any properties, whether or not SPDX defines them.
///
/// Classes, properties and words of vocabularies go by their names in JSON-LD, such as `software_Package`.
/// Those from elsewhere go by their full IRI. IRIs compare exactly.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub(crate) nodes: Vec<Stored>,
    pub(crate) context: Context,
    by_id: OnceLock<HashMap<Text, usize>>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Stored {
    pub(crate) id: Option<Text>,
    pub(crate) class: Option<&'static Resolved>,
    /// The class as it was read, or if it is unknown.
    pub(crate) class_text: Option<Text>,
    /// Whether it is written within another node.
    pub(crate) is_inline: bool,
    pub(crate) entries: Vec<Entry>,
}

#[derive(Clone, Debug)]
pub(crate) enum Name {
    Known(&'static Property),
    Other(Box<Text>),
}

/// The name of the entries that give a node further classes.
pub(crate) const TYPE: &str = "type";

impl PartialEq for Name {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Known(own), Self::Known(other)) => std::ptr::eq(*own, *other),
            _ => self.as_str() == other.as_str(),
        }
    }
}

impl Name {
    #[inline]
    pub(crate) fn new(name: &str, text: impl FnOnce() -> Text) -> Self {
        schema::property(name).map_or_else(|| Self::Other(Box::new(text())), Self::Known)
    }

    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Known(property) => property.name,
            Self::Other(text) => text,
        }
    }

    #[inline]
    pub(crate) fn property(&self) -> Option<&'static Property> {
        if let Self::Known(property) = self { Some(property) } else { None }
    }

    #[inline]
    pub(crate) fn range(&self) -> Option<Range> {
        self.property().map(|property| property.range)
    }
}

/// One value of one property.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) name: Name,
    pub(crate) content: Content,
}

/// `is_item` says that the input had the value in a list.
#[derive(Clone, Debug)]
pub(crate) enum Content {
    /// A JSON string: a literal, a word or a reference, as the property's range has it.
    String {
        text: Text,
        is_item: bool,
    },
    /// A JSON number or boolean, as written.
    Native {
        text: Text,
        is_item: bool,
    },
    Node {
        index: usize,
        is_item: bool,
    },
}

impl Content {
    pub(crate) fn is_item(&self) -> bool {
        let (Self::String { is_item, .. } | Self::Native { is_item, .. } | Self::Node { is_item, .. }) = self;
        *is_item
    }
}

impl Stored {
    pub(crate) fn set_class(&mut self, class: Text) {
        self.class = schema::class(&class);
        self.class_text = Some(class);
    }
}

impl Graph {
    /// An empty graph.
    pub fn new() -> Self {
        Self::default()
    }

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
        let by_id = self.by_id.get_or_init(|| {
            // An object with nothing but an id is a reference.
            let defined = self.nodes().filter(|node| !node.is_reference());
            let mut by_id: HashMap<Text, usize> =
                HashMap::with_capacity_and_hasher(self.nodes.len(), Default::default());
            for node in defined {
                if let Some(id) = node.id() {
                    by_id.entry(id.clone()).or_insert(node.index());
                }
            }
            by_id
        });
        by_id.get(id).map(|&index| Node::new(self, index))
    }

    /// Adds a node with an id, which is an IRI or a blank node's `_:label`.
    pub fn add(&mut self, class: &str, id: impl Into<Text>) -> NodeMut<'_> {
        self.by_id.take();
        self.push(class, Some(id.into()))
    }

    /// The node that has this [`Node::index`], to add to.
    pub fn node_mut(&mut self, index: usize) -> Option<NodeMut<'_>> {
        (index < self.nodes.len()).then_some(NodeMut { graph: self, index })
    }

    fn push(&mut self, name: &str, id: Option<Text>) -> NodeMut<'_> {
        let class = schema::class(name);
        let class_text = class.is_none().then(|| name.into());
        self.nodes.push(Stored { is_inline: id.is_none(), id, class, class_text, entries: Vec::new() });
        NodeMut { index: self.nodes.len() - 1, graph: self }
    }
}

/// A node that is being built.
#[derive(Debug)]
pub struct NodeMut<'g> {
    graph: &'g mut Graph,
    index: usize,
}

impl NodeMut<'_> {
    /// Adds a value of `property`: a text, a number, a word or an id, as the model says of that property.
    pub fn add(&mut self, property: &str, value: impl Into<Text>) -> &mut Self {
        let (name, text) = (Name::new(property, || property.into()), value.into());
        let is_native = match name.range() {
            Some(Range::Boolean) => matches!(&*text, "true" | "false"),
            Some(Range::PositiveInteger | Range::NonNegativeInteger) => is_plain_integer(&text),
            _ => false,
        };
        let content = if is_native {
            Content::Native { text, is_item: false }
        } else {
            Content::String { text, is_item: false }
        };
        self.graph.nodes[self.index].entries.push(Entry { name, content });
        self
    }

    /// Adds each of `values`, which may be an `Option`.
    pub fn add_all<T: Into<Text>>(
        &mut self,
        property: &str,
        values: impl IntoIterator<Item = T>,
    ) -> &mut Self {
        for value in values {
            self.add(property, value);
        }
        self
    }

    /// Adds a node without an id as a value of `property`, and returns that node.
    pub fn add_inline(&mut self, property: &str, class: &str) -> NodeMut<'_> {
        let content = Content::Node { index: self.graph.nodes.len(), is_item: false };
        self.graph.nodes[self.index]
            .entries
            .push(Entry { name: Name::new(property, || property.into()), content });
        self.graph.push(class, None)
    }
}

/// Whether `text` is a whole number that JSON writes in just this way.
pub(crate) fn is_plain_integer(text: &str) -> bool {
    text.parse::<i64>().is_ok_and(|number| number.to_string() == text)
}
