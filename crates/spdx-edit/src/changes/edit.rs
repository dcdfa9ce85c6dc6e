//! The changes that a user asks for. Each is listed with what was there and what is there now.

use spdx_format::tables::{Item, Slot};
use spdx_format::{HashSet, codes, placeholders};
use spdx_model::{Code, Document, Relationship, SpdxId, Text};
use spdx_v3::{Graph, Node, NodeMut, Value, class, property};

use super::{Changes, Reason};

pub(super) fn code_for<T>(old: Option<&T>, new: Option<&T>) -> Code {
    match (old.is_some(), new.is_some()) {
        (false, _) => codes::ADDED,
        (true, false) => codes::DROPPED,
        (true, true) => codes::CHANGED,
    }
}

/// Several values as one, at the place of the first.
fn joined(mut texts: impl Iterator<Item = Text>) -> Option<Text> {
    let first = texts.next()?;
    let rest: String = texts.flat_map(|text| [", ".into(), String::from(text)]).collect();
    Some(if rest.is_empty() { first } else { first.replaced_by(format!("{first}{rest}")) })
}

/// A value for people: an agent by its name, a licence by its expression.
pub(crate) fn shown(owner: Node<'_>, value: Value<'_>) -> Text {
    match owner.resolve(value) {
        Some(node) if node.is_a(class::RELATIONSHIP) => {
            joined(node.values(property::TO).map(|to| shown_end(node, to))).unwrap_or_default()
        }
        _ => shown_end(owner, value),
    }
}

fn shown_end(owner: Node<'_>, value: Value<'_>) -> Text {
    let named = owner
        .resolve(value)
        .and_then(|node| node.text(property::SIMPLELICENSING_LICENSE_EXPRESSION).or(node.name()));
    named.cloned().unwrap_or_else(|| value.spell())
}

impl Changes {
    /// Lists a change, unless it changes nothing. Without `code`, its kind follows from the values.
    fn list(&mut self, code: Option<Code>, field: &'static str, old: Option<Text>, new: Option<Text>) {
        if old != new {
            self.record(Reason::Mends(code.unwrap_or(code_for(old.as_ref(), new.as_ref()))), field, old, new);
        }
    }

    /// Empties `slot`, and lets `fill` give it new values.
    pub(crate) fn assign(
        &mut self,
        code: Option<Code>,
        field: &'static str,
        slot: &mut dyn Slot,
        fill: impl FnOnce(&mut dyn Slot),
    ) {
        let spell = |slot: &dyn Slot| joined(slot.values().map(|value| value.spell()));
        let old = spell(slot);
        slot.truncate(0);
        fill(slot);
        self.list(code, field, old, spell(slot));
    }

    /// Adds a value within [`Self::assign`].
    pub(crate) fn fill(slot: &mut dyn Slot, text: Text) {
        slot.push(text);
    }

    /// Puts `new` in the place of the items of `list` that `is_replaced` accepts.
    pub(crate) fn assign_items<T: Item>(
        &mut self,
        field: &'static str,
        list: &mut Vec<T>,
        is_replaced: impl Fn(&T) -> bool,
        new: Vec<T>,
    ) {
        let spell = |items: &[T]| joined(items.iter().map(|item| item.value().spell()));
        let place = list.iter().position(&is_replaced).unwrap_or(list.len());
        let old: Vec<T> = list.extract_if(.., |item| is_replaced(item)).collect();
        self.list(None, field, spell(&old), spell(&new));
        list.splice(place..place, new);
    }

    /// Removes and lists the relationships that `is_meant` accepts.
    pub(crate) fn remove_relationships(
        &mut self,
        document: &mut Document,
        is_meant: impl Fn(&Relationship) -> bool,
    ) {
        for link in document.relationships.extract_if(.., |link| is_meant(link)) {
            self.about(link.from.as_text());
            self.list(None, "relationship", Some(link.value().spell()), None);
        }
    }

