//! Plain XML: a list is its items, each under the list's name.

use spdx_format::write::new_line;
use spdx_format::xml::xml_escape;

use super::{Emit, Emitter, Resume, ValueKey};

pub(crate) struct Xml;

impl Emit for Xml {
    const START: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Document>";
    const END: &str = "\n</Document>\n";
    type Emitter<'a> = XmlEmitter<'a>;

    fn resume(bytes: &mut Vec<u8>, _: Resume) -> XmlEmitter<'_> {
        XmlEmitter { bytes, depth: 1 }
    }
}

pub(crate) struct XmlEmitter<'a> {
    bytes: &'a mut Vec<u8>,
    depth: usize,
}

impl XmlEmitter<'_> {
    fn line(&mut self, parts: &[&str]) {
        new_line(self.bytes, self.depth);
        for part in parts {
            self.bytes.extend_from_slice(part.as_bytes());
        }
    }
}

impl Emitter for XmlEmitter<'_> {
    fn open_object(&mut self, place: ValueKey) {
        self.line(&["<", place.key, ">"]);
        self.depth += 1;
    }

    fn close_object(&mut self, place: ValueKey) {
        self.depth -= 1;
        self.line(&["</", place.key, ">"]);
    }

    fn open_list(&mut self, _: &'static str) {}

    fn close_list(&mut self) {}

    fn literal(&mut self, place: ValueKey, text: &str) {
        self.line(&["<", place.key, ">", text, "</", place.key, ">"]);
    }

    fn string(&mut self, place: ValueKey, text: &str) -> bool {
        let (escaped, is_altered) = xml_escape(text);
        self.literal(place, &escaped);
        is_altered
    }
}
