//! Stores what a graph says of itself.

use spdx_model::{Agent, Change, Text};
use spdx_support::text::plural;
use spdx_v3::word::relationship_type;
use spdx_v3::{Graph, Node, Value, class, individual, property};

use super::editor::{Editor, no_place};
use crate::form::NewValues;
use crate::{ElementId, Key, Refusal};

const DOCUMENT_ID: &str = "SPDXRef-DOCUMENT";
const NO_DOCUMENT: &str = "the graph has no `SpdxDocument` with creation information";

/// The `Sbom` that the document is about, or else the first.
pub(super) fn sbom_of(graph: &Graph) -> Option<Node<'_>> {
    let roots = graph.head().into_iter().flat_map(|head| head.nodes(property::ROOT_ELEMENT));
    roots.chain(graph.nodes()).find(|node| node.is_a(class::SOFTWARE_SBOM))
}

fn is_program(owner: Node<'_>, creator: Value<'_>) -> bool {
    owner.resolve(creator).is_some_and(|agent| agent.is_a(class::SOFTWARE_AGENT))
}

impl Editor<'_> {
    pub(super) fn set_on_document(&mut self, new: &NewValues) -> Result<(), Refusal> {
        let head = self.graph.head().ok_or_else(|| new.refusal(NO_DOCUMENT))?;
        let creation = head.nodes(property::CREATION_INFO).next().ok_or_else(|| new.refusal(NO_DOCUMENT))?;
        let (head, creation) = (head.index(), creation.index());
        match new.key {
            Key::Name => self.replace(head, property::NAME, &new.values),
            Key::Comment => self.replace(head, property::COMMENT, &new.values),
            Key::CreatorComment => self.replace(creation, property::COMMENT, &new.values),
            Key::Created => {
                self.restamp(head, creation, new.value().ok_or_else(|| new.refusal("SPDX 3 requires it"))?)
            }
            Key::Authors | Key::Tools => self.set_creators(creation, new)?,
            Key::DataLicense => {
                let license = new.value().map(|expression| self.license(expression));
                self.replace(head, property::DATA_LICENSE, license.as_slice());
            }
            // SPDX 3 states it with each expression, and with three numbers.
            Key::LicenseListVersion => {
                let version = new.value().map(|version| Text::from(format!("{version}.0")));
                let expressions = Vec::from_iter(
                    self.graph.nodes_of(class::SIMPLELICENSING_LICENSE_EXPRESSION).map(Node::index),
                );
                if expressions.is_empty() {
                    return Err(
                        new.refusal("SPDX 3 states it with each licence expression, and the graph has none")
                    );
                }
                for index in expressions {
                    self.replace(index, property::SIMPLELICENSING_LICENSE_LIST_VERSION, version.as_slice());
                }
            }
            Key::SbomType => self.set_sbom_type(head, new.known_values()),
            // That comes last, as it changes every id.
            Key::Namespace => {}
            _ => return Err(no_place(new)),
        }
        Ok(())
    }

    /// A `SoftwareAgent` among the creators counts as a tool.
    fn set_creators(&mut self, creation: usize, new: &NewValues) -> Result<(), Refusal> {
        let has_creator = |graph: &Graph| {
            graph.node(creation).is_some_and(|info| info.values(property::CREATED_BY).next().is_some())
        };
        let is_tools = new.key == Key::Tools;
        self.take(creation, property::CREATED_BY, |info, creator| is_program(info, creator) == is_tools);
        let mut creators = Vec::new();
        if !is_tools {
            creators.extend(new.values.iter().map(|author| self.agent(author)));
        } else if let Some(tool) = new.value().filter(|_| !has_creator(self.graph)) {
            let mut program = self.maker.add(self.graph, class::SOFTWARE_AGENT);
            creators.extend(program.add(property::NAME, Agent::from(tool).name()).id().cloned());
        }
        self.change(creation, |info| _ = info.add_all(property::CREATED_BY, creators));
        if is_tools {
            self.set_agents(creation, property::CREATED_USING, &new.values);
        }
        if has_creator(self.graph) { Ok(()) } else { Err(new.refusal("SPDX 3 requires a creator")) }
    }

    /// Other elements share the creation information of the document, and were not made anew. So it gets a copy.
    fn restamp(&mut self, head: usize, creation: usize, time: &Text) {
        let values = self.graph.node(creation).into_iter().flat_map(Node::properties);
        let values: Vec<(String, Text)> =
            values.filter_map(|(name, value)| Some((name.to_owned(), value.text()?.clone()))).collect();
        let label = Text::from(format!("_:changed-{}", self.graph.nodes().len()));
        let mut copy = self.graph.add(class::CREATION_INFO, &label);
        for (name, value) in values {
            copy.add(&name, value);
        }
        copy.set(property::CREATED, time);
        self.replace(head, property::CREATION_INFO, &[label]);
    }

    /// Makes `elements` the roots, and takes back each `describes` of a collection.
    pub(super) fn describe(&mut self, elements: &[ElementId]) -> Result<(), Refusal> {
        let head = self.graph.head().ok_or_else(|| Refusal::new(NO_DOCUMENT))?.index();
        let mut roots: Vec<Text> = elements.iter().map(|&element| self.id_of(element)).collect();
        if roots.is_empty() {
            roots.push(individual::NO_ASSERTION_ELEMENT.into());
        }
        let collections = self.graph.nodes_of(class::ELEMENT_COLLECTION);
        let descriptions = collections.flat_map(|collection| {
            self.links().from(collection, |kind| kind == relationship_type::DESCRIBES)
        });
        let descriptions = Vec::from_iter(descriptions.map(Node::index));
        self.obsolete.extend(descriptions);
        let sbom = sbom_of(self.graph).map_or(head, Node::index);
        self.replace(sbom, property::ROOT_ELEMENT, &roots);
        if sbom != head {
            self.replace(head, property::ROOT_ELEMENT, &[self.id(sbom)]);
        }
        self.complete_sbom(head);
        Ok(())
    }

    /// Only an `Sbom` has a type, so a graph without one gets one. That takes over the roots of the document.
    fn set_sbom_type(&mut self, head: usize, types: &[Text]) {
        if sbom_of(self.graph).is_none() && !types.is_empty() {
            let roots = Vec::from_iter(
                self.graph.node(head).iter().flat_map(|node| node.texts(property::ROOT_ELEMENT)).cloned(),
            );
            let id = self
                .maker
                .add(self.graph, class::SOFTWARE_SBOM)
                .add_all(property::ROOT_ELEMENT, roots)
                .id()
                .cloned();
            self.replace(head, property::ROOT_ELEMENT, id.as_slice());
        }
        if let Some(sbom) = sbom_of(self.graph).map(Node::index) {
            self.replace(sbom, property::SOFTWARE_SBOM_TYPE, types);
            self.complete_sbom(head);
        }
    }

    /// Makes the `Sbom` an element of the document, and gives it the elements of the graph if it lists none.
    fn complete_sbom(&mut self, head: usize) {
        let Some(sbom) = sbom_of(self.graph) else { return };
        let (index, id) = (sbom.index(), self.id(sbom.index()));
        let is_listed = index == head
            || self
                .graph
                .node(head)
                .is_some_and(|node| node.texts(property::ELEMENT).any(|member| *member == id));
        if sbom.values(property::ELEMENT).next().is_none() {
            let members =
                self.graph.nodes_of(class::ELEMENT).filter(|node| !node.is_a(class::ELEMENT_COLLECTION));
            let members: Vec<Text> = members.filter_map(Node::id).cloned().collect();
            self.changes.push(Change::new(
                Some(id.clone()),
                property::ELEMENT,
                None,
                Some(plural(members.len(), "element").into()),
            ));
            self.change(index, |node| _ = node.add_all(property::ELEMENT, members));
        }
        if !is_listed {
            self.change(head, |node| _ = node.add(property::ELEMENT, &id));
            self.changes.push(Change::new(Some(self.id(head)), property::ELEMENT, None, Some(id)));
        }
    }
}

