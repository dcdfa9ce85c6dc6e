//! The names that differ between 2.3 and 3.0.1. Each table serves both ways, and its first match wins.

use spdx_model::{FileType, RelationshipType as Type};

pub(super) const NONE_ELEMENT: &str = "NoneElement";
pub(super) const NO_ASSERTION_ELEMENT: &str = "NoAssertionElement";
pub(super) const NONE_LICENSE: &str = "expandedlicensing_NoneLicense";
pub(super) const NO_ASSERTION_LICENSE: &str = "expandedlicensing_NoAssertionLicense";

/// The code of no files: SHA-1 of nothing in 2.3, and `0` in 3.0.1.
pub(super) const EMPTY_CODE: &str = "da39a3ee5e6b4b0d3255bfef95601890afd80709";

/// What starts the fragment of the file that stands for a package's `packageFileName`.
pub(super) const ARCHIVE: &str = "PackageFile";

/// What starts the comment of a reference whose type 3.0.1 has no name for.
pub(super) const REFERENCE_MARK: &str = "SPDX 2 reference type: ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Same,
    Swapped,
}
use Direction::{Same, Swapped};

/// Each type with its name in 3.0.1, its direction there, and its lifecycle scope.
pub(super) static RELATIONSHIPS: [(Type, &str, Direction, Option<&str>); 45] = [
    (Type::Contains, "contains", Same, None),
    (Type::ContainedBy, "contains", Swapped, None),
    (Type::DependsOn, "dependsOn", Same, None),
    (Type::DependencyOf, "dependsOn", Swapped, None),
    (Type::BuildDependencyOf, "dependsOn", Swapped, Some("build")),
    (Type::DevDependencyOf, "dependsOn", Swapped, Some("development")),
    (Type::TestDependencyOf, "dependsOn", Swapped, Some("test")),
    (Type::RuntimeDependencyOf, "dependsOn", Swapped, Some("runtime")),
    (Type::BuildToolOf, "usesTool", Swapped, Some("build")),
    (Type::DevToolOf, "usesTool", Swapped, Some("development")),
    (Type::TestToolOf, "usesTool", Swapped, Some("test")),
    (Type::Describes, "describes", Same, None),
    (Type::DescribedBy, "describes", Swapped, None),
    (Type::Generates, "generates", Same, None),
    (Type::GeneratedFrom, "generates", Swapped, None),
    (Type::HasPrerequisite, "hasPrerequisite", Same, None),
    (Type::PrerequisiteFor, "hasPrerequisite", Swapped, None),
    (Type::PatchFor, "patchedBy", Swapped, None),
    (Type::PatchApplied, "patchedBy", Swapped, None),
    (Type::AncestorOf, "ancestorOf", Same, None),
    (Type::DescendantOf, "descendantOf", Same, None),
    (Type::DistributionArtifact, "hasDistributionArtifact", Same, None),
    (Type::StaticLink, "hasStaticLink", Same, None),
    // The informative annex swaps this one, yet both versions define it as "from links to".
    (Type::DynamicLink, "hasDynamicLink", Same, None),
    (Type::FileModified, "modifiedBy", Same, None),
    (Type::Other, "other", Same, None),
    (Type::Amends, "amendedBy", Swapped, None),
    (Type::CopyOf, "copiedTo", Swapped, None),
    (Type::DataFileOf, "hasDataFile", Swapped, None),
    (Type::DependencyManifestOf, "hasDependencyManifest", Swapped, None),
    (Type::DocumentationOf, "hasDocumentation", Swapped, None),
    (Type::ExampleOf, "hasExample", Swapped, None),
    (Type::ExpandedFromArchive, "expandsTo", Swapped, None),
    (Type::FileAdded, "hasAddedFile", Swapped, None),
    (Type::FileDeleted, "hasDeletedFile", Swapped, None),
    (Type::MetafileOf, "hasMetadata", Swapped, None),
    (Type::OptionalComponentOf, "hasOptionalComponent", Swapped, None),
    (Type::OptionalDependencyOf, "hasOptionalDependency", Swapped, None),
    (Type::PackageOf, "packagedBy", Swapped, None),
    (Type::ProvidedDependencyOf, "hasProvidedDependency", Swapped, None),
    (Type::RequirementDescriptionFor, "hasRequirement", Swapped, None),
    (Type::SpecificationFor, "hasSpecification", Swapped, None),
    (Type::TestCaseOf, "hasTestCase", Swapped, None),
    (Type::TestOf, "hasTest", Swapped, None),
    (Type::VariantOf, "hasVariant", Swapped, None),
];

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
        property: "externalIdentifier",
        class: "ExternalIdentifier",
        kind: "externalIdentifierType",
        locator: "identifier",
        types: &[("purl", "packageUrl"), ("cpe22Type", "cpe22"), ("cpe23Type", "cpe23"), ("swid", "swid")],
    },
    Holder {
        property: "software_contentIdentifier",
        class: "software_ContentIdentifier",
        kind: "software_contentIdentifierType",
        locator: "software_contentIdentifierValue",
        types: &[("gitoid", "gitoid"), ("swh", "swhid")],
    },
    Holder {
        property: "externalRef",
        class: "ExternalRef",
        kind: "externalRefType",
        locator: "locator",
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
