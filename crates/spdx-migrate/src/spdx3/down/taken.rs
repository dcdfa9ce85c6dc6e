//! Keeps account of each value that a downgrade has used, so that nothing is left out silently.

use spdx_format::report::Report;
use spdx_model::{Text, codes};
use spdx_support::HashMap;
use spdx_support::text::quote;
use spdx_v3::{Graph, Node, Value, class, property};

const NO_PLACE: &str = "SPDX 2.3 has no place for these elements";

pub(super) struct Taken<'g> {
    graph: &'g Graph,
    /// For each node that was used, where the marks of its values start.
    starts: Vec<Option<u32>>,
    marks: Vec<bool>,
    usual_creation: Option<Node<'g>>,
}

impl<'g> Taken<'g> {
    pub(super) fn new(graph: &'g Graph) -> Self {
        Self { graph, starts: vec![None; graph.nodes().len()], marks: Vec::new(), usual_creation: None }
    }

    /// 2.3 has one creation information, and elements that share it lose nothing.
    pub(super) fn set_usual_creation(&mut self, info: Node<'g>) {
        self.usual_creation = Some(info);
    }

    pub(super) fn has(&self, node: Node<'g>) -> bool {
        self.starts[node.index()].is_some()
    }

    /// Marks a node as used, and returns the marks of its values.
    #[inline]
    pub(super) fn node(&mut self, node: Node<'g>) -> &mut [bool] {
        let start = match self.starts[node.index()] {
            Some(start) => start as usize,
            None => self.add_marks(node),
        };
        &mut self.marks[start..]
    }

    #[inline(never)]
    fn add_marks(&mut self, node: Node<'g>) -> usize {
        let start = self.marks.len();
        self.marks.resize(start + node.value_count(), false);
        self.starts[node.index()] = Some(start as u32);
        start
    }

