//! Adding many elements to a graph that exists.

use spdx_model::{Agent, AgentKind, Text};

use crate::word::annotation_type;
use crate::{Graph, Node, NodeMut, class, property};

/// Makes new elements of a graph, which share their creation information and have numbered ids.
#[derive(Debug)]
pub struct ElementMaker {
    stem: String,
    creation: Option<Text>,
    count: usize,
}

impl ElementMaker {
    /// One whose elements have the creation information of the document.
    pub fn within(graph: &mut Graph) -> Self {
        let mut models = graph.head().into_iter().chain(graph.nodes_of(class::ELEMENT));
        let creation = models.find_map(|model| model.nodes(property::CREATION_INFO).next()).map(Node::index);
        drop(models);
        let stem = format!("{}#edit1", graph.namespace().as_deref().unwrap_or("urn:spdx"));
        Self { stem, creation: creation.map(|index| graph.label_of(index)), count: 0 }
    }

    /// One whose elements say that `tool` made them at `time`. No id of `graph` may start with `stem`.
    pub fn signed(graph: &mut Graph, stem: String, tool: &str, time: &Text) -> Self {
        let creation = Text::from(format!("_:{}", spdx_values::url::last_part(&stem)));
        let agent = format!("{stem}-agent");
        graph
            .add(class::CREATION_INFO, &creation)
            .add(property::SPEC_VERSION, "3.0.1")
            .add(property::CREATED, time)
            .add(property::CREATED_BY, &agent);
        graph
            .add(class::SOFTWARE_AGENT, agent)
            .add(property::CREATION_INFO, &creation)
            .add(property::NAME, tool);
        Self { stem, creation: Some(creation), count: 0 }
    }

    /// Adds an element with a new id.
    pub fn add<'g>(&mut self, graph: &'g mut Graph, class: &str) -> NodeMut<'g> {
        loop {
            self.count += 1;
            let id = format!("{}-{}", self.stem, self.count);
            if graph.get(&id).is_none() {
                return self.add_as(graph, class, &id);
            }
        }
    }

    /// Adds an element that has `id`.
    pub fn add_as<'g>(&self, graph: &'g mut Graph, class: &str, id: &str) -> NodeMut<'g> {
        let mut node = graph.add(class, id);
        node.add_all(property::CREATION_INFO, &self.creation);
        node
    }

    /// Adds a person, an organization or a tool, and returns its id.
    pub fn add_agent(&mut self, graph: &mut Graph, agent: &Agent) -> Text {
        let mut node = self.add(graph, agent.kind().map_or(class::ORGANIZATION, AgentKind::as_str));
        node.add(property::NAME, agent.name_and_url().0).add_addresses(agent);
        node.id().cloned().unwrap_or_default()
    }

    /// Adds an annotation on `subject`.
    pub fn annotate(&mut self, graph: &mut Graph, subject: &Text, statement: &str) {
        self.add(graph, class::ANNOTATION)
            .add(property::ANNOTATION_TYPE, annotation_type::OTHER)
            .add(property::SUBJECT, subject)
            .add(property::STATEMENT, statement);
    }
}

impl Graph {
    /// The node that stands for the whole: the `SpdxDocument`, or else the first collection.
    pub fn head(&self) -> Option<Node<'_>> {
        self.nodes_of(class::SPDX_DOCUMENT).next().or_else(|| self.nodes_of(class::ELEMENT_COLLECTION).next())
    }

    /// The id of its [head](Self::head) without the fragment, if that is an IRI.
    pub fn namespace(&self) -> Option<Text> {
        let id = self.head()?.id().filter(|id| spdx_values::url::is_iri(id))?;
        Some(id.slice(id.split('#').next()?))
    }
}
