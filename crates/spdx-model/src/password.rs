//! Finding the passwords in the URLs of a text, so that nothing passes them on.

use std::borrow::Cow;
use std::ops::Range;

use crate::internal::{any_byte, start_of};

/// What follows a scheme: as it is, as JSON may escape it, and as the qualifier of a package URL encodes it.
const PLAIN_MARKS: [&str; 2] = ["://", r":\/\/"];
const ENCODED_MARKS: [&str; 3] = [":%2F%2F", "%3A%2F%2F", "%3A//"];

/// The sign that ends a password, in a value and in a line of JSON or XML.
const AT_SIGNS: [&str; 5] = ["@", "%40", r"\u0040", "&#64;", "&#x40;"];

/// No real password or token is longer. The limit keeps the search linear in a text that is one huge line.
pub(crate) const LONGEST_PASSWORD: usize = 4096;

/// `text` without the user name and the password of any URL in it.
///
/// A token in the place of the user of a web address goes too.
///
/// ```
/// use spdx_model::hide_passwords;
///
/// assert_eq!(hide_passwords("see https://ann:secret@example.org/a"), "see https://example.org/a");
/// // SSH needs the name of its user, which is no secret.
/// assert_eq!(hide_passwords("git+ssh://git@example.org/a"), "git+ssh://git@example.org/a");
/// ```
pub fn hide_passwords(text: &str) -> Cow<'_, str> {
    let mut hidden = String::new();
    let mut copied = 0;
    while let Some(password) = next_password(text, copied) {
        hidden.push_str(&text[copied..password.start]);
        copied = password.end;
    }
    if copied == 0 { text.into() } else { (hidden + &text[copied..]).into() }
}

/// Whether [`hide_passwords`] would change `text`.
#[inline]
pub fn has_password(text: &str) -> bool {
    // Nearly every value is ruled out by this one quick look. `memchr` takes longer to start, and then runs faster.
    let has_sign = match text.len() {
        ..128 => any_byte(text, |byte| (byte == b'@') | (byte == b'%')),
        _ => memchr::memchr2(b'@', b'%', text.as_bytes()).is_some(),
    };
    has_sign && next_password(text, 0).is_some()
}

/// The first `user:password@` that starts at or after the byte `from`.
pub(crate) fn next_password(text: &str, from: usize) -> Option<Range<usize>> {
    for offset in memchr::memchr2_iter(b':', b'%', &text.as_bytes()[from..]) {
        let mark_start = from + offset;
        let rest = &text[mark_start..];
        if !matches!(rest.as_bytes().get(1), Some(b'/' | b'\\' | b'%' | b'3')) {
            continue;
        }
        let Some(mark) = PLAIN_MARKS.iter().chain(&ENCODED_MARKS).find(|mark| starts_with(rest, mark)) else {
            continue;
        };
        let start = mark_start + mark.len();
        let after = start_of(&text[start..], LONGEST_PASSWORD);
        let is_encoded = ENCODED_MARKS.contains(mark);
        if let Some(length) = credentials_length(after, is_encoded)
            && ends_in_scheme(&text[..mark_start])
            && is_secret(&text[..mark_start], &after[..length], &after[length..])
        {
            return Some(start..start + length);
        }
    }
    None
}

fn starts_with(text: &str, start: &str) -> bool {
    text.as_bytes().get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start.as_bytes()))
}

/// A scheme starts with a letter. Scanners run the findings of a source file together, as in `id=35122http://`, and
/// such a quotation is no address that anything can follow.
fn ends_in_scheme(text: &str) -> bool {
    let before = text.trim_end_matches(|c: char| c.is_ascii_alphanumeric());
    before.ends_with('%') || !text[before.len()..].starts_with(|c: char| c.is_ascii_digit())
}

/// The signs at which a URL ends within other text.
fn ends_url(c: char) -> bool {
    c.is_whitespace() || matches!(c, '"' | '<' | '>')
}

/// The length of the part of `text` that names a host, with any credentials before that.
fn authority_length(text: &str, is_encoded: bool) -> usize {
    let is_end = |&(at, c): &(usize, char)| {
        ends_url(c) || matches!(c, '/' | '?' | '#') || (is_encoded && starts_with(&text[at..], "%2F"))
    };
    text.char_indices().find(is_end).map_or(text.len(), |(at, _)| at)
}

/// The place after the last at sign of `text`.
fn after_last_at_sign(text: &str) -> Option<usize> {
    let mut marks = text.rmatch_indices(['@', '%', '\\', '&']);
    marks.find_map(|(at, _)| Some(at + AT_SIGNS.iter().find(|sign| text[at..].starts_with(*sign))?.len()))
}

/// The length of the credentials with their at sign. `after` follows `://`, and may run on into other text.
fn credentials_length(after: &str, is_encoded: bool) -> Option<usize> {
    let authority = &after[..authority_length(after, is_encoded)];
    after_last_at_sign(authority).or_else(|| unencoded_credentials_length(after, authority))
}

