//! Nodes as RDF/XML.

use std::io;

use quick_xml::events::{BytesEnd, BytesStart, BytesText, Event};
use spdx_format::text::any_byte;
use spdx_format::write::new_line;
use spdx_format::xml::xml_escape;

use super::{Id, Name, Sink};

pub(crate) struct XmlSink<'a> {
    bytes: &'a mut Vec<u8>,
    open: Vec<Name>,
    /// For each open node, whether a property is open around it.
    is_nested: Vec<bool>,
    tag: String,
}

/// Writes one event, at the place in the code that `SITE` numbers. With a copy of its writer for each place,
/// quick-xml is compiled down to the few instructions that the event needs.
#[inline(always)]
fn emit<const SITE: u8>(bytes: &mut Vec<u8>, event: Event<'_>) {
    struct Output<'a, const SITE: u8>(&'a mut Vec<u8>);
    impl<const SITE: u8> io::Write for Output<'_, SITE> {
        #[inline(always)]
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.write(bytes)
        }

        #[inline(always)]
        fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
            self.0.write_all(bytes)
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    quick_xml::Writer::new(Output::<SITE>(bytes))
        .write_event(event)
        .expect("writing to memory does not fail");
}

impl<'a> XmlSink<'a> {
    pub(crate) fn new(bytes: &'a mut Vec<u8>) -> Self {
        Self { bytes, open: Vec::new(), is_nested: Vec::new(), tag: String::new() }
    }

    /// quick-xml's own indentation would also put white space around literals that are empty.
    #[inline]
    fn new_line(&mut self) {
        new_line(self.bytes, 1 + self.open.len());
    }

    #[inline]
    fn start(&mut self, name: Name, key: &str, id: Id<'_>) {
        self.new_line();
        let tag = tag(&mut self.tag, name, key, id);
        emit::<0>(self.bytes, Event::Start(tag));
    }

    #[inline]
    fn end(&mut self) {
        if let Some(name) = self.open.pop() {
            self.new_line();
            emit::<1>(self.bytes, Event::End(BytesEnd::new(name)));
        }
    }
}

/// A tag whose attribute, which starts with `key`, holds `id`.
#[inline(always)]
fn tag<'a>(text: &'a mut String, name: Name, key: &str, id: Id<'_>) -> BytesStart<'a> {
    if matches!(id, Id::Anonymous) {
        return BytesStart::new(name);
    }
    text.clear();
    text.extend([name, if matches!(id, Id::Blank(..)) { " rdf:nodeID=\"" } else { key }]);
    id.spell(text);
    // A legal IRI holds no other character that an attribute must escape.
    if let Id::Within(base, _) | Id::Whole(base) | Id::Namespace(base) = id
        && any_byte(base, |byte| byte == b'&')
    {
        *text = text.replace('&', "&amp;");
    }
    text.push('"');
    BytesStart::from_content(text.as_str(), name.len())
}

impl Sink for XmlSink<'_> {
    fn open(&mut self, property: Name, class: Name, id: Id<'_>) {
        self.is_nested.push(!property.is_empty());
        if !property.is_empty() {
            self.start(property, "", Id::Anonymous);
            self.open.push(property);
        }
        self.start(class, " rdf:about=\"", id);
        self.open.push(class);
    }

    fn close(&mut self) {
        self.end();
        if self.is_nested.pop() == Some(true) {
            self.end();
        }
    }

    fn link(&mut self, property: Name, id: Id<'_>) {
        self.new_line();
        emit::<2>(self.bytes, Event::Empty(tag(&mut self.tag, property, " rdf:resource=\"", id)));
    }

    fn literal(
        &mut self,
        property: Name,
        text: &str,
        datatype: Option<oxrdf::NamedNodeRef<'static>>,
    ) -> bool {
        let (escaped, is_altered) = xml_escape(text);
        let datatype = datatype.map_or(Id::Anonymous, |datatype| Id::Within(datatype.as_str(), ""));
        self.start(property, " rdf:datatype=\"", datatype);
        emit::<3>(self.bytes, Event::Text(BytesText::from_escaped(escaped)));
        emit::<4>(self.bytes, Event::End(BytesEnd::new(property)));
        is_altered
    }
}
