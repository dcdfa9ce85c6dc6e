//! What XML is, by its root element.

use super::{Content, Other, Sign, body, find_sign};
use crate::Format;

const RDF_NAMESPACE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

const ROOTS: &[Sign] = &[
    Sign {
        names: &["RDF", "SpdxDocument", "SPDXDoc", "Description"],
        content: Content::Document(Format::RdfXml),
    },
    Sign { names: &["Document"], content: Content::Document(Format::Xml) },
    Sign { names: &["html", "HTML", "head", "body", "div"], content: Content::Other(Other::HTML) },
    Sign { names: &["bom"], content: Content::Document(Format::CycloneDx) },
    Sign { names: &["Workbook"], content: Content::Other(Other::SPREADSHEET) },
    Sign { names: &["SoftwareIdentity"], content: Content::Other(Other::named("a SWID tag")) },
];

/// Elements that plain XML has and RDF/XML does not.
const PLAIN_ELEMENTS: [&str; 2] = ["<spdxVersion>", "<SPDXID>"];

/// The error is the name of a root that is not known.
pub(super) fn detect(text: &str) -> Result<Content, &str> {
    // The reader has the words for XML without a root.
    let Some(root) = root_tag(text) else { return Ok(Content::Document(Format::RdfXml)) };
    let full_name = root.split(|c: char| c.is_whitespace() || c == '/').next().unwrap_or(root);
    let name = full_name.rsplit(':').next().unwrap_or(full_name);
    let declares_rdf = root.contains(RDF_NAMESPACE);
    if !declares_rdf
        && name.eq_ignore_ascii_case("SpdxDocument")
        && PLAIN_ELEMENTS.iter().any(|tag| text.contains(tag))
    {
        return Ok(Content::Document(Format::Xml));
    }
    match find_sign(ROOTS, |known| known == name) {
        Some(content) => Ok(content),
        // `rdf:RDF` may be left out around one node of any class.
        None if declares_rdf => Ok(Content::Document(Format::RdfXml)),
        None => Err(name),
    }
}

/// What stands between the angle brackets of the first element.
fn root_tag(mut text: &str) -> Option<&str> {
    loop {
        text = body(&text[text.find('<')?..]).strip_prefix('<')?;
        if text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return Some(text.split_once('>').map_or(text, |(tag, _)| tag));
        }
    }
}
