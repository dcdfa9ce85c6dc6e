//! Reads well-formed JSON a token at a time, and knows where each is.
//!
//! It says only that an input is malformed. serde_json then says how, and it also undoes escapes and judges numbers.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use spdx_model::{Diagnostic, Diagnostics, ReadError, Source, limits};

use super::{TOO_DEEP, failure, skip_litter};
use crate::codes;
use crate::text::first_byte;

/// The input is no JSON, or nests beyond the limit. [`Malformed::explain`] gives the error.
#[derive(Clone, Copy, Debug)]
pub struct Malformed;

/// A scalar, or the start of an object or a list.
#[derive(Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// `{`. Its members follow through [`Scanner::next_key`].
    Object,
    /// `[`. Its items follow through [`Scanner::has_item`].
    List,
    /// A string. It is a slice of the input unless it has escapes.
    String(Cow<'a, str>),
    /// A number as it is written, so that `1.10` stays `1.10`.
    Number(&'a str),
    /// `true` or `false`.
    Bool(&'a str),
    /// `null`.
    Null,
}

/// A place in JSON.
///
/// ```
/// use spdx_format::json::{Scanner, Token};
///
/// let mut json = Scanner::new(r#"{"version": 1.10}"#);
/// assert_eq!(json.value().unwrap(), Token::Object);
/// assert_eq!(json.next_key().unwrap().unwrap(), "version");
/// assert_eq!((json.value().unwrap(), json.start), (Token::Number("1.10"), 12));
/// assert_eq!(json.next_key().unwrap(), None);
/// ```
#[derive(Clone, Debug)]
pub struct Scanner<'a> {
    text: &'a str,
    /// Just after the last token.
    pub offset: usize,
    /// Where the last key or value starts. For a string, that is after its quote.
    pub start: usize,
    /// Just after the last key or scalar.
    pub scalar_end: usize,
    /// How many objects and lists are open.
    pub depth: usize,
    /// Whether the last token opened an object or a list.
    is_first: bool,
}

impl<'a> Scanner<'a> {
    /// Starts before the value of `text`.
    pub fn new(text: &'a str) -> Self {
        Self::within(text, 0, 0)
    }

    /// Starts before a value at `offset`, which stands within `depth` objects and lists.
    pub fn within(text: &'a str, offset: usize, depth: usize) -> Self {
        Self { text, offset, start: offset, scalar_end: offset, depth, is_first: false }
    }

    /// All of the JSON.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// Goes on where `ahead` stopped, which has read a later part of the same text.
    pub fn catch_up(&mut self, ahead: &Self) {
        *self = Self { text: self.text, ..*ahead };
    }

    /// Moves past white space, and returns the byte after it.
    #[inline(always)]
    pub fn peek(&mut self) -> Result<u8, Malformed> {
        let rest = self.text.as_bytes().get(self.offset..).ok_or(Malformed)?;
        if let Some(&byte @ b'!'..) = rest.first() {
            return Ok(byte);
        }
        let is_token = |byte: u8| (byte != b' ') & (byte != b'\n') & (byte != b'\r') & (byte != b'\t');
        let space = first_byte(rest, is_token).ok_or(Malformed)?;
        self.offset += space;
        Ok(rest[space])
    }

    /// The next value, or its start.
    #[inline(always)]
    pub fn value(&mut self) -> Result<Token<'a>, Malformed> {
        match self.peek()? {
            b'"' => self.string().map(Token::String),
            b'{' => self.open(Token::Object),
            b'[' => self.open(Token::List),
            _ => self.literal(),
        }
    }

    /// The next key of the open object, or `None` at its end.
    #[inline(always)]
    pub fn next_key(&mut self) -> Result<Option<Cow<'a, str>>, Malformed> {
        if !self.has_more(b'}')? {
            return Ok(None);
        }
        if self.peek()? != b'"' {
            return Err(Malformed);
        }
        let key = self.string()?;
        if self.text.as_bytes()[self.offset..].starts_with(b": ") {
            self.offset += 2;
        } else if self.peek()? == b':' {
            self.offset += 1;
        } else {
            return Err(Malformed);
        }
        Ok(Some(key))
    }

    /// Whether the open list has another item.
    #[inline(always)]
    pub fn has_item(&mut self) -> Result<bool, Malformed> {
        self.has_more(b']')
    }

    /// The whole of the next value.
    pub fn tree(&mut self) -> Result<serde_json::Value, Malformed> {
        let mut values = serde_json::Deserializer::from_str(&self.text[self.offset..]).into_iter();
        let value = values.next().and_then(Result::ok).ok_or(Malformed)?;
        self.offset += values.byte_offset();
        self.scalar_end = self.offset;
        Ok(value)
    }

    /// Judges what follows the one value of `source`, as [`skip_litter`] does.
    pub fn finish(mut self, source: &Source, diagnostics: &mut Diagnostics) -> Result<(), ReadError> {
        if self.peek().is_err() {
            return Ok(());
        }
        let mut parser = serde_json::Deserializer::from_str(source.as_str());
        <de::IgnoredAny as de::Deserialize>::deserialize(&mut parser)
            .map_err(|error| failure(source, error))?;
        parser.end().or_else(|error| skip_litter(source, error, diagnostics))
    }

    #[inline(always)]
    fn open(&mut self, token: Token<'a>) -> Result<Token<'a>, Malformed> {
        self.start = self.offset;
        self.offset += 1;
        self.depth += 1;
        self.is_first = true;
        if self.depth > limits::NESTING { Err(Malformed) } else { Ok(token) }
    }

    #[inline(always)]
    fn has_more(&mut self, closing: u8) -> Result<bool, Malformed> {
        let (byte, is_first) = (self.peek()?, std::mem::take(&mut self.is_first));
        if byte == b',' && !is_first {
            self.offset += 1;
            return Ok(true);
        }
        if byte == closing {
            self.offset += 1;
            self.depth -= 1;
            return Ok(false);
        }
        if is_first { Ok(true) } else { Err(Malformed) }
    }

    #[inline(always)]
    fn string(&mut self) -> Result<Cow<'a, str>, Malformed> {
        self.start = self.offset + 1;
        let rest = &self.text[self.start..];
        let length =
            first_byte(rest, |byte| (byte == b'"') | (byte == b'\\') | (byte < b' ')).ok_or(Malformed)?;
        if rest.as_bytes()[length] != b'"' {
            return self.string_with_escapes().map(Cow::Owned);
        }
        self.offset = self.start + length + 1;
        self.scalar_end = self.offset;
        Ok(Cow::Borrowed(&rest[..length]))
    }

    #[inline(never)]
    fn string_with_escapes(&mut self) -> Result<String, Malformed> {
        match self.tree()? {
            serde_json::Value::String(text) => Ok(text),
            _ => Err(Malformed),
        }
    }

    #[inline(never)]
    fn literal(&mut self) -> Result<Token<'a>, Malformed> {
        let rest = &self.text[self.offset..];
        let length =
            rest.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(byte)).count();
        self.start = self.offset;
        self.offset += length;
        self.scalar_end = self.offset;
        match &rest[..length] {
            "null" => Ok(Token::Null),
            word @ ("true" | "false") => Ok(Token::Bool(word)),
            number if serde_json::from_str::<f64>(number).is_ok() => Ok(Token::Number(number)),
            _ => Err(Malformed),
        }
    }
}

