//! Finding malformed values. Readers warn of them, and validation makes errors of the same findings.

use crate::codes;
use crate::tables::{Field, Record, Shape, Value};
use crate::text::{did_you_mean, quote};
use crate::threads::map_runs;
use spdx_model::{
    Agent, Checksum, Code, Diagnostic, Diagnostics, Document, Keyword, LicenseTree, SnippetRange, Text,
    Timestamp, ValueError, VerificationCode,
};

/// Reports every malformed value of `document`.
pub fn check_values(document: &Document, threads: usize, diagnostics: &mut Diagnostics) {
    // A check is so quick that it takes many to be worth handing to a thread.
    const RUN: usize = 1000;
    let root: &dyn Record = document;
    for (field, slot) in root.slots() {
        let check = |range: std::ops::Range<usize>| {
            let mut found = Diagnostics::new();
            for value in range.filter_map(|index| slot.get(index)) {
                let first = found.len();
                check_deeply(field, value, &mut found);
                if found.len() > first {
                    found.attribute(first, value.record().and_then(Record::label).or(root.label()));
                }
            }
            found
        };
        let Ok(()) = map_runs(slot.len(), RUN, threads, check, |found| {
            diagnostics.append(found);
            Ok::<(), std::convert::Infallible>(())
        });
    }
}

fn check_deeply(field: &'static Field, value: Value<'_>, found: &mut Diagnostics) {
    if let Some(diagnostic) = check_value(field, value) {
        found.push(diagnostic);
    }
    if let Value::Record(record) = value {
        record.for_each(&mut |field, value| check_deeply(field, value, found));
    }
}

/// The fault of one value, if it is malformed. It does not look at the fields of a record.
#[inline]
fn check_value(field: &'static Field, value: Value<'_>) -> Option<Diagnostic> {
    let (code, what, text, outcome) = match (field.shape, value) {
        (Shape::Id, Value::Text(text)) => {
            (codes::MALFORMED_ID, "id", text, spdx_model::internal::check_id(text))
        }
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
