//! The form of the locator of each listed type of reference (annex F).

use crate::locations::check_url;

type Check = fn(&str) -> bool;

const FORMS: [(&str, &str, Check); 12] = [
    ("purl", "pkg:type/namespace/name@version", is_purl),
    ("cpe23Type", "cpe:2.3:part:vendor:product and eight more fields", is_cpe23),
    ("cpe22Type", "cpe:/part:vendor:product:version", is_cpe22),
    ("swh", "swh:1:type:40 hexadecimal digits", is_swh),
    ("gitoid", "gitoid:type:sha1 or sha256:digest", is_gitoid),
    ("maven-central", "group:artifact[:version]", |locator| has_parts(locator, ':', 2..=3)),
    // The pattern of F.3.2 forgets the `@` that starts a scope.
    ("npm", "package@version", |locator| has_parts(locator.trim_start_matches('@'), '@', 2..=2)),
    ("nuget", "package/version", |locator| has_parts(locator, '/', 2..=2)),
    ("bower", "package#version", |locator| has_parts(locator, '#', 2..=2)),
    ("advisory", "a URL", |locator| check_url(locator).is_ok()),
    ("fix", "a URL", |locator| check_url(locator).is_ok()),
    ("url", "a URL", |locator| check_url(locator).is_ok()),
];

/// The form that `locator` should have and does not.
pub(crate) fn expected_form(kind: &str, locator: &str) -> Option<&'static str> {
    if locator.contains(char::is_whitespace) {
        return Some("no white space");
    }
    FORMS.iter().find(|row| row.0 == kind).filter(|row| !row.2(locator)).map(|row| row.1)
}

fn has_parts(locator: &str, separator: char, count: std::ops::RangeInclusive<usize>) -> bool {
    count.contains(&locator.split(separator).count()) && locator.split(separator).all(|part| !part.is_empty())
}

fn is_hex(text: &str, digits: usize) -> bool {
    text.len() == digits && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'))
}

fn is_purl(locator: &str) -> bool {
    let path = locator.split(['?', '#']).next().and_then(|path| path.strip_prefix("pkg:"));
    path.and_then(|path| path.trim_start_matches('/').split_once('/')).is_some_and(|(kind, rest)| {
        let name = rest.trim_end_matches('/').rsplit('/').next().unwrap_or_default();
        kind.starts_with(|c: char| c.is_ascii_alphabetic())
            && kind.chars().all(|c| c.is_ascii_alphanumeric() || ".+-".contains(c))
            && !name.is_empty()
            && !name.starts_with('@')
    })
}

fn is_cpe22(locator: &str) -> bool {
    let Some(rest) =
        locator.get(..5).filter(|start| start.eq_ignore_ascii_case("cpe:/")).map(|_| &locator[5..])
    else {
        return false;
    };
    let part = rest.split(':').next().unwrap_or_default();
    ["", "a", "h", "o"].iter().any(|known| known.eq_ignore_ascii_case(part))
        && rest.split(':').count() <= 7
        && rest.chars().all(|c| c.is_ascii_alphanumeric() || "._-~%:".contains(c))
}

fn is_cpe23(locator: &str) -> bool {
    // An escaped character stands for itself, so a letter can take its place.
    let mut plain = String::new();
    let mut characters = locator.chars();
    while let Some(c) = characters.next() {
        plain.push(if c == '\\' && characters.next().is_some_and(|c| c.is_ascii_punctuation()) {
            'x'
        } else {
            c
        });
    }
    let is_value = |field: &&str| {
        let core = field.trim_matches(['*', '?']);
        *field == "*"
            || (!core.is_empty() && core.chars().all(|c| c.is_ascii_alphanumeric() || "-._".contains(c)))
    };
    match &plain.split(':').collect::<Vec<_>>()[..] {
        ["cpe", "2.3", "a" | "h" | "o" | "*" | "-", fields @ ..] => {
            fields.len() == 10 && fields.iter().all(is_value)
        }
        _ => false,
    }
}

fn is_swh(locator: &str) -> bool {
    let core = locator.split(';').next().unwrap_or_default();
    matches!(core.split(':').collect::<Vec<_>>()[..], ["swh", "1", "cnt" | "dir" | "rev" | "rel" | "snp", id] if is_hex(id, 40))
}

fn is_gitoid(locator: &str) -> bool {
    match locator.split(':').collect::<Vec<_>>()[..] {
        ["gitoid", "blob" | "tree" | "commit" | "tag", "sha1", digest] => is_hex(digest, 40),
        ["gitoid", "blob" | "tree" | "commit" | "tag", "sha256", digest] => is_hex(digest, 64),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_type_has_its_form() {
        let digest = "0123456789abcdef0123456789abcdef01234567";
        let cases = [
            ("purl", "pkg:npm/%40scope/lib@1.0?a=b#c".into(), "npm/lib@1.0"),
            (
                "cpe23Type",
                r"cpe:2.3:a:acme:lib\+\+:1.0\:1:*:*:*:*:*:*:*".into(),
                "cpe:2.3:a:acme:lib++:1.0:*:*:*:*:*:*:*",
            ),
            ("cpe22Type", "cpe:/a:acme:lib:1.0".into(), "cpe:/x:acme"),
            ("swh", format!("swh:1:dir:{digest}"), "swh:1:dir:abc"),
            ("gitoid", format!("gitoid:blob:sha1:{digest}"), "gitoid:blob:sha256:abc"),
            ("maven-central", "org.example:lib:1.0".into(), "lib"),
            ("npm", "@scope/lib@1.0".into(), "lib"),
            ("nuget", "Lib/1.0".into(), "Lib/"),
            ("bower", "lib#1.0".into(), "lib@1.0"),
            ("advisory", "https://example.org/a".into(), "CVE-1"),
            ("custom", "anything".into(), "two words"),
        ];
        for (kind, good, bad) in cases {
            assert_eq!(expected_form(kind, &good), None, "{good}");
            assert!(expected_form(kind, bad).is_some(), "{bad}");
        }
    }
}
