//! Adding to a graph, changing it, and removing from it.

use spdx_model::Text;

use crate::context::Context;
use crate::ids::{FewIds, Ids};
use crate::schema::{self, Range};
use crate::stored::{Content, Entry, Name, Stored};
use crate::{Graph, Node, class, property};

impl Graph {
    /// Adds a bare node with an id, which is an IRI or a blank node's `_:label`. For an element, which also needs
    /// creation information, see [`Self::add_element`].
    pub fn add(&mut self, class: &str, id: impl Into<Text>) -> NodeMut<'_> {
        let index = self.push(class, Some(id.into())).index;
        if let Some(ids) = self.ids.get_mut() {
            ids.extend(&self.nodes, index);
        }
        NodeMut { graph: self, index }
    }

    /// The node that has this [`Node::index`](crate::Node::index), to change.
    pub fn node_mut(&mut self, index: usize) -> Option<NodeMut<'_>> {
        (index < self.nodes.len()).then_some(NodeMut { graph: self, index })
    }

    /// The first node that has `id`, to change.
    ///
    /// ```
    /// # use spdx_v3::{Graph, class, property};
    /// let mut graph = Graph::new();
    /// graph.add(class::PERSON, "urn:ann").add(property::NAME, "Ann").add(property::COMMENT, "draft");
    ///
    /// graph.get_mut("urn:ann").unwrap().set(property::NAME, "Ann Lee").remove(property::COMMENT);
    /// let values: Vec<_> = graph.get("urn:ann").unwrap().properties().map(|(_, value)| value.text()).collect();
    /// assert_eq!(values, [Some(&"Ann Lee".into())]);
    /// ```
    pub fn get_mut(&mut self, id: &str) -> Option<NodeMut<'_>> {
        let index = self.get(id)?.index();
        self.node_mut(index)
    }

    /// Gives nodes new ids, where they are defined and wherever they are used. `new_id` is asked for each id, and
    /// answers `None` for one that stays.
    pub fn rename_ids(&mut self, mut new_id: impl FnMut(&Text) -> Option<Text>) {
        let mut rename = |id: &mut Text| {
            if let Some(new) = new_id(id) {
                *id = new;
            }
        };
        for node in &mut self.nodes {
            if let Some(id) = &mut node.id {
                rename(id);
            }
            for_each_reference(node.class, &mut node.entries, &self.context, &mut rename);
        }
        self.ids.take();
    }

    /// Puts what `rewrite` gives in the place of each id and each string, or leaves that as it is for `None`. `rewrite` also
    /// gets the id of the nearest node that has one, and the name of the property if SPDX defines that.
    pub fn rewrite_texts(
        &mut self,
        mut rewrite: impl FnMut(Option<&Text>, Option<&'static str>, &Text) -> Option<Text>,
    ) {
        let mut owner = None;
        for node in &mut self.nodes {
            if let Some(id) = &mut node.id {
                if let Some(new) = rewrite(None, Some("spdxId"), id) {
                    *id = new;
                    self.ids.take();
                }
                owner = Some(id.clone());
            }
            for entry in &mut node.entries {
                let property = entry.name.property().map(|property| property.name);
                if let Content::String { text, .. } = &mut entry.content
                    && let Some(new) = rewrite(owner.as_ref(), property, text)
                {
                    *text = new;
                }
            }
        }
        self.context.rewrite_texts(|text| rewrite(None, Some("@context"), text));
    }

    /// As [`Self::rename_ids`], with the new id of each node by its index. That is quicker if most nodes get one.
    pub fn rename_nodes(&mut self, mut new_ids: Vec<Option<Text>>) {
        let ids = self.ids.take().unwrap_or_else(|| Ids::of(&self.nodes));
        for index in 0..self.nodes.len() {
            let mut entries = std::mem::take(&mut self.nodes[index].entries);
            let new_id = |id: &Text| new_ids[ids.find(id.as_bytes(), &self.nodes)?].clone();
            for_each_reference(self.nodes[index].class, &mut entries, &self.context, |id| {
                if let Some(new) = new_id(id) {
                    *id = new;
                }
            });
            // A node that only refers to another follows that.
            if entries.is_empty() && self.nodes[index].is_reference() {
                new_ids[index] = self.nodes[index].id.as_ref().and_then(new_id);
            }
            self.nodes[index].entries = entries;
        }
        for (node, new) in self.nodes.iter_mut().zip(new_ids) {
            if new.is_some() {
                node.id = new;
            }
        }
    }

    /// Adds the nodes of `other`, and the terms of its context. Nodes that share an id stay apart until
    /// [`Self::join_repeats`].
    pub fn append(&mut self, other: Self) {
        self.append_nodes(other.nodes);
        self.context.append(other.context);
    }

    pub(crate) fn append_nodes(&mut self, mut nodes: Vec<Stored>) {
        for entry in nodes.iter_mut().flat_map(|node| &mut node.entries) {
            if let Content::Node { index, .. } = &mut entry.content {
                *index += self.nodes.len();
            }
        }
        let start = self.nodes.len();
        self.nodes.append(&mut nodes);
        if let Some(ids) = self.ids.get_mut() {
            ids.extend(&self.nodes, start);
        }
    }

    /// Makes one node of all that share an id, with the values of each.
    pub fn join_repeats(&mut self) {
        crate::normalize::join_repeats(self, &mut spdx_model::Diagnostics::new());
    }

    /// Removes the nodes that have these ids, and every reference to them. A relationship, an annotation or a
    /// snippet that is left without one of its ends goes too. The indices of the other nodes change.
    ///
    /// ```
    /// # use spdx_v3::{Graph, class, property};
    /// let mut graph = Graph::new();
    /// graph.add(class::SOFTWARE_FILE, "urn:key");
    /// graph.add(class::ANNOTATION, "urn:note").add(property::SUBJECT, "urn:key");
    /// graph.remove_elements(["urn:key"]);
    /// assert_eq!(graph.nodes().len(), 0);
    /// ```
    pub fn remove_elements(&mut self, ids: impl IntoIterator<Item = impl Into<Text>>) {
        self.remove_and_report(ids.into_iter().map(Into::into).collect(), |_| {});
    }

    /// As [`Self::remove_elements`]. `report` sees each node that goes, without its references to the others.
    pub fn remove_and_report(&mut self, mut removed: FewIds, report: impl FnMut(Node<'_>)) {
        // A chain of statements about statements is followed this far, and any rest keeps its other values.
        const ROUNDS: usize = 8;
        let mut is_removed = vec![false; self.nodes.len()];
        for _ in 0..ROUNDS {
            for (index, node) in self.nodes.iter().enumerate() {
                is_removed[index] |= node.id.as_ref().is_some_and(|id| removed.contains(id));
            }
            let mut orphans = Vec::new();
            for (index, node) in self.nodes.iter_mut().enumerate() {
                if !is_removed[index] && drop_references(node, &removed, &is_removed) {
                    orphans.extend(node.id.clone());
                }
            }
            if orphans.is_empty() {
                break;
            }
            removed = orphans.into_iter().collect();
        }
        self.nodes().filter(|node| is_removed[node.index()]).for_each(report);
        self.compact(is_removed);
    }

    /// Drops the marked nodes, and the parts within them. No entry of another node may hold a marked one.
    pub(crate) fn compact(&mut self, mut is_removed: Vec<bool>) {
        let mut pending: Vec<usize> = (0..self.nodes.len()).filter(|&index| is_removed[index]).collect();
        while let Some(owner) = pending.pop() {
            let parts: Vec<usize> = self.nodes[owner].entries.iter().filter_map(Entry::node).collect();
            for part in parts {
                let node = &mut self.nodes[part];
                if node.id.is_some() && !node.is_reference() {
                    // Others may refer to it, so it moves to the top.
                    node.is_inline = false;
                } else if !is_removed[part] {
                    is_removed[part] = true;
                    pending.push(part);
                }
            }
        }
        let mut new_index = Vec::with_capacity(self.nodes.len());
        let mut kept = 0;
        for &is_removed in &is_removed {
            new_index.push(kept);
            if !is_removed {
                kept += 1;
            }
        }
        if let Some(ids) = self.ids.take().and_then(|ids| ids.without(&is_removed, &new_index)) {
            self.ids = ids.into();
        }
        let mut marks = is_removed.into_iter();
        self.nodes.retain(|_| marks.next() == Some(false));
        for entry in self.nodes.iter_mut().flat_map(|node| &mut node.entries) {
            if let Content::Node { index, .. } = &mut entry.content {
                *index = new_index[*index];
            }
        }
    }

    fn push(&mut self, name: &str, id: Option<Text>) -> NodeMut<'_> {
        let class = schema::class(name);
        let class_text = class.is_none().then(|| name.into());
        // A part usually has two values, and `Vec` would start with room for four.
        let entries = Vec::with_capacity(if id.is_none() { 2 } else { 4 });
        self.nodes.push(Stored { is_inline: id.is_none(), id, class, class_text, entries });
        NodeMut { index: self.nodes.len() - 1, graph: self }
    }
}

