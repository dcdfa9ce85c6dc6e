//! The entities that a DOCTYPE declares.

use spdx_model::{Diagnostic, Diagnostics, ReadError, Source, codes};
use spdx_support::text::quote;

/// An entity, with its value as it is written.
pub(super) struct Entity<'a> {
    pub(super) name: &'a str,
    pub(super) value: &'a str,
}

/// The general entities of `doctype`, which is a slice of `source`, in order.
pub(super) fn entities<'a>(
    source: &Source,
    doctype: &'a str,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Entity<'a>>, ReadError> {
    let mut entities = Vec::new();
    let mut rest = doctype;
    while let Some(start) = rest.find('<') {
        rest = &rest[start..];
        if let Some(comment) = rest.strip_prefix("<!--") {
            rest = comment.split_once("-->").map_or("", |(_, after)| after);
        } else if let Some(instruction) = rest.strip_prefix("<?") {
            rest = instruction.split_once("?>").map_or("", |(_, after)| after);
        } else {
            let (declaration, after) = rest.split_at(declaration_length(rest));
            if let Some(words) = declaration.strip_prefix("<!ENTITY") {
                entities.extend(entity(source, words.trim_start())?);
            } else if declaration.starts_with("<!ATTLIST") && declaration.contains(['"', '\'']) {
                let message = "the default values of attributes that this declares are not applied";
                diagnostics.push(
                    Diagnostic::new(codes::STRAY_TEXT, message)
                        .at(source.position_of(declaration))
                        .skipping(source.text(declaration)),
                );
            }
            rest = after;
        }
    }
    Ok(entities)
}

/// The bytes up to the first `>` outside quotes, with that.
fn declaration_length(text: &str) -> usize {
    let mut open_quote = None;
    for (offset, byte) in text.bytes().enumerate() {
        match (open_quote, byte) {
            (None, b'>') => return offset + 1,
            (None, b'"' | b'\'') => open_quote = Some(byte),
            (Some(mark), _) if mark == byte => open_quote = None,
            _ => {}
        }
    }
    text.len()
}

/// `None` for a parameter entity, which only the DOCTYPE itself can use.
fn entity<'a>(source: &Source, words: &'a str) -> Result<Option<Entity<'a>>, ReadError> {
    let is_parameter = words.starts_with('%');
    let words = words.trim_start_matches('%').trim_start();
    let (name, value) =
        words.split_once(|c: char| c.is_ascii_whitespace()).unwrap_or((words, &words[words.len()..]));
    let value = value.trim_start();
    if value.starts_with("SYSTEM") || value.starts_with("PUBLIC") {
        let message = format!("the entity {} is external, and external entities are never read", quote(name));
        return Err(Diagnostic::new(codes::LIMIT_EXCEEDED, message).at(source.position_of(value)).into());
    }
    let quoted = |mark: char| value.strip_prefix(mark)?.split_once(mark);
    let Some((value, _)) = quoted('"').or_else(|| quoted('\'')) else {
        let message = format!("the entity {} has no value in quotes", quote(name));
        return Err(Diagnostic::new(codes::SYNTAX_ERROR, message).at(source.position_of(words)).into());
    };
    Ok((!is_parameter).then_some(Entity { name, value }))
}
