//! What follows from the model's field tables: which fields a version has, and which it requires.

use spdx_format::report::Report;
use spdx_format::tables::{Equivalence, Field, Necessity, Record, Shape, Slot, Value};
use spdx_model::{Algorithm, Checksum, Document, Keyword, Text, Version, codes};

/// Visits `record` and then every record within it.
fn visit(record: &mut dyn Record, action: &mut dyn FnMut(&mut dyn Record)) {
    action(record);
    for field in record.class().fields.iter().filter(|field| matches!(field.shape, Shape::Record(_))) {
        let slot = record.slot_mut(field.index);
        for item in 0..slot.len() {
            if let Some(inner) = slot.record_mut(item) {
                visit(inner, action);
            }
        }
    }
}

/// The word, in `value` or as the algorithm of a checksum, that came after `target`.
fn newer_word(value: Value<'_>, target: Version) -> Option<&'static str> {
    let term = match value {
        Value::Term(term) => term,
        Value::Record(record) => record.downcast::<Checksum>()?.algorithm().term()?,
        Value::Text(_) | Value::Bool(_) => return None,
    };
    (term.since > target).then_some(term.tag)
}

pub(crate) fn drop_undefined(document: &mut Document, target: Version, report: &mut Report) {
    visit(document, &mut |record| {
        let class = record.class();
        for field in class.fields {
            let slot = record.slot_mut(field.index);
            if slot.is_empty() {
                continue;
            }
            if field.since > target {
                drop_field(class.name, field, slot, target, report);
            } else if field.many {
                drop_values(class.name, field, slot, target, report);
            }
        }
    });
}

fn drop_field(owner: &str, field: &Field, slot: &mut dyn Slot, target: Version, report: &mut Report) {
    let message = format!("SPDX {target} has no `{}` in the {owner} section", field.name);
    if field.sense == Equivalence::TrueByDefault && matches!(slot.get(0), Some(Value::Bool(true))) {
        report.changed("value", message + ", and true is its default");
    } else if field.is_quoted() {
        report.count(codes::QUOTED_TEXT, "value", slot.len(), message);
    } else {
        report.count(codes::DROPPED, "value", slot.len(), message);
    }
    slot.truncate(0);
}

/// Drops the values of a list that `target` has no word or no room for.
fn drop_values(owner: &str, field: &Field, slot: &mut dyn Slot, target: Version, report: &mut Report) {
    let name = field.name;
    slot.retain(&mut |value| {
        let Some(word) = newer_word(value, target) else { return true };
        report.dropped("value", format!("SPDX {target} has no {word} in `{name}`"));
        false
    });
    if field.repeats_since > target && slot.len() > 1 {
        let message = format!("SPDX {target} allows one `{name}` for a {owner}, and the first is kept");
        report.count(codes::DROPPED, "value", slot.len() - 1, message);
        slot.truncate(1);
    }
}

pub(crate) fn fill_required(document: &mut Document, target: Version, report: &mut Report) {
    let unknown = Text::from(Keyword::NoAssertion);
    visit(document, &mut |record| {
        let class = record.class();
        let owner = class.name;
        for field in class.fields.iter().filter(|field| field.is_ever_demanded(target)) {
            if !record.slot(field.index).is_empty() {
                continue;
            }
            let demand = field.necessity(record, target);
            if demand == Necessity::Optional {
                continue;
            }
            if field.has_placeholder {
                record.slot_mut(field.index).push(unknown.clone());
                report.added(owner, format!("SPDX {target} requires `{}`, so it is NOASSERTION", field.name));
            } else if demand == Necessity::Required {
                report.missing(
                    owner,
                    format!("SPDX {target} requires `{}`, and there is no data for it", field.name),
                );
            }
        }
    });
    let unhashed = document.files.iter().filter(|file| file.checksum(&Algorithm::Sha1).is_none()).count();
    let message = format!("SPDX {target} requires a SHA1 for each file, and there is no data for it");
    report.count(codes::STILL_MISSING, "file", unhashed, &message);
    if !target.is_legacy() && !document.packages.is_empty() {
        report.advise(&message, "a document of only the packages would be valid");
    }
}
