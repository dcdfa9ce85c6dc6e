//! What follows from the model's field tables: which fields a version has, and which it requires.

use spdx_model::internal::{Record, Value, codes};
use spdx_model::{Document, Keyword, Text, Version};

use crate::report::Report;

/// Visits `record` and then every record within it.
fn visit(record: &mut dyn Record, action: &mut dyn FnMut(&mut dyn Record)) {
    action(record);
    for (index, _) in record
        .class()
        .fields
        .iter()
        .enumerate()
        .filter(|pair| matches!(pair.1.shape, spdx_model::internal::Shape::Record(_)))
    {
        let slot = record.slot_mut(index);
        (0..slot.len())
            .for_each(|item| slot.record_mut(item).into_iter().for_each(|inner| visit(inner, action)));
    }
}

/// The word, in `value` or directly within it, that came after `target`.
fn newer_word(value: Value<'_>, target: Version) -> Option<&'static str> {
    match value {
        Value::Term(term) if term.since > target => Some(term.tag),
        Value::Record(record) if record.class().name == "checksum" => {
            newer_word(record.slot(0).get(0)?, target)
        }
        _ => None,
    }
}

pub(crate) fn drop_undefined(document: &mut Document, target: Version, report: &mut Report) {
    visit(document, &mut |record| {
        for (index, field) in record.class().fields.iter().enumerate() {
            let (owner, name) = (record.class().name, field.name);
            let slot = record.slot_mut(index);
            if slot.is_empty() {
                continue;
            }
            if field.since > target {
                // 7.8: an absent `filesAnalyzed` means true.
                let is_default = matches!((name, slot.get(0)), ("filesAnalyzed", Some(Value::Bool(true))));
                let is_quoted = owner.starts_with("listed ") || name == "listedExceptions";
                let code = if is_default {
                    codes::CHANGED
                } else if is_quoted {
                    codes::QUOTED_TEXT
                } else {
                    codes::DROPPED
                };
                let verdict = if is_default { ", and true is its default" } else { "" };
                report.count(
                    code,
                    "value",
                    slot.len(),
                    format!("SPDX {target} has no `{name}` in the {owner} section{verdict}"),
                );
                slot.retain(&mut |_| false);
            } else if field.many {
                slot.retain(&mut |value| {
                    newer_word(value, target)
                        .map(|word| {
                            report.dropped("value", format!("SPDX {target} has no {word} in `{name}`"))
                        })
                        .is_none()
                });
                if field.repeats_since > target && slot.len() > 1 {
                    report.count(
                        codes::DROPPED,
                        "value",
                        slot.len() - 1,
                        format!("SPDX {target} allows one `{name}` for a {owner}, and the first is kept"),
                    );
                    slot.truncate(1);
                }
            }
        }
    });
}

pub(crate) fn fill_required(document: &mut Document, target: Version, report: &mut Report) {
    let unknown = Text::from(Keyword::NoAssertion);
    visit(document, &mut |record| {
        let owner = record.class().name;
        let is_analyzed = record
            .downcast::<spdx_model::Package>()
            .is_some_and(|package| package.files_analyzed != Some(false));
        for (index, field) in record.class().fields.iter().enumerate() {
            let is_required = match (owner, field.name) {
                ("package", "licenseInfoFromFiles") => is_analyzed && target <= Version::V2_2,
                ("licence", "name") => (Version::V1_1..=Version::V2_2).contains(&target),
                _ => field.is_required_in(target),
            };
            let slot = record.slot_mut(index);
            if !is_required || !slot.is_empty() {
                continue;
            }
            let takes_keyword =
                field.keywords || matches!((owner, field.name), ("licence", "name") | (_, "packageFileName"));
            if takes_keyword && slot.push(unknown.clone()) {
                report.added(owner, format!("SPDX {target} requires `{}`, so it is NOASSERTION", field.name));
            } else {
                report.missing(
                    owner,
                    format!("SPDX {target} requires `{}`, and there is no data for it", field.name),
                );
            }
        }
    });
    let unhashed =
        document.files.iter().filter(|file| file.checksum(&spdx_model::Algorithm::Sha1).is_none()).count();
    report.count(
        codes::STILL_MISSING,
        "file",
        unhashed,
        format!("SPDX {target} requires a SHA1 for each file, and there is no data for it"),
    );
}
