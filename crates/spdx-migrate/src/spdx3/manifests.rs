//! What an SPDX 3 graph claims about its packages, for verification.

use spdx_model::internal::{HashMap, HashSet};
use spdx_model::{Algorithm, Checksum};
use spdx_v3::{File, Graph, Node, Package};
use spdx_verify::{CodeRule, ListedFile, Manifest, StatedCode};

/// One manifest for each package of `graph`, in order, and then one for any files outside them all.
/// Each code keeps its own algorithm, which a downgrade to 2.3 could not.
pub fn manifests(graph: &Graph) -> Vec<Manifest> {
    let is_file = |node: &Node<'_>| {
        File::new(*node).is_some() && node.text("software_fileKind").is_none_or(|kind| kind != "directory")
    };
    let (mut contents, mut archives): (HashMap<usize, Vec<Node<'_>>>, HashMap<usize, Vec<Node<'_>>>) =
        Default::default();
    let (mut seen, mut owned) = (HashSet::default(), HashSet::default());
    for link in graph.relationships().map(|link| link.node()) {
        let Some(package) = link.nodes("from").find(|node| Package::new(*node).is_some()) else { continue };
        let lists = match link.text("relationshipType").map(|kind| kind.as_str()) {
            Some("contains") => &mut contents,
            Some("hasDistributionArtifact") => &mut archives,
            _ => continue,
        };
        let files =
            link.nodes("to").filter(is_file).filter(|file| seen.insert((package.index(), file.index())));
        lists
            .entry(package.index())
            .or_default()
            .extend(files.inspect(|file| _ = owned.insert(file.index())));
    }
    let listed =
        |file: &Node<'_>| ListedFile::new(file.name().cloned().unwrap_or_default(), checksums(*file));
    let of_package = |package: Package<'_>| {
        let mut manifest = Manifest::default();
        (manifest.id, manifest.name) = (package.id().cloned(), package.name().cloned());
        manifest.code = package.verification_codes().find_map(|code| {
            let mut stated =
                StatedCode::new(code.value()?, CodeRule::Spdx3, Algorithm::from(code.algorithm()?.clone()));
            stated.excluded_files = code.excluded_files().cloned().collect();
            Some(stated)
        });
        manifest.checksums = package.hashes().filter_map(|hash| checksum(hash.node())).collect();
        if let ([], Some([archive])) =
            (&manifest.checksums[..], archives.get(&package.node().index()).map(Vec::as_slice))
        {
            manifest.checksums = checksums(*archive);
        }
        manifest.files = contents.get(&package.node().index()).into_iter().flatten().map(listed).collect();
        manifest
    };
    let mut loose = Manifest::default();
    loose.files = graph
        .nodes()
        .filter(|node| is_file(node) && !owned.contains(&node.index()))
        .map(|file| listed(&file))
        .collect();
    graph.packages().map(of_package).chain((!loose.files.is_empty()).then_some(loose)).collect()
}

/// Any integrity method with a digest counts: sbom-tool gives files a `PackageVerificationCode`.
fn checksums(file: Node<'_>) -> Vec<Checksum> {
    file.nodes("verifiedUsing").filter_map(checksum).collect()
}

pub(super) fn checksum(method: Node<'_>) -> Option<Checksum> {
    Some(Checksum::new(method.text("algorithm")?.clone().into(), method.text("hashValue")?))
}
