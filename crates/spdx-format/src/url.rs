//! The parts of a URL, and the credentials in one.

/// A URL of the form `scheme://credentials@host:port/rest`, with each part as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Url<'a> {
    /// What precedes `://`.
    pub scheme: &'a str,
    /// The user name and the password.
    pub credentials: Option<&'a str>,
    /// The host. It may be empty, or malformed.
    pub host: &'a str,
    /// What follows the colon after the host, whether or not that is a number.
    pub port: Option<&'a str>,
    /// The path, the query and the fragment.
    pub rest: &'a str,
}

impl<'a> Url<'a> {
    /// `None` unless `text` starts with a scheme and `://`.
    pub fn split(text: &'a str) -> Option<Self> {
        let (scheme, after) = text.split_once("://")?;
        let is_scheme = scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.'));
        is_scheme.then(|| Self::after_scheme(scheme, after))
    }

    fn after_scheme(scheme: &'a str, after: &'a str) -> Self {
        let credentials = credentials_end(after).map(|at| &after[..at]);
        let after = &after[credentials.map_or(0, |credentials| credentials.len() + 1)..];
        let (address, rest) = after.split_at(authority_end(after));
        let (host, port) = split_port(address);
        Self { scheme, credentials, host, port, rest }
    }
}

/// `text` without the user name and the password of any URL in it.
pub fn hide_credentials(text: &str) -> String {
    let mut hidden = String::with_capacity(text.len());
    let mut pieces = text.split("://");
    hidden.extend(pieces.next());
    for after in pieces {
        hidden.extend(["://", &after[credentials_end(after).map_or(0, |at| at + 1)..]]);
    }
    hidden
}

/// Whether any URL in `text` has credentials. JSON may write each `/` with a backslash.
pub fn has_credentials(text: &str) -> bool {
    ["://", r":\/\/"].iter().any(|mark| has_credentials_after(mark, text))
}

/// `text` may be a whole document. That has far fewer `@` than URLs, so the search starts from those.
fn has_credentials_after(mark: &str, text: &str) -> bool {
    let bytes = text.as_bytes();
    let mut searched = 0;
    for at in memchr::memchr_iter(b'@', bytes) {
        let line =
            memchr::memrchr2(b'\n', b'\r', &bytes[searched..at]).map_or(searched, |end| searched + end);
        searched = at;
        let Some(last) = memchr::memmem::rfind(&bytes[line..at], mark.as_bytes()) else { continue };
        let next_mark =
            memchr::memmem::find(&bytes[at..], mark.as_bytes()).map_or(text.len(), |next| at + next);
        let line_end = memchr::memchr2(b'\n', b'\r', &bytes[at..next_mark]).map_or(next_mark, |end| at + end);
        if credentials_end(&text[line + last + mark.len()..line_end]).is_some() {
            return true;
        }
    }
    false
}

fn authority_end(after: &str) -> usize {
    after.find(['/', '?', '#']).unwrap_or(after.len())
}

fn split_port(address: &str) -> (&str, Option<&str>) {
    // The brackets of an IPv6 address hold colons of their own.
    let start = address.rfind(']').filter(|_| address.starts_with('[')).unwrap_or(0);
    match address[start..].find(':') {
        Some(at) => (&address[..start + at], Some(&address[start + at + 1..])),
        None => (address, None),
    }
}

