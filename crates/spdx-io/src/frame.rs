//! What people and programs leave around a document: log lines and Markdown fences.

use spdx_format::detect::{Content, body, detect_lines, has_known_key, starts_turtle, starts_value};
use spdx_model::{Diagnostic, Diagnostics, Source, codes};
use spdx_support::text::plural;

use crate::Format;
use crate::several::Further;

/// A document that starts further down than this is not looked for.
const LINES_SEARCHED: usize = 1000;

const FENCES: [&str; 2] = ["```", "~~~"];
const XML_STARTS: [&str; 5] = ["<?xml", "<bom ", "<rdf:RDF", "<Document>", "<Document "];

/// `source` without the lines before the document, or without all that is outside a fence around it.
/// The text from a later fence on goes into `further`, if it has a document too.
pub(crate) fn skip_surroundings(
    source: Source,
    further: &mut Vec<Further>,
    diagnostics: &mut Diagnostics,
) -> Source {
    let text = body(source.as_str());
    let Some((inner, message)) = find_document(text) else { return source };
    let before = &source.as_str()[..source.as_str().len() - text.len()];
    let line_start = before.trim_end_matches([' ', '\t']).len();
    diagnostics.push(Diagnostic::new(codes::SURROUNDING_TEXT, message).at(source.position(line_start)));
    let after = &source.as_str()[source.offset_of(inner).unwrap_or_default() + inner.len()..];
    let mut later_fences = after.lines().filter(|line| FENCES.iter().any(|fence| line.starts_with(fence)));
    if let Some(fence) = later_fences.nth(1) {
        let rest = source.text(&source.as_str()[source.offset_of(fence).unwrap_or_default()..]);
        let later = source.narrow(&source.as_str()[source.offset_of(fence).unwrap_or_default()..]);
        if find_document(later.as_str()).is_some() {
            further.push(later.into());
        }
        let message = "only the first document is read, so this block and any later one is skipped";
        diagnostics
            .push(Diagnostic::new(codes::STRAY_TEXT, message).at(source.position_of(fence)).skipping(rest));
    }
    source.narrow(inner)
}

/// The document within `text` and what to say of the rest, if there is a rest to skip.
fn find_document(text: &str) -> Option<(&str, String)> {
    if starts_value(text) || text.starts_with('<') || starts_turtle(text) {
        return None;
    }
    let mut rest = text;
    for (number, line) in text.split_inclusive('\n').take(LINES_SEARCHED).enumerate() {
        if let Some(inner) =
            fenced(rest).filter(|inner| inner.lines().take(LINES_SEARCHED).any(starts_document))
        {
            return Some((
                inner,
                "the document is within a Markdown fence, and the text around it is skipped".into(),
            ));
        }
        if line.contains("<text>") {
            return None;
        }
        // The reader of tag-value reports stray lines itself. It has to, as they may be misspelt fields.
        if has_known_key(line) || line.trim_end() == "---" {
            return skip_before_yaml(text);
        }
        if starts_document(line) && !line.starts_with([' ', '\t']) {
            return Some((
                rest,
                format!("the text before the document is skipped ({})", plural(number, "line")),
            ));
        }
        rest = &rest[line.len()..];
    }
    None
}

fn starts_document(line: &str) -> bool {
    starts_value(line)
        || XML_STARTS.iter().any(|start| line.starts_with(start))
        || starts_turtle(line)
        || has_known_key(line)
}

/// The content of the fenced block that `text` starts with. A fence within a tag-value text does not end it.
fn fenced(text: &str) -> Option<&str> {
    let (opening, content) = text.split_once('\n')?;
    let mark = FENCES.iter().find(|fence| opening.starts_with(**fence))?.chars().next()?;
    let fence = &opening[..opening.len() - opening.trim_start_matches(mark).len()];
    let (mut length, mut is_in_text) = (0, false);
    for line in content.split_inclusive('\n') {
        if line.trim_end() == fence && !is_in_text {
            return Some(&content[..length]);
        }
        if line.contains("</text>") {
            is_in_text = false;
        } else if line.contains("<text>") && !starts_value(content) {
            is_in_text = true;
        }
        length += line.len();
    }
    // A fence that is never closed ends with the input.
    Some(content)
}

/// Skips the first lines of YAML as long as they cannot be YAML.
fn skip_before_yaml(text: &str) -> Option<(&str, String)> {
    let is_yaml = |line: &&str| {
        let has_plain_key = line.split_once(':').is_some_and(|(key, _)| {
            !key.trim().contains([' ', '[']) && !key.starts_with(|c: char| c.is_ascii_digit())
        });
        has_plain_key || line.starts_with(['-', '%', '{'])
    };
    let skipped: Vec<&str> = text.split_inclusive('\n').take_while(|line| !is_yaml(line)).collect();
    let rest = &text[skipped.iter().map(|line| line.len()).sum()..];
    if skipped.is_empty() || detect_lines(rest) != Content::Document(Format::Yaml) {
        return None;
    }
    Some((rest, format!("the text before the document is skipped ({})", plural(skipped.len(), "line"))))
}
