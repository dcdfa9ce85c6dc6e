//! Adding elements to a graph that exists, so that it stays valid.

use spdx_model::{Agent, AgentKind, Text};

use crate::word::external_identifier_type::{EMAIL, URL_SCHEME};
use crate::{Graph, Node, NodeMut, class, property};

/// The label of the creation information that a [`GraphBuilder`](crate::GraphBuilder) makes.
pub(crate) const CREATION: &str = "_:creationinfo";

/// SPDX 3 lets only agents create and supply, so a tool becomes a `SoftwareAgent`.
pub(crate) fn class_of(agent: &Agent) -> &'static str {
    match agent.kind() {
        Some(AgentKind::Person) => class::PERSON,
        Some(AgentKind::Organization) => class::ORGANIZATION,
        Some(AgentKind::Tool) => class::SOFTWARE_AGENT,
        _ => class::AGENT,
    }
}

impl Graph {
    /// Adds an element that has `name`, a new id and the creation information of the document. If the document
    /// lists its elements, the new one joins them.
    ///
    /// ```
    /// # use spdx_v3::{GraphBuilder, class, property};
    /// # let builder = GraphBuilder::new("https://example.org/sbom", "Person: Ann", "2026-03-01T09:30:00Z");
    /// # let mut graph = builder.finish("hello", [""; 0]);
    /// let mut zlib = graph.add_element(class::SOFTWARE_PACKAGE, "zlib");
    /// zlib.set(property::SOFTWARE_PACKAGE_VERSION, "1.3.1").set(property::SUPPLIED_BY, "Organization: Acme");
    ///
    /// let acme = graph.nodes_of(class::ORGANIZATION).next().unwrap();
    /// assert_eq!(acme.nodes(property::CREATION_INFO).count(), 1);
    /// assert_eq!(graph.get("https://example.org/sbom#Added-zlib").unwrap().text(property::SUPPLIED_BY), acme.id());
    /// ```
    pub fn add_element(&mut self, class: &str, name: &str) -> NodeMut<'_> {
        let document = self.nodes_of(class::SPDX_DOCUMENT).next();
        let list =
            document.filter(|document| document.values(property::ELEMENT).next().is_some()).map(Node::index);
        let model = document.or_else(|| self.nodes_of(class::ELEMENT).next());
        let namespace = model.and_then(Node::id).map_or("urn:spdx", |id| id.split('#').next().unwrap_or(id));
        let stem = format!("{namespace}#Added-{}", name.replace(|c: char| !c.is_ascii_alphanumeric(), "-"));
        let mut id = stem.clone();
        let mut count = 1;
        while self.get(&id).is_some() {
            count += 1;
            id = format!("{stem}-{count}");
        }
        let of_model = model.and_then(|model| model.nodes(property::CREATION_INFO).next());
        let creation = of_model.or_else(|| self.nodes_of(class::CREATION_INFO).next()).map(Node::index);
        let label = creation.map(|index| self.label_of(index));
        if let Some(mut document) = list.and_then(|index| self.node_mut(index)) {
            document.add(property::ELEMENT, &id);
        }
        let mut node = self.add(class, id);
        node.add_all(property::CREATION_INFO, label).add(property::NAME, name);
        node
    }

    /// The id of the element for an agent such as `Organization: Acme (hello@acme.example)`. It is added, unless
    /// the graph has one of that kind, name and address.
    pub fn add_agent(&mut self, agent: impl Into<Agent>) -> Text {
        let agent: Agent = agent.into();
        let (class, (name, url)) = (class_of(&agent), agent.name_and_url());
        let is_it = |node: &Node<'_>| {
            let addresses = node
                .nodes(property::EXTERNAL_IDENTIFIER)
                .filter_map(|identifier| identifier.text(property::IDENTIFIER));
            node.name().is_some_and(|stated| stated == name)
                && addresses.map(Text::as_str).eq(agent.email().into_iter().chain(url))
        };
        if let Some(id) = self.nodes_of(class).filter(is_it).find_map(Node::id) {
            return id.clone();
        }
        let mut node = self.add_element(class, name);
        node.add_addresses(&agent);
        node.id().cloned().unwrap_or_default()
    }

    /// The id of a node. One that is written in place gets a label, so that others can share it.
    pub(crate) fn label_of(&mut self, index: usize) -> Text {
        if self.nodes[index].id.is_none() {
            self.nodes[index].id = Some(format!("{CREATION}-of-node-{index}").into());
            self.ids.take();
        }
        self.nodes[index].id.clone().unwrap_or_default()
    }
}

impl NodeMut<'_> {
    /// Adds the e-mail address and the web address of `agent`.
    pub fn add_addresses(&mut self, agent: &Agent) {
        for (kind, address) in [(EMAIL, agent.email()), (URL_SCHEME, agent.name_and_url().1)] {
            if let Some(address) = address {
                self.add_inline(property::EXTERNAL_IDENTIFIER, class::EXTERNAL_IDENTIFIER)
                    .add(property::EXTERNAL_IDENTIFIER_TYPE, kind)
                    .add(property::IDENTIFIER, address);
            }
        }
    }
}
