//! The comments at the top of a document.

use spdx_model::{Diagnostic, Diagnostics, Source, codes};

use crate::Format;

struct Comment {
    start: &'static str,
    /// `None` for one that ends with its line.
    end: Option<&'static str>,
    legal_in: &'static [Format],
}

const COMMENTS: [Comment; 4] = [
    Comment {
        start: "#",
        end: None,
        legal_in: &[Format::TagValue, Format::Yaml, Format::Turtle, Format::NTriples],
    },
    Comment { start: "<!--", end: Some("-->"), legal_in: &[Format::RdfXml, Format::Xml, Format::CycloneDx] },
    Comment { start: "//", end: None, legal_in: &[] },
    Comment { start: "/*", end: Some("*/"), legal_in: &[] },
];

/// The kind of comment that `text` starts with, and the text after it.
fn take_comment(text: &str) -> Option<(&'static Comment, &str)> {
    let comment = COMMENTS.iter().find(|comment| text.starts_with(comment.start))?;
    let parts = match comment.end {
        Some(end) => text.split_once(end),
        None => text.split_once(['\n', '\r']),
    };
    Some((comment, parts.map_or("", |(_, rest)| rest)))
}

/// `text` without the blank lines and comments at its top.
pub fn body(text: &str) -> &str {
    let mut rest = text.trim_start();
    while let Some((_, after)) = take_comment(rest) {
        rest = after.trim_start();
    }
    rest
}

/// `source` without the comments at its top. Those that `format` does not have are reported.
pub fn skip_comments(source: &Source, format: Format, diagnostics: &mut Diagnostics) -> Source {
    let text = source.as_str();
    let mut rest = text.trim_start();
    while let Some((comment, after)) = take_comment(rest) {
        if !comment.legal_in.contains(&format) {
            let message = format!(
                "{} has no comments that start with `{}`, so this one is skipped",
                format.title(),
                comment.start
            );
            diagnostics.push(Diagnostic::new(codes::SURROUNDING_TEXT, message).at(source.position_of(rest)));
        }
        rest = after.trim_start();
    }
    let mut skipped = &text[..text.len() - rest.len()];
    if format == Format::Yaml {
        // YAML needs the indentation of its first line.
        skipped = skipped.trim_end_matches([' ', '\t']);
    }
    source.narrow(&text[skipped.len()..])
}
