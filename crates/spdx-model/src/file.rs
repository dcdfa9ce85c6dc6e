//! Files (clause 8).

use crate::Version::{V1_0, V1_1, V1_2, V2_0, V2_2};
use crate::internal::schema::{Equivalence, line, prose, record, setters, token, typed};
use crate::internal::vocabulary::vocabulary;
use crate::{Algorithm, Checksum, LicenseExpression, SpdxId, Text};

/// A file, within a package or on its own.
///
/// ```
/// # use spdx_model::{Algorithm, File};
/// let empty = "da39a3ee5e6b4b0d3255bfef95601890afd80709";
/// let file = File::new("SPDXRef-keep", "./.keep").with_checksum(Algorithm::Sha1, empty);
/// assert_eq!(file.checksum(&Algorithm::Sha1).unwrap(), empty);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct File {
    /// The path from the root of the package.
    pub name: Option<Text>,
    /// The id. A reader makes one up when the input has none.
    pub id: SpdxId,
    /// What kind of file it is.
    pub types: Vec<FileType>,
    /// Its digests.
    pub checksums: Vec<Checksum>,
    /// The licence that the author of the document believes applies.
    pub license_concluded: Option<LicenseExpression>,
    /// Every licence found in it.
    pub license_info: Vec<LicenseExpression>,
    /// How the licence was concluded.
    pub license_comments: Option<Text>,
    /// Its copyright notices, or a keyword.
    pub copyright_text: Option<Text>,
    /// The projects that it came from. Deprecated since 2.1.
    pub artifact_of: Vec<Project>,
    /// Any other remark.
    pub comment: Option<Text>,
    /// The legal notices in it.
    pub notice: Option<Text>,
    /// Who contributed to it.
    pub contributors: Vec<Text>,
    /// Acknowledgements that users may have to pass on.
    pub attribution_texts: Vec<Text>,
    /// The names of the files that it depends on. Deprecated since 2.0.
    pub dependencies: Vec<Text>,
}

record!(File, "file", "spdx:File", label: id, {
    name: line("FileName", "fileName", "spdx:fileName").clause("8.1").required().sense(Equivalence::Path),
    id: typed("SPDXID", "SPDXID", "").clause("8.2"),
    types: typed("FileType", "fileTypes", "spdx:fileType").clause("8.3").single_before(V2_0),
    checksums: typed("FileChecksum", "checksums", "spdx:checksum").clause("8.4").single_before(V2_0),
    license_concluded: typed("LicenseConcluded", "licenseConcluded", "spdx:licenseConcluded").clause("8.5").required_until(V2_2).keywords(),
    license_info: typed("LicenseInfoInFile", "licenseInfoInFiles", "spdx:licenseInfoInFile").clause("8.6").required_until(V2_2).keywords(),
    license_comments: prose("LicenseComments", "licenseComments", "spdx:licenseComments").clause("8.7"),
    copyright_text: prose("FileCopyrightText", "copyrightText", "spdx:copyrightText").clause("8.8").required_until(V2_2).keywords(),
    artifact_of: typed("", "artifactOfs", "spdx:artifactOf").clause("8.9").single_before(V1_2),
    comment: prose("FileComment", "comment", "rdfs:comment").clause("8.12").since(V1_1),
    notice: prose("FileNotice", "noticeText", "spdx:noticeText").clause("8.13").since(V1_2),
    contributors: line("FileContributor", "fileContributors", "spdx:fileContributor").clause("8.14").since(V1_2),
    attribution_texts: prose("FileAttributionText", "attributionTexts", "spdx:attributionText").clause("8.15").since(V2_2),
    dependencies: line("FileDependency", "fileDependencies", "spdx:fileDependency").clause("8.16").since(V1_2).sense(Equivalence::Path),
});

impl File {
    /// A file with only an id and a path.
    pub fn new(id: impl Into<SpdxId>, name: impl Into<Text>) -> Self {
        Self { id: id.into(), name: Some(name.into()), ..Self::default() }
    }

    setters! {
        with_license_concluded => license_concluded: LicenseExpression,
        with_copyright_text => copyright_text: Text,
    }

    /// Adds a checksum.
    #[must_use]
    pub fn with_checksum(mut self, algorithm: Algorithm, value: impl Into<Text>) -> Self {
        self.checksums.push(Checksum::new(algorithm, value));
        self
    }

    /// Its first digest by `algorithm`.
    pub fn checksum(&self, algorithm: &Algorithm) -> Option<&Text> {
        self.checksums.iter().find(|checksum| checksum.algorithm() == algorithm).map(Checksum::value)
    }
}

/// A project that a file came from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Project {
    /// The name.
    pub name: Option<Text>,
    /// The home page.
    pub homepage: Option<Text>,
    /// The URI of its description in DOAP.
    pub uri: Option<Text>,
}

record!(Project, "project", "doap:Project", {
    name: line("ArtifactOfProjectName", "name", "doap:name").clause("8.9").required(),
    homepage: token("ArtifactOfProjectHomePage", "homePage", "doap:homepage").clause("8.10"),
    uri: token("ArtifactOfProjectURI", "projectUri", "").clause("8.11"),
});

impl Project {
    /// A project with only a name.
    pub fn new(name: impl Into<Text>) -> Self {
        Self { name: Some(name.into()), ..Self::default() }
    }
}

vocabulary! {
    /// A kind of file.
    FileType, "fileType_" {
        Source = "SOURCE", "source", V1_0;
        Binary = "BINARY", "binary", V1_0;
        Archive = "ARCHIVE", "archive", V1_0;
        Other = "OTHER", "other", V1_0;
        Application = "APPLICATION", "application", V2_0;
        Audio = "AUDIO", "audio", V2_0;
        Image = "IMAGE", "image", V2_0;
        Text = "TEXT", "text", V2_0;
        Video = "VIDEO", "video", V2_0;
        Documentation = "DOCUMENTATION", "documentation", V2_0;
        Spdx = "SPDX", "spdx", V2_0;
    }
}
