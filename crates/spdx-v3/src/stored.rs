//! How a graph keeps its nodes.

use spdx_model::Text;

use crate::schema::{self, Property, Range, Resolved};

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
            (Self::Known(one), Self::Known(other)) => std::ptr::eq(*one, *other),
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

/// Whether `text` is a whole number that JSON writes in just this way.
pub(crate) fn is_plain_integer(text: &str) -> bool {
    text.parse::<i64>().is_ok_and(|number| number.to_string() == text)
}
