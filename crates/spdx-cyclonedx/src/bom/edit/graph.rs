//! Changes the dependencies of a BOM, and what it says of their completeness.

use spdx_format::attributes::{Rewiring, Subject};
use spdx_format::{HashMap, HashSet};
use spdx_model::Keyword;

use super::draft::{Draft, alteration, object};
use crate::fault::Alteration;
use crate::parts;
use crate::revision::Part;
use crate::tree::Value;

/// The entries of `dependencies`, with the edges of those that change.
pub(super) struct Entries<'t> {
    entries: Vec<Part<'t>>,
    places: HashMap<String, usize>,
    /// The new `dependsOn` of each entry, or `None` if the entry goes.
    changed: HashMap<usize, Option<Vec<String>>>,
    /// The edges that go, each with the place of its entry.
    cut: HashSet<(usize, String)>,
}

impl<'t> Entries<'t> {
    pub(super) fn new(bom: Value<'t>) -> Self {
        let mut places = HashMap::default();
        for (place, entry) in bom.items("dependencies").enumerate() {
            places.entry(entry.text_of("ref").unwrap_or_default().into()).or_insert(place);
        }
        Self {
            entries: bom.items("dependencies").map(Part::Kept).collect(),
            places,
            changed: HashMap::default(),
            cut: HashSet::default(),
        }
    }

    /// The `dependsOn` of `reference`, which gets an entry if it has none.
    pub(super) fn edges(&mut self, reference: &str) -> &mut Vec<String> {
        let place = *self.places.entry(reference.into()).or_insert_with(|| {
            self.entries.push(object(&[("ref", reference)]));
            self.entries.len() - 1
        });
        let old =
            || Some(self.entries[place].items_of("dependsOn").iter().map(|own| own.text().into()).collect());
        self.changed.entry(place).or_insert_with(old).get_or_insert_default()
    }

    /// Removes the entry of `reference` if it says that there are no dependencies.
    fn withdraw(&mut self, reference: &str) -> bool {
        let Some(&place) = self.places.get(reference) else { return false };
        let edges = self.edges(reference).clone();
        let is_empty = edges.into_iter().all(|edge| self.cut.contains(&(place, edge)))
            && self.entries[place].get("provides").is_none();
        if is_empty {
            self.changed.insert(place, None);
        }
        is_empty
    }

    pub(super) fn commit(mut self, whole: &mut Draft<'t>) {
        if self.changed.is_empty() {
            return;
        }
        let mut entries = Vec::with_capacity(self.entries.len());
        for (place, entry) in self.entries.into_iter().enumerate() {
            match self.changed.remove(&place) {
                None => entries.push(entry),
                Some(None) => {}
                Some(Some(mut edges)) => {
                    edges.retain(|edge| self.cut.insert((place, edge.clone())));
                    let edges = Part::List(edges.into_iter().map(Part::string).collect());
                    entries.push(entry.with("dependsOn", Some(edges)));
                }
            }
        }
        whole.rebuild("dependencies", entries);
    }
}

pub(super) fn rewire(
    whole: &mut Draft<'_>,
    rewirings: &[Rewiring],
    completeness: &[(usize, Option<&str>)],
    references: &HashMap<usize, String>,
    log: &mut Vec<Alteration>,
) {
    if references.is_empty() {
        return;
    }
    let (root, mut entries) = (whole.value, Entries::new(whole.value));
    let name = |part: Subject| references[&part.place().unwrap_or_default()].clone();
    let mut note = |user: usize, old: Option<String>, new: Option<String>| {
        log.push(alteration(root.at(user), "dependencies", old, new))
    };
    let mut aggregates: Vec<(usize, Option<&str>)> = Vec::new();
    for &rewiring in rewirings {
        match rewiring {
            Rewiring::Add(user, part) => {
                entries.edges(&references[&user]).push(name(part));
                note(user, None, Some(name(part)));
            }
            Rewiring::Remove(user, part) => {
                entries.edges(&references[&user]);
                entries.cut.insert((entries.places[&references[&user]], name(part)));
                note(user, Some(name(part)), None);
            }
            Rewiring::Declare(user, Some(Keyword::None)) => {
                if !entries.places.contains_key(&references[&user]) {
                    entries.edges(&references[&user]);
                    note(user, None, Some(Keyword::None.as_str().into()));
                }
            }
            Rewiring::Declare(user, keyword) => {
                if entries.withdraw(&references[&user]) {
                    note(user, Some(Keyword::None.as_str().into()), None);
                }
                aggregates.extend(keyword.map(|_| (user, Some("unknown"))));
            }
        }
    }
    for &(place, word) in completeness {
        // To call no dependencies complete says that there are none.
        if word == Some("complete") && !entries.places.contains_key(&references[&place]) {
            entries.edges(&references[&place]);
            note(place, None, Some(Keyword::None.as_str().into()));
        }
        aggregates.push((place, word.map(|word| if word == "noAssertion" { "unknown" } else { word })));
    }
    entries.commit(whole);
    compose(whole, &aggregates, references, log);
}

/// Moves each component into a composition with its new aggregate.
fn compose(
    whole: &mut Draft<'_>,
    aggregates: &[(usize, Option<&str>)],
    references: &HashMap<usize, String>,
    log: &mut Vec<Alteration>,
) {
    let (root, old) = (whole.value, parts::aggregates(whole.value));
    let mut moved: HashMap<&str, Option<&str>> = HashMap::default();
    let mut order = Vec::new();
    for &(place, new) in aggregates.iter().rev() {
        let reference = references[&place].as_str();
        let before = old.get(reference).copied();
        if before != new && !moved.contains_key(reference) {
            moved.insert(reference, new);
            order.push((
                reference,
                alteration(root.at(place), "completeness", before.map(String::from), new.map(String::from)),
            ));
        }
    }
    if moved.is_empty() {
        return;
    }
    order.reverse();
    let mut compositions = Vec::new();
    for mut composition in whole.items("compositions") {
        let keys = ["dependencies", "assemblies", "vulnerabilities"];
        let count = |own: &Part<'_>| keys.iter().map(|key| own.items_of(key).len()).sum::<usize>();
        let before = count(&composition);
        for key in keys.into_iter().filter(|key| composition.get(key).is_some()).collect::<Vec<_>>() {
            let mut left = composition.items_of(key);
            left.retain(|own| !moved.contains_key(own.text()));
            composition = composition.with(key, (!left.is_empty()).then_some(Part::List(left)));
        }
        // One that is left without references would be about the whole graph.
        if before == 0 || count(&composition) > 0 {
            compositions.push(composition);
        }
    }
    for word in ["complete", "incomplete", "unknown"] {
        let members = order.iter().filter(|(reference, _)| moved[reference] == Some(word));
        let members: Vec<Part<'_>> = members.map(|(reference, _)| Part::string(*reference)).collect();
        if !members.is_empty() {
            compositions.push(object(&[("aggregate", word)]).with("dependencies", Some(Part::List(members))));
        }
    }
    log.extend(order.into_iter().map(|(_, change)| change));
    whole.rebuild("compositions", compositions);
}