    /// Takes each value of `property` that `take` accepts.
    #[inline(always)]
    pub(super) fn each(&mut self, node: Node<'g>, property: &str, mut take: impl FnMut(Value<'g>) -> bool) {
        let marks = self.node(node);
        for (place, value) in node.places_of(property) {
            marks[place] |= take(value);
        }
    }

    /// Takes all values of `properties`. A node that is written in place has to be taken by itself too.
    #[inline(always)]
    pub(super) fn all(&mut self, node: Node<'g>, properties: &[&str]) {
        for property in properties {
            self.each(node, property, |_| true);
        }
    }

    /// Takes a node with all that is within it, for a caller that reports it as one thing.
    pub(super) fn whole(&mut self, node: Node<'g>) {
        self.node(node)[..node.value_count()].fill(true);
        for (_, value) in node.properties() {
            if let Value::Node(part) = value
                && part.id().is_none()
            {
                self.whole(part);
            }
        }
    }

    /// Takes the values of `property` that are `word`.
    #[inline(always)]
    pub(super) fn word(&mut self, node: Node<'g>, property: &str, word: &str) {
        self.each(node, property, |value| value.text().is_some_and(|text| text == word));
    }

    /// Takes the first value of `property`.
    #[inline(always)]
    pub(super) fn first(&mut self, node: Node<'g>, property: &str) -> Option<Value<'g>> {
        let marks = self.node(node);
        let (place, value) = node.places_of(property).next()?;
        marks[place] = true;
        Some(value)
    }

    /// Takes the first text of `property`, and any copy of it. An empty text is none.
    #[inline(always)]
    pub(super) fn text(&mut self, node: Node<'g>, property: &str) -> Option<Text> {
        let mut first: Option<&Text> = None;
        self.each(node, property, |value| {
            let Some(text) = value.text() else { return false };
            let is_taken = first.is_none_or(|first| first == text);
            first = first.or(Some(text));
            is_taken
        });
        first.filter(|text| !text.is_empty()).cloned()
    }

    #[inline(always)]
    pub(super) fn texts(&mut self, node: Node<'g>, property: &str) -> Vec<Text> {
        let mut texts = Vec::new();
        self.each(node, property, |value| {
            texts.extend(value.text().filter(|text| !text.is_empty()).cloned());
            value.text().is_some()
        });
        texts
    }

    /// Takes the references to nodes of `property`, and returns those nodes.
    #[inline(always)]
    pub(super) fn nodes(&mut self, node: Node<'g>, property: &str) -> Vec<Node<'g>> {
        let mut nodes = Vec::new();
        self.each(node, property, |value| {
            let inner = node.resolve(value);
            nodes.extend(inner);
            inner.is_some()
        });
        nodes
    }

    /// Reports whole nodes first, then values, and last the bookkeeping.
    pub(super) fn report_rest(self, report: &mut Report) {
        for node in self.graph.nodes().filter(|&node| !self.has(node) && stands_alone(node)) {
            report.fold(codes::DROPPED, NO_PLACE, node.class().unwrap_or("node"));
        }
        let mut other_creations = 0;
        let mut verdicts: HashMap<usize, bool> = HashMap::default();
        for node in self.graph.nodes() {
            let Some(start) = self.starts[node.index()] else { continue };
            if let (None, Some(class)) = (node.schema(), node.class()) {
                report.fold(
                    codes::DROPPED,
                    "these classes are not known, and their objects are read as what is usual in their place",
                    class,
                );
            }
            for ((name, value), &is_taken) in node.properties().zip(&self.marks[start as usize..]) {
                if is_taken && !self.is_unread_part(value) {
                    continue;
                }
                if name != property::CREATION_INFO {
                    let headline = format!(
                        "SPDX 2.3 has no place for these values of {}",
                        quote(node.class().unwrap_or("node"))
                    );
                    report.fold(codes::DROPPED, &headline, name);
                } else if !self.is_usual(node, value, &mut verdicts) {
                    other_creations += 1;
                }
            }
        }
        for info in self.graph.nodes_of(class::CREATION_INFO).filter(|info| !info.is_inline()) {
            let is_unused = !self.has(info) && !verdicts.contains_key(&info.index());
            if is_unused && self.usual_creation.is_none_or(|usual| content(usual) != content(info)) {
                report.fold(codes::DROPPED, NO_PLACE, class::CREATION_INFO);
            }
        }
        report.count(
            codes::DROPPED,
            "element",
            other_creations,
            "SPDX 2.3 has one `CreationInfo`, so it says who made the document and when, and not who made each element",
        );
    }

    fn is_unread_part(&self, value: Value<'g>) -> bool {
        matches!(value, Value::Node(part) if !self.has(part) && !stands_alone(part) && !part.is_notation())
    }

    fn is_usual(&self, owner: Node<'g>, value: Value<'g>, verdicts: &mut HashMap<usize, bool>) -> bool {
        let Some(usual) = self.usual_creation else { return false };
        if usual.id().is_some() && value.text() == usual.id() {
            return true;
        }
        owner.resolve(value).is_some_and(|creation| {
            *verdicts.entry(creation.index()).or_insert_with(|| content(creation) == content(usual))
        })
    }
}

/// Whether a node is reported by its class. Any other is reported as a value of the node that has it.
fn stands_alone(node: Node<'_>) -> bool {
    match node.schema() {
        Some(class) => class.is_element || (!node.is_inline() && !class.is_a(class::CREATION_INFO)),
        None => {
            !node.is_inline()
                && (node.id().is_some() || node.class().is_some() || node.properties().next().is_some())
        }
    }
}

fn content(info: Node<'_>) -> Vec<(&str, Option<&Text>)> {
    let values = info.properties().filter(|(name, _)| *name != property::SPEC_VERSION);
    let mut content: Vec<_> = values.map(|(name, value)| (name, value.text())).collect();
    content.sort_unstable();
    content
}
