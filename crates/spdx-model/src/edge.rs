//! What each type of relationship says about the way in which one element is made of another.

use crate::RelationshipType as Type;
use crate::{Relationship, SpdxId, Version};

/// How one element is made of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EdgeKind {
    /// It contains the other.
    Contains,
    /// It has the other as a package, a patch, a data file or an optional component.
    Includes,
    /// It is linked with the other when it is built.
    StaticLink,
    /// It is generated from the other.
    GeneratedFrom,
    /// It is a copy, a variant or a descendant of the other.
    DerivedFrom,
    /// It is distributed in the other, or together with that.
    DistributedWith,
    /// It depends on the other, or has that as a prerequisite.
    DependsOn,
    /// It is linked with the other when it is run.
    DynamicLink,
    /// It needs the other to run.
    Runtime,
    /// It can use the other.
    Optional,
    /// It needs the other, and expects its environment to have that.
    Provided,
    /// It needs the other, or uses that as a tool, to be built.
    Build,
    /// It needs the other, or uses that as a tool, to be developed.
    Development,
    /// It needs the other, or uses that as a tool, to be tested.
    Test,
}

/// What an edge means for the question of what ships.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum EdgeClass {
    /// The other element is a part of the one.
    Part,
    /// The one needs the other at run time.
    Needed,
    /// The other is there only to build, test or develop the one.
    Aside,
}

/// Which side of a relationship is the whole, and so the start of its edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Direction {
    /// The left side, as in `app CONTAINS zlib`.
    Forwards,
    /// The right side, as in `zlib DEPENDENCY_OF app`.
    Backwards,
}

impl Direction {
    /// The pair as it is, or the other way round.
    pub fn apply<T>(self, left: T, right: T) -> (T, T) {
        match self {
            Self::Forwards => (left, right),
            Self::Backwards => (right, left),
        }
    }
}

impl Type {
    /// The edge that a relationship of this type is, if it is one. SPDX 3 and CycloneDX are put in these terms too.
    #[inline]
    pub fn edge(&self) -> Option<(EdgeKind, Direction)> {
        use Direction::{Backwards, Forwards};
        Some(match self {
            Self::Contains => (EdgeKind::Contains, Forwards),
            Self::ContainedBy => (EdgeKind::Contains, Backwards),
            Self::PackageOf | Self::DataFileOf | Self::OptionalComponentOf => (EdgeKind::Includes, Backwards),
            Self::PatchFor | Self::PatchApplied => (EdgeKind::Includes, Backwards),
            Self::FileAdded | Self::ExpandedFromArchive => (EdgeKind::Includes, Backwards),
            Self::StaticLink => (EdgeKind::StaticLink, Forwards),
            Self::GeneratedFrom => (EdgeKind::GeneratedFrom, Forwards),
            Self::Generates => (EdgeKind::GeneratedFrom, Backwards),
            Self::CopyOf | Self::VariantOf => (EdgeKind::DerivedFrom, Forwards),
            Self::DescendantOf | Self::FileModified => (EdgeKind::DerivedFrom, Forwards),
            Self::AncestorOf => (EdgeKind::DerivedFrom, Backwards),
            Self::DistributionArtifact => (EdgeKind::DistributedWith, Forwards),
            Self::DependsOn | Self::HasPrerequisite => (EdgeKind::DependsOn, Forwards),
            Self::DependencyOf | Self::PrerequisiteFor => (EdgeKind::DependsOn, Backwards),
            Self::DynamicLink => (EdgeKind::DynamicLink, Forwards),
            Self::RuntimeDependencyOf => (EdgeKind::Runtime, Backwards),
            Self::OptionalDependencyOf => (EdgeKind::Optional, Backwards),
            Self::ProvidedDependencyOf => (EdgeKind::Provided, Backwards),
            Self::BuildDependencyOf | Self::BuildToolOf => (EdgeKind::Build, Backwards),
            Self::DevDependencyOf | Self::DevToolOf => (EdgeKind::Development, Backwards),
            Self::TestDependencyOf | Self::TestToolOf => (EdgeKind::Test, Backwards),
            Self::TestOf | Self::TestCaseOf => (EdgeKind::Test, Backwards),
            Self::Describes
            | Self::DescribedBy
            | Self::DependencyManifestOf
            | Self::ExampleOf
            | Self::FileDeleted
            | Self::DocumentationOf
            | Self::MetafileOf
            | Self::Amends
            | Self::RequirementDescriptionFor
            | Self::SpecificationFor
            | Self::Other
            | Self::Unknown(_) => return None,
        })
    }
}

crate::display_as_str!(EdgeKind);

impl EdgeKind {
    /// The words between the two elements, such as `depends on`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Contains => "contains",
            Self::Includes => "includes",
            Self::StaticLink => "links statically",
            Self::GeneratedFrom => "is generated from",
            Self::DerivedFrom => "is derived from",
            Self::DistributedWith => "is distributed with",
            Self::DependsOn => "depends on",
            Self::DynamicLink => "links dynamically",
            Self::Runtime => "needs at run time",
            Self::Optional => "can use",
            Self::Provided => "expects to be given",
            Self::Build => "needs to build",
            Self::Development => "needs for development",
            Self::Test => "needs for tests",
        }
    }

    /// What it means for the question of what ships.
    pub const fn class(self) -> EdgeClass {
        match self {
            Self::Contains
            | Self::Includes
            | Self::StaticLink
            | Self::GeneratedFrom
            | Self::DerivedFrom
            | Self::DistributedWith => EdgeClass::Part,
            Self::DependsOn | Self::DynamicLink | Self::Runtime | Self::Optional | Self::Provided => {
                EdgeClass::Needed
            }
            Self::Build | Self::Development | Self::Test => EdgeClass::Aside,
        }
    }

    /// Whether people call it a dependency: any edge to what is no part, and a static link.
    pub const fn is_dependency(self) -> bool {
        matches!(self, Self::StaticLink) || !matches!(self.class(), EdgeClass::Part)
    }

    /// The usual type of relationship for it, if `version` has one.
    pub fn relationship(self, version: Version) -> Option<(Type, Direction)> {
        let known = Type::all().filter(|kind| kind.term().is_some_and(|term| term.since <= version));
        let rows = known.filter_map(|kind| match kind.edge() {
            Some((edge, direction)) if edge == self => Some((kind, direction)),
            _ => None,
        });
        rows.min_by_key(|(_, direction)| *direction)
    }
}

/// A step from a whole to what that is made of. Its ends are ids, or numbers that stand for elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge<End> {
    /// What contains or needs the other.
    pub from: End,
    /// How.
    pub kind: EdgeKind,
    /// What is contained or needed.
    pub to: End,
}

impl Relationship {
    /// The edge that it is, whichever way round it is stated.
    #[inline]
    pub fn edge(&self) -> Option<Edge<&SpdxId>> {
        let (kind, direction) = self.kind.edge()?;
        let (from, to) = direction.apply(&self.from, &self.to);
        Some(Edge { from, kind, to })
    }

    /// The element that needs another, and that other, if this [is a dependency](EdgeKind::is_dependency).
    pub fn dependency(&self) -> Option<(&SpdxId, &SpdxId)> {
        self.edge().filter(|edge| edge.kind.is_dependency()).map(|edge| (edge.from, edge.to))
    }
}
