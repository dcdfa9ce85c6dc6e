//! The names that differ between 2.3 and 3.0.1. Each table serves both ways, and its first match wins.

use spdx_model::{Direction, EdgeKind, FileType, RelationshipType as Type};
use spdx_support::text::same_name;
use spdx_v3::word::{lifecycle_scope_type, relationship_type};
use spdx_v3::{class, property};

/// The code of no files: SHA-1 of nothing in 2.3, and `0` in 3.0.1.
pub(super) const EMPTY_CODE: &str = "da39a3ee5e6b4b0d3255bfef95601890afd80709";

/// What starts the fragment of the file that stands for a package's `packageFileName`.
pub(super) const ARCHIVE: &str = "PackageFile";

/// What starts the comment of a reference whose type 3.0.1 has no name for.
pub(super) const REFERENCE_MARK: &str = "SPDX 2 reference type: ";

/// What starts the part of a comment that is `licenseComments`.
pub const LICENSE_COMMENTS: &str = "License comments: ";
/// What starts the annotation that is a package's `licenseInfoFromFiles`, as in the official annex.
pub(super) const LICENSES_FROM_FILES: &str = "SPDX 2.X LicenseInfoInFile: ";

/// A type of relationship in both versions.
pub(super) struct Link {
    pub(super) old: Type,
    pub(super) new: &'static str,
    pub(super) direction: Direction,
    pub(super) scope: Option<&'static str>,
}

const fn same(old: Type, new: &'static str) -> Link {
    Link { old, new, direction: Direction::Forwards, scope: None }
}

const fn swapped(old: Type, new: &'static str) -> Link {
    Link { old, new, direction: Direction::Backwards, scope: None }
}

impl Link {
    const fn scoped(mut self, scope: &'static str) -> Self {
        self.scope = Some(scope);
        self
    }
}

/// The types that the official table gives a name whose definition differs.
pub(super) static SHIFTED: [Type; 3] = [Type::FileModified, Type::PackageOf, Type::DistributionArtifact];

pub(super) static RELATIONSHIPS: [Link; 45] = [
    same(Type::Contains, relationship_type::CONTAINS),
    swapped(Type::ContainedBy, relationship_type::CONTAINS),
    same(Type::DependsOn, relationship_type::DEPENDS_ON),
    swapped(Type::DependencyOf, relationship_type::DEPENDS_ON),
    swapped(Type::BuildDependencyOf, relationship_type::DEPENDS_ON).scoped(lifecycle_scope_type::BUILD),
    swapped(Type::DevDependencyOf, relationship_type::DEPENDS_ON).scoped(lifecycle_scope_type::DEVELOPMENT),
    swapped(Type::TestDependencyOf, relationship_type::DEPENDS_ON).scoped(lifecycle_scope_type::TEST),
    swapped(Type::RuntimeDependencyOf, relationship_type::DEPENDS_ON).scoped(lifecycle_scope_type::RUNTIME),
    swapped(Type::BuildToolOf, relationship_type::USES_TOOL).scoped(lifecycle_scope_type::BUILD),
    swapped(Type::DevToolOf, relationship_type::USES_TOOL).scoped(lifecycle_scope_type::DEVELOPMENT),
    swapped(Type::TestToolOf, relationship_type::USES_TOOL).scoped(lifecycle_scope_type::TEST),
    same(Type::Describes, relationship_type::DESCRIBES),
    swapped(Type::DescribedBy, relationship_type::DESCRIBES),
    same(Type::Generates, relationship_type::GENERATES),
    swapped(Type::GeneratedFrom, relationship_type::GENERATES),
    same(Type::HasPrerequisite, relationship_type::HAS_PREREQUISITE),
    swapped(Type::PrerequisiteFor, relationship_type::HAS_PREREQUISITE),
    swapped(Type::PatchFor, relationship_type::PATCHED_BY),
    swapped(Type::PatchApplied, relationship_type::PATCHED_BY),
    same(Type::AncestorOf, relationship_type::ANCESTOR_OF),
    same(Type::DescendantOf, relationship_type::DESCENDANT_OF),
    same(Type::DistributionArtifact, relationship_type::HAS_DISTRIBUTION_ARTIFACT),
    same(Type::StaticLink, relationship_type::HAS_STATIC_LINK),
    // The informative annex swaps this one, yet both versions define it as "from links to".
    same(Type::DynamicLink, relationship_type::HAS_DYNAMIC_LINK),
    same(Type::FileModified, relationship_type::MODIFIED_BY),
    same(Type::Other, relationship_type::OTHER),
    swapped(Type::Amends, relationship_type::AMENDED_BY),
    swapped(Type::CopyOf, relationship_type::COPIED_TO),
    swapped(Type::DataFileOf, relationship_type::HAS_DATA_FILE),
    swapped(Type::DependencyManifestOf, relationship_type::HAS_DEPENDENCY_MANIFEST),
    swapped(Type::DocumentationOf, relationship_type::HAS_DOCUMENTATION),
    swapped(Type::ExampleOf, relationship_type::HAS_EXAMPLE),
    swapped(Type::ExpandedFromArchive, relationship_type::EXPANDS_TO),
    swapped(Type::FileAdded, relationship_type::HAS_ADDED_FILE),
    swapped(Type::FileDeleted, relationship_type::HAS_DELETED_FILE),
    swapped(Type::MetafileOf, relationship_type::HAS_METADATA),
    swapped(Type::OptionalComponentOf, relationship_type::HAS_OPTIONAL_COMPONENT),
    swapped(Type::OptionalDependencyOf, relationship_type::HAS_OPTIONAL_DEPENDENCY),
    swapped(Type::PackageOf, relationship_type::PACKAGED_BY),
    swapped(Type::ProvidedDependencyOf, relationship_type::HAS_PROVIDED_DEPENDENCY),
    swapped(Type::RequirementDescriptionFor, relationship_type::HAS_REQUIREMENT),
    swapped(Type::SpecificationFor, relationship_type::HAS_SPECIFICATION),
    swapped(Type::TestCaseOf, relationship_type::HAS_TEST_CASE),
    swapped(Type::TestOf, relationship_type::HAS_TEST),
    swapped(Type::VariantOf, relationship_type::HAS_VARIANT),
];

