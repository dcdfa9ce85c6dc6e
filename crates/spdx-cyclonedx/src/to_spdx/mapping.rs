//! A whole BOM as an SPDX document.

use spdx_format::report::Report;
use spdx_model::{
    Diagnostics, Document, EdgeKind, Keyword, Parsed, SpdxId, Text, TimeSource, Version, codes,
};
use spdx_support::HashMap;

use super::Reading;
use super::edges::{BomEdge, EdgeTarget, edges};
use super::marked::{Marks, Node};
use super::structure::components;
use crate::tree::Tree;

/// What a BOM is in SPDX.
#[derive(Clone, Debug)]
pub struct Mapping {
    /// All that SPDX can say.
    pub document: Document,
    /// What that adds, changes and drops, but for [`Self::links`].
    pub diagnostics: Diagnostics,
    /// SPDX cannot state these without the other BOM.
    pub links: Vec<BomLink>,
    /// The BOM-Link to this BOM, if it has a serial number.
    pub own_link: Option<String>,
    /// The id of the component that has each `bom-ref`.
    pub ids: HashMap<Text, SpdxId>,
    /// The id of the root component.
    pub root: Option<SpdxId>,
}

/// A link from a component to another BOM, or to a component of that.
#[derive(Clone, Debug)]
pub struct BomLink {
    /// The component.
    pub from: SpdxId,
    /// `urn:cdx:UUID/VERSION`, perhaps with `#` and a `bom-ref`.
    pub to: Text,
    /// False for an external reference, which the document has too.
    pub is_edge: bool,
}

impl BomLink {
    /// The link to the BOM, and the `bom-ref` within that.
    pub fn parts(&self) -> (&str, Option<String>) {
        match self.to.split_once('#') {
            Some((bom, fragment)) => {
                (bom, Some(percent_encoding::percent_decode_str(fragment).decode_utf8_lossy().into()))
            }
            None => (&self.to, None),
        }
    }
}

/// Whether a composition about the root, or about nothing in particular, doubts the whole graph. A generator that writes
/// one does not stand by an empty list of dependencies.
fn doubts_all_dependencies(bom: Node<'_>) -> bool {
    let root = bom.child("metadata").and_then(|metadata| metadata.child("component")?.child("bom-ref"));
    let is_about_all = |composition: Node<'_>| {
        let mut about = composition.list("dependencies").chain(composition.list("assemblies")).peekable();
        (about.peek().is_none() && composition.child("vulnerabilities").is_none())
            || about.any(|reference| Some(reference.peek()) == root.map(Node::peek))
    };
    let is_doubt = |aggregate: Node<'_>| !matches!(aggregate.peek(), "complete" | "not_specified");
    bom.list("compositions")
        .any(|entry| entry.child("aggregate").is_some_and(is_doubt) && is_about_all(entry))
}

/// States `edges` as relationships, and returns those that lead to other BOMs.
fn relate(document: &mut Document, edges: Vec<BomEdge>, ids: &[SpdxId]) -> Vec<BomLink> {
    let (none, nobody) = (SpdxId::from(Keyword::None), SpdxId::from(Keyword::NoAssertion));
    let mut types = HashMap::default();
    let mut links = Vec::new();
    for edge in edges {
        let from = edge.from.map_or(&nobody, |user| &ids[user]);
        let to = match edge.to {
            EdgeTarget::Component(part) => &ids[part],
            EdgeTarget::Nothing => &none,
            EdgeTarget::Other(_) => continue,
            EdgeTarget::Link(to) => {
                links.push(BomLink { from: from.clone(), to, is_edge: edge.kind == EdgeKind::DependsOn });
                continue;
            }
        };
        if let Some((kind, direction)) =
            types.entry(edge.kind).or_insert_with(|| edge.kind.relationship(Version::V2_3))
        {
            let (left, right) = direction.apply(from, to);
            document.relate(left, kind.clone(), right);
        }
    }
    links
}

impl Mapping {
    pub(crate) fn new(tree: &Tree, time_source: &TimeSource) -> Self {
        let mut is_read = vec![false; tree.root().end()];
        let bom = Marks::new(&mut is_read).node(tree.root());
        let mut reading = Reading::new(tree.source().clone(), time_source.clone());
        let components = components(bom.value);
        let ids = reading.components(bom, &components);
        reading.version(bom);

        let mut edges = edges(bom, &components, &mut reading.report);
        if doubts_all_dependencies(bom) {
            edges.retain(|edge| edge.to != EdgeTarget::Nothing);
        }
        let links = relate(&mut reading.document, edges, &ids);
        let root =
            components.iter().position(|component| component.is_primary).map(|number| ids[number].clone());
        let own_link = reading.header(bom, root.as_ref());
        bom.report_rest("", &mut reading.report);

        let Reading { mut document, mut report, mut diagnostics, licenses, by_ref, .. } = reading;
        licenses.finish(&mut document, &mut report);
        diagnostics.sort();
        diagnostics.append(report.finish_by_weight());
        Self { document, diagnostics, links, own_link, ids: by_ref, root }
    }

    /// [`Self::diagnostics`], with each edge to another BOM as a loss.
    pub fn report(&self) -> Diagnostics {
        let mut report = Report::default();
        let edges = self.links.iter().filter(|link| link.is_edge).count();
        report.count(
            codes::DROPPED,
            "edge",
            edges,
            "an edge to another BOM is left out, unless the two are merged",
        );
        let mut diagnostics = self.diagnostics.clone();
        diagnostics.append(report.finish());
        diagnostics
    }

    /// The document with [`Self::report`].
    pub fn into_parsed(self) -> Parsed {
        let diagnostics = self.report();
        Parsed::new(self.document, diagnostics)
    }
}
