//! Relationships between elements (clause 11).

use std::mem::discriminant;

use crate::Version::{V2_0, V2_2, V2_3};
use crate::internal::schema::{prose, record, typed};
use crate::internal::vocabulary::vocabulary;
use crate::{SpdxId, Text};

/// A statement of the form `from KIND to`.
///
/// ```
/// # use spdx_model::{Relationship, RelationshipType};
/// let link = Relationship::new("SPDXRef-app", RelationshipType::DependsOn, "SPDXRef-zlib");
/// assert_eq!(link.kind.inverse(), Some(RelationshipType::DependencyOf));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Relationship {
    /// The left side.
    pub from: SpdxId,
    /// How they are related.
    pub kind: RelationshipType,
    /// The right side, or a keyword.
    pub to: SpdxId,
    /// A remark on the relationship.
    pub comment: Option<Text>,
}

record!(Relationship, "relationship", "spdx:Relationship", label: from, {
    from: typed("", "spdxElementId", "").clause("11.1").reference(),
    kind: typed("", "relationshipType", "spdx:relationshipType").clause("11.1"),
    to: typed("", "relatedSpdxElement", "spdx:relatedSpdxElement").clause("11.1").reference().keywords(),
    comment: prose("RelationshipComment", "comment", "rdfs:comment").clause("11.2"),
});

impl Relationship {
    /// A relationship without a comment.
    pub fn new(from: impl Into<SpdxId>, kind: RelationshipType, to: impl Into<SpdxId>) -> Self {
        Self { from: from.into(), kind, to: to.into(), comment: None }
    }

    /// The same fact the way round that its pair of inverse types is usually stated: `b CONTAINED_BY a`
    /// gives `a CONTAINS b`.
    #[inline]
    pub fn forwards(&self) -> (&SpdxId, &RelationshipType, &SpdxId) {
        match INVERSES.iter().find(|(_, backwards)| discriminant(backwards) == discriminant(&self.kind)) {
            Some((forwards, _)) => (&self.to, forwards, &self.from),
            None => (&self.from, &self.kind, &self.to),
        }
    }
}

static INVERSES: [(RelationshipType, RelationshipType); 6] = {
    use RelationshipType as Type;
    [
        (Type::Describes, Type::DescribedBy),
        (Type::Contains, Type::ContainedBy),
        (Type::DependsOn, Type::DependencyOf),
        (Type::Generates, Type::GeneratedFrom),
        (Type::AncestorOf, Type::DescendantOf),
        (Type::HasPrerequisite, Type::PrerequisiteFor),
    ]
};

impl RelationshipType {
    /// The type that states the same fact from the other side, if there is one.
    pub fn inverse(&self) -> Option<Self> {
        for (forwards, backwards) in &INVERSES {
            if self == forwards {
                return Some(backwards.clone());
            }
            if self == backwards {
                return Some(forwards.clone());
            }
        }
        None
    }
}

vocabulary! {
    /// How two elements are related.
    RelationshipType, "relationshipType_" {
        Contains = "CONTAINS", "contains", V2_0;
        ContainedBy = "CONTAINED_BY", "containedBy", V2_0;
        DependsOn = "DEPENDS_ON", "dependsOn", V2_2;
        DependencyOf = "DEPENDENCY_OF", "dependencyOf", V2_2;
        Describes = "DESCRIBES", "describes", V2_0;
        DescribedBy = "DESCRIBED_BY", "describedBy", V2_0;
        DependencyManifestOf = "DEPENDENCY_MANIFEST_OF", "dependencyManifestOf", V2_2;
        BuildDependencyOf = "BUILD_DEPENDENCY_OF", "buildDependencyOf", V2_2;
        DevDependencyOf = "DEV_DEPENDENCY_OF", "devDependencyOf", V2_2;
        OptionalDependencyOf = "OPTIONAL_DEPENDENCY_OF", "optionalDependencyOf", V2_2;
        ProvidedDependencyOf = "PROVIDED_DEPENDENCY_OF", "providedDependencyOf", V2_2;
        TestDependencyOf = "TEST_DEPENDENCY_OF", "testDependencyOf", V2_2;
        RuntimeDependencyOf = "RUNTIME_DEPENDENCY_OF", "runtimeDependencyOf", V2_2;
        ExampleOf = "EXAMPLE_OF", "exampleOf", V2_2;
        Generates = "GENERATES", "generates", V2_0;
        GeneratedFrom = "GENERATED_FROM", "generatedFrom", V2_0;
        AncestorOf = "ANCESTOR_OF", "ancestorOf", V2_0;
        DescendantOf = "DESCENDANT_OF", "descendantOf", V2_0;
        VariantOf = "VARIANT_OF", "variantOf", V2_0;
        DistributionArtifact = "DISTRIBUTION_ARTIFACT", "distributionArtifact", V2_0;
        PatchFor = "PATCH_FOR", "patchFor", V2_0;
        PatchApplied = "PATCH_APPLIED", "patchApplied", V2_0;
        CopyOf = "COPY_OF", "copyOf", V2_0;
        FileAdded = "FILE_ADDED", "fileAdded", V2_0;
        FileDeleted = "FILE_DELETED", "fileDeleted", V2_0;
        FileModified = "FILE_MODIFIED", "fileModified", V2_0;
        ExpandedFromArchive = "EXPANDED_FROM_ARCHIVE", "expandedFromArchive", V2_0;
        DynamicLink = "DYNAMIC_LINK", "dynamicLink", V2_0;
        StaticLink = "STATIC_LINK", "staticLink", V2_0;
        DataFileOf = "DATA_FILE_OF", "dataFile", V2_0;
        TestCaseOf = "TEST_CASE_OF", "testcaseOf", V2_0;
        BuildToolOf = "BUILD_TOOL_OF", "buildToolOf", V2_0;
        DevToolOf = "DEV_TOOL_OF", "devToolOf", V2_2;
        TestOf = "TEST_OF", "testOf", V2_2;
        TestToolOf = "TEST_TOOL_OF", "testToolOf", V2_2;
        DocumentationOf = "DOCUMENTATION_OF", "documentation", V2_0;
        OptionalComponentOf = "OPTIONAL_COMPONENT_OF", "optionalComponentOf", V2_0;
        MetafileOf = "METAFILE_OF", "metafileOf", V2_0;
        PackageOf = "PACKAGE_OF", "packageOf", V2_0;
        Amends = "AMENDS", "amendment", V2_0;
        PrerequisiteFor = "PREREQUISITE_FOR", "prerequisiteFor", V2_0;
        HasPrerequisite = "HAS_PREREQUISITE", "hasPrerequisite", V2_0;
        RequirementDescriptionFor = "REQUIREMENT_DESCRIPTION_FOR", "requirementDescriptionFor", V2_3;
        SpecificationFor = "SPECIFICATION_FOR", "specificationFor", V2_3;
        Other = "OTHER", "other", V2_0;
    }
}
