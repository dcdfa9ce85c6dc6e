//! The relationships of a graph in the terms of SPDX 2.

use spdx_migrate::{Nodes, type_in_2};
use spdx_model::{Direction, EdgeKind, Keyword, RelationshipType};
use spdx_support::{HashMap, HashSet};
use spdx_v3::word::relationship_type;
use spdx_v3::{Node, Value, class, individual, property};

use super::element_of;
use crate::{ElementId, ElementKind, End, Relation};

pub(super) fn of(nodes: &Nodes<'_>) -> Vec<Relation> {
    let mut relations = roots(&nodes.collections);
    let mut patterns = HashMap::default();
    for &link in &nodes.links {
        let Some(kind) = link.text(property::RELATIONSHIP_TYPE).filter(|kind| !kind.ends_with("License"))
        else {
            continue;
        };
        let Some(subject) = link.values(property::FROM).find_map(|value| end(link, value)) else { continue };
        let scope = link.text(property::SCOPE).map(|scope| scope.as_str());
        let (pattern, orientation) =
            patterns.entry((kind.as_str(), scope)).or_insert_with(|| pattern(kind, scope));
        for object in link.values(property::TO).filter_map(|value| end(link, value)) {
            let (from, to) = orientation.apply(subject.clone(), object);
            let is_other =
                |end: &End| end.element().is_some_and(|element| element.kind == ElementKind::Other);
            // The document and the SBOM within it are one.
            let is_void = (from == to && from == DOCUMENT)
                || (pattern.edge.is_none() && (is_other(&from) || is_other(&to)));
            if !is_void {
                let comment = link.text(property::COMMENT).cloned();
                relations.push(Relation { from, to, comment, place: Some(link.index()), ..pattern.clone() });
            }
        }
    }
    for &snippet in &nodes.snippets {
        let files =
            snippet.values(property::SOFTWARE_SNIPPET_FROM_FILE).filter_map(|value| end(snippet, value));
        relations.extend(files.map(|file| {
            Relation::stated(file, RelationshipType::Contains, End::Element(element_of(snippet)))
        }));
    }
    relations
}

const DOCUMENT: End = End::Element(ElementId::DOCUMENT);

/// A relation of this type without its ends, and whether that starts at the `from` of the relationship.
fn pattern(kind: &str, scope: Option<&str>) -> (Relation, Direction) {
    if let Some((old_kind, swap)) = type_in_2(kind, scope) {
        let relation = Relation::stated(DOCUMENT, old_kind.clone(), DOCUMENT);
        let orientation = if swap == relation.direction { Direction::Forwards } else { Direction::Backwards };
        return (relation, orientation);
    }
    // The outputs of a build are generated from its inputs, by way of the build.
    let (edge, direction) = match kind {
        relationship_type::HAS_INPUT => (Some(EdgeKind::GeneratedFrom), Direction::Forwards),
        relationship_type::HAS_OUTPUT => (Some(EdgeKind::GeneratedFrom), Direction::Backwards),
        relationship_type::USES_TOOL => (Some(EdgeKind::Build), Direction::Forwards),
        _ => (None, Direction::Forwards),
    };
    (
        Relation {
            edge,
            direction,
            ..Relation::stated(DOCUMENT, RelationshipType::Unknown(kind.into()), DOCUMENT)
        },
        direction,
    )
}

fn end<'g>(owner: Node<'g>, value: Value<'g>) -> Option<End> {
    if let Some(node) = owner.resolve(value) {
        return Some(End::Element(element_of(node)));
    }
    let iri = value.text()?;
    Some(match iri.as_str() {
        individual::NONE_ELEMENT => End::Keyword(Keyword::None),
        individual::NO_ASSERTION_ELEMENT => End::Keyword(Keyword::NoAssertion),
        _ => End::Elsewhere(iri.clone()),
    })
}

/// The roots of the document are described, and a collection among them stands for its own roots.
fn roots(collections: &[Node<'_>]) -> Vec<Relation> {
    let has_roots = |node: &&Node<'_>| {
        node.is_a(class::SPDX_DOCUMENT) && node.values(property::ROOT_ELEMENT).next().is_some()
    };
    let mut pending =
        collections.iter().find(has_roots).map_or_else(|| collections.to_vec(), |&document| vec![document]);
    pending.reverse();
    let mut seen: HashSet<usize> = pending.iter().map(|collection| collection.index()).collect();
    let mut relations = Vec::new();
    while let Some(collection) = pending.pop() {
        for value in collection.values(property::ROOT_ELEMENT) {
            match end(collection, value) {
                Some(DOCUMENT) => {
                    pending.extend(collection.resolve(value).filter(|inner| seen.insert(inner.index())))
                }
                root => relations
                    .extend(root.map(|root| Relation::stated(DOCUMENT, RelationshipType::Describes, root))),
            }
        }
    }
    relations
}
