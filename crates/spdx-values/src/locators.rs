//! The form of the locator of each listed type of reference (annex F).

use std::borrow::Cow;

use crate::locations::check_url;
use crate::purl;

struct Form {
    kind: &'static str,
    /// What a locator looks like, for people.
    pattern: &'static str,
    fits: fn(&str) -> bool,
}

#[rustfmt::skip]
const FORMS: &[Form] = &[
    Form { kind: "cpe22Type", pattern: "cpe:/part:vendor:product:version", fits: is_cpe22 },
    Form { kind: "swh", pattern: "swh:1:type:40 hexadecimal digits", fits: is_swh },
    Form { kind: "gitoid", pattern: "gitoid:type:sha1 or sha256:digest", fits: is_gitoid },
    Form { kind: "maven-central", pattern: "group:artifact[:version]", fits: |locator| has_parts(locator, ':', 2..=3) },
    // The pattern of F.3.2 forgets the `@` that starts a scope.
    Form { kind: "npm", pattern: "package@version", fits: |locator| has_parts(locator.trim_start_matches('@'), '@', 2..=2) },
    Form { kind: "nuget", pattern: "package/version", fits: |locator| has_parts(locator, '/', 2..=2) },
    Form { kind: "bower", pattern: "package#version", fits: |locator| has_parts(locator, '#', 2..=2) },
    Form { kind: "advisory", pattern: "a URL", fits: |locator| check_url(locator).is_ok() },
    Form { kind: "fix", pattern: "a URL", fits: |locator| check_url(locator).is_ok() },
    Form { kind: "url", pattern: "a URL", fits: |locator| check_url(locator).is_ok() },
];

/// What is wrong with `locator`, as a hint.
pub fn fault(kind: &str, locator: &str) -> Option<String> {
    if spdx_support::text::has_white_space(locator) {
        return Some("expected no white space".into());
    }
    match kind {
        "purl" => purl::check(locator).err(),
        "cpe23Type" => check_cpe23(locator).err(),
        _ => {
            let form = FORMS.iter().find(|form| form.kind == kind)?;
            (!(form.fits)(locator)).then(|| format!("expected {}", form.pattern))
        }
    }
}

/// `cpe` with the version `new`, if it has the version `old`.
pub fn cpe_with_version(cpe: &str, old: &str, new: &str) -> Option<String> {
    let is_uri = cpe.starts_with("cpe:/");
    let spell = |version: &str| {
        let spell_sign = |sign: char| match sign {
            _ if sign.is_ascii_alphanumeric() || "-._".contains(sign) => sign.to_string(),
            _ if is_uri => crate::locations::encode_char(sign).to_lowercase(),
            _ => format!("\\{sign}"),
        };
        format!(":{}:", String::from_iter(version.chars().map(spell_sign)))
    };
    let mut colons = cpe.match_indices(':').map(|(at, _)| at).filter(|&at| !cpe[..at].ends_with('\\'));
    let (before, rest) = cpe.split_at(colons.nth(if is_uri { 3 } else { 4 })?);
    let changed = format!("{before}{}{}", spell(new), format!("{rest}:").strip_prefix(&spell(old))?);
    changed.strip_suffix(':').map(String::from)
}

fn has_parts(locator: &str, separator: char, count: std::ops::RangeInclusive<usize>) -> bool {
    count.contains(&locator.split(separator).count()) && locator.split(separator).all(|part| !part.is_empty())
}

fn is_hex(text: &str, digits: usize) -> bool {
    text.len() == digits && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'))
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

/// An escaped character stands for itself, so a letter can take its place.
fn without_escapes(locator: &str) -> Cow<'_, str> {
    if !locator.contains('\\') {
        return locator.into();
    }
    let (mut plain, mut characters) = (String::new(), locator.chars());
    while let Some(c) = characters.next() {
        let is_escape = c == '\\' && characters.next().is_some_and(|next| next.is_ascii_punctuation());
        plain.push(if is_escape { 'x' } else { c });
    }
    plain.into()
}

