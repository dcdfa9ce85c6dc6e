//! Refuses an input that names one long value so often that a job would make a huge document of it.
//!
//! SPDX 2 repeats an agent or a licence in each element, and SPDX 3 repeats the namespace in each id. Nearly every
//! job moves from one to the other, so the check comes once, after reading.

#[cfg(feature = "jsonld")]
mod graph;

use spdx_model::{Diagnostic, Document, ReadError, Text, codes, limits};

use crate::Sbom;

/// A shorter value is hardly longer than the reference to it.
const LONG_BYTES: usize = 256;

/// One value, and how often it is used.
struct Shared<'a> {
    text: &'a Text,
    uses: usize,
}

impl Shared<'_> {
    fn bytes(&self) -> u64 {
        (self.text.len() as u64).saturating_mul(self.uses as u64)
    }
}

pub(crate) fn check(sbom: &Sbom, input_bytes: usize) -> Result<(), ReadError> {
    let shared = match sbom {
        Sbom::Document(document) => of_document(document),
        #[cfg(feature = "jsonld")]
        Sbom::Graph(graph) => graph::shared_values(graph),
        // Only a property can give it a long namespace, so no other BOM is converted for this.
        #[cfg(feature = "cyclonedx")]
        Sbom::Bom(bom) if states_long_namespace(bom) => of_document(bom.document()),
        _ => Vec::new(),
    };
    let limit = limits::shared_bytes(input_bytes as u64);
    let total = shared.iter().map(Shared::bytes).fold(0, u64::saturating_add);
    match shared.iter().max_by_key(|value| value.bytes()) {
        Some(Shared { text, uses }) if total > limit => {
            let message = format!(
                "this value of {} bytes is used {uses} times, and such copies may come to {limit} bytes in all",
                text.len()
            );
            Err(Diagnostic::new(codes::LIMIT_EXCEEDED, message).at(text.position()).into())
        }
        _ => Ok(()),
    }
}

fn longest<'a>(texts: impl Iterator<Item = &'a Text>) -> Option<&'a Text> {
    texts.filter(|text| text.len() > LONG_BYTES).max_by_key(|text| text.len())
}

#[cfg(feature = "cyclonedx")]
fn states_long_namespace(bom: &crate::Bom) -> bool {
    use spdx_cyclonedx::property::{EXTERNAL_DOCUMENT, NAMESPACE};
    let Some(metadata) = bom.root().get("metadata") else { return false };
    metadata
        .properties(NAMESPACE)
        .chain(metadata.properties(EXTERNAL_DOCUMENT))
        .any(|value| value.text().len() > LONG_BYTES)
}

fn of_document(document: &Document) -> Vec<Shared<'_>> {
    let others = document.external_document_refs.iter().filter_map(|other| other.namespace.as_ref());
    let Some(text) = longest(others.chain(&document.namespace)) else { return Vec::new() };
    let statements = document.relationships.len() + document.annotations.len() + document.reviews.len();
    let contributors: usize = document.files.iter().map(|file| file.contributors.len()).sum();
    let agents = document.creation_info.creators.len() + contributors;
    vec![Shared {
        text,
        uses: document.ids().count() + document.extracted_licenses.len() + statements + agents,
    }]
}