/// The row for a type of SPDX 3, with its scope if there is such a row. Only a row that `fits` counts.
pub(super) fn row_for(
    kind: &str,
    scope: Option<&str>,
    fits: impl Fn(&Link) -> bool,
) -> Option<&'static Link> {
    let named = |name: &str, scope: Option<&str>| {
        let mut rows = RELATIONSHIPS.iter().filter(|row| row.scope == scope && fits(row));
        rows.clone().find(|row| row.new == name).or_else(|| rows.find(|row| same_name(row.new, name)))
    };
    named(kind, scope).or_else(|| {
        let plain = named(kind, None)?;
        // A link is made in the build, and stays in what ships.
        let is_limited = match (plain.old.edge(), scope) {
            (Some((EdgeKind::StaticLink | EdgeKind::DynamicLink, _)), Some(lifecycle_scope_type::BUILD)) => {
                false
            }
            (_, Some(lifecycle_scope_type::RUNTIME)) | (None, _) => false,
            (Some((edge, _)), _) => edge.is_dependency(),
        };
        named(relationship_type::DEPENDS_ON, scope).filter(|_| is_limited).or(Some(plain))
    })
}

/// The type of SPDX 2 for a relationship of SPDX 3, and the way round in which that is stated.
pub fn type_in_2(kind: &str, scope: Option<&str>) -> Option<(&'static Type, Direction)> {
    row_for(kind, scope, |_| true).map(|row| (&row.old, row.direction))
}

/// The type and the scope of SPDX 3 for a relationship of SPDX 2, and the way round in which that is stated.
pub fn type_in_3(kind: &Type) -> Option<(&'static str, Option<&'static str>, Direction)> {
    RELATIONSHIPS.iter().find(|row| row.old == *kind).map(|row| (row.new, row.scope, row.direction))
}

/// Each file type as a purpose or, where it has a `/`, as a content type.
pub(super) static FILE_TYPES: [(FileType, &str); 11] = [
    (FileType::Source, "source"),
    (FileType::Archive, "archive"),
    (FileType::Application, "application"),
    (FileType::Documentation, "documentation"),
    (FileType::Other, "other"),
    (FileType::Binary, "application/octet-stream"),
    (FileType::Spdx, "text/spdx"),
    (FileType::Text, "text/plain"),
    (FileType::Audio, "audio/*"),
    (FileType::Image, "image/*"),
    (FileType::Video, "video/*"),
];

/// One of the three classes that 3.0.1 has for the references of 2.3.
pub(super) struct Holder {
    pub(super) property: &'static str,
    pub(super) class: &'static str,
    pub(super) kind: &'static str,
    pub(super) locator: &'static str,
    /// Each type of 2.3 with its word here.
    pub(super) types: &'static [(&'static str, &'static str)],
}

pub(super) static HOLDERS: [Holder; 3] = [
    Holder {
        property: property::EXTERNAL_IDENTIFIER,
        class: class::EXTERNAL_IDENTIFIER,
        kind: property::EXTERNAL_IDENTIFIER_TYPE,
        locator: property::IDENTIFIER,
        types: &[("purl", "packageUrl"), ("cpe22Type", "cpe22"), ("cpe23Type", "cpe23"), ("swid", "swid")],
    },
    Holder {
        property: property::SOFTWARE_CONTENT_IDENTIFIER,
        class: class::SOFTWARE_CONTENT_IDENTIFIER,
        kind: property::SOFTWARE_CONTENT_IDENTIFIER_TYPE,
        locator: property::SOFTWARE_CONTENT_IDENTIFIER_VALUE,
        types: &[("gitoid", "gitoid"), ("swh", "swhid")],
    },
    Holder {
        property: property::EXTERNAL_REF,
        class: class::EXTERNAL_REF,
        kind: property::EXTERNAL_REF_TYPE,
        locator: property::LOCATOR,
        types: &[
            ("advisory", "securityAdvisory"),
            ("fix", "securityFix"),
            ("url", "securityOther"),
            ("maven-central", "mavenCentral"),
            ("npm", "npm"),
            ("nuget", "nuget"),
            ("bower", "bower"),
        ],
    },
];
