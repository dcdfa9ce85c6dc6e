//! Whatever a job can ask of an element.

use spdx_model::{Algorithm, Text};

use crate::ElementKind;

/// Whatever a job can ask of an element. Values are spelt as tag-value spells them, in every form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Key {
    /// Its `SPDXRef-` id, its IRI or its `bom-ref`.
    Id,
    /// Its name. That of a package starts with its group, where its ecosystem writes it so.
    Name,
    /// The group of a package, such as `@types` or `org.apache.logging.log4j`. SPDX has only the namespace of its purl.
    Group,
    /// The version.
    Version,
    /// A remark.
    Comment,
    /// A short description.
    Summary,
    /// A long description.
    Description,
    /// Background on where it came from.
    SourceInfo,
    /// What it is mainly for.
    Purpose,
    /// Who distributes it.
    Supplier,
    /// Who made it.
    Originator,
    /// Where it can be had.
    DownloadLocation,
    /// The home page.
    Homepage,
    /// Each package URL.
    Purl,
    /// Each CPE.
    Cpe,
    /// Each SWID tag, SWHID, gitoid or other identifier.
    OtherIdentifiers,
    /// Each identifier and each other reference, with its category and its type.
    ExternalRefs,
    /// Each digest, with its algorithm.
    Checksums,
    /// The digest by one algorithm.
    Checksum(Algorithm),
    /// The one digest over all its files.
    VerificationCode,
    /// Whether its files were looked at.
    FilesAnalyzed,
    /// The licence that the author of the document believes applies.
    LicenseConcluded,
    /// The licence that its own authors state.
    LicenseDeclared,
    /// Each licence that was found in it, or in its files.
    LicensesFound,
    /// How the licence was concluded.
    LicenseComments,
    /// Its copyright notices.
    Copyright,
    /// Each copyright notice that a scanner found, where the form keeps those apart.
    CopyrightsFound,
    /// Each acknowledgement that users may have to pass on.
    Attributions,
    /// When it was released.
    Released,
    /// When it was built.
    Built,
    /// When its support ends.
    ValidUntil,
    /// How far it is supported.
    SupportLevel,
    /// Whether its dependencies are all listed: `complete` or `incomplete`.
    Completeness,
    /// How it is used: `required`, `optional` or `excluded`.
    Scope,
    /// The name of its artifact, which is the file in which it is distributed.
    ArtifactName,
    /// Each digest of the artifact, with its algorithm.
    ArtifactChecksums,
    /// The SHA-512 of the artifact.
    ArtifactSha512,
    /// Whether the artifact can be run.
    Executable,
    /// Whether the artifact is an archive.
    Archive,
    /// Whether the parts of the artifact can be told apart.
    Structured,
    /// The values of the CycloneDX property of this name. A `*` at its end stands for the rest of any name.
    Property(Text),
    /// What kinds of file it is.
    FileTypes,
    /// The legal notices in a file.
    Notice,
    /// Who contributed to a file.
    Contributors,
    /// The projects that a file came from, as SPDX stated them before 2.1.
    Projects,
    /// The files that a file depends on, as SPDX stated them before 2.0.
    FileDependencies,
    /// What tells the document from any other.
    Namespace,
    /// The licence of the document itself.
    DataLicense,
    /// The people and the organizations that made the document.
    Authors,
    /// The tools that made it.
    Tools,
    /// When it was made.
    Created,
    /// A remark on how it was made.
    CreatorComment,
    /// The version of the SPDX License List that was used.
    LicenseListVersion,
    /// The stage at which the SBOM was made, such as `build`.
    SbomType,
    /// What each annotation on the document says.
    Annotations,

    /// The licence that applies: the concluded one, or else the declared one, or for a file those found in it.
    License,
    /// The supplier, or else the originator.
    Producer,
    /// The purls, or else the CPEs, or else the other identifiers.
    Identifier,
    /// The digests, or else those of the artifact.
    Hash,
    /// The digests, or else the verification code.
    Integrity,
    /// The download location, or else the purls.
    Location,
    /// The authors and the tools.
    Creators,
    /// The name of each element that it needs.
    Dependencies,
    /// The name of each element that needs it.
    Dependents,
    /// The name of each package that contains it.
    Owners,
    /// The id of each element that the document is about.
    Describes,
    /// Whether it ships: `yes` or `no`.
    Ships,
}

