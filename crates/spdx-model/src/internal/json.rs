//! What SPDX JSON and JSON-LD share. It needs no JSON crate: serde_json does the parsing.

use std::borrow::Cow;

use super::codes;
use super::strings::escape_with;
use crate::{Diagnostic, Source, Text};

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

    /// The report for an error of serde_json, which counts columns in bytes.
    pub fn failure(&self, message: &str, line: usize, column: usize, is_eof: bool) -> Diagnostic {
        let bytes = self.source.as_str().as_bytes();
        let start = line
            .checked_sub(2)
            .and_then(|breaks| memchr::memchr_iter(b'\n', bytes).nth(breaks))
            .map_or(0, |at| at + 1);
        let cause = message.rsplit_once(" at line ").map_or(message, |parts| parts.0);
        let diagnostic = match cause {
            "recursion limit exceeded" => too_deep(),
            _ if is_eof => Diagnostic::new(codes::CUT_OFF, format!("the JSON is cut off: {cause}")),
            _ => Diagnostic::new(codes::SYNTAX_ERROR, format!("this is not well-formed JSON: {cause}")),
        };
        diagnostic.at(self.source.position(start + column.saturating_sub(1)))
    }
}

/// The report for input that nests beyond the limit.
pub fn too_deep() -> Diagnostic {
    Diagnostic::new(
        codes::LIMIT_EXCEEDED,
        format!("the input nests more than {} levels deep", crate::limits::NESTING),
    )
}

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
        super::new_line(self.bytes, self.depth);
    }

    /// Starts a member of an object, or with no key an item of a list.
    #[inline]
    pub fn next(&mut self, key: Option<&str>) {
        if !std::mem::replace(&mut self.is_empty, false) {
            self.bytes.push(b',');
        }
        self.new_line();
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
        (self.depth, self.is_empty) = (self.depth + 1, true);
    }

    /// Writes `}` or `]`.
    #[inline]
    pub fn close(&mut self, bracket: u8) {
        self.depth -= 1;
        if !std::mem::replace(&mut self.is_empty, false) {
            self.new_line();
        }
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
        self.bytes.push(b'"');
        self.bytes.extend_from_slice(escape(text).as_bytes());
        self.bytes.push(b'"');
    }
}

/// `text` as the content of a string in JSON, or in double quotes in YAML. Beyond what JSON demands,
/// it escapes what YAML forbids or takes for a line break, and what could steer a terminal.
#[inline]
pub fn escape(text: &str) -> Cow<'_, str> {
    // The last three start the characters beyond ASCII that are named below.
    let is_special = |byte: u8| {
        (byte < b' ')
            | (byte == b'"')
            | (byte == b'\\')
            | (byte == 0x7F)
            | (byte == 0xC2)
            | (byte == 0xE2)
            | (byte == 0xEF)
    };
    escape_with(text, is_special, |c, escaped| match c {
        '"' | '\\' | '\n' | '\r' | '\t' => escaped.extend(c.escape_default()),
        c if c.is_control()
            || matches!(c, '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}') =>
        {
            escaped.push_str(&format!("\\u{:04x}", u32::from(c)));
        }
        c => escaped.push(c),
    })
}
