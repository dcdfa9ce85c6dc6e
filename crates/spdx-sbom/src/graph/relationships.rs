//! Changes the relationships of a graph, and removes elements from it.

use spdx_migrate::type_in_3;
use spdx_model::{Change, Keyword, Text, Version};
use spdx_support::{HashMap, HashSet};
use spdx_v3::word::relationship_completeness::{COMPLETE, INCOMPLETE, NO_ASSERTION};
use spdx_v3::word::relationship_type;
use spdx_v3::{FewIds, Node, Value, class, individual, property};

use super::editor::Editor;
use crate::End;
use crate::form::{NewValues, Plan};

/// The classes whose nodes are there only for the elements that refer to them.
const SERVING: [&str; 6] = [
    class::AGENT,
    class::TOOL,
    class::CREATION_INFO,
    class::SIMPLELICENSING_ANY_LICENSE_INFO,
    class::SIMPLELICENSING_SIMPLE_LICENSING_TEXT,
    class::EXPANDEDLICENSING_LICENSE_ADDITION,
];

/// The ids that `node` refers to, other than as the members of a collection.
fn references(node: Node<'_>) -> impl Iterator<Item = &Text> {
    // The value of a dictionary entry may be the IRI of a licence.
    let refers = |(name, value): &(&str, Value<'_>)| match value {
        Value::Text(_) => *name == property::VALUE,
        _ => *name != property::ELEMENT,
    };
    node.properties().filter(refers).filter_map(|(_, value)| value.text())
}

/// As [`references`], with those of the nodes that are written within it.
fn all_references(node: Node<'_>) -> Vec<Text> {
    let parts = node.parts().filter(|part| part.id().is_none());
    parts.flat_map(all_references).chain(references(node).cloned()).collect()
}

