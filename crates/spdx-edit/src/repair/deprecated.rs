//! Replaces the licence ids that the list has deprecated.

use spdx_format::expressions::rewrite;
use spdx_format::tables::{Record, Shape};
use spdx_format::{HashMap, license_list};
use spdx_io::{Sbom, ViewMut};
use spdx_model::{LicenseTree, Text};
use spdx_v3::{Graph, Node, class, property};
use spdx_validate::codes::DEPRECATED_LICENSE;

use crate::changes::{Changes, Repair, Revision};

/// Replaces each deprecated licence id for which the SPDX License List names one sure successor, and returns each
/// change. `GPL-2.0+` becomes `GPL-2.0-or-later`, and `GPL-2.0` becomes `GPL-2.0-only`.
pub fn update_licenses(sbom: &mut Sbom) -> Vec<Repair> {
    let (mut changes, mut known) = (Changes::default(), HashMap::default());
    let mut update = |old: &str| -> Option<String> {
        if !known.contains_key(old) {
            known.insert(old.to_owned(), updated(old));
        }
        known[old].clone()
    };
    match sbom.view_mut() {
        ViewMut::Document(document) => {
            let packages = document.packages.iter_mut().map(|own| own as &mut dyn Record);
            let files = document.files.iter_mut().map(|own| own as &mut dyn Record);
            for record in
                packages.chain(files).chain(document.snippets.iter_mut().map(|own| own as &mut dyn Record))
            {
                update_record(record, &mut update, &mut changes);
            }
        }
        ViewMut::Graph(graph) => update_graph(graph, &mut update, &mut changes),
        ViewMut::Bom(bom) => {
            let mut repairs: Vec<Repair> =
                bom.update_licenses(update).into_iter().map(Repair::of_amendment).collect();
            for repair in repairs.iter_mut().filter(|repair| repair.new.is_some()) {
                repair.code = DEPRECATED_LICENSE;
            }
            return repairs;
        }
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
    for field in record.class().fields.iter().filter(|field| matches!(field.shape, Shape::License)) {
        if record.slot(field.index).values().all(|old| update(old.as_str()).is_none()) {
            continue;
        }
        let old = record.slot(field.index).values().map(|old| old.spell());
        let new: Vec<Text> =
            old.map(|old| update(&old).map_or(old.clone(), |new| old.replaced_by(new))).collect();
        changes.about(&record.label().cloned().unwrap_or_default());
        changes.assign(Some(DEPRECATED_LICENSE), field.name, record.slot_mut(field.index), |slot| {
            for text in new {
                Changes::fill(slot, text);
            }
        });
    }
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
