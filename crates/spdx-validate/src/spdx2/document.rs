//! The document as a whole (clause 6).

use spdx_format::compare::license_meaning;
use spdx_format::tables::{Field, Record};
use spdx_format::write::needs_ids;
use spdx_model::{CreationInfo, Document, ExternalDocumentRef, File, Text, Version};
use spdx_support::HashSet;
use spdx_support::text::quote;
use spdx_values::url::is_iri;

use super::Context;
use crate::codes;
use crate::findings::Findings;

pub(super) fn header(&Context { document, version, .. }: &Context<'_>, findings: &mut Findings) {
    findings.about(Some(document.id.as_text()));
    let wanted = if version == Version::V1_0 { "PDDL-1.0" } else { "CC0-1.0" };
    if let Some(license) = document
        .data_license
        .as_ref()
        .filter(|license| license.parse().is_ok() && license_meaning(license) != license_meaning(wanted))
    {
        let message = format!("the data licence of SPDX {version} is {wanted}, not {}", quote(license));
        findings
            .add(codes::WRONG_DATA_LICENSE, Document::FIELDS.data_license, message)
            .value(license.as_text())
            .hint(format!("write `{wanted}`"));
    }
    if document.id != "SPDXRef-DOCUMENT" && document.id.check().is_ok() && !version.is_legacy() {
        let message = format!("the id of a document is SPDXRef-DOCUMENT, not {}", quote(&document.id));
        findings
            .add(codes::WRONG_DOCUMENT_ID, Document::FIELDS.id, message)
            .value(document.id.as_text())
            .advise("rename it here and in every relationship");
    }
    if let Some(namespace) = &document.namespace {
        check_namespace(namespace, Document::FIELDS.namespace, findings);
    }
    let is_two_numbers =
        |text: &Text| text.split('.').count() == 2 && text.split('.').all(|part| part.parse::<u32>().is_ok());
    if let Some(list) =
        document.creation_info.license_list_version.as_ref().filter(|list| !is_two_numbers(list))
    {
        findings
            .add(
                codes::ODD_LIST_VERSION,
                CreationInfo::FIELDS.license_list_version,
                format!("{} is not of the form M.N", quote(list)),
            )
            .value(list)
            .advise("write the major and the minor number, as in `3.25`");
    }
}

fn check_namespace(namespace: &Text, field: &'static Field, findings: &mut Findings) {
    if namespace.contains('#') || !is_iri(namespace) {
        let message = format!("{} is not an absolute URI without `#`", quote(namespace));
        findings
            .add(codes::MALFORMED_NAMESPACE, field, message)
            .value(namespace)
            .advise("a common form is `https://example.org/spdx/NAME-UUID`");
    }
}

pub(super) fn external_documents(&Context { document, .. }: &Context<'_>, findings: &mut Findings) {
    let mut seen = HashSet::default();
    for reference in &document.external_document_refs {
        findings.about(Some(&reference.id));
        let is_name = |name: &str| {
            !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || ".-+".contains(c))
        };
        if !reference.id.is_empty() && !reference.id.strip_prefix("DocumentRef-").is_some_and(is_name) {
            let message = format!(
                "{} is not `DocumentRef-` followed by letters, digits, `.`, `-` and `+`",
                quote(&reference.id)
            );
            findings
                .add(codes::MALFORMED_ID, ExternalDocumentRef::FIELDS.id, message)
                .value(&reference.id)
                .severity(spdx_model::Severity::Error);
        }
        if !seen.insert(&reference.id) {
            let message = format!("{} already names another document", quote(&reference.id));
            findings
                .add(codes::DUPLICATE_ID, ExternalDocumentRef::FIELDS.id, message)
                .value(&reference.id)
                .advise("give each document its own name");
        }
        if let Some(namespace) = &reference.namespace {
            check_namespace(namespace, ExternalDocumentRef::FIELDS.namespace, findings)
        }
    }
}

pub(super) fn legacy_structure(&Context { document, version, .. }: &Context<'_>, findings: &mut Findings) {
    if !version.is_legacy() {
        return;
    }
    findings.about(Some(document.id.as_text()));
    if document.packages.len() != 1 {
        let message = format!(
            "SPDX {version} has exactly one package, and this document has {}",
            document.packages.len()
        );
        findings
            .add(codes::LEGACY_STRUCTURE, Document::FIELDS.packages, message)
            .near(document.packages.get(1).and_then(|second| second.name.as_ref()))
            .advise("SPDX 2.0 and later allow any number");
    }
    if document.files.is_empty() {
        findings
            .add(
                codes::LEGACY_STRUCTURE,
                Document::FIELDS.files,
                format!("SPDX {version} requires at least one file"),
            )
            .advise("SPDX 2.1 and later allow a package without files");
    }
    if let Some(link) = document.relationships.iter().find(|link| link.comment.is_some())
        && needs_ids(document)
    {
        findings
            .add(
                codes::NOT_IN_VERSION,
                Document::FIELDS.relationships,
                format!("relationships came with SPDX 2.0, and this is {version}"),
            )
            .clause("11.2")
            .near(link.comment.as_ref());
    }
}

struct Deprecation {
    field: &'static Field,
    since: Version,
    successor: &'static str,
}

const REVIEWS: Deprecation = Deprecation {
    field: Document::FIELDS.reviews,
    since: Version::V2_0,
    successor: "an annotation of type REVIEW",
};
const PROJECTS: Deprecation = Deprecation {
    field: File::FIELDS.artifact_of,
    since: Version::V2_1,
    successor: "a package and a relationship",
};
const DEPENDENCIES: Deprecation =
    Deprecation { field: File::FIELDS.dependencies, since: Version::V2_0, successor: "a relationship" };

pub(super) fn deprecated_fields(&Context { document, version, .. }: &Context<'_>, findings: &mut Findings) {
    let mut report = |element: &Text, place: Option<&Text>, deprecation: Deprecation| {
        let Deprecation { field, since, successor } = deprecation;
        if version >= since {
            findings.about(Some(element));
            findings
                .add(
                    codes::DEPRECATED_FIELD,
                    field,
                    format!("`{}` is deprecated since SPDX {since}", field.name),
                )
                .near(place)
                .hint(format!("use {successor}"));
        }
    };
    for review in &document.reviews {
        report(document.id.as_text(), (review as &dyn Record).first_text(), REVIEWS);
    }
    for file in &document.files {
        if let Some(project) = file.artifact_of.first() {
            report(file.id.as_text(), project.name.as_ref(), PROJECTS);
        }
        if let Some(name) = file.dependencies.first() {
            report(file.id.as_text(), Some(name), DEPENDENCIES);
        }
    }
}
