//! What JSON is, by the keys at its top.

use std::fmt;

use serde::de::{Deserializer, Error, IgnoredAny, MapAccess, Visitor};

use super::{Content, Other, Sign, find_sign};
use crate::Format;

/// The first of these keys decides.
const SURE: &[Sign] = &[
    Sign {
        names: &["spdxVersion", "SPDXID", "documentNamespace", "documentDescribes"],
        content: Content::Document(Format::Json),
    },
    Sign { names: &["@graph", "spdxId"], content: Content::Document(Format::JsonLd) },
    Sign {
        names: &["predicateType", "predicate_type", "payloadType", "dsseEnvelope"],
        content: Content::Attestation,
    },
    Sign { names: &["bomFormat"], content: Content::Document(Format::CycloneDx) },
    Sign { names: &["artifactRelationships"], content: Content::Other(Other::named("Syft's own JSON")) },
];

/// Any JSON may have these, so they count only where no sure key follows.
const LIKELY: &[Sign] = &[
    Sign { names: &["Document", "dataLicense"], content: Content::Document(Format::Json) },
    Sign { names: &["@context"], content: Content::Document(Format::JsonLd) },
    Sign { names: &["_type", "predicate"], content: Content::Attestation },
    Sign { names: &["serialNumber"], content: Content::Document(Format::CycloneDx) },
];

/// What the object or the list at the start of `text` is.
pub fn detect_json(text: &str) -> Content {
    let Some(members) = text.strip_prefix('{') else {
        return if is_expanded_json_ld(text) { Content::Document(Format::JsonLd) } else { Content::Wrapper };
    };
    // The keys of JSON are in double quotes.
    if members.trim_start().starts_with(|c: char| c.is_alphabetic() || c == '\'') {
        return Content::Document(Format::Yaml);
    }
    let mut found = None;
    // The visitor stops at a sure key, and the reader has the words for malformed JSON.
    drop(serde_json::Deserializer::from_str(text).deserialize_map(Keys(&mut found)));
    found.unwrap_or(Content::Wrapper)
}

/// The expanded form is a list of objects whose keys are keywords and IRIs.
fn is_expanded_json_ld(text: &str) -> bool {
    let first_key = text.trim_start_matches(|c: char| c.is_whitespace() || c == '[' || c == '{');
    let starts_so =
        ["\"@id\"", "\"@type\"", "\"@graph\"", "\"http"].iter().any(|start| first_key.starts_with(start));
    starts_so && text.contains("\"https://spdx.org/rdf/3") && !text.contains("\"@context\"")
}

struct Keys<'a>(&'a mut Option<Content>);

impl<'de> Visitor<'de> for Keys<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            if let Some(content) = find_sign(SURE, |name| name == key) {
                *self.0 = Some(content);
                return Err(A::Error::custom("decided"));
            }
            *self.0 = self.0.or(find_sign(LIKELY, |name| name == key));
            map.next_value::<IgnoredAny>()?;
        }
        Ok(())
    }
}
