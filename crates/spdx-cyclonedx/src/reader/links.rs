//! The dependency graph, which can be resolved only when all components are known.

use std::cell::LazyCell;

use spdx_format::report::Report;
use spdx_format::{HashMap, HashSet, codes};
use spdx_model::{Document, Keyword, RelationshipType, SpdxId, Text};

use super::mapping::BomLink;
use super::marked::Node;
use super::properties::Properties;
use crate::names::BOM_LINK;
use crate::tables::property;

/// What the properties of a component say of its edges, each by the `bom-ref` that it leads to.
#[derive(Default)]
struct Holdings {
    /// These edges mean CONTAINS.
    contained: HashSet<Text>,
    /// These mean that too, and the nesting has said so already.
    nested: HashSet<Text>,
    /// Of both, these are dependencies as well.
    needed: HashSet<Text>,
}

#[derive(Default)]
pub(super) struct Links {
    /// How each component that is not simply required is a dependency.
    scopes: HashMap<SpdxId, RelationshipType>,
    holdings: HashMap<SpdxId, Holdings>,
    pub(super) to_other_boms: Vec<BomLink>,
}

/// Whether the BOM stands by an empty list of dependencies of `reference`.
fn completeness(bom: Node<'_>) -> impl Fn(&str) -> bool {
    let (mut doubted, mut is_all_doubted) = (HashSet::default(), false);
    let root = bom.child("metadata").and_then(|metadata| metadata.child("component")?.child("bom-ref"));
    for composition in bom.list("compositions") {
        if matches!(composition.child("aggregate").map(Node::peek), Some("complete" | "not_specified") | None)
        {
            continue;
        }
        let about: Vec<&str> =
            composition.list("dependencies").chain(composition.list("assemblies")).map(Node::peek).collect();
        // One that is about the root, or about nothing in particular, is about the whole graph.
        is_all_doubted |= root.is_some_and(|root| about.contains(&root.peek()))
            || (about.is_empty() && composition.child("vulnerabilities").is_none());
        doubted.extend(about);
    }
    move |reference| !is_all_doubted && !doubted.contains(reference)
}

impl Links {
    pub(super) fn note(&mut self, component: Node<'_>, id: &SpdxId, properties: &Properties<'_>) {
        self.note_scope(component, id);
        for reference in
            component.list("externalReferences").filter(|own| own.value.text_of("type") == Some("bom"))
        {
            if let Some(to) =
                reference.child("url").filter(|url| url.peek().starts_with(BOM_LINK)).and_then(Node::read)
            {
                self.to_other_boms.push(BomLink { from: id.clone(), to, is_edge: false });
            }
        }
        if !properties.has_prefix("spdx:relationship:") {
            return;
        }
        let mut holdings = Holdings::default();
        holdings.contained.extend(properties.all(property::CONTAINS, Some));
        holdings.needed.extend(properties.all(property::DEPENDS_ON, Some));
        if properties.first(property::CONTAINS_NESTED, |text| (text == "true").then_some(())).is_some() {
            holdings
                .nested
                .extend(component.list("components").filter_map(|part| part.child("bom-ref")?.read()));
        }
        self.holdings.insert(id.clone(), holdings);
    }

    fn note_scope(&mut self, component: Node<'_>, id: &SpdxId) {
        let Some(scope) = component.child("scope") else { return };
        match scope.peek() {
            "required" => {}
            "optional" => _ = self.scopes.insert(id.clone(), RelationshipType::OptionalDependencyOf),
            "excluded" => _ = self.scopes.insert(id.clone(), RelationshipType::DevDependencyOf),
            _ => return,
        }
        scope.mark();
    }

    pub(super) fn resolve(
        &mut self,
        bom: Node<'_>,
        by_ref: &HashMap<Text, SpdxId>,
        document: &mut Document,
        report: &mut Report,
    ) {
        let none = SpdxId::from(Keyword::None);
        let mut contained = 0;
        let is_complete = completeness(bom);
        let (mut scoped, mut seen, mut last) = (HashSet::default(), HashSet::default(), "");
        let users: LazyCell<HashSet<&str>, _> = LazyCell::new(|| {
            let filled = bom.list("dependencies").filter(|entry| entry.child("dependsOn").is_some());
            filled.filter_map(|entry| Some(entry.child("ref")?.peek())).collect()
        });
        for entry in bom.list("dependencies") {
            let Some(reference) = entry.child("ref").filter(|own| own.take().is_some()).map(Node::peek)
            else {
                continue;
            };
            if std::mem::replace(&mut last, reference) != reference {
                seen = HashSet::default();
            }
            let from = by_ref.get(reference);
            let holdings = from.and_then(|from| self.holdings.get(from));
            for to in entry.list("dependsOn").filter_map(Node::take).filter(|to| seen.insert(to.clone())) {
                match (from, by_ref.get(&to)) {
                    (Some(from), Some(id)) => {
                        let is_contained = holdings.is_some_and(|own| own.contained.contains(&to));
                        if is_contained {
                            contained += 1;
                            document.relate(from, RelationshipType::Contains, id);
                        }
                        let is_needed = |own: &Holdings| {
                            own.needed.contains(&to) || !(is_contained || own.nested.contains(&to))
                        };
                        match self.scopes.get(id) {
                            _ if !holdings.is_none_or(is_needed) => {}
                            Some(kind) => {
                                scoped.insert(id);
                                document.relate(id, kind.clone(), from);
                            }
                            None => document.relate(from, RelationshipType::DependsOn, id),
                        }
                    }
                    (Some(from), None) if to.starts_with(BOM_LINK) => {
                        self.to_other_boms.push(BomLink { from: from.clone(), to, is_edge: true });
                    }
                    _ => report.dropped("edge", "an edge to or from what is no component is left out"),
                }
            }
            let needs_nothing = match holdings {
                Some(own) if own.needed.contains(Keyword::None.as_str()) => true,
                _ => seen.is_empty() && is_complete(reference) && !users.contains(reference),
            };
            if let Some(from) = from.filter(|_| needs_nothing && seen.insert(Text::default())) {
                document.relate(from, RelationshipType::DependsOn, &none);
            }
        }
        let message =
            "SPDX says the scope of a component only in its dependents' relationships, and these have none";
        report.count(codes::DROPPED, "component", self.scopes.len() - scoped.len(), message);
        let stated: usize = self.holdings.values().map(|own| own.contained.len()).sum();
        let message =
            "a property `spdx:relationship:contains` that names no edge of its component is left out";
        report.count(codes::DROPPED, "value", stated.saturating_sub(contained), message);
    }
}
