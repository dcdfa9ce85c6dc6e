//! The elements of a view, and what relates them.

use spdx_model::{Direction, EdgeKind, Keyword, RelationshipType, Text};

/// What an element is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ElementKind {
    /// The document itself.
    Document,
    /// A package. In CycloneDX that is any component that is no file.
    Package,
    /// A file.
    File,
    /// A part of a file.
    Snippet,
    /// Anything else that a relationship of SPDX 3 leads through, such as a build.
    Other,
}

impl ElementKind {
    /// What a message calls one.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Document => "document",
            Self::Package => "package",
            Self::File => "file",
            Self::Snippet => "snippet",
            Self::Other => "element",
        }
    }
}

/// An element of one SBOM, whether or not it has an id there. It holds until that SBOM changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ElementId {
    pub(crate) kind: ElementKind,
    /// Unique among all kinds. Each form numbers in its own way, from 1.
    pub(crate) number: usize,
}

impl ElementId {
    /// The document itself.
    pub const DOCUMENT: Self = Self { kind: ElementKind::Document, number: 0 };

    /// Its place among all elements. In a BOM that follows the order of the components.
    pub fn number(self) -> usize {
        self.number
    }

    /// What it is.
    pub fn kind(self) -> ElementKind {
        self.kind
    }
}

/// One end of a [`Relation`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum End {
    /// An element of the same SBOM.
    Element(ElementId),
    /// NONE or NOASSERTION.
    Keyword(Keyword),
    /// Something that this SBOM does not define, as that is written.
    Elsewhere(Text),
}

impl End {
    /// The element, if it is one of the same SBOM.
    pub fn element(&self) -> Option<ElementId> {
        if let Self::Element(element) = self { Some(*element) } else { None }
    }
}

/// A relationship between two ends. If it is an edge, it leads from the whole to the part.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Relation {
    /// What contains, needs or describes the other.
    pub from: End,
    /// How, if it is an edge.
    pub edge: Option<EdgeKind>,
    /// What is contained, needed or described.
    pub to: End,
    /// Its type in SPDX 2. One of SPDX 3 that has no such type keeps its own name.
    pub kind: RelationshipType,
    /// The way round in which that type is stated.
    pub direction: Direction,
    /// A remark on it.
    pub comment: Option<Text>,
    /// Where its form keeps it, if that is in one place.
    pub(crate) place: Option<usize>,
}

impl Relation {
    /// The relation that SPDX 2 states as `left KIND right`.
    pub(crate) fn stated(left: End, kind: RelationshipType, right: End) -> Self {
        let edge = kind.edge();
        let is_described_by = kind == RelationshipType::DescribedBy;
        let usual = if is_described_by { Direction::Backwards } else { Direction::Forwards };
        let direction = edge.map_or(usual, |(_, direction)| direction);
        let (from, to) = direction.apply(left, right);
        Self { from, edge: edge.map(|(edge, _)| edge), to, kind, direction, comment: None, place: None }
    }

    /// Whether it says what the document is about.
    pub fn is_description(&self) -> bool {
        matches!(self.kind, RelationshipType::Describes | RelationshipType::DescribedBy)
            && self.from == End::Element(ElementId::DOCUMENT)
    }

    /// Whether it [is a dependency](EdgeKind::is_dependency).
    pub fn is_dependency(&self) -> bool {
        self.edge.is_some_and(EdgeKind::is_dependency)
    }
}
