//! The values of SPDX 3 that SPDX 2 would repeat.

use spdx_model::Text;
use spdx_support::HashMap;
use spdx_v3::{Graph, Node, class, property};

use super::{Shared, longest};

pub(super) fn shared_values(graph: &Graph) -> Vec<Shared<'_>> {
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
