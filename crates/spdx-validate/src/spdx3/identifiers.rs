//! URIs, package URLs and other identifiers. The official tools take any text for them, so a fault is a warning.

use spdx_model::{Severity, Text};
use spdx_support::text::quote;
use spdx_v3::schema::{Property, Range};
use spdx_v3::{Node, property};
use spdx_values::locations::has_credentials;
use spdx_values::{locators, purl};

use crate::codes;
use crate::findings::Findings;

/// Each type of identifier that has a form, with the name that 2.3 has for it.
const TYPES: [(&str, &str); 5] = [
    ("packageUrl", "purl"),
    ("cpe22", "cpe22Type"),
    ("cpe23", "cpe23Type"),
    ("swhid", "swh"),
    ("gitoid", "gitoid"),
];

/// The type that 2.3 has for the identifier which `owner` has in the property `name`.
pub fn locator_type(owner: Node<'_>, name: &str) -> Option<&'static str> {
    let word = match name {
        property::SOFTWARE_PACKAGE_URL => return Some("purl"),
        property::IDENTIFIER => owner.text(property::EXTERNAL_IDENTIFIER_TYPE)?,
        property::SOFTWARE_CONTENT_IDENTIFIER_VALUE => {
            owner.text(property::SOFTWARE_CONTENT_IDENTIFIER_TYPE)?
        }
        _ => return None,
    };
    TYPES.iter().find(|(listed, _)| word == listed).map(|(_, kind)| *kind)
}

/// Whether `text` is a URI, which may be relative.
pub fn is_uri_reference(text: &str) -> bool {
    oxiri::IriRef::parse(text).is_ok()
}

pub(super) fn check(
    owner: Node<'_>,
    class: &'static str,
    property: &'static Property,
    text: &Text,
    findings: &mut Findings,
) {
    let name = property.name;
    let (code, message, hint) = if let Some(kind) = locator_type(owner, name) {
        let doubt = || if kind == "purl" { purl::doubt(text) } else { None };
        let Some(hint) = locators::fault(kind, text).or_else(doubt) else { return };
        (
            codes::MALFORMED_LOCATOR,
            format!("{} is not a valid `{name}` of the type `{kind}`", quote(text)),
            hint,
        )
    } else if name == property::SOFTWARE_DOWNLOAD_LOCATION && has_credentials(text) {
        let message = "a download location should have no user name or password in its host";
        (codes::CREDENTIALS_IN_LOCATION, message.into(), "remove the `@` and what is before it".into())
    } else if matches!(property.range, Range::Uri) && !is_uri_reference(text) {
        let hint = "write one URI, and percent-encode any space in it";
        (codes::MALFORMED_URL, format!("`{name}` takes a URI, not {}", quote(text)), hint.into())
    } else {
        return;
    };
    findings.add_named(code, name, message).clause(class).value(text).hint(hint).severity(Severity::Warning);
}
