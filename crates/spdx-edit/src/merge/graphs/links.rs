//! What becomes of the relationships and annotations that are about the `SpdxDocument` of an input.

use spdx_model::Text;
use spdx_support::HashMap;
use spdx_v3::word::relationship_type;
use spdx_v3::{ElementMaker, Graph, Node, class, property};

use super::heads::Head;
use crate::changes::{Changes, Reason, Revision};
use crate::merge::{
    ABOUT_AN_INPUT, LINKS_PER_ELEMENT, Member, ONLY_ABOUT_AN_INPUT, STANDS_FOR_ROOTS, about_input,
};

const ONE_DOCUMENT: Reason =
    Reason::changed("id", "the `spdxId` of each `SpdxDocument` becomes that of the result");

/// The types by which a document that needs, or is needed, stands for what it describes.
const DEPENDENCIES: [&str; 6] = [
    relationship_type::DEPENDS_ON,
    relationship_type::HAS_DYNAMIC_LINK,
    relationship_type::HAS_OPTIONAL_DEPENDENCY,
    relationship_type::HAS_PREREQUISITE,
    relationship_type::HAS_PROVIDED_DEPENDENCY,
    relationship_type::HAS_STATIC_LINK,
];

/// The documents of the inputs.
struct Inputs<'a> {
    /// The input that each IRI means.
    by_iri: HashMap<Text, usize>,
    /// What each describes.
    roots: Vec<Vec<Text>>,
    whole: &'a Text,
    /// How many more ends may be made of those that are documents.
    room: usize,
}

/// A relationship with a document at an end, and the ends that it gets.
struct Redirected {
    index: usize,
    id: Text,
    froms: Vec<Text>,
    tos: Vec<Text>,
}

/// Restates what is said of each document, and gives it the id of the result. Returns the roots of them all.
pub(super) fn redirect(
    members: &mut [Member<Graph>],
    heads: &[Head],
    whole: &Text,
    author: &mut ElementMaker,
    changes: &mut Changes,
) -> Vec<Text> {
    let mut by_iri: HashMap<Text, usize> = HashMap::default();
    for (input, head) in heads.iter().enumerate() {
        for alias in head.aliases() {
            by_iri.entry(alias).or_insert(input);
        }
    }
    let elements =
        |head: &Head| head.roots.iter().filter(|root| !by_iri.contains_key(*root)).cloned().collect();
    let room = LINKS_PER_ELEMENT * members.iter().map(|member| member.document.nodes().len()).sum::<usize>();
    let mut inputs = Inputs { roots: heads.iter().map(elements).collect(), by_iri, whole, room };
    let mut roots = inputs.roots.concat();
    let names: Vec<String> = members.iter().map(|member| member.name.clone()).collect();
    for (input, Member { document: graph, .. }) in members.iter_mut().enumerate() {
        let links: Vec<Redirected> = graph
            .nodes_of(class::RELATIONSHIP)
            .filter_map(|link| inputs.redirect(input, link, &mut roots))
            .collect();
        let mut unstated = Vec::new();
        for link in links {
            if link.froms.is_empty() || link.tos.is_empty() {
                unstated.push((link.id, whole.clone()));
            } else {
                restate(graph, &link, author, changes);
            }
        }
        inputs.name_subjects(graph, &names, changes);
        changes.evict_statements(ONLY_ABOUT_AN_INPUT, graph, unstated);
        let used = graph.nodes().flat_map(|node| {
            node.id().into_iter().chain(node.properties().filter_map(|(_, value)| value.text()))
        });
        let documents: HashMap<Text, Text> =
            used.filter(|id| inputs.by_iri.contains_key(*id)).map(|id| (id.clone(), whole.clone())).collect();
        changes.rename_iris(ONE_DOCUMENT, graph, documents.into_iter().collect());
        if let Some(document) = graph.document().map(|document| document.node()) {
            let index = document.index();
            if document.id().is_none() {
                changes.set_id(ONE_DOCUMENT, graph, index, whole);
            }
            changes.revise(graph, index, property::ELEMENT, |element| {
                if element.text() == Some(whole) {
                    Revision::Discarded(ONE_DOCUMENT)
                } else {
                    Revision::Stays
                }
            });
        }
    }
    roots
}

