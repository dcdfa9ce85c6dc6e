//! Finding malformed values. Readers warn of them, and validation makes errors of the same findings.

use spdx_model::internal::{check_id, is_plain_expression};
use spdx_model::{
    Agent, Checksum, Code, Diagnostic, Diagnostics, Document, Keyword, LicenseTree, SnippetRange, Text,
    Timestamp, ValueError, VerificationCode, codes,
};
use spdx_support::text::{did_you_mean, is_idstring, quote};
use spdx_support::threads::{map_each, ranges, threads_for};

use crate::tables::{Field, FieldVisitor, Item, Record, Shape, Table, Value, Visitor};

/// Reports every malformed value of `document`.
pub fn check_values(document: &Document, threads: usize, diagnostics: &mut Diagnostics) {
    document.visit(&mut Lists { label: document.label(), threads, diagnostics });
}

/// Checks each field of the document itself, a long list on several threads.
struct Lists<'a> {
    label: Option<&'a Text>,
    threads: usize,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> FieldVisitor<'a> for Lists<'_> {
    fn values<T: Item>(&mut self, field: &'static Field, items: &'a [T]) {
        // A check is so quick that it takes many to be worth handing to a thread.
        const RUN: usize = 1000;
        let check = |range: std::ops::Range<usize>| {
            let mut checker = Checker { found: Diagnostics::new() };
            for item in &items[range] {
                let first = checker.found.len();
                item.accept(field, &mut checker);
                if checker.found.len() > first {
                    checker
                        .found
                        .attribute(first, item.value().record().and_then(Record::label).or(self.label));
                }
            }
            checker.found
        };
        for found in map_each(ranges(items.len(), RUN), threads_for(items.len(), self.threads), check) {
            self.diagnostics.append(found);
        }
    }
}

struct Checker {
    found: Diagnostics,
}

impl<'a> Visitor<'a> for Checker {
    #[inline(always)]
    fn value(&mut self, field: &'static Field, value: Value<'a>) {
        let Value::Text(text) = value else { return };
        let is_plainly_sound = match field.shape {
            Shape::Id => {
                text.as_bytes().strip_prefix(b"SPDXRef-").is_some_and(|name| !name.is_empty())
                    && is_idstring(text.as_bytes())
            }
            Shape::License => is_plain_expression(text),
            Shape::Timestamp | Shape::Agent | Shape::Range | Shape::Term(_) => false,
            Shape::Line | Shape::Prose | Shape::Token | Shape::Integer | Shape::Reference => true,
            Shape::Bool | Shape::Record(_) => true,
        };
        if !is_plainly_sound {
            self.check(field, value);
        }
    }

    #[inline]
    fn record<R: Table>(&mut self, field: &'static Field, record: &'a R) {
        let any: &dyn Record = record;
        if any.downcast::<Checksum>().is_some_and(|checksum| checksum.check().is_err())
            || any.downcast::<VerificationCode>().is_some()
        {
            self.check(field, Value::Record(record));
        }
        record.visit(self);
    }
}

impl Checker {
    #[inline(never)]
    fn check(&mut self, field: &'static Field, value: Value<'_>) {
        if let Some(diagnostic) = check_value(field, value) {
            self.found.push(diagnostic);
        }
    }
}

/// The fault of one value, if it is malformed. It does not look at the fields of a record.
fn check_value(field: &'static Field, value: Value<'_>) -> Option<Diagnostic> {
    let (code, what, text, outcome) = match (field.shape, value) {
        (Shape::Id, Value::Text(text)) => (codes::MALFORMED_ID, "id", text, check_id(text)),
        (Shape::License, Value::Text(text)) => {
            (codes::MALFORMED_LICENSE, "licence expression", text, LicenseTree::parse(text).map(drop))
        }
        (Shape::Timestamp, Value::Text(text)) => {
            (codes::MALFORMED_DATE, "time", text, Timestamp::from(text.clone()).check())
        }
        (Shape::Agent, Value::Text(text))
            if !(field.keywords && text.keyword() == Some(Keyword::NoAssertion)) =>
        {
            (codes::MALFORMED_AGENT, "agent", text, Agent::from(text.clone()).check())
        }
        (Shape::Range, Value::Text(text)) => {
            (codes::MALFORMED_RANGE, "range", text, SnippetRange::from(text.clone()).parse().map(drop))
        }
        (Shape::Term(vocabulary), Value::Text(text)) => {
            let unknown = ValueError::new("SPDX does not define it", 0);
            let mut diagnostic = malformed(codes::UNKNOWN_TERM, field.name, field, text, &unknown);
            diagnostic.hint = did_you_mean(text, vocabulary.terms.iter().map(|term| term.tag));
            return Some(diagnostic);
        }
        (_, Value::Record(record)) => match record.downcast::<Checksum>() {
            Some(checksum) => (codes::MALFORMED_CHECKSUM, "checksum", checksum.value(), checksum.check()),
            None => {
                let code = record.downcast::<VerificationCode>()?;
                (codes::MALFORMED_CHECKSUM, "verification code", &code.value, code.check())
            }
        },
        _ => return None,
    };
    match outcome {
        Err(error) if !text.is_empty() => Some(malformed(code, what, field, text, &error)),
        _ => None,
    }
}

#[cold]
fn malformed(code: Code, what: &str, field: &'static Field, text: &Text, error: &ValueError) -> Diagnostic {
    Diagnostic::new(code, format!("{} is not a valid {what}: {error}", quote(text)))
        .with_value(text)
        .with_field(field.name)
        .with_clause(field.clause)
}
