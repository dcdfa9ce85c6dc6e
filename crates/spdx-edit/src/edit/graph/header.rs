//! Sets what a graph says of itself.

use spdx_format::attributes::{Assignment, Attribute, Native, NoPlace};
use spdx_model::{Agent, AgentKind, Text};
use spdx_v3::{Graph, Node, class, property};

use super::{Editor, no_place};
use crate::changes::head;

fn sbom(graph: &Graph) -> Option<Node<'_>> {
    let rooted = head(graph).into_iter().flat_map(|head| head.nodes(property::ROOT_ELEMENT));
    rooted.chain(graph.nodes()).find(|node| node.is_a(class::SOFTWARE_SBOM))
}

impl Editor<'_> {
    pub(super) fn assign_to_document(&mut self, assignment: &Assignment) -> Result<(), NoPlace> {
        let missing =
            || NoPlace::new(assignment, "the graph has no `SpdxDocument` with creation information");
        let head = head(self.graph).ok_or_else(missing)?;
        let (index, creation) =
            (head.index(), head.nodes(property::CREATION_INFO).next().map(Node::index).ok_or_else(missing)?);
        self.changes.about(&self.id(index));
        let values = &assignment.values[..];
        let name = if let Attribute::Field(field) = assignment.attribute { field.name } else { "" };
        let is_tool = |own: &Text| Agent::from(own).kind() == Some(AgentKind::Tool);
        let (tools, authors): (Vec<Text>, Vec<Text>) = values.iter().cloned().partition(is_tool);
        match (assignment.attribute, name) {
            (Attribute::Authors, _) | (_, "creators") if authors.is_empty() => {
                return Err(NoPlace::new(assignment, "SPDX 3 requires a creator that is no tool"));
            }
            (_, "created") if values.is_empty() => {
                return Err(NoPlace::new(assignment, "SPDX 3 requires it"));
            }
            (Attribute::Authors, _) => self.set_creators(creation, property::CREATED_BY, authors, assignment),
            (Attribute::Tools, _) => self.set_creators(creation, property::CREATED_USING, tools, assignment),
            (_, "creators") => {
                self.set_creators(creation, property::CREATED_BY, authors, assignment);
                self.set_creators(creation, property::CREATED_USING, tools, assignment);
            }
            (_, "created") => self.set(creation, property::CREATED, values, assignment),
            (_, "comment") if assignment.column == "creatorComment" => {
                self.set(creation, property::COMMENT, values, assignment)
            }
            (_, "comment" | "name") => self.set(index, name, values, assignment),
            (_, "dataLicense") => {
                let licenses: Vec<Text> = values.iter().map(|own| self.license(own)).collect();
                self.set(index, property::DATA_LICENSE, &licenses, assignment);
            }
            (_, "licenseListVersion") => self.set_list_version(assignment),
            (Attribute::Describes, _) => {
                let roots: Vec<Text> =
                    assignment.elements.iter().filter_map(|own| Some(self.id(own.place()?))).collect();
                let collection = sbom(self.graph).map_or(index, Node::index);
                self.set(collection, property::ROOT_ELEMENT, &roots, assignment);
                self.complete_sbom(index);
            }
            (Attribute::Native(Native::SbomType), _) => self.set_sbom_type(index, assignment),
            _ => return Err(no_place(assignment)),
        }
        Ok(())
    }

    fn set_creators(&mut self, creation: usize, property: &str, values: Vec<Text>, assignment: &Assignment) {
        // A listing shows a software agent among the tools, so new authors do not replace it.
        let creators = self.graph.node(creation).into_iter().flat_map(|node| node.nodes(property));
        let programs = creators
            .filter(|own| assignment.attribute == Attribute::Authors && own.is_a(class::SOFTWARE_AGENT));
        let kept: Vec<Text> = programs.filter_map(Node::id).cloned().collect();
        self.set_agents(creation, property, &kept, &Assignment { values, ..assignment.clone() });
    }

    /// SPDX 3 states it with each expression, and with three numbers.
    fn set_list_version(&mut self, assignment: &Assignment) {
        let version: Vec<Text> = assignment.values.iter().map(|own| format!("{own}.0").into()).collect();
        for index in
            Vec::from_iter(self.graph.nodes_of(class::SIMPLELICENSING_LICENSE_EXPRESSION).map(Node::index))
        {
            self.changes.about(&self.id(index));
            let assignment = Assignment { values: version.clone(), ..assignment.clone() };
            self.set(index, property::SIMPLELICENSING_LICENSE_LIST_VERSION, &version, &assignment);
        }
    }

    /// Only an `Sbom` has a type, so a graph without one gets one. That takes over the roots of the document.
    fn set_sbom_type(&mut self, head: usize, assignment: &Assignment) {
        if sbom(self.graph).is_none() && !assignment.values.is_empty() {
            let roots: Vec<Text> = self
                .graph
                .node(head)
                .iter()
                .flat_map(|head| head.texts(property::ROOT_ELEMENT))
                .cloned()
                .collect();
            let id = self
                .author
                .add(&mut self.added, class::SOFTWARE_SBOM)
                .add_all(property::ROOT_ELEMENT, roots)
                .id()
                .cloned();
            self.join();
            let root = Assignment {
                column: property::ROOT_ELEMENT,
                values: id.into_iter().collect(),
                is_fill: false,
                ..assignment.clone()
            };
            self.set(head, property::ROOT_ELEMENT, &root.values, &root);
        }
        if let Some(sbom) = sbom(self.graph).map(Node::index) {
            self.set(sbom, property::SOFTWARE_SBOM_TYPE, &assignment.values, assignment);
            self.complete_sbom(head);
        }
    }

    /// Makes the `Sbom` an element of the document, and gives it the elements of the graph if it lists none.
    fn complete_sbom(&mut self, head: usize) {
        let Some(node) = sbom(self.graph) else { return };
        let (index, id) = (node.index(), self.id(node.index()));
        let is_listed = index == head
            || self.graph.node(head).is_some_and(|head| head.texts(property::ELEMENT).any(|own| *own == id));
        if node.values(property::ELEMENT).next().is_none() {
            let members =
                self.graph.nodes_of(class::ELEMENT).filter(|own| !own.is_a(class::ELEMENT_COLLECTION));
            let members: Vec<Text> = members.filter_map(Node::id).cloned().collect();
            self.added(property::ELEMENT, spdx_format::text::plural(members.len(), "element"));
            if let Some(mut sbom) = self.graph.node_mut(index) {
                sbom.add_all(property::ELEMENT, members);
            }
        }
        if !is_listed && let Some(mut head) = self.graph.node_mut(head) {
            head.add(property::ELEMENT, &id);
            self.added(property::ELEMENT, id);
        }
    }
}
