//! Licence expressions, and the custom ids in them.

use spdx_model::{LicenseTree, Severity, Text, Version};
use spdx_support::HashSet;
use spdx_support::text::{first_outside_idstring, quote};
use spdx_v3::{Graph, Node, class, property};

use super::Imports;
use crate::codes;
use crate::findings::Findings;
use crate::licenses::{Fault, Judge, Origin, fault};

const FIELD: &str = property::SIMPLELICENSING_LICENSE_EXPRESSION;
const MAP: &str = property::SIMPLELICENSING_CUSTOM_ID_TO_URI;
const CLAUSE: &str = "LicenseExpression";

pub(super) fn check(graph: &Graph, imports: &Imports<'_>, findings: &mut Findings) {
    let mut judge = Judge::new(Version::V3_0_1);
    for node in graph.nodes_of(class::SIMPLELICENSING_LICENSE_EXPRESSION) {
        let Some(text) = node.text(FIELD) else { continue };
        findings.about(node.id());
        let mapped = mapped_ids(node, imports, findings);
        match LicenseTree::parse(text) {
            Ok(tree) => {
                for fault in judge.faults(text, &tree, |id| origin(id, &mapped)) {
                    findings
                        .add_named(fault.code, FIELD, fault.message)
                        .clause(CLAUSE)
                        .value(text)
                        .hint(fault.hint)
                        .severity(fault.severity);
                }
            }
            Err(error) => {
                let message = format!("{} is not a valid licence expression: {error}", quote(text));
                findings
                    .add_named(codes::MALFORMED_LICENSE, FIELD, message)
                    .clause(CLAUSE)
                    .value(text)
                    .severity(Severity::Error);
            }
        }
    }
}

/// The ids that the expression maps, in lower case. One that is mapped to nothing is reported.
fn mapped_ids(node: Node<'_>, imports: &Imports<'_>, findings: &mut Findings) -> HashSet<String> {
    let mut ids = HashSet::default();
    for entry in node.nodes(MAP) {
        ids.extend(entry.text(property::KEY).map(|key| key.to_ascii_lowercase()));
        let is_known = |iri: &&Text| node.graph().get(iri).is_some() || imports.contains(iri.as_str());
        if let Some(iri) = entry.text(property::VALUE).filter(|iri| !is_known(iri)) {
            findings
                .add_named(
                    codes::UNRESOLVED_REFERENCE,
                    MAP,
                    format!("{} is neither defined nor imported", quote(iri)),
                )
                .clause(CLAUSE)
                .value(iri)
                .advise("define the licence, or list it under `import` in the SpdxDocument")
                .severity(Severity::Warning);
        }
    }
    ids
}

/// The official tools accept any id that starts as a custom one does, so these faults are warnings.
fn origin(id: &str, mapped: &HashSet<String>) -> Origin {
    let (document, local) = id.rsplit_once(':').unwrap_or(("DocumentRef-this", id));
    let Some(name) = local.strip_prefix("LicenseRef-") else { return Origin::List };
    let is_idstring = |name: &str| !name.is_empty() && first_outside_idstring(name).is_none();
    let found = if !is_idstring(name) || !document.strip_prefix("DocumentRef-").is_some_and(is_idstring) {
        let hint = "expected `LicenseRef-` followed by letters, digits, `.` and `-`";
        fault(
            codes::MALFORMED_LICENSE_ID,
            format!("{} is not a valid id for a licence", quote(id)),
            Some(hint.into()),
        )
    } else if !mapped.contains(&id.to_ascii_lowercase()) {
        let hint = "map it to the element that has its text, with `simplelicensing_customIdToUri`";
        fault(
            codes::UNDEFINED_LICENSE,
            format!("nothing says which licence {} is", quote(id)),
            Some(hint.into()),
        )
    } else {
        return Origin::Defined;
    };
    Origin::Undefined(Fault { severity: Severity::Warning, ..found })
}
