//! Makes a document invalid in the ways that real ones are.

use fastrand::Rng;
use spdx_format::tables::{Field, Record, Shape};
use spdx_model::{Document, Text};

/// Each means something to some writer, in some field.
const ODD_VALUES: &[&str] = &[
    "NONE",
    "NOASSERTION",
    "noassertion",
    "UNKNOWN",
    "MIT",
    "mit+",
    "MIT WITH MIT",
    "MIT AND MIT",
    "MIT AND NOASSERTION",
    "LicenseRef-undefined",
    "SPDXRef-undefined",
    "DocumentRef-undefined:SPDXRef-a",
    "http://spdx.org/licenses/MIT",
    "https://example.org/other#SPDXRef-a",
    "two words",
    "a#b/c%41",
];

/// Does one kind of damage, and says which.
pub(super) fn damage(document: &mut Document, rng: &mut Rng) -> String {
    if rng.usize(..5) == 0 {
        return repeat_element(document, rng);
    }
    let mut names = Vec::new();
    let mut fields = 0;
    // Names and licences tie a document together, so they get most of the damage.
    let only_names = rng.bool();
    let is_chosen = |field: &Field| !only_names || is_name(field) || matches!(field.shape, Shape::License);
    visit(document, &mut |record, index| {
        let field = &record.class().fields[index];
        if is_chosen(field) {
            fields += 1;
        }
        if is_name(field) {
            names.extend(record.slot(index).values().map(|value| value.as_str().to_owned()));
        }
    });
    let value = match rng.usize(..5) {
        0 => None,
        1 => rng.choice(&names).map(|name| name.to_lowercase()),
        2 => rng.choice(&names).cloned(),
        _ => rng.choice(ODD_VALUES).map(|value| value.to_string()),
    };
    let (chosen, mut number, mut done) = (rng.usize(..fields), 0, String::new());
    visit(document, &mut |record, index| {
        if !is_chosen(&record.class().fields[index]) {
            return;
        }
        if number == chosen {
            done = set(record, index, value.as_deref());
        }
        number += 1;
    });
    done
}

fn is_name(field: &Field) -> bool {
    matches!(field.shape, Shape::Id | Shape::Reference)
        || ["licenseId", "externalDocumentId", "documentNamespace", "spdxDocument", "fileName"]
            .contains(&field.name)
}

fn set(record: &mut dyn Record, index: usize, value: Option<&str>) -> String {
    let (class, field) = (record.class(), &record.class().fields[index]);
    match value {
        Some(value) => _ = record.slot_mut(index).push(Text::from(value)),
        // Every reader supplies these, or drops the record that lacks them.
        None if matches!(field.shape, Shape::Id | Shape::Reference)
            || field == spdx_model::Relationship::FIELDS.kind =>
        {
            return "nothing".into();
        }
        None => record.slot_mut(index).truncate(0),
    }
    format!("setting `{}` of a {} to {value:?}", field.name, class.name)
}

/// Calls `action` for each field that has a value which is no record.
fn visit(record: &mut dyn Record, action: &mut dyn FnMut(&mut dyn Record, usize)) {
    for (index, field) in record.class().fields.iter().enumerate() {
        // Quoted licences are no part of a comparison.
        if field.name.starts_with("listed") || record.slot(index).is_empty() {
            continue;
        }
        if !matches!(field.shape, Shape::Record(_)) {
            action(record, index);
        }
        let slot = record.slot_mut(index);
        for item in 0..slot.len() {
            if let Some(inner) = slot.record_mut(item) {
                visit(inner, action);
            }
        }
    }
}

fn repeat_element(document: &mut Document, rng: &mut Rng) -> String {
    fn repeat<T: Record + Clone>(list: &mut Vec<T>, rng: &mut Rng) -> String {
        let Some(copy) = rng.choice(&*list).cloned() else { return "nothing".into() };
        let done = format!("repeating the {} {:?}", copy.class().name, copy.label());
        list.push(copy);
        done
    }
    match rng.usize(..7) {
        0 => repeat(&mut document.packages, rng),
        1 => repeat(&mut document.files, rng),
        2 => repeat(&mut document.snippets, rng),
        3 => repeat(&mut document.extracted_licenses, rng),
        4 => repeat(&mut document.external_document_refs, rng),
        5 => repeat(&mut document.annotations, rng),
        _ => repeat(&mut document.relationships, rng),
    }
}
