//! The rules of SPDX 3.0.1, from the tables of its model.

mod values;

use spdx_format::text::{did_you_mean, quote};
use spdx_format::threads::map_runs;
use spdx_format::{HashSet, codes as reading};
use spdx_model::{Diagnostics, LicenseTree, Severity, Text, Version};
use spdx_v3::schema::{self, Resolved};
use spdx_v3::{Graph, Node};

use crate::findings::Findings;
use crate::licenses::{Judge, Origin};
use crate::locations::is_absolute_uri;
use crate::{Profile, codes, ntia};

pub(crate) fn validate(graph: &Graph, profiles: &[Profile], threads: usize) -> Diagnostics {
    let imports = graph.nodes_of("ExternalMap").flat_map(|map| map.texts("externalSpdxId"));
    let imported: HashSet<&str> = imports.map(Text::as_str).collect();
    let mut whole = Findings::default();
    let check = |range: std::ops::Range<usize>| {
        let mut findings = Findings::default();
        for node in range.filter_map(|index| graph.node(index)).filter(|node| !node.is_inline()) {
            check_node(node, None, &imported, &mut findings);
        }
        findings.finish()
    };
    let Ok(()) = map_runs(graph.nodes().len(), 500, threads, check, |found| {
        whole.list.append(found);
        Ok::<(), std::convert::Infallible>(())
    });
    documents(graph, &mut whole);
    expressions(graph, &mut whole);
    if profiles.contains(&Profile::Ntia) {
        ntia::Facts::of_graph(graph).report(&mut whole);
    }
    whole.finish()
}

fn documents(graph: &Graph, findings: &mut Findings) {
    for second in graph.nodes_of("SpdxDocument").skip(1) {
        findings.about(second.id());
        findings
            .add_named(codes::SEVERAL_DOCUMENTS, "", "a file has at most one SpdxDocument")
            .clause("SpdxDocument")
            .advise("make the others a `Bundle`, or put them in files of their own");
    }
}

fn expressions(graph: &Graph, findings: &mut Findings) {
    const FIELD: &str = "simplelicensing_licenseExpression";
    let mut judge = Judge::new(Version::V3_0_1);
    for (node, text) in
        graph.nodes_of("simplelicensing_LicenseExpression").filter_map(|node| Some((node, node.text(FIELD)?)))
    {
        findings.about(node.id());
        // 3.0.1 does not require a custom id to be mapped to an element.
        let is_custom = |id: &str| {
            let name = id.rsplit(':').next().unwrap_or(id);
            if name.starts_with("LicenseRef-") { Origin::Defined } else { Origin::List }
        };
        match LicenseTree::parse(text) {
            Ok(tree) => {
                for fault in judge.faults(text, &tree, is_custom) {
                    findings
                        .add_named(fault.code, FIELD, fault.message)
                        .clause("LicenseExpression")
                        .value(text)
                        .hint(fault.hint)
                        .severity(fault.severity);
                }
            }
            Err(error) => {
                let message = format!("{} is not a valid licence expression: {error}", quote(text));
                findings
                    .add_named(reading::MALFORMED_LICENSE, FIELD, message)
                    .clause("LicenseExpression")
                    .value(text)
                    .severity(Severity::Error);
            }
        }
    }
}

/// Checks a node and those within it, which nest no deeper than their reader allows.
fn check_node(node: Node<'_>, owner: Option<&Text>, imported: &HashSet<&str>, findings: &mut Findings) {
    let element = node.id().or(owner);
    findings.about(element);
    if let Some(class) = class_of(node, findings) {
        identity(node, class, findings);
        properties(node, class, imported, findings);
    }
    for (_, value) in node.properties() {
        if let spdx_v3::Value::Node(inner) = value
            && !inner.is_notation()
            && (node.schema().is_some() || inner.schema().is_some())
        {
            check_node(inner, element, imported, findings);
        }
    }
}

