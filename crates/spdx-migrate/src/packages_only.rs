//! Reducing a document to its packages.

use spdx_format::report::Report;
use spdx_format::{HashSet, codes, elements};
use spdx_model::{Diagnostics, Document, ElementRef, SpdxId, Text, Version};
use spdx_v3::{Graph, Node, class, individual, property, word::relationship_type};

const REMOVED: &str = "files and snippets are left out as asked, with all that is said of them";
const NEW_ROOTS: &str = "the document describes packages in place of the files that it described";

/// Removes the files and the snippets, and keeps every package valid. As it is asked for, the report has only notes.
///
/// Where the document described a file, it describes the packages that held it.
pub fn keep_packages(document: &mut Document) -> Diagnostics {
    let mut report = Report::default();
    let had_roots = document.described().next().is_some();
    let mut roots = owners_of_roots(document);
    let files = document.files.iter().map(|file| file.id.clone());
    let mut removed: HashSet<SpdxId> =
        files.chain(document.snippets.iter().map(|part| part.id.clone())).collect();
    // A package that shares its id with a file keeps its relationships.
    for package in &document.packages {
        removed.remove(&package.id);
    }
    report.count(codes::CHANGED, "element", document.files.len() + document.snippets.len(), REMOVED);
    document.remove_elements(removed);
    document.files.clear();
    document.snippets.clear();
    if had_roots && roots.is_empty() && document.described().next().is_none() {
        roots = elements::roots(document);
    }
    report.count(codes::CHANGED, "package", roots.len(), NEW_ROOTS);
    for root in roots {
        document.describe(root);
    }
    // Before 2.1 the files of every package count as analysed.
    if document.version >= Version::V2_1 {
        for package in document.packages.iter_mut().filter(|package| package.files_analyzed != Some(false)) {
            package.files_analyzed = Some(false);
            package.verification_code = None;
            package.license_info_from_files.clear();
            report.changed(
                "package",
                "`filesAnalyzed` becomes false, so there is no verification code and no licence from files",
            );
        }
    }
    report.finish()
}

/// The packages that hold what the document describes, and are not described themselves.
fn owners_of_roots(document: &Document) -> Vec<SpdxId> {
    let index = document.index();
    let mut described: HashSet<&SpdxId> = document.described().collect();
    let mut owners = Vec::new();
    for root in document.described() {
        let file = match index.get(root) {
            Some(ElementRef::File(_)) => root,
            Some(ElementRef::Snippet(snippet)) => snippet.file.as_ref().unwrap_or(root),
            _ => continue,
        };
        owners.extend(
            index.owners_of(file).filter(|owner| described.insert(&owner.id)).map(|owner| owner.id.clone()),
        );
    }
    owners
}

/// As [`keep_packages`], for SPDX 3. A file that only stands for the archive of a package stays.
pub fn keep_packages_of_graph(graph: &mut Graph) -> Diagnostics {
    let archives: HashSet<usize> =
        crate::spdx3::archives(graph).values().map(|archive| archive.file.index()).collect();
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
