//! What XML 1.0 can hold, and its references, for every syntax that is XML.

mod doctype;
mod unescape;

use std::borrow::Cow;

use spdx_model::{Diagnostic, Diagnostics, Source, Text, codes};
use spdx_support::text::{escape_with, first_byte};

pub use self::unescape::Unescaper;

fn is_forbidden(c: char) -> bool {
    matches!(c, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}')
}

/// `text` as the content of an element, and whether a character had to become U+FFFD.
#[inline(always)]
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

/// Reports the first character of `source` that XML does not allow. It is read all the same.
pub fn check_characters(source: &Source, diagnostics: &mut Diagnostics) {
    let text = source.as_str();
    let is_control = |byte: u8| (byte < b' ') & (byte != b'\n') & (byte != b'\t') & (byte != b'\r');
    // 0xEF starts U+FFFE and U+FFFF.
    let mut from = 0;
    while let Some(at) = first_byte(&text[from..], |byte| is_control(byte) | (byte == 0xEF)) {
        let c = text[from + at..].chars().next().unwrap_or_default();
        if is_forbidden(c) {
            return diagnostics.push(forbidden_character(c).at(source.position(from + at)));
        }
        from += at + c.len_utf8();
    }
}

fn forbidden_character(c: char) -> Diagnostic {
    let message = format!(
        "XML does not allow the character U+{:04X}; it is kept, but other tools refuse the file",
        u32::from(c)
    );
    Diagnostic::new(codes::REPAIRED_SYNTAX, message)
}
