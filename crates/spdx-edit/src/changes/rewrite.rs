//! Rewriting every text of a document, wherever it stands.

use spdx_format::tables::{Record, Shape};
use spdx_io::{Sbom, ViewMut};
use spdx_model::{Code, Text};

use super::{Changes, Repair};

/// Puts what `rewrite` gives in the place of each text, and lists the changes under `code`. The old texts are secrets, so
/// the list has only the new ones.
pub(crate) fn rewrite_secrets(
    sbom: &mut Sbom,
    code: Code,
    rewrite: &dyn Fn(&str) -> Option<String>,
) -> Vec<Repair> {
    let mut changes = Changes::default();
    let mut rewrite_text = |element: Option<&Text>, field: &'static str, text: &Text| {
        let new = text.replaced_by(rewrite(text)?);
        let element = element.cloned().unwrap_or_default();
        changes.about(&rewrite(&element).map_or(element, Text::from));
        changes.record(code.into(), field, None, Some(new.clone()));
        Some(new)
    };
    match sbom.view_mut() {
        ViewMut::Document(document) => {
            let mut rewrite_beside_table = |field: &'static str, place: &mut Option<Text>| {
                if let Some(new) = place.as_ref().and_then(|text| rewrite_text(None, field, text)) {
                    *place = Some(new);
                }
            };
            rewrite_beside_table("spdxVersion", &mut document.unknown_version);
            rewrite_beside_table("documentNamespace", &mut document.legacy_uri);
            rewrite_record(document, None, &mut rewrite_text);
        }
        ViewMut::Graph(graph) => graph.rewrite_texts(|element, property, text| {
            rewrite_text(element, property.unwrap_or("property"), text)
        }),
        ViewMut::Bom(bom) => {
            let amendments = bom.rewrite_secrets(rewrite);
            return amendments.into_iter().map(|amendment| Repair::of_secret(amendment, code)).collect();
        }
    }
    changes.into_repairs()
}

type RewriteText<'a> = dyn FnMut(Option<&Text>, &'static str, &Text) -> Option<Text> + 'a;

fn rewrite_record(record: &mut dyn Record, owner: Option<&Text>, rewrite: &mut RewriteText<'_>) {
    let element = record.label().or(owner).cloned();
    for field in record.class().fields {
        let slot = record.slot_mut(field.index);
        if slot.is_empty() {
            continue;
        }
        if !matches!(field.shape, Shape::Record(_)) {
            slot.rewrite(&mut |text| rewrite(element.as_ref(), field.name, text));
            continue;
        }
        for index in 0..slot.len() {
            if let Some(inner) = slot.record_mut(index) {
                rewrite_record(inner, element.as_ref(), rewrite);
            }
        }
    }
}
