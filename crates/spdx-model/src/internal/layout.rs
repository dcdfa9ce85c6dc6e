//! What writers need to know of a document as a whole.

use std::borrow::Cow;
use std::collections::hash_map::Entry;

use super::{HashMap, HashMapExt, codes, generated_id, license_list, plural, quote};
use crate::RelationshipType::{Contains, Describes};
use crate::{Diagnostic, Document, Version};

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
        let mut starts = vec![0; count + 1];
        pairs.iter().for_each(|&(group, _)| starts[group] += 1);
        (1..=count).for_each(|group| starts[group] += starts[group - 1]);
        let mut items = vec![0; pairs.len()];
        for &(group, item) in pairs.iter().rev() {
            starts[group] -= 1;
            items[starts[group]] = item;
        }
        Self { starts, items }
    }

    /// The items of `group`.
    #[inline]
    pub fn of(&self, group: usize) -> &[usize] {
        &self.items[self.starts[group]..self.starts[group + 1]]
    }
}

/// Hands out ids that nothing else has.
#[derive(Debug, Default)]
pub struct UniqueIds {
    /// Each id in use, with the last suffix that was tried on it.
    taken: HashMap<String, usize>,
}

impl UniqueIds {
    /// Starts with `taken` in use.
    pub fn new<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: taken.into_iter().map(|id| (id.to_owned(), 1)).collect() }
    }

    /// `wanted` if it is free, and else the first of `wanted-2`, `wanted-3` and so on that is.
    pub fn claim(&mut self, wanted: String) -> String {
        let mut candidate = wanted.clone();
        while self.taken.contains_key(&candidate) {
            let suffix = self.taken.entry(wanted.clone()).or_default();
            *suffix += 1;
            candidate = format!("{wanted}-{suffix}");
        }
        self.taken.insert(candidate.clone(), 1);
        candidate
    }
}

/// The version as a writer states it.
pub fn stated_version(document: &Document) -> Cow<'_, str> {
    match &document.unknown_version {
        Some(text) => text.as_str().into(),
        None => format!("SPDX-{}", document.version.max(Version::V1_0)).into(),
    }
}

/// Whether ids must be written. A 1.x document does without, unless it says more than 1.x can.
pub fn needs_ids(document: &Document) -> bool {
    if !document.version.is_legacy() || !document.snippets.is_empty() || !document.annotations.is_empty() {
        return true;
    }
    let index = ElementIndex::new(document);
    let mut owners: Vec<Option<usize>> = vec![None; document.files.len()];
    !document.relationships.iter().all(|link| {
        let (from, kind, to) = link.forwards();
        let is_structure = match (index.find(from), kind, index.find(to)) {
            (Some(Element::Document), Describes, Some(Element::Package(_))) => true,
            (Some(Element::Package(package)), Contains, Some(Element::File(file))) => {
                *owners[file].get_or_insert(package) == package
            }
            _ => false,
        };
        is_structure && link.comment.is_none()
    }) || !index.duplicates.is_empty()
}

/// The note for a writer that leaves ids out, if any of them was not made up by a reader.
pub fn note_dropped_ids(document: &Document) -> Option<Diagnostic> {
    let packages =
        document.packages.iter().enumerate().map(|(index, package)| (&package.id, "Package", index));
    let files = document.files.iter().enumerate().map(|(index, file)| (&file.id, "File", index));
    let (id, ..) =
        packages.chain(files).find(|(id, kind, index)| id.as_str() != generated_id(kind, *index))?;
    let message = format!("SPDX {} has no ids, so they are left out", document.version);
    Some(Diagnostic::new(codes::NODE_NAME, message).with_element(id.as_text()))
}

/// The index of the first file of each name, if any file depends on another. A file whose id does not lead
/// to it is left out.
pub fn files_by_name(document: &Document) -> HashMap<&str, usize> {
    let mut files = HashMap::new();
    if document.files.iter().all(|file| file.dependencies.is_empty()) {
        return files;
    }
    let elements = ElementIndex::new(document);
    for (index, file) in document.files.iter().enumerate() {
        if let Some(name) = &file.name
            && elements.find(&file.id) == Some(Element::File(index))
        {
            files.entry(name.as_str()).or_insert(index);
        }
    }
    files
}

/// The report for an output other than RDF, which has no place for quoted licences and exceptions.
///
/// FOSSology calls licences of its own listed. No list has their text, so leaving that out is a loss.
pub fn report_listed_licenses(document: &Document) -> Vec<Diagnostic> {
    let licenses =
        document.listed_licenses.iter().map(|license| (&license.id, license_list::license(&license.id)));
    let exceptions = document
        .listed_exceptions
        .iter()
        .map(|exception| (&exception.id, license_list::exception(&exception.id)));
    let (mut reports, mut listed) = (Vec::new(), Vec::new());
    for (id, entry) in licenses.chain(exceptions) {
        if entry.is_some() {
            listed.push(id);
        } else {
            let message = format!(
                "{} is not on the SPDX License List, and only RDF has a place for its text and details",
                quote(id)
            );
            reports.push(
                Diagnostic::new(codes::NOT_REPRESENTABLE, message)
                    .with_element(id)
                    .with_field("listedLicenses"),
            );
        }
    }
    if let Some(first) = listed.first() {
        let message = format!(
            "what is quoted from the SPDX License List is left out, and the ids are kept ({})",
            plural(listed.len(), "id")
        );
        reports.push(
            Diagnostic::new(codes::QUOTED_TEXT, message).with_element(first).with_field("listedLicenses"),
        );
    }
    reports
}
