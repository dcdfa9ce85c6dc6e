//! The formats and the patterns of the schemas.

use email_address::EmailAddress;
use spdx_model::Timestamp;
use spdx_values::url::is_plain_address;

/// What a string must look like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    DateTime,
    Date,
    Email,
    IriReference,
    Uri,
    Digest,
    SerialNumber,
    LinkToBom,
    LinkToElement,
    MediaType,
    Locale,
    Country,
    Requirement,
    PatentNumber,
}

impl Form {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::DateTime => "a time with its zone, such as `2026-01-31T12:00:00Z`",
            Self::Date => "a date such as `2026-01-31`",
            Self::Email => "an e-mail address",
            Self::IriReference | Self::Uri => "a URL",
            Self::Digest => "32, 40, 64, 96 or 128 hexadecimal digits",
            Self::SerialNumber => "`urn:uuid:` and a UUID in lower case",
            Self::LinkToBom | Self::LinkToElement => "a BOM-Link",
            Self::MediaType => "a media type in lower case, without parameters",
            Self::Locale => "a language such as `en` or `en-US`",
            Self::Country => "two capital letters",
            Self::Requirement => "`CRE:` and two numbers with a hyphen",
            Self::PatentNumber => "the number of a patent",
        }
    }

    pub(crate) fn accepts(self, text: &str) -> bool {
        match self {
            Self::DateTime => is_date_time(text),
            Self::Date => is_date(text),
            // Like other validators, this also takes a name before an address in angle brackets.
            Self::Email => EmailAddress::is_valid(text),
            Self::IriReference => is_plain_address(text) || oxiri::IriRef::parse(text).is_ok(),
            Self::Uri => text.is_ascii() && oxiri::Iri::parse(text).is_ok(),
            Self::Digest => {
                [32, 40, 64, 96, 128].contains(&text.len())
                    && !spdx_support::text::any_byte(text, |byte| !byte.is_ascii_hexdigit())
            }
            Self::SerialNumber => text.strip_prefix("urn:uuid:").is_some_and(is_uuid),
            Self::LinkToBom => is_link(text),
            Self::LinkToElement => text
                .split_once('#')
                .is_some_and(|(bom, element)| is_link(bom) && !element.is_empty() && !element.contains('\n')),
            Self::MediaType => {
                text.split_once('/').is_some_and(|(kind, subtype)| is_token(kind) && is_token(subtype))
            }
            Self::Locale => has_shape(text, "aa") || has_shape(text, "aa-AA"),
            Self::Country => has_shape(text, "AA"),
            Self::Requirement => text
                .strip_prefix("CRE:")
                .and_then(|numbers| numbers.split_once('-'))
                .is_some_and(|(first, second)| is_number(first) && is_number(second)),
            Self::PatentNumber => is_patent_number(text),
        }
    }
}

/// In `shape`, `9` is a digit, and `a` and `A` are letters of that case.
fn has_shape(text: &str, shape: &str) -> bool {
    let fits = |(byte, wanted): (u8, u8)| match wanted {
        b'9' => byte.is_ascii_digit(),

        b'a' => byte.is_ascii_lowercase(),
        b'A' => byte.is_ascii_uppercase(),
        _ => byte == wanted,
    };
    text.len() == shape.len() && text.bytes().zip(shape.bytes()).all(fits)
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_token(text: &str) -> bool {
    !text.is_empty()
        && text.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'+' | b'.'))
}

fn is_uuid(text: &str) -> bool {
    crate::names::Serial::new(text, 1).is_some_and(|serial| serial.uuid == text)
}

fn is_link(text: &str) -> bool {
    let parts = text.strip_prefix("urn:cdx:").and_then(|rest| rest.split_once('/'));
    parts.is_some_and(|(uuid, version)| is_uuid(uuid) && is_number(version) && !version.starts_with('0'))
}

fn is_patent_number(text: &str) -> bool {
    let is_plain = |c: char| c.is_ascii_alphanumeric();
    (2..=30).contains(&text.chars().count())
        && text.starts_with(is_plain)
        && text.ends_with(is_plain)
        && text.chars().all(|c| is_plain(c) || c.is_whitespace() || "-/.()".contains(c))
}

// jiff takes all of ISO 8601, so the shape narrows that down to RFC 3339.
fn is_date(text: &str) -> bool {
    has_shape(text, "9999-99-99") && text.parse::<jiff::civil::Date>().is_ok()
}

fn is_date_time(text: &str) -> bool {
    let text = text.to_ascii_uppercase();
    let Some((start, rest)) = text.split_at_checked("2026-01-31T12:00:00".len()) else { return false };
    let zone = rest.trim_start_matches(|c: char| c == '.' || c.is_ascii_digit());
    let fraction = &rest[..rest.len() - zone.len()];
    let has_form = has_shape(start, "9999-99-99T99:99:99")
        && (fraction.is_empty() || fraction.strip_prefix('.').is_some_and(is_number))
        && ["Z", "+99:99", "-99:99"].iter().any(|shape| has_shape(zone, shape));
    // Only the last minute of a day in UTC can have a second 60, which jiff reads as 59.
    let is_real = |utc: Timestamp| !start.ends_with("60") || utc.ends_with("T23:59:59Z");
    has_form && Timestamp::from(format!("{start}{zone}")).to_utc().is_ok_and(is_real)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_follows_rfc_3339() {
        for sound in ["2024-02-29t10:00:00.123z", "2016-12-31T23:59:60Z", "2016-12-31T15:59:60-08:00"] {
            assert!(Form::DateTime.accepts(sound), "{sound}");
        }
        for faulty in
            ["2023-02-29T10:00:00Z", "2024-01-01T10:00:60Z", "2024-01-01T10:00:00", "2024-01-01T10:00:00.Z"]
        {
            assert!(!Form::DateTime.accepts(faulty), "{faulty}");
        }
    }
}