impl Malformed {
    /// What is wrong with `source`, and where.
    #[cold]
    pub fn explain(self, source: &Source) -> ReadError {
        match AnyValue::default().deserialize(&mut serde_json::Deserializer::from_str(source.as_str())) {
            Err(error) => failure(source, error),
            Ok(()) => Diagnostic::new(codes::SYNTAX_ERROR, "this is not well-formed JSON")
                .at(source.position(0))
                .into(),
        }
    }
}

/// Passes over a value. Unlike serde's `IgnoredAny`, it has serde_json look at every string and number.
#[derive(Clone, Copy, Default)]
struct AnyValue {
    depth: usize,
}

impl AnyValue {
    fn inner<E: de::Error>(self) -> Result<Self, E> {
        if self.depth < limits::NESTING {
            Ok(Self { depth: self.depth + 1 })
        } else {
            Err(E::custom(TOO_DEEP))
        }
    }
}

impl<'de> DeserializeSeed<'de> for AnyValue {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for AnyValue {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_str<E>(self, _: &str) -> Result<(), E> {
        Ok(())
    }

    fn visit_bool<E>(self, _: bool) -> Result<(), E> {
        Ok(())
    }

    fn visit_u64<E>(self, _: u64) -> Result<(), E> {
        Ok(())
    }

    fn visit_i64<E>(self, _: i64) -> Result<(), E> {
        Ok(())
    }

    fn visit_f64<E>(self, _: f64) -> Result<(), E> {
        Ok(())
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let inner = self.inner()?;
        while items.next_element_seed(inner)?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        let inner = self.inner()?;
        while members.next_entry_seed(inner, inner)?.is_some() {}
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use serde_json::Value;

    use super::*;

    fn read(json: &mut Scanner<'_>) -> Result<Value, Malformed> {
        Ok(match json.value()? {
            Token::Object => {
                let mut members = serde_json::Map::new();
                while let Some(key) = json.next_key()? {
                    members.insert(key.into(), read(json)?);
                }
                members.into()
            }
            Token::List => {
                let mut items = Vec::new();
                while json.has_item()? {
                    items.push(read(json)?);
                }
                items.into()
            }
            Token::String(text) => text.into(),
            Token::Number(text) | Token::Bool(text) => text.parse().unwrap(),
            Token::Null => Value::Null,
        })
    }

    #[test]
    fn it_agrees_with_serde_json_on_every_change_of_one_character() {
        let sound = "{\"a\" : [1.5e3,-0, true,null,{},[]],\r\n\t\"é\\n\": \"a long text \\\"\\u00e9\", \"c\":{\"d\":false}}";
        let mut accepted = 0;
        for (at, old) in sound.char_indices() {
            for new in ["", ",", ":", "\"", "\\", "{", "}", "[", "]", " ", "0", "-", "e", "\n", "\u{c}", "é"]
            {
                for rest in [at, at + old.len_utf8()] {
                    let text = [&sound[..at], new, &sound[rest..]].concat();
                    let mut json = Scanner::new(&text);
                    let ours = read(&mut json).ok().filter(|_| json.peek().is_err());
                    assert_eq!(ours, serde_json::from_str(&text).ok(), "{text}");
                    accepted += usize::from(ours.is_some());
                }
            }
        }
        assert!(accepted > 500);
    }
}
