//! The way from what a document describes to all that this is made of.

use crate::RelationshipType as Type;
use crate::internal::{ElementIndex, Groups};
use crate::{Document, ElementRef, Relationship, SpdxId};

/// How one element is made of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EdgeKind {
    /// It contains the other.
    Contains,
    /// It depends on the other, or has that as a prerequisite.
    DependsOn,
    /// It is linked with the other when it is built.
    StaticLink,
    /// It is linked with the other when it is run.
    DynamicLink,
    /// It needs the other to run.
    Runtime,
    /// It can use the other, or has that as an optional part.
    Optional,
    /// It needs the other, and expects its environment to have that.
    Provided,
    /// It needs the other, or uses that as a tool, to be built.
    Build,
    /// It needs the other, or uses that as a tool, to be developed.
    Development,
    /// It needs the other, or uses that as a tool, to be tested.
    Test,
    /// It is generated from the other.
    GeneratedFrom,
}

crate::display_as_str!(EdgeKind);

impl EdgeKind {
    /// The words between the two elements, such as `depends on`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Contains => "contains",
            Self::DependsOn => "depends on",
            Self::StaticLink => "links statically",
            Self::DynamicLink => "links dynamically",
            Self::Runtime => "needs at run time",
            Self::Optional => "can use",
            Self::Provided => "expects to be given",
            Self::Build => "needs to build",
            Self::Development => "needs for development",
            Self::Test => "needs for tests",
            Self::GeneratedFrom => "is generated from",
        }
    }

    /// Whether the other element may ship with the one: it is not there only to build, develop or test it.
    pub const fn ships(self) -> bool {
        !matches!(self, Self::Build | Self::Development | Self::Test)
    }
}

/// A relationship as a step from a whole to a part, whichever way round it is stated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge<'a> {
    /// What contains or needs the other.
    pub from: &'a SpdxId,
    /// How.
    pub kind: EdgeKind,
    /// What is contained or needed.
    pub to: &'a SpdxId,
    /// The relationship that says so.
    pub relationship: &'a Relationship,
}

impl Relationship {
    /// The edge that it is, if it says that one element contains, needs or is generated from another.
    pub fn edge(&self) -> Option<Edge<'_>> {
        let (left, kind, right) = self.forwards();
        let (from, kind, to) = match kind {
            Type::Contains => (left, EdgeKind::Contains, right),
            Type::DependsOn | Type::HasPrerequisite => (left, EdgeKind::DependsOn, right),
            Type::StaticLink => (left, EdgeKind::StaticLink, right),
            Type::DynamicLink => (left, EdgeKind::DynamicLink, right),
            Type::RuntimeDependencyOf => (right, EdgeKind::Runtime, left),
            Type::OptionalDependencyOf | Type::OptionalComponentOf => (right, EdgeKind::Optional, left),
            Type::ProvidedDependencyOf => (right, EdgeKind::Provided, left),
            Type::BuildDependencyOf | Type::BuildToolOf => (right, EdgeKind::Build, left),
            Type::DevDependencyOf | Type::DevToolOf => (right, EdgeKind::Development, left),
            Type::TestDependencyOf | Type::TestToolOf => (right, EdgeKind::Test, left),
            Type::Generates => (right, EdgeKind::GeneratedFrom, left),
            _ => return None,
        };
        Some(Edge { from, kind, to, relationship: self })
    }
}

/// One element that a [`Walk`] reaches.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step<'a> {
    /// The element.
    pub element: ElementRef<'a>,
    /// The fewest edges that lead to it. It is 0 for a root.
    pub depth: usize,
    /// The last edge of one such path.
    pub edge: Option<Edge<'a>>,
}

/// All that can be reached from some roots, nearest first: see [`Document::walk`].
#[derive(Debug)]
pub struct Walk<'a> {
    index: ElementIndex<'a>,
    steps: Vec<Step<'a>>,
    /// The place among the steps of each element that is reached.
    places: Vec<Option<usize>>,
    /// The edges that end a shortest path, each with the place of the step that it comes from.
    shortest: Vec<(usize, Edge<'a>)>,
    /// Those, by the place of the step that they lead to.
    arrivals: Groups,
}

