//! Small jobs on strings that values, comparison and diagnostics need.

use std::borrow::Cow;

/// Whether any byte passes `test`. The compiler turns each block into a few vector instructions, and the
/// last block overlaps the one before, so that short texts have no slow tail.
///
/// Join comparisons with `|`: `matches!` branches, and takes five times as long.
#[inline(always)]
pub fn any_byte(text: &str, test: impl Fn(u8) -> bool) -> bool {
    let in_block = |block: &[u8; 16]| block.map(|byte| if test(byte) { u8::MAX } else { 0 }) != [0; 16];
    let bytes = text.as_bytes();
    match (bytes.last_chunk(), bytes.first_chunk::<8>().zip(bytes.last_chunk())) {
        (Some(last), _) => in_block(last) || bytes.as_chunks().0.iter().any(in_block),
        (_, Some((&first, &last))) => [first, last].as_flattened().as_array().is_some_and(in_block),
        _ => text.bytes().any(&test),
    }
}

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
    let is_outside = |byte: u8| !(byte.is_ascii_alphanumeric() | (byte == b'.') | (byte == b'-'));
    let offset = any_byte(text, is_outside).then(|| text.bytes().position(is_outside))??;
    Some((offset, text[offset..].chars().next()?))
}

/// `text` with every character that could steer a terminal written as an escape.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers = |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(steers) {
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
    match text.char_indices().nth(80) {
        Some((end, _)) => format!("`{}…`", printable(&text[..end])),
        None => format!("`{}`", printable(text)),
    }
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
    if !short.contains('\\') && short.split('/').all(|part| !matches!(part, "" | "." | "..")) {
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
