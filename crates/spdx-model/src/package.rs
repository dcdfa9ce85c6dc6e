//! Packages (clause 7).

use crate::Version::{V1_0, V1_2, V2_0, V2_1, V2_2, V2_3};
use crate::internal::schema::{Equivalence, line, prose, record, setters, token, typed};
use crate::internal::vocabulary::vocabulary;
use crate::{Agent, Checksum, LicenseExpression, SpdxId, Text, Timestamp, VerificationCode};

/// A unit of software: an archive, a container, a library, a checkout.
///
/// ```
/// # use spdx_model::Package;
/// let mut zlib = Package::new("SPDXRef-zlib", "zlib").with_version("1.3.1").with_purl("pkg:generic/zlib@1.3.1");
/// zlib.homepage = Some("https://zlib.net".into());
/// assert_eq!(zlib.purl().unwrap(), "pkg:generic/zlib@1.3.1");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Package {
    /// The name.
    pub name: Option<Text>,
    /// The id. A reader makes one up when the input has none.
    pub id: SpdxId,
    /// The version.
    pub version: Option<Text>,
    /// The name of the archive or folder.
    pub file_name: Option<Text>,
    /// Who distributes it.
    pub supplier: Option<Agent>,
    /// Who first made it.
    pub originator: Option<Agent>,
    /// A URL or a place in version control, or a keyword.
    pub download_location: Option<Text>,
    /// Whether its files were looked at. Absent means yes.
    pub files_analyzed: Option<bool>,
    /// One digest over all its files.
    pub verification_code: Option<VerificationCode>,
    /// Digests of the archive.
    pub checksums: Vec<Checksum>,
    /// The home page, or a keyword.
    pub homepage: Option<Text>,
    /// Background on where it came from.
    pub source_info: Option<Text>,
    /// The licence that the author of the document believes applies.
    pub license_concluded: Option<LicenseExpression>,
    /// Every licence found in its files.
    pub license_info_from_files: Vec<LicenseExpression>,
    /// The licence that its own authors state.
    pub license_declared: Option<LicenseExpression>,
    /// How the licence was concluded.
    pub license_comments: Option<Text>,
    /// Its copyright notices, or a keyword.
    pub copyright_text: Option<Text>,
    /// A short description.
    pub summary: Option<Text>,
    /// A long description.
    pub description: Option<Text>,
    /// Any other remark.
    pub comment: Option<Text>,
    /// Its names in other systems, such as a purl or a CPE.
    pub external_refs: Vec<ExternalRef>,
    /// Acknowledgements that users may have to pass on.
    pub attribution_texts: Vec<Text>,
    /// What it is mainly for.
    pub primary_purpose: Option<Purpose>,
    /// When it was released.
    pub release_date: Option<Timestamp>,
    /// When it was built.
    pub built_date: Option<Timestamp>,
    /// When its support ends.
    pub valid_until_date: Option<Timestamp>,
    /// Whether JSON spelt the purpose as the text of SPDX 2.3 does, and not as its first schema. Tools insist on
    /// either, so JSON keeps the spelling.
    #[doc(hidden)]
    pub is_purpose_hyphenated: bool,
}

record!(Package, "package", "spdx:Package", label: id, skip: [is_purpose_hyphenated], {
    name: line("PackageName", "name", "spdx:name").clause("7.1").required(),
    id: typed("SPDXID", "SPDXID", "").clause("7.2"),
    version: line("PackageVersion", "versionInfo", "spdx:versionInfo").clause("7.3"),
    file_name: line("PackageFileName", "packageFileName", "spdx:packageFileName").clause("7.4").required_until(V1_0).placeholder(),
    supplier: typed("PackageSupplier", "supplier", "spdx:supplier").clause("7.5").keywords(),
    originator: typed("PackageOriginator", "originator", "spdx:originator").clause("7.6").keywords(),
    download_location: token("PackageDownloadLocation", "downloadLocation", "spdx:downloadLocation").clause("7.7").required().keywords(),
    files_analyzed: typed("FilesAnalyzed", "filesAnalyzed", "spdx:filesAnalyzed").clause("7.8").since(V2_1).sense(Equivalence::TrueByDefault),
    verification_code: typed("PackageVerificationCode", "packageVerificationCode", "spdx:packageVerificationCode").clause("7.9").required_until(V2_0).expected_until(V2_3).unless(is_unanalyzed),
    checksums: typed("PackageChecksum", "checksums", "spdx:checksum").clause("7.10").single_before(V2_0),
    homepage: token("PackageHomePage", "homepage", "doap:homepage").clause("7.11").since(V1_2).keywords(),
    source_info: prose("PackageSourceInfo", "sourceInfo", "spdx:sourceInfo").clause("7.12"),
    license_concluded: typed("PackageLicenseConcluded", "licenseConcluded", "spdx:licenseConcluded").clause("7.13").required_until(V2_2).keywords(),
    license_info_from_files: typed("PackageLicenseInfoFromFiles", "licenseInfoFromFiles", "spdx:licenseInfoFromFiles").clause("7.14").required_until(V2_0).expected_until(V2_2).unless(is_unanalyzed).keywords(),
    license_declared: typed("PackageLicenseDeclared", "licenseDeclared", "spdx:licenseDeclared").clause("7.15").required_until(V2_2).keywords(),
    license_comments: prose("PackageLicenseComments", "licenseComments", "spdx:licenseComments").clause("7.16"),
    copyright_text: prose("PackageCopyrightText", "copyrightText", "spdx:copyrightText").clause("7.17").required_until(V2_2).keywords(),
    summary: prose("PackageSummary", "summary", "spdx:summary").clause("7.18"),
    description: prose("PackageDescription", "description", "spdx:description").clause("7.19"),
    comment: prose("PackageComment", "comment", "rdfs:comment").clause("7.20").since(V2_0),
    external_refs: typed("ExternalRef", "externalRefs", "spdx:externalRef").clause("7.21").since(V2_1),
    attribution_texts: prose("PackageAttributionText", "attributionTexts", "spdx:attributionText").clause("7.23").since(V2_2),
    primary_purpose: typed("PrimaryPackagePurpose", "primaryPackagePurpose", "spdx:primaryPackagePurpose").clause("7.24").since(V2_3),
    release_date: typed("ReleaseDate", "releaseDate", "spdx:releaseDate").clause("7.25").since(V2_3),
    built_date: typed("BuiltDate", "builtDate", "spdx:builtDate").clause("7.26").since(V2_3),
    valid_until_date: typed("ValidUntilDate", "validUntilDate", "spdx:validUntilDate").clause("7.27").since(V2_3),
});