impl Inputs<'_> {
    /// `None` for a relationship between elements. What a document describes is added to `roots`.
    fn redirect(
        &mut self,
        stating_input: usize,
        link: Node<'_>,
        roots: &mut Vec<Text>,
    ) -> Option<Redirected> {
        let (from, kind) = (link.text(property::FROM)?, link.text(property::RELATIONSHIP_TYPE)?.as_str());
        if !link.texts(property::TO).chain([from]).any(|end| self.by_iri.contains_key(end)) {
            return None;
        }
        let mut redirected =
            Redirected { index: link.index(), id: link.id()?.clone(), froms: Vec::new(), tos: Vec::new() };
        let is_dependency = DEPENDENCIES.contains(&kind);
        let takes_roots = |input: usize| {
            is_dependency
                || (input != stating_input
                    && [relationship_type::CONTAINS, relationship_type::OTHER].contains(&kind))
        };
        let froms = match self.by_iri.get(from) {
            None => std::slice::from_ref(from),
            Some(_) if kind == relationship_type::DESCRIBES => {
                roots.extend(link.texts(property::TO).filter(|to| !self.by_iri.contains_key(*to)).cloned());
                &[]
            }
            // A document that contains a build tool does not say that its software does.
            Some(_) if kind == relationship_type::CONTAINS => std::slice::from_ref(self.whole),
            Some(&input) if takes_roots(input) => &self.roots[input][..],
            Some(_) => &[],
        };
        let mut tos: Vec<&[Text]> = Vec::new();
        for to in link.texts(property::TO) {
            match self.by_iri.get(to) {
                None => tos.push(std::slice::from_ref(to)),
                Some(&input) if takes_roots(input) && !self.roots[input].is_empty() => {
                    tos.push(&self.roots[input])
                }
                Some(_) => return Some(redirected),
            }
        }
        let count = froms.len().saturating_mul(tos.iter().map(|ends| ends.len()).sum());
        if count > 0 && count <= self.room {
            self.room -= count;
            redirected.tos =
                tos.concat().into_iter().filter(|to| froms != std::slice::from_ref(to)).collect();
            redirected.froms = froms.to_vec();
        }
        Some(redirected)
    }

    /// Whoever made a remark on one input never saw the others.
    fn name_subjects(&self, graph: &mut Graph, names: &[String], changes: &mut Changes) {
        let input_of =
            |node: Node<'_>| Some((node.index(), *self.by_iri.get(node.text(property::SUBJECT)?)?));
        for (index, input) in graph.nodes_of(class::ANNOTATION).filter_map(input_of).collect::<Vec<_>>() {
            let mut has_statement = false;
            changes.revise(graph, index, property::STATEMENT, |statement| {
                has_statement = true;
                Revision::Restated(
                    ABOUT_AN_INPUT,
                    about_input(&names[input], Some(&statement.spell())).into(),
                )
            });
            if !has_statement && let Some(mut node) = graph.node_mut(index) {
                node.add(property::STATEMENT, about_input(&names[input], None));
            }
        }
    }
}

/// A relationship starts at one element, so each further one gets a copy.
fn restate(graph: &mut Graph, link: &Redirected, author: &mut ElementMaker, changes: &mut Changes) {
    let Some(node) = graph.node(link.index) else { return };
    let class = node.class().unwrap_or(class::RELATIONSHIP).to_owned();
    let mut shared: Vec<(String, Text)> = Vec::new();
    for (name, value) in node.properties() {
        if ![property::FROM, property::TO, property::CREATION_INFO].contains(&name) {
            shared.extend(value.text().map(|text| (name.to_owned(), text.clone())));
        }
    }
    changes.set_ends(STANDS_FOR_ROOTS, graph, link.index, &link.froms[0], &link.tos);
    for from in &link.froms[1..] {
        let mut copy = author.add(graph, &class);
        copy.add(property::FROM, from).add_all(property::TO, &link.tos);
        for (name, value) in &shared {
            copy.add(name, value);
        }
    }
}
