//! What follows from the model's tables: which fields a version has, lets repeat and requires.

use spdx_format::tables::{ClassId, Demand, Record, Sense, Shape, Value};
use spdx_model::{Document, Keyword, Version};
use spdx_validate::codes;

use super::spell;
use crate::repair::Log;

/// Calls `action` for the document, its creation information, and each package, file, snippet and licence.
fn visit(document: &mut Document, log: &mut Log, action: fn(&mut dyn Record, Version, &mut Log)) {
    let version = document.version;
    log.about(document.id.as_text());
    action(document, version, log);
    action(&mut document.creation_info, version, log);
    let root: &mut dyn Record = document;
    for field in Document::CLASS.fields {
        if !matches!(field.shape, Shape::Record(class) if class.id.is_element() || class.id == ClassId::ExtractedLicense)
        {
            continue;
        }
        let slot = root.slot_mut(field.index);
        for index in 0..slot.len() {
            if let Some(record) = slot.record_mut(index) {
                log.about(&record.label().cloned().unwrap_or_default());
                action(record, version, log);
            }
        }
    }
}

/// The version stays, so what came with a later one goes into comments.
pub(super) fn drop_later(document: &mut Document, log: &mut Log) {
    if document.version == Version::V2_3 {
        return;
    }
    if document.version < Version::V2_1 && !document.snippets.is_empty() {
        let snippets: spdx_format::HashSet<_> =
            document.snippets.iter().map(|snippet| snippet.id.clone()).collect();
        log.about(document.id.as_text());
        for link in document
            .relationships
            .extract_if(.., |link| snippets.contains(&link.from) || snippets.contains(&link.to))
        {
            log.evict(codes::NOT_IN_VERSION, "relationship", &super::spell_record(&link), None);
        }
    }
    visit(document, log, |record, version, log| {
        for field in record.class().fields.iter().filter(|field| !field.is_quoted()) {
            let (room, code) = if field.since > version {
                (0, codes::NOT_IN_VERSION)
            } else if field.repeats_since > version {
                (1, codes::TOO_MANY_VALUES)
            } else {
                continue;
            };
            let slot = record.slot_mut(field.index);
            for value in slot.values().skip(room) {
                if field.sense == Sense::TrueByDefault && matches!(value, Value::Bool(true)) {
                    log.note(code, field.name, Some(&spell(value)), None);
                } else {
                    log.evict(code, field.name, &spell(value), None);
                }
            }
            slot.truncate(room);
        }
    });
}

/// tools-java also demands the licences from files that only the prose of 2.1 and 2.2 requires.
pub(super) fn fill_required(document: &mut Document, log: &mut Log) {
    visit(document, log, |record, version, log| {
        for field in record.class().fields.iter().filter(|field| field.has_placeholder) {
            let code = match field.demand(record, version) {
                Demand::Required => codes::MISSING_FIELD,
                Demand::Expected if field.needs_analysis() => codes::EXPECTED_FIELD,
                _ => continue,
            };
            if record.slot(field.index).is_empty() {
                record.slot_mut(field.index).push(log.supply(
                    code,
                    field.name,
                    Keyword::NoAssertion.as_str(),
                ));
            }
        }
    });
}