impl Document {
    /// Walks from what the document describes to all that this contains, needs or is generated from. Each element
    /// comes once, so cycles do no harm, and the time is linear in the size of the document.
    ///
    /// ```
    /// # use spdx_model::{Document, EdgeKind, Package, RelationshipType};
    /// let mut document = Document::default();
    /// let image = document.add_package(Package::new("SPDXRef-image", "image"));
    /// let curl = document.add_package(Package::new("SPDXRef-curl", "curl"));
    /// let zlib = document.add_package(Package::new("SPDXRef-zlib", "zlib"));
    /// document.describe(&image);
    /// document.relate(&image, RelationshipType::Contains, &curl);
    /// document.relate(&zlib, RelationshipType::DependencyOf, &curl);
    ///
    /// let walk = document.walk();
    /// let names: Vec<_> = walk.packages().filter_map(|package| package.name.as_deref()).collect();
    /// assert_eq!(names, ["image", "curl", "zlib"]);
    /// let kinds: Vec<_> = walk.paths_to(&zlib, 1)[0].iter().map(|edge| edge.kind).collect();
    /// assert_eq!(kinds, [EdgeKind::Contains, EdgeKind::DependsOn]);
    /// ```
    pub fn walk(&self) -> Walk<'_> {
        self.walk_from(self.described(), |_| true)
    }

    /// As [`Self::walk`], from `roots` and only along the edges that `follows` accepts.
    pub fn walk_from<'r>(
        &self,
        roots: impl IntoIterator<Item = &'r SpdxId>,
        follows: impl Fn(&Edge<'_>) -> bool,
    ) -> Walk<'_> {
        let index = ElementIndex::new(self);
        let mut edges = Vec::new();
        for edge in self.relationships.iter().filter_map(Relationship::edge).filter(follows) {
            if let (Some(from), Some(to)) = (index.number_of(edge.from), index.number_of(edge.to)) {
                edges.push((from, to, edge));
            }
        }
        let onward =
            Groups::new(index.count(), edges.iter().enumerate().map(|(place, (from, ..))| (*from, place)));
        let (mut places, mut numbers, mut steps) = (vec![None; index.count()], Vec::new(), Vec::new());
        let step = |number: usize, depth, edge| Step {
            element: ElementRef::at(self, index.element(number)),
            depth,
            edge,
        };
        for root in roots.into_iter().filter_map(|id| index.number_of(id)) {
            if places[root].is_none() {
                places[root] = Some(steps.len());
                numbers.push(root);
                steps.push(step(root, 0, None));
            }
        }
        let (mut shortest, mut targets, mut next) = (Vec::new(), Vec::new(), 0);
        // The last step that led to each one, so that an edge which is stated twice makes no second path.
        let mut last_from = vec![usize::MAX; index.count()];
        while let Some(&number) = numbers.get(next) {
            let depth = steps[next].depth + 1;
            for &(_, to, edge) in onward.of(number).iter().map(|&place| &edges[place]) {
                let place = *places[to].get_or_insert_with(|| {
                    numbers.push(to);
                    steps.push(step(to, depth, Some(edge)));
                    steps.len() - 1
                });
                if steps[place].depth == depth && std::mem::replace(&mut last_from[to], next) != next {
                    shortest.push((next, edge));
                    targets.push(place);
                }
            }
            next += 1;
        }
        Walk { arrivals: Groups::of_items(steps.len(), &targets), index, steps, places, shortest }
    }
}

impl<'a> Walk<'a> {
    /// Every element that is reached, nearest first.
    pub fn steps(&self) -> &[Step<'a>] {
        &self.steps
    }

    /// The packages among them.
    pub fn packages(&self) -> impl Iterator<Item = &'a crate::Package> {
        self.steps.iter().filter_map(|step| step.element.as_package())
    }

    /// The step to the element that has `id`, if it is reached.
    pub fn get(&self, id: &str) -> Option<&Step<'a>> {
        self.place_of(id).map(|place| &self.steps[place])
    }

    fn place_of(&self, id: &str) -> Option<usize> {
        self.places[self.index.number_of(id)?]
    }

    /// Up to `most` of the shortest paths from a root to the element that has `id`. There is none if it is not reached,
    /// and one without edges if it is a root.
    pub fn paths_to(&self, id: &str, most: usize) -> Vec<Vec<Edge<'a>>> {
        let mut paths = Vec::new();
        // The steps from the element back towards a root, each with the number of its arrivals that have been tried.
        let mut trail: Vec<(usize, usize)> = self.place_of(id).map(|place| (place, 0)).into_iter().collect();
        while paths.len() < most
            && let Some(&(place, tried)) = trail.last()
        {
            if self.steps[place].depth == 0 {
                let taken =
                    trail.iter().rev().skip(1).map(|&(place, tried)| self.arrivals.of(place)[tried - 1]);
                paths.push(taken.map(|arrival| self.shortest[arrival].1).collect());
            }
            trail.pop();
            if let Some(&arrival) = self.arrivals.of(place).get(tried) {
                trail.extend([(place, tried + 1), (self.shortest[arrival].0, 0)]);
            }
        }
        paths
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Package;

    #[test]
    fn every_shortest_path_comes_once_despite_cycles_and_repeats() {
        let mut document = Document::default();
        for id in ["r", "a", "b", "c", "alone"] {
            document.add_package(Package::new(id, id));
        }
        document.describe("r");
        for (from, to) in [("r", "a"), ("r", "b"), ("a", "c"), ("a", "c"), ("b", "c"), ("a", "b"), ("c", "r")]
        {
            document.relate(from, Type::DependsOn, to);
        }
        let walk = document.walk();
        let middles: Vec<&str> = walk.paths_to("c", 9).iter().map(|path| path[0].to.as_str()).collect();
        assert_eq!(middles, ["a", "b"]);
        assert_eq!((walk.paths_to("r", 9), walk.paths_to("alone", 9)), (vec![Vec::new()], Vec::new()));
    }
}