fn is_unanalyzed(record: &dyn crate::internal::Record) -> bool {
    record.downcast::<Package>().is_some_and(|package| package.files_analyzed == Some(false))
}

impl Package {
    /// A package with only an id and a name.
    pub fn new(id: impl Into<SpdxId>, name: impl Into<Text>) -> Self {
        Self { id: id.into(), name: Some(name.into()), ..Self::default() }
    }

    setters! {
        with_version => version: Text,
        with_supplier => supplier: Agent,
        with_download_location => download_location: Text,
        with_files_analyzed => files_analyzed: bool,
        with_license_concluded => license_concluded: LicenseExpression,
        with_license_declared => license_declared: LicenseExpression,
        with_copyright_text => copyright_text: Text,
    }

    /// Adds a package URL.
    #[must_use]
    pub fn with_purl(mut self, purl: impl Into<Text>) -> Self {
        self.external_refs.push(ExternalRef::new(ReferenceCategory::PackageManager, "purl", purl));
        self
    }

    /// The licence that applies: the concluded one, or else the declared one. NOASSERTION counts as none.
    ///
    /// ```
    /// # use spdx_model::Package;
    /// let zlib = Package::new("SPDXRef-zlib", "zlib").with_license_concluded("NOASSERTION").with_license_declared("Zlib");
    /// assert_eq!(zlib.license().unwrap(), "Zlib");
    /// ```
    pub fn license(&self) -> Option<&LicenseExpression> {
        let mut both = self.license_concluded.iter().chain(&self.license_declared);
        both.find(|license| license.keyword() != Some(crate::Keyword::NoAssertion))
    }

    /// The first package URL.
    pub fn purl(&self) -> Option<&Text> {
        self.external_refs
            .iter()
            .find(|reference| reference.kind == "purl")
            .map(|reference| &reference.locator)
    }
}

/// The name of a package in another system.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct ExternalRef {
    /// The family of that system.
    pub category: ReferenceCategory,
    /// The system, such as `purl` or `cpe23Type`.
    pub kind: Text,
    /// The name in that system.
    pub locator: Text,
    /// A remark on the reference.
    pub comment: Option<Text>,
}

record!(ExternalRef, "external reference", "spdx:ExternalRef", {
    category: typed("", "referenceCategory", "spdx:referenceCategory").clause("7.21").required(),
    kind: token("", "referenceType", "spdx:referenceType").clause("7.21").required(),
    locator: token("", "referenceLocator", "spdx:referenceLocator").clause("7.21").required(),
    comment: prose("ExternalRefComment", "comment", "rdfs:comment").clause("7.22"),
});

impl ExternalRef {
    /// A reference from its parts.
    pub fn new(category: ReferenceCategory, kind: impl Into<Text>, locator: impl Into<Text>) -> Self {
        Self { category, kind: kind.into(), locator: locator.into(), comment: None }
    }
}

vocabulary! {
    /// The family of an [`ExternalRef`].
    ReferenceCategory, "referenceCategory_" {
        PackageManager = "PACKAGE-MANAGER", "packageManager", V2_1;
        Security = "SECURITY", "security", V2_1;
        PersistentId = "PERSISTENT-ID", "persistentId", V2_2;
        Other = "OTHER", "other", V2_1;
    }
}

vocabulary! {
    /// What a package is mainly for.
    Purpose, "purpose_" {
        Application = "APPLICATION", "application", V2_3;
        Framework = "FRAMEWORK", "framework", V2_3;
        Library = "LIBRARY", "library", V2_3;
        Container = "CONTAINER", "container", V2_3;
        OperatingSystem = "OPERATING-SYSTEM", "operatingSystem", V2_3, json "OPERATING_SYSTEM";
        Device = "DEVICE", "device", V2_3;
        Firmware = "FIRMWARE", "firmware", V2_3;
        Source = "SOURCE", "source", V2_3;
        Archive = "ARCHIVE", "archive", V2_3;
        File = "FILE", "file", V2_3;
        Install = "INSTALL", "install", V2_3;
        Other = "OTHER", "other", V2_3;
    }
}
