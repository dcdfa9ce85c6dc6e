//! Package URLs: their parts, and the rules of the purl specification.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
#[doc(inline)]
pub use spdx_model::Purl;

use spdx_support::HashSet;
use spdx_support::text::{any_byte, first_byte, quote};

use crate::locations::{encode, first_unencoded, starts_with_escape};

/// The types whose definitions require a namespace.
const WITH_NAMESPACE: [&str; 12] = [
    "alpm",
    "apk",
    "bitbucket",
    "composer",
    "deb",
    "github",
    "golang",
    "huggingface",
    "maven",
    "qpkg",
    "rpm",
    "swift",
];

/// The types whose definitions forbid one.
const WITHOUT_NAMESPACE: [&str; 16] = [
    "bazel",
    "bitnami",
    "cargo",
    "cocoapods",
    "conda",
    "cran",
    "gem",
    "hackage",
    "julia",
    "mlflow",
    "nuget",
    "oci",
    "opam",
    "otp",
    "pub",
    "pypi",
];

/// Checks what every parser needs. The error says what is wrong.
pub(crate) fn check(text: &str) -> Result<(), String> {
    let purl = Purl::split(text)
        .filter(|purl| is_word(purl.kind, ".+-") && !purl.name.is_empty())
        .ok_or("expected pkg:type/namespace/name@version")?;
    if is_plain(text) {
        return Ok(());
    }
    let mut keys = HashSet::default();
    for pair in purl.pairs() {
        let Some((key, _)) = pair.split_once('=') else {
            return Err(format!("the qualifier {} is not of the form key=value", quote(pair)));
        };
        if !is_word(key, "._-") {
            return Err(format!(
                "the key of the qualifier {} is not a letter followed by letters, digits, `.`, `_` and `-`",
                quote(pair)
            ));
        }
        if !keys.insert(key.to_ascii_lowercase()) {
            return Err(format!("the qualifier {} stands twice", quote(key)));
        }
    }
    if text.match_indices('%').any(|(at, _)| !starts_with_escape(&text[at..])) {
        return Err("`%` is followed by two hexadecimal digits; write `%25` for the sign itself".into());
    }
    Ok(())
}

/// The first rule of the specification that `text` breaks, of those that most parsers let pass.
pub fn doubt(text: &str) -> Option<String> {
    let purl = Purl::split(text)?;
    let is_among = |kinds: &[&str]| kinds.iter().any(|kind| kind.eq_ignore_ascii_case(purl.kind));
    if !is_plain(text)
        && let Some(doubt) = doubt_of_signs(text, &purl)
    {
        return Some(doubt);
    }
    if purl.namespace.is_empty() && is_among(&WITH_NAMESPACE) {
        return Some(format!("the type {} requires a namespace before the name", quote(purl.kind)));
    }
    if !purl.namespace.is_empty() && is_among(&WITHOUT_NAMESPACE) {
        return Some(format!("the type {} takes no namespace", quote(purl.kind)));
    }
    None
}

/// Whether it has no qualifier, no subpath, no escape and no sign that needs one.
fn is_plain(text: &str) -> bool {
    !any_byte(text, |byte| {
        !(byte.is_ascii_alphabetic() | (b'-'..=b':').contains(&byte) | (byte == b'@') | (byte == b'_'))
    })
}

fn doubt_of_signs(text: &str, purl: &Purl<'_>) -> Option<String> {
    if let Some(c) =
        first_unencoded(text).or_else(|| text[first_byte(text, |byte| !byte.is_ascii())?..].chars().next())
    {
        return Some(format!("{} is percent-encoded in a package URL", quote(&c.to_string())));
    }
    if let Some(key) = purl.pairs().map(key_of).find(|key| key.contains(|c: char| c.is_ascii_uppercase())) {
        return Some(format!("the key of the qualifier {} is written in lower case", quote(key)));
    }
    purl.subpath.split('/').any(is_dots).then(|| "no segment of the subpath is `.` or `..`".into())
}

/// The types in which the case of the namespace, of the name and of the version means nothing.
const CASELESS: [&[&str]; 3] = [
    &[
        "alpm",
        "apk",
        "bitbucket",
        "composer",
        "deb",
        "github",
        "golang",
        "hex",
        "luarocks",
        "npm",
        "qpkg",
        "rpm",
        "vscode-extension",
    ],
    &[
        "alpm",
        "apk",
        "bitbucket",
        "bitnami",
        "composer",
        "deb",
        "github",
        "golang",
        "hex",
        "luarocks",
        "npm",
        "nuget",
        "oci",
        "otp",
        "pub",
        "pypi",
        "vscode-extension",
    ],
    &["huggingface", "oci", "pypi", "vscode-extension"],
];

fn decoded(text: &str, is_caseless: bool) -> String {
    let text = percent_encoding::percent_decode_str(text).decode_utf8_lossy();
    if is_caseless { text.to_lowercase() } else { text.into() }
}

