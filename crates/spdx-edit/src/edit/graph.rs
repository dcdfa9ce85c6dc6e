//! Edits an SPDX 3 graph.
//!
//! To add a node would make the graph index all its ids again. So new nodes wait in a graph of their own, and join
//! the others between the stages of an edit.

mod elements;
mod header;
mod relationships;

use std::cell::OnceCell;

use spdx_format::attributes::{Assignment, Attribute, Native, NoPlace, Occupant, Subject, says_nothing};
use spdx_format::{HashMap, HashSet, codes, placeholders};
use spdx_model::{Agent, Text};
use spdx_v3::word::relationship_completeness;
use spdx_v3::{FewIds, Graph, Links, Node, NodeMut, Value, class, individual, property};

use super::Plan;
use crate::changes::{Changes, head, shown};
use crate::signature::Author;

/// The classes whose nodes are there only for the elements that refer to them.
const SERVING: [&str; 6] = [
    class::AGENT,
    class::TOOL,
    class::CREATION_INFO,
    class::SIMPLELICENSING_ANY_LICENSE_INFO,
    class::SIMPLELICENSING_SIMPLE_LICENSING_TEXT,
    class::EXPANDEDLICENSING_LICENSE_ADDITION,
];

struct Editor<'e> {
    graph: &'e mut Graph,
    changes: &'e mut Changes,
    links: OnceCell<Links>,
    author: Author,
    added: Graph,
    /// The relationships that have given way to others. They go at the end.
    replaced: HashSet<usize>,
    /// The serving nodes to which a reference may have gone.
    released: HashSet<Text>,
    /// The id of the node for each agent and each licence expression, by its spelling.
    shared: HashMap<Text, Text>,
    occupants: Vec<Occupant>,
}

/// Returns the values that kept a fill out.
pub(super) fn edit(graph: &mut Graph, plan: &Plan, changes: &mut Changes) -> Result<Vec<Occupant>, NoPlace> {
    if plan.assignments.len() + plan.rewirings.len() + plan.removals.len() == 0 {
        return Ok(Vec::new());
    }
    let old_nodes = graph.nodes().len();
    let mut settled: HashSet<(&str, String)> = HashSet::default();
    let name =
        |subject: Subject| graph.node(subject.place()?)?.id().map(|iri| placeholders::id_of(iri).to_owned());
    for assignment in &plan.assignments {
        if let Attribute::Field(field) = assignment.attribute {
            settled.extend(name(assignment.subject).map(|id| (field.name, id)));
        }
    }
    settled.extend(plan.removals.iter().filter_map(|&subject| Some(("", name(subject)?))));
    let mut editor = Editor::new(graph, changes);
    // These describe what the others may add.
    let is_late = |own: &&Assignment| matches!(own.attribute, Attribute::Native(native) if native != Native::ArtifactName);
    editor.rewire(&plan.rewirings);
    for stage in [false, true] {
        for assignment in plan.assignments.iter().filter(|own| is_late(own) == stage) {
            editor.assign(assignment)?;
        }
        editor.join();
    }
    let removed = editor.bridge(&plan.removals)?;
    let Editor { replaced, mut released, occupants, .. } = editor;
    let replaced = Vec::from_iter(replaced);
    // A removal takes statements with it, so anything may lose its last use.
    if removed.is_empty() {
        released.extend(replaced.iter().filter_map(|&index| graph.node(index)).flat_map(serving));
    } else {
        released.extend(graph.nodes().flat_map(serving));
    }
    list_as_elements(graph, old_nodes);
    changes.remove_nodes(graph, &removed, &replaced);
    remove_unserved(graph, released, changes);
    changes.settle_graph_placeholders(graph, |field, id| {
        [field, ""].iter().any(|field| settled.contains(&(*field, id.to_owned())))
    });
    Ok(occupants)
}

