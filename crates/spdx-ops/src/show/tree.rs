//! The packages as a tree of what they are made of.

use std::collections::VecDeque;

use spdx_sbom::{ElementId, ElementKind, View};
use spdx_support::{HashMap, HashSet};

use super::{Named, Row};

/// The packages that each one is made of, also by way of the builds of SPDX 3.
fn children(view: &View<'_>, packages: &[ElementId]) -> HashMap<ElementId, Vec<ElementId>> {
    let parts = |whole: ElementId| {
        view.onward(whole).filter(|link| link.edge.is_some()).filter_map(|link| link.to.element())
    };
    let mut children = HashMap::default();
    for &package in packages {
        let through_builds = parts(package).filter(|part| part.kind() == ElementKind::Other).flat_map(parts);
        let mut seen = HashSet::default();
        let below = parts(package)
            .chain(through_builds)
            .filter(|&part| part.kind() == ElementKind::Package && seen.insert(part));
        children.insert(package, below.collect());
    }
    children
}

/// In depth-first order. The first roots are what the document describes.
pub(super) fn rows(view: &View<'_>) -> Vec<Row> {
    let packages = view.packages();
    let children = children(view, &packages);
    let used: HashSet<ElementId> = children.values().flatten().copied().collect();
    let described = view.described().into_iter().filter(|root| root.kind() == ElementKind::Package);
    let unused = packages.iter().copied().filter(|package| !used.contains(package));
    // A package unfolds where it is nearest to a root, so that a tree cut off at some depth still shows it.
    let mut unfolds_under: HashMap<ElementId, Option<ElementId>> = HashMap::default();
    let mut rows = Vec::new();
    for root in described.chain(unused).chain(packages.iter().copied()) {
        if unfolds_under.contains_key(&root) {
            continue;
        }
        unfolds_under.insert(root, None);
        let mut nearest = VecDeque::from([root]);
        while let Some(parent) = nearest.pop_front() {
            for &child in &children[&parent] {
                unfolds_under.entry(child).or_insert_with(|| {
                    nearest.push_back(child);
                    Some(parent)
                });
            }
        }
        let mut pending = vec![(root, None, 0, true)];
        while let Some((package, parent, depth, is_last)) = pending.pop() {
            let (below, unfolds) = (&children[&package], unfolds_under[&package] == parent);
            rows.push(Row {
                package: Named::new(view, package),
                depth,
                is_last,
                repeat: !unfolds && !below.is_empty(),
            });
            if unfolds {
                pending.extend(
                    below
                        .iter()
                        .rev()
                        .enumerate()
                        .map(|(rank, &child)| (child, Some(package), depth + 1, rank == 0)),
                );
            }
        }
    }
    rows
}
