//! The repairs for SPDX 3.

mod expressions;
mod values;

use spdx_format::elements::UniqueIds;
use spdx_model::{Text, codes};
use spdx_support::HashSet;
use spdx_v3::{Graph, Node, class, property};
use spdx_values::url::is_iri;

use crate::changes::Changes;
use crate::values::{escape, namespace};

pub(super) fn repair(graph: &mut Graph, changes: &mut Changes) {
    // The model of 3.0.1 would take the new parts of a later version for faults.
    if graph.later_version().is_some() {
        return;
    }
    ids(graph, changes);
    one_document(graph, changes);
    loose_links(graph, changes);
    expressions::repair(graph, changes);
    values::repair(graph, changes);
    creation_infos(graph, changes);
    changes.write_graph_comments(graph);
}

/// What new IRIs start with: the namespace of the document, or else one that is made from the content.
pub(crate) fn base(graph: &Graph) -> String {
    match graph.namespace() {
        Some(namespace) => format!("{namespace}#"),
        None => format!("{}#", spdx_migrate::namespace_for(&spdx_migrate::downgrade(graph).document)),
    }
}

fn ids(graph: &mut Graph, changes: &mut Changes) {
    let faulty: Vec<(usize, Option<Text>)> = graph
        .nodes_of(class::ELEMENT)
        .filter(|node| !node.id().is_some_and(|id| is_iri(id)))
        .map(|node| (node.index(), node.id().cloned()))
        .collect();
    if faulty.is_empty() {
        return;
    }
    let base = base(graph);
    let mut unique = UniqueIds::new(graph.nodes().filter_map(Node::id).map(Text::as_str));
    let mut renames = Vec::new();
    for (index, old) in faulty {
        let name = old.as_deref().map_or("element", |id| id.trim_start_matches("_:"));
        let (start, fragment) = name.split_once('#').unwrap_or((name, ""));
        let wanted = match namespace(start).filter(|_| start.contains("://")) {
            Some(start) if fragment.is_empty() => start,
            Some(start) => format!("{start}#{}", escape(fragment)),
            None => format!("{base}{}", escape(name)),
        };
        let new = Text::from(unique.claim(wanted));
        match old {
            Some(old) => renames.push((old, new)),
            None => changes.set_id(codes::MALFORMED_IRI, graph, index, &new),
        }
    }
    changes.rename_iris(codes::MALFORMED_IRI, graph, renames);
}

/// A relationship with an end that is no IRI and names no node goes into the comment of its other end.
fn loose_links(graph: &mut Graph, changes: &mut Changes) {
    let is_loose =
        |id: &Text| graph.get(id).is_none() && !is_iri(id) && spdx_v3::schema::individual(id).is_none();
    let mut removed = Vec::new();
    for link in
        graph.relationships().filter(|link| link.from().is_none_or(is_loose) || link.to().all(is_loose))
    {
        let Some(id) = link.id() else { continue };
        let owner = link.from().into_iter().chain(link.to()).find(|end| graph.get(end).is_some());
        removed.push((id.clone(), owner.unwrap_or(id).clone()));
    }
    changes.evict_statements(codes::UNRESOLVED_REFERENCE, graph, removed);
}

/// Each later document becomes a bundle.
fn one_document(graph: &mut Graph, changes: &mut Changes) {
    let later: Vec<usize> = graph.nodes_of(class::SPDX_DOCUMENT).skip(1).map(Node::index).collect();
    for index in later {
        changes.about(&graph.node(index).and_then(Node::id).cloned().unwrap_or_default());
        changes.set_class(codes::SEVERAL_DOCUMENTS, graph, index, class::BUNDLE);
    }
}

/// An element that does not say who made it was made with the document, if all others were.
fn creation_infos(graph: &mut Graph, changes: &mut Changes) {
    let stated: HashSet<&Text> =
        graph.nodes_of(class::ELEMENT).filter_map(|node| node.text(property::CREATION_INFO)).collect();
    let [info] = Vec::from_iter(stated)[..] else { return };
    let info = info.clone();
    let lacking: Vec<usize> = graph
        .nodes_of(class::ELEMENT)
        .filter(|node| node.values(property::CREATION_INFO).next().is_none())
        .map(Node::index)
        .collect();
    for index in lacking {
        let Some(mut node) = graph.node_mut(index) else { continue };
        changes.about(&node.id().cloned().unwrap_or_default());
        changes.added(codes::MISSING_FIELD, property::CREATION_INFO, &info);
        node.add(property::CREATION_INFO, &info);
    }
}
