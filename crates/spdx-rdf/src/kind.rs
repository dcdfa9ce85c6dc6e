//! What a node is, by its class or its properties.

use spdx_format::tables::Class;
use spdx_model::{
    Annotation, Checksum, CreationInfo, CrossRef, ExternalDocumentRef, ExternalRef, Keyword, Project,
    Relationship, Review, VerificationCode,
};

use crate::iri::{is_known_namespace, local_name};

/// The classes that reading tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NodeKind {
    Document,
    DraftDocument,
    Package,
    File,
    Snippet,
    Extracted,
    Listed,
    Exception,
    All,
    Any,
    OrLater,
    With,
    Keyword(Keyword),
    /// A node that is found through its owner, and not by its class.
    Part(PartClass),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PartClass {
    Annotation,
    Checksum,
    CreationInfo,
    CrossRef,
    ExternalDocumentRef,
    ExternalRef,
    Project,
    Relationship,
    Review,
    VerificationCode,
}

const CLASSES: &[(&str, NodeKind)] = &[
    ("Checksum", NodeKind::Part(PartClass::Checksum)),
    ("Relationship", NodeKind::Part(PartClass::Relationship)),
    ("File", NodeKind::File),
    ("Package", NodeKind::Package),
    ("ExternalRef", NodeKind::Part(PartClass::ExternalRef)),
    ("ConjunctiveLicenseSet", NodeKind::All),
    ("DisjunctiveLicenseSet", NodeKind::Any),
    ("Snippet", NodeKind::Snippet),
    ("ExtractedLicensingInfo", NodeKind::Extracted),
    ("ListedLicense", NodeKind::Listed),
    ("License", NodeKind::Listed),
    ("LicenseException", NodeKind::Exception),
    ("ListedLicenseException", NodeKind::Exception),
    ("OrLaterOperator", NodeKind::OrLater),
    ("WithExceptionOperator", NodeKind::With),
    ("SpdxDocument", NodeKind::Document),
    ("Annotation", NodeKind::Part(PartClass::Annotation)),
    ("CreationInfo", NodeKind::Part(PartClass::CreationInfo)),
    ("CrossRef", NodeKind::Part(PartClass::CrossRef)),
    ("ExternalDocumentRef", NodeKind::Part(PartClass::ExternalDocumentRef)),
    ("Project", NodeKind::Part(PartClass::Project)),
    ("Review", NodeKind::Part(PartClass::Review)),
    ("PackageVerificationCode", NodeKind::Part(PartClass::VerificationCode)),
    ("noassertion", NodeKind::Keyword(Keyword::NoAssertion)),
    ("SpdxNoAssertionLicense", NodeKind::Keyword(Keyword::NoAssertion)),
    ("SpdxNoAssertionElement", NodeKind::Keyword(Keyword::NoAssertion)),
    ("none", NodeKind::Keyword(Keyword::None)),
    ("SpdxNoneLicense", NodeKind::Keyword(Keyword::None)),
    ("SpdxNoneElement", NodeKind::Keyword(Keyword::None)),
    // The draft, the sketches before it, and the drafts of 2011.
    ("SPDXDoc", NodeKind::DraftDocument),
    ("PackageOverview", NodeKind::Package),
    ("Analysis", NodeKind::Document),
    ("ConjunctiveLicensingSet", NodeKind::All),
    ("DisjunctiveLicensingSet", NodeKind::Any),
    ("ExtractedLicenseInfo", NodeKind::Extracted),
    ("StandardLicense", NodeKind::Listed),
];

/// Classes that say nothing which the place of a node does not: superclasses, and those of words and pointers.
const IMPLIED: &[&str] = &[
    "SpdxElement",
    "SpdxItem",
    "ExternalSpdxElement",
    "AnyLicenseInfo",
    "SimpleLicensingInfo",
    "SimpleLicenseInfo",
    "ExternalExtractedLicenseInfo",
    "AnnotationType",
    "ChecksumAlgorithm",
    "FileType",
    "Purpose",
    "ReferenceCategory",
    "ReferenceType",
    "RelationshipType",
    "StartEndPointer",
    "CompoundPointer",
    "Pointer",
    "SinglePointer",
    "OffsetPointer",
    "ByteOffsetPointer",
    "LineCharPointer",
    "Resource",
];
const OWL_CLASSES: [&str; 2] =
    ["http://www.w3.org/2002/07/owl#NamedIndividual", "http://www.w3.org/2002/07/owl#Thing"];

/// Properties that show what a node is when it has no class.
const TELLING: [(&str, NodeKind); 6] = [
    ("specVersion", NodeKind::Document),
    ("fileName", NodeKind::File),
    ("downloadLocation", NodeKind::Package),
    ("snippetFromFile", NodeKind::Snippet),
    ("extractedText", NodeKind::Extracted),
    ("licenseExceptionId", NodeKind::Exception),
];

impl NodeKind {
    pub(crate) fn of_class(iri: &str) -> Option<Self> {
        let name = local_name(iri);
        let (_, kind) = CLASSES.iter().find(|(class, _)| *class == name)?;
        is_known_namespace(iri).then_some(*kind)
    }

    pub(crate) fn of_property(name: &str) -> Option<Self> {
        TELLING.iter().find(|(property, _)| *property == name).map(|(_, kind)| *kind)
    }

    /// The one kind of a node that has both, if the two can go together.
    pub(crate) fn join(self, other: Self) -> Option<Self> {
        match (self, other) {
            _ if self == other => Some(self),
            // Old files give every licence the class `License`.
            (Self::Listed, Self::Extracted) | (Self::Extracted, Self::Listed) => Some(Self::Extracted),
            _ => None,
        }
    }
}

pub(crate) fn is_implied_class(iri: &str) -> bool {
    OWL_CLASSES.contains(&iri) || (is_known_namespace(iri) && IMPLIED.contains(&local_name(iri)))
}

impl PartClass {
    pub(crate) fn class(self) -> &'static Class {
        match self {
            Self::Annotation => Annotation::CLASS,
            Self::Checksum => Checksum::CLASS,
            Self::CreationInfo => CreationInfo::CLASS,
            Self::CrossRef => CrossRef::CLASS,
            Self::ExternalDocumentRef => ExternalDocumentRef::CLASS,
            Self::ExternalRef => ExternalRef::CLASS,
            Self::Project => Project::CLASS,
            Self::Relationship => Relationship::CLASS,
            Self::Review => Review::CLASS,
            Self::VerificationCode => VerificationCode::CLASS,
        }
    }
}
