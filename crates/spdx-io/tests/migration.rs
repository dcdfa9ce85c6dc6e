//! No field vanishes in a migration without a word.
#![allow(clippy::unwrap_used)]

use spdx_format::tables::{Class, ClassId, Field, Record, Shape};
use spdx_io::model::{Document, Version};
use spdx_io::{Format, Writer};

fn all_fields(class: &'static Class, found: &mut Vec<&'static Field>) {
    for field in class.fields {
        match field.shape {
            _ if found.contains(&field) => {}
            Shape::Record(inner) => all_fields(inner, found),
            _ => found.push(field),
        }
    }
}

fn visit(record: &mut dyn Record, action: &mut dyn FnMut(&mut dyn Record)) {
    action(record);
    for field in record.class().fields {
        let slot = record.slot_mut(field.index);
        for index in 0..slot.len() {
            if let Some(inner) = slot.record_mut(index) {
                visit(inner, action);
            }
        }
    }
}

/// The example, with a value in every field that it leaves empty. A new field of the model gets one too.
fn full_document() -> Document {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testdata/every-field-2.3.spdx");
    let mut document = spdx_io::Reader::new().read_path(path).unwrap().document.into_document().document;
    visit(&mut document, &mut |record| {
        for field in record.class().fields {
            let slot = record.slot_mut(field.index);
            if slot.is_empty() && slot.push_record().is_none() {
                slot.push("false".into());
            }
        }
    });
    document
}

/// All that a user sees of a migration: the document, and the report.
fn outcome(document: &Document, version: Version) -> String {
    let output = Writer::new(Format::NTriples).version(version).prepare(document.clone()).unwrap();
    let messages: Vec<&str> = output.diagnostics().iter().map(|found| found.message.as_str()).collect();
    format!("{:?} {messages:?}", output.document())
}

#[test]
fn every_field_survives_each_migration_or_is_reported() {
    let document = full_document();
    let mut fields = Vec::new();
    all_fields(Document::CLASS, &mut fields);
    assert!(fields.len() > 100);
    let mut vanished = Vec::new();
    for version in Version::all().skip(1) {
        let whole = outcome(&document, version);
        for &field in &fields {
            let mut without = document.clone();
            visit(&mut without, &mut |record| {
                if record.class().id == field.class {
                    record.slot_mut(field.index).truncate(0);
                }
            });
            if outcome(&without, version) == whole && !is_within_reported_record(field, version, &whole) {
                vanished.push(format!("{:?}.{} in {version}", field.class, field.name));
            }
        }
    }
    assert_eq!(vanished, Vec::<String>::new());
}

/// A record that is left out whole is reported once, and not for each of its fields.
fn is_within_reported_record(field: &Field, version: Version, outcome: &str) -> bool {
    let mut reported = false;
    visit(&mut full_document(), &mut |record| {
        for holder in record.class().fields {
            let holds = matches!(holder.shape, Shape::Record(class) if class.id == field.class);
            reported |=
                holds && holder.since > version && outcome.contains(&format!("has no `{}`", holder.name));
        }
    });
    let is_summed_up = match field.class {
        ClassId::ListedLicense | ClassId::ListedException => outcome.contains("SPDX License List"),
        ClassId::CrossRef => outcome.contains("keeps only its URL"),
        _ => false,
    };
    reported || is_summed_up
}
