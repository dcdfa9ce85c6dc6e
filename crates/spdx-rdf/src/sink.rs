//! Where the mapping sends its nodes: into XML, or into triples.

mod triples;
mod xml;

use std::fmt::Write;

pub(crate) use triples::TripleSink;
pub(crate) use xml::XmlSink;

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
    /// The prefix of a vocabulary of SPDX, and a word.
    Term(&'a str, &'a str),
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
            Self::Term(prefix, word) => {
                text.extend([iri::TERMS, prefix]);
                iri::push_name(text, word);
            }
            Self::Whole(whole) => text.push_str(&iri::escape(whole)),
            Self::Namespace(namespace) => text.push_str(&iri::escape_namespace(namespace)),
            Self::Blank(kind, index) => _ = write!(text, "{kind}{}", index + 1),
            Self::Anonymous => {}
        }
    }
}

pub(crate) trait Sink {
    /// Starts a node: the value of `property` of the open one, or with an empty property one of its own.
    fn open(&mut self, property: Name, class: Name, id: Id<'_>);
    fn close(&mut self);
    fn link(&mut self, property: Name, id: Id<'_>);
    /// True if the text had to be altered.
    fn literal(&mut self, property: Name, text: &str, datatype: Option<oxrdf::NamedNodeRef<'static>>)
    -> bool;
}