/// Hands each of a node's values that names a node to `take`.
fn for_each_reference(
    class: Option<&schema::Resolved>,
    entries: &mut [Entry],
    context: &Context,
    mut take: impl FnMut(&mut Text),
) {
    // The value of a dictionary entry may be the IRI of a licence.
    let is_entry = class.is_some_and(|schema| schema.class.name == class::DICTIONARY_ENTRY);
    for entry in entries {
        let refers = match entry.name.range() {
            Some(Range::Class(_)) => true,
            Some(_) => is_entry && entry.name.as_str() == property::VALUE,
            None => context.takes_references(entry.name.as_str()),
        };
        if refers && let Content::String { text, .. } = &mut entry.content {
            take(text);
        }
    }
}

/// The properties without which a statement says nothing.
const ENDS: [(&str, &str); 4] = [
    (class::RELATIONSHIP, property::FROM),
    (class::RELATIONSHIP, property::TO),
    (class::ANNOTATION, property::SUBJECT),
    (class::SOFTWARE_SNIPPET, property::SOFTWARE_SNIPPET_FROM_FILE),
];

/// True if that took the last value of one of the node's [`ENDS`].
fn drop_references(node: &mut Stored, ids: &FewIds, is_removed: &[bool]) -> bool {
    let is_gone = |entry: &Entry| match &entry.content {
        Content::String { text, .. } => {
            matches!(entry.name.range(), Some(Range::Class(_))) && ids.contains(text)
        }
        Content::Node { index, .. } => is_removed[*index],
        Content::Native { .. } => false,
    };
    if !node.entries.iter().any(is_gone) {
        return false;
    }
    let gone: Vec<Entry> = node.entries.extract_if(.., |entry| is_gone(entry)).collect();
    let has = |entries: &[Entry], property: &str| entries.iter().any(|entry| entry.name.as_str() == property);
    ENDS.iter().any(|(class, end)| {
        has(&gone, end) && !has(&node.entries, end) && node.class.is_some_and(|schema| schema.is_a(class))
    })
}

