//! The files that only stand for the archive of a package: its `packageFileName` and checksums in 2.3.

use spdx_model::Text;
use spdx_support::{HashMap, HashSet};
use spdx_v3::word::{hash_algorithm, relationship_type};
use spdx_v3::{Graph, Node, Relationship, class, property};

use super::tables::ARCHIVE;

/// The file that stands for the archive of a package, and the relationship that says so.
#[derive(Clone, Copy)]
pub(crate) struct Archive<'g> {
    pub(crate) file: Node<'g>,
    pub(crate) link: Node<'g>,
}

/// The archive of each package that has one, by the index of the package.
pub(crate) fn archives(graph: &Graph) -> HashMap<usize, Archive<'_>> {
    let mut found = HashMap::default();
    for link in graph
        .relationships()
        .filter(|link| link.kind().is_some_and(|kind| kind == relationship_type::HAS_DISTRIBUTION_ARTIFACT))
    {
        if let Some((package, archive)) = candidate(link) {
            found.entry(package.index()).or_insert(archive);
        }
    }
    if found.values().any(|archive| !is_ours(archive.file)) {
        let shared = mentioned_again(graph, &found);
        found.retain(|_, archive| archive.file.id().is_none_or(|id| !shared.contains(id)));
    }
    found
}

fn candidate(link: Relationship<'_>) -> Option<(Node<'_>, Archive<'_>)> {
    let link = link.node();
    let package = link.nodes(property::FROM).find(|node| node.is_a(class::SOFTWARE_PACKAGE))?;
    let file = link.nodes(property::TO).find(|node| node.is_a(class::SOFTWARE_FILE))?;
    let is_alone = link.values(property::TO).count() == 1 && file.name().is_some();
    (is_alone && !was_a_file(file)).then_some((package, Archive { file, link }))
}

fn fragment(node: Node<'_>) -> &str {
    node.id().and_then(|id| id.rsplit_once('#')).map_or("", |(_, fragment)| fragment)
}

fn is_ours(file: Node<'_>) -> bool {
    fragment(file).starts_with(ARCHIVE)
}

/// Whether it has the id and the SHA1 of a file of 2.3. The official converter calls what it adds `gnrtd`.
fn was_a_file(file: Node<'_>) -> bool {
    let has_sha1 = file
        .nodes(property::VERIFIED_USING)
        .flat_map(|hash| hash.texts(property::ALGORITHM))
        .any(|name| name == hash_algorithm::SHA1);
    has_sha1 && fragment(file).starts_with("SPDXRef-") && !fragment(file).contains("gnrtd")
}

/// The ids of the archives that something else is said about. Those have to stay files.
fn mentioned_again<'g>(graph: &'g Graph, found: &HashMap<usize, Archive<'g>>) -> HashSet<&'g Text> {
    const MENTIONS: [&str; 5] = [
        property::FROM,
        property::TO,
        property::SUBJECT,
        property::ROOT_ELEMENT,
        property::SOFTWARE_SNIPPET_FROM_FILE,
    ];
    let ids: HashSet<&Text> = found.values().filter_map(|archive| archive.file.id()).collect();
    let (mut once, mut again) = (HashSet::default(), HashSet::default());
    for (name, value) in graph.nodes().flat_map(Node::properties) {
        if MENTIONS.contains(&name)
            && let Some(id) = value.text()
            && ids.contains(id)
            && !once.insert(id)
        {
            again.insert(id);
        }
    }
    again
}
