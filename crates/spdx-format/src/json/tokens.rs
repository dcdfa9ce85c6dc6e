//! The tokens that jiter finds in JSON, as slices of the input and with their positions.

use std::borrow::Cow;

use jiter::{Jiter, JiterError, JiterErrorType, JsonErrorType, Peek};
use spdx_model::{Diagnostics, ReadError, Source, limits};

use super::errors::{malformed, too_deep};
use super::skip_litter;

/// The input is no JSON, or nests beyond the limit.
#[derive(Clone, Debug)]
pub struct Malformed(Box<JiterError>);

/// A scalar, or the start of an object or a list.
#[derive(Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// `{`. Its members follow through [`Tokens::next_key`].
    Object,
    /// `[`. Its items follow through [`Tokens::has_item`].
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

/// Reads JSON a token at a time.
///
/// ```
/// use spdx_format::json::{Token, Tokens};
///
/// let mut json = Tokens::new(r#"{"version": 1.10}"#);
/// assert_eq!(json.value().unwrap(), Token::Object);
/// assert_eq!(json.next_key().unwrap().unwrap(), "version");
/// assert_eq!((json.value().unwrap(), json.start()), (Token::Number("1.10"), 12));
/// assert_eq!(json.next_key().unwrap(), None);
/// ```
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    text: &'a str,
    jiter: Jiter<'a>,
    start: usize,
    /// How many objects and lists are open.
    depth: usize,
    /// Whether the last token opened an object or a list. jiter has other calls for the first member than for the rest.
    has_just_opened: bool,
}

impl<'a> Tokens<'a> {
    /// Starts before the value of `text`.
    pub fn new(text: &'a str) -> Self {
        Self { text, jiter: Jiter::new(text.as_bytes()), start: 0, depth: 0, has_just_opened: false }
    }

    /// Where the last key or value starts. For a string, that is after its quotation mark.
    pub fn start(&self) -> usize {
        self.start
    }

    /// How far the input has been read.
    pub fn offset(&self) -> usize {
        self.jiter.current_index()
    }

    /// The next value, or its start.
    #[inline(always)]
    pub fn value(&mut self) -> Result<Token<'a>, Malformed> {
        let first = self.jiter.peek()?;
        self.start = self.offset();
        match first {
            Peek::String => {
                self.start += 1;
                Ok(Token::String(borrow(self.text, self.jiter.known_str()?)))
            }
            Peek::Object => self.open(Token::Object),
            Peek::Array => self.open(Token::List),
            _ => self.literal(first),
        }
    }

    /// The next key of the open object, or `None` at its end.
    #[inline(always)]
    pub fn next_key(&mut self) -> Result<Option<Cow<'a, str>>, Malformed> {
        let before = self.offset();
        let is_first = std::mem::take(&mut self.has_just_opened);
        let Some(key) = (if is_first { self.jiter.known_object()? } else { self.jiter.next_key()? }) else {
            self.depth -= 1;
            return Ok(None);
        };
        let key = borrow(self.text, key);
        self.start = match &key {
            Cow::Borrowed(key) => key.as_ptr().addr() - self.text.as_ptr().addr(),
            Cow::Owned(_) => before + self.text[before..].find('"').unwrap_or_default() + 1,
        };
        Ok(Some(key))
    }

    /// Whether the open list has another item.
    #[inline(always)]
    pub fn has_item(&mut self) -> Result<bool, Malformed> {
        let is_first = std::mem::take(&mut self.has_just_opened);
        let next = if is_first { self.jiter.known_array()? } else { self.jiter.array_step()? };
        if next.is_none() {
            self.depth -= 1;
        }
        Ok(next.is_some())
    }

    /// The whole of the next value.
    pub fn tree(&mut self) -> Result<serde_json::Value, Malformed> {
        let start = self.offset();
        self.jiter.next_skip()?;
        // What jiter has passed can only be too deep for serde_json, or have a number that is too large.
        serde_json::from_str(&self.text[start..self.offset()])
            .map_err(|_| Malformed::at(start, JsonErrorType::RecursionLimitExceeded))
    }

    /// Judges what follows the one value of `source`, as [`skip_litter`] does.
    pub fn finish(&self, source: &Source, diagnostics: &mut Diagnostics) -> Result<(), ReadError> {
        skip_litter(source, self.offset(), diagnostics)
    }

    #[inline(always)]
    fn open(&mut self, token: Token<'a>) -> Result<Token<'a>, Malformed> {
        self.depth += 1;
        self.has_just_opened = true;
        if self.depth > limits::NESTING {
            return Err(Malformed::at(self.start, JsonErrorType::RecursionLimitExceeded));
        }
        Ok(token)
    }

    #[inline(never)]
    fn literal(&mut self, first: Peek) -> Result<Token<'a>, Malformed> {
        self.jiter.known_skip(first)?;
        let text = &self.text[self.start..self.offset()];
        Ok(match first {
            Peek::Null => Token::Null,
            Peek::True | Peek::False => Token::Bool(text),
            _ => Token::Number(text),
        })
    }
}

/// jiter lends a string only until its next call, although one without escapes is a part of the input.
#[inline(always)]
fn borrow<'a>(input: &'a str, string: &str) -> Cow<'a, str> {
    let start = string.as_ptr().addr().wrapping_sub(input.as_ptr().addr());
    match input.get(start..start.wrapping_add(string.len())) {
        Some(slice) => Cow::Borrowed(slice),
        None => Cow::Owned(string.to_owned()),
    }
}

impl From<JiterError> for Malformed {
    #[cold]
    fn from(error: JiterError) -> Self {
        Self(Box::new(error))
    }
}

impl Malformed {
    #[cold]
    fn at(index: usize, cause: JsonErrorType) -> Self {
        JiterError { error_type: JiterErrorType::JsonError(cause), index }.into()
    }

    /// What is wrong with `source`, and where.
    pub fn explain(self, source: &Source) -> ReadError {
        use JsonErrorType::{
            EofWhileParsingList, EofWhileParsingObject, EofWhileParsingString, EofWhileParsingValue,
        };

        // As serde_json does, it points at the last character of an input that is cut off within a line.
        let last = source.as_str().len().saturating_sub(usize::from(!source.as_str().ends_with('\n')));
        let diagnostic = match &self.0.error_type {
            JiterErrorType::JsonError(JsonErrorType::RecursionLimitExceeded) => too_deep(),
            JiterErrorType::JsonError(
                cause @ (EofWhileParsingList
                | EofWhileParsingObject
                | EofWhileParsingString
                | EofWhileParsingValue),
            ) => super::errors::cut_off(cause),
            cause => malformed(cause),
        };
        diagnostic.at(source.position(self.0.index.min(last))).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_or_a_string_with_escapes_has_its_position_too() {
        let mut json = Tokens::new(r#"{ "a\n": "\u00e9", "b": ""}"#);
        assert_eq!(json.value().unwrap(), Token::Object);
        assert_eq!((json.next_key().unwrap().unwrap(), json.start()), ("a\n".into(), 3));
        assert_eq!((json.value().unwrap(), json.start()), (Token::String("é".into()), 10));
        assert_eq!((json.next_key().unwrap().unwrap(), json.start()), ("b".into(), 20));
        assert!(matches!(json.value().unwrap(), Token::String(Cow::Borrowed(""))));
    }
}
