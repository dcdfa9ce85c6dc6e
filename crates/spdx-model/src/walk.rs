//! The way from what a document describes to all that this is made of.

use crate::internal::{ElementIndex, Groups};
use crate::{Document, EdgeKind, ElementRef, Package};

/// One element of a [`Walk`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step<'a> {
    /// The element.
    pub element: ElementRef<'a>,
    /// The fewest edges that lead to it from what the document describes. `None` if there is no such path.
    pub depth: Option<usize>,
    /// The element before it on one such path, and how that uses it.
    pub user: Option<(ElementRef<'a>, EdgeKind)>,
}

/// Every package, file and snippet of a document, nearest first: see [`Document::walk`].
#[derive(Clone, Debug)]
pub struct Walk<'a> {
    steps: Vec<Step<'a>>,
}

impl Document {
    /// Walks from what the document describes to all that this contains, needs or is made from, and then on to
    /// whatever no path leads to. So each element comes exactly once, whatever relationships the document lacks.
    ///
    /// ```
    /// # use spdx_model::{Document, Package, RelationshipType};
    /// let mut document = Document::default();
    /// let unlinked = document.add_package(Package::new("SPDXRef-unlinked", "unlinked"));
    /// let zlib = document.add_package(Package::new("SPDXRef-zlib", "zlib"));
    /// let curl = document.add_package(Package::new("SPDXRef-curl", "curl"));
    /// document.describe(&curl);
    /// document.relate(&zlib, RelationshipType::DependencyOf, &curl);
    ///
    /// let walk = document.walk();
    /// let names: Vec<_> = walk.packages().filter_map(|package| package.name.as_deref()).collect();
    /// assert_eq!(names, ["curl", "zlib", "unlinked"]);
    /// assert_eq!(walk.unreached().next().unwrap().id(), &unlinked);
    /// ```
    pub fn walk(&self) -> Walk<'_> {
        let index = ElementIndex::new(self);
        let element = |number: usize| ElementRef::at(self, index.element(number));
        let edges = index.edges();
        let onward =
            Groups::new(index.count(), edges.iter().enumerate().map(|(place, edge)| (edge.from, place)));

        let mut is_reached = vec![false; index.count()];
        // The document itself is no step.
        is_reached[0] = true;
        let mut numbers = Vec::new();
        let mut steps = Vec::new();
        for root in self.described().filter_map(|id| index.number_of(id)) {
            if !std::mem::replace(&mut is_reached[root], true) {
                numbers.push(root);
                steps.push(Step { element: element(root), depth: Some(0), user: None });
            }
        }
        let mut next = 0;
        while let Some(&user) = numbers.get(next) {
            let depth = steps[next].depth.map(|depth| depth + 1);
            for edge in onward.of(user).iter().map(|&place| edges[place]) {
                if !std::mem::replace(&mut is_reached[edge.to], true) {
                    numbers.push(edge.to);
                    steps.push(Step {
                        element: element(edge.to),
                        depth,
                        user: Some((element(user), edge.kind)),
                    });
                }
            }
            next += 1;
        }
        let unreached = (0..index.count()).filter(|&number| !is_reached[number]);
        steps.extend(unreached.map(|number| Step { element: element(number), depth: None, user: None }));
        Walk { steps }
    }
}

impl<'a> Walk<'a> {
    /// Every element, nearest first.
    pub fn steps(&self) -> &[Step<'a>] {
        &self.steps
    }

    /// Every package, nearest first.
    pub fn packages(&self) -> impl Iterator<Item = &'a Package> {
        self.steps.iter().filter_map(|step| step.element.as_package())
    }

    /// The elements to which no path leads from what the document describes.
    pub fn unreached(&self) -> impl Iterator<Item = ElementRef<'a>> {
        self.steps.iter().filter(|step| step.depth.is_none()).map(|step| step.element)
    }
}
