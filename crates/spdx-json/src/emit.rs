//! The three spellings of one shape.

#[cfg(feature = "xml")]
mod xml;
#[cfg(feature = "yaml")]
mod yaml;

use spdx_format::json::JsonWriter;
#[cfg(feature = "xml")]
pub(crate) use xml::Xml;
#[cfg(feature = "yaml")]
pub(crate) use yaml::Yaml;

/// Where a value stands.
#[derive(Clone, Copy)]
pub(crate) struct ValueKey {
    /// Its key, or that of the list that it is in.
    pub(crate) key: &'static str,
    pub(crate) is_item: bool,
}

/// Where an emitter takes up the output.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Resume {
    FirstMember,
    LaterMember,
    FirstItem,
    LaterItem,
}

impl Resume {
    /// How many of the document's lists are open.
    fn open_lists(self) -> usize {
        match self {
            Self::FirstMember | Self::LaterMember => 0,
            Self::FirstItem | Self::LaterItem => 1,
        }
    }
}

/// A syntax. Parts of a long list are written apart, so an emitter can start in the middle.
pub(crate) trait Emit {
    const START: &str;
    const END: &str;
    type Emitter<'a>: Emitter;

    /// Goes on in the document's object, or in a list within it.
    fn resume(bytes: &mut Vec<u8>, at: Resume) -> Self::Emitter<'_>;
}

pub(crate) trait Emitter {
    fn open_object(&mut self, place: ValueKey);
    fn close_object(&mut self, place: ValueKey);
    fn open_list(&mut self, key: &'static str);
    fn close_list(&mut self);
    /// A number or a boolean.
    fn literal(&mut self, place: ValueKey, text: &str);
    /// True if the text had to be altered.
    fn string(&mut self, place: ValueKey, text: &str) -> bool;
}

pub(crate) struct Json;

impl Emit for Json {
    const START: &str = "{";
    const END: &str = "\n}\n";
    type Emitter<'a> = JsonWriter<'a>;

    fn resume(bytes: &mut Vec<u8>, at: Resume) -> JsonWriter<'_> {
        JsonWriter::new(bytes, 1 + at.open_lists(), matches!(at, Resume::FirstMember | Resume::FirstItem))
    }
}

impl Emitter for JsonWriter<'_> {
    #[inline]
    fn open_object(&mut self, place: ValueKey) {
        self.next((!place.is_item).then_some(place.key));
        self.open(b'{');
    }

    #[inline]
    fn close_object(&mut self, _: ValueKey) {
        self.close(b'}');
    }

    #[inline]
    fn open_list(&mut self, key: &'static str) {
        self.next(Some(key));
        self.open(b'[');
    }

    #[inline]
    fn close_list(&mut self) {
        self.close(b']');
    }

    #[inline]
    fn literal(&mut self, place: ValueKey, text: &str) {
        self.next((!place.is_item).then_some(place.key));
        JsonWriter::literal(self, text);
    }

    #[inline]
    fn string(&mut self, place: ValueKey, text: &str) -> bool {
        self.next((!place.is_item).then_some(place.key));
        JsonWriter::string(self, text);
        false
    }
}
