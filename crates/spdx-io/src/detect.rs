//! What an input is, by its content.

pub(crate) mod json;
pub(crate) mod lines;
mod xml;

use spdx_format::codes;
use spdx_format::json::starts_value;
use spdx_format::text::quote;
use spdx_model::{Diagnostic, ReadError, Source};

use crate::Format;
use crate::comments::body;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    Document(Format),
    Attestation,
    /// JSON that is nothing known itself, and may hold something that is.
    Wrapper,
    /// What it is, for people.
    Other(&'static str),
}

/// Names that give a kind of content away.
struct Sign {
    names: &'static [&'static str],
    content: Content,
}

fn find_sign(signs: &[Sign], is_meant: impl Fn(&str) -> bool) -> Option<Content> {
    signs.iter().find(|sign| sign.names.iter().any(|name| is_meant(name))).map(|sign| sign.content)
}

const CYCLONEDX: &str = "CycloneDX in YAML";
const SPREADSHEET: &str = "a spreadsheet";
const HTML: &str = "an HTML page";

/// Whether `bytes` are a workbook.
#[cfg(feature = "sheet")]
pub fn is_spreadsheet(bytes: &[u8]) -> bool {
    spdx_sheet::is_workbook(bytes)
}

/// Whether `bytes` are likely to be a workbook.
#[cfg(not(feature = "sheet"))]
pub fn is_spreadsheet(bytes: &[u8]) -> bool {
    let has = |name: &[u8]| memchr::memmem::find(bytes, name).is_some();
    let is_zip = bytes.starts_with(b"PK\x03\x04");
    bytes.starts_with(b"\xd0\xcf\x11\xe0")
        || (is_zip && (has(b"xl/workbook") || has(b"opendocument.spreadsheet")))
}

/// What `bytes` are, if they are a well-known kind of file that is no text.
pub(crate) fn other_binary(bytes: &[u8]) -> Option<&'static str> {
    let is_zip = bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06");
    if is_spreadsheet(bytes) {
        Some(SPREADSHEET)
    } else if is_zip {
        Some("a zip archive")
    } else if bytes.starts_with(b"%PDF-") {
        Some("a PDF file")
    } else if bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0) {
        Some("a tar archive")
    } else if is_binary(&bytes[..bytes.len().min(1024)]) {
        Some("binary data")
    } else {
        None
    }
}

/// No text in an encoding of single bytes has many control characters, whereas a tenth of random bytes are such.
fn is_binary(start: &[u8]) -> bool {
    let is_wide = matches!(
        start,
        [0xff, 0xfe, ..]
            | [0xfe, 0xff, ..]
            | [0, 0, 0xfe, 0xff, ..]
            | [1..=0x7f, 0, 1..=0x7f, 0, ..]
            | [0, 1..=0x7f, 0, 1..=0x7f, ..]
    );
    let is_not_utf8 = std::str::from_utf8(start).is_err_and(|error| error.error_len().is_some());
    let controls =
        || start.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    !is_wide && is_not_utf8 && controls() > start.len() / 32
}

pub(crate) fn not_spdx(what: &str) -> Diagnostic {
    let hint = match what {
        _ if what.starts_with(SPREADSHEET) => {
            "a spreadsheet is read from xls, xlsx or ods, and as no other format"
        }
        _ if what.contains("archive") => "unpack it first",
        HTML => "if this was a download, fetch the raw file; RDFa within HTML is not read",
        _ => {
            "SPDX is read as tag-value, RDF/XML, Turtle, N-Triples, JSON, JSON-LD, YAML, XML or a spreadsheet, and CycloneDX as JSON or XML"
        }
    };
    Diagnostic::new(codes::NOT_SPDX, format!("this is {what}, and not an SPDX document that can be read"))
        .with_hint(hint)
}

pub(crate) fn detect(source: &Source) -> Result<Content, ReadError> {
    source.require_content()?;
    let text = body(source.as_str());
    let refusal = |what: &str| ReadError::from(not_spdx(what).at(source.position_of(text)));
    let content = if text.is_empty() {
        return Err(Diagnostic::new(codes::EMPTY_INPUT, "the input is empty but for comments").into());
    } else if starts_value(text) {
        json::detect(text)
    } else if starts_turtle(text) {
        Content::Document(rdf_text(text))
    } else if text.starts_with('<') {
        xml::detect(text).map_err(|root| refusal(&format!("XML with the root {}", quote(root))))?
    } else if text.strip_prefix("---").is_some_and(|rest| rest.trim_start().starts_with('{')) {
        Content::Document(Format::Yaml)
    } else {
        lines::detect(source.as_str())
    };
    match content {
        Content::Other(what) => Err(refusal(what)),
        content => Ok(content),
    }
}

pub(crate) fn starts_turtle(text: &str) -> bool {
    let starts_with =
        |word: &str| text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    ["@prefix", "@base", "prefix ", "base <", "_:"].into_iter().any(starts_with) || starts_with_iri(text)
}

fn starts_with_iri(text: &str) -> bool {
    let Some((iri, rest)) = text.strip_prefix('<').and_then(|rest| rest.split_once('>')) else {
        return false;
    };
    if iri.contains(char::is_whitespace) {
        return false;
    }
    // A subject such as `<tag:a>` could be an element of XML, but a predicate after it cannot.
    let has_predicate = ["<http://", "<https://"].iter().any(|start| rest.trim_start().starts_with(start));
    has_predicate || iri.is_empty() || iri.starts_with('#') || iri.contains("://") || iri.starts_with("urn:")
}

fn rdf_text(text: &str) -> Format {
    let is_triple = |line: &str| line.is_empty() || (line.starts_with(['<', '_']) && line.ends_with('.'));
    if text.lines().take(20).map(str::trim).all(is_triple) { Format::NTriples } else { Format::Turtle }
}
