//! An IRI that two inputs define is one element if they agree on it. Otherwise the later one is renamed.

use std::collections::BTreeMap;

use spdx_model::Text;
use spdx_support::HashMap;
use spdx_v3::{Graph, Node, class, property};

use crate::changes::{Changes, Reason, Revision};
use crate::merge::Member;

const CLASHES: Reason = Reason::changed(
    "element",
    "an IRI that an earlier input gives to something else gets the number of its own input",
);
const EXPANDED: Reason = Reason::changed("import", "the prefix in an `externalSpdxId` is written out");
pub(super) const MADE_AGAIN: Reason = Reason::changed(
    "element",
    "an element that several inputs describe keeps the `creationInfo` of the first",
);

/// A renamed element makes the statements about it differ too. That is followed this far.
const ROUNDS: usize = 4;

/// The values of each property, but for who made the element.
type Content = BTreeMap<String, Vec<Text>>;

fn content(node: Node<'_>) -> Content {
    let mut content = Content::from([("type".into(), vec![node.class().unwrap_or_default().into()])]);
    for (name, value) in node.properties().filter(|(name, _)| *name != property::CREATION_INFO) {
        content.entry(name.into()).or_default().push(value.spell());
    }
    for values in content.values_mut() {
        values.sort();
    }
    content
}

fn agree(first: Node<'_>, later: Node<'_>) -> bool {
    let known = content(first);
    content(later)
        .iter()
        .all(|(name, values)| known.get(name).is_none_or(|known_values| known_values == values))
}

pub(super) fn settle(members: &mut [Member<Graph>], changes: &mut Changes) {
    // The member and the node that first define each IRI.
    let mut firsts: HashMap<Text, (usize, usize)> = HashMap::default();
    for number in 0..members.len() {
        let (earlier, rest) = members.split_at_mut(number);
        let graph = &mut rest[0].document;
        // Another input may give the same prefix to another namespace.
        let imports: Vec<(usize, Option<Text>)> =
            graph.nodes_of(class::EXTERNAL_MAP).map(|map| (map.index(), graph.imported_iri(map))).collect();
        for (index, iri) in imports {
            changes.revise(graph, index, property::EXTERNAL_SPDX_ID, |written| match &iri {
                Some(iri) if written.text() != Some(iri) => Revision::Restated(EXPANDED, iri.clone()),
                _ => Revision::Stays,
            });
        }
        // The label of a blank node means something only within its file.
        Changes::relabel(graph, &format!("i{}-", number + 1));
        let first_of = |node: Node<'_>| {
            firsts.get(node.id()?).and_then(|&(member, index)| earlier[member].document.node(index))
        };
        for _ in 0..ROUNDS {
            let clashing = graph.nodes().filter(|&node| {
                !node.is_notation()
                    && first_of(node)
                        .is_some_and(|first| node.is_a(class::SPDX_DOCUMENT) || !agree(first, node))
            });
            let renames: Vec<(Text, Text)> = clashing
                .filter_map(Node::id)
                .map(|id| (id.clone(), free_id(id, number, graph, &firsts)))
                .collect();
            if renames.is_empty() {
                break;
            }
            changes.rename_iris(CLASHES, graph, renames);
        }
        // The two nodes are joined later, and what both say then counts once.
        let is_made = |node: Node<'_>| node.values(property::CREATION_INFO).next().is_some();
        let repeated: Vec<usize> =
            graph.nodes().filter(|&node| first_of(node).is_some_and(is_made)).map(Node::index).collect();
        for index in repeated {
            changes.clear(MADE_AGAIN, graph, index, property::CREATION_INFO);
        }
        for node in graph.nodes().filter(|node| !node.is_notation()) {
            if let Some(id) = node.id() {
                firsts.entry(id.clone()).or_insert((number, node.index()));
            }
        }
    }
}

fn free_id(id: &str, member: usize, graph: &Graph, taken: &HashMap<Text, (usize, usize)>) -> Text {
    let mut new = format!("{id}-{}", member + 1);
    while taken.contains_key(new.as_str()) || graph.get(&new).is_some() {
        new += "-2";
    }
    new.into()
}
