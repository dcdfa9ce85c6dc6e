//! Other spellings of one value, for every version.

use spdx_support::text::idstring;
use spdx_values::locations::{encode, first_unencoded};
use spdx_values::url::{Url, is_namespace};
use spdx_values::{locators, purl};

/// `id` as `prefix` and a name of the characters that an id may hold.
pub(crate) fn with_prefix(prefix: &str, id: &str) -> String {
    let stem = prefix.trim_end_matches('-');
    let name = match id.split_at_checked(stem.len()) {
        Some((start, name)) if start.eq_ignore_ascii_case(stem) => {
            name.strip_prefix(['-', '_', ':']).unwrap_or(name)
        }
        _ => id,
    };
    format!("{prefix}{}", idstring(if name.is_empty() { "unnamed" } else { name }))
}

/// The namespace that `text` stands for. It depends on `text` alone, so that two documents that are repaired apart
/// still name each other.
pub(crate) fn namespace(text: &str) -> Option<String> {
    if text.parse::<uuid::fmt::Hyphenated>().is_ok() {
        return Some(format!("urn:uuid:{text}"));
    }
    let encoded =
        encode(text.trim_end_matches('#')).replace('#', "%23").replace('[', "%5B").replace(']', "%5D");
    is_namespace(&encoded).then_some(encoded)
}

/// Any text as the end of an IRI.
pub(crate) fn escape(text: &str) -> String {
    const UNSAFE: &percent_encoding::AsciiSet =
        &percent_encoding::NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'/');
    percent_encoding::utf8_percent_encode(text, UNSAFE).to_string()
}

/// Encoding the spaces in a list of URLs, or in a host, would give a URL that nobody meant.
pub(crate) fn is_one_url(text: &str) -> bool {
    let mut later_words = text.split_whitespace().skip(1);
    !Url::split(text.trim()).is_some_and(|url| url.host.contains(char::is_whitespace))
        && !later_words.any(|word| word.contains("://") || word.starts_with('('))
}

/// `text` in the form that a locator of the type `kind` has, if it can be given that.
pub(crate) fn locator(kind: &str, text: &str) -> Option<String> {
    let is_faulty = locators::fault(kind, text).is_some();
    let new = match kind {
        "purl" => purl::restate(text),
        "cpe23Type" if is_faulty => escape_cpe(text),
        "advisory" | "fix" | "url" if first_unencoded(text).is_some() => encode(text),
        _ if is_faulty => encode(text),
        _ => text.into(),
    };
    let is_sound = if new == text { !is_faulty } else { locators::fault(kind, &new).is_none() };
    (!new.is_empty() && is_sound).then_some(new)
}

/// A CPE with a backslash before each sign that needs one.
fn escape_cpe(locator: &str) -> String {
    let mut escaped = String::with_capacity(locator.len());
    let mut is_escaped = false;
    for c in locator.chars() {
        if !is_escaped && c.is_ascii_punctuation() && !":-._*?\\".contains(c) {
            escaped.push('\\');
        }
        is_escaped = !is_escaped && c == '\\';
        escaped.push(c);
    }
    escaped
}
