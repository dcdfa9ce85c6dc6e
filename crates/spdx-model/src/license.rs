//! Licences that a document defines or quotes (clause 10).

use crate::Version::{V1_1, V1_2, V2_0, V2_2};
use crate::internal::schema::{integer, line, prose, record, token, typed};
use crate::{Text, Version};

/// A licence that is not on the SPDX License List.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct ExtractedLicense {
    /// The name that expressions use, such as `LicenseRef-acme`.
    pub id: Text,
    /// The text that was found.
    pub text: Option<Text>,
    /// The common name.
    pub name: Option<Text>,
    /// URLs of the licence.
    pub see_also: Vec<Text>,
    /// URLs of the licence with their state. Tag-value cannot hold these.
    pub cross_refs: Vec<CrossRef>,
    /// Any other remark.
    pub comment: Option<Text>,
}

record!(ExtractedLicense, "licence", "spdx:ExtractedLicensingInfo", label: id, {
    id: token("LicenseID", "licenseId", "spdx:licenseId").clause("10.1").required(),
    text: prose("ExtractedText", "extractedText", "spdx:extractedText").clause("10.2").required(),
    name: line("LicenseName", "name", "spdx:name").clause("10.3").since(V1_1).expected_until(V2_2).placeholder(),
    see_also: token("LicenseCrossReference", "seeAlsos", "rdfs:seeAlso").clause("10.4").since(V1_1),
    cross_refs: typed("", "crossRefs", "spdx:crossRef").since(V2_2),
    comment: prose("LicenseComment", "comment", "rdfs:comment").clause("10.5").since(V1_1),
});

impl ExtractedLicense {
    /// A licence with only an id and a text.
    pub fn new(id: impl Into<Text>, text: impl Into<Text>) -> Self {
        Self { id: id.into(), text: Some(text.into()), ..Self::default() }
    }
}

/// Whether `version` allows `id` for an extracted licence.
pub fn is_license_id(id: &str, version: Version) -> bool {
    let consists_of =
        |name: &str, marks: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c));
    if version <= Version::V1_0 {
        return id.len() >= 3 && consists_of(id, "+_.-");
    }
    let marks = if version <= V2_0 { "+.-" } else { ".-" };
    id.strip_prefix("LicenseRef-").is_some_and(|name| !name.is_empty() && consists_of(name, marks))
}

/// An entry of the SPDX License List, as a document in RDF quotes it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct ListedLicense {
    /// The short identifier, such as `MIT`.
    pub id: Text,
    /// The text.
    pub text: Option<Text>,
    /// The text in HTML.
    pub text_html: Option<Text>,
    /// The full name.
    pub name: Option<Text>,
    /// Notes on the licence.
    pub comment: Option<Text>,
    /// URLs of the licence.
    pub see_also: Vec<Text>,
    /// URLs of the licence with their state.
    pub cross_refs: Vec<CrossRef>,
    /// The text with its variable parts marked.
    pub template: Option<Text>,
    /// The notices meant for the top of a file.
    pub headers: Vec<Text>,
    /// The notice with its variable parts marked.
    pub header_template: Option<Text>,
    /// The notice in HTML.
    pub header_html: Option<Text>,
    /// Whether the Open Source Initiative approves it.
    pub is_osi_approved: Option<bool>,
    /// Whether the Free Software Foundation calls it free.
    pub is_fsf_libre: Option<bool>,
    /// Whether the id is deprecated.
    pub is_deprecated: Option<bool>,
    /// The version of the list that deprecated the id.
    pub deprecated_version: Option<Text>,
}

