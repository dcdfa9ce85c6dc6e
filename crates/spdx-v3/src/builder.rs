//! Building a document without writing out its ids and its creation information.

use spdx_model::{IdMaker, Text, Timestamp};
use spdx_support::HashMap;

use crate::elements::{CREATION, class_of};
use crate::{Graph, NodeMut, class, property};

/// Builds a graph in which every element has an id and creation information. The crate's page has an example.
#[derive(Debug)]
pub struct GraphBuilder {
    graph: Graph,
    namespace: String,
    ids: IdMaker,
    licenses: HashMap<String, Text>,
}

impl GraphBuilder {
    /// Starts a document whose ids are `namespace`, `#` and a name. A creator that is a tool becomes a
    /// `SoftwareAgent`, as SPDX 3 lets only agents create.
    pub fn new(
        namespace: &str,
        creator: impl Into<spdx_model::Agent>,
        created: impl Into<Timestamp>,
    ) -> Self {
        let mut builder = Self {
            graph: Graph::new(),
            namespace: namespace.trim_end_matches('#').into(),
            ids: IdMaker::new(),
            licenses: HashMap::default(),
        };
        let creator: spdx_model::Agent = creator.into();
        let agent =
            builder.add(class_of(&creator), creator.name_and_url().0, |agent| agent.add_addresses(&creator));
        builder
            .graph
            .add(class::CREATION_INFO, CREATION)
            .add(property::SPEC_VERSION, "3.0.1")
            .add(property::CREATED, created.into().as_text())
            .add(property::CREATED_BY, agent);
        builder
    }

    /// Adds an element that has `name`, lets `fill` give it its other values, and returns its id.
    pub fn add(&mut self, class: &str, name: &str, fill: impl FnOnce(&mut NodeMut<'_>)) -> Text {
        let id = self.new_id(name);
        fill(self.element(class, &id).add(property::NAME, name));
        id
    }

    /// Adds a relationship of type `kind`, and returns its id.
    pub fn relate(
        &mut self,
        from: impl Into<Text>,
        kind: &str,
        to: impl IntoIterator<Item = impl Into<Text>>,
    ) -> Text {
        let id = self.new_id(kind);
        self.relationship(class::RELATIONSHIP, &id, from.into(), kind).add_all(property::TO, to);
        id
    }

    /// As [`Self::relate`], for a relationship that holds only in `scope`, which is a word of
    /// [`lifecycle_scope_type`](crate::word::lifecycle_scope_type).
    pub fn relate_in_scope(
        &mut self,
        from: impl Into<Text>,
        kind: &str,
        to: impl IntoIterator<Item = impl Into<Text>>,
        scope: &str,
    ) -> Text {
        let id = self.new_id(kind);
        self.relationship(class::LIFECYCLE_SCOPED_RELATIONSHIP, &id, from.into(), kind)
            .add_all(property::TO, to)
            .add(property::SCOPE, scope);
        id
    }

    fn relationship(&mut self, class: &str, id: &Text, from: Text, kind: &str) -> NodeMut<'_> {
        let mut node = self.element(class, id);
        node.add(property::FROM, from).add(property::RELATIONSHIP_TYPE, kind);
        node
    }

    /// The id of the one element for a licence expression.
    pub fn license(&mut self, expression: &str) -> Text {
        if let Some(id) = self.licenses.get(expression) {
            return id.clone();
        }
        let id = self.new_id("license");
        self.element(class::SIMPLELICENSING_LICENSE_EXPRESSION, &id)
            .add(property::SIMPLELICENSING_LICENSE_EXPRESSION, expression);
        self.licenses.insert(expression.into(), id.clone());
        id
    }

    /// Adds the `SpdxDocument`, which describes `roots`, and returns the graph.
    pub fn finish(mut self, name: &str, roots: impl IntoIterator<Item = impl Into<Text>>) -> Graph {
        let id = Text::from(format!("{}#SPDXRef-DOCUMENT", self.namespace));
        self.element(class::SPDX_DOCUMENT, &id)
            .add(property::NAME, name)
            .add_all(property::ROOT_ELEMENT, roots);
        self.graph
    }

    fn new_id(&mut self, name: &str) -> Text {
        format!("{}#{}", self.namespace, self.ids.make(name)).into()
    }

    fn element(&mut self, class: &str, id: &Text) -> NodeMut<'_> {
        let mut node = self.graph.add(class, id);
        node.add(property::CREATION_INFO, CREATION);
        node
    }
}
