//! What an input is, by its content.

mod comments;
#[cfg(feature = "json")]
mod json;
mod lines;
mod other;
mod xml;

use spdx_model::{Diagnostic, ReadError, Source, codes};
use spdx_support::text::quote;

pub use self::comments::{body, skip_comments};
#[cfg(feature = "json")]
pub use self::json::detect_json;
pub use self::lines::{detect_lines, has_known_key, outer_lines};
pub use self::other::{Other, is_spreadsheet, other_binary};
use crate::Format;

/// What a text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// A document in this format.
    Document(Format),
    /// An in-toto attestation.
    Attestation,
    /// JSON that is nothing known itself, and may hold something that is.
    Wrapper,
    /// Something else that is known.
    Other(Other<'static>),
}

/// Names that give a kind of content away.
struct Sign {
    names: &'static [&'static str],
    content: Content,
}

fn find_sign(signs: &[Sign], is_meant: impl Fn(&str) -> bool) -> Option<Content> {
    signs.iter().find(|sign| sign.names.iter().any(|name| is_meant(name))).map(|sign| sign.content)
}

/// Without a parser, all that can be told of JSON is that it is JSON.
#[cfg(not(feature = "json"))]
fn detect_json(_: &str) -> Content {
    Content::Document(Format::Json)
}

/// Whether `text` starts an object or a list of JSON, as a log line such as `[INFO] done` does not.
pub fn starts_value(text: &str) -> bool {
    let text = text.trim_start();
    match text.strip_prefix('[') {
        Some(items) => items.trim_start().chars().next().is_none_or(|first| "{[\"]".contains(first)),
        None => text.starts_with('{'),
    }
}

/// Fails if `source` is a document in none of the formats that a reader `takes`. The first of those names the reader.
///
/// # Errors
/// With the code `not-spdx`, and the name of the format.
pub fn require(source: &Source, takes: &[Format]) -> Result<(), ReadError> {
    let found = match detect(source) {
        Ok(Content::Document(format)) if !takes.contains(&format) => format.title(),
        Ok(Content::Attestation) => "an in-toto attestation",
        // The reader has better words for what is no document at all.
        _ => return Ok(()),
    };
    let Some(wanted) = takes.first() else { return Ok(()) };
    let refusal = Diagnostic::new(codes::NOT_SPDX, format!("this is {found}, and not {}", wanted.title()));
    Err(refusal.at(source.position(0)).with_hint("the crate spdx-io reads every format").into())
}

/// What `source` is.
///
/// # Errors
/// When it is empty, or known to be no document.
pub fn detect(source: &Source) -> Result<Content, ReadError> {
    source.require_content()?;
    let text = body(source.as_str());
    let refusal = |other: Other<'_>| ReadError::from(other.refusal().at(source.position_of(text)));
    let content = if text.is_empty() {
        return Err(Diagnostic::new(codes::EMPTY_INPUT, "the input is empty but for comments").into());
    } else if starts_value(text) {
        detect_json(text)
    } else if starts_turtle(text) {
        Content::Document(rdf_text(text))
    } else if text.starts_with('<') {
        xml::detect(text)
            .map_err(|root| refusal(Other::named(&format!("XML with the root {}", quote(root)))))?
    } else if text.strip_prefix("---").is_some_and(|rest| rest.trim_start().starts_with('{')) {
        Content::Document(Format::Yaml)
    } else {
        detect_lines(source.as_str())
    };
    match content {
        Content::Other(other) => Err(refusal(other)),
        content => Ok(content),
    }
}

/// Whether `text` starts as Turtle or N-Triples do.
pub fn starts_turtle(text: &str) -> bool {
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
