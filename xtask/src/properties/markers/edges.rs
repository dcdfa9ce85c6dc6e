//! The edges of a document, each by the markers in the names of its ends, as a job may change ids.

use regex::Regex;
use spdx_io::Sbom;
use spdx_model::{Document, SpdxId, Text};
use spdx_support::{HashMap, HashSet};
use spdx_v3::{Graph, class, property};

pub(super) struct Edge {
    /// In alphabetical order, as a job may state an edge the other way round.
    pub(super) ends: [String; 2],
    /// What a diagnostic may call it.
    pub(super) kinds: Vec<String>,
}

pub(super) fn edges(sbom: &Sbom, marker: &Regex) -> Vec<Edge> {
    let named = match sbom {
        Sbom::Document(document) => of_document(document),
        Sbom::Bom(bom) => of_document(bom.document()),
        Sbom::Graph(graph) => of_graph(graph),
    };
    let by_markers = |edge: Edge| {
        let [from, to] = edge.ends.map(|name| marker.find(&name).map(|found| found.as_str().to_owned()));
        let mut ends = [from?, to?];
        ends.sort();
        Some(Edge { ends, kinds: edge.kinds })
    };
    named.into_iter().filter_map(by_markers).collect()
}

/// The markers in the names of the elements that an edge can join.
pub(super) fn ends(sbom: &Sbom, marker: &Regex) -> HashSet<String> {
    let document = std::cell::LazyCell::new(|| sbom.as_document());
    let names: Vec<Option<&Text>> = match sbom {
        Sbom::Document(_) | Sbom::Bom(_) => {
            let packages = document.packages.iter().map(|package| package.name.as_ref());
            let files = document.files.iter().map(|file| file.name.as_ref());
            packages
                .chain(files)
                .chain(document.snippets.iter().map(|snippet| snippet.name.as_ref()))
                .collect()
        }
        Sbom::Graph(graph) => {
            graph.nodes_of(class::SOFTWARE_SOFTWARE_ARTIFACT).map(spdx_v3::Node::name).collect()
        }
    };
    names.into_iter().flatten().filter_map(|name| Some(marker.find(name)?.as_str().to_owned())).collect()
}

fn edge(from: &str, to: &str, kinds: &[&str]) -> Edge {
    Edge { ends: [from.into(), to.into()], kinds: kinds.iter().map(ToString::to_string).collect() }
}

fn of_document(document: &Document) -> Vec<Edge> {
    let packages = document.packages.iter().map(|package| (&package.id, &package.name));
    let files = document.files.iter().map(|file| (&file.id, &file.name));
    let snippets = document.snippets.iter().map(|snippet| (&snippet.id, &snippet.name));
    // Of two elements with one id, the first is meant.
    let mut names: HashMap<&str, &Option<Text>> =
        packages.chain(files).chain(snippets).rev().map(|(id, name)| (id.as_str(), name)).collect();
    names.remove(document.id.as_str());
    let name = |id: &SpdxId| names.get(id.as_str()).and_then(|name| name.as_deref()).unwrap_or_default();
    let mut edges = Vec::new();
    for link in &document.relationships {
        edges.push(edge(name(&link.from), name(&link.to), &[link.kind.as_str(), link.forwards().1.as_str()]));
    }
    for snippet in &document.snippets {
        edges.extend(
            snippet.file.iter().map(|file| {
                edge(snippet.name.as_deref().unwrap_or_default(), name(file), &["snippetFromFile"])
            }),
        );
    }
    for file in &document.files {
        let own_name = file.name.as_deref().unwrap_or_default();
        for project in &file.artifact_of {
            edges.push(edge(
                own_name,
                project.name.as_deref().unwrap_or_default(),
                &["artifactOf", "GENERATED_FROM"],
            ));
        }
        // One that is stated by name no longer finds its file, whose name is now a marker.
        for needed in file.dependencies.iter().filter(|needed| needed.starts_with("SPDXRef-")) {
            let to = names.get(needed.as_str()).and_then(|name| name.as_deref()).unwrap_or(needed);
            edges.push(edge(own_name, to, &["fileDependencies", "DEPENDS_ON"]));
        }
    }
    edges
}

fn of_graph(graph: &Graph) -> Vec<Edge> {
    fn name(node: spdx_v3::Node<'_>) -> &str {
        node.name().filter(|_| node.is_a(class::SOFTWARE_SOFTWARE_ARTIFACT)).map_or("", Text::as_str)
    }
    let mut edges = Vec::new();
    for link in graph.nodes_of(class::RELATIONSHIP) {
        let kind = link.text(property::RELATIONSHIP_TYPE).map_or("", Text::as_str);
        for from in link.nodes(property::FROM) {
            edges.extend(link.nodes(property::TO).map(|to| edge(name(from), name(to), &[kind])));
        }
    }
    for snippet in graph.nodes_of(class::SOFTWARE_SNIPPET) {
        let files = snippet.nodes(property::SOFTWARE_SNIPPET_FROM_FILE);
        edges.extend(
            files.map(|file| edge(name(snippet), name(file), &[property::SOFTWARE_SNIPPET_FROM_FILE])),
        );
    }
    edges
}
