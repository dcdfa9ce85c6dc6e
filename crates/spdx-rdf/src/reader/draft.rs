//! The RDF form of the 2010 draft, and of the sketches before it.

use spdx_format::draft::{DraftBuilder, Section};
use spdx_model::{Parsed, ReadError, Text, Version, codes};

use super::Walk;
use super::names::NodeIds;
use crate::graph::{Edge, Graph, NodeId, Object};
use crate::iri::{decode, local_name};
use crate::kind::NodeKind;

pub(super) fn read(graph: &Graph, root: NodeId) -> Result<Parsed, ReadError> {
    let names = NodeIds::new(graph);
    let mut walk = Walk::new(graph, &names, Version::Draft);
    let mut builder = DraftBuilder::default();
    walk.draft_fields(root, &mut builder)?;
    for &node in &graph.typed {
        builder.open(match graph.nodes[node].kind {
            Some(NodeKind::Package) => Section::Package,
            Some(NodeKind::File) => Section::File,
            Some(NodeKind::Listed) if graph.find(node, "LicenseText").is_some() => Section::License,
            _ => continue,
        });
        walk.draft_fields(node, &mut builder)?;
    }
    walk.report_rest();
    builder.diagnostics().append(walk.diagnostics);
    let parsed = builder.finish();
    if parsed.document.packages.is_empty() && parsed.document.files.is_empty() {
        let message = "this sketch from before SPDX 1.0 describes no package and no file";
        return Err(spdx_model::Diagnostic::new(codes::NOT_SPDX, message).into());
    }
    Ok(parsed)
}

impl Walk<'_> {
    fn draft_fields(&mut self, node: NodeId, builder: &mut DraftBuilder) -> Result<(), ReadError> {
        let graph = self.graph;
        self.graph.nodes[node].mark_read();
        for edge in graph.edges(node) {
            let name = local_name(&graph.predicate(edge).iri);
            if ["Describes", "DescribesPackage", "hasPackageOverview", "hasFile", "hasNonStandardLicense"]
                .contains(&name)
            {
                continue;
            }
            // The path `License/DisjunctiveLicense` is a node that holds the choices.
            let choices = edge.node().filter(|&inner| graph.find(inner, "DisjunctiveLicense").is_some());
            match choices {
                Some(inner) => {
                    self.graph.nodes[inner].mark_read();
                    for choice in graph.edges(inner) {
                        let path = format!("{name}/{}", local_name(&graph.predicate(choice).iri));
                        builder.field(&path, self.draft_value(&path, choice)?);
                    }
                }
                None => builder.field(name, self.draft_value(name, edge)?),
            }
        }
        Ok(())
    }

    fn draft_value(&mut self, name: &str, edge: &Edge) -> Result<Text, ReadError> {
        let graph = self.graph;
        let text = match edge.object() {
            Object::Literal(text) => text.clone(),
            Object::Node(node) => {
                let iri = graph.nodes[node].iri().unwrap_or_default();
                match graph.find_literal(node, "LicenseID") {
                    Some(id) => id.clone(),
                    None if name.ends_with("License") => graph.text_at_edge(&decode(local_name(iri)), edge),
                    None => graph.text_at_edge(iri, edge),
                }
            }
        };
        self.spend(text.len(), edge)?;
        Ok(text)
    }
}
