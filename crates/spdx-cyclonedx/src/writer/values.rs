//! The values that consumers are stricter about than the schema is.

use spdx_values::locations::encode;

use crate::schema::Form;

/// Whether every validator takes it as an address. One that does not would refuse the whole BOM.
pub(super) fn is_email(text: &str) -> bool {
    let Some((user, host)) = text.split_once('@') else { return false };
    let is_made_of =
        |part: &str, signs: &str| part.chars().all(|c| c.is_ascii_alphanumeric() || signs.contains(c));
    let is_international = host.split('.').any(|label| label.starts_with("xn--"));
    Form::Email.accepts(text)
        && text.len() < 255
        && is_made_of(user, ".+-_=%")
        && is_made_of(host, ".-")
        && host.contains('.')
        && !is_international
}

/// `text` as an IRI. Dependency-Track refuses a whole BOM for one URL that is none.
pub(super) fn iri(text: &str) -> Option<String> {
    let encoded = encode(text);
    oxiri::Iri::parse(encoded)
        .ok()
        .filter(|iri| iri.as_str().len() > iri.scheme().len() + "://".len())
        .map(oxiri::Iri::into_inner)
}