impl<'e> Editor<'e> {
    fn new(graph: &'e mut Graph, changes: &'e mut Changes) -> Self {
        let base = crate::repair::base_of(graph);
        let ids = || graph.nodes().filter_map(Node::id);
        let stems = (1..).map(|number| format!("{base}edit{number}"));
        let stem = stems.into_iter().find(|stem| ids().all(|id| !id.starts_with(stem))).unwrap_or_default();
        let candidates = head(graph).into_iter().chain(graph.nodes_of(class::ELEMENT));
        let creation = candidates.filter_map(|node| node.nodes(property::CREATION_INFO).next()).next();
        let (index, id) = (creation.map(Node::index), creation.and_then(Node::id).cloned());
        let label = id.clone().unwrap_or_else(|| "_:edited-creation".into());
        if let Some(index) = index.filter(|_| id.is_none()) {
            Changes::label(graph, index, &label);
        }
        let (links, added, replaced, released, shared, occupants) = Default::default();
        let author = Author::within(stem, label);
        Self { graph, changes, links, author, added, replaced, released, shared, occupants }
    }

    fn links(&self) -> &Links {
        self.links.get_or_init(|| Links::new(self.graph, class::ELEMENT))
    }

    fn join(&mut self) {
        if self.added.nodes().len() > 0 {
            self.graph.append(std::mem::take(&mut self.added));
            self.links.take();
        }
    }

    fn id(&self, index: usize) -> Text {
        self.graph.node(index).and_then(Node::id).cloned().unwrap_or_default()
    }

    fn assign(&mut self, assignment: &Assignment) -> Result<(), NoPlace> {
        match assignment.subject.place() {
            Some(index) => {
                self.changes.about(&self.id(index));
                self.assign_to_element(index, assignment)
            }
            None => self.assign_to_document(assignment),
        }
    }

    /// Whether `assignment` is a fill that would replace a value of the node at `index`. That value is noted.
    fn is_occupied(
        &mut self,
        index: usize,
        is_replaced: impl Fn(&str, Value<'_>) -> bool,
        assignment: &Assignment,
    ) -> bool {
        let Some(node) = self.graph.node(index).filter(|_| assignment.is_fill) else { return false };
        let replaced = node.properties().filter(|(name, value)| is_replaced(name, *value));
        let Some(value) = replaced.map(|(_, value)| shown(node, value)).find(|value| !is_no_assertion(value))
        else {
            return false;
        };
        self.occupants.push(Occupant { element: self.id(index), column: assignment.column, value });
        true
    }

    /// Makes `values` those of `property`. The report shows the values of `assignment` for them.
    fn set(&mut self, index: usize, property: &str, values: &[Text], assignment: &Assignment) {
        if !self.is_occupied(index, |name, _| name == property, assignment) {
            self.replace(index, property, |name, _| name == property, values, assignment);
        }
    }

    /// As [`Self::set`], with the agents that `assignment` names. The agents in `kept` stay.
    fn set_agents(&mut self, index: usize, property: &str, kept: &[Text], assignment: &Assignment) {
        let is_replaced = |name: &str, value: Value<'_>| {
            name == property && !value.text().is_some_and(|id| kept.contains(id))
        };
        if !self.is_occupied(index, is_replaced, assignment) {
            let agents = self.agents(&assignment.values);
            self.replace(index, property, is_replaced, &agents, assignment);
        }
    }

    fn replace(
        &mut self,
        index: usize,
        property: &str,
        is_replaced: impl Fn(&str, Value<'_>) -> bool,
        values: &[Text],
        assignment: &Assignment,
    ) {
        let shown = if values.is_empty() { &[] } else { &assignment.values[..] };
        if let Some(node) = self.graph.node(index) {
            self.released.extend(node.nodes(property).filter(is_serving).filter_map(Node::id).cloned());
        }
        let fill = |node: &mut NodeMut<'_>| _ = node.add_all(property, values);
        self.changes.assign_values(assignment.column, self.graph, index, is_replaced, shown, fill);
    }

    /// The ids of nodes for these agents.
    fn agents(&mut self, agents: &[Text]) -> Vec<Text> {
        let mut ids = Vec::new();
        for agent in agents {
            if !self.shared.contains_key(agent) {
                let id = self.author.add_agent(&mut self.added, &Agent::from(agent));
                self.shared.insert(agent.clone(), id.unwrap_or_default());
            }
            ids.push(self.shared[agent].clone());
        }
        ids
    }

    fn relate(&mut self, from: &Text, kind: &str, to: &[Text]) -> NodeMut<'_> {
        let mut link = self.author.add(&mut self.added, class::RELATIONSHIP);
        link.add(property::FROM, from).add(property::RELATIONSHIP_TYPE, kind).add_all(property::TO, to);
        link
    }

