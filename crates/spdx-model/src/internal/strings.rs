//! Small jobs on strings that several crates need.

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

/// `text`, with `replace` writing each character whose first byte `is_special`. The rest is copied in runs.
#[inline]
pub(super) fn escape_with(
    text: &str,
    is_special: impl Fn(u8) -> bool + Copy,
    mut replace: impl FnMut(char, &mut String),
) -> Cow<'_, str> {
    if !any_byte(text, is_special) {
        return text.into();
    }
    let mut escaped = String::with_capacity(text.len() + 32);
    let mut rest = text;
    while let Some(at) = rest.bytes().position(is_special) {
        escaped.push_str(&rest[..at]);
        let mut characters = rest[at..].chars();
        replace(characters.next().unwrap_or_default(), &mut escaped);
        rest = characters.as_str();
    }
    (escaped + rest).into()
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

/// `1 file` or `2 files`.
pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The candidate that `word` is most likely a slip for.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > 64 {
        return None;
    }
    let word = word.to_ascii_lowercase();
    let reach = (word.len() / 3).clamp(1, 4);
    let close =
        candidates.into_iter().filter(|name| !name.is_empty() && name.len().abs_diff(word.len()) <= reach);
    close
        .map(|name| (strsim::osa_distance(&word, &name.to_ascii_lowercase()), name))
        .filter(|(distance, _)| *distance <= reach)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, name)| name)
}

/// A hint that names the [`nearest`] candidate.
pub fn did_you_mean<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    nearest(word, candidates).map(|name| format!("did you mean {}?", quote(name)))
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
