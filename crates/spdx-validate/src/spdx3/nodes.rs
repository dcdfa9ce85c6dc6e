//! Each node against the tables of the model: its class, its id, and how many values each property has.

use spdx_model::Text;
use spdx_support::text::{did_you_mean, quote};
use spdx_v3::schema::{self, PropertySet, Resolved};
use spdx_v3::{Node, class};
use spdx_values::url::is_iri;

use super::{Imports, classes, values};
use crate::codes;
use crate::findings::Findings;

/// Checks a node and those within it, which nest no deeper than their reader allows.
pub(super) fn check(node: Node<'_>, owner: Option<&Text>, imports: &Imports<'_>, findings: &mut Findings) {
    let element = node.id().or(owner);
    findings.about(element);
    if let Some(class) = class_of(node, findings) {
        if class.is_element {
            identity(node, findings);
        }
        properties(node, class, imports, findings);
        classes::check(node, class, findings);
    }
    for inner in node.parts() {
        if !inner.is_notation() && (node.schema().is_some() || inner.schema().is_some()) {
            check(inner, element, imports, findings);
        }
    }
}

fn class_of(node: Node<'_>, findings: &mut Findings) -> Option<&'static Resolved> {
    let (message, hint) = match (node.schema(), node.class()) {
        (Some(resolved), _) if !resolved.class.is_abstract => return Some(resolved),
        (Some(resolved), _) => {
            (format!("`{}` is abstract", resolved.class.name), Some("use one of its subclasses".into()))
        }
        (None, Some(class)) if schema::is_extension(class) => return None,
        (None, Some(class)) => {
            (format!("SPDX 3.0.1 has no class {}", quote(class)), did_you_mean(class, schema::class_names()))
        }
        (None, None) if node.properties().next().is_none() => return None,
        (None, None) => ("this object has no `type`".into(), None),
    };
    findings.add_named(codes::WRONG_CLASS, "type", message).at(node.position()).hint(hint);
    node.schema()
}

fn identity(node: Node<'_>, findings: &mut Findings) {
    match node.id() {
        Some(id) if is_iri(id) => {}
        Some(id) => {
            findings
                .add_named(codes::MALFORMED_IRI, "spdxId", format!("{} is not an absolute IRI", quote(id)))
                .clause(class::ELEMENT)
                .value(id)
                .advise("put a namespace before it, such as `https://example.org/sbom#`");
        }
        None => {
            findings
                .add_named(codes::MALFORMED_IRI, "spdxId", "an element needs an `spdxId`")
                .clause(class::ELEMENT)
                .at(node.position());
        }
    }
}

fn properties(node: Node<'_>, class: &'static Resolved, imports: &Imports<'_>, findings: &mut Findings) {
    let name = class.class.name;
    let (mut present, mut repeated) = (PropertySet::default(), PropertySet::default());
    for (property, value) in node.entries() {
        let Some(usage) = property.ok().and_then(|property| class.usage(property)) else {
            let key = property.map_or_else(Text::as_str, |property| property.name);
            if key != "type" {
                let field = property.map_or("", |property| property.name);
                findings
                    .add_named(
                        codes::WRONG_PROPERTY,
                        field,
                        format!("`{name}` has no property {}", quote(key)),
                    )
                    .clause(name)
                    .near(property.err().or(value.text()))
                    .at(node.position())
                    .hint(did_you_mean(key, class.uses.iter().map(|usage| usage.property.name)));
            }
            continue;
        };
        let property = usage.property;
        if !present.insert(property) && repeated.insert(property) && usage.most == schema::ONE {
            findings
                .add_named(
                    codes::TOO_MANY_VALUES,
                    property.name,
                    format!("`{}` takes one value", property.name),
                )
                .clause(name)
                .near(value.text());
        }
        values::check(node, name, property, value, imports, findings);
    }
    for usage in &class.required {
        let (property, least) = (usage.property, usage.least);
        let message = match least {
            1 if present.contains(property) => continue,
            1 => format!("`{name}` requires `{}`", property.name),
            _ if node.values(property.name).count() >= least => continue,
            _ => format!("`{name}` requires at least {least} values of `{}`", property.name),
        };
        findings.add_named(codes::MISSING_FIELD, property.name, message).clause(name).at(node.position());
    }
}
