//! Nodes as RDF/XML. Names come from the tables and values are escaped here, so the markup is written directly.

use spdx_format::text::any_byte;
use spdx_format::write::new_line;
use spdx_format::xml::xml_escape;

use super::{Id, Name, Sink};

pub(crate) struct XmlSink<'a> {
    bytes: &'a mut Vec<u8>,
    open: Vec<OpenNode>,
    depth: usize,
    /// The name of a node while it is spelt, kept here so that its memory is used again.
    name: String,
}

struct OpenNode {
    /// Empty for a node of the top level.
    property: Name,
    class: Name,
}

impl<'a> XmlSink<'a> {
    pub(crate) fn new(bytes: &'a mut Vec<u8>) -> Self {
        Self { bytes, open: Vec::new(), depth: 1, name: String::new() }
    }

    #[inline]
    fn put(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    /// Starts a line with a tag that is still open for attributes.
    #[inline]
    fn begin_tag(&mut self, name: Name) {
        new_line(self.bytes, self.depth);
        self.put("<");
        self.put(name);
    }

    #[inline]
    fn end_tag(&mut self, name: Name) {
        self.put("</");
        self.put(name);
        self.put(">");
    }

    #[inline]
    fn end_line(&mut self, name: Name) {
        self.depth -= 1;
        new_line(self.bytes, self.depth);
        self.end_tag(name);
    }

    /// Names a node. `opening` is the start of the attribute that takes an IRI here.
    #[inline]
    fn put_id(&mut self, opening: &str, id: Id<'_>) {
        match id {
            Id::Anonymous => return,
            Id::Blank(..) => self.put(" rdf:nodeID=\""),
            _ => self.put(opening),
        }
        self.name.clear();
        id.spell(&mut self.name);
        // A legal IRI holds no other character that an attribute must escape.
        if any_byte(&self.name, |byte| byte == b'&') {
            self.name = self.name.replace('&', "&amp;");
        }
        self.bytes.extend_from_slice(self.name.as_bytes());
        self.put("\"");
    }
}

impl Sink for XmlSink<'_> {
    fn open(&mut self, property: Name, class: Name, id: Id<'_>) {
        if !property.is_empty() {
            self.begin_tag(property);
            self.put(">");
            self.depth += 1;
        }
        self.begin_tag(class);
        self.put_id(" rdf:about=\"", id);
        self.put(">");
        self.depth += 1;
        self.open.push(OpenNode { property, class });
    }

    fn close(&mut self) {
        let Some(node) = self.open.pop() else { return };
        self.end_line(node.class);
        if !node.property.is_empty() {
            self.end_line(node.property);
        }
    }

    fn link(&mut self, property: Name, id: Id<'_>) {
        self.begin_tag(property);
        self.put_id(" rdf:resource=\"", id);
        self.put("/>");
    }

    fn literal(
        &mut self,
        property: Name,
        text: &str,
        datatype: Option<oxrdf::NamedNodeRef<'static>>,
    ) -> bool {
        let (escaped, is_altered) = xml_escape(text);
        self.begin_tag(property);
        if let Some(datatype) = datatype {
            self.put_id(" rdf:datatype=\"", Id::Within(datatype.as_str(), ""));
        }
        self.put(">");
        self.put(&escaped);
        self.end_tag(property);
        is_altered
    }
}