fn check_cpe23(locator: &str) -> Result<(), String> {
    let plain = without_escapes(locator);
    let mut parts = Vec::with_capacity(13);
    parts.extend(plain.split([':']));
    let ["cpe", "2.3", "a" | "h" | "o" | "*" | "-", fields @ ..] = &parts[..] else {
        return Err("expected cpe:2.3:part:vendor:product and eight more fields".into());
    };
    if fields.len() != 10 {
        return Err(format!(
            "expected ten fields after the part, not {}; write `\\:` for a colon within one",
            fields.len()
        ));
    }
    for field in fields.iter().filter(|field| **field != "*") {
        // Each end has one `*`, or any number of `?`.
        let core = field.strip_prefix('*').unwrap_or(field.trim_start_matches('?'));
        let core = core.strip_suffix('*').unwrap_or(core.trim_end_matches('?'));
        match core.chars().find(|&c| !c.is_ascii_alphanumeric() && !matches!(c, '-' | '.' | '_')) {
            Some(c) if c.is_ascii_punctuation() => {
                return Err(format!("`{c}` needs a backslash before it in a CPE"));
            }
            Some(_) => return Err("a CPE holds only ASCII".into()),
            None if core.is_empty() => {
                return Err("no field of a CPE is empty; write `*` for any value".into());
            }
            None => {}
        }
    }
    if !is_cpe_language(fields[5]) {
        return Err("the ninth field of a CPE is a language such as `en` or `en-us`, or `*` or `-`".into());
    }
    Ok(())
}

fn is_cpe_language(field: &str) -> bool {
    let has = |part: &str, lengths: std::ops::RangeInclusive<usize>, test: fn(&u8) -> bool| {
        lengths.contains(&part.len()) && part.as_bytes().iter().all(test)
    };
    let (language, region) = field.split_once('-').unwrap_or((field, "us"));
    matches!(field, "*" | "-")
        || (has(language, 2..=3, u8::is_ascii_alphabetic)
            && (has(region, 2..=2, u8::is_ascii_alphabetic) || has(region, 3..=3, u8::is_ascii_digit)))
}

fn is_swh(locator: &str) -> bool {
    const KEYS: [&str; 6] = ["origin", "visit", "anchor", "path", "lines", "bytes"];
    let mut parts = locator.split(';');
    let core = parts.next().unwrap_or_default();
    parts
        .all(|pair| pair.split_once('=').is_some_and(|(key, value)| KEYS.contains(&key) && !value.is_empty()))
        && matches!(core.split(':').collect::<Vec<_>>()[..], ["swh", "1", "cnt" | "dir" | "rev" | "rel" | "snp", id] if is_hex(id, 40))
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
    fn only_the_field_of_the_version_is_replaced() {
        let changed = cpe_with_version(r"cpe:2.3:a:1:a\:b:1:*:*:*:*:*:*:*", "1", "2+x");
        assert_eq!(changed.unwrap(), r"cpe:2.3:a:1:a\:b:2\+x:*:*:*:*:*:*:*");
        assert_eq!(cpe_with_version("cpe:/a:acme:lib:1.0", "1.0", "1.1").unwrap(), "cpe:/a:acme:lib:1.1");
        assert_eq!(cpe_with_version("cpe:/a:acme:lib:1.0.1", "1.0", "1.1"), None);
    }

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
            ("cpe23Type", "cpe:2.3:a:*a:b??:*:*:*:en-us:*:*:*:*".into(), "cpe:2.3:a:a:b:*:*:*:linux:*:*:*:*"),
            ("cpe23Type", "cpe:2.3:a:a:b*:*:*:*:-:*:*:*:*".into(), "cpe:2.3:a:a:b**:*:*:*:*:*:*:*:*"),
            (
                "swh",
                format!("swh:1:dir:{digest};path=/a"),
                "swh:1:dir:0123456789abcdef0123456789abcdef01234567;a",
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
            assert_eq!(fault(kind, &good), None, "{good}");
            assert!(fault(kind, bad).is_some(), "{bad}");
        }
    }
}
