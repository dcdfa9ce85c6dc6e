//! The relationships of a graph, by the element that they start at.

use spdx_format::elements::Groups;
use spdx_migrate::type_in_2;
use spdx_model::EdgeKind;
use spdx_v3::word::relationship_type;
use spdx_v3::{Graph, Node, class, property};

pub(super) struct Links {
    by_subject: Groups,
}

impl Links {
    pub(super) fn new(graph: &Graph) -> Self {
        let links = graph.nodes_of(class::RELATIONSHIP);
        let pairs = links.filter_map(|link| Some((link.nodes(property::FROM).next()?.index(), link.index())));
        Self { by_subject: Groups::new(graph.nodes().len(), pairs) }
    }

    /// The relationships from `subject` whose type `is_wanted` accepts.
    pub(super) fn from<'g>(
        &self,
        subject: Node<'g>,
        is_wanted: impl Fn(&str) -> bool,
    ) -> impl Iterator<Item = Node<'g>> {
        let links =
            self.by_subject.of(subject.index()).iter().filter_map(move |&index| subject.graph().node(index));
        links.filter(move |link| link.text(property::RELATIONSHIP_TYPE).is_some_and(|kind| is_wanted(kind)))
    }

    /// The relationships by which `subject` needs or contains something.
    pub(super) fn parts<'g>(&self, subject: Node<'g>) -> impl Iterator<Item = Node<'g>> {
        self.from(subject, |kind| {
            let edge = type_in_2(kind, None).and_then(|(kind, _)| kind.edge());
            edge.is_some_and(|(edge, _)| edge.is_dependency() || edge == EdgeKind::Contains)
        })
    }

    /// The file in which `package` is distributed.
    pub(super) fn artifact<'g>(&self, package: Node<'g>) -> Option<Node<'g>> {
        let links = self.from(package, |kind| kind == relationship_type::HAS_DISTRIBUTION_ARTIFACT);
        links.flat_map(|link| link.nodes(property::TO)).find(|file| file.is_a(class::SOFTWARE_FILE))
    }
}
