//! Putting a value into a field, in the same lenient way for every syntax.

use super::{Field, Record, Shape, Value, codes, quote};
use crate::{Diagnostic, Diagnostics, Text};

/// Stores `text` in the field at `index`, and reports what had to be repaired or skipped.
#[inline]
pub fn assign(record: &mut dyn Record, index: usize, mut text: Text, diagnostics: &mut Diagnostics) {
    let field = &record.class().fields[index];
    let written = text.as_str();
    let value =
        if matches!(field.shape, Shape::Line | Shape::Prose) { written } else { super::trim(written) };
    if value.is_empty() {
        let message = format!("`{}` is empty, and is read as absent", field.name);
        return diagnostics
            .push(Diagnostic::new(codes::EMPTY_VALUE, message).at(text.position()).with_field(field.name));
    }
    if value.len() != written.len() {
        text = text.slice(value);
    }
    let slot = record.slot_mut(index);
    if !field.many
        && let Some(first) = slot.get(0)
    {
        return diagnostics.push(report_repeat(field, first.as_str() == text.as_str(), Some(&text)));
    }
    let is_exact = || {
        if let Shape::Term(vocabulary) = field.shape {
            vocabulary.terms.iter().any(|term| term.tag == text.as_str())
        } else {
            false
        }
    };
    if matches!(field.shape, Shape::Term(_) | Shape::Bool) && !is_exact() {
        diagnostics.extend(judge_spelling(field, &text));
    }
    slot.push(text);
}

/// The report for a second value of a field that takes one.
#[cold]
pub fn report_repeat(field: &'static Field, is_same: bool, value: Option<&Text>) -> Diagnostic {
    let name = field.name;
    let mut diagnostic = match value {
        _ if is_same => Diagnostic::new(codes::REPEATED_FIELD, format!("`{name}` is stated twice")),
        Some(text) => Diagnostic::new(
            codes::SECOND_VALUE,
            format!("`{name}` takes one value, so {} is skipped", quote(text)),
        ),
        None => Diagnostic::new(
            codes::SECOND_VALUE,
            format!("`{name}` takes one value, so the second is skipped"),
        ),
    };
    diagnostic.clause = Some(field.clause).filter(|clause| !clause.is_empty());
    value.into_iter().fold(diagnostic.with_field(name), Diagnostic::with_value)
}

fn judge_spelling(field: &'static Field, text: &Text) -> Option<Diagnostic> {
    let meant = match field.shape {
        Shape::Term(vocabulary) => Some(Value::Term(&vocabulary.terms[vocabulary.find(text)?])),
        _ => <bool as super::schema::Item>::from_text(text.clone()).map(Value::Bool),
    };
    let diagnostic = match meant.map(Value::as_str) {
        // The schemas and the official tools use both `-` and `_`.
        Some(meant) if meant == text.as_str() || meant == text.replace('_', "-") => return None,
        Some(meant) => {
            Diagnostic::new(codes::NONSTANDARD_SPELLING, format!("{} is read as `{meant}`", quote(text)))
        }
        None => Diagnostic::new(
            codes::UNUSABLE_VALUE,
            format!("{} is neither true nor false, and is skipped", quote(text)),
        ),
    };
    Some(diagnostic.with_value(text).with_field(field.name))
}