/// The pattern of the keys that the view works out from the others, so that no form is asked for them.
macro_rules! derived {
    () => {
        Key::License
            | Key::Producer
            | Key::Identifier
            | Key::Hash
            | Key::Integrity
            | Key::Location
            | Key::Creators
            | Key::Dependents
            | Key::Owners
            | Key::Ships
    };
}
pub(crate) use derived;

impl Key {
    /// The keys that this one stands for, if it means the first of them that has a value.
    pub(crate) fn alternatives(&self, kind: ElementKind) -> &'static [Self] {
        static OF_PACKAGE: [Key; 2] = [Key::LicenseConcluded, Key::LicenseDeclared];
        static OF_FILE: [Key; 2] = [Key::LicenseConcluded, Key::LicensesFound];
        static PRODUCER: [Key; 2] = [Key::Supplier, Key::Originator];
        static IDENTIFIER: [Key; 3] = [Key::Purl, Key::Cpe, Key::OtherIdentifiers];
        static HASH: [Key; 2] = [Key::Checksums, Key::ArtifactChecksums];
        static INTEGRITY: [Key; 2] = [Key::Checksums, Key::VerificationCode];
        static LOCATION: [Key; 2] = [Key::DownloadLocation, Key::Purl];
        match self {
            Self::License if kind == ElementKind::Package => &OF_PACKAGE,
            Self::License => &OF_FILE,
            Self::Producer => &PRODUCER,
            Self::Identifier => &IDENTIFIER,
            Self::Hash => &HASH,
            Self::Integrity => &INTEGRITY,
            Self::Location => &LOCATION,
            _ => &[],
        }
    }

    /// Whether its column is a list. Any other column shows the first value, and setting it leaves any others.
    pub fn is_list(&self) -> bool {
        matches!(
            self,
            Self::OtherIdentifiers
                | Self::ExternalRefs
                | Self::Checksums
                | Self::ArtifactChecksums
                | Self::Hash
                | Self::Integrity
                | Self::LicensesFound
                | Self::CopyrightsFound
                | Self::Attributions
                | Self::Property(_)
                | Self::FileTypes
                | Self::Contributors
                | Self::Projects
                | Self::FileDependencies
                | Self::Authors
                | Self::Tools
                | Self::Creators
                | Self::SbomType
                | Self::Annotations
                | Self::Dependencies
                | Self::Dependents
                | Self::Owners
                | Self::Describes
        )
    }

    /// Whether its values are licence expressions.
    pub fn holds_licenses(&self) -> bool {
        matches!(
            self,
            Self::License
                | Self::LicenseConcluded
                | Self::LicenseDeclared
                | Self::LicensesFound
                | Self::DataLicense
        )
    }

    /// Whether its values are people, organizations or tools.
    pub fn holds_agents(&self) -> bool {
        matches!(
            self,
            Self::Supplier | Self::Originator | Self::Producer | Self::Authors | Self::Tools | Self::Creators
        )
    }

    /// Whether its values are times.
    pub fn holds_times(&self) -> bool {
        matches!(self, Self::Created | Self::Released | Self::Built | Self::ValidUntil)
    }

    /// Whether any form lets it be set.
    pub fn is_settable(&self) -> bool {
        !matches!(
            self,
            Self::Id
                | Self::OtherIdentifiers
                | Self::ArtifactChecksums
                | Self::CopyrightsFound
                | Self::Projects
                | Self::Annotations
                | Self::Owners
                | Self::Ships
        )
    }
}