record!(ListedLicense, "listed licence", "spdx:ListedLicense", label: id, {
    id: token("", "", "spdx:licenseId").named("licenseId"),
    text: prose("", "", "spdx:licenseText").named("licenseText"),
    text_html: prose("", "", "spdx:licenseTextHtml").named("licenseTextHtml").since(V2_0),
    name: line("", "", "spdx:name").named("name").since(V1_1),
    comment: prose("", "", "rdfs:comment").named("comment").since(V1_1),
    see_also: token("", "", "rdfs:seeAlso").named("seeAlso").since(V1_1),
    cross_refs: typed("", "", "spdx:crossRef").named("crossRef").since(V2_0),
    template: prose("", "", "spdx:standardLicenseTemplate").named("standardLicenseTemplate").since(V1_2),
    headers: prose("", "", "spdx:standardLicenseHeader").named("standardLicenseHeader").since(V1_1),
    header_template: prose("", "", "spdx:standardLicenseHeaderTemplate").named("standardLicenseHeaderTemplate").since(V2_0),
    header_html: prose("", "", "spdx:standardLicenseHeaderHtml").named("standardLicenseHeaderHtml").since(V2_0),
    is_osi_approved: typed("", "", "spdx:isOsiApproved").named("isOsiApproved").since(V1_1),
    is_fsf_libre: typed("", "", "spdx:isFsfLibre").named("isFsfLibre").since(V2_0),
    is_deprecated: typed("", "", "spdx:isDeprecatedLicenseId").named("isDeprecatedLicenseId").since(V2_0),
    deprecated_version: token("", "", "spdx:deprecatedVersion").named("deprecatedVersion").since(V2_0),
});

impl ListedLicense {
    /// An entry with only an id.
    pub fn new(id: impl Into<Text>) -> Self {
        Self { id: id.into(), ..Self::default() }
    }
}

/// An exception of the SPDX License List, as a document in RDF quotes it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct ListedException {
    /// The short identifier, such as `Classpath-exception-2.0`.
    pub id: Text,
    /// The text.
    pub text: Option<Text>,
    /// The text in HTML.
    pub text_html: Option<Text>,
    /// The full name.
    pub name: Option<Text>,
    /// Notes on the exception.
    pub comment: Option<Text>,
    /// URLs of the exception.
    pub see_also: Vec<Text>,
    /// URLs of the exception with their state.
    pub cross_refs: Vec<CrossRef>,
    /// The text with its variable parts marked.
    pub template: Option<Text>,
    /// An example of its use.
    pub example: Option<Text>,
    /// Whether the id is deprecated.
    pub is_deprecated: Option<bool>,
    /// The version of the list that deprecated the id.
    pub deprecated_version: Option<Text>,
}

record!(ListedException, "listed exception", "spdx:LicenseException", label: id, {
    id: token("", "", "spdx:licenseExceptionId").named("licenseExceptionId"),
    text: prose("", "", "spdx:licenseExceptionText").named("licenseExceptionText"),
    text_html: prose("", "", "spdx:exceptionTextHtml").named("exceptionTextHtml"),
    name: line("", "", "spdx:name").named("name"),
    comment: prose("", "", "rdfs:comment").named("comment"),
    see_also: token("", "", "rdfs:seeAlso").named("seeAlso"),
    cross_refs: typed("", "", "spdx:crossRef").named("crossRef"),
    template: prose("", "", "spdx:licenseExceptionTemplate").named("licenseExceptionTemplate"),
    example: prose("", "", "spdx:example").named("example"),
    is_deprecated: typed("", "", "spdx:isDeprecatedLicenseId").named("isDeprecatedLicenseId"),
    deprecated_version: token("", "", "spdx:deprecatedVersion").named("deprecatedVersion"),
});

impl ListedException {
    /// An entry with only an id.
    pub fn new(id: impl Into<Text>) -> Self {
        Self { id: id.into(), ..Self::default() }
    }
}

/// A URL of a licence, with the result of its last check.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct CrossRef {
    /// The URL.
    pub url: Text,
    /// Whether the page had the licence's text.
    pub matches: Option<Text>,
    /// When it was checked.
    pub timestamp: Option<Text>,
    /// Its rank among the licence's URLs.
    pub order: Option<Text>,
    /// Whether the URL is well formed.
    pub is_valid: Option<bool>,
    /// Whether the page answered.
    pub is_live: Option<bool>,
    /// Whether it points into the Wayback Machine.
    pub is_wayback_link: Option<bool>,
}

record!(CrossRef, "cross-reference", "spdx:CrossRef", {
    url: token("", "url", "spdx:url"),
    matches: token("", "match", "spdx:match"),
    timestamp: token("", "timestamp", "spdx:timestamp"),
    order: integer("", "order", "spdx:order"),
    is_valid: typed("", "isValid", "spdx:isValid"),
    is_live: typed("", "isLive", "spdx:isLive"),
    is_wayback_link: typed("", "isWayBackLink", "spdx:isWayBackLink"),
});

impl CrossRef {
    /// A URL that has not been checked.
    pub fn new(url: impl Into<Text>) -> Self {
        Self { url: url.into(), ..Self::default() }
    }
}
