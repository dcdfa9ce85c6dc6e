//! What a node is, by its class or its properties.

use spdx_format::tables::Class;
use spdx_model::{
    Annotation, Checksum, CreationInfo, CrossRef, ExternalDocumentRef, ExternalRef, Keyword, Project,
    Relationship, Review, VerificationCode,
};

use crate::iri::{is_known_namespace, local_name};

/// The classes that reading tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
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
    Part(Part),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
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

const CLASSES: &[(&str, Kind)] = &[
    ("Checksum", Kind::Part(Part::Checksum)),
    ("Relationship", Kind::Part(Part::Relationship)),
    ("File", Kind::File),
    ("Package", Kind::Package),
    ("ExternalRef", Kind::Part(Part::ExternalRef)),
    ("ConjunctiveLicenseSet", Kind::All),
    ("DisjunctiveLicenseSet", Kind::Any),
    ("Snippet", Kind::Snippet),
    ("ExtractedLicensingInfo", Kind::Extracted),
    ("ListedLicense", Kind::Listed),
    ("License", Kind::Listed),
    ("LicenseException", Kind::Exception),
    ("ListedLicenseException", Kind::Exception),
    ("OrLaterOperator", Kind::OrLater),
    ("WithExceptionOperator", Kind::With),
    ("SpdxDocument", Kind::Document),
    ("Annotation", Kind::Part(Part::Annotation)),
    ("CreationInfo", Kind::Part(Part::CreationInfo)),
    ("CrossRef", Kind::Part(Part::CrossRef)),
    ("ExternalDocumentRef", Kind::Part(Part::ExternalDocumentRef)),
    ("Project", Kind::Part(Part::Project)),
    ("Review", Kind::Part(Part::Review)),
    ("PackageVerificationCode", Kind::Part(Part::VerificationCode)),
    ("noassertion", Kind::Keyword(Keyword::NoAssertion)),
    ("SpdxNoAssertionLicense", Kind::Keyword(Keyword::NoAssertion)),
    ("SpdxNoAssertionElement", Kind::Keyword(Keyword::NoAssertion)),
    ("none", Kind::Keyword(Keyword::None)),
    ("SpdxNoneLicense", Kind::Keyword(Keyword::None)),
    ("SpdxNoneElement", Kind::Keyword(Keyword::None)),
    // The draft, the sketches before it, and the drafts of 2011.
    ("SPDXDoc", Kind::DraftDocument),
    ("PackageOverview", Kind::Package),
    ("Analysis", Kind::Document),
    ("ConjunctiveLicensingSet", Kind::All),
    ("DisjunctiveLicensingSet", Kind::Any),
    ("ExtractedLicenseInfo", Kind::Extracted),
    ("StandardLicense", Kind::Listed),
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
const TELLING: [(&str, Kind); 6] = [
    ("specVersion", Kind::Document),
    ("fileName", Kind::File),
    ("downloadLocation", Kind::Package),
    ("snippetFromFile", Kind::Snippet),
    ("extractedText", Kind::Extracted),
    ("licenseExceptionId", Kind::Exception),
];

impl Kind {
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

impl Part {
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
