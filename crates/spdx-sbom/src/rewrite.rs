//! Looking at every text of an SBOM, and rewriting it, wherever it stands.

#[cfg(feature = "cyclonedx")]
use spdx_cyclonedx::{JsonType, NewValue};
use spdx_format::tables::{Record, Shape};
use spdx_model::{Change, Document, Text, codes};

use crate::Sbom;

impl Sbom {
    /// Puts what `rewrite` gives in the place of each text, be that a value or an id, and returns each change.
    pub fn rewrite_texts(&mut self, rewrite: &dyn Fn(&str) -> Option<String>) -> Vec<Change> {
        let mut changes = Vec::new();
        let mut rewrite_text = |element: Option<&Text>, field: &'static str, old: &Text| {
            let new = old.replaced_by(rewrite(old)?);
            changes.push(Change::new(element.cloned(), field, Some(old.clone()), Some(new.clone())));
            Some(new)
        };
        match self {
            Self::Document(document) => rewrite_document(document, &mut rewrite_text),
            #[cfg(feature = "spdx3")]
            Self::Graph(graph) => {
                graph.rewrite_texts(|element, property, text| {
                    rewrite_text(element, property.unwrap_or("property"), text)
                });
            }
            #[cfg(feature = "cyclonedx")]
            Self::Bom(bom) => {
                changes = bom.revise(|revision, root| {
                    for value in root.all().filter(|value| value.kind() == JsonType::String) {
                        if let Some(new) = rewrite(value.text()) {
                            revision.restate(codes::CHANGED, value, NewValue::string(new));
                        }
                    }
                });
            }
        }
        changes
    }

    /// As [`Self::rewrite_texts`], for the content of each attachment in base64. Only a BOM has those.
    pub fn rewrite_attachments(&mut self, rewrite: &dyn Fn(&str) -> Option<String>) -> Vec<Change> {
        #[cfg(feature = "cyclonedx")]
        if let Self::Bom(bom) = self {
            return bom.rewrite_attachments(rewrite);
        }
        Vec::new()
    }
}

/// It gets the id of the element, the name of the field, and the text.
type RewriteText<'a> = dyn FnMut(Option<&Text>, &'static str, &Text) -> Option<Text> + 'a;

fn rewrite_document(document: &mut Document, rewrite: &mut RewriteText<'_>) {
    let beside_table =
        [("spdxVersion", &mut document.unknown_version), ("documentNamespace", &mut document.legacy_uri)];
    for (field, place) in beside_table {
        if let Some(new) = place.as_ref().and_then(|text| rewrite(None, field, text)) {
            *place = Some(new);
        }
    }
    rewrite_record(document, None, rewrite);
}

fn rewrite_record(record: &mut dyn Record, owner: Option<&Text>, rewrite: &mut RewriteText<'_>) {
    let element = record.label().or(owner).cloned();
    for field in record.class().fields {
        let slot = record.slot_mut(field.index);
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
