//! The names that people use for the keys.

use spdx_model::{Algorithm, Text};

use crate::{ElementKind, Key};

/// What starts the name of a column for a CycloneDX property.
const PROPERTY: &str = "property:";

/// A key under one of its names. The same names serve to list, to select and to edit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    /// The name.
    pub name: &'static str,
    /// The key.
    pub key: Key,
}

const fn column(name: &'static str, key: Key) -> Column {
    Column { name, key }
}

/// The short names come first, and then every field under its name in SPDX JSON.
static OF_PACKAGES: &[Column] = &[
    column("id", Key::Id),
    column("name", Key::Name),
    column("group", Key::Group),
    column("version", Key::Version),
    column("license", Key::License),
    column("ships", Key::Ships),
    column("scope", Key::Scope),
    column("purl", Key::Purl),
    column("cpe", Key::Cpe),
    column("dependencies", Key::Dependencies),
    column("dependents", Key::Dependents),
    column("sha1", Key::Checksum(Algorithm::Sha1)),
    column("sha256", Key::Checksum(Algorithm::Sha256)),
    column("sha512", Key::Checksum(Algorithm::Sha512)),
    column("producer", Key::Producer),
    column("identifier", Key::Identifier),
    column("hash", Key::Hash),
    column("integrity", Key::Integrity),
    column("location", Key::Location),
    column("completeness", Key::Completeness),
    column("artifactName", Key::ArtifactName),
    column("artifactSha512", Key::ArtifactSha512),
    column("executable", Key::Executable),
    column("archive", Key::Archive),
    column("structured", Key::Structured),
    column("supportLevel", Key::SupportLevel),
    column("SPDXID", Key::Id),
    column("versionInfo", Key::Version),
    column("packageFileName", Key::ArtifactName),
    column("supplier", Key::Supplier),
    column("originator", Key::Originator),
    column("downloadLocation", Key::DownloadLocation),
    column("filesAnalyzed", Key::FilesAnalyzed),
    column("packageVerificationCode", Key::VerificationCode),
    column("checksums", Key::Checksums),
    column("homepage", Key::Homepage),
    column("sourceInfo", Key::SourceInfo),
    column("licenseConcluded", Key::LicenseConcluded),
    column("licenseInfoFromFiles", Key::LicensesFound),
    column("licenseDeclared", Key::LicenseDeclared),
    column("licenseComments", Key::LicenseComments),
    column("copyrightText", Key::Copyright),
    column("summary", Key::Summary),
    column("description", Key::Description),
    column("comment", Key::Comment),
    column("externalRefs", Key::ExternalRefs),
    column("attributionTexts", Key::Attributions),
    column("primaryPackagePurpose", Key::Purpose),
    column("releaseDate", Key::Released),
    column("builtDate", Key::Built),
    column("validUntilDate", Key::ValidUntil),
];

static OF_FILES: &[Column] = &[
    column("id", Key::Id),
    column("name", Key::Name),
    column("package", Key::Owners),
    column("license", Key::License),
    column("ships", Key::Ships),
    column("sha1", Key::Checksum(Algorithm::Sha1)),
    column("sha256", Key::Checksum(Algorithm::Sha256)),
    column("sha512", Key::Checksum(Algorithm::Sha512)),
    column("fileName", Key::Name),
    column("SPDXID", Key::Id),
    column("fileTypes", Key::FileTypes),
    column("checksums", Key::Checksums),
    column("licenseConcluded", Key::LicenseConcluded),
    column("licenseInfoInFiles", Key::LicensesFound),
    column("licenseComments", Key::LicenseComments),
    column("copyrightText", Key::Copyright),
    column("artifactOfs", Key::Projects),
    column("comment", Key::Comment),
    column("noticeText", Key::Notice),
    column("fileContributors", Key::Contributors),
    column("attributionTexts", Key::Attributions),
    column("fileDependencies", Key::FileDependencies),
];

static OF_DOCUMENT: &[Column] = &[
    column("name", Key::Name),
    column("namespace", Key::Namespace),
    column("author", Key::Authors),
    column("tool", Key::Tools),
    column("creators", Key::Creators),
    column("created", Key::Created),
    column("creatorComment", Key::CreatorComment),
    column("licenseListVersion", Key::LicenseListVersion),
    column("sbomType", Key::SbomType),
    column("describes", Key::Describes),
    column("dataLicense", Key::DataLicense),
    column("SPDXID", Key::Id),
    column("documentNamespace", Key::Namespace),
    column("comment", Key::Comment),
];

impl ElementKind {
    /// Its columns, but for those of properties.
    pub fn columns(self) -> &'static [Column] {
        match self {
            Self::Document => OF_DOCUMENT,
            Self::Package => OF_PACKAGES,
            Self::File => OF_FILES,
            Self::Snippet | Self::Other => &[],
        }
    }
}

impl Key {
    /// The key of a column that is called `property:NAME`.
    pub fn of_property_column(column: &str) -> Option<Self> {
        let (start, name) = column.split_at_checked(PROPERTY.len())?;
        (start.eq_ignore_ascii_case(PROPERTY) && !name.is_empty()).then(|| Self::Property(Text::from(name)))
    }

    /// The first name of its column for elements of `kind`.
    pub fn column(&self, kind: ElementKind) -> Option<&'static str> {
        match self {
            Self::Property(_) => Some("properties"),
            _ => kind.columns().iter().find(|column| column.key == *self).map(|column| column.name),
        }
    }
}
