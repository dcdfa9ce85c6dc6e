//! Finding elements by id, and what they are related to.

use crate::RelationshipType as Type;
use crate::internal::{Element, ElementIndex, Groups, HashSet};
use crate::{Document, File, Package, Relationship, Snippet, SpdxId};

/// An element of a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ElementRef<'a> {
    /// The document itself.
    Document(&'a Document),
    /// A package.
    Package(&'a Package),
    /// A file.
    File(&'a File),
    /// A snippet.
    Snippet(&'a Snippet),
}

impl<'a> ElementRef<'a> {
    pub(crate) fn at(document: &'a Document, element: Element) -> Self {
        match element {
            Element::Document => Self::Document(document),
            Element::Package(index) => Self::Package(&document.packages[index]),
            Element::File(index) => Self::File(&document.files[index]),
            Element::Snippet(index) => Self::Snippet(&document.snippets[index]),
        }
    }

    /// The package, if it is one.
    pub fn as_package(self) -> Option<&'a Package> {
        if let Self::Package(package) = self { Some(package) } else { None }
    }

    /// Its id.
    pub fn id(self) -> &'a SpdxId {
        match self {
            Self::Document(document) => &document.id,
            Self::Package(package) => &package.id,
            Self::File(file) => &file.id,
            Self::Snippet(snippet) => &snippet.id,
        }
    }

    /// Its name.
    pub fn name(self) -> Option<&'a str> {
        match self {
            Self::Document(document) => document.name.as_deref(),
            Self::Package(package) => package.name.as_deref(),
            Self::File(file) => file.name.as_deref(),
            Self::Snippet(snippet) => snippet.name.as_deref(),
        }
    }
}

/// Answers questions about a document without searching it: see [`Document::index`].
///
/// A relationship counts whichever way round it is stated. Each answer names an element once, and leaves out
/// what the document does not define.
#[derive(Debug)]
pub struct DocumentIndex<'a> {
    document: &'a Document,
    elements: ElementIndex<'a>,
    containment: Links,
    dependency: Links,
}

/// One kind of relationship, by the numbers of its ends.
#[derive(Debug)]
struct Links {
    forwards: Groups,
    backwards: Groups,
}

impl Links {
    fn new<'a>(elements: &ElementIndex<'_>, pairs: impl Iterator<Item = (&'a SpdxId, &'a SpdxId)>) -> Self {
        let mut seen = HashSet::default();
        let mut numbers = Vec::new();
        for (from, to) in pairs {
            if let Some(from) = elements.number_of(from)
                && let Some(to) = elements.number_of(to)
                && seen.insert((from, to))
            {
                numbers.push((from, to));
            }
        }
        Self {
            backwards: Groups::new(elements.count(), numbers.iter().map(|&(from, to)| (to, from))),
            forwards: Groups::new(elements.count(), numbers),
        }
    }
}

impl Document {
    /// Indexes the elements and their relationships, in time linear in their number.
    ///
    /// ```
    /// # use spdx_model::{Document, File, Package, RelationshipType};
    /// let mut document = Document::default();
    /// let app = document.add_package(Package::new("SPDXRef-app", "app"));
    /// let zlib = document.add_package(Package::new("SPDXRef-zlib", "zlib"));
    /// let main = document.add_file(&app, File::new("SPDXRef-main", "./main.c"));
    /// document.relate(&zlib, RelationshipType::RuntimeDependencyOf, &app);
    ///
    /// let index = document.index();
    /// assert_eq!(index.get(&zlib).unwrap().name(), Some("zlib"));
    /// assert_eq!(index.files_of(&app).next().unwrap().id, main);
    /// assert_eq!(index.owners_of(&main).next().unwrap().id, app);
    /// assert_eq!(index.dependencies_of(&app).next().unwrap().id(), &zlib);
    /// assert_eq!(index.dependents_of(&zlib).next().unwrap().id(), &app);
    /// assert_eq!(index.dependencies_of(&zlib).count(), 0);
    /// ```
    pub fn index(&self) -> DocumentIndex<'_> {
        let elements = ElementIndex::new(self);
        DocumentIndex {
            document: self,
            containment: Links::new(&elements, self.related(Type::Contains)),
            dependency: Links::new(&elements, self.relationships.iter().filter_map(Relationship::dependency)),
            elements,
        }
    }
}

impl<'a> DocumentIndex<'a> {
    /// The first element that has `id`.
    pub fn get(&self, id: &str) -> Option<ElementRef<'a>> {
        self.elements.number_of(id).map(|number| self.element(number))
    }

    /// The files that the element contains directly.
    pub fn files_of(&self, id: &str) -> impl Iterator<Item = &'a File> {
        self.linked(&self.containment.forwards, id).filter_map(|element| match element {
            ElementRef::File(file) => Some(file),
            _ => None,
        })
    }

    /// The packages that contain the element directly.
    pub fn owners_of(&self, id: &str) -> impl Iterator<Item = &'a Package> {
        self.linked(&self.containment.backwards, id).filter_map(|element| match element {
            ElementRef::Package(package) => Some(package),
            _ => None,
        })
    }

    /// What the element needs directly, as [`Relationship::dependency`] has it. That leaves out what it contains, which
    /// is all that an image says of its packages. To reach everything, use [`Document::walk`].
    pub fn dependencies_of(&self, id: &str) -> impl Iterator<Item = ElementRef<'a>> {
        self.linked(&self.dependency.forwards, id)
    }

    /// What needs the element directly.
    pub fn dependents_of(&self, id: &str) -> impl Iterator<Item = ElementRef<'a>> {
        self.linked(&self.dependency.backwards, id)
    }

    fn linked(&self, groups: &Groups, id: &str) -> impl Iterator<Item = ElementRef<'a>> {
        let numbers = match self.elements.number_of(id) {
            Some(number) => groups.of(number),
            None => &[],
        };
        numbers.iter().map(|&number| self.element(number))
    }

    fn element(&self, number: usize) -> ElementRef<'a> {
        ElementRef::at(self.document, self.elements.element(number))
    }
}
