//! Licence expressions (annex D) and extracted licences (clause 10).

use spdx_model::internal::{Field, HashMap, HashSet, Record, Shape, Value, is_license_id, quote};
use spdx_model::{Document, LicenseTree, Severity, Text, Version};

use super::Context;
use crate::codes;
use crate::findings::Findings;
use crate::licenses::{Fault, Judge, fault};

struct Names<'a> {
    /// Ids are case-insensitive, so these are in lower case.
    defined: HashSet<String>,
    documents: HashSet<&'a str>,
}

impl<'a> Names<'a> {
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

    /// `None` for an id that should be on the list. A wrong id is reported where it is defined, once.
    fn judge(&self, id: &str) -> Option<Option<Fault>> {
        if self.defined.contains(&id.to_ascii_lowercase()) {
            return Some(None);
        }
        match id.split_once(':').filter(|_| id.starts_with("DocumentRef-")) {
            Some((name, inner)) if self.documents.contains(name) && inner.starts_with("LicenseRef-") => {
                Some(None)
            }
            Some((name, _)) if !self.documents.contains(name) => Some(Some(fault(
                codes::UNRESOLVED_REFERENCE,
                format!("no external document is named {}", quote(name)),
                Some("declare it with `ExternalDocumentRef`".into()),
            ))),
            _ => id.starts_with("LicenseRef-").then(|| {
                Some(fault(
                    codes::UNDEFINED_LICENSE,
                    format!("{} is not defined in this document", quote(id)),
                    Some("add it with `LicenseID` and `ExtractedText`".into()),
                ))
            }),
        }
    }
}

pub(super) fn expressions(&Context { document, version, .. }: &Context<'_>, findings: &mut Findings) {
    let (names, mut judge) = (Names::new(document), Judge::new(version));
    // Each distinct expression is judged once: its faults, and whether it is a set.
    let mut verdicts: HashMap<&str, (Vec<Fault>, bool)> = HashMap::default();
    let packages = document.packages.iter().map(|package| package as &dyn Record);
    for record in packages
        .chain(document.files.iter().map(|file| file as _))
        .chain(document.snippets.iter().map(|snippet| snippet as _))
    {
        record.for_each(&mut |field: &'static Field, value| {
            let (Shape::License, Value::Text(text)) = (field.shape, value) else { return };
            let (faults, is_set) = verdicts.entry(text).or_insert_with(|| match LicenseTree::parse(text) {
                Ok(tree) => {
                    let mut faults = judge.faults(text, &tree, |id| names.judge(id));
                    faults.extend(lone_member(&tree).filter(|_| version.is_legacy()));
                    (faults, !matches!(tree, LicenseTree::Term(_)))
                }
                Err(_) => (Vec::new(), false),
            });
            let is_misplaced = *is_set && field.many && version < Version::V2_3;
            if !faults.is_empty() || is_misplaced {
                findings.about(record.label());
                faults.iter().for_each(|fault| {
                    _ = findings
                        .add(fault.code, field.name, field.clause, &fault.message)
                        .value(text)
                        .hint(fault.hint.clone())
                        .severity(fault.severity)
                });
                misplaced(is_misplaced, field, text, version, findings);
            }
        });
    }
}

fn misplaced(
    is_misplaced: bool,
    field: &'static Field,
    text: &Text,
    version: Version,
    findings: &mut Findings,
) {
    if is_misplaced {
        // The official tools accept an expression here in 2.x.
        let severity = if version.is_legacy() { Severity::Error } else { Severity::Warning };
        let message = format!("`{}` takes single licences in SPDX {version}", field.name);
        findings
            .add(codes::MISPLACED_EXPRESSION, field.name, field.clause, message)
            .value(text)
            .advise("state the field once for each licence")
            .severity(severity);
    }
}

/// A set of 1.x has two or more members, and in RDF a member that repeats is one.
fn lone_member(tree: &LicenseTree<'_>) -> Option<Fault> {
    let (LicenseTree::And(members) | LicenseTree::Or(members)) = tree else { return None };
    let is_lone = members.iter().all(|member| *member == members[0]);
    is_lone
        .then(|| {
            fault(codes::MISPLACED_EXPRESSION, "a licence set has two or more different members".into(), None)
        })
        .or_else(|| members.iter().find_map(lone_member))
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
                    "licenseId",
                    "10.1",
                    format!("{} is not a valid id for an extracted licence", quote(id)),
                )
                .value(id)
                .hint(format!("expected {form}"));
        }
        if !seen.insert(id.to_ascii_lowercase()) {
            findings
                .add(
                    codes::DUPLICATE_ID,
                    "licenseId",
                    "10.1",
                    format!("the licence {} is already defined", quote(id)),
                )
                .value(id)
                .advise("define each licence once; ids that differ only in case are one");
        }
        if license.name.is_none() && (Version::V1_1..=Version::V2_2).contains(&version) {
            findings
                .add(codes::EXPECTED_FIELD, "name", "10.3", "an extracted licence should have a name")
                .advise("if it has none, write NOASSERTION");
        }
        license.see_also.iter().for_each(|url| super::packages::url(url, "seeAlsos", "10.4", findings));
    }
}
