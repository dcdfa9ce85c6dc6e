//! Names that one format has in one piece, and the other in two.

use spdx_values::digest::Content;
use uuid::Uuid;
use uuid::fmt::Hyphenated;

/// What starts a link to a BOM.
pub const BOM_LINK: &str = "urn:cdx:";

/// The `name` and the `url` of an organization, such that reading them gives `agent` again.
pub fn name_and_address(agent: &spdx_model::Agent) -> (&str, Option<&str>) {
    match agent.name_and_url() {
        (name, Some(url)) if agent.email().is_none() && spdx_values::url::is_iri(url) => (name, Some(url)),
        _ => (agent.name(), None),
    }
}

/// `scan-1.2` as a name and a version.
pub fn split_tool(tool: &str) -> (&str, Option<&str>) {
    let starts_version = |&(at, _): &(usize, &str)| {
        at > 0
            && tool[at + 1..]
                .strip_prefix('v')
                .unwrap_or(&tool[at + 1..])
                .starts_with(|c: char| c.is_ascii_digit())
    };
    tool.rmatch_indices('-')
        .find(starts_version)
        .map_or((tool, None), |(at, _)| (&tool[..at], Some(&tool[at + 1..])))
}

/// The bytes of an attachment, which may be wrapped into lines and lack its padding.
pub(crate) fn decode_base64(content: &str) -> Option<Vec<u8>> {
    let is_filler = |byte: u8| (byte <= b' ') | (byte == b'=');
    let packed = spdx_support::text::escape_with(content.trim_end_matches('='), is_filler, |_, _| {});
    base64::Engine::decode(&base64::prelude::BASE64_STANDARD_NO_PAD, &*packed).ok()
}

/// A number as JSON writes it. XML also allows `+1`, `01` and `.5`.
pub(crate) fn json_number(text: &str) -> Option<String> {
    let number = text.parse::<f64>().ok().filter(|number| number.is_finite())?;
    Some(if text.parse::<serde_json::Number>().is_ok() { text.into() } else { number.to_string() })
}

/// The identity of a BOM.
#[derive(Clone, Debug)]
pub struct Serial {
    /// The UUID of its serial number, in lower case.
    pub uuid: String,
    /// Its version, from 1.
    pub version: u32,
}

impl Serial {
    /// `None` unless `uuid` is one.
    pub fn new(uuid: &str, version: u32) -> Option<Self> {
        let uuid: Hyphenated = uuid.parse().ok()?;
        (version > 0).then(|| Self { uuid: uuid.to_string(), version })
    }

    /// The one that a namespace from [`Self::namespace`] stands for.
    pub fn of_namespace(namespace: &str) -> Option<Self> {
        let (uuid, version) = namespace.strip_prefix(BOM_LINK)?.split_once('/')?;
        Self::new(uuid, version.parse().ok()?).filter(|serial| serial.namespace() == namespace)
    }

    /// A UUID of version 5 in the namespace for URLs (RFC 9562), so that the same name gives the same one.
    pub fn of_name(name: &str) -> Self {
        // `uuid` would bring a second SHA-1.
        let [bytes @ .., _, _, _, _] = Content::sha1(Uuid::NAMESPACE_URL.as_bytes(), name.as_bytes());
        Self { uuid: uuid::Builder::from_sha1_bytes(bytes).into_uuid().to_string(), version: 1 }
    }

    /// The BOM-Link to the BOM, which is its namespace in SPDX.
    pub fn namespace(&self) -> String {
        format!("{BOM_LINK}{}/{}", self.uuid, self.version)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_uuid_of_a_name_is_the_one_that_python_gives() {
        assert_eq!(Serial::of_name("https://example.org/").uuid, "527dda32-a0de-5105-a042-cb475b5f7d11");
    }

    #[test]
    fn the_version_of_a_tool_starts_with_a_number() {
        assert_eq!(split_tool("sbom-tool-v1.2-rc"), ("sbom-tool", Some("v1.2-rc")));
    }
}