impl Editor<'_> {
    fn iri(&self, end: &End) -> Text {
        match end {
            End::Element(element) => self.id_of(*element),
            End::Keyword(Keyword::None) => individual::NONE_ELEMENT.into(),
            End::Keyword(_) => individual::NO_ASSERTION_ELEMENT.into(),
            End::Elsewhere(iri) => iri.clone(),
        }
    }

    pub(super) fn rewire(&mut self, plan: &Plan) {
        let mut cut: HashMap<usize, HashSet<Text>> = HashMap::default();
        for link in &plan.cut_edges {
            cut.entry(link.place.unwrap_or(usize::MAX)).or_default().insert(self.iri(&link.to));
        }
        for (link, gone) in cut {
            self.take(link, property::TO, |_, to| to.text().is_some_and(|iri| gone.contains(iri)));
            if self.graph.node(link).is_some_and(|node| node.values(property::TO).next().is_none()) {
                self.obsolete.push(link);
            }
        }
        for edge in &plan.added_edges {
            let Some((old_kind, old_direction)) = edge.kind.relationship(Version::V2_3) else { continue };
            let Some((kind, scope, direction)) = type_in_3(&old_kind) else { continue };
            let (left, right) = old_direction.apply(self.iri(&edge.from), self.iri(&edge.to));
            let (from, to) = direction.apply(left, right);
            let class =
                if scope.is_some() { class::LIFECYCLE_SCOPED_RELATIONSHIP } else { class::RELATIONSHIP };
            self.relate(class, &from, kind, &[to]).add_all(property::SCOPE, scope);
        }
    }

    fn part_links(&self, index: usize) -> Vec<usize> {
        let links = self.graph.node(index).into_iter().flat_map(|node| self.links().parts(node));
        links.filter(|link| link.values(property::TO).next().is_some()).map(Node::index).collect()
    }

    pub(super) fn set_completeness(&mut self, package: usize, new: &NewValues) {
        let word = if new.is_unknown() { Some(NO_ASSERTION.into()) } else { new.value().cloned() };
        let links = self.part_links(package);
        // To call no dependencies complete says that there are none.
        if let Some(word) = word.as_ref().filter(|_| links.is_empty()) {
            let keyword = if word == COMPLETE { Keyword::None } else { Keyword::NoAssertion };
            let (from, to) = (self.id(package), self.iri(&End::Keyword(keyword)));
            self.relate(class::RELATIONSHIP, &from, relationship_type::DEPENDS_ON, &[to])
                .add(property::COMPLETENESS, word);
            self.changes.push(Change::new(Some(from), "dependencies", None, Some(keyword.into())));
        }
        for link in links {
            self.replace(link, property::COMPLETENESS, word.as_slice());
        }
    }

    /// A collection that lists its packages also lists the elements from the index `first` on.
    pub(super) fn list_as_elements(&mut self, first: usize) {
        let added = (first..self.graph.nodes().len()).filter_map(|index| self.graph.node(index));
        let members = added.filter(|node| node.is_a(class::ELEMENT) && !node.is_a(class::ELEMENT_COLLECTION));
        let new: Vec<Text> = members.filter_map(Node::id).cloned().collect();
        if new.is_empty() {
            return;
        }
        let lists_packages = |node: &Node<'_>| {
            node.nodes(property::ELEMENT).any(|member| member.is_a(class::SOFTWARE_PACKAGE))
        };
        for index in Vec::from_iter(
            self.graph.nodes_of(class::ELEMENT_COLLECTION).filter(lists_packages).map(Node::index),
        ) {
            let mut unlisted: FewIds = new.iter().cloned().collect();
            for id in self.graph.node(index).iter().flat_map(|node| node.texts(property::ELEMENT)) {
                unlisted.remove(id);
            }
            self.change(index, |node| {
                _ = node.add_all(property::ELEMENT, new.iter().filter(|id| unlisted.contains(id)))
            });
        }
    }

    /// Removes the elements of `plan` and the obsolete nodes, and then whatever served only those.
    pub(super) fn remove(mut self, plan: &Plan) {
        const MOST_ROUNDS: usize = 16;
        for user in plan.shortened.iter().filter_map(|user| user.number.checked_sub(1)) {
            let is_complete = |link: &usize| {
                self.graph
                    .node(*link)
                    .and_then(|node| node.text(property::COMPLETENESS))
                    .is_some_and(|word| word == COMPLETE)
            };
            for link in Vec::from_iter(self.part_links(user).into_iter().filter(is_complete)) {
                self.replace(link, property::COMPLETENESS, &[INCOMPLETE.into()]);
                self.changes.push(Change::new(
                    Some(self.id(user)),
                    "completeness",
                    Some(COMPLETE.into()),
                    Some(INCOMPLETE.into()),
                ));
            }
        }
        let mut doomed = std::mem::take(&mut self.obsolete);
        doomed.extend(plan.removed.iter().map(|element| element.number - 1));
        let listed: HashSet<usize> = plan.removed.iter().map(|element| element.number - 1).collect();
        doomed.extend(self.own_artifacts(plan));
        self.remove_nodes(&doomed, &listed);
        // A licence may have served another, so this takes rounds.
        for _ in 0..MOST_ROUNDS {
            let unserved = self.unserved();
            self.remove_nodes(&unserved, &HashSet::default());
        }
    }

    /// The files that stand only for the archives of the packages that `plan` removes.
    fn own_artifacts(&self, plan: &Plan) -> Vec<usize> {
        let packages = plan.removed.iter().filter_map(|element| self.graph.node(element.number - 1));
        let mut artifacts: Vec<usize> =
            packages.filter_map(|package| self.links().artifact(package)).map(Node::index).collect();
        if !artifacts.is_empty() {
            let files: HashSet<usize> = spdx_migrate::GraphMeaning::of(self.graph)
                .nodes()
                .files
                .iter()
                .map(|file| file.index())
                .collect();
            artifacts.retain(|artifact| !files.contains(artifact));
        }
        artifacts
    }

    /// The serving nodes to which the last reference has gone.
    fn unserved(&mut self) -> Vec<usize> {
        let graph = &*self.graph;
        let is_serving =
            |id: &Text| graph.get(id).is_some_and(|node| SERVING.iter().any(|class| node.is_a(class)));
        let mut unused: FewIds = self.released.drain().filter(is_serving).collect();
        for node in graph.nodes() {
            if unused.is_empty() {
                break;
            }
            references(node).for_each(|id| unused.remove(id));
        }
        let mut indices: Vec<usize> = unused.iter().filter_map(|id| graph.get(id)).map(Node::index).collect();
        indices.sort_unstable();
        indices
    }

    /// Removes nodes, with every statement about them. Each element that goes is listed, unless it has been.
    fn remove_nodes(&mut self, indices: &[usize], listed: &HashSet<usize>) {
        if indices.is_empty() {
            return;
        }
        for &index in indices {
            if self.id(index).is_empty() {
                self.change(index, |node| _ = node.set_id(format!("_:removed-{index}")));
            }
        }
        let ids: FewIds = indices.iter().map(|&index| self.id(index)).collect();
        self.graph.remove_and_report(ids, |node| {
            self.released.extend(all_references(node));
            let Some(class) =
                node.schema().filter(|class| class.is_element && !listed.contains(&node.index()))
            else {
                return;
            };
            let properties = [
                property::NAME,
                property::SIMPLELICENSING_LICENSE_EXPRESSION,
                property::STATEMENT,
                property::COMMENT,
            ];
            // The view has listed the ends of a relationship.
            let plain_link = || node.id().filter(|_| !node.is_a(class::RELATIONSHIP));
            if let Some(content) = properties.iter().find_map(|name| node.text(name)).or_else(plain_link) {
                self.changes.push(Change::new(
                    node.id().cloned(),
                    class.class.name,
                    Some(content.clone()),
                    None,
                ));
            }
        });
    }
}
