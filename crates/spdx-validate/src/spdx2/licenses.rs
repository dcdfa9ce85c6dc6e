//! Licence expressions (annex D) and extracted licences (clause 10).

use spdx_format::tables::Field;
use spdx_model::{
    Document, ExtractedLicense, File, LicenseExpression, LicenseTree, Package, Severity, Snippet, SpdxId,
    Text, Version,
};
use spdx_support::text::{is_license_id, quote};
use spdx_support::{HashMap, HashSet};

use super::Context;
use crate::codes;
use crate::findings::Findings;
use crate::licenses::{Fault, Judge, Origin, fault};

struct KnownLicenses<'a> {
    /// Ids are case-insensitive, so these are in lower case.
    defined: HashSet<String>,
    documents: HashSet<&'a str>,
}

impl<'a> KnownLicenses<'a> {
    fn new(document: &'a Document) -> Self {
        Self {
            defined: document
                .extracted_licenses
                .iter()
                .map(|license| license.id.to_ascii_lowercase())
                .collect(),
            documents: document
                .external_document_refs
                .iter()
                .map(|reference| reference.id.as_str())
                .collect(),
        }
    }

    /// A wrong id is reported where it is defined, once.
    fn origin(&self, id: &str) -> Origin {
        if self.defined.contains(&id.to_ascii_lowercase()) {
            return Origin::Defined;
        }
        if id.starts_with("DocumentRef-")
            && let Some((name, inner)) = id.split_once(':')
        {
            if !self.documents.contains(name) {
                let message = format!("no external document is named {}", quote(name));
                let hint = "declare it with `ExternalDocumentRef`";
                return Origin::Undefined(fault(codes::UNRESOLVED_REFERENCE, message, Some(hint.into())));
            }
            if inner.starts_with("LicenseRef-") {
                return Origin::Defined;
            }
        }
        if !id.starts_with("LicenseRef-") {
            return Origin::List;
        }
        let message = format!("{} is not defined in this document", quote(id));
        let hint = "add it with `LicenseID` and `ExtractedText`";
        Origin::Undefined(fault(codes::UNDEFINED_LICENSE, message, Some(hint.into())))
    }
}

/// What holds for an expression wherever it stands.
#[derive(Default)]
struct Verdict {
    faults: Vec<Fault>,
    is_set: bool,
}

pub(super) fn expressions<'a>(&Context { document, version, .. }: &Context<'a>, findings: &mut Findings) {
    let names = KnownLicenses::new(document);
    let mut judge = Judge::new(version);
    let mut verdict_on = |text: &str| {
        let Ok(tree) = LicenseTree::parse(text) else { return Verdict::default() };
        let mut faults = judge.faults(text, &tree, |id| names.origin(id));
        if version.is_legacy() {
            faults.extend(lone_member(&tree));
        }
        Verdict { faults, is_set: !matches!(tree, LicenseTree::Term(_)) }
    };
    // Each distinct expression is judged once.
    let mut verdicts: HashMap<&[u8], Verdict> = HashMap::default();
    let mut check = |owner: &SpdxId, field: &'static Field, expressions: &'a [LicenseExpression]| {
        for text in expressions.iter().map(LicenseExpression::as_text) {
            let verdict = verdicts.entry(text.as_bytes()).or_insert_with(|| verdict_on(text));
            let element = Some(owner.as_text()).filter(|id| !id.is_empty());
            for fault in &verdict.faults {
                findings.about(element);
                findings
                    .add(fault.code, field, &fault.message)
                    .value(text)
                    .hint(fault.hint.clone())
                    .severity(fault.severity);
            }
            if verdict.is_set && field.many && version < Version::V2_3 {
                findings.about(element);
                report_misplaced(field, text, version, findings);
            }
        }
    };
    for package in &document.packages {
        check(&package.id, Package::FIELDS.license_concluded, package.license_concluded.as_slice());
        check(&package.id, Package::FIELDS.license_info_from_files, &package.license_info_from_files);
        check(&package.id, Package::FIELDS.license_declared, package.license_declared.as_slice());
    }
    for file in &document.files {
        check(&file.id, File::FIELDS.license_concluded, file.license_concluded.as_slice());
        check(&file.id, File::FIELDS.license_info, &file.license_info);
    }
    for snippet in &document.snippets {
        check(&snippet.id, Snippet::FIELDS.license_concluded, snippet.license_concluded.as_slice());
        check(&snippet.id, Snippet::FIELDS.license_info, &snippet.license_info);
    }
}

fn report_misplaced(field: &'static Field, text: &Text, version: Version, findings: &mut Findings) {
    // The official tools accept an expression here in 2.x.
    let severity = if version.is_legacy() { Severity::Error } else { Severity::Warning };
    let message = format!("`{}` takes single licences in SPDX {version}", field.name);
    findings
        .add(codes::MISPLACED_EXPRESSION, field, message)
        .value(text)
        .advise("state the field once for each licence")
        .severity(severity);
}

/// A set of 1.x has two or more members, and in RDF a member that repeats is one.
fn lone_member(tree: &LicenseTree<'_>) -> Option<Fault> {
    let (LicenseTree::And(members) | LicenseTree::Or(members)) = tree else { return None };
    if members.iter().all(|member| *member == members[0]) {
        return Some(fault(
            codes::MISPLACED_EXPRESSION,
            "a licence set has two or more different members".into(),
            None,
        ));
    }
    members.iter().find_map(lone_member)
}

pub(super) fn definitions(&Context { document, version, .. }: &Context<'_>, findings: &mut Findings) {
    let mut seen = HashSet::default();
    for license in document.extracted_licenses.iter().filter(|license| !license.id.is_empty()) {
        let id = &license.id;
        findings.about(Some(id));
        if !is_license_id(id, version) {
            let form = match version {
                Version::V1_0 => "three or more letters, digits, `+`, `_`, `.` and `-`",
                _ if version <= Version::V2_0 => {
                    "`LicenseRef-` followed by letters, digits, `+`, `.` and `-`"
                }
                _ => "`LicenseRef-` followed by letters, digits, `.` and `-`",
            };
            findings
                .add(
                    codes::MALFORMED_LICENSE_ID,
                    ExtractedLicense::FIELDS.id,
                    format!("{} is not a valid id for an extracted licence", quote(id)),
                )
                .value(id)
                .hint(format!("expected {form}"));
        }
        if !seen.insert(id.to_ascii_lowercase()) {
            findings
                .add(
                    codes::DUPLICATE_ID,
                    ExtractedLicense::FIELDS.id,
                    format!("the licence {} is already defined", quote(id)),
                )
                .value(id)
                .advise("define each licence once; ids that differ only in case are one");
        }
        super::fields::expected(license, version, findings);
        for url in &license.see_also {
            super::packages::url(url, ExtractedLicense::FIELDS.see_also, findings);
        }
    }
}
