//! Single values of a BOM in the words of SPDX, for a caller that needs no whole document.

use spdx_format::report::Report;
use spdx_model::{Agent, Checksum, Diagnostics, ExtractedLicense, Text};
use spdx_support::HashMap;

use super::edges::{BomEdge, edges};
use super::licenses::{Licenses, Licensing};
use super::marked::{Marks, Node};
use super::properties::Properties;
use super::references::References;
use super::structure::{Component, components};
use super::{agents, components as fields};
use crate::tree::Value;

/// What a BOM says, value by value. The conversion to SPDX reads through the same functions, so the two agree.
#[derive(Debug)]
pub struct Meaning<'t> {
    bom: Value<'t>,
    components: Vec<Component<'t>>,
}

fn node(value: Value<'_>) -> Node<'_> {
    Marks::NONE.node(value)
}

impl<'t> Meaning<'t> {
    /// The meaning of the BOM whose [root](crate::Bom::root) is `bom`.
    pub fn of(bom: Value<'t>) -> Self {
        Self { bom, components: components(bom) }
    }

    /// Every component. Its place here is its number.
    pub fn components(&self) -> &[Component<'t>] {
        &self.components
    }

    /// Every edge.
    pub fn edges(&self) -> Vec<BomEdge> {
        edges(node(self.bom), &self.components, &mut Report::default())
    }

    /// The licences of each component, and the definitions of those that are not on the list. The id of one that the
    /// BOM only names [is supplied](Text::is_supplied).
    pub fn licenses(&self) -> (Vec<Licensing>, Vec<ExtractedLicense>) {
        let mut licenses = Licenses::default();
        let of_component = |component: &Component<'t>| {
            let (component, is_file) = (node(component.value), component.is_file);
            let mut licensing = licenses.stated(component, &Properties::of(component), is_file);
            licensing.found.extend(licenses.evidence(component));
            licensing
        };
        let stated = self.components.iter().map(of_component).collect();
        (stated, licenses.into_definitions())
    }

    /// The people, the organizations and the tools that made it.
    pub fn creators(&self) -> Vec<Agent> {
        let metadata = node(self.bom).child("metadata");
        metadata.map(|metadata| agents::creators(metadata, &Properties::of(metadata))).unwrap_or_default()
    }

    /// How complete its compositions call the dependencies of each `bom-ref`.
    pub fn aggregates(&self) -> HashMap<&'t str, &'t str> {
        super::edges::aggregates(self.bom)
    }

    /// Who distributes `component`.
    pub fn supplier(&self, component: &Component<'t>) -> Option<Agent> {
        let object = node(component.value);
        agents::supplier(object, &Properties::of(object), self.metadata_about(component))
    }

    /// Who made `component`.
    pub fn originator(&self, component: &Component<'t>) -> Option<Agent> {
        let object = node(component.value);
        agents::originator(object, &Properties::of(object), self.metadata_about(component))
    }

    fn metadata_about(&self, component: &Component<'t>) -> Option<Node<'t>> {
        node(self.bom).child("metadata").filter(|_| component.is_primary)
    }
}

impl Component<'_> {
    /// Its name, which for most kinds of package starts with its group.
    pub fn name(&self) -> Option<Text> {
        super::structure::name(node(self.value), self.is_file)
    }

    /// Its digests.
    pub fn checksums(&self) -> Vec<Checksum> {
        let object = node(self.value);
        fields::checksums(object, &Properties::of(object), &mut Diagnostics::new())
    }

    /// The digests of the file in which it is distributed.
    pub fn artifact_checksums(&self) -> Vec<Checksum> {
        fields::artifact_checksums(node(self.value), &mut Diagnostics::new())
    }

    /// The listed licences for which it has a text or a URL of its own, also in its evidence.
    pub fn attached_licenses(&self) -> Vec<ExtractedLicense> {
        super::licenses::attached(node(self.value))
    }

    /// Its identifiers and its URLs.
    pub fn references(&self) -> References {
        let object = node(self.value);
        References::of(object, &Properties::of(object))
    }
}
