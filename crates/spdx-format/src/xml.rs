//! What XML 1.0 can hold, for both RDF/XML and plain XML.

use std::borrow::Cow;

use crate::codes;
use crate::text::escape_with;
use spdx_model::{Diagnostic, Text};

fn is_forbidden(c: char) -> bool {
    matches!(c, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}')
}

/// `text` as the content of an element, and whether a character had to become U+FFFD.
#[inline]
pub fn xml_escape(text: &str) -> (Cow<'_, str>, bool) {
    // 0xEF starts U+FFFE and U+FFFF.
    let is_special = |byte: u8| {
        ((byte < b' ') & (byte != b'\n')) | (byte == b'<') | (byte == b'>') | (byte == b'&') | (byte == 0xEF)
    };
    let mut altered = false;
    let escaped = escape_with(text, is_special, |c, escaped| match c {
        '<' => escaped.push_str("&lt;"),
        '>' => escaped.push_str("&gt;"),
        '&' => escaped.push_str("&amp;"),
        // A parser would turn a raw CR into LF.
        '\r' => escaped.push_str("&#13;"),
        c if is_forbidden(c) => {
            escaped.push(char::REPLACEMENT_CHARACTER);
            altered = true;
        }
        c => escaped.push(c),
    });
    (escaped, altered)
}

/// The report for a text that [`xml_escape`] altered.
pub fn xml_loss(text: &Text) -> Diagnostic {
    let first = text.chars().find(|&c| is_forbidden(c)).map_or(0, u32::from);
    Diagnostic::new(
        codes::ALTERED_TEXT,
        format!("XML cannot hold the character U+{first:04X}, so U+FFFD replaces it"),
    )
    .with_value(text)
}
