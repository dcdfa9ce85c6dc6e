//! JSON into the tree.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use spdx_format::json::{Cursor, Key, TOO_DEEP, failure, skip_litter};
use spdx_model::{Diagnostics, ReadError, limits};

use super::Builder;

pub(super) fn parse(builder: &mut Builder<'_, '_>) -> Result<Diagnostics, ReadError> {
    let source = builder.tree.source;
    let mut parser = serde_json::Deserializer::from_str(source.as_str());
    let seed = Seed { builder, cursor: &mut Cursor::new(source.clone()), key: &"".into(), depth: 0 };
    parser.deserialize_map(seed).map_err(|error| failure(source, error))?;
    let mut diagnostics = Diagnostics::new();
    if let Err(error) = parser.end() {
        skip_litter(source, error, &mut diagnostics)?;
    }
    Ok(diagnostics)
}

struct Seed<'s, 'a, 'c> {
    builder: &'s mut Builder<'a, 'c>,
    cursor: &'s mut Cursor,
    key: &'s Cow<'a, str>,
    depth: usize,
}

impl<'a> Seed<'_, 'a, '_> {
    #[inline]
    fn string<E>(self, text: Cow<'a, str>) -> Result<(), E> {
        let offset = self.cursor.pass_string(&text);
        self.builder.leaf(self.key.clone(), text, offset);
        Ok(())
    }

    /// A number stays as it is written, so that a version `1.10` is not `1.1`.
    fn literal<E>(self) -> Result<(), E> {
        let length = self.cursor.literal().len();
        let start = self.cursor.offset - length;
        self.builder.leaf(
            self.key.clone(),
            self.builder.tree.source.as_str()[start..start + length].into(),
            start,
        );
        Ok(())
    }

    fn deeper<E: de::Error>(&self) -> Result<usize, E> {
        if self.depth < limits::NESTING { Ok(self.depth + 1) } else { Err(E::custom(TOO_DEEP)) }
    }
}

impl<'a> DeserializeSeed<'a> for Seed<'_, 'a, '_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'a> Visitor<'a> for Seed<'_, 'a, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    #[inline]
    fn visit_borrowed_str<E>(self, text: &'a str) -> Result<(), E> {
        self.string(text.into())
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        self.string(text.to_owned().into())
    }

    fn visit_bool<E>(self, _: bool) -> Result<(), E> {
        self.literal()
    }

    fn visit_u64<E>(self, _: u64) -> Result<(), E> {
        self.literal()
    }

    fn visit_i64<E>(self, _: i64) -> Result<(), E> {
        self.literal()
    }

    fn visit_f64<E>(self, _: f64) -> Result<(), E> {
        self.literal()
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.cursor.literal();
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        let depth = self.deeper()?;
        while items
            .next_element_seed(Seed { builder: self.builder, cursor: self.cursor, key: self.key, depth })?
            .is_some()
        {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<(), A::Error> {
        let depth = self.deeper()?;
        self.builder.open(self.key.clone(), self.cursor.offset);
        while let Some(key) = map.next_key_seed(Key)? {
            self.cursor.pass_string(&key);
            map.next_value_seed(Seed { builder: self.builder, cursor: self.cursor, key: &key, depth })?;
        }
        self.builder.close();
        Ok(())
    }
}
