//! Putting a value into a field, in the same lenient way for every syntax.

use spdx_model::{Diagnostic, Diagnostics, Keyword, Text, codes};
use spdx_support::text::{quote, trim};

use crate::tables::{Field, Item, Record, Shape, Value, Vocabulary};

/// Stores `text` in the field at `index`, and reports what had to be repaired or skipped.
#[inline]
pub fn assign(record: &mut dyn Record, index: usize, mut text: Text, diagnostics: &mut Diagnostics) {
    let field = &record.class().fields[index];
    let written = text.as_str();
    let value = if matches!(field.shape, Shape::Line | Shape::Prose) { written } else { trim(written) };
    if value.is_empty() {
        let message = format!("`{}` is empty, and is read as absent", field.name);
        return diagnostics
            .push(Diagnostic::new(codes::EMPTY_VALUE, message).at(text.position()).with_field(field.name));
    }
    if field.keywords
        && let Some(keyword) = keyword_of_iri(value)
    {
        let message = format!("{} is read as {keyword}", quote(value));
        diagnostics.push(
            Diagnostic::new(codes::HISTORICAL_SPELLING, message).with_value(&text).with_field(field.name),
        );
        text = text.replaced_by(keyword.as_str());
    } else if value.len() != written.len() {
        text = text.slice(value);
    }
    let slot = record.slot_mut(index);
    if !field.many
        && let Some(first) = slot.get(0)
    {
        return diagnostics.push(report_repeat(field, is_same(field, first, &text), Some(&text)));
    }
    match field.shape {
        Shape::Term(vocabulary) if vocabulary.terms.iter().all(|term| term.tag != text.as_str()) => {
            diagnostics.extend(judge_term(field, vocabulary, &text));
        }
        Shape::Bool if text != "true" && text != "false" => diagnostics.push(judge_bool(field, &text)),
        _ => {}
    }
    slot.push(text);
}

/// The keyword that `iri` names, in the namespace of the terms or in that of the licence list.
#[inline]
pub fn keyword_of_iri(iri: &str) -> Option<Keyword> {
    let iri = trim(iri);
    let path = iri.strip_prefix("http://spdx.org/").or_else(|| iri.strip_prefix("https://spdx.org/"));
    let name = match path {
        Some(path) => path.strip_prefix("rdf/terms#").or_else(|| path.strip_prefix("licenses/"))?,
        None => iri.strip_prefix("spdx:")?,
    };
    [Keyword::None, Keyword::NoAssertion]
        .into_iter()
        .find(|keyword| keyword.as_str().eq_ignore_ascii_case(name))
}

/// Whether `text` is another spelling of `first`.
#[cold]
fn is_same(field: &Field, first: Value<'_>, text: &Text) -> bool {
    match (field.shape, first) {
        (_, Value::Bool(truth)) => bool::from_text(text.clone()) == Some(truth),
        (Shape::Term(vocabulary), Value::Term(term)) => vocabulary.find(text) == vocabulary.find(term.tag),
        (Shape::License, _) => {
            crate::compare::license_meaning(first.as_str()) == crate::compare::license_meaning(text)
        }
        _ => first.as_str().trim() == text.trim(),
    }
}

/// The report for a second value of a field that takes one.
#[cold]
pub fn report_repeat(field: &'static Field, is_same: bool, value: Option<&Text>) -> Diagnostic {
    let name = field.name;
    let mut diagnostic = if is_same {
        Diagnostic::new(codes::REPEATED_FIELD, format!("`{name}` is stated twice"))
    } else {
        let skipped = value.map_or("the second".into(), |text| quote(text));
        Diagnostic::new(codes::SECOND_VALUE, format!("`{name}` takes one value, so {skipped} is skipped"))
    };
    if !field.clause.is_empty() {
        diagnostic.clause = Some(field.clause);
    }
    if let Some(value) = value {
        diagnostic = diagnostic.with_value(value);
    }
    diagnostic.with_field(name)
}

/// A value that came under a guessed name, and made room for one that comes under the field's own.
#[derive(Debug)]
pub struct Displaced {
    index: usize,
    content: String,
    text: Option<Text>,
    whole: Text,
}

impl Displaced {
    /// Empties the field at `index`, if it takes one value and has it.
    #[cold]
    pub fn take(record: &mut dyn Record, index: usize) -> Option<Self> {
        if record.class().fields[index].many {
            return None;
        }
        let value = record.slot(index).get(0)?;
        let displaced =
            Self { index, content: value.content(), text: value.first_text().cloned(), whole: value.spell() };
        record.slot_mut(index).truncate(0);
        Some(displaced)
    }

    /// Says what became of it. Call this once the field has its new value.
    #[cold]
    pub fn report(self, record: &dyn Record) -> Diagnostic {
        let is_same = record.slot(self.index).get(0).is_some_and(|new| new.content() == self.content);
        report_repeat(&record.class().fields[self.index], is_same, self.text.as_ref()).skipping(self.whole)
    }
}

#[cold]
fn judge_term(field: &'static Field, vocabulary: &Vocabulary, text: &Text) -> Option<Diagnostic> {
    let meant = vocabulary.terms[vocabulary.find(text)?].tag;
    // The schemas and the official tools use both `-` and `_`.
    if meant.bytes().eq(text.bytes().map(|byte| if byte == b'_' { b'-' } else { byte })) {
        return None;
    }
    let message = format!("{} is read as `{meant}`", quote(text));
    Some(Diagnostic::new(codes::NONSTANDARD_SPELLING, message).with_value(text).with_field(field.name))
}

#[cold]
fn judge_bool(field: &'static Field, text: &Text) -> Diagnostic {
    let diagnostic = match bool::from_text(text.clone()) {
        Some(truth) => {
            // The official tools take `True` and `False`, which tools-python once wrote.
            let differs_in_case = text.eq_ignore_ascii_case(Value::Bool(truth).as_str());
            let code = if differs_in_case { codes::HISTORICAL_SPELLING } else { codes::NONSTANDARD_SPELLING };
            Diagnostic::new(code, format!("{} is read as `{truth}`", quote(text)))
        }
        None => Diagnostic::new(
            codes::UNUSABLE_VALUE,
            format!("{} is neither true nor false, and is skipped", quote(text)),
        ),
    };
    diagnostic.with_value(text).with_field(field.name)
}