fn class_of(node: Node<'_>, findings: &mut Findings) -> Option<&'static Resolved> {
    let (message, hint) = match (node.schema(), node.class()) {
        (Some(resolved), _) if !resolved.class.is_abstract => return Some(resolved),
        (Some(resolved), _) => {
            (format!("`{}` is abstract", resolved.class.name), Some("use one of its subclasses".into()))
        }
        // An extension may have any class, under its own IRI.
        (None, Some(class)) if class.contains(':') => return None,
        (None, Some(class)) => {
            (format!("SPDX 3.0.1 has no class {}", quote(class)), did_you_mean(class, schema::class_names()))
        }
        (None, None) if node.properties().next().is_none() => return None,
        (None, None) => ("this object has no `type`".into(), None),
    };
    findings.add_named(codes::WRONG_CLASS, "type", message).at(node.position()).hint(hint);
    node.schema()
}

fn identity(node: Node<'_>, class: &'static Resolved, findings: &mut Findings) {
    match node.id() {
        Some(id) if node.graph().get(id).is_some_and(|first| first.index() != node.index()) => {
            // In RDF the two are one node, which is valid if they agree.
            let agree = node.graph().get(id).is_some_and(|first| {
                first
                    .properties()
                    .map(|(name, value)| (name, value.text()))
                    .eq(node.properties().map(|(name, value)| (name, value.text())))
            });
            let finding = findings
                .add_named(codes::DUPLICATE_ID, "spdxId", format!("{} is defined twice", quote(id)))
                .clause("Element");
            finding.value(id).advise("define each node once, and refer to it by its id").severity(if agree {
                Severity::Warning
            } else {
                Severity::Error
            });
        }
        Some(id) if class.is_a("Element") && !is_absolute_uri(id) => {
            findings
                .add_named(codes::MALFORMED_IRI, "spdxId", format!("{} is not an absolute IRI", quote(id)))
                .clause("Element")
                .value(id)
                .advise("put a namespace before it, such as `https://example.org/sbom#`");
        }
        None if class.is_a("Element") => {
            _ = findings
                .add_named(codes::MALFORMED_IRI, "spdxId", "an element needs an `spdxId`")
                .clause("Element")
                .at(node.position())
        }
        _ => {}
    }
}

fn properties(node: Node<'_>, class: &'static Resolved, imported: &HashSet<&str>, findings: &mut Findings) {
    let name = class.class.name;
    let mut counts = vec![0_usize; class.uses.len()];
    for (property, value) in node.entries() {
        let place = property
            .ok()
            .and_then(|property| class.uses.iter().position(|own| std::ptr::eq(own.0, property)));
        let Some(place) = place else {
            let key = property.map_or_else(Text::as_str, |property| property.name);
            if key != "type" {
                let hint = did_you_mean(key, class.uses.iter().map(|own| own.0.name));
                let finding = findings
                    .add_named(
                        codes::WRONG_PROPERTY,
                        property.map_or("", |property| property.name),
                        format!("`{name}` has no property {}", quote(key)),
                    )
                    .clause(name);
                finding.near(property.err().or(value.text())).at(node.position()).hint(hint);
            }
            continue;
        };
        let (property, _, most) = class.uses[place];
        counts[place] += 1;
        if counts[place] == 2 && most == schema::ONE {
            findings
                .add_named(
                    codes::TOO_MANY_VALUES,
                    property.name,
                    format!("`{}` takes one value", property.name),
                )
                .clause(name)
                .near(value.text());
        }
        values::check(node, name, property, value, imported, findings);
    }
    for (&(property, least, _), count) in class.uses.iter().zip(counts).filter(|(own, count)| *count < own.1)
    {
        let wanted =
            if count == 0 && least == 1 { String::new() } else { format!("at least {least} values of ") };
        findings
            .add_named(
                codes::MISSING_FIELD,
                property.name,
                format!("`{name}` requires {wanted}`{}`", property.name),
            )
            .clause(name)
            .at(node.position());
    }
}
