//! Refuses an input that names one long value so often that a job would make a huge document of it.
//!
//! SPDX 2 repeats an agent or a licence in each element, and SPDX 3 repeats the namespace in each id. Nearly every
//! job moves from one to the other, so the check comes once, after reading.

use spdx_format::{HashMap, codes};
use spdx_model::{Diagnostic, Document, ReadError, Text, limits};
use spdx_v3::{Graph, Node, class, property};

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
        Sbom::Graph(graph) => of_graph(graph),
        // Only a property can give it a long namespace, so the view of any other is not made for this.
        Sbom::Bom(bom) if states_long_namespace(bom) => of_document(bom.document()),
        Sbom::Bom(_) => Vec::new(),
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

fn of_graph(graph: &Graph) -> Vec<Shared<'_>> {
    let mut shared = Vec::new();
    let mut by_id: HashMap<&str, Shared<'_>> = HashMap::default();
    for node in graph.nodes() {
        let Some(text) = copied_text(node) else { continue };
        if node.is_a(class::RELATIONSHIP) {
            shared.push(Shared { text, uses: node.values(property::TO).count() });
        } else if let Some(id) = node.id() {
            by_id.insert(id, Shared { text, uses: 0 });
        }
    }
    if by_id.is_empty() {
        return shared;
    }
    for node in graph.nodes() {
        // An annotation is signed by whoever made it.
        let creation = node.nodes(property::CREATION_INFO).next().filter(|_| node.is_a(class::ANNOTATION));
        let annotator = creation.and_then(|info| info.text(property::CREATED_BY));
        for id in node.properties().filter_map(|(_, value)| value.text()).chain(annotator) {
            if let Some(value) = by_id.get_mut(id.as_str()) {
                value.uses += 1;
            }
        }
    }
    shared.extend(by_id.into_values());
    shared
}

/// The longest text of `node` that SPDX 2 states again for each use.
fn copied_text(node: Node<'_>) -> Option<&Text> {
    if node.is_a(class::RELATIONSHIP) {
        return longest(node.texts(property::COMMENT).chain(node.texts(property::FROM)));
    }
    // These are referred to by id in SPDX 2 too.
    if node.id().is_none() || node.is_a(class::SOFTWARE_SOFTWARE_ARTIFACT) {
        return None;
    }
    let addresses =
        node.nodes(property::EXTERNAL_IDENTIFIER).flat_map(|part| part.texts(property::IDENTIFIER));
    longest(node.texts(property::SIMPLELICENSING_LICENSE_EXPRESSION).chain(node.name()).chain(addresses))
}
