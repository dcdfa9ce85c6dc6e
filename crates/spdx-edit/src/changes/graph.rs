//! The changes to a graph of SPDX 3.

use spdx_model::{Code, Text};
use spdx_support::text::add_paragraph;
use spdx_support::{HashMap, HashSet};
use spdx_v3::{Graph, Node, Value, class, property, schema};

use super::{Changes, Reason};

/// What becomes of one value of a property.
#[derive(Clone)]
pub(crate) enum Revision {
    Stays,
    /// It says the same in another spelling.
    Restated(Reason, Text),
    /// It goes into the comment, and this may stand in for it.
    Evicted(Reason, Option<&'static str>),
    /// It goes, and only the report has it.
    Discarded(Reason),
    /// It is a URL that loses its credentials, and then reads like this.
    Concealed(Code, Text),
}

/// The properties without which a statement says nothing.
const ENDS: [&str; 4] =
    [property::FROM, property::TO, property::SUBJECT, property::SOFTWARE_SNIPPET_FROM_FILE];

/// Adds a paragraph to the comment of the node at `index`.
pub(crate) fn add_comment(graph: &mut Graph, index: usize, text: &str) {
    let Some(node) = graph.node(index) else { return };
    let mut paragraphs = node.values(property::COMMENT).map(Value::spell);
    let mut comment = paragraphs.next();
    for paragraph in paragraphs.chain([text.into()]) {
        add_paragraph(&mut comment, &paragraph);
    }
    if let Some(mut node) = graph.node_mut(index) {
        node.remove(property::COMMENT).add_all(property::COMMENT, comment);
    }
}

impl Changes {
    /// Does to each value of a property of the node at `index` what `judge` says.
    pub(crate) fn revise(
        &mut self,
        graph: &mut Graph,
        index: usize,
        name: &str,
        mut judge: impl FnMut(Value<'_>) -> Revision,
    ) {
        let Some(node) = graph.node(index) else { return };
        let known = schema::property(name)
            .filter(|&property| node.schema().is_some_and(|class| class.usage(property).is_some()));
        let field = known.map_or("property", |property| property.name);
        let spell = |value: Value<'_>| {
            let text = value.spell();
            if known.is_some() { text } else { text.replaced_by(format!("{name} {text}")) }
        };
        let (mut stays, mut added) = (Vec::new(), Vec::new());
        for value in node.values(name) {
            let revision = judge(value);
            stays.push(matches!(revision, Revision::Stays));
            match revision {
                Revision::Stays => {}
                Revision::Restated(reason, new) => {
                    self.record(reason, field, Some(spell(value)), Some(new.clone()));
                    added.push(new);
                }
                Revision::Evicted(reason, new) => {
                    self.record_kept(reason, field, &spell(value), new.map(Text::from));
                    added.extend(new.map(Text::from));
                }
                Revision::Discarded(reason) => self.record(reason, field, Some(spell(value)), None),
                Revision::Concealed(code, new) => {
                    let new = value.spell().replaced_by(new.as_str());
                    self.record(code.into(), field, None, Some(new.clone()));
                    added.push(new);
                }
            }
        }
        if stays.contains(&false)
            && let Some(mut node) = graph.node_mut(index)
        {
            let mut stays = stays.into_iter();
            node.retain(name, |_| stays.next() == Some(true)).add_all(name, added);
        }
    }

    /// Discards every value of a property.
    pub(crate) fn clear(&mut self, reason: Reason, graph: &mut Graph, index: usize, name: &str) {
        self.revise(graph, index, name, |_| Revision::Discarded(reason));
    }

    /// Gives the node at `index` another class.
    pub(crate) fn set_class(
        &mut self,
        reason: impl Into<Reason>,
        graph: &mut Graph,
        index: usize,
        class: &str,
    ) {
        let old = graph.node(index).and_then(Node::class).map(Text::from);
        self.record(reason.into(), "type", old, Some(class.into()));
        if let Some(mut node) = graph.node_mut(index) {
            node.set_class(class);
        }
    }

    /// Gives the relationship at `index` other ends.
    pub(crate) fn set_ends(
        &mut self,
        reason: Reason,
        graph: &mut Graph,
        index: usize,
        from: &Text,
        to: &[Text],
    ) {
        let old = graph.node(index).map(Node::spell);
        if let Some(mut node) = graph.node_mut(index) {
            node.set(property::FROM, from).remove(property::TO).add_all(property::TO, to);
        }
        self.record(reason, "relationship", old, graph.node(index).map(Node::spell));
    }

    /// Gives an id to the node at `index`, and leaves what refers to any old one as it is.
    pub(crate) fn set_id(&mut self, reason: impl Into<Reason>, graph: &mut Graph, index: usize, id: &Text) {
        self.about(id);
        self.record(reason.into(), "spdxId", graph.node(index).and_then(Node::id).cloned(), Some(id.clone()));
        if let Some(mut node) = graph.node_mut(index) {
            node.set_id(id);
        }
    }