    /// Removes elements, with their relationships and annotations. Each element is listed.
    pub(crate) fn remove_elements(&mut self, document: &mut Document, ids: &HashSet<SpdxId>) {
        let packages = document.packages.iter().map(|own| (&own.id, "package", &own.name));
        let files = document.files.iter().map(|own| (&own.id, "file", &own.name));
        let snippets = document.snippets.iter().map(|own| (&own.id, "snippet", &own.name));
        for (id, noun, name) in packages.chain(files).chain(snippets).filter(|(id, ..)| ids.contains(*id)) {
            self.about(id.as_text());
            self.list(None, noun, Some(name.clone().unwrap_or_else(|| id.as_text().clone())), None);
        }
        self.remove_relationships(document, |link| ids.contains(&link.from) || ids.contains(&link.to));
        for annotation in document.annotations.iter().filter(|own| ids.contains(&own.target)) {
            self.about(annotation.target.as_text());
            self.list(None, "annotation", Some(annotation.value().spell()), None);
        }
        document.remove_elements(ids.iter().cloned());
    }

    /// Takes the marks of a repair off the placeholders that `is_settled` accepts, by their field and id.
    pub(crate) fn settle_placeholders(
        &mut self,
        statement: &mut Text,
        is_settled: impl Fn(&str, &str) -> bool,
    ) {
        if !placeholders::are_in(statement) {
            return;
        }
        for (field, id) in placeholders::read(statement).filter(|(field, id)| is_settled(field, id)) {
            self.about(&id.into());
            self.list(None, "placeholder", Some(placeholders::line(field, &[id]).into()), None);
        }
        *statement = statement.replaced_by(placeholders::without(statement, is_settled));
    }

    /// As [`Self::settle_placeholders`], for each annotation of a graph.
    pub(crate) fn settle_graph_placeholders(
        &mut self,
        graph: &mut Graph,
        is_settled: impl Fn(&str, &str) -> bool,
    ) {
        let marked =
            graph.annotations().filter_map(|own| Some((own.node().index(), own.statement()?.clone())));
        for (index, mut statement) in
            Vec::from_iter(marked.filter(|(_, statement)| placeholders::are_in(statement)))
        {
            self.settle_placeholders(&mut statement, &is_settled);
            if let Some(mut node) = graph.node_mut(index) {
                node.set(property::STATEMENT, statement);
            }
        }
    }

