//! Small jobs on strings, and the wording of messages.

use std::borrow::Cow;

use spdx_model::Text;
#[doc(inline)]
pub use spdx_model::internal::{
    any_byte, first_byte, first_outside_idstring, idstring, is_idstring, is_license_id, normalize_path,
    printable, quote, same_name, start_of, start_without_passwords, trim,
};

/// Whether `text` has white space in it. It is quick for the usual text of printable ASCII.
#[inline]
pub fn has_white_space(text: &str) -> bool {
    any_byte(text, |byte| !byte.is_ascii_graphic()) && text.contains(char::is_whitespace)
}

/// `text`, with `replace` writing each character whose first byte `is_special`. The rest is copied in runs.
#[inline(always)]
pub fn escape_with(
    text: &str,
    is_special: impl Fn(u8) -> bool + Copy,
    replace: impl FnMut(char, &mut String),
) -> Cow<'_, str> {
    if any_byte(text, is_special) { escape_each(text, is_special, replace).into() } else { text.into() }
}

#[inline(never)]
fn escape_each(
    text: &str,
    is_special: impl Fn(u8) -> bool + Copy,
    mut replace: impl FnMut(char, &mut String),
) -> String {
    let mut escaped = String::with_capacity(text.len() + text.len() / 8 + 32);
    let mut rest = text;
    while let Some(at) = first_byte(rest, is_special) {
        escaped.push_str(&rest[..at]);
        let mut characters = rest[at..].chars();
        replace(characters.next().unwrap_or_default(), &mut escaped);
        rest = characters.as_str();
    }
    escaped + rest
}

/// Adds a paragraph to a comment.
pub fn add_paragraph(comment: &mut Option<Text>, paragraph: &str) {
    *comment = Some(match comment.take() {
        Some(before) => before.replaced_by(format!("{before}\n\n{paragraph}")),
        None => paragraph.into(),
    });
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
    let letters = letters_of(&word);
    // One slip brings at most one letter and takes at most one, which rules out most candidates cheaply.
    let may_be_close = |name: &&str| {
        !name.is_empty() && name.len().abs_diff(word.len()) <= reach && {
            let others = letters_of(name);
            (letters & !others).count_ones().max((others & !letters).count_ones()) as usize <= reach
        }
    };
    candidates
        .into_iter()
        .filter(may_be_close)
        .map(|name| (strsim::osa_distance(&word, &name.to_ascii_lowercase()), name))
        .filter(|(distance, _)| *distance <= reach)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, name)| name)
}

/// A bit for each byte that `word` has, whatever its case. Some signs share one.
fn letters_of(word: &str) -> u128 {
    word.bytes().fold(0, |bits, byte| bits | 1 << ((byte | 0x20) % 128))
}

/// A hint that names the [`nearest`] candidate.
pub fn did_you_mean<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    nearest(word, candidates).map(|name| format!("did you mean {}?", quote(name)))
}
