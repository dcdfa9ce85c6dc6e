//! Small jobs on strings that values, comparison and diagnostics need.

use std::borrow::Cow;

use super::{any_byte, first_byte, start_of};
use crate::password::{LONGEST_PASSWORD, has_password, hide_passwords};

/// As `str::trim`, but quicker for the usual text that has nothing to trim.
#[inline]
pub fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim(),
    }
}

/// Whether two names are the same but for case, `-`, `_` and spaces.
pub fn same_name(a: &str, b: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(|byte| !matches!(byte, b'-' | b'_' | b' ')).map(|byte| byte.to_ascii_lowercase())
    }
    letters(a).eq(letters(b))
}

/// The first character that an `idstring` may not hold, with its offset.
#[inline]
pub fn first_outside_idstring(text: &str) -> Option<(usize, char)> {
    if is_idstring(text.as_bytes()) {
        return None;
    }
    let offset = first_byte(text, is_outside_idstring)?;
    Some((offset, text[offset..].chars().next()?))
}

/// Whether `bytes` are only letters, digits, `.` and `-`.
#[inline]
pub fn is_idstring(bytes: &[u8]) -> bool {
    static IS_OUTSIDE: [bool; 256] = {
        let (mut table, mut byte) = ([true; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = is_outside_idstring(byte);
            byte += 1;
        }
        table
    };
    // Most licence ids are too short for a block.
    if bytes.len() < 16 {
        return !bytes.iter().any(|&byte| IS_OUTSIDE[usize::from(byte)]);
    }
    !any_byte(bytes, is_outside_idstring)
}

#[inline(always)]
const fn is_outside_idstring(byte: u8) -> bool {
    !(byte.is_ascii_alphanumeric() | (byte == b'.') | (byte == b'-'))
}

/// `text` as it may be shown: without the passwords of URLs, and with an escape for each character that could steer a
/// terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    if has_password(text) {
        escape_controls(&hide_passwords(text)).into_owned().into()
    } else {
        escape_controls(text)
    }
}

fn escape_controls(text: &str) -> Cow<'_, str> {
    let steers = |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    // 0xC2 starts the C1 controls, and 0xE2 the marks of direction.
    let may_steer = |byte: u8| (byte < b' ') | (byte == 0x7F) | (byte == 0xC2) | (byte == 0xE2);
    if !any_byte(text, may_steer) || !text.contains(steers) {
        return text.into();
    }
    let mut safe = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if steers(c) { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    safe.into()
}

/// A user's text for a message: printable, clipped and in backticks.
pub fn quote(text: &str) -> String {
    let text = start_without_passwords(text, 4 * 81);
    match (text.len() > 80).then(|| text.char_indices().nth(80)).flatten() {
        Some((end, _)) => ["`", &escape_controls(&text[..end]), "…`"].concat(),
        None => ["`", &escape_controls(&text), "`"].concat(),
    }
}

/// The first `bytes` of `text` without passwords. To cut first could leave the start of one, where nothing finds it.
pub fn start_without_passwords(text: &str, bytes: usize) -> Cow<'_, str> {
    let searched = start_of(text, bytes.saturating_add(LONGEST_PASSWORD));
    if !has_password(searched) {
        return start_of(text, bytes).into();
    }
    let hidden = hide_passwords(text);
    start_of(&hidden, bytes).to_owned().into()
}

/// Makes each type display as what its `as_str` gives.
#[doc(hidden)]
#[macro_export]
macro_rules! display_as_str {
    ($($name:ty),*) => {$(
        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.as_str())
            }
        }
    )*};
}

/// One spelling for `a/b`, `./a/b`, `/a/b`, `a\b` and `a/c/../b`. A `..` that leaves the root stays.
pub fn normalize_path(path: &str) -> Cow<'_, str> {
    let short = path.strip_prefix("./").unwrap_or(path);
    let is_plain = |part: &[u8]| !matches!(part, b"" | b"." | b"..");
    if !any_byte(short, |byte| byte == b'\\') && short.as_bytes().split(|&byte| byte == b'/').all(is_plain) {
        return short.into();
    }
    let mut parts: Vec<&str> = Vec::new();
    for part in path.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")) {
        if part != ".." || parts.pop_if(|last| *last != "..").is_none() {
            parts.push(part);
        }
    }
    parts.join("/").into()
}

/// `text` with a `-` for each character that an id may not hold.
pub fn idstring(text: &str) -> String {
    text.replace(|c: char| !c.is_ascii_alphanumeric() && c != '.', "-")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_have_one_spelling() {
        for path in ["a/b", "./a/b", "/a/b", "a\\b", "a/c/../b", ".//a/./b"] {
            assert_eq!(normalize_path(path), "a/b");
        }
        assert_eq!(normalize_path("a/../../x"), "../x");
    }

    #[test]
    fn quoted_text_cannot_steer_a_terminal() {
        assert_eq!(quote("a\u{1b}[2J\u{9b}\u{202e}\n"), r"`a\u{1b}[2J\u{9b}\u{202e}\n`");
    }
}
