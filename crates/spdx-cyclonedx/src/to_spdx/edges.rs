//! The edges between the components: nesting, `dependencies`, and what a component says of its own use.

use spdx_format::report::Report;
use spdx_model::{Edge, EdgeClass, EdgeKind, Keyword, Text, codes, what_ships};
use spdx_support::{HashMap, HashSet};

use super::marked::Node;
use super::properties::Properties;
use super::structure::Component;
use crate::names::BOM_LINK;
use crate::{Value, property};

/// An edge of a BOM. Components go by their numbers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BomEdge {
    /// What contains or needs the target. `None` where only the scope of the target says how it is used.
    pub from: Option<usize>,
    /// How.
    pub kind: EdgeKind,
    /// What is contained or needed.
    pub to: EdgeTarget,
}

/// What a [`BomEdge`] leads to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EdgeTarget {
    /// The component that has this number.
    Component(usize),
    /// The BOM says that there are no dependencies.
    Nothing,
    /// Another BOM, or a part of that, by its BOM-Link.
    Link(Text),
    /// A `bom-ref` that no component has, such as that of a service.
    Other(Text),
}

/// A property of the official taxonomy by which a generator says what a component is there for.
struct DevelopmentMark {
    name: &'static str,
    development: &'static str,
    /// The value that says the opposite. A component may be in several groups.
    product: &'static str,
}

const DEVELOPMENT_MARKS: [DevelopmentMark; 6] = [
    DevelopmentMark { name: "cdx:npm:package:development", development: "true", product: "false" },
    DevelopmentMark { name: "cdx:composer:package:isDevRequirement", development: "true", product: "false" },
    DevelopmentMark { name: "cdx:pipenv:category", development: "develop", product: "default" },
    DevelopmentMark { name: "cdx:poetry:group", development: "dev", product: "main" },
    DevelopmentMark { name: "cdx:poetry:package:group", development: "dev", product: "main" },
    DevelopmentMark { name: "cdx:poetry:package:category", development: "dev", product: "main" },
];

/// What one component says of its own edges.
#[derive(Default)]
struct OwnWord {
    /// How it is used, if it says so.
    usage: Option<EdgeKind>,
    /// The `bom-ref`s in its `dependsOn` that it contains.
    contained: HashSet<Text>,
    /// The same for those that are nested in it, which have their edges already.
    nested: HashSet<Text>,
    /// Of both, those that it needs as well.
    needed: HashSet<Text>,
}

impl OwnWord {
    fn of(component: Node<'_>) -> Self {
        let properties = Properties::of(component);
        let mut word = Self { usage: usage(component, &properties), ..Self::default() };
        if properties.has_prefix("spdx:relationship:") {
            word.contained.extend(properties.all(property::CONTAINS, Some));
            word.needed.extend(properties.all(property::DEPENDS_ON, Some));
            if properties.first(property::CONTAINS_NESTED, |text| (text == "true").then_some(())).is_some() {
                word.nested
                    .extend(component.list("components").filter_map(|part| part.child("bom-ref")?.read()));
            }
        }
        word
    }

    fn needs(&self, reference: &Text) -> bool {
        self.needed.contains(reference)
            || !(self.contained.contains(reference) || self.nested.contains(reference))
    }
}

fn usage(component: Node<'_>, properties: &Properties<'_>) -> Option<EdgeKind> {
    let scope = component.child("scope").and_then(|scope| {
        let kind = match scope.peek() {
            "required" => EdgeKind::Runtime,
            "optional" => EdgeKind::Optional,
            "excluded" => EdgeKind::Development,
            _ => return None,
        };
        scope.mark();
        Some(kind)
    });
    let says_development = |mark: &DevelopmentMark| {
        properties.has(mark.name, mark.development) && !properties.has(mark.name, mark.product)
    };
    if DEVELOPMENT_MARKS.iter().any(says_development) { Some(EdgeKind::Development) } else { scope }
}

/// Every edge. `bom` marks what is read.
pub(super) fn edges<'t>(bom: Node<'t>, components: &[Component<'t>], report: &mut Report) -> Vec<BomEdge> {
    let mut edges = Vec::new();
    let mut words = Vec::with_capacity(components.len());
    for (number, component) in components.iter().enumerate() {
        let node = bom.other(component.value);
        words.push(OwnWord::of(node));
        if let Some(parent) = component.parent {
            edges.push(BomEdge {
                from: Some(parent),
                kind: EdgeKind::Contains,
                to: EdgeTarget::Component(number),
            });
        }
        for link in links_to_own_boms(node) {
            edges.push(BomEdge { from: Some(number), kind: EdgeKind::Includes, to: EdgeTarget::Link(link) });
        }
    }
    add_dependencies(bom, components, &words, &mut edges, report);
    add_scopes(components, &words, &mut edges);
    edges
}

fn links_to_own_boms(component: Node<'_>) -> impl Iterator<Item = Text> {
    let references = component.list("externalReferences");
    let urls = references
        .filter(|entry| entry.value.text_of("type") == Some("bom"))
        .filter_map(|entry| entry.child("url"));
    urls.filter(|url| url.peek().starts_with(BOM_LINK)).filter_map(Node::read)
}

