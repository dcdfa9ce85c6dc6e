//! What a document says of itself in its own form.
//!
//! The SPDX 2.3 view has to be valid, so it makes up what SPDX 3 or CycloneDX leaves out. An edit must not take that
//! for a value which is there.

use spdx_cyclonedx::{Bom, parts};
use spdx_format::attributes::{Attribute, Native};
use spdx_format::sbom_types;
use spdx_io::View;
use spdx_model::{CreationInfo, Document, Text};
use spdx_v3::word::relationship_type;
use spdx_v3::{Graph, class, property};

use crate::changes::head;

/// The values of `attribute`, wherever those of the view may be others.
pub(super) fn own_values(view: View<'_>, attribute: Attribute) -> Option<Vec<Text>> {
    match view {
        _ if attribute == Attribute::Native(Native::SbomType) => Some(sbom_types_of(view)),
        View::Document(_) => None,
        View::Graph(graph) => of_graph(graph, attribute),
        View::Bom(bom) => of_bom(bom, attribute),
    }
}

fn of_graph(graph: &Graph, attribute: Attribute) -> Option<Vec<Text>> {
    let collections_have =
        |name: &str| graph.nodes_of(class::ELEMENT_COLLECTION).any(|own| own.values(name).next().is_some());
    let is_stated = match attribute {
        Attribute::Field(field) if field == Document::FIELDS.data_license => {
            return Some(data_license(graph));
        }
        Attribute::Field(field) if field == Document::FIELDS.name => collections_have(property::NAME),
        Attribute::Describes => {
            collections_have(property::ROOT_ELEMENT)
                || graph
                    .relationships()
                    .any(|link| link.kind().is_some_and(|own| own == relationship_type::DESCRIBES))
        }
        _ => true,
    };
    (!is_stated).then(Vec::new)
}

fn data_license(graph: &Graph) -> Vec<Text> {
    let Some(head) = head(graph) else { return Vec::new() };
    let mut licenses = Vec::new();
    for value in head.values(property::DATA_LICENSE) {
        let expression =
            head.resolve(value).and_then(|node| node.text(property::SIMPLELICENSING_LICENSE_EXPRESSION));
        if let Some(text) = expression.or(value.text()) {
            let id = text.split_once("://spdx.org/licenses/").map_or(text.as_str(), |(_, id)| id);
            licenses.push(text.slice(id));
        }
    }
    licenses
}

fn of_bom(bom: &Bom, attribute: Attribute) -> Option<Vec<Text>> {
    let root = bom.root();
    let member = |key: &str| root.get("metadata")?.get(key);
    let has_property =
        |name: &str| root.get("metadata").is_some_and(|own| own.properties(name).next().is_some());
    let has_creator =
        || ["authors", "manufacturer", "tools"].into_iter().filter_map(member).any(|own| !own.is_blank());
    let is_stated = match attribute {
        Attribute::Field(field) if field == CreationInfo::FIELDS.created => {
            return Some(Vec::from_iter(member("timestamp").map(|time| time.to_text())));
        }
        Attribute::Field(field) if field == CreationInfo::FIELDS.creators => has_creator(),
        Attribute::Tools => member("tools").is_some_and(|own| !own.is_blank()),
        Attribute::Field(field) if field == Document::FIELDS.namespace => {
            root.text_of("serialNumber").is_some() || has_property(parts::NAMESPACE)
        }
        Attribute::Field(field) if field == Document::FIELDS.name => {
            parts::subject(root).is_some() || has_property(parts::DOCUMENT_NAME)
        }
        Attribute::Describes => parts::subject(root).is_some() || has_property(parts::DESCRIBES),
        _ => true,
    };
    (!is_stated).then(Vec::new)
}

fn sbom_types_of(view: View<'_>) -> Vec<Text> {
    match view {
        View::Document(document) => {
            let types = sbom_types::in_comment(document.creation_info.comment.as_deref().unwrap_or_default());
            types.iter().map(|own| own.word.into()).collect()
        }
        View::Graph(graph) => graph
            .nodes_of(class::SOFTWARE_SBOM)
            .flat_map(|sbom| sbom.texts(property::SOFTWARE_SBOM_TYPE))
            .cloned()
            .collect(),
        View::Bom(bom) => {
            let lifecycles =
                bom.root().get("metadata").into_iter().flat_map(|metadata| metadata.items("lifecycles"));
            let word = |name: &str| {
                sbom_types::ALL
                    .iter()
                    .find(|own| own.phase == Some(name))
                    .map_or(name.into(), |own| own.word.into())
            };
            lifecycles.filter_map(|own| own.text_of("phase").or(own.text_of("name"))).map(word).collect()
        }
    }
}