    fn added(&mut self, field: &'static str, new: impl Into<Text>) {
        self.changes.added(codes::ADDED, field, &new.into());
    }
}

fn no_place(assignment: &Assignment) -> NoPlace {
    NoPlace::new(assignment, "SPDX 3 has no such field")
}

fn is_no_assertion(value: &Text) -> bool {
    const WORDS: [&str; 3] = [
        individual::NO_ASSERTION_ELEMENT,
        individual::EXPANDEDLICENSING_NO_ASSERTION_LICENSE,
        relationship_completeness::NO_ASSERTION,
    ];
    says_nothing(value) || WORDS.contains(&value.as_str())
}

fn is_serving(node: &Node<'_>) -> bool {
    SERVING.iter().any(|class| node.is_a(class))
}

/// The ids that `node` refers to, other than as the members of a collection.
fn references(node: Node<'_>) -> impl Iterator<Item = &Text> {
    // The value of a dictionary entry may be the IRI of a licence.
    let refers = |(name, value): &(&str, Value<'_>)| match value {
        Value::Text(_) => *name == property::VALUE,
        _ => *name != property::ELEMENT,
    };
    node.properties().filter(refers).filter_map(|(_, value)| value.text())
}

/// The ids of the serving nodes that `node` and its parts refer to.
fn serving(node: Node<'_>) -> Vec<Text> {
    let mut ids: Vec<Text> = node.parts().filter(|part| part.id().is_none()).flat_map(serving).collect();
    ids.extend(references(node).filter(|id| node.graph().get(id).as_ref().is_some_and(is_serving)).cloned());
    ids
}

/// Removes each of `released` that nothing refers to any more. A licence may have served another, so this takes rounds.
fn remove_unserved(graph: &mut Graph, mut released: HashSet<Text>, changes: &mut Changes) {
    const MOST_ROUNDS: usize = 16;
    for _ in 0..MOST_ROUNDS {
        let mut wanted: FewIds = released.into_iter().collect();
        for node in graph.nodes() {
            if wanted.is_empty() {
                return;
            }
            for id in references(node) {
                wanted.remove(id);
            }
        }
        let mut unserved: Vec<usize> =
            wanted.iter().filter_map(|id| graph.get(id)).map(Node::index).collect();
        unserved.sort_unstable();
        released = unserved.iter().filter_map(|&index| graph.node(index)).flat_map(serving).collect();
        changes.remove_nodes(graph, &unserved, &[]);
    }
}

/// A collection that lists its packages also lists the elements from the index `first` on.
fn list_as_elements(graph: &mut Graph, first: usize) {
    let added = (first..graph.nodes().len()).filter_map(|index| graph.node(index));
    let is_member = |node: &Node<'_>| node.is_a(class::ELEMENT) && !node.is_a(class::ELEMENT_COLLECTION);
    let new: Vec<Text> = added.filter(is_member).filter_map(Node::id).cloned().collect();
    if new.is_empty() {
        return;
    }
    let lists_packages =
        |own: &Node<'_>| own.nodes(property::ELEMENT).any(|member| member.is_a(class::SOFTWARE_PACKAGE));
    let collections: Vec<usize> =
        graph.nodes_of(class::ELEMENT_COLLECTION).filter(lists_packages).map(Node::index).collect();
    for index in collections {
        let mut unlisted: FewIds = new.iter().cloned().collect();
        for id in graph.node(index).iter().flat_map(|own| own.texts(property::ELEMENT)) {
            unlisted.remove(id);
        }
        if let Some(mut collection) = graph.node_mut(index) {
            collection.add_all(property::ELEMENT, new.iter().filter(|id| unlisted.contains(id)));
        }
    }
}
