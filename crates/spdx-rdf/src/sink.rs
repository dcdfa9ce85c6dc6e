//! Where the mapping sends its nodes: into XML, or into triples.

use std::fmt::Write;

use oxrdf::{BlankNode, Literal, NamedNode, NamedOrBlankNode, Term, Triple};
use quick_xml::events::{BytesEnd, BytesStart, BytesText, Event};
use spdx_model::internal::{any_byte, new_line, xml_escape};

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
            Self::Within(base, name) => iri::push_name(text, [base], name),
            Self::Term(prefix, word) => iri::push_name(text, [iri::TERMS, prefix], word),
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

/// quick-xml writes each `<` and `>` on its own, and a call of `memcpy` for each would take a fifth of the time.
struct Bytes<'a>(&'a mut Vec<u8>);

impl std::io::Write for Bytes<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline(always)]
    fn write_all(&mut self, bytes: &[u8]) -> std::io::Result<()> {
        match *bytes {
            [only] => self.0.push(only),
            [first, second] => self.0.extend_from_slice(&[first, second]),
            _ => self.0.extend_from_slice(bytes),
        }
        Ok(())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

pub(crate) struct XmlSink<'a> {
    writer: quick_xml::Writer<Bytes<'a>>,
    open: Vec<Name>,
    /// For each open node, whether a property is open around it.
    is_nested: Vec<bool>,
    tag: String,
}

impl<'a> XmlSink<'a> {
    pub(crate) fn new(bytes: &'a mut Vec<u8>) -> Self {
        Self {
            writer: quick_xml::Writer::new(Bytes(bytes)),
            open: Vec::new(),
            is_nested: Vec::new(),
            tag: String::new(),
        }
    }

    /// quick-xml's own indentation would also put white space around literals that are empty.
    #[inline]
    fn new_line(&mut self) {
        new_line(self.writer.get_mut().0, 1 + self.open.len());
    }

    #[inline(always)]
    fn start(&mut self, name: Name, key: &str, id: Id<'_>, is_empty: bool) {
        self.new_line();
        let tag = if matches!(id, Id::Anonymous) {
            BytesStart::new(name)
        } else {
            self.tag.clear();
            self.tag.push_str(name);
            self.tag.push_str(if matches!(id, Id::Blank(..)) { " rdf:nodeID=\"" } else { key });
            id.spell(&mut self.tag);
            // A legal IRI holds no other character that an attribute must escape.
            if matches!(id, Id::Within(base, _) | Id::Whole(base) | Id::Namespace(base) if any_byte(base, |byte| byte == b'&'))
            {
                self.tag = self.tag.replace('&', "&amp;");
            }
            self.tag.push('"');
            BytesStart::from_content(self.tag.as_str(), name.len())
        };
        emit(&mut self.writer, if is_empty { Event::Empty(tag) } else { Event::Start(tag) });
    }

    #[inline]
    fn end(&mut self) {
        if let Some(name) = self.open.pop() {
            self.new_line();
            emit(&mut self.writer, Event::End(BytesEnd::new(name)));
        }
    }
}

#[inline(always)]
fn emit(writer: &mut quick_xml::Writer<Bytes<'_>>, event: Event<'_>) {
    writer.write_event(event).expect("writing to memory does not fail");
}

impl Sink for XmlSink<'_> {
    fn open(&mut self, property: Name, class: Name, id: Id<'_>) {
        self.is_nested.push(!property.is_empty());
        if !property.is_empty() {
            self.start(property, "", Id::Anonymous, false);
            self.open.push(property);
        }
        self.start(class, " rdf:about=\"", id, false);
        self.open.push(class);
    }

    fn close(&mut self) {
        self.end();
        if self.is_nested.pop() == Some(true) {
            self.end();
        }
    }

    fn link(&mut self, property: Name, id: Id<'_>) {
        self.start(property, " rdf:resource=\"", id, true);
    }

    fn literal(
        &mut self,
        property: Name,
        text: &str,
        datatype: Option<oxrdf::NamedNodeRef<'static>>,
    ) -> bool {
        let (escaped, is_altered) = xml_escape(text);
        let datatype = datatype.map_or(Id::Anonymous, |datatype| Id::Within(datatype.as_str(), ""));
        self.start(property, " rdf:datatype=\"", datatype, false);
        emit(&mut self.writer, Event::Text(BytesText::from_escaped(escaped)));
        emit(&mut self.writer, Event::End(BytesEnd::new(property)));
        is_altered
    }
}

/// Collects triples so that those of one subject stay together, as Turtle wants them.
#[derive(Default)]
pub(crate) struct TripleSink {
    pub(crate) triples: Vec<Triple>,
    /// Each open node with its own triples and those of the nodes within it.
    open: Vec<(NamedOrBlankNode, Vec<Triple>, Vec<Triple>)>,
    anonymous: usize,
}

impl TripleSink {
    fn node(&mut self, id: Id<'_>) -> NamedOrBlankNode {
        let mut name = String::new();
        id.spell(&mut name);
        match id {
            Id::Blank(..) => BlankNode::new_unchecked(name).into(),
            Id::Anonymous => {
                self.anonymous += 1;
                BlankNode::new_unchecked(format!("n{}", self.anonymous)).into()
            }
            _ => NamedNode::new_unchecked(name).into(),
        }
    }

    fn add(&mut self, property: Name, object: impl Into<Term>) {
        if let Some((subject, own, _)) = self.open.last_mut() {
            own.push(Triple::new(subject.clone(), NamedNode::new_unchecked(iri::expand(property)), object));
        }
    }
}

impl Sink for TripleSink {
    fn open(&mut self, property: Name, class: Name, id: Id<'_>) {
        let node = self.node(id);
        self.add(property, node.clone());
        self.open.push((node, Vec::new(), Vec::new()));
        if class != UNTYPED {
            self.add("rdf:type", NamedNode::new_unchecked(iri::expand(class)));
        }
    }

    fn close(&mut self) {
        if let Some((_, own, inner)) = self.open.pop() {
            self.open
                .last_mut()
                .map_or(&mut self.triples, |parent| &mut parent.2)
                .extend(own.into_iter().chain(inner));
        }
    }

    fn link(&mut self, property: Name, id: Id<'_>) {
        let node = self.node(id);
        self.add(property, node);
    }

    fn literal(
        &mut self,
        property: Name,
        text: &str,
        datatype: Option<oxrdf::NamedNodeRef<'static>>,
    ) -> bool {
        self.add(
            property,
            datatype.map_or_else(
                || Literal::new_simple_literal(text),
                |datatype| Literal::new_typed_literal(text, datatype),
            ),
        );
        false
    }
}
