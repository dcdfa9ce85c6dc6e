//! What a profile can ask of a document, and what each form of document calls that.

use spdx_model::Keyword;

use self::{DocumentFact as D, PackageFact as P};
use super::table::Form;

/// What a document says on one point, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Answer {
    Missing,
    /// It says that the value is not known.
    Unknown,
    Stated,
}

impl Answer {
    pub(super) fn of(is_stated: bool) -> Self {
        if is_stated { Self::Stated } else { Self::Missing }
    }

    /// For a name, a version or the like, where NONE is no value.
    pub(super) fn of_name(text: Option<&str>) -> Self {
        match text.map(str::trim) {
            None | Some("" | "NONE") => Self::Missing,
            Some(text)
                if text.eq_ignore_ascii_case("NOASSERTION") || text.eq_ignore_ascii_case("unknown") =>
            {
                Self::Unknown
            }
            Some(_) => Self::Stated,
        }
    }

    /// For a licence, a copyright or a location, where NONE says that there is none.
    pub(super) fn of_value(text: Option<&str>) -> Self {
        if text.and_then(Keyword::of) == Some(Keyword::None) { Self::Stated } else { Self::of_name(text) }
    }

    /// The start of 1970 stands for a time that is not known.
    pub(super) fn of_time(time: Option<&str>) -> Self {
        let is_known =
            |time: &str| Self::of_name(Some(time)) == Self::Stated && !spdx_format::time::is_unknown(time);
        Self::of(time.is_some_and(is_known))
    }

    /// The most that any of `answers` says.
    pub(super) fn best(answers: impl IntoIterator<Item = Self>) -> Self {
        answers.into_iter().max().unwrap_or(Self::Missing)
    }

    /// The least that any of `answers` says, if there are any.
    pub(super) fn worst(answers: impl IntoIterator<Item = Self>) -> Self {
        answers.into_iter().min().unwrap_or(Self::Missing)
    }
}

/// Whether the name of a tool goes on with a version, as `scan-1.2` and `scan v1` do.
pub(super) fn tool_version(tool: &str) -> Answer {
    let starts_version =
        |word: &str| word.trim_start_matches(['v', 'V']).starts_with(|c: char| c.is_ascii_digit());
    let mut later_words = tool.trim().split(['-', ' ', '@', '/', '(']).skip(1);
    if later_words.clone().any(starts_version) {
        Answer::Stated
    } else if later_words.any(|word| Answer::of_name(Some(word)) == Answer::Unknown) {
        Answer::Unknown
    } else {
        Answer::Missing
    }
}

