//! Reading JSON with serde_json, and knowing where it is.

use std::borrow::Cow;
use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Visitor};

use spdx_model::{Source, Text};

/// Follows serde_json through its input, which serde does not tell a visitor the positions of.
#[derive(Debug)]
pub struct Cursor {
    /// The input.
    pub source: Source,
    /// Just after the last scalar.
    pub offset: usize,
}

impl Cursor {
    /// Starts at the beginning.
    pub fn new(source: Source) -> Self {
        Self { source, offset: 0 }
    }

    /// How much of the input is still to be read.
    #[inline]
    pub fn bytes_left(&self) -> usize {
        self.source.as_str().len().saturating_sub(self.offset)
    }

    /// The offset of the next key or value.
    pub fn ahead(&self) -> usize {
        let rest = self.source.as_str().as_bytes().get(self.offset..).unwrap_or_default();
        self.offset
            + rest.iter().take_while(|byte| byte.is_ascii_whitespace() || b":,[]{}".contains(byte)).count()
    }

    /// Moves past a string, which either is a slice of the input or had escapes.
    #[inline]
    pub fn pass_string(&mut self, text: &str) -> usize {
        if let Some(start) = self.source.offset_of(text) {
            self.offset = start + text.len() + 1;
            return start;
        }
        let (start, bytes) = (self.ahead(), self.source.as_str().as_bytes());
        if bytes.get(start) != Some(&b'"') {
            return start;
        }
        self.offset = start + 1;
        while let Some(found) = bytes.get(self.offset..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest)) {
            let is_end = bytes[self.offset + found] == b'"';
            self.offset += found + if is_end { 1 } else { 2 };
            if is_end {
                break;
            }
        }
        start + 1
    }

    /// The next string as a value.
    #[inline]
    pub fn string(&mut self, text: &str) -> Text {
        let start = self.pass_string(text);
        match self.source.offset_of(text) {
            Some(_) => self.source.text(text),
            None => Text::derived(text, Some(self.source.position(start))),
        }
    }

    /// The next number, boolean or `null` as it is written, so that `1.10` stays `1.10`.
    pub fn literal(&mut self) -> Text {
        let start = self.ahead();
        let rest = self.source.as_str().get(start..).unwrap_or_default();
        let length =
            rest.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(byte)).count();
        self.offset = start + length;
        self.source.text(&rest[..length])
    }
}

/// Reads a key, without a copy unless it has escapes.
#[derive(Debug)]
pub struct Key;

impl<'de> DeserializeSeed<'de> for Key {
    type Value = Cow<'de, str>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<'de> Visitor<'de> for Key {
    type Value = Cow<'de, str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key that is text")
    }

    fn visit_borrowed_str<E>(self, key: &'de str) -> Result<Self::Value, E> {
        Ok(key.into())
    }

    fn visit_str<E>(self, key: &str) -> Result<Self::Value, E> {
        Ok(key.to_owned().into())
    }
}
