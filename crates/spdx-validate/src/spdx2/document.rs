//! The document as a whole (clause 6).

use spdx_model::internal::compare::license_meaning;
use spdx_model::internal::{HashSet, Record, codes as reading, needs_ids, quote};
use spdx_model::{Text, Version};

use super::Context;
use crate::codes;
use crate::findings::Findings;
use crate::locations::is_absolute_uri;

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
            .add(codes::WRONG_DATA_LICENSE, "dataLicense", "6.2", message)
            .value(license.as_text())
            .hint(format!("write `{wanted}`"));
    }
    if document.id != "SPDXRef-DOCUMENT" && document.id.check().is_ok() && !version.is_legacy() {
        let message = format!("the id of a document is SPDXRef-DOCUMENT, not {}", quote(&document.id));
        findings
            .add(codes::WRONG_DOCUMENT_ID, "SPDXID", "6.3", message)
            .value(document.id.as_text())
            .advise("rename it here and in every relationship");
    }
    document
        .namespace
        .iter()
        .for_each(|namespace| check_namespace(namespace, "documentNamespace", "6.5", findings));
    let is_two_numbers =
        |text: &Text| text.split('.').count() == 2 && text.split('.').all(|part| part.parse::<u32>().is_ok());
    if let Some(list) =
        document.creation_info.license_list_version.as_ref().filter(|list| !is_two_numbers(list))
    {
        findings
            .add(
                codes::ODD_LIST_VERSION,
                "licenseListVersion",
                "6.7",
                format!("{} is not of the form M.N", quote(list)),
            )
            .value(list)
            .advise("write the major and the minor number, as in `3.25`");
    }
}

fn check_namespace(namespace: &Text, field: &'static str, clause: &'static str, findings: &mut Findings) {
    if namespace.contains('#') || !is_absolute_uri(namespace) {
        let message = format!("{} is not an absolute URI without `#`", quote(namespace));
        findings
            .add(codes::MALFORMED_NAMESPACE, field, clause, message)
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
                .add(reading::MALFORMED_ID, "externalDocumentId", "6.6", message)
                .value(&reference.id)
                .severity(spdx_model::Severity::Error);
        }
        if !seen.insert(&reference.id) {
            let message = format!("{} already names another document", quote(&reference.id));
            findings
                .add(codes::DUPLICATE_ID, "externalDocumentId", "6.6", message)
                .value(&reference.id)
                .advise("give each document its own name");
        }
        reference
            .namespace
            .iter()
            .for_each(|namespace| check_namespace(namespace, "spdxDocument", "6.6", findings));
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
            .add(codes::LEGACY_STRUCTURE, "packages", "", message)
            .near(document.packages.get(1).and_then(|second| second.name.as_ref()))
            .advise("SPDX 2.0 and later allow any number");
    }
    if document.files.is_empty() {
        findings
            .add(codes::LEGACY_STRUCTURE, "files", "", format!("SPDX {version} requires at least one file"))
            .advise("SPDX 2.1 and later allow a package without files");
    }
    let is_stated = |link: &&spdx_model::Relationship| link.comment.is_some();
    if let Some(link) = document.relationships.iter().find(is_stated).filter(|_| needs_ids(document)) {
        findings
            .add(
                codes::NOT_IN_VERSION,
                "relationships",
                "11.2",
                format!("relationships came with SPDX 2.0, and this is {version}"),
            )
            .near(link.comment.as_ref());
    }
}

pub(super) fn deprecated_fields(&Context { document, version, .. }: &Context<'_>, findings: &mut Findings) {
    let mut report =
        |element: &Text,
         place: Option<&Text>,
         (field, clause, since, successor): (&'static str, &'static str, Version, &str)| {
            if version >= since {
                findings.about(Some(element));
                findings
                    .add(
                        codes::DEPRECATED_FIELD,
                        field,
                        clause,
                        format!("`{field}` is deprecated since SPDX {since}"),
                    )
                    .near(place)
                    .hint(format!("use {successor}"));
            }
        };
    for review in &document.reviews {
        report(
            document.id.as_text(),
            (review as &dyn Record).first_text(),
            ("revieweds", "13", Version::V2_0, "an annotation of type REVIEW"),
        );
    }
    for file in &document.files {
        if let Some(project) = file.artifact_of.first() {
            report(
                file.id.as_text(),
                project.name.as_ref(),
                ("artifactOfs", "8.9", Version::V2_1, "a package and a relationship"),
            );
        }
        if let Some(name) = file.dependencies.first() {
            report(
                file.id.as_text(),
                Some(name),
                ("fileDependencies", "8.16", Version::V2_0, "a relationship"),
            );
        }
    }
}