    /// Removes the values of the node at `index` that `is_replaced` accepts, by their property too, and lets `fill`
    /// add what the user calls `new`.
    pub(crate) fn assign_values(
        &mut self,
        field: &'static str,
        graph: &mut Graph,
        index: usize,
        is_replaced: impl Fn(&str, Value<'_>) -> bool,
        new: &[Text],
        fill: impl FnOnce(&mut NodeMut<'_>),
    ) {
        let Some(node) = graph.node(index) else { return };
        let replaced = || node.properties().filter(|(name, value)| is_replaced(name, *value));
        let old = joined(replaced().map(|(_, value)| shown(node, value)));
        let mut names: Vec<String> = replaced().map(|(name, _)| name.into()).collect();
        names.dedup();
        let verdicts: Vec<Vec<bool>> = names
            .iter()
            .map(|name| node.values(name).map(|value| !is_replaced(name, value)).collect())
            .collect();
        self.list(None, field, old, joined(new.iter().cloned()));
        let Some(mut node) = graph.node_mut(index) else { return };
        let mut done = HashSet::default();
        for (name, stays) in names.iter().zip(verdicts).filter(|(name, _)| done.insert(*name)) {
            let mut stays = stays.into_iter();
            node.retain(name, |_| stays.next() == Some(true));
        }
        fill(&mut node);
    }

    /// Lists that the targets of the relationships `old`, which [`Self::remove_nodes`] is to take, give way to `new`.
    pub(crate) fn relink(&mut self, field: &'static str, old: &[Node<'_>], new: &[Text]) {
        let old =
            joined(old.iter().flat_map(|link| link.values(property::TO).map(|to| shown_end(*link, to))));
        self.list(None, field, old, joined(new.iter().cloned()));
    }

    /// Removes the nodes at `indices`, with every statement about them. Each element that goes is listed. Of the
    /// relationships at `listed`, the ends have been listed already.
    pub(crate) fn remove_nodes(&mut self, graph: &mut Graph, indices: &[usize], listed: &[usize]) {
        if indices.len() + listed.len() == 0 {
            return;
        }
        let mut ids = Vec::new();
        for &index in indices.iter().chain(listed) {
            let id = graph.node(index).and_then(Node::id).cloned();
            ids.push(id.clone().unwrap_or_else(|| format!("_:removed-{index}").into()));
            if id.is_none()
                && let Some(mut node) = graph.node_mut(index)
            {
                node.set_id(&ids[ids.len() - 1]);
            }
        }
        let known: HashSet<usize> = listed.iter().copied().collect();
        graph.remove_and_report(ids.into_iter().collect(), |node| {
            let (Some(id), Some(resolved)) = (node.id(), node.schema()) else { return };
            if known.contains(&node.index()) {
                return self.list_remarks(node, id);
            }
            if !resolved.is_element {
                return;
            }
            let what = node
                .name()
                .or(node.text(property::SIMPLELICENSING_LICENSE_EXPRESSION))
                .or(node.text(property::STATEMENT))
                .or(node.text(property::RELATIONSHIP_TYPE));
            self.about(id);
            self.list(None, resolved.class.name, Some(what.unwrap_or(id).clone()), None);
        });
    }

    /// Lists what a relationship that goes had beside its ends, such as a comment.
    fn list_remarks(&mut self, link: Node<'_>, id: &Text) {
        const OF_THE_EDGE: [&str; 6] = [
            property::FROM,
            property::TO,
            property::RELATIONSHIP_TYPE,
            property::SCOPE,
            property::COMPLETENESS,
            property::CREATION_INFO,
        ];
        self.about(id);
        for (known, value) in link.entries() {
            let field = known.map_or("property", |own| own.name);
            if !OF_THE_EDGE.contains(&field) {
                self.list(None, field, Some(shown(link, value)), None);
            }
        }
    }

    /// Gives the document a time of creation. Other elements share its creation information, and were not made anew, so
    /// it gets a copy of its own.
    pub(crate) fn restamp_graph(&mut self, graph: &mut Graph, time: &Text) {
        let Some(document) = super::head(graph) else { return };
        let Some(creation) = document.nodes(property::CREATION_INFO).next() else { return };
        let old_time = creation.text(property::CREATED).cloned();
        if old_time.as_ref() == Some(time) {
            return;
        }
        self.about(&document.id().cloned().unwrap_or_default());
        self.list(None, property::CREATED, old_time, Some(time.clone()));
        let values =
            creation.properties().filter_map(|(name, value)| Some((name.to_owned(), value.text()?.clone())));
        let values: Vec<(String, Text)> = values.collect();
        let index = document.index();
        let label = Text::from(format!("_:changed-{}", graph.nodes().len()));
        let mut copy = graph.add(class::CREATION_INFO, &label);
        for (name, value) in values {
            copy.add(&name, value);
        }
        copy.set(property::CREATED, time);
        if let Some(mut document) = graph.node_mut(index) {
            document.set(property::CREATION_INFO, label);
        }
    }

    /// Gives a node without an id a label, by which others can refer to it. A label says nothing, so there is
    /// nothing to record.
    pub(crate) fn label(graph: &mut Graph, index: usize, label: &Text) {
        if let Some(mut node) = graph.node_mut(index) {
            node.set_id(label);
        }
    }

    /// Gives the nodes `new_ids`, by their indices, and lists only the move of the document from `old` to `new`.
    pub(crate) fn move_graph(
        &mut self,
        graph: &mut Graph,
        old: &Text,
        new: &Text,
        new_ids: Vec<Option<Text>>,
    ) {
        self.about(new);
        self.list(None, "spdxId", Some(old.clone()), Some(new.clone()));
        graph.rename_nodes(new_ids);
    }
}