/// A node that is being built or changed.
#[derive(Debug)]
pub struct NodeMut<'g> {
    graph: &'g mut Graph,
    index: usize,
}

impl NodeMut<'_> {
    /// Its id. A node that is written in place has none.
    pub fn id(&self) -> Option<&Text> {
        self.graph.nodes[self.index].id.as_ref()
    }

    /// Adds a value of `property`: a text, a number, a word or an id, as the model says of that property.
    /// To name an agent by a text and not by its id, use [`Self::set`].
    #[inline(always)]
    pub fn add(&mut self, property: &str, value: impl Into<Text>) -> &mut Self {
        // The name is nearly always a constant, and then most of this lookup is done by the compiler.
        self.add_text(Name::new(property, || property.into()), value.into());
        self
    }

    fn add_text(&mut self, name: Name, text: Text) {
        let content = Content::of(text, name.range());
        self.graph.nodes[self.index].entries.push(Entry { name, content });
    }

    /// Adds each of `values`, which may be an `Option`.
    #[inline(always)]
    pub fn add_all<T: Into<Text>>(
        &mut self,
        property: &str,
        values: impl IntoIterator<Item = T>,
    ) -> &mut Self {
        for value in values {
            self.add(property, value);
        }
        self
    }

    /// Adds a node without an id as a value of `property`, and returns that node.
    pub fn add_inline(&mut self, property: &str, class: &str) -> NodeMut<'_> {
        let name = Name::new(property, || property.into());
        let content = Content::Node { index: self.graph.nodes.len(), is_item: false };
        self.graph.nodes[self.index].entries.push(Entry { name, content });
        self.graph.push(class, None)
    }

    /// Gives it another id. What refers to the old one stays as it is.
    pub fn set_id(&mut self, id: impl Into<Text>) -> &mut Self {
        self.graph.nodes[self.index].id = Some(id.into());
        self.graph.ids.take();
        self
    }

    /// Gives it another class.
    pub fn set_class(&mut self, class: &str) -> &mut Self {
        self.graph.nodes[self.index].set_class(class.into());
        self
    }

    /// Makes `value` the only value of `property`. Where an agent is wanted, a text such as `Organization: Acme`
    /// stands for the element that [`Graph::add_agent`] gives.
    pub fn set(&mut self, property: &str, value: impl Into<Text>) -> &mut Self {
        let mut value: Text = value.into();
        let wants_agent = Name::new(property, || property.into()).range() == Some(Range::Class(class::AGENT));
        // No IRI has a space.
        if wants_agent && value.contains(' ') {
            value = self.graph.add_agent(value);
        }
        self.remove(property).add(property, value)
    }

    /// Removes every value of `property`.
    pub fn remove(&mut self, property: &str) -> &mut Self {
        self.retain(property, |_| false)
    }

    /// Keeps the values of `property` that `keep` accepts. It is given the text of each, or the id of a node.
    pub fn retain(&mut self, property: &str, mut keep: impl FnMut(Option<&Text>) -> bool) -> &mut Self {
        let mut entries = std::mem::take(&mut self.graph.nodes[self.index].entries);
        let is_refused = |entry: &mut Entry| {
            let text = match &entry.content {
                Content::String { text, .. } | Content::Native { text, .. } => Some(text),
                Content::Node { index, .. } => self.graph.nodes[*index].id.as_ref(),
            };
            entry.name.as_str() == property && !keep(text)
        };
        let mut parts: Vec<usize> =
            entries.extract_if(.., is_refused).filter_map(|entry| entry.node()).collect();
        self.graph.nodes[self.index].entries = entries;
        // A part is emptied where it stands, so that every index stays as it is.
        while let Some(part) = parts.pop() {
            let node = &mut self.graph.nodes[part];
            if node.id.is_some() && !node.is_reference() {
                node.is_inline = false;
            } else {
                parts.extend(node.entries.iter().filter_map(Entry::node));
                *node = Stored { is_inline: true, ..Stored::default() };
            }
        }
        self
    }
}
