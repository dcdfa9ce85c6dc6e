//! The parts of a URL.

use spdx_support::text::{any_byte, first_byte};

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
        let is_of_scheme = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.');
        let (scheme, rest) = text.split_at(text.bytes().position(|byte| !is_of_scheme(byte))?);
        let after = rest.strip_prefix("://")?;
        scheme.starts_with(|c: char| c.is_ascii_alphabetic()).then(|| Self::after_scheme(scheme, after))
    }

    fn after_scheme(scheme: &'a str, after: &'a str) -> Self {
        let (authority, rest) = after.split_at(authority_end(after));
        let (credentials, address) = match authority.bytes().rposition(|byte| byte == b'@') {
            Some(at) => (Some(&authority[..at]), &authority[at + 1..]),
            None => (None, authority),
        };
        let (host, port) = split_port(address);
        Self { scheme, credentials, host, port, rest }
    }

    /// The URL without its user name and its password.
    pub fn without_credentials(&self) -> String {
        let port = self.port.map(|port| format!(":{port}")).unwrap_or_default();
        format!("{}://{}{port}{}", self.scheme, self.host, self.rest)
    }
}

fn authority_end(after: &str) -> usize {
    first_byte(after, |byte| (byte == b'/') | (byte == b'?') | (byte == b'#')).unwrap_or(after.len())
}

fn split_port(address: &str) -> (&str, Option<&str>) {
    // The brackets of an IPv6 address hold colons of their own.
    let start = if address.starts_with('[') { address.rfind(']').unwrap_or(0) } else { 0 };
    match first_byte(&address[start..], |byte| byte == b':') {
        Some(at) => (&address[..start + at], Some(&address[start + at + 1..])),
        None => (address, None),
    }
}

/// Whether `text` is a legal IRI at a glance, as nearly every one is. That is far quicker than parsing it.
#[inline]
pub fn is_plain_address(text: &str) -> bool {
    let is_other = |byte: u8| {
        !(byte.is_ascii_alphabetic() | (b'-'..=b'9').contains(&byte) | (byte == b'_') | (byte == b'+'))
    };
    let Some(rest) = text.strip_prefix("https://").or_else(|| text.strip_prefix("http://")) else {
        return false;
    };
    match first_byte(rest, is_other).map(|at| &rest.as_bytes()[at..]) {
        None => true,
        Some([b'#', fragment @ ..]) => !any_byte(fragment, is_other),
        Some(_) => false,
    }
}

/// Whether `text` is an absolute IRI.
pub fn is_iri(text: &str) -> bool {
    is_plain_address(text) || oxiri::Iri::parse(text).is_ok()
}

/// Whether `text` can be the namespace of a document.
pub fn is_namespace(text: &str) -> bool {
    !text.contains('#') && is_iri(text)
}

/// What follows the last `#`, or else the last `/` or `:`.
pub fn last_part(iri: &str) -> &str {
    match iri.rsplit_once('#') {
        Some((_, fragment)) => fragment,
        None => iri.rsplit(['/', ':']).find(|part| !part.is_empty()).unwrap_or(iri),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
