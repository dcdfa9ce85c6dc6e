//! The namespace, and an `SPDXRef-` id for each IRI.

use spdx_format::elements::UniqueIds;
use spdx_model::{Keyword, SpdxId, Text};
use spdx_support::HashSet;
use spdx_support::text::{first_outside_idstring, idstring, quote};
use spdx_v3::{Node, Value, individual};
use spdx_values::url::{is_iri, last_part};

use super::{Downgrade, Nodes};

/// Two documents may differ only in their fragments, so any but the usual one stays in the namespace.
fn namespace_of(id: &Text) -> Text {
    match id.split_once('#') {
        None => id.clone(),
        Some((namespace, "" | "SPDXRef-DOCUMENT")) => id.slice(namespace),
        Some(_) => id.replaced_by(id.replace('#', "%23")),
    }
}

/// The id that `node` has in its IRI, if that is `NAMESPACE#SPDXRef-name`.
fn own_id<'g>(node: Node<'g>, namespace: &str) -> Option<&'g str> {
    let id = node.id()?.strip_prefix(namespace)?.strip_prefix('#')?;
    let name = id.strip_prefix("SPDXRef-")?;
    (!name.is_empty() && name != "DOCUMENT" && first_outside_idstring(name).is_none()).then_some(id)
}

impl<'g> Downgrade<'g> {
    pub(super) fn name_document(&mut self, head: Node<'g>) {
        let Some(id) = head.id() else { return };
        self.document.namespace = Some(namespace_of(id)).filter(|namespace| is_iri(namespace));
        if !id.ends_with("#SPDXRef-DOCUMENT") {
            self.report.changed("", format!("the id {} of the document becomes SPDXRef-DOCUMENT", quote(id)));
        }
    }

    pub(super) fn name_elements(&mut self, heads: &[Node<'g>], nodes: &Nodes<'g>) {
        self.document.id = SpdxId::document();
        for head in heads {
            self.ids[head.index()] = Some(SpdxId::document());
        }
        if let Some(&head) = heads.first() {
            self.name_document(head);
        }
        let namespace = self.document.namespace.clone().unwrap_or_default();
        // Reading joins nodes that share an id, but a graph that was built may have some.
        let repeats: HashSet<usize> = self.graph.repeated_nodes().map(Node::index).collect();
        let mut others = Vec::new();
        for &node in nodes.packages.iter().chain(&nodes.files).chain(&nodes.snippets) {
            match node.id().zip(own_id(node, &namespace)) {
                Some((iri, id)) if !repeats.contains(&node.index()) => {
                    self.ids[node.index()] = Some(iri.slice(id).into())
                }
                _ => others.push(node),
            }
        }
        if !others.is_empty() {
            self.make_ids(&others);
        }
    }

    fn make_ids(&mut self, nodes: &[Node<'g>]) {
        let mut unique =
            UniqueIds::new(self.ids.iter().flatten().chain([&self.document.id]).map(SpdxId::as_str));
        for node in nodes {
            let name = last_part(node.id().map_or("", Text::as_str));
            let name = name.strip_prefix("SPDXRef-").unwrap_or(name);
            let id =
                unique.claim(format!("SPDXRef-{}", idstring(if name.is_empty() { "element" } else { name })));
            self.ids[node.index()] = Some(Text::derived(id, node.position()).into());
            self.report
                .changed("element", "an id that is not `NAMESPACE#SPDXRef-name` is made from its last part");
        }
    }

    /// The id by which 2.3 refers to `value`, if it can.
    pub(super) fn reference(&self, owner: Node<'g>, value: Value<'g>) -> Option<SpdxId> {
        if let Some(node) = owner.resolve(value) {
            return self.ids[node.index()].clone();
        }
        match value.text()?.as_str() {
            individual::NONE_ELEMENT => Some(Keyword::None.into()),
            individual::NO_ASSERTION_ELEMENT => Some(Keyword::NoAssertion.into()),
            iri => self.externals.get(iri).filter(|id| id.contains(":SPDXRef-")).cloned(),
        }
    }

    pub(super) fn id_of(&self, node: Node<'g>) -> SpdxId {
        self.ids[node.index()].clone().unwrap_or_default()
    }
}
