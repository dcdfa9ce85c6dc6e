//! Writing JSON.

use std::borrow::Cow;

use spdx_model::Text;
use spdx_support::text::{any_byte, escape_with};

use crate::write::new_line;

/// Writes indented JSON.
#[derive(Debug)]
pub struct JsonWriter<'a> {
    bytes: &'a mut Vec<u8>,
    depth: usize,
    /// Whether the open object or list has nothing in it yet.
    is_empty: bool,
}

impl<'a> JsonWriter<'a> {
    /// Goes on within `depth` open objects and lists.
    pub fn new(bytes: &'a mut Vec<u8>, depth: usize, is_empty: bool) -> Self {
        Self { bytes, depth, is_empty }
    }

    #[inline]
    fn new_line(&mut self) {
        new_line(self.bytes, self.depth);
    }

    /// Starts a member of an object, or with no key an item of a list.
    #[inline(always)]
    pub fn next(&mut self, key: Option<&str>) {
        // A copy of a fixed length is a few instructions, and any other is a call.
        const SEPARATOR: &[u8; 33] = b",\n                               ";
        let (start, has_comma) = (self.bytes.len(), !std::mem::take(&mut self.is_empty));
        self.bytes.extend_from_slice(&SEPARATOR[usize::from(!has_comma)..][..32]);
        self.bytes.truncate(start + usize::from(has_comma) + 1 + 2 * self.depth.min(15));
        if let Some(key) = key {
            self.bytes.push(b'"');
            self.bytes.extend_from_slice(key.as_bytes());
            self.bytes.extend_from_slice(b"\": ");
        }
    }

    /// Writes `{` or `[`.
    #[inline]
    pub fn open(&mut self, bracket: u8) {
        self.bytes.push(bracket);
        self.depth += 1;
        self.is_empty = true;
    }

    /// Writes `}` or `]`.
    #[inline]
    pub fn close(&mut self, bracket: u8) {
        self.depth -= 1;
        if !self.is_empty {
            self.new_line();
        }
        self.is_empty = false;
        self.bytes.push(bracket);
    }

    /// Writes a number or a boolean.
    #[inline]
    pub fn literal(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    /// Writes a string.
    #[inline]
    pub fn string(&mut self, text: &str) {
        if any_byte(text, is_beyond_plain) {
            self.quoted(escape_beyond_plain(text).as_bytes());
        } else {
            self.quoted(text.as_bytes());
        }
    }

    /// As [`Self::string`], for a value of the model.
    #[inline]
    pub fn text(&mut self, text: &Text) {
        let bytes = text.as_bytes();
        if any_byte(bytes, is_beyond_plain) {
            self.quoted(escape_beyond_plain(text).as_bytes());
        } else {
            self.quoted(bytes);
        }
    }

    /// As [`Self::string`], for a name from a table, which has nothing to escape.
    #[inline]
    pub fn word(&mut self, word: &'static str) {
        self.quoted(word.as_bytes());
    }

    #[inline(always)]
    fn quoted(&mut self, content: &[u8]) {
        self.bytes.push(b'"');
        self.bytes.extend_from_slice(content);
        self.bytes.push(b'"');
    }
}

/// `text` as the content of a string in JSON, or in double quotes in YAML. Beyond what JSON demands,
/// it escapes what YAML forbids or takes for a line break, and what could steer a terminal.
#[inline]
pub fn escape(text: &str) -> Cow<'_, str> {
    if any_byte(text, is_beyond_plain) { escape_beyond_plain(text) } else { text.into() }
}

/// A test with few comparisons, which most texts fail.
#[inline(always)]
fn is_beyond_plain(byte: u8) -> bool {
    !(b' '..=b'~').contains(&byte) | (byte == b'"') | (byte == b'\\')
}

#[inline(never)]
fn escape_beyond_plain(text: &str) -> Cow<'_, str> {
    // 0xC2, 0xE2 and 0xEF start the characters beyond ASCII that are named below.
    let is_special = |byte: u8| {
        (byte < b' ')
            | (byte == b'"')
            | (byte == b'\\')
            | (byte == 0x7F)
            | ((byte | 0x20) == 0xE2)
            | (byte >= 0xEF)
    };
    escape_with(text, is_special, |c, escaped| match c {
        '\n' => escaped.push_str("\\n"),
        '"' | '\\' | '\r' | '\t' => escaped.extend(c.escape_default()),
        c if c.is_control()
            || matches!(c, '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}') =>
        {
            escaped.push_str(&format!("\\u{:04x}", u32::from(c)));
        }
        c => escaped.push(c),
    })
}
