//! What follows from the model's tables: which fields a version has, lets repeat and requires.

use spdx_format::tables::{ClassId, Equivalence, Necessity, Record, Shape};
use spdx_model::{Document, Keyword, Version, codes};

use crate::changes::{Changes, Retention};

/// Calls `action` for the document, its creation information, and each package, file, snippet and licence.
fn visit(document: &mut Document, changes: &mut Changes, action: fn(&mut dyn Record, Version, &mut Changes)) {
    let version = document.version;
    changes.about(document.id.as_text());
    action(document, version, changes);
    action(&mut document.creation_info, version, changes);
    let root: &mut dyn Record = document;
    for field in Document::CLASS.fields {
        if !matches!(field.shape, Shape::Record(class) if class.id.is_element() || class.id == ClassId::ExtractedLicense)
        {
            continue;
        }
        let slot = root.slot_mut(field.index);
        for index in 0..slot.len() {
            if let Some(record) = slot.record_mut(index) {
                changes.about(&record.label().cloned().unwrap_or_default());
                action(record, version, changes);
            }
        }
    }
}

/// The version stays, so what came with a later one goes into comments.
pub(super) fn drop_later(document: &mut Document, changes: &mut Changes) {
    if document.version == Version::V2_3 {
        return;
    }
    if document.version < Version::V2_1 && !document.snippets.is_empty() {
        let snippets: spdx_support::HashSet<_> =
            document.snippets.iter().map(|snippet| snippet.id.clone()).collect();
        changes.about(document.id.as_text());
        changes.sift("relationship", &mut document.relationships, |link, _| {
            if snippets.contains(&link.from) || snippets.contains(&link.to) {
                Retention::evicted(codes::NOT_IN_VERSION)
            } else {
                Retention::Stays
            }
        });
    }
    visit(document, changes, |record, version, changes| {
        for field in record.class().fields.iter().filter(|field| !field.is_quoted()) {
            let (room, code) = if field.since > version {
                (0, codes::NOT_IN_VERSION)
            } else if field.repeats_since > version {
                (1, codes::TOO_MANY_VALUES)
            } else {
                continue;
            };
            let default = (field.sense == Equivalence::TrueByDefault).then_some("true");
            changes.cut(code, field.name, record.slot_mut(field.index), room, default);
        }
    });
}

/// tools-java also demands the licences from files that only the prose of 2.1 and 2.2 requires.
pub(super) fn fill_required(document: &mut Document, changes: &mut Changes) {
    visit(document, changes, |record, version, changes| {
        for field in record.class().fields.iter().filter(|field| field.has_placeholder) {
            let code = match field.necessity(record, version) {
                Necessity::Required => codes::MISSING_FIELD,
                Necessity::Expected if field.needs_analysis() => codes::EXPECTED_FIELD,
                _ => continue,
            };
            if record.slot(field.index).is_empty() {
                changes.supply(code, field.name, record.slot_mut(field.index), Keyword::NoAssertion.as_str());
            }
        }
    });
}