/// Whether `name` is that of a file, without a path.
pub(super) fn file_name(name: Option<&str>) -> Answer {
    Answer::of_name(name.filter(|name| !name.contains(['/', '\\'])))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DocumentFact {
    /// A person, an organization or a tool that made it.
    Creator,
    /// A person or an organization that made it.
    Author,
    Organization,
    /// The e-mail address or the URL of an author.
    AuthorContact,
    Time,
    TimeInUtc,
    Tool,
    /// Each tool has a version.
    ToolVersion,
    /// Each tool is written as `name-version`, with no other hyphen.
    ToolWithOneHyphen,
    SbomType,
    /// The type stands in a line such as `SBOM Type: Build`.
    LabelledSbomType,
    /// What tells this version of the document from any other.
    Identity,
    Signature,
    Relationship,
    Package,
    /// It says which package it is about.
    Primary,
    NoVulnerability,
    Name,
    DataLicense,
    Comment,
    CreatorComment,
    /// It has no part that SPDX Lite does not list.
    OnlyLiteParts,
    /// The `SpdxDocument` has a root, and has an `Sbom` as an element.
    Sbom,
    SbomAsRoot,
    /// Each `Sbom` has a root, and has a package as an element.
    SbomWithPackage,
    AgentNames,
    AgentIdentifiers,
    NamespaceMap,
    Digest,
    /// Each licence expression names the version of the list.
    ListVersions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PackageFact {
    Name,
    Version,
    Supplier,
    Originator,
    /// The e-mail address or the URL of its maker.
    OriginatorContact,
    /// Its id within the document, if the input had one.
    Id,
    /// A purl, a CPE, or the like.
    Identifier,
    Purl,
    Hash,
    /// If it has hashes, one is SHA-2 or SHA-3 of at least 256 bits.
    NoWeakHashAlone,
    VerificationCode,
    Concluded,
    Declared,
    /// The concluded licence as ids, and not as a text or a name.
    ConcludedExpression,
    OneConcluded,
    OneDeclared,
    Copyright,
    Location,
    /// The document says that it is about this package.
    Described,
    /// Another package needs or contains it.
    Used,
    /// What it needs or contains, be that nothing.
    Parts,
    /// It needs or contains another element.
    Edge,
    Completeness,
    ArtifactName,
    ArtifactSha512,
    Executable,
    Archive,
    Structured,
    NotAnalyzed,
    /// It has no field that SPDX Lite does not list.
    OnlyLiteFields,
    Attribution,
    Built,
    Comment,
    HomePage,
    Released,
    Support,
    ValidUntil,
}

/// The column that holds a fact, and its field in each form. An empty name means that there is none.
pub(super) struct Names<F> {
    #[cfg_attr(
        not(test),
        expect(dead_code, reason = "it labels the row, and a test checks the order by it")
    )]
    fact: F,
    pub(super) column: &'static str,
    spdx2: &'static str,
    spdx3: &'static str,
    bom: &'static str,
}

impl<F> Names<F> {
    pub(super) fn field(&self, form: Form) -> &'static str {
        match form {
            Form::Spdx2 => self.spdx2,
            Form::Spdx3 => self.spdx3,
            Form::Bom => self.bom,
        }
    }
}

/// In the order of [`DocumentFact`].
#[rustfmt::skip]
pub(super) static OF_DOCUMENT: [Names<DocumentFact>; 30] = [
    Names { fact: D::Creator, column: "author", spdx2: "creators", spdx3: "createdBy", bom: "authors" },
    Names { fact: D::Author, column: "author", spdx2: "creators", spdx3: "createdBy", bom: "authors" },
    Names { fact: D::Organization, column: "author", spdx2: "creators", spdx3: "createdBy", bom: "manufacturer" },
    Names { fact: D::AuthorContact, column: "author", spdx2: "creators", spdx3: "createdBy", bom: "manufacturer" },
    Names { fact: D::Time, column: "created", spdx2: "created", spdx3: "created", bom: "timestamp" },
    Names { fact: D::TimeInUtc, column: "created", spdx2: "created", spdx3: "created", bom: "timestamp" },
    Names { fact: D::Tool, column: "tool", spdx2: "creators", spdx3: "createdUsing", bom: "tools" },
    Names { fact: D::ToolVersion, column: "tool", spdx2: "creators", spdx3: "createdUsing", bom: "tools" },
    Names { fact: D::ToolWithOneHyphen, column: "tool", spdx2: "creators", spdx3: "createdUsing", bom: "tools" },
    Names { fact: D::SbomType, column: "sbomType", spdx2: "comment", spdx3: "software_sbomType", bom: "lifecycles" },
    Names { fact: D::LabelledSbomType, column: "sbomType", spdx2: "comment", spdx3: "software_sbomType", bom: "lifecycles" },
    Names { fact: D::Identity, column: "documentNamespace", spdx2: "documentNamespace", spdx3: "spdxId", bom: "serialNumber" },
    Names { fact: D::Signature, column: "", spdx2: "", spdx3: "", bom: "signature" },
    Names { fact: D::Relationship, column: "describes", spdx2: "relationships", spdx3: "relationshipType", bom: "dependencies" },
    Names { fact: D::Package, column: "", spdx2: "packages", spdx3: "element", bom: "components" },
    Names { fact: D::Primary, column: "describes", spdx2: "relationships", spdx3: "rootElement", bom: "component" },
    Names { fact: D::NoVulnerability, column: "", spdx2: "externalRefs", spdx3: "element", bom: "vulnerabilities" },
    Names { fact: D::Name, column: "name", spdx2: "name", spdx3: "name", bom: "" },
    Names { fact: D::DataLicense, column: "dataLicense", spdx2: "dataLicense", spdx3: "dataLicense", bom: "" },
    Names { fact: D::Comment, column: "comment", spdx2: "comment", spdx3: "comment", bom: "" },
    Names { fact: D::CreatorComment, column: "creatorComment", spdx2: "comment", spdx3: "comment", bom: "" },
    Names { fact: D::OnlyLiteParts, column: "", spdx2: "", spdx3: "", bom: "" },
    Names { fact: D::Sbom, column: "sbomType", spdx2: "", spdx3: "element", bom: "" },
    Names { fact: D::SbomAsRoot, column: "sbomType", spdx2: "", spdx3: "rootElement", bom: "" },
    Names { fact: D::SbomWithPackage, column: "describes", spdx2: "", spdx3: "element", bom: "" },
    Names { fact: D::AgentNames, column: "", spdx2: "", spdx3: "name", bom: "" },
    Names { fact: D::AgentIdentifiers, column: "", spdx2: "", spdx3: "externalIdentifier", bom: "" },
    Names { fact: D::NamespaceMap, column: "", spdx2: "", spdx3: "namespaceMap", bom: "" },
    Names { fact: D::Digest, column: "", spdx2: "", spdx3: "verifiedUsing", bom: "" },
    Names { fact: D::ListVersions, column: "licenseListVersion", spdx2: "", spdx3: "simplelicensing_licenseListVersion", bom: "" },
];

