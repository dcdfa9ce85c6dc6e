//! Namespaces, and names that are not legal in an IRI.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use spdx_support::text::first_outside_idstring;
use spdx_values::url::is_plain_address;

pub(crate) const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub(crate) const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub(crate) const TERMS: &str = "http://spdx.org/rdf/terms#";
pub(crate) const LICENSES: &str = "http://spdx.org/licenses/";

pub(crate) const PREFIXES: [(&str, &str); 5] = [
    ("rdf", RDF),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("spdx", TERMS),
    ("doap", "http://usefulinc.com/ns/doap#"),
    ("ptr", "http://www.w3.org/2009/pointers#"),
];

/// The labels of the blank nodes of relationships and annotations carry their place in the document.
pub(crate) const RELATIONSHIP_LABEL: &str = "rel";
pub(crate) const ANNOTATION_LABEL: &str = "note";

/// Marks a name that had to be escaped. Without a mark, our escapes could not be told from those that
/// a legal namespace holds by itself.
const ESCAPED: &str = "urn:x-spdx-escaped:";

const NOT_IN_NAME: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~')
    .remove(b'+')
    .remove(b':')
    .remove(b'@');
const NOT_IN_ADDRESS: &AsciiSet = &NOT_IN_NAME.remove(b'/');

/// The usual prefix of the namespace that `iri` is in. Every namespace that SPDX has had counts as `spdx`, the
/// misspelt one of the first sketches included.
pub(crate) fn prefix_of(iri: &str) -> Option<&'static str> {
    let address = iri.strip_prefix("http://").or_else(|| iri.strip_prefix("https://")).unwrap_or(iri);
    let host = address.strip_prefix("www.").unwrap_or(address);
    if host.starts_with("spdx.org/") || host.starts_with("spx.org/") {
        return Some("spdx");
    }
    PREFIXES.iter().find(|(_, namespace)| iri.starts_with(namespace)).map(|(prefix, _)| *prefix)
}

pub(crate) fn is_known_namespace(iri: &str) -> bool {
    prefix_of(iri).is_some()
}

/// `spdx:name` as a full IRI.
pub(crate) fn expand(name: &str) -> String {
    let (prefix, local) = name.split_once(':').unwrap_or(("", name));
    [PREFIXES.iter().find(|known| known.0 == prefix).map_or("", |known| known.1), local].concat()
}

/// What follows the last `#` or `/`, or the prefix that the specification's examples leave unexpanded.
#[inline]
pub(crate) fn local_name(iri: &str) -> &str {
    let start = iri.bytes().rposition(|byte| byte == b'#' || byte == b'/');
    start.map_or_else(
        || iri.strip_prefix("spdx:").or(iri.strip_prefix("_:")).unwrap_or(iri),
        |at| &iri[at + 1..],
    )
}

/// Adds `name` as a fragment or a last segment.
#[inline]
pub(crate) fn push_name(iri: &mut String, name: &str) {
    if first_outside_idstring(name).is_some() {
        iri.extend(utf8_percent_encode(name, NOT_IN_NAME));
    } else {
        iri.push_str(name);
    }
}

#[inline]
pub(crate) fn decode(name: &str) -> Cow<'_, str> {
    if !name.contains('%') {
        return name.into();
    }
    percent_decode_str(name).decode_utf8().unwrap_or(name.into())
}

/// `text` if it is a legal IRI, and else one from which [`unescape`] gets it back.
pub(crate) fn escape(text: &str) -> Cow<'_, str> {
    if is_plain_address(text) || (oxiri::Iri::parse(text).is_ok() && !text.starts_with(ESCAPED)) {
        text.into()
    } else {
        wrap(text).into()
    }
}

/// As [`escape`], for an IRI that a fragment will follow.
pub(crate) fn escape_namespace(text: &str) -> Cow<'_, str> {
    if text.contains('#') { wrap(text).into() } else { escape(text) }
}

fn wrap(text: &str) -> String {
    format!("{ESCAPED}{}", utf8_percent_encode(text, NOT_IN_ADDRESS))
}

pub(crate) fn unescape(iri: &str) -> Cow<'_, str> {
    iri.strip_prefix(ESCAPED).map_or(iri.into(), decode)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parser_agrees_with_what_is_legal_at_a_glance() {
        for c in (0..=255).map(char::from) {
            for text in
                [format!("http://{c}"), format!("https://example.org/{c}#a"), format!("http://a#b{c}")]
            {
                assert!(!is_plain_address(&text) || oxiri::Iri::parse(&*text).is_ok(), "{text}");
            }
        }
        assert!(is_plain_address("https://example.org/a-1.0#SPDXRef-b"));
    }
}
