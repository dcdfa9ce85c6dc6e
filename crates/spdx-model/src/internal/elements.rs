//! The elements of a document by number, for jobs that go over all of it.

use std::borrow::Cow;
use std::collections::hash_map::Entry;

use super::{HashMap, HashMapExt};
use crate::RelationshipType::Contains;
use crate::{Document, Version};

/// An element by its place in the document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    /// The document itself.
    Document,
    /// An index into the packages.
    Package(usize),
    /// An index into the files.
    File(usize),
    /// An index into the snippets.
    Snippet(usize),
}

/// Finds elements by id. Elements are numbered in the order of [`Document::ids`].
#[derive(Debug)]
pub struct ElementIndex<'a> {
    document: &'a Document,
    numbers: HashMap<&'a str, usize>,
    /// The numbers of the elements whose id an earlier one has.
    pub duplicates: Vec<usize>,
}

impl<'a> ElementIndex<'a> {
    /// Indexes `document`.
    pub fn new(document: &'a Document) -> Self {
        let mut index = Self { document, numbers: HashMap::new(), duplicates: Vec::new() };
        index.numbers.reserve(index.count());
        for (number, id) in document.ids().enumerate() {
            match index.numbers.entry(id) {
                Entry::Vacant(place) => _ = place.insert(number),
                Entry::Occupied(_) => index.duplicates.push(number),
            }
        }
        index
    }

    /// The document that it indexes.
    pub fn document(&self) -> &'a Document {
        self.document
    }

    /// How many elements there are, with the document.
    pub fn count(&self) -> usize {
        1 + self.document.packages.len() + self.document.files.len() + self.document.snippets.len()
    }

    /// The number of the first element that has `id`.
    #[inline]
    pub fn number_of(&self, id: &str) -> Option<usize> {
        self.numbers.get(id).copied()
    }

    /// The first element that has `id`.
    pub fn find(&self, id: &str) -> Option<Element> {
        self.number_of(id).map(|number| self.element(number))
    }

    /// The element that has `number`.
    pub fn element(&self, number: usize) -> Element {
        let (packages, files) = (self.document.packages.len(), self.document.files.len());
        match number.checked_sub(1) {
            None => Element::Document,
            Some(index) if index < packages => Element::Package(index),
            Some(index) if index < packages + files => Element::File(index - packages),
            Some(index) => Element::Snippet(index - packages - files),
        }
    }

    /// The element that has `number`, seen through its table.
    pub fn record(&self, number: usize) -> &'a dyn super::Record {
        match self.element(number) {
            Element::Document => self.document,
            Element::Package(index) => &self.document.packages[index],
            Element::File(index) => &self.document.files[index],
            Element::Snippet(index) => &self.document.snippets[index],
        }
    }

    /// The package and the file, by index, of each containment. A pair may come more than once. Files that
    /// share an id are contained together, as no relationship can tell them apart.
    pub fn contained_files(&self) -> Vec<(usize, usize)> {
        let mut twins: HashMap<usize, Vec<usize>> = HashMap::new();
        for &number in &self.duplicates {
            if let Element::File(twin) = self.element(number)
                && let Some(Element::File(first)) = self.find(&self.document.files[twin].id)
            {
                twins.entry(first).or_default().push(twin);
            }
        }
        let mut pairs = Vec::new();
        for (from, to) in self.document.related(Contains) {
            if let Some(Element::Package(package)) = self.find(from)
                && let Some(Element::File(file)) = self.find(to)
            {
                pairs.push((package, file));
                // Only the first owner gets them, or a thousand owners of a thousand twins would multiply.
                for twin in twins.remove(&file).unwrap_or_default() {
                    pairs.push((package, twin));
                }
            }
        }
        pairs
    }
}

/// Items sorted into numbered groups, each in its first order.
#[derive(Debug)]
pub struct Groups {
    starts: Vec<usize>,
    items: Vec<usize>,
}

impl Groups {
    /// Groups pairs of a group below `count` and an item.
    pub fn new(count: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let pairs: Vec<(usize, usize)> = pairs.into_iter().collect();
        Self::of_pairs(count, pairs.iter().copied())
    }

    /// Groups the items from 0 on, by the group of each.
    pub fn of_items(count: usize, groups: &[usize]) -> Self {
        Self::of_pairs(count, groups.iter().copied().zip(0..groups.len()))
    }

    fn of_pairs(
        count: usize,
        pairs: impl DoubleEndedIterator<Item = (usize, usize)> + ExactSizeIterator + Clone,
    ) -> Self {
        if pairs.len() == 0 {
            return Self { starts: Vec::new(), items: Vec::new() };
        }
        let mut starts = vec![0; count + 1];
        for (group, _) in pairs.clone() {
            starts[group] += 1;
        }
        for group in 1..=count {
            starts[group] += starts[group - 1];
        }
        let mut items = vec![0; pairs.len()];
        for (group, item) in pairs.rev() {
            starts[group] -= 1;
            items[starts[group]] = item;
        }
        Self { starts, items }
    }

    /// The items of `group`.
    #[inline]
    pub fn of(&self, group: usize) -> &[usize] {
        if self.items.is_empty() { &[] } else { &self.items[self.starts[group]..self.starts[group + 1]] }
    }
}

/// The version as a writer states it.
pub fn stated_version(document: &Document) -> Cow<'_, str> {
    match &document.unknown_version {
        Some(text) => text.as_str().into(),
        None => format!("SPDX-{}", document.version.max(Version::V1_0)).into(),
    }
}