/// People paste a password without encoding it, so it may hold a sign that ends a host, as in `ann:a/b@example.org`.
fn unencoded_credentials_length(after: &str, authority: &str) -> Option<usize> {
    let (user, start_of_password) = authority.split_once(':')?;
    let is_port = start_of_password.starts_with(|c: char| c.is_ascii_digit())
        && !start_of_password.contains(|c: char| c.is_ascii_alphabetic());
    if is_port || user.is_empty() || user.starts_with('[') {
        return None;
    }
    let line = after.split(['\n', '\r']).next()?;
    let at_sign = line.find('@')?;
    // In `https://example.org: write to ann@example.org`, the at sign belongs to the prose.
    let crosses_prose = line[..at_sign].contains(ends_url);
    if line[..at_sign].contains("://")
        || (crosses_prose && (user.contains('.') || start_of_password.is_empty()))
    {
        return None;
    }
    let rest = &line[at_sign..at_sign + authority_length(&line[at_sign..], false)];
    let host_start = rest.rfind('@')? + 1;
    looks_like_host(&rest[host_start..]).then_some(at_sign + host_start)
}

/// It tells a host from the revision in `ssh://host:path@v1.2`.
fn looks_like_host(address: &str) -> bool {
    let host = address.split(':').next().unwrap_or_default();
    let top = host.rsplit_once('.').map_or("", |(_, top)| top);
    host == "localhost"
        || host.parse::<std::net::Ipv4Addr>().is_ok()
        || (top.len() >= 2 && top.bytes().all(|byte| byte.is_ascii_alphabetic()))
}

/// Much else stands between `://` and an at sign: the user of SSH, or an image as in `docker://alpine:3@sha256:1a`.
fn is_secret(up_to_scheme: &str, credentials: &str, host: &str) -> bool {
    if ["sha256:", "sha256%3A", "sha512:", "sha512%3A"].iter().any(|digest| starts_with(host, digest)) {
        return false;
    }
    if credentials.contains(':') || credentials.to_ascii_uppercase().contains("%3A") {
        return true;
    }
    let is_scheme = |scheme: &&str| {
        let start = up_to_scheme.len().saturating_sub(scheme.len());
        up_to_scheme.as_bytes()[start..].eq_ignore_ascii_case(scheme.as_bytes())
    };
    // A token is long or has digits, unlike the name in `https://ann@example.org`.
    let name = credentials.trim_end_matches('@').trim_end_matches("%40");
    let is_name = name.len() <= 20 && name.chars().all(|c| c.is_alphabetic() || matches!(c, '-' | '.'));
    ["http", "https"].iter().any(is_scheme) && !is_name
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_password_goes_whatever_it_holds() {
        for password in ["pw", "p\"w", "p<w", "p@w", "p/w", "p#w", "p?w", "p w", "/w", "p%40w", ""] {
            let text = format!("see https://ann:{password}@example.org?to=a@b.org, please");
            assert_eq!(hide_passwords(&text), "see https://example.org?to=a@b.org, please", "{password}");
            assert!(has_password(&text));
        }
    }

    #[test]
    fn it_goes_from_a_qualifier_and_from_escaped_json() {
        for (text, hidden) in [
            ("pkg:npm/a@1?vcs_url=https://ann:pw%40host/a%40v1", "pkg:npm/a@1?vcs_url=https://host/a%40v1"),
            ("pkg:npm/a?u=https%3a%2f%2fann%3Apw%40host%2Fa%40b", "pkg:npm/a?u=https%3a%2f%2fhost%2Fa%40b"),
            ("pkg:npm/a?u=git%2Bhttps:%2F%2Ftok3n%40host", "pkg:npm/a?u=git%2Bhttps:%2F%2Fhost"),
            (r#""ssh:\/\/ann:pw\u0040host\/a""#, r#""ssh:\/\/host\/a""#),
        ] {
            assert_eq!(hide_passwords(text), hidden);
        }
    }

    #[test]
    fn any_other_at_sign_stays() {
        for text in [
            "https://example.org?to=a@b.org",
            "https://example.org:8080/a@b.org",
            "https://example.org or mail: a@b.org",
            "https://example.org: write to a@b.org",
            "http://localhost has more. Contact: a@b.org",
            r#""https://example.org","by":"a@b.org""#,
            "git+ssh://example.org:team/lib@v1.2",
            "git+ssh://ann@example.org/lib@v1.2",
            "git+https://git@example.org/lib",
            "docker://alpine:3.19@sha256:1a2b",
            "npm://left-pad@1.3.0",
            "https://[::1]/a@b.org",
            "file:///a:b@c.org",
            "bug=35122http://test:example@example.org",
        ] {
            assert_eq!(hide_passwords(text), text);
        }
    }
}
