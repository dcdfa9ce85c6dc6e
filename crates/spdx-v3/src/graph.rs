//! The storage of a graph.

use std::sync::OnceLock;

use spdx_model::Text;

use crate::context::Context;
use crate::ids::Ids;
use crate::schema::{self, Property, Range, Resolved};

/// An SPDX 3 graph: nodes of any class with any properties, whether or not SPDX defines them.
///
/// Classes, properties and words of vocabularies go by their names in JSON-LD, such as `software_Package`.
/// Those from elsewhere go by their full IRI. IRIs compare exactly.
///
/// ```
/// # use spdx_v3::{GraphBuilder, class};
/// let mut builder = GraphBuilder::new("https://example.org/app", "Person: Ann", "2026-01-31T12:00:00Z");
/// let app = builder.add(class::SOFTWARE_PACKAGE, "app", |_| {});
/// let graph = builder.finish("app", [&app]);
/// assert_eq!(graph.get(&app).unwrap().name().unwrap(), "app");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Graph {
    pub(crate) nodes: Vec<Stored>,
    pub(crate) context: Context,
    pub(crate) ids: OnceLock<Ids>,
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
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Known(own), Self::Known(other)) => std::ptr::eq(*own, *other),
            (Self::Other(text), name) | (name, Self::Other(text)) => name.is(text),
        }
    }
}

impl Name {
    #[inline(always)]
    pub(crate) fn new(name: &str, text: impl FnOnce() -> Text) -> Self {
        match schema::property(name) {
            Some(property) => Self::Known(property),
            None => Self::other(text),
        }
    }

    #[cold]
    fn other(text: impl FnOnce() -> Text) -> Self {
        Self::Other(Box::new(text()))
    }

    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        match self {
            Self::Known(property) => property.name,
            Self::Other(text) => text,
        }
    }

    #[inline(always)]
    pub(crate) fn is(&self, name: &str) -> bool {
        match self {
            Self::Known(property) => property.name == name,
            Self::Other(text) => Self::is_spelt(text, name),
        }
    }

    #[cold]
    fn is_spelt(text: &Text, name: &str) -> bool {
        text == name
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

impl Entry {
    /// The index of the node that is written in place here.
    pub(crate) fn node(&self) -> Option<usize> {
        if let Content::Node { index, .. } = self.content { Some(index) } else { None }
    }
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

    /// `text` as JSON states a value of `range`.
    #[inline(always)]
    pub(crate) fn of(text: Text, range: Option<Range>) -> Self {
        let is_native = match range {
            Some(Range::Boolean) => matches!(&*text, "true" | "false"),
            Some(Range::PositiveInteger | Range::NonNegativeInteger) => is_plain_integer(&text),
            _ => false,
        };
        if is_native { Self::Native { text, is_item: false } } else { Self::String { text, is_item: false } }
    }
}

impl Stored {
    /// Whether it has nothing but an id, and so only refers to a node.
    #[inline]
    pub(crate) fn is_reference(&self) -> bool {
        self.is_inline
            && self.id.is_some()
            && self.entries.is_empty()
            && self.class.is_none()
            && self.class_text.is_none()
    }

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

    /// An empty graph with room for `nodes` nodes.
    pub fn with_capacity(nodes: usize) -> Self {
        Self { nodes: Vec::with_capacity(nodes), ..Self::default() }
    }

    /// The version that it states, such as `3.1`, if that is later than 3.0.1. The model of 3.0.1 stands in for
    /// it, and what that does not know is kept as written.
    pub fn later_version(&self) -> Option<&str> {
        self.context.later_version.as_deref()
    }

    /// Whether any id or string passes `test`.
    pub fn any_text(&self, test: impl Fn(&str) -> bool) -> bool {
        let passes = |entry: &Entry| matches!(&entry.content, Content::String { text, .. } if test(text));
        self.context.kept.iter().any(|json| test(json))
            || self
                .nodes
                .iter()
                .any(|node| node.id.as_deref().is_some_and(&test) || node.entries.iter().any(passes))
    }

    pub(crate) fn ids(&self) -> &Ids {
        self.ids.get_or_init(|| Ids::of(&self.nodes))
    }
}

/// Whether `text` is a whole number that JSON writes in just this way.
pub(crate) fn is_plain_integer(text: &str) -> bool {
    text.parse::<i64>().is_ok_and(|number| number.to_string() == text)
}