/// Moves the document into a new namespace. Its SBOMs go with it, and so does each element that shares its old one.
pub(super) fn move_to(graph: &mut Graph, new: &NewValues) -> Result<(), Refusal> {
    let namespace = new.value().ok_or_else(|| new.refusal("SPDX 3 requires it"))?;
    let document_id = graph.head().and_then(Node::id).ok_or_else(|| new.refusal(NO_DOCUMENT))?;
    let old_start = document_id.find('#').map(|at| &document_id[..=at]);
    // Nearly every node gets a new id, so they share one text.
    let mut all = String::new();
    let mut ranges = Vec::with_capacity(graph.nodes().len());
    for node in graph.nodes() {
        let start = all.len();
        let fragment = old_start.zip(node.id()).and_then(|(old_start, id)| id.strip_prefix(old_start));
        match fragment {
            _ if node.id() == Some(document_id) => all.extend([namespace, "#", DOCUMENT_ID]),
            Some(DOCUMENT_ID) => {}
            Some(fragment) => all.extend([namespace, "#", fragment]),
            None if node.is_a(class::SOFTWARE_SBOM) => all += &format!("{namespace}#Sbom-{}", node.index()),
            None => {}
        }
        ranges.push(start..all.len());
    }
    let all = Text::from(all);
    graph.rename_nodes(
        ranges.into_iter().map(|range| (!range.is_empty()).then(|| all.slice(&all[range]))).collect(),
    );
    Ok(())
}
