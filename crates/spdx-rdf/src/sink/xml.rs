//! Nodes as RDF/XML. Names come from the tables and values are escaped here, so the markup is written directly.

use spdx_format::write::new_line;
use spdx_format::xml::xml_escape;
use spdx_support::HashMap;
use spdx_support::text::{any_byte, is_idstring};

use super::{Id, Name, Opened, Sink};
use crate::iri;

/// No more markup than this is remembered, so that it stays in the processor's cache.
const MOST_PIECE_BYTES: usize = 1 << 20;

/// The markup of the values that have been written before, by their text.
#[derive(Default)]
pub(crate) struct Pieces {
    by_text: HashMap<Box<str>, Vec<Piece>>,
    bytes: usize,
}

struct Piece {
    property: Name,
    depth: usize,
    markup: Box<[u8]>,
}

pub(crate) struct XmlSink<'a> {
    bytes: &'a mut Vec<u8>,
    depth: usize,
    /// The name of a node while it is spelt, kept here so that its memory is used again.
    name: String,
    pieces: &'a mut Pieces,
    /// Where the value starts that is to be remembered.
    piece_start: usize,
}

impl<'a> XmlSink<'a> {
    pub(crate) fn new(bytes: &'a mut Vec<u8>, pieces: &'a mut Pieces) -> Self {
        Self { bytes, depth: 1, name: String::new(), pieces, piece_start: 0 }
    }

    #[inline(always)]
    fn put(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    /// Starts a line with a tag that is still open for attributes.
    #[inline(always)]
    fn begin_tag(&mut self, name: Name) {
        new_line(self.bytes, self.depth);
        self.put("<");
        self.put(name);
    }

    #[inline(always)]
    fn end_tag(&mut self, name: Name) {
        self.put("</");
        self.put(name);
        self.put(">");
    }

    #[inline(always)]
    fn end_line(&mut self, name: Name) {
        self.depth -= 1;
        new_line(self.bytes, self.depth);
        self.end_tag(name);
    }

    /// Names a node. `opening` is the start of the one that takes an IRI here.
    #[inline(always)]
    fn put_id(&mut self, opening: &str, id: Id<'_>) {
        match id {
            Id::Anonymous => return,
            Id::Blank(kind, index) => {
                self.put(" rdf:nodeID=\"");
                self.put(kind);
                self.put(itoa::Buffer::new().format(index + 1));
            }
            Id::Term(prefix, word) => {
                self.put(opening);
                self.put(iri::TERMS);
                self.put(prefix);
                self.put(word);
            }
            _ => {
                self.put(opening);
                self.put_iri(id);
            }
        }
        self.put("\"");
    }

    /// True if it had to be altered.
    #[inline(never)]
    fn put_text(&mut self, text: &str) -> bool {
        let (escaped, is_altered) = xml_escape(text);
        self.put(&escaped);
        is_altered
    }

    #[inline(never)]
    fn put_iri(&mut self, id: Id<'_>) {
        match id {
            Id::Within(base, name) if is_idstring(name.as_bytes()) && !has_ampersand(base) => {
                self.put(base);
                self.put(name);
            }
            _ => self.put_escaped(id),
        }
    }

    #[inline(never)]
    fn put_escaped(&mut self, id: Id<'_>) {
        self.name.clear();
        id.spell(&mut self.name);
        if has_ampersand(&self.name) {
            self.name = self.name.replace('&', "&amp;");
        }
        self.bytes.extend_from_slice(self.name.as_bytes());
    }
}

/// A legal IRI holds no other character that an attribute must escape.
#[inline(always)]
fn has_ampersand(iri: &str) -> bool {
    any_byte(iri, |byte| byte == b'&')
}

impl Sink for XmlSink<'_> {
    #[inline(always)]
    fn open(&mut self, property: Name, class: Name, id: Id<'_>) -> Opened {
        if !property.is_empty() {
            self.begin_tag(property);
            self.put(">");
            self.depth += 1;
        }
        self.begin_tag(class);
        self.put_id(" rdf:about=\"", id);
        self.put(">");
        self.depth += 1;
        Opened { property, class }
    }

    #[inline(always)]
    fn close(&mut self, node: Opened) {
        self.end_line(node.class);
        if !node.property.is_empty() {
            self.end_line(node.property);
        }
    }

    #[inline(always)]
    fn link(&mut self, property: Name, id: Id<'_>) {
        self.begin_tag(property);
        self.put_id(" rdf:resource=\"", id);
        self.put("/>");
    }

    #[inline(always)]
    fn literal(
        &mut self,
        property: Name,
        text: &str,
        datatype: Option<oxrdf::NamedNodeRef<'static>>,
    ) -> bool {
        self.begin_tag(property);
        if let Some(datatype) = datatype {
            self.put_id(" rdf:datatype=\"", Id::Within(datatype.as_str(), ""));
        }
        self.put(">");
        let is_altered = self.put_text(text);
        self.end_tag(property);
        is_altered
    }

    #[inline]
    fn repeat(&mut self, property: Name, text: &str) -> bool {
        let known = self.pieces.by_text.get(text).into_iter().flatten();
        for piece in known {
            if piece.property == property && piece.depth == self.depth {
                self.bytes.extend_from_slice(&piece.markup);
                return true;
            }
        }
        self.piece_start = self.bytes.len();
        false
    }

    fn remember(&mut self, property: Name, text: &str) {
        if self.pieces.bytes > MOST_PIECE_BYTES {
            *self.pieces = Pieces::default();
        }
        let piece = Piece { property, depth: self.depth, markup: self.bytes[self.piece_start..].into() };
        self.pieces.bytes += piece.markup.len();
        self.pieces.by_text.entry(text.into()).or_insert_with(|| Vec::with_capacity(1)).push(piece);
    }
}
