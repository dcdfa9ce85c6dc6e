//! The formats and the patterns of the schemas.

use spdx_format::url::is_plain_address;
use spdx_model::Timestamp;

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
            Self::Email => is_email(text),
            Self::IriReference => is_plain_address(text) || oxiri::IriRef::parse(text).is_ok(),
            Self::Uri => text.is_ascii() && oxiri::Iri::parse(text).is_ok(),
            Self::Digest => {
                [32, 40, 64, 96, 128].contains(&text.len())
                    && !spdx_format::text::any_byte(text, |byte| !byte.is_ascii_hexdigit())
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

/// In `shape`, `9` is a digit, `f` a hexadecimal one in lower case, and `a` and `A` are letters of that case.
fn has_shape(text: &str, shape: &str) -> bool {
    let fits = |(byte, wanted): (u8, u8)| match wanted {
        b'9' => byte.is_ascii_digit(),
        b'f' => matches!(byte, b'0'..=b'9' | b'a'..=b'f'),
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
    has_shape(text, "ffffffff-ffff-ffff-ffff-ffffffffffff")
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

fn is_date(text: &str) -> bool {
    has_shape(text, "9999-99-99") && Timestamp::from(format!("{text}T00:00:00Z")).check().is_ok()
}

/// `12:30` as minutes.
fn minutes(text: &str) -> Option<i32> {
    let (hour, minute) = text.split_once(':').filter(|_| has_shape(text, "99:99"))?;
    let (hour, minute): (i32, i32) = (hour.parse().ok()?, minute.parse().ok()?);
    (hour < 24 && minute < 60).then_some(60 * hour + minute)
}

/// RFC 3339, in which only the last minute of a day in UTC can have a second 60.
fn is_date_time(text: &str) -> bool {
    const DAY: i32 = 24 * 60;
    let Some((date, rest)) = text.split_once(['T', 't']) else { return false };
    let Some(zone_start) = rest.find(['Z', 'z', '+', '-']) else { return false };
    let (clock, zone) = rest.split_at(zone_start);
    let (clock, fraction) = clock.split_once('.').unwrap_or((clock, "0"));
    let offset = match zone.split_at(1) {
        ("+", length) => minutes(length),
        ("-", length) => minutes(length).map(|length| -length),
        (_, rest) => rest.is_empty().then_some(0),
    };
    if !is_date(date) || !has_shape(clock, "99:99:99") || !is_number(fraction) {
        return false;
    }
    let (Some(local), Some(offset)) = (minutes(&clock[..5]), offset) else { return false };
    &clock[6..] < "60" || (&clock[6..] == "60" && (local - offset).rem_euclid(DAY) == DAY - 1)
}

/// RFC 6531. Validators also take a name before an address in angle brackets.
fn is_email(text: &str) -> bool {
    let text =
        text.strip_suffix('>').and_then(|open| open.rsplit_once(" <")).map_or(text, |(_, address)| address);
    let Some((user, host)) = text.rsplit_once('@') else { return false };
    let is_atom = |atom: &str| {
        let is_plain =
            |c: char| !c.is_ascii() || c.is_ascii_alphanumeric() || "!#$%&'*+-/=?^_`{|}~".contains(c);
        !atom.is_empty() && atom.chars().all(is_plain)
    };
    let is_label = |label: &str| {
        let is_reserved = label.get(2..4) == Some("--") && !label.starts_with("xn");
        let is_plain = label.chars().all(|c| c.is_alphanumeric() || c == '-');
        (1..64).contains(&label.len())
            && is_plain
            && !label.starts_with('-')
            && !label.ends_with('-')
            && !is_reserved
    };
    let is_quoted = user.len() > 2 && user.starts_with('"') && user.ends_with('"');
    let address = host.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let is_address =
        address.is_some_and(|own| own.trim_start_matches("IPv6:").parse::<std::net::IpAddr>().is_ok());
    user.len() <= 64
        && host.len() < 254
        && (is_quoted || user.split('.').all(is_atom))
        && (is_address || host.split('.').all(is_label))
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
