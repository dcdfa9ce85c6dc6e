//! The licence expressions of a graph.

use spdx_format::elements::UniqueIds;
use spdx_model::{Keyword, LicenseTree, Text, Version, codes};
use spdx_support::HashMap;
use spdx_v3::{Graph, Node, class, property};

use crate::changes::{Changes, Revision};
use crate::repair::licenses::{LicenseMender, PREFIX};

const TEXT: &str = property::SIMPLELICENSING_LICENSE_EXPRESSION;

pub(super) fn repair(graph: &mut Graph, changes: &mut Changes) {
    let found: Vec<usize> =
        graph.nodes_of(class::SIMPLELICENSING_LICENSE_EXPRESSION).map(Node::index).collect();
    for index in found {
        let Some(node) = graph.node(index) else { continue };
        let (Some(id), Some(old)) = (node.id().cloned(), node.text(TEXT).cloned()) else { continue };
        let creation = node.text(property::CREATION_INFO).cloned();
        // A custom id means something only within its own expression, and may be defined in another document.
        let custom: Vec<&str> = LicenseTree::parse(&old)
            .iter()
            .flat_map(LicenseTree::terms)
            .map(|term| term.id)
            .filter(|id| id.starts_with(PREFIX))
            .collect();
        let mut mender =
            LicenseMender::new(Version::V3_0_1, UniqueIds::ignoring_case(custom.iter().copied()));
        mender.defined = custom.iter().map(|&id| (id.to_owned(), Text::from(id))).collect::<HashMap<_, _>>();
        let Some(mended) = mender.mend(&old) else { continue };
        changes.about(&id);
        changes.revise(graph, index, TEXT, |value| match value.text() {
            Some(text) if *text == old => Revision::Restated(mended.code.into(), mended.text.clone()),
            _ => Revision::Stays,
        });
        let mut entries = Vec::new();
        for license in mender.made {
            let iri = Text::from(format!("{id}-{}", license.id));
            let text = license.text.unwrap_or_else(|| Keyword::NoAssertion.into());
            changes.added(codes::UNDEFINED_LICENSE, property::SIMPLELICENSING_LICENSE_TEXT, &text);
            graph
                .add(class::SIMPLELICENSING_SIMPLE_LICENSING_TEXT, &iri)
                .add_all(property::CREATION_INFO, &creation)
                .add_all(property::NAME, license.name)
                .add(property::SIMPLELICENSING_LICENSE_TEXT, text);
            entries.push((license.id, iri));
        }
        let Some(mut node) = graph.node_mut(index) else { continue };
        for (key, iri) in entries {
            node.add_inline(property::SIMPLELICENSING_CUSTOM_ID_TO_URI, class::DICTIONARY_ENTRY)
                .add(property::KEY, key)
                .add(property::VALUE, iri);
        }
    }
}
