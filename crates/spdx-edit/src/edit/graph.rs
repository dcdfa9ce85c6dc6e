//! Edits an SPDX 3 graph.
//!
//! To add a node would make the graph index all its ids again. So new nodes wait in a graph of their own, and join
//! the others between the stages of an edit.

mod elements;
mod header;
mod relationships;

use spdx_format::attributes::{Assignment, Attribute, Native, NoPlace, Subject};
use spdx_format::{HashMap, HashSet, codes, placeholders};
use spdx_model::{Agent, Text};
use spdx_v3::{Graph, Links, Node, NodeMut, class, property};

pub(super) use self::header::identify;
use super::Plan;
use crate::changes::{Changes, head};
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
    links: Links,
    author: Author,
    added: Graph,
    /// The relationships that have given way to others. They go at the end.
    replaced: HashSet<usize>,
    /// The id of the node for each agent and each licence expression, by its spelling.
    shared: HashMap<Text, Text>,
}

pub(super) fn edit(graph: &mut Graph, plan: &Plan, changes: &mut Changes) -> Result<(), NoPlace> {
    if plan.assignments.len() + plan.rewirings.len() + plan.removals.len() == 0 {
        return Ok(());
    }
    let (served, old_nodes) = (referred_to(graph), graph.nodes().len());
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
    let replaced: Vec<usize> = editor.replaced.into_iter().collect();
    list_as_elements(graph, old_nodes);
    changes.remove_nodes(graph, &removed, &replaced);
    remove_unserved(graph, served, changes);
    changes.settle_graph_placeholders(graph, |field, id| {
        [field, ""].iter().any(|field| settled.contains(&(*field, id.to_owned())))
    });
    Ok(())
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
        let links = Links::new(graph, class::ELEMENT);
        let (added, replaced, shared) = Default::default();
        Self { graph, changes, links, author: Author::within(stem, label), added, replaced, shared }
    }

    fn join(&mut self) {
        if self.added.nodes().len() > 0 {
            self.graph.append(std::mem::take(&mut self.added));
            self.links = Links::new(self.graph, class::ELEMENT);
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

    /// Makes `values` those of `property`. The report shows the values of `assignment` for them.
    fn set(&mut self, index: usize, property: &str, values: &[Text], assignment: &Assignment) {
        let shown = if values.is_empty() { &[] } else { &assignment.values[..] };
        let fill = |node: &mut NodeMut<'_>| _ = node.add_all(property, values);
        self.changes.assign_values(
            assignment.column,
            self.graph,
            index,
            |name, _| name == property,
            shown,
            fill,
        );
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

/// The serving nodes that anything refers to, other than as a member of a collection.
fn referred_to(graph: &Graph) -> HashSet<Text> {
    let serving = graph.nodes().filter(|node| SERVING.iter().any(|class| node.is_a(class)));
    let mut unseen: HashSet<&Text> = serving.filter_map(Node::id).collect();
    let mut found = HashSet::default();
    for node in graph.nodes() {
        for (name, value) in node.properties() {
            // The value of a dictionary entry may be the IRI of a licence.
            let refers = !matches!(value, spdx_v3::Value::Text(_)) || name == property::VALUE;
            if let Some(id) =
                value.text().filter(|id| refers && name != property::ELEMENT && unseen.remove(*id))
            {
                found.insert(id.clone());
            }
        }
    }
    found
}

/// Removes what was referred to, and is not any more. A licence may have served another, so this takes rounds.
fn remove_unserved(graph: &mut Graph, mut served: HashSet<Text>, changes: &mut Changes) {
    const MOST_ROUNDS: usize = 16;
    for _ in 0..MOST_ROUNDS {
        let still = referred_to(graph);
        let mut unserved: Vec<usize> =
            served.difference(&still).filter_map(|id| graph.get(id)).map(Node::index).collect();
        if unserved.is_empty() {
            return;
        }
        unserved.sort_unstable();
        changes.remove_nodes(graph, &unserved, &[]);
        served = still;
    }
}

/// A collection that lists its packages also lists the elements from the index `first` on.
fn list_as_elements(graph: &mut Graph, first: usize) {
    let is_new = |node: &Node<'_>| node.index() >= first && !node.is_a(class::ELEMENT_COLLECTION);
    let new: Vec<Text> =
        graph.nodes_of(class::ELEMENT).filter(is_new).filter_map(Node::id).cloned().collect();
    let lists_packages =
        |own: &Node<'_>| own.nodes(property::ELEMENT).any(|member| member.is_a(class::SOFTWARE_PACKAGE));
    let collections: Vec<usize> =
        graph.nodes_of(class::ELEMENT_COLLECTION).filter(lists_packages).map(Node::index).collect();
    for index in collections {
        let listed: HashSet<Text> =
            graph.node(index).iter().flat_map(|own| own.texts(property::ELEMENT)).cloned().collect();
        if let Some(mut collection) = graph.node_mut(index) {
            collection.add_all(property::ELEMENT, new.iter().filter(|id| !listed.contains(*id)));
        }
    }
}
