//! The NTIA minimum elements. The identifier of a package is its id, which the rules of SPDX check.

use spdx_model::internal::quote;
use spdx_model::{Document, Text};
use spdx_v3::{Graph, Node};

use crate::codes;
use crate::findings::Findings;

pub(crate) fn document(document: &Document, findings: &mut Findings) {
    let info = &document.creation_info;
    findings.about(Some(document.id.as_text()));
    whole(
        [
            ("creators", !info.creators.is_empty()),
            ("created", info.created.is_some()),
            ("relationships", !document.relationships.is_empty()),
        ],
        findings,
    );
    for package in &document.packages {
        findings.about(Some(package.id.as_text()));
        let supplier = package.supplier.as_ref().map(|agent| agent.name());
        component(
            package.name.as_ref(),
            [("versionInfo", package.version.as_deref()), ("supplier", supplier)],
            findings,
        );
    }
}

pub(crate) fn graph(graph: &Graph, findings: &mut Findings) {
    let root = graph.document().map(|document| document.node());
    let info = root
        .and_then(|root| root.nodes("creationInfo").next())
        .or_else(|| graph.nodes_of("CreationInfo").next());
    let has =
        |property: &'static str| (property, info.is_some_and(|info| info.values(property).next().is_some()));
    let is_about_license = |kind: &Text| kind.ends_with("License");
    let is_related = graph.relationships().any(|link| !link.kind().is_some_and(is_about_license))
        || graph
            .nodes_of("ElementCollection")
            .any(|collection| collection.values("rootElement").next().is_some());
    findings.about(root.and_then(Node::id));
    whole([has("createdBy"), has("created"), ("relationshipType", is_related)], findings);
    for package in graph.packages() {
        findings.about(package.id());
        let supplier = package.supplier().map_or(package.node().text("suppliedBy"), |agent| agent.name());
        component(
            package.name(),
            [
                ("software_packageVersion", package.version().map(Text::as_str)),
                ("suppliedBy", supplier.map(Text::as_str)),
            ],
            findings,
        );
    }
}

/// Takes the field of the author, the time and the relationships, each with whether it is there.
fn whole(present: [(&'static str, bool); 3], findings: &mut Findings) {
    for ((field, _), what) in present
        .into_iter()
        .zip(["author", "time of creation", "dependency relationship"])
        .filter(|row| !row.0.1)
    {
        findings
            .add(codes::NTIA_MISSING, field, "K.2", format!("the document has no {what}"))
            .advise("the NTIA minimum elements require it");
    }
}

/// Takes the field of the version and of the supplier, each with its value.
fn component(name: Option<&Text>, others: [(&'static str, Option<&str>); 2], findings: &mut Findings) {
    let values =
        [("name", name.map(Text::as_str))].into_iter().chain(others).zip(["name", "version", "supplier"]);
    for ((field, _), what) in values
        .filter(|((_, value), _)| value.is_none_or(|value| matches!(value, "" | "NONE" | "NOASSERTION")))
    {
        let title = name.map_or("the package".into(), |name| format!("the package {}", quote(name)));
        findings
            .add(codes::NTIA_MISSING, field, "K.2", format!("{title} has no {what}"))
            .near(name)
            .advise("the NTIA minimum elements require it, and NOASSERTION does not count");
    }
}
