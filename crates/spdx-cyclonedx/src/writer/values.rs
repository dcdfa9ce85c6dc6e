//! The values that consumers are stricter about than the schema is.

use spdx_format::locations::encode;

/// Whether every validator takes it as an address. One that does not would refuse the whole BOM.
pub(super) fn is_email(text: &str) -> bool {
    let is_label = |label: &str| {
        (1..64).contains(&label.len())
            && !label.starts_with('-')
            && !label.ends_with('-')
            && label.get(2..4) != Some("--")
            && label.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
    };
    let is_atom = |atom: &str| {
        !atom.is_empty() && atom.chars().all(|c| c.is_ascii_alphanumeric() || "+-_=%".contains(c))
    };
    text.len() < 255
        && text.split_once('@').is_some_and(|(user, host)| {
            user.len() <= 64
                && user.split('.').all(is_atom)
                && host.contains('.')
                && host.split('.').all(is_label)
        })
}

/// `text` as an IRI. Dependency-Track refuses a whole BOM for one URL that is none.
pub(super) fn iri(text: &str) -> Option<String> {
    let encoded = encode(text);
    oxiri::Iri::parse(encoded)
        .ok()
        .filter(|iri| iri.as_str().len() > iri.scheme().len() + "://".len())
        .map(oxiri::Iri::into_inner)
}