/// In the order of [`PackageFact`].
#[rustfmt::skip]
pub(super) static OF_PACKAGE: [Names<PackageFact>; 37] = [
    Names { fact: P::Name, column: "name", spdx2: "name", spdx3: "name", bom: "name" },
    Names { fact: P::Version, column: "version", spdx2: "versionInfo", spdx3: "software_packageVersion", bom: "version" },
    Names { fact: P::Supplier, column: "supplier", spdx2: "supplier", spdx3: "suppliedBy", bom: "supplier" },
    Names { fact: P::Originator, column: "originator", spdx2: "originator", spdx3: "originatedBy", bom: "manufacturer" },
    Names { fact: P::OriginatorContact, column: "originator", spdx2: "originator", spdx3: "originatedBy", bom: "manufacturer" },
    Names { fact: P::Id, column: "", spdx2: "SPDXID", spdx3: "spdxId", bom: "bom-ref" },
    Names { fact: P::Identifier, column: "purl", spdx2: "externalRefs", spdx3: "software_packageUrl", bom: "purl" },
    Names { fact: P::Purl, column: "purl", spdx2: "externalRefs", spdx3: "software_packageUrl", bom: "purl" },
    Names { fact: P::Hash, column: "sha256", spdx2: "checksums", spdx3: "verifiedUsing", bom: "hashes" },
    Names { fact: P::NoWeakHashAlone, column: "sha256", spdx2: "checksums", spdx3: "verifiedUsing", bom: "hashes" },
    Names { fact: P::VerificationCode, column: "packageVerificationCode", spdx2: "packageVerificationCode", spdx3: "verifiedUsing", bom: "" },
    Names { fact: P::Concluded, column: "licenseConcluded", spdx2: "licenseConcluded", spdx3: "hasConcludedLicense", bom: "licenses" },
    Names { fact: P::Declared, column: "licenseDeclared", spdx2: "licenseDeclared", spdx3: "hasDeclaredLicense", bom: "licenses" },
    Names { fact: P::ConcludedExpression, column: "licenseConcluded", spdx2: "licenseConcluded", spdx3: "hasConcludedLicense", bom: "licenses" },
    Names { fact: P::OneConcluded, column: "licenseConcluded", spdx2: "", spdx3: "hasConcludedLicense", bom: "" },
    Names { fact: P::OneDeclared, column: "licenseDeclared", spdx2: "", spdx3: "hasDeclaredLicense", bom: "" },
    Names { fact: P::Copyright, column: "copyrightText", spdx2: "copyrightText", spdx3: "software_copyrightText", bom: "copyright" },
    Names { fact: P::Location, column: "downloadLocation", spdx2: "downloadLocation", spdx3: "software_downloadLocation", bom: "externalReferences" },
    Names { fact: P::Described, column: "", spdx2: "relationships", spdx3: "rootElement", bom: "component" },
    Names { fact: P::Used, column: "dependents", spdx2: "relationships", spdx3: "relationshipType", bom: "dependencies" },
    Names { fact: P::Parts, column: "dependencies", spdx2: "relationships", spdx3: "relationshipType", bom: "dependencies" },
    Names { fact: P::Edge, column: "dependencies", spdx2: "relationships", spdx3: "relationshipType", bom: "dependencies" },
    Names { fact: P::Completeness, column: "completeness", spdx2: "relationships", spdx3: "completeness", bom: "compositions" },
    Names { fact: P::ArtifactName, column: "artifactName", spdx2: "packageFileName", spdx3: "hasDistributionArtifact", bom: "properties" },
    Names { fact: P::ArtifactSha512, column: "artifactSha512", spdx2: "checksums", spdx3: "hasDistributionArtifact", bom: "externalReferences" },
    Names { fact: P::Executable, column: "executable", spdx2: "", spdx3: "software_additionalPurpose", bom: "properties" },
    Names { fact: P::Archive, column: "archive", spdx2: "", spdx3: "software_additionalPurpose", bom: "properties" },
    Names { fact: P::Structured, column: "structured", spdx2: "", spdx3: "software_additionalPurpose", bom: "properties" },
    Names { fact: P::NotAnalyzed, column: "filesAnalyzed", spdx2: "filesAnalyzed", spdx3: "", bom: "" },
    Names { fact: P::OnlyLiteFields, column: "", spdx2: "", spdx3: "", bom: "" },
    Names { fact: P::Attribution, column: "attributionTexts", spdx2: "", spdx3: "software_attributionText", bom: "" },
    Names { fact: P::Built, column: "builtDate", spdx2: "", spdx3: "builtTime", bom: "" },
    Names { fact: P::Comment, column: "comment", spdx2: "", spdx3: "comment", bom: "" },
    Names { fact: P::HomePage, column: "homepage", spdx2: "", spdx3: "software_homePage", bom: "" },
    Names { fact: P::Released, column: "releaseDate", spdx2: "", spdx3: "releaseTime", bom: "" },
    Names { fact: P::Support, column: "supportLevel", spdx2: "", spdx3: "supportLevel", bom: "" },
    Names { fact: P::ValidUntil, column: "validUntilDate", spdx2: "", spdx3: "validUntilTime", bom: "" },
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_names_are_in_the_order_of_the_facts() {
        assert!(OF_DOCUMENT.iter().enumerate().all(|(place, row)| row.fact as usize == place));
        assert!(OF_PACKAGE.iter().enumerate().all(|(place, row)| row.fact as usize == place));
    }

    #[test]
    fn a_digit_within_the_name_of_a_tool_is_no_version() {
        let answers = ["scan-1.2", "sbom4python", "scan (v3)", "scan-unknown"].map(tool_version);
        assert_eq!(answers, [Answer::Stated, Answer::Missing, Answer::Stated, Answer::Unknown]);
    }
}
