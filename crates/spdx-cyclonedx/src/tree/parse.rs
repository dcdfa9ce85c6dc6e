//! JSON into the tree.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use spdx_format::json::{Cursor, Key, TOO_DEEP, failure, skip_litter};
use spdx_model::{Diagnostics, ReadError, Source, limits};

use super::{Builder, JsonType, Span, Tree};

/// Indented JSON has a value for about so many bytes.
const BYTES_PER_VALUE: usize = 32;

pub(crate) fn parse(source: &Source, diagnostics: &mut Diagnostics) -> Result<Tree, ReadError> {
    let mut builder = Builder::new(source.clone());
    builder.tree.items.reserve(source.as_str().len() / BYTES_PER_VALUE);
    let mut parser = serde_json::Deserializer::from_str(source.as_str());
    let seed = Seed {
        builder: &mut builder,
        cursor: &mut Cursor::new(source.clone()),
        key: Span::default(),
        depth: 0,
    };
    parser.deserialize_map(seed).map_err(|error| failure(source, error))?;
    if let Err(error) = parser.end() {
        skip_litter(source, error, diagnostics)?;
    }
    Ok(builder.finish())
}

struct Seed<'s> {
    builder: &'s mut Builder,
    cursor: &'s mut Cursor,
    key: Span,
    depth: usize,
}

impl Seed<'_> {
    /// A number stays as it is written, so that a version `1.10` is not `1.1`.
    fn literal<E>(self, kind: JsonType) -> Result<(), E> {
        let text = self.cursor.literal();
        self.builder.leaf(self.key, kind, &text, self.cursor.offset - text.len());
        Ok(())
    }

    fn open(&mut self, kind: JsonType, bracket: char) {
        // The cursor stands after the last text. Only marks and white space come before the bracket.
        let rest = self.builder.tree.source.as_str().get(self.cursor.offset..).unwrap_or_default();
        let offset =
            self.cursor.offset + rest.bytes().position(|byte| char::from(byte) == bracket).unwrap_or(0);
        self.cursor.offset = offset + 1;
        self.builder.open(self.key, kind, offset);
    }

    fn deeper<E: de::Error>(&self) -> Result<usize, E> {
        if self.depth < limits::NESTING { Ok(self.depth + 1) } else { Err(E::custom(TOO_DEEP)) }
    }
}

impl<'a> DeserializeSeed<'a> for Seed<'_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'a> Visitor<'a> for Seed<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    #[inline]
    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        let offset = self.cursor.pass_string(text);
        self.builder.leaf(self.key, JsonType::String, text, offset);
        Ok(())
    }

    fn visit_bool<E>(self, _: bool) -> Result<(), E> {
        self.literal(JsonType::Bool)
    }

    fn visit_u64<E>(self, _: u64) -> Result<(), E> {
        self.literal(JsonType::Number)
    }

    fn visit_i64<E>(self, _: i64) -> Result<(), E> {
        self.literal(JsonType::Number)
    }

    fn visit_f64<E>(self, _: f64) -> Result<(), E> {
        self.literal(JsonType::Number)
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.literal(JsonType::Null)
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut items: A) -> Result<(), A::Error> {
        let depth = self.deeper()?;
        self.open(JsonType::List, '[');
        while items
            .next_element_seed(Seed { builder: self.builder, cursor: self.cursor, key: self.key, depth })?
            .is_some()
        {}
        self.builder.close();
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<(), A::Error> {
        let depth = self.deeper()?;
        self.open(JsonType::Object, '{');
        while let Some(key) = map.next_key_seed(Key)? {
            self.cursor.pass_string(&key);
            let key = self.builder.span(&key);
            map.next_value_seed(Seed { builder: self.builder, cursor: self.cursor, key, depth })?;
        }
        self.builder.close();
        Ok(())
    }
}
