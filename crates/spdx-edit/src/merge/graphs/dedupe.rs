//! Uniting the packages of a graph that are the same thing.

use spdx_model::Text;
use spdx_support::HashMap;
use spdx_v3::{Graph, Package, class, property};

use super::iris::MADE_AGAIN;
use crate::changes::{Changes, Revision, SingleValues};
use crate::merge::same::{Identity, firsts};
use crate::merge::{JOINS_ONE_PACKAGE, UNITED};

fn identity(package: Package<'_>) -> Identity<'_> {
    Identity {
        ships: true,
        purl: package.purl().map(Text::as_str),
        name: package.name().map(Text::as_str),
        version: package.version().map(Text::as_str),
        digests: package
            .hashes()
            .filter_map(|hash| Some((hash.algorithm()?.to_string(), hash.value()?.to_ascii_lowercase())))
            .collect(),
        code: package.verification_codes().find_map(|code| Some(code.value()?.to_ascii_lowercase())),
    }
}

/// Returns the IRI that takes the place of each that is gone.
pub(super) fn unite(graph: &mut Graph, changes: &mut Changes) -> HashMap<Text, Text> {
    // The subclasses of a package have properties that a plain one could not take.
    let packages: Vec<Package<'_>> = graph
        .packages()
        .filter(|package| package.id().is_some() && package.node().class() == Some(class::SOFTWARE_PACKAGE))
        .collect();
    let firsts = firsts(packages.iter().copied().map(identity).collect());
    let places: Vec<(usize, Text)> = packages
        .iter()
        .map(|package| (package.node().index(), package.id().cloned().unwrap_or_default()))
        .collect();
    let mut renames: Vec<(Text, Text)> = Vec::new();
    let mut stated: HashMap<usize, SingleValues> = HashMap::default();
    for (later, &first) in firsts.iter().enumerate().filter(|&(later, &first)| later != first) {
        let ((first_index, first_id), (later_index, later_id)) = (&places[first], &places[later]);
        let stated = stated.entry(first).or_insert_with(|| {
            let mut of_first = SingleValues::default();
            changes.yield_to(graph, *first_index, first_id, &mut of_first);
            of_first
        });
        changes.yield_to(graph, *later_index, first_id, stated);
        changes.clear(MADE_AGAIN, graph, *later_index, property::CREATION_INFO);
        renames.push((later_id.clone(), first_id.clone()));
    }
    let new_ids: HashMap<Text, Text> = renames.iter().cloned().collect();
    part_twins(graph, &new_ids, changes);
    changes.rename_iris(UNITED, graph, renames);
    graph.join_repeats();
    new_ids
}

/// Two descriptions of one thing are not related.
fn part_twins(graph: &mut Graph, new_ids: &HashMap<Text, Text>, changes: &mut Changes) {
    let united = |id: &Text| new_ids.get(id).unwrap_or(id).clone();
    let are_twins = |from: &Text, to: &Text| from != to && united(from) == united(to);
    let (mut whole_links, mut some_ends) = (Vec::new(), Vec::new());
    for link in graph.relationships() {
        let Some((id, from)) = link.id().zip(link.from()) else { continue };
        match link.to().filter(|to| are_twins(from, to)).count() {
            0 => {}
            count if count == link.to().count() => whole_links.push((id.clone(), united(from))),
            _ => some_ends.push((link.node().index(), id.clone(), from.clone())),
        }
    }
    for (index, id, from) in some_ends {
        changes.about(&id);
        changes.revise(graph, index, property::TO, |to| match to.text() {
            Some(to) if are_twins(&from, to) => Revision::Evicted(JOINS_ONE_PACKAGE, None),
            _ => Revision::Stays,
        });
    }
    changes.evict_statements(JOINS_ONE_PACKAGE, graph, whole_links);
}
