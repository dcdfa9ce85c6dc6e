//! Spelling out a value that has no place, so that its report has all of it.

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use spdx_model::Text;

use super::Key;
use crate::reader::state::State;

/// Skips the value of a key, and reports the key if it is unknown.
#[cold]
pub(super) fn value<'de, D: Deserializer<'de>>(state: &mut State, deserializer: D) -> Result<(), D::Error> {
    let report = state.unknown_key.take();
    let mut text =
        report.as_ref().and_then(|report| report.value.as_deref()).unwrap_or_default().to_owned() + ": ";
    Spelling { state, text: &mut text }.deserialize(deserializer)?;
    state.diagnostics.extend(report.map(|report| report.skipping(text)));
    Ok(())
}

/// Skips an object, and returns all that it says.
#[cold]
pub(super) fn object<'de, A: MapAccess<'de>>(state: &mut State, map: A) -> Result<Text, A::Error> {
    let mut text = String::new();
    Spelling { state, text: &mut text }.members(map)?;
    Ok(text.into())
}

struct Spelling<'a> {
    state: &'a mut State,
    text: &'a mut String,
}

impl Spelling<'_> {
    fn inner(&mut self) -> Spelling<'_> {
        Spelling { state: self.state, text: self.text }
    }

    fn literal<E>(self) -> Result<(), E> {
        self.text.push_str(&self.state.cursor.literal());
        Ok(())
    }

    fn members<'de, A: MapAccess<'de>>(&mut self, mut map: A) -> Result<(), A::Error> {
        self.text.push('{');
        let mut separator = "";
        while let Some(key) = map.next_key_seed(Key(self.state))? {
            self.text.extend([separator, &key, ": "]);
            map.next_value_seed(self.inner())?;
            separator = ", ";
        }
        self.text.push('}');
        Ok(())
    }

    fn items<'de, A: SeqAccess<'de>>(&mut self, mut items: A) -> Result<(), A::Error> {
        self.text.push('[');
        let mut end = self.text.len();
        while items.next_element_seed(self.inner())?.is_some() {
            end = self.text.len();
            self.text.push_str(", ");
        }
        self.text.truncate(end);
        self.text.push(']');
        Ok(())
    }

    fn nested<E: de::Error>(mut self, read: impl FnOnce(&mut Self) -> Result<(), E>) -> Result<(), E> {
        self.state.descend()?;
        read(&mut self)?;
        self.state.depth -= 1;
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for Spelling<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Spelling<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        self.text.push_str(&self.state.string(text));
        Ok(())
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
        if self.state.is_json() {
            return self.literal();
        }
        self.text.push_str("null");
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<(), A::Error> {
        self.nested(|spelling| spelling.items(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<(), A::Error> {
        self.nested(|spelling| spelling.members(map))
    }
}