fn add_dependencies(
    bom: Node<'_>,
    components: &[Component<'_>],
    words: &[OwnWord],
    edges: &mut Vec<BomEdge>,
    report: &mut Report,
) {
    let references = components.iter().enumerate().rev();
    let numbers: HashMap<&str, usize> = references
        .filter_map(|(number, component)| Some((component.value.text_of("bom-ref")?, number)))
        .collect();
    let mut has_entry = vec![false; components.len()];
    let mut has_target = vec![false; components.len()];
    // The last component that had an edge to each, so that a repeated one counts once.
    let mut last_users = vec![None; components.len()];
    let mut contained = 0;
    for entry in bom.list("dependencies") {
        let Some(reference) = entry.text("ref") else { continue };
        let from = numbers.get(reference.as_str()).copied();
        for target in entry.list("dependsOn").filter_map(Node::take) {
            let mut add = |kind, to| edges.push(BomEdge { from, kind, to });
            match (from, numbers.get(target.as_str())) {
                (Some(_), Some(&part)) if last_users[part] == from => {}
                (Some(user), Some(&part)) => {
                    last_users[part] = from;
                    if words[user].contained.contains(&target) {
                        contained += 1;
                        add(EdgeKind::Contains, EdgeTarget::Component(part));
                    }
                    if words[user].needs(&target) {
                        let limit = words[part].usage.filter(|&usage| usage != EdgeKind::Runtime);
                        add(limit.unwrap_or(EdgeKind::DependsOn), EdgeTarget::Component(part));
                    }
                }
                (Some(_), None) if target.starts_with(BOM_LINK) => {
                    add(EdgeKind::DependsOn, EdgeTarget::Link(target))
                }
                _ => {
                    report.dropped("edge", "an edge to or from what is no component is left out");
                    if from.is_some() {
                        add(EdgeKind::DependsOn, EdgeTarget::Other(target));
                    }
                }
            }
        }
        if let Some(user) = from {
            has_entry[user] = true;
            has_target[user] |= entry.child("dependsOn").is_some();
        }
    }
    let aggregates = aggregates(bom.value);
    for user in (0..components.len()).filter(|&user| has_entry[user]) {
        let aggregate =
            components[user].value.text_of("bom-ref").and_then(|reference| aggregates.get(reference));
        let is_leaf = !has_target[user] && aggregate.is_none_or(|word| *word == "complete");
        if is_leaf || words[user].needed.contains(Keyword::None.as_str()) {
            edges.push(BomEdge { from: Some(user), kind: EdgeKind::DependsOn, to: EdgeTarget::Nothing });
        }
    }
    let stated: usize = words.iter().map(|word| word.contained.len()).sum();
    let message = "a property `spdx:relationship:contains` that names no edge of its component is left out";
    report.count(codes::DROPPED, "value", stated.saturating_sub(contained), message);
}

/// Adds an edge from nothing in particular for each scope that the other edges do not show.
fn add_scopes(components: &[Component<'_>], words: &[OwnWord], edges: &mut Vec<BomEdge>) {
    let scope_edge = |kind, number| BomEdge { from: None, kind, to: EdgeTarget::Component(number) };
    let mut is_needed = vec![false; components.len()];
    for edge in edges.iter().filter(|edge| edge.kind.is_dependency()) {
        if let EdgeTarget::Component(part) = edge.to {
            is_needed[part] = true;
        }
    }
    for (number, word) in words.iter().enumerate().filter(|(number, _)| !is_needed[*number]) {
        edges.extend(
            word.usage.filter(|&usage| usage != EdgeKind::Runtime).map(|kind| scope_edge(kind, number)),
        );
    }
    if edges.iter().all(|edge| edge.kind.class() != EdgeClass::Aside) {
        return;
    }
    let nobody = components.len();
    let numbered = edges.iter().filter_map(|edge| match edge.to {
        EdgeTarget::Component(to) => Some(Edge { from: edge.from.unwrap_or(nobody), kind: edge.kind, to }),
        EdgeTarget::Nothing | EdgeTarget::Link(_) | EdgeTarget::Other(_) => None,
    });
    let primary = components.iter().position(|component| component.is_primary);
    let ships = what_ships(nobody + 1, &Vec::from_iter(numbered), primary);
    let required = (0..nobody).filter(|&number| words[number].usage == Some(EdgeKind::Runtime));
    edges.extend(
        required.filter(|&number| !ships[number]).map(|number| scope_edge(EdgeKind::Runtime, number)),
    );
}

pub(super) fn aggregates(bom: Value<'_>) -> HashMap<&str, &str> {
    let mut found = HashMap::default();
    for composition in bom.items("compositions") {
        let Some(aggregate) = composition.text_of("aggregate").filter(|word| *word != "not_specified") else {
            continue;
        };
        for reference in composition.items("dependencies").chain(composition.items("assemblies")) {
            found.entry(reference.text()).or_insert(aggregate);
        }
    }
    found
}
