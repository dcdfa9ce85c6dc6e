//! From IRIs to ids.

use std::borrow::Cow;

use spdx_format::read::{Assembly, keyword_of_iri};
use spdx_model::{Diagnostic, Keyword, SpdxId, Text, codes};
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet, HashSetExt};

use crate::graph::{Edge, Graph, NodeId, Object};
use crate::iri::{self, decode, local_name};
use crate::kind::NodeKind;

/// The node of each element, in the order of the document's lists.
pub(super) struct Elements {
    pub(super) packages: Vec<NodeId>,
    pub(super) files: Vec<NodeId>,
    pub(super) snippets: Vec<NodeId>,
}

pub(super) struct NodeIds<'g> {
    graph: &'g Graph,
    /// The IRI of the document, up to its fragment.
    pub(super) base: &'g str,
    /// The `DocumentRef-` name of each other namespace.
    externals: HashMap<&'g str, Cow<'g, str>>,
    ids: Vec<Option<Text>>,
}

impl<'g> NodeIds<'g> {
    pub(super) fn new(graph: &'g Graph) -> Self {
        Self { graph, base: "", externals: HashMap::default(), ids: vec![None; graph.nodes.len()] }
    }

    /// Settles the version and the namespace, and adds each element with only its id.
    pub(super) fn identify(&mut self, root: NodeId, assembly: &mut Assembly) -> Elements {
        let graph = self.graph;
        let address = graph.nodes[root].iri().unwrap_or_default();
        let (base, fragment) = address.rsplit_once('#').unwrap_or((address, ""));
        self.base = base;
        self.read_header(root, assembly);
        let document = &mut assembly.document;
        document.namespace =
            Some(graph.text_at_node(&iri::unescape(base), root)).filter(|name| !name.is_empty());
        assembly.settle_version();

        let document = &mut assembly.document;
        let is_legacy = document.version.is_legacy();
        if is_legacy && !fragment.starts_with("SPDXRef-") {
            document.namespace = None;
            document.legacy_uri =
                Some(graph.text_at_node(&iri::unescape(address), root)).filter(|uri| !uri.is_empty());
        }
        let mut taken: HashSet<Text> = HashSet::with_capacity(graph.typed.len());
        let mut id_of = |node: NodeId| -> SpdxId {
            let fragment =
                graph.nodes[node].iri().and_then(|iri| iri.rsplit_once('#')).map_or("", |(_, rest)| rest);
            let id = graph.text_at_node(&decode(fragment), node);
            let is_usable = (!is_legacy || id.starts_with("SPDXRef-")) && taken.insert(id.clone());
            if is_usable { id.into() } else { SpdxId::default() }
        };
        let nodes_of = |kind: NodeKind| -> Vec<NodeId> {
            // A node with only a class, in another document's namespace, is a reference.
            graph
                .of_kind(kind)
                .filter(|&node| graph.nodes[node].has_edges() || self.external_name(node).is_none())
                .collect()
        };
        let elements = Elements {
            packages: nodes_of(NodeKind::Package),
            files: nodes_of(NodeKind::File),
            snippets: nodes_of(NodeKind::Snippet),
        };
        let nodes = [&[root], &elements.packages[..], &elements.files, &elements.snippets].concat();
        document.packages.resize_with(elements.packages.len(), Default::default);
        document.files.resize_with(elements.files.len(), Default::default);
        document.snippets.resize_with(elements.snippets.len(), Default::default);
        let ids = nodes.iter().map(|&node| id_of(node));
        let places = std::iter::once(&mut document.id)
            .chain(document.packages.iter_mut().map(|package| &mut package.id))
            .chain(document.files.iter_mut().map(|file| &mut file.id))
            .chain(document.snippets.iter_mut().map(|snippet| &mut snippet.id));
        for (place, id) in places.zip(ids) {
            *place = id;
        }
        assembly.settle_ids();
        for (node, id) in nodes.into_iter().zip(assembly.document.ids()) {
            self.ids[node] = Some(id.as_text().clone());
            if let Some((namespace, _)) = graph.nodes[node].iri().and_then(|iri| iri.rsplit_once('#'))
                && !is_legacy
                && !namespace.is_empty()
                && namespace != base
            {
                let message = format!(
                    "this element is named under {}, and is read as one of this document",
                    quote(namespace)
                );
                assembly
                    .diagnostics
                    .push(Diagnostic::new(codes::NODE_NAME, message).with_element(id.as_text()));
            }
        }
        elements
    }

    /// Finds the version, and the names of other documents.
    fn read_header(&mut self, root: NodeId, assembly: &mut Assembly) {
        let graph = self.graph;
        let (mut stated, mut references) = (HashSet::default(), HashSet::default());
        for edge in graph.edges(root) {
            match (graph.predicate(edge).name.as_str(), edge.object()) {
                ("specVersion", Object::Literal(version)) if stated.insert(version) => {
                    assembly.state_version(version)
                }
                ("externalDocumentRef", Object::Node(reference)) if references.insert(reference) => {
                    self.learn_external(reference)
                }
                _ => {}
            }
        }
    }

    fn learn_external(&mut self, reference: NodeId) {
        let graph = self.graph;
        let namespace = graph.find(reference, "spdxDocument").and_then(|edge| match edge.object() {
            Object::Node(node) => graph.nodes[node].iri(),
            Object::Literal(text) => Some(text.trim()),
        });
        let stated = graph.find_literal(reference, "externalDocumentId").map(|id| id.trim().into());
        let name = stated.or_else(|| Some(decode(local_name(graph.nodes[reference].iri()?))));
        if let Some(namespace) = namespace
            && let Some(name) = name
            && namespace != self.base
        {
            self.externals.entry(namespace.trim_end_matches('#')).or_insert(name);
        }
    }

    /// `DocumentRef-d:name`, if the node is in the namespace of another document.
    pub(super) fn external_name(&self, node: NodeId) -> Option<String> {
        if self.externals.is_empty() {
            return None;
        }
        let (namespace, name) = self.graph.nodes[node].iri()?.rsplit_once('#')?;
        Some(format!("{}:{}", self.externals.get(namespace)?, decode(name)))
    }

    pub(super) fn is_element(&self, node: NodeId) -> bool {
        self.ids[node].is_some()
    }

    /// The keyword that the node stands for.
    pub(super) fn keyword(&self, node: NodeId) -> Option<Keyword> {
        let node = &self.graph.nodes[node];
        if let Some(NodeKind::Keyword(keyword)) = node.kind {
            return Some(keyword);
        }
        let iri = node.iri()?;
        // The examples of the specification also have the bare word.
        let is_bare = |keyword: &Keyword| keyword.as_str().eq_ignore_ascii_case(iri);
        keyword_of_iri(iri).or_else(|| [Keyword::None, Keyword::NoAssertion].into_iter().find(is_bare))
    }

    /// The id by which the document refers to the node.
    pub(super) fn id(&self, node: NodeId, edge: &Edge) -> Text {
        if let Some(id) = &self.ids[node] {
            return id.clone();
        }
        let iri = self.graph.nodes[node].iri().unwrap_or_default();
        let name: Cow<'_, str> = match (self.keyword(node), self.external_name(node), iri.rsplit_once('#')) {
            (Some(keyword), ..) => keyword.as_str().into(),
            (_, Some(name), _) => name.into(),
            (.., Some((namespace, name))) if namespace == self.base || namespace.is_empty() => decode(name),
            _ => iri.into(),
        };
        self.graph.text_at_edge(&name, edge)
    }
}
