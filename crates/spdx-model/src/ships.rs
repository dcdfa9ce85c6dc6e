//! The one answer to the question of what ships.

use crate::internal::{ElementIndex, Groups};
use crate::{Document, Edge, EdgeClass, EdgeKind, ElementRef};

/// Whether each of `count` elements ships. The edges and the roots name elements by their numbers.
///
/// What a root reaches through parts and needs ships. What is reached only through an edge [aside](EdgeClass::Aside)
/// does not. What nothing reaches ships too, since many scanners write no edges.
pub fn what_ships(count: usize, edges: &[Edge<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let is_aside = |edge: &Edge<usize>| edge.kind.class() == EdgeClass::Aside;
    if !edges.iter().any(is_aside) {
        return vec![true; count];
    }
    let onward = Groups::new(count, edges.iter().enumerate().map(|(place, edge)| (edge.from, place)));
    let reach = |mut pending: Vec<usize>, widest: EdgeClass| {
        let mut is_reached = vec![false; count];
        while let Some(element) = pending.pop() {
            if !std::mem::replace(&mut is_reached[element], true) {
                let steps = onward.of(element).iter().map(|&place| edges[place]);
                pending.extend(steps.filter(|edge| edge.kind.class() <= widest).map(|edge| edge.to));
            }
        }
        is_reached
    };
    let tools = edges.iter().filter(|edge| is_aside(edge)).map(|edge| edge.to);
    let is_doubtful = reach(tools.collect(), EdgeClass::Aside);
    let certain = (0..count).filter(|&element| !is_doubtful[element]);
    reach(certain.chain(roots).collect(), EdgeClass::Needed)
}

impl Document {
    /// The packages, files and snippets that ship, by the rules of [`what_ships`].
    ///
    /// ```
    /// # use spdx_model::{Document, Package, RelationshipType};
    /// let mut document = Document::default();
    /// let app = document.add_package(Package::new("SPDXRef-app", "app"));
    /// let tester = document.add_package(Package::new("SPDXRef-tester", "tester"));
    /// document.add_package(Package::new("SPDXRef-unlinked", "unlinked"));
    /// document.relate(&tester, RelationshipType::TestDependencyOf, &app);
    ///
    /// let names: Vec<_> = document.shipped().filter_map(|element| element.name()).collect();
    /// assert_eq!(names, ["app", "unlinked"]);
    /// ```
    pub fn shipped(&self) -> impl Iterator<Item = ElementRef<'_>> {
        let index = ElementIndex::new(self);
        let ships = index.what_ships();
        (1..index.count())
            .filter(move |&number| ships[number])
            .map(move |number| ElementRef::at(self, index.element(number)))
    }
}

impl ElementIndex<'_> {
    /// The edges between the elements. One from something that the document does not define starts at the document.
    pub fn edges(&self) -> Vec<Edge<usize>> {
        let document = self.document();
        let snippets = document.snippets.iter().filter_map(|snippet| {
            Some(Edge { from: snippet.file.as_ref()?, kind: EdgeKind::Contains, to: &snippet.id })
        });
        let numbered = |edge: Edge<&crate::SpdxId>| {
            let to = self.number_of(edge.to)?;
            Some(Edge { from: self.number_of(edge.from).unwrap_or(0), kind: edge.kind, to })
        };
        let stated = document.relationships.iter().filter_map(|link| link.edge());
        stated.chain(snippets).filter_map(numbered).collect()
    }

    /// Whether each element ships, by its number.
    pub fn what_ships(&self) -> Vec<bool> {
        let described = self.document().described().filter_map(|id| self.number_of(id));
        what_ships(self.count(), &self.edges(), described.chain([0]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_only_a_tool_needs_stays_behind_even_in_a_cycle() {
        let edge = |from, kind, to| Edge { from, kind, to };
        let edges = [
            edge(0, EdgeKind::Test, 1),
            edge(1, EdgeKind::DependsOn, 2),
            edge(2, EdgeKind::DependsOn, 1),
            edge(2, EdgeKind::DependsOn, 0),
            edge(1, EdgeKind::Contains, 3),
            edge(0, EdgeKind::StaticLink, 3),
        ];
        assert_eq!(what_ships(5, &edges, [0]), [true, false, false, true, true]);
    }
}
