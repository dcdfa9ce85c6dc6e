//! Reducing a graph to its packages.

use spdx_format::report::Report;
use spdx_model::{Diagnostics, Text, codes};
use spdx_support::HashSet;
use spdx_v3::word::relationship_type;
use spdx_v3::{Graph, Node, class, individual, property};

use crate::packages_only::{NEW_ROOTS, REMOVED};

/// As [`keep_packages`](crate::keep_packages), for SPDX 3. A file that only stands for the archive of a package stays.
pub fn keep_packages_of_graph(graph: &mut Graph) -> Diagnostics {
    let archives: HashSet<usize> =
        super::archives::archives(graph).values().map(|archive| archive.file.index()).collect();
    let is_removed = |node: &Node<'_>| {
        (node.is_a(class::SOFTWARE_FILE) || node.is_a(class::SOFTWARE_SNIPPET))
            && !archives.contains(&node.index())
    };
    let removed: HashSet<Text> =
        graph.nodes().filter(is_removed).filter_map(|node| node.id().cloned()).collect();
    let mut report = Report::default();
    report.count(codes::CHANGED, "element", removed.len(), REMOVED);
    let collections: Vec<usize> = graph.nodes_of(class::ELEMENT_COLLECTION).map(Node::index).collect();
    for index in collections {
        let roots = graph.node(index).map(|collection| new_roots(collection, &removed)).unwrap_or_default();
        report.count(codes::CHANGED, "package", roots.len(), NEW_ROOTS);
        if let Some(mut collection) = graph.node_mut(index) {
            collection.add_all(property::ROOT_ELEMENT, roots);
        }
    }
    graph.remove_elements(removed);
    report.finish()
}

/// The packages that take the place of those roots of `collection` that are removed.
fn new_roots(collection: Node<'_>, removed: &HashSet<Text>) -> Vec<Text> {
    let (gone, mut kept): (HashSet<&Text>, HashSet<&Text>) =
        collection.texts(property::ROOT_ELEMENT).partition(|id| removed.contains(*id));
    if gone.is_empty() {
        return Vec::new();
    }
    let graph = collection.graph();
    let (mut roots, mut used) = (Vec::new(), HashSet::default());
    for link in graph.relationships() {
        let Some(package) = link
            .node()
            .nodes(property::FROM)
            .find(|from| from.is_a(class::SOFTWARE_PACKAGE))
            .and_then(Node::id)
        else {
            continue;
        };
        let kind = link.kind().map_or("", Text::as_str);
        if [relationship_type::CONTAINS, relationship_type::DEPENDS_ON].contains(&kind) {
            used.extend(link.to());
        }
        if [relationship_type::CONTAINS, relationship_type::HAS_DISTRIBUTION_ARTIFACT].contains(&kind)
            && link.to().any(|id| gone.contains(id))
            && kept.insert(package)
        {
            roots.push(package.clone());
        }
    }
    if kept.is_empty() {
        roots.extend(
            graph.packages().filter_map(|package| package.id()).filter(|id| !used.contains(id)).cloned(),
        );
    }
    if kept.is_empty() && roots.is_empty() {
        let first = graph.packages().find_map(|package| package.id().cloned());
        roots.push(first.unwrap_or_else(|| individual::NO_ASSERTION_ELEMENT.into()));
    }
    roots
}
