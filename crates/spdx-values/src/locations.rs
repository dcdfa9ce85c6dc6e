//! URLs, and places in version control (7.7).

use spdx_model::{has_password, hide_passwords};
use spdx_support::text::{first_byte, has_white_space};

use crate::url::Url;

/// Each tool with the transports that 7.7 lists for it.
const TRANSPORTS: [(&str, &[&str]); 4] = [
    ("git", &["git", "https", "http", "ssh"]),
    ("hg", &["http", "https", "static-http", "ssh"]),
    ("svn", &["svn", "http", "https", "ssh"]),
    ("bzr", &["http", "https", "ssh", "sftp", "ftp"]),
];

/// Why a text is no URL or download location.
#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    /// Its host has a user name or a password.
    Credentials,
    /// It does not have the form, for this reason.
    Malformed(&'static str),
}

fn sound_url(text: &str) -> Result<Url<'_>, Fault> {
    if has_white_space(text) {
        return Err(Fault::Malformed("it holds white space"));
    }
    let url =
        Url::split(text).ok_or(Fault::Malformed("it does not start with a scheme such as `https://`"))?;
    if url.host.is_empty() && url.scheme != "file" {
        Err(Fault::Malformed("it has no host"))
    } else if url.port.is_some_and(|port| !port.bytes().all(|byte| byte.is_ascii_digit())) {
        Err(Fault::Malformed("what follows the colon after its host is no port number"))
    } else {
        Ok(url)
    }
}

/// The first character that no URL may hold as it is. Letters beyond ASCII are left alone, as in an IRI.
pub fn first_unencoded(url: &str) -> Option<char> {
    let mut from = 0;
    loop {
        let at = from + first_byte(&url[from..], may_need_encoding)?;
        let c = url[at..].chars().next()?;
        if is_unencoded(url, at, c) {
            return Some(c);
        }
        from = at + c.len_utf8();
    }
}

/// `url` with white space, and what [`first_unencoded`] finds, percent-encoded.
pub fn encode(url: &str) -> String {
    let url = url.trim();
    if !has_white_space(url) && first_unencoded(url).is_none() {
        return url.into();
    }
    let mut encoded = String::with_capacity(url.len());
    for (at, c) in url.char_indices() {
        if c.is_whitespace() || is_unencoded(url, at, c) {
            encoded += &encode_char(c);
        } else {
            encoded.push(c);
        }
    }
    encoded
}

/// The percent-encoding of one character, such as `%20`.
pub fn encode_char(c: char) -> String {
    c.to_string().bytes().map(|byte| format!("%{byte:02X}")).collect()
}

/// The printable ASCII that is never part of a URL.
#[inline(always)]
fn is_excluded(byte: u8) -> bool {
    // Without branches, so that a block of bytes is tested at once.
    b"<>\"{}|\\^`".iter().fold(false, |is_found, &sign| is_found | (byte == sign))
}

#[inline(always)]
fn may_need_encoding(byte: u8) -> bool {
    !byte.is_ascii_graphic() | (byte == b'%') | is_excluded(byte)
}

fn is_unencoded(url: &str, at: usize, c: char) -> bool {
    match c {
        '%' => !starts_with_escape(&url[at..]),
        c => c.is_control() || u8::try_from(c).is_ok_and(is_excluded),
    }
}

pub(crate) fn starts_with_escape(text: &str) -> bool {
    matches!(text.as_bytes(), [b'%', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit())
}

/// Checks that `url` has a scheme and a host, and no white space.
pub fn check_url(url: &str) -> Result<(), Fault> {
    sound_url(url).map(drop)
}

/// Whether a download location has a password or a user name. 7.7 allows neither, not even the user of SSH.
pub fn has_credentials(location: &str) -> bool {
    has_password(location) || Url::split(location).is_some_and(|url| url.credentials.is_some())
}

/// A download location without what [`has_credentials`] finds.
pub fn without_credentials(location: &str) -> String {
    let location = hide_passwords(location);
    Url::split(&location).map_or_else(|| location.to_string(), |url| url.without_credentials())
}

/// Checks that `location` is a URL or a place in version control.
pub fn check_download_location(location: &str) -> Result<(), Fault> {
    let is_filled = |part: &str| !part.is_empty() && !part.contains(char::is_whitespace);
    let is_short_git =
        |rest: &str| rest.split_once(':').is_some_and(|(host, path)| is_filled(host) && is_filled(path));
    if location.strip_prefix("git+git@").is_some_and(is_short_git)
        || location.strip_prefix("bzr+lp:").is_some_and(is_filled)
    {
        return Ok(());
    }
    if has_credentials(location) {
        return Err(Fault::Credentials);
    }
    let scheme = sound_url(location)?.scheme;
    let is_listed = |(tool, transport): (&str, &str)| {
        TRANSPORTS.iter().any(|(listed, transports)| *listed == tool && transports.contains(&transport))
    };
    if scheme.split_once('+').is_none_or(is_listed) {
        Ok(())
    } else {
        Err(Fault::Malformed("7.7 does not list this tool with this transport"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_the_specification_is_valid() {
        let schemes = TRANSPORTS.iter().flat_map(|(tool, transports)| {
            transports.iter().map(move |transport| format!("{tool}+{transport}"))
        });
        for scheme in schemes.chain(["git", "svn", "http", "ftp"].map(String::from)) {
            for tail in ["", "@v1.0", "#src/a.c", "@main#/src/a.c"] {
                assert_eq!(
                    check_download_location(&format!("{scheme}://vcs.example.org/lib{tail}")),
                    Ok(()),
                    "{scheme}"
                );
            }
        }
        assert_eq!(check_download_location("git+git@vcs.example.org:lib"), Ok(()));
        assert_eq!(check_download_location("bzr+lp:lib"), Ok(()));
    }

    #[test]
    fn credentials_and_other_forms_are_not() {
        assert_eq!(check_download_location("git+https://me:secret@example.org/lib"), Err(Fault::Credentials));
        assert_eq!(check_download_location("git+ssh://git@example.org/lib"), Err(Fault::Credentials));
        for location in [
            "example.org/lib",
            "https://",
            "https://:80/a",
            "https://example.org:team/a",
            "hg+git://example.org/lib",
            "https://example.org/a b",
            "bzr+lp:",
        ] {
            assert!(matches!(check_download_location(location), Err(Fault::Malformed(_))), "{location}");
        }
    }
}