    /// Gives IRIs other names, where they are defined and in all their uses.
    pub(crate) fn rename_iris(
        &mut self,
        reason: impl Into<Reason>,
        graph: &mut Graph,
        pairs: Vec<(Text, Text)>,
    ) {
        if pairs.is_empty() {
            return;
        }
        let reason = reason.into();
        for (old, new) in &pairs {
            self.about(new);
            self.record(reason, "spdxId", Some(old.clone()), Some(new.clone()));
        }
        let new_ids: HashMap<Text, Text> = pairs.into_iter().collect();
        graph.rename_ids(|id| new_ids.get(id).cloned());
    }

    /// Gives imported IRIs other names. An import states its IRI as a text, and not as a reference.
    pub(crate) fn rename_imports(&mut self, reason: Reason, graph: &mut Graph, pairs: Vec<(Text, Text)>) {
        if pairs.is_empty() {
            return;
        }
        self.count(reason, pairs.len());
        let new_iris: HashMap<Text, Text> = pairs.into_iter().collect();
        graph.rewrite_texts(|_, _, text| new_iris.get(text).cloned());
    }

    /// Starts the label of each blank node with `prefix`. A label says nothing, so there is nothing to record.
    pub(crate) fn relabel(graph: &mut Graph, prefix: &str) {
        graph.rename_ids(|id| Some(format!("_:{prefix}{}", id.strip_prefix("_:")?).into()));
    }

    /// Moves statements into comments. Each pair is the id of a statement, and that of the element which keeps it.
    /// What is stated about those statements goes with them.
    pub(crate) fn evict_statements(
        &mut self,
        reason: impl Into<Reason>,
        graph: &mut Graph,
        mut pending: Vec<(Text, Text)>,
    ) {
        if pending.is_empty() {
            return;
        }
        let reason = reason.into();
        let mut about: HashMap<&Text, Vec<&Text>> = HashMap::default();
        for node in graph.nodes() {
            for end in ENDS.iter().flat_map(|end| node.texts(end)) {
                about.entry(end).or_default().extend(node.id());
            }
        }
        let mut removed: HashSet<Text> = HashSet::default();
        pending.reverse();
        while let Some((id, keeper)) = pending.pop() {
            let Some(node) = graph.get(&id).filter(|_| removed.insert(id.clone())) else { continue };
            let values = node.properties().filter(|(name, _)| *name != property::CREATION_INFO);
            let values: Vec<String> =
                values.map(|(name, value)| format!("{name} {}", value.spell())).collect();
            self.about(&keeper);
            let field = if node.is_a(class::RELATIONSHIP) { "relationship" } else { "statement" };
            self.record_kept(reason, field, &id.replaced_by(values.join(", ")), None);
            pending
                .extend(about.get(&id).into_iter().flatten().map(|&other| (other.clone(), keeper.clone())));
        }
        graph.remove_elements(removed);
    }

    /// Takes from the node at `later` what the same thing at another id says differently, where there is room for
    /// one value. `stated` is what that says so far. The comment of `first` keeps what gives way.
    pub(crate) fn yield_to(
        &mut self,
        graph: &mut Graph,
        later: usize,
        first: &Text,
        stated: &mut SingleValues,
    ) {
        let Some(node) = graph.node(later) else { return };
        self.about(first);
        let mut taken: Vec<&'static str> = Vec::new();
        for (name, value) in node.properties().filter(|(name, _)| *name != property::CREATION_INFO) {
            let usage = schema::property(name).and_then(|property| node.schema()?.usage(property));
            let Some(name) = usage.filter(|usage| usage.most == schema::ONE).map(|usage| usage.property.name)
            else {
                continue;
            };
            let theirs = value.spell();
            let is_new = stated.seen.insert((name, theirs.clone()));
            let Some(ours) = stated.firsts.get(name) else {
                stated.firsts.insert(name, theirs);
                continue;
            };
            if *ours == theirs {
                continue;
            }
            if is_new {
                let line = if name == property::COMMENT {
                    theirs.into()
                } else {
                    self.conflict(name, ours, &theirs)
                };
                self.kept.entry(first.clone()).or_default().push(line);
            }
            taken.push(name);
        }
        if let Some(mut node) = graph.node_mut(later) {
            for name in taken {
                node.retain(name, |text| text == stated.firsts.get(name));
            }
        }
    }

    /// Gives each element the values that were taken out of it. The document gets those of any that is gone.
    pub(crate) fn write_graph_comments(&mut self, graph: &mut Graph) {
        let fallback = graph.head().or_else(|| graph.nodes_of(class::ELEMENT).next());
        let place =
            |id: &Text| graph.get(id).filter(|node| node.is_a(class::ELEMENT)).or(fallback).map(Node::index);
        let mut places: Vec<(usize, Text)> =
            self.kept.keys().filter_map(|id| Some((place(id)?, id.clone()))).collect();
        places.sort();
        for group in places.chunk_by(|a, b| a.0 == b.0) {
            let paragraphs: Vec<String> = group.iter().filter_map(|(_, id)| self.take_kept(id)).collect();
            add_comment(graph, group[0].0, &paragraphs.join("\n\n"));
        }
    }
}

/// What the nodes that become one have said so far, of the properties that take one value.
#[derive(Default)]
pub(crate) struct SingleValues {
    firsts: HashMap<&'static str, Text>,
    seen: HashSet<(&'static str, Text)>,
}
