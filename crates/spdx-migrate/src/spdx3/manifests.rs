//! What an SPDX 3 graph claims about its packages, for verification.

use spdx_model::{Algorithm, Checksum};
use spdx_support::{HashMap, HashSet};
use spdx_v3::{File, Graph, Node, PackageVerificationCode, property};
use spdx_verify::{CodeRule, ListedFile, Manifest, StatedCode};

/// One manifest for each package of `graph`, in order, and then one for any files outside them all.
/// Each code keeps its own algorithm, which a downgrade to 2.3 could not.
pub fn manifests(graph: &Graph) -> Vec<Manifest> {
    let contents = targets(graph, "contains");
    let archives = targets(graph, "hasDistributionArtifact");
    let mut owned: HashSet<usize> = HashSet::default();
    let mut manifests = Vec::new();
    for package in graph.packages() {
        let files = files_within(package.node(), &contents);
        let archives = files_within(package.node(), &archives);
        owned.extend(files.iter().chain(&archives).map(|file| file.index()));

        let mut codes = package.verification_codes().flat_map(stated_codes);
        let mut manifest = Manifest::default();
        manifest.id = package.id().cloned();
        manifest.name = package.name().cloned();
        manifest.code = codes.next();
        manifest.further_codes = codes.collect();
        let is_code = |method: &Option<Node<'_>>| method.and_then(PackageVerificationCode::new).is_some();
        manifest.checksums =
            methods(package.node()).filter(|method| !is_code(method)).flat_map(digests).collect();
        if let [archive] = archives[..] {
            manifest.checksums.extend(checksums(archive));
        }
        manifest.files = files.into_iter().map(listed).collect();
        manifests.push(manifest);
    }
    let mut loose = Manifest::default();
    loose.files = graph
        .nodes()
        .filter(|&node| is_regular_file(node) && !owned.contains(&node.index()))
        .map(listed)
        .collect();
    if !loose.files.is_empty() {
        manifests.push(loose);
    }
    manifests
}

/// For each node, by its index, what it has relationships of one type to.
type Targets<'g> = HashMap<usize, Vec<Node<'g>>>;

fn targets<'g>(graph: &'g Graph, kind: &str) -> Targets<'g> {
    let mut targets = Targets::default();
    for link in graph.relationships().filter(|link| link.kind().is_some_and(|stated| stated == kind)) {
        if let Some(from) = link.node().nodes(property::FROM).next() {
            targets.entry(from.index()).or_default().extend(link.node().nodes(property::TO));
        }
    }
    targets
}

/// The files that `owner` leads to, directly or by way of directories.
fn files_within<'g>(owner: Node<'g>, targets: &Targets<'g>) -> Vec<Node<'g>> {
    let mut files = Vec::new();
    let mut seen = HashSet::default();
    let mut pending = vec![owner];
    while let Some(holder) = pending.pop() {
        for &node in targets.get(&holder.index()).into_iter().flatten() {
            if File::new(node).is_none() || !seen.insert(node.index()) {
                continue;
            }
            if is_regular_file(node) {
                files.push(node);
            } else {
                pending.push(node);
            }
        }
    }
    files
}

fn is_regular_file(node: Node<'_>) -> bool {
    File::new(node).is_some()
        && node.text(property::SOFTWARE_FILE_KIND).is_none_or(|kind| kind != "directory")
}

fn stated_codes(code: PackageVerificationCode<'_>) -> impl Iterator<Item = StatedCode> {
    digests(Some(code.node())).into_iter().map(move |digest| {
        let mut stated = StatedCode::new(digest.value(), CodeRule::Spdx3, digest.algorithm().clone());
        stated.excluded_files = code.excluded_files().cloned().collect();
        stated
    })
}

fn listed(file: Node<'_>) -> ListedFile {
    ListedFile::new(file.name().cloned().unwrap_or_default(), checksums(file))
}

/// Any integrity method with a digest counts: sbom-tool gives files a `PackageVerificationCode`.
fn checksums(file: Node<'_>) -> Vec<Checksum> {
    methods(file).flat_map(digests).collect()
}

/// Each integrity method of `owner`. `None` for one that is not in the graph.
fn methods(owner: Node<'_>) -> impl Iterator<Item = Option<Node<'_>>> {
    owner.values(property::VERIFIED_USING).map(move |value| owner.resolve(value))
}

/// Each digest of a method. One that is not whole has no algorithm, so that it stays unchecked.
fn digests(method: Option<Node<'_>>) -> Vec<Checksum> {
    let texts = |name: &'static str| method.into_iter().flat_map(move |method| method.texts(name));
    let algorithm = match texts(property::ALGORITHM).collect::<Vec<_>>()[..] {
        [only] => Algorithm::from(only.clone()),
        _ => Algorithm::default(),
    };
    let mut digests: Vec<Checksum> =
        texts(property::HASH_VALUE).map(|value| Checksum::new(algorithm.clone(), value)).collect();
    if digests.is_empty() {
        digests.push(Checksum::default());
    }
    digests
}

/// The checksum that a `Hash` is, if it has an algorithm and a value.
pub fn checksum_of(method: Node<'_>) -> Option<Checksum> {
    Some(Checksum::new(method.text(property::ALGORITHM)?.clone().into(), method.text(property::HASH_VALUE)?))
}
