//! The SPDX view of a BOM.

use spdx_format::attributes::Extent;
use spdx_format::report::Report;
use spdx_format::{HashMap, codes};
use spdx_model::{Diagnostics, Document, Parsed, SpdxId, Text, TimeSource};

use super::Reading;
use super::components::Place;
use super::marked::{Marks, Node};
use crate::parts;
use crate::tree::{Tree, Value};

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
    /// The index in the tree of each package of the document.
    pub packages: Vec<usize>,
    /// The index in the tree of each file of the document.
    pub files: Vec<usize>,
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

/// The root, and the component that repeats it among the others. The one that says more comes first.
fn root_and_twin(bom: Node<'_>) -> (Option<Node<'_>>, Option<Node<'_>>) {
    let Some(root) = bom
        .child("metadata")
        .and_then(|metadata| metadata.child("component"))
        .filter(|root| !root.is_blank())
    else {
        return (None, None);
    };
    let twin = parts::twin(bom.value).map(Value::index);
    let Some(twin) = bom.list("components").find(|own| Some(own.value.index()) == twin) else {
        return (Some(root), None);
    };
    let weight = |node: Node<'_>| (node.child("components").is_some(), node.value.all().count());
    let (first, second) = if weight(twin) > weight(root) { (twin, root) } else { (root, twin) };
    if second.child("components").is_some() { (Some(root), None) } else { (Some(first), Some(second)) }
}

impl Mapping {
    pub(crate) fn new(tree: &Tree, time_source: &TimeSource, extent: Extent) -> Self {
        let marks = Marks::new(tree);
        let bom = marks.node(tree.root());
        let mut reading = Reading::new(tree.source().clone(), time_source.clone(), extent);
        let (root, twin) = root_and_twin(bom);
        let is_root =
            |node: &Node<'_>| root.iter().chain(&twin).any(|own| own.value.index() == node.value.index());
        reading.reserve(bom.list("components").count());
        for component in bom.list("components").filter(|component| !is_root(component)) {
            reading.component(component, Place::Listed);
        }
        if let (Some(root), Some(twin)) = (root, twin) {
            twin.mark_shared_with(root);
            reading.report.changed("", "the root is listed among the components too, and is one package");
        }
        let (root, own_link) = reading.header(bom, root);
        if extent == Extent::Whole {
            bom.report_rest("", &mut reading.report);
        }
        let Reading {
            mut document,
            mut report,
            mut diagnostics,
            licenses,
            links,
            by_ref,
            packages,
            files,
            ..
        } = reading;
        licenses.finish(&mut document, &mut report);
        diagnostics.sort();
        diagnostics.append(report.finish_by_weight());
        Self {
            document,
            diagnostics,
            links: links.to_other_boms,
            own_link,
            ids: by_ref,
            root,
            packages,
            files,
        }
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