/// What names the same package in every release and in every spelling, by the rules of its type. It is for comparing, so
/// nothing in it is percent-encoded.
pub fn identity(purl: &Purl<'_>) -> String {
    let kind = purl.kind.to_ascii_lowercase();
    let is_caseless = |part: usize| CASELESS[part].contains(&kind.as_str());
    let mut name =
        decoded(purl.name, is_caseless(1) || (kind == "mlflow" && purl.qualifiers.contains("databricks")));
    if kind == "pypi" {
        name = name.replace(['_', '.'], "-");
    }
    let namespace = purl
        .namespace
        .split('/')
        .filter(|part| !part.is_empty())
        .map(|part| decoded(part, is_caseless(0)) + "/");
    ["pkg:", &kind, "/", &String::from_iter(namespace), &name].concat()
}

/// As [`identity`], with the version, the qualifiers in order, and the subpath.
pub fn canonical(purl: &Purl<'_>) -> String {
    let mut text = identity(purl);
    if let Some(version) = purl.version.filter(|version| !version.is_empty()) {
        text.extend([
            "@",
            &decoded(version, CASELESS[2].iter().any(|kind| kind.eq_ignore_ascii_case(purl.kind))),
        ]);
    }
    let pairs = purl.pairs().filter_map(|pair| pair.split_once('=')).filter(|(_, value)| !value.is_empty());
    let mut qualifiers: Vec<String> =
        pairs.map(|(key, value)| [&key.to_ascii_lowercase(), "=", &decoded(value, false)].concat()).collect();
    qualifiers.sort_unstable();
    let subpath: Vec<String> = purl
        .subpath
        .split('/')
        .filter(|part| !part.is_empty() && !is_dots(part))
        .map(|part| decoded(part, false))
        .collect();
    for (mark, parts, between) in [("?", qualifiers, "&"), ("#", subpath, "/")] {
        if !parts.is_empty() {
            text.extend([mark, &parts.join(between)]);
        }
    }
    text
}

/// `text` with its signs percent-encoded, and the keys of its qualifiers in lower case.
pub fn restate(text: &str) -> String {
    let mut encoded = encode(text);
    if !encoded.is_ascii() {
        let spell = |c: char| if c.is_ascii() { c.to_string() } else { crate::locations::encode_char(c) };
        encoded = encoded.chars().map(spell).collect();
    }
    let Some(purl) = Purl::split(&encoded).filter(|purl| !purl.qualifiers.is_empty()) else { return encoded };
    let lower = |pair: &str| key_of(pair).to_ascii_lowercase() + &pair[key_of(pair).len()..];
    let pairs: Vec<String> = purl.qualifiers.split('&').map(lower).collect();
    encoded.replacen(&format!("?{}", purl.qualifiers), &format!("?{}", pairs.join("&")), 1)
}

/// `text` with the version `new`, if it has the version `old`. Go writes a `v` before that.
pub fn with_version(text: &str, old: &str, new: &str) -> Option<String> {
    const ENCODED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_').remove(b'~').remove(b':');
    let purl = Purl::split(text)?;
    let written = purl.version?;
    let decoded = percent_decode_str(written).decode_utf8_lossy();
    let prefix = decoded.strip_suffix(old).filter(|prefix| ["", "v"].contains(prefix))?;
    let rest = &text[purl.without_version.len() + 1 + written.len()..];
    Some(format!("{}@{prefix}{}{rest}", purl.without_version, utf8_percent_encode(new, ENCODED)))
}

fn key_of(pair: &str) -> &str {
    pair.split_once('=').map_or(pair, |(key, _)| key)
}

fn is_dots(segment: &str) -> bool {
    matches!(segment.to_ascii_lowercase().replace("%2e", ".").as_str(), "." | "..")
}

fn is_word(text: &str, marks: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_old_version_is_replaced() {
        assert_eq!(
            with_version("pkg:deb/d/a@1%2Bb?arch=all", "1+b", "2+c").unwrap(),
            "pkg:deb/d/a@2%2Bc?arch=all"
        );
        assert_eq!(with_version("pkg:golang/a/b@v1.0", "1.0", "1.1").unwrap(), "pkg:golang/a/b@v1.1");
        assert_eq!(with_version("pkg:npm/a@11.0", "1.0", "2"), None);
    }

    #[test]
    fn each_rule_is_a_doubt_and_some_can_be_mended() {
        assert_eq!(doubt("pkg:deb/debian/a@1+b?arch=All#src/a"), None);
        for purl in ["pkg:maven/a", "pkg:PyPI/a/b", "pkg:npm/a#b/../c", "pkg:npm/a#%2E"] {
            assert!(doubt(&restate(purl)).is_some(), "{purl}");
        }
        for (purl, mended) in
            [("pkg:npm/a?Arch=All", "pkg:npm/a?arch=All"), ("pkg:npm/é@<1>", "pkg:npm/%C3%A9@%3C1%3E")]
        {
            assert!(doubt(purl).is_some() && doubt(mended).is_none(), "{purl}");
            assert_eq!(restate(purl), mended);
        }
    }
}