/// The place of the `@` that ends the credentials. `after` is what follows `://`, and may run on into other text.
/// People paste passwords without encoding them, so those may hold any sign.
fn credentials_end(after: &str) -> Option<usize> {
    let line = after.split(['\n', '\r']).next().unwrap_or_default();
    let first = line.find('@')?;
    let is_in_text = |c: char| c.is_whitespace() || matches!(c, '"' | '<' | '>');
    let authority = &line[..authority_end(line)];
    let word = authority.split(is_in_text).next().unwrap_or_default();
    if first >= word.len() {
        // The URL may have no credentials, and the `@` belong to its path or to the text after it.
        let (host, port) = split_port(word);
        let is_address = match port {
            Some(port) => !port.is_empty() && port.bytes().all(|byte| byte.is_ascii_digit()),
            None => host.contains('.') || word.len() == authority.len(),
        };
        if is_address || !line[..first].contains(':') {
            return None;
        }
    }
    // A password may hold `@` too.
    let rest = &line[first..];
    let end = rest.find(|c: char| is_in_text(c) || matches!(c, '/' | '?' | '#')).unwrap_or(rest.len());
    let last = first + rest[..end].rfind('@')?;
    if first < authority.len() || looks_like_host(split_port(&line[last + 1..first + end]).0) {
        Some(last)
    } else {
        None
    }
}

/// It tells a host from the revision in `ssh://host:path@v1.2`.
fn looks_like_host(text: &str) -> bool {
    let top = text.rsplit_once('.').map_or("", |(_, top)| top);
    text == "localhost"
        || text.parse::<std::net::Ipv4Addr>().is_ok()
        || (top.len() >= 2 && top.bytes().all(|byte| byte.is_ascii_alphabetic()))
}

/// Whether `text` is a legal IRI at a glance, as nearly every one is. That is far quicker than parsing it.
#[inline]
pub fn is_plain_address(text: &str) -> bool {
    let is_other = |byte: u8| !(byte.is_ascii_alphabetic() | (b'-'..=b'9').contains(&byte));
    let Some(rest) = text.strip_prefix("https://").or_else(|| text.strip_prefix("http://")) else {
        return false;
    };
    match crate::text::first_byte(rest, is_other).map(|at| &rest.as_bytes()[at..]) {
        None => true,
        Some([b'#', fragment @ ..]) => !crate::text::any_byte(fragment, is_other),
        Some(_) => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn credentials_are_found_exactly_where_they_would_be_hidden() {
        let pieces = ["https://", "a.org", "ann:pw", "@", "/", "\n", " "];
        let mut found = 0;
        for number in 0..pieces.len().pow(6) {
            let piece = |place: u32| pieces[number / pieces.len().pow(place) % pieces.len()];
            let text = [0, 1, 2, 3, 4, 5].map(piece).concat();
            assert_eq!(has_credentials(&text), hide_credentials(&text) != text, "{text:?}");
            found += usize::from(has_credentials(&text));
        }
        assert!(found > 1000);
    }

    #[test]
    fn a_password_goes_whatever_it_holds() {
        for password in ["pw", "p\"w", "p<w", "p@w", "p/w", "p#w", "p?w", "p w", ""] {
            let text = format!("see https://ann:{password}@example.org?to=a@b.org, please");
            assert_eq!(hide_credentials(&text), "see https://example.org?to=a@b.org, please", "{password}");
            assert!(has_credentials(&text));
        }
        assert_eq!(
            hide_credentials("git+ssh://git@host/a@v1 ftp://token@host"),
            "git+ssh://host/a@v1 ftp://host"
        );
    }

    #[test]
    fn any_other_at_sign_stays() {
        for text in [
            "https://example.org?to=a@b.org",
            "https://example.org#a@b.org",
            "https://example.org:8080/a@b.org",
            "https://example.org or mail: a@b.org",
            r#""https://example.org","by":"a@b.org""#,
            "git+ssh://example.org:team/lib@v1.2",
            "https://[::1]/a@b.org",
            "file:///a:b@c.org",
        ] {
            assert_eq!(hide_credentials(text), text);
        }
    }

    #[test]
    fn a_url_has_five_parts() {
        let url = Url::split("https://a:b@[::1]:80/c?d").unwrap();
        assert_eq!(
            (url.credentials, url.host, url.port, url.rest),
            (Some("a:b"), "[::1]", Some("80"), "/c?d")
        );
        assert_eq!(Url::split("see https://example.org"), None);
    }
}
