//! Where the mapping sends its nodes: into XML, or into triples.

mod triples;
mod xml;

pub(crate) use triples::TripleSink;
pub(crate) use xml::{Pieces, XmlSink};

use crate::iri;

/// A class or a property, with its prefix.
pub(crate) type Name = &'static str;

/// The class of a node that has none.
pub(crate) const UNTYPED: Name = "rdf:Description";

/// The name of a node, in parts: only the sink puts it together.
#[derive(Clone, Copy)]
pub(crate) enum Id<'a> {
    /// A legal IRI, and a name after it that may need escaping.
    Within(&'a str, &'a str),
    /// The prefix of a vocabulary of SPDX, and one of its words.
    Term(&'static str, &'a str),
    /// The same for a word from elsewhere, which may need escaping.
    UnknownTerm(&'static str, &'a str),
    /// Any text that is meant as an IRI.
    Whole(&'a str),
    /// The same, for one that a fragment will follow.
    Namespace(&'a str),
    /// A blank node, by its kind and its index.
    Blank(&'static str, usize),
    Anonymous,
}

impl Id<'_> {
    #[inline]
    fn spell(self, text: &mut String) {
        match self {
            Self::Within(base, name) => {
                text.push_str(base);
                iri::push_name(text, name);
            }
            Self::Term(prefix, word) | Self::UnknownTerm(prefix, word) => {
                text.extend([iri::TERMS, prefix]);
                iri::push_name(text, word);
            }
            Self::Whole(whole) => text.push_str(&iri::escape(whole)),
            Self::Namespace(namespace) => text.push_str(&iri::escape_namespace(namespace)),
            Self::Blank(kind, index) => text.extend([kind, itoa::Buffer::new().format(index + 1)]),
            Self::Anonymous => {}
        }
    }
}

/// A node that is still to be closed.
#[must_use]
pub(crate) struct Opened {
    /// Empty for a node of the top level.
    property: Name,
    class: Name,
}

pub(crate) trait Sink {
    /// Starts a node: the value of `property` of the open one, or with an empty property one of its own.
    fn open(&mut self, property: Name, class: Name, id: Id<'_>) -> Opened;
    fn close(&mut self, node: Opened);
    fn link(&mut self, property: Name, id: Id<'_>);
    /// True if the text had to be altered.
    fn literal(&mut self, property: Name, text: &str, datatype: Option<oxrdf::NamedNodeRef<'static>>)
    -> bool;

    /// Sends again what was remembered for `text` as a value of `property`. If that is nothing, it returns false, and
    /// [`Self::remember`] may follow the nodes of that value.
    fn repeat(&mut self, _property: Name, _text: &str) -> bool {
        false
    }

    /// Keeps what was sent since [`Self::repeat`].
    fn remember(&mut self, _property: Name, _text: &str) {}
}
