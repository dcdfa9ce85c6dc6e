//! Making one record of several that are the same thing. It goes by the tables, so no field can be forgotten.

use std::borrow::Cow;

use spdx_format::compare::{license_meaning, prose_meaning, time_meaning};
use spdx_format::tables::{Equivalence, Field, Record, Shape, Slot, Value};
use spdx_model::{Diagnostic, Keyword, codes};
use spdx_support::HashSet;
use spdx_support::text::quote;

use super::{Changes, Reason};

const ANALYSED: Reason =
    Reason::changed("package", "`filesAnalyzed` of a united package is true if it is true in any input");

impl Changes {
    /// Gives `first` all that `others` say, but for their ids. Where they disagree on a field that takes one
    /// value, the comment keeps the later values.
    pub(crate) fn unite(&mut self, first: &mut dyn Record, others: &[&dyn Record]) {
        if let Some(id) = first.label() {
            self.about(&id.clone());
        }
        let mut paragraphs = Vec::new();
        self.unite_fields(first, others, &mut paragraphs);
        let Some(field) = first.class().field("comment").filter(|_| !paragraphs.is_empty()) else { return };
        let ours = first.slot(field.index).get(0).map(|comment| comment.as_str().to_owned());
        let comment: Vec<String> = ours.into_iter().chain(paragraphs).collect();
        first.slot_mut(field.index).push(comment.join("\n\n").into());
    }

    fn unite_fields(&mut self, first: &mut dyn Record, others: &[&dyn Record], paragraphs: &mut Vec<String>) {
        let label = first.label().map(std::ptr::from_ref);
        for field in first.class().fields {
            let ours = first.slot(field.index).get(0).and_then(Value::text);
            if ours.is_some() && ours.map(std::ptr::from_ref) == label {
                continue;
            }
            let slot = first.slot_mut(field.index);
            if field.sense == Equivalence::TrueByDefault {
                self.unite_truth(field, slot, others);
                continue;
            }
            let theirs: Vec<Value<'_>> =
                others.iter().flat_map(|other| other.slot(field.index).values()).collect();
            if theirs.is_empty() {
                continue;
            }
            if !field.many && matches!(field.shape, Shape::Record(_)) {
                let inner = if slot.is_empty() { slot.push_record() } else { slot.record_mut(0) };
                let parts: Vec<&dyn Record> = theirs.iter().filter_map(|value| value.record()).collect();
                if let Some(inner) = inner {
                    self.unite_fields(inner, &parts, paragraphs);
                }
                continue;
            }
            self.unite_values(field, slot, &theirs, paragraphs);
        }
    }

    fn unite_values(
        &mut self,
        field: &'static Field,
        slot: &mut dyn Slot,
        theirs: &[Value<'_>],
        paragraphs: &mut Vec<String>,
    ) {
        let is_unknown = |value: Value<'_>| Keyword::of(value.as_str()) == Some(Keyword::NoAssertion);
        let mut known: HashSet<String> =
            (&*slot as &dyn Slot).values().map(|value| meaning(field, value).into()).collect();
        for &value in theirs.iter().filter(|&&value| known.insert(meaning(field, value).into())) {
            match slot.get(0) {
                Some(_) if !field.many && is_unknown(value) => {}
                Some(ours) if !field.many && !is_unknown(ours) => {
                    if field.is_comment() {
                        paragraphs.push(value.as_str().into());
                    } else {
                        paragraphs.push(self.conflict(field.name, ours.as_str(), value.as_str()));
                    }
                }
                _ => copy(value, slot),
            }
        }
    }

    /// An absent value is true.
    fn unite_truth(&mut self, field: &'static Field, slot: &mut dyn Slot, others: &[&dyn Record]) {
        let is_false = |slot: &dyn Slot| matches!(slot.get(0), Some(Value::Bool(false)));
        let is_own_false = is_false(slot);
        if others.iter().any(|other| is_false(other.slot(field.index)) != is_own_false) {
            self.count(ANALYSED, 1);
            slot.push("true".into());
        }
    }

    /// Reports a value that gives way, and returns the paragraph that keeps it.
    pub(super) fn conflict(&mut self, field: &'static str, kept: &str, other: &str) -> String {
        let message = format!(
            "`{field}` is {} in one input and {} in another; the first stays",
            quote(kept),
            quote(other)
        );
        let mut diagnostic = Diagnostic::new(codes::CONFLICT, message).with_field(field);
        // Its place would be one in an input that the report of the whole does not name.
        diagnostic.element = Some(self.element.as_str().into());
        self.conflicts.push(diagnostic);
        format!("Another input states {field}: {other}")
    }
}

/// A text that is the same for every spelling of `value`.
fn meaning<'a>(field: &Field, value: Value<'a>) -> Cow<'a, str> {
    match (value, field.shape) {
        (Value::Record(record), _) => {
            let mut parts = Vec::new();
            record.for_each(&mut |field, inner| {
                parts.push(format!("{}={:?}", field.name, meaning(field, inner)))
            });
            parts.concat().into()
        }
        (_, Shape::License) => license_meaning(value.as_str()),
        (_, Shape::Timestamp) => time_meaning(value.as_str()),
        _ if field.sense == Equivalence::Digest => value.as_str().to_ascii_lowercase().into(),
        _ => prose_meaning(value.as_str()),
    }
}

fn copy(value: Value<'_>, slot: &mut dyn Slot) {
    let Value::Record(record) = value else {
        slot.push(value.spell());
        return;
    };
    if let Some(new) = slot.push_record() {
        record.for_each(&mut |field, inner| copy(inner, new.slot_mut(field.index)));
    }
}
