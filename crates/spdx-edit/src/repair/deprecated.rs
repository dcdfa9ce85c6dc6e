//! Replaces the licence ids that the list has deprecated.

use spdx_cyclonedx::{Bom, NewValue};
use spdx_format::tables::{Record, Shape};
use spdx_model::codes::DEPRECATED_LICENSE;
use spdx_model::{Change, LicenseTree};
use spdx_sbom::Sbom;
use spdx_support::HashMap;
use spdx_v3::{Graph, Node, class, property};
use spdx_values::expressions::rewrite;
use spdx_values::license_list;

use crate::changes::{Changes, Revision};

/// Replaces each deprecated licence id for which the SPDX License List names one sure successor, and returns each
/// change. `GPL-2.0+` becomes `GPL-2.0-or-later`, and `GPL-2.0` becomes `GPL-2.0-only`.
pub fn update_licenses(sbom: &mut Sbom) -> Vec<Change> {
    let (mut changes, mut known) = (Changes::default(), HashMap::default());
    let mut update = |old: &str| -> Option<String> {
        if !known.contains_key(old) {
            known.insert(old.to_owned(), updated(old));
        }
        known[old].clone()
    };
    match sbom {
        Sbom::Document(document) => {
            let packages = document.packages.iter_mut().map(|package| package as &mut dyn Record);
            let files = document.files.iter_mut().map(|file| file as &mut dyn Record);
            for record in packages
                .chain(files)
                .chain(document.snippets.iter_mut().map(|snippet| snippet as &mut dyn Record))
            {
                update_record(record, &mut update, &mut changes);
            }
        }
        Sbom::Graph(graph) => update_graph(graph, &mut update, &mut changes),
        Sbom::Bom(bom) => return update_bom(bom, &mut update),
    }
    changes.into_repairs()
}

fn updated(expression: &str) -> Option<String> {
    let tree = LicenseTree::parse(expression).ok()?;
    tree.terms().find_map(license_list::successor)?;
    Some(rewrite(&tree, &mut |term| license_list::successor(term).unwrap_or(term).to_string()))
}

fn update_record(
    record: &mut dyn Record,
    update: &mut impl FnMut(&str) -> Option<String>,
    changes: &mut Changes,
) {
    changes.about(&record.label().cloned().unwrap_or_default());
    for field in record.class().fields.iter().filter(|field| matches!(field.shape, Shape::License)) {
        changes.respell(DEPRECATED_LICENSE, field.name, record.slot_mut(field.index), &mut *update);
    }
}

fn update_bom(bom: &mut Bom, update: &mut impl FnMut(&str) -> Option<String>) -> Vec<Change> {
    bom.revise(|revision, root| {
        for entry in root.all().filter(|value| value.has_key("licenses")) {
            if let Some(stated) = entry.get("expression").or_else(|| entry.get("license")?.get("id"))
                && let Some(new) = update(stated.text())
            {
                revision.restate(DEPRECATED_LICENSE, stated, NewValue::string(new));
            }
        }
    })
}

fn update_graph(graph: &mut Graph, update: &mut impl FnMut(&str) -> Option<String>, changes: &mut Changes) {
    let found: Vec<usize> =
        graph.nodes_of(class::SIMPLELICENSING_LICENSE_EXPRESSION).map(Node::index).collect();
    for index in found {
        changes.about(&graph.node(index).and_then(Node::id).cloned().unwrap_or_default());
        changes.revise(graph, index, property::SIMPLELICENSING_LICENSE_EXPRESSION, |old| {
            match old.text().and_then(|old| update(old)) {
                Some(new) => Revision::Restated(DEPRECATED_LICENSE.into(), new.into()),
                None => Revision::Stays,
            }
        });
    }
}
