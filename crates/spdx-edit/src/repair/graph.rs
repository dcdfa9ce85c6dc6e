//! The repairs for SPDX 3.

mod expressions;
mod values;

use spdx_format::elements::UniqueIds;
use spdx_format::text::add_paragraph;
use spdx_format::{HashMap, HashSet};
use spdx_model::Text;
use spdx_v3::{Graph, Node, class, property};
use spdx_validate::codes;

use super::Log;
use super::values::{escape, namespace};

pub(super) fn repair(graph: &mut Graph, log: &mut Log) {
    // The model of 3.0.1 would take the new parts of a later version for faults.
    if graph.later_version().is_some() {
        return;
    }
    ids(graph, log);
    one_document(graph, log);
    loose_links(graph, log);
    expressions::repair(graph, log);
    values::repair(graph, log);
    creation_infos(graph, log);
    let kept: Vec<Text> = log.kept.keys().cloned().collect();
    let mut places: Vec<(usize, Text)> = kept
        .into_iter()
        .filter_map(|id| Some((graph.get(&id).or_else(|| head(graph))?.index(), id)))
        .collect();
    places.sort();
    for (index, id) in places {
        add_comment(graph, index, &log.take_kept(&id).unwrap_or_default());
    }
}

/// The node that stands for the whole document.
pub(super) fn head(graph: &Graph) -> Option<Node<'_>> {
    graph
        .document()
        .map(|document| document.node())
        .or_else(|| graph.nodes_of(class::ELEMENT_COLLECTION).next())
}

pub(super) fn add_comment(graph: &mut Graph, index: usize, text: &str) {
    let mut comment = graph.node(index).and_then(|node| node.text(property::COMMENT)).cloned();
    add_paragraph(&mut comment, text);
    if let Some(mut node) = graph.node_mut(index) {
        node.remove(property::COMMENT).add_all(property::COMMENT, comment);
    }
}

fn is_iri(text: &str) -> bool {
    oxiri::Iri::parse(text).is_ok()
}

/// What new IRIs start with: the namespace of the document, or else one that is made from the content.
pub(super) fn base(graph: &Graph) -> String {
    match head(graph).and_then(Node::id).filter(|id| is_iri(id)) {
        Some(id) => format!("{}#", id.split('#').next().unwrap_or_default()),
        None => format!("{}#", spdx_migrate::namespace_for(&spdx_migrate::downgrade(graph).document)),
    }
}

fn ids(graph: &mut Graph, log: &mut Log) {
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
    let mut renames: HashMap<Text, Text> = HashMap::default();
    for (index, old) in faulty {
        let name = old.as_deref().map_or("element", |id| id.trim_start_matches("_:"));
        let (start, fragment) = name.split_once('#').unwrap_or((name, ""));
        let wanted = match namespace(start).filter(|_| start.contains("://")) {
            Some(start) if fragment.is_empty() => start,
            Some(start) => format!("{start}#{}", escape(fragment)),
            None => format!("{base}{}", escape(name)),
        };
        let new = Text::from(unique.claim(wanted));
        log.about(&new);
        log.note(codes::MALFORMED_IRI, "spdxId", old.as_ref(), Some(&new));
        match (old, graph.node_mut(index)) {
            (Some(old), _) => _ = renames.insert(old, new),
            (None, Some(mut node)) => _ = node.set_id(new),
            (None, None) => {}
        }
    }
    graph.rename_ids(|id| renames.get(id).cloned());
}

/// A relationship with an end that is no IRI and names no node goes into the comment of its other end.
fn loose_links(graph: &mut Graph, log: &mut Log) {
    let is_loose =
        |id: &Text| graph.get(id).is_none() && !is_iri(id) && spdx_v3::schema::individual(id).is_none();
    let mut removed = Vec::new();
    for link in
        graph.relationships().filter(|link| link.from().is_none_or(is_loose) || link.to().all(is_loose))
    {
        let Some(id) = link.id() else { continue };
        let owner = link.from().into_iter().chain(link.to()).find(|end| graph.get(end).is_some());
        log.about(owner.unwrap_or(id));
        let values = link.node().properties().filter(|(name, _)| *name != property::CREATION_INFO);
        let values: Vec<String> =
            values.map(|(name, value)| format!("{name} {}", crate::spell::spell_value(value))).collect();
        log.evict(codes::UNRESOLVED_REFERENCE, "relationship", &id.replaced_by(values.join(", ")), None);
        removed.push(id.clone());
    }
    if !removed.is_empty() {
        graph.remove_elements(removed);
    }
}

/// Each later document becomes a bundle.
fn one_document(graph: &mut Graph, log: &mut Log) {
    let later: Vec<usize> = graph.nodes_of(class::SPDX_DOCUMENT).skip(1).map(Node::index).collect();
    for index in later {
        let Some(mut node) = graph.node_mut(index) else { continue };
        log.about(&node.id().cloned().unwrap_or_default());
        node.set_class(class::BUNDLE);
        log.restate(codes::SEVERAL_DOCUMENTS, "type", &class::SPDX_DOCUMENT.into(), class::BUNDLE);
    }
}

/// An element that does not say who made it was made with the document, if all others were.
fn creation_infos(graph: &mut Graph, log: &mut Log) {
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
        log.about(&node.id().cloned().unwrap_or_default());
        node.add(property::CREATION_INFO, log.supply(codes::MISSING_FIELD, property::CREATION_INFO, &info));
    }
}
