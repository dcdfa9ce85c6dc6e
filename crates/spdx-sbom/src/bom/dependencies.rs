//! Changes the dependencies of a BOM, and what it says of their completeness.

use spdx_cyclonedx::{Bom, Meaning, NewValue, Revision, Value, property};
use spdx_format::elements::UniqueIds;
use spdx_model::{Change, EdgeClass, EdgeKind, Keyword, Text};
use spdx_support::{HashMap, HashSet};

use super::draft::{Draft, list};
use crate::form::{NewEdge, Plan};
use crate::{ElementId, End, Key};

/// What changes in the entry of one component.
#[derive(Default)]
struct EntryChange<'p> {
    cut: HashSet<&'p str>,
    added: Vec<&'p str>,
    /// Whether it is to say that there are no dependencies, if it has none.
    may_be_empty: bool,
}

pub(super) fn apply(bom: &mut Bom, plan: &Plan, changes: &mut Vec<Change>) {
    let stated = plan.values.iter().filter(|new| new.key == Key::Completeness);
    let mut aggregates: Vec<(ElementId, Option<&str>)> = stated
        .map(|new| {
            (new.element, if new.is_unknown() { Some("unknown") } else { new.value().map(Text::as_str) })
        })
        .collect();
    if aggregates.len() + plan.added_edges.len() + plan.cut_edges.len() + plan.shortened.len() == 0 {
        return;
    }
    let mut named = Vec::new();
    let signatures = bom.revise(|revision, root| {
        let meaning = Meaning::of(root);
        let added = new_edges(&meaning, plan);
        let ends =
            added.iter().filter(|edge| edge.from.element().is_some()).flat_map(|edge| [&edge.from, &edge.to]);
        let needing_names =
            ends.filter_map(End::element).chain(aggregates.iter().map(|(element, _)| *element));
        let references = name_components(revision, root, &meaning, needing_names.collect(), &mut named);
        mark_components(revision, &meaning, &added, &references);

        let unknown = added.iter().filter(|edge| edge.to == End::Keyword(Keyword::NoAssertion));
        aggregates.extend(unknown.filter_map(|edge| Some((edge.from.element()?, Some("unknown")))));
        let before = meaning.aggregates();
        for &user in plan
            .shortened
            .iter()
            .filter(|user| before.get(references[user.number].as_str()) == Some(&"complete"))
        {
            aggregates.push((user, Some("incomplete")));
            named.push(Change::new(
                Some(references[user.number].clone()),
                "completeness",
                Some("complete".into()),
                Some("incomplete".into()),
            ));
        }
        let moved: Vec<(&str, Option<&str>)> =
            aggregates.iter().map(|(element, word)| (references[element.number].as_str(), *word)).collect();
        rewire(revision, root, entry_changes(plan, &added, &moved, &references));
        compose(revision, root, &moved);
    });
    changes.extend(named.into_iter().chain(signatures));
}

/// The edges of `plan`, but for those that come about as nested components move up.
fn new_edges<'p>(meaning: &Meaning<'_>, plan: &'p Plan) -> Vec<&'p NewEdge> {
    let removed: HashSet<usize> = plan.removed.iter().map(|element| element.number - 1).collect();
    let components = meaning.components();
    let new_parent = |part: ElementId| {
        let ancestors =
            std::iter::successors(components[part.number - 1].parent, |&parent| components[parent].parent);
        ancestors.into_iter().find(|ancestor| !removed.contains(ancestor)).map(|parent| parent + 1)
    };
    let is_by_nesting = |edge: &NewEdge| {
        edge.kind == EdgeKind::Contains
            && edge.to.element().and_then(new_parent) == edge.from.element().map(|holder| holder.number)
    };
    plan.added_edges.iter().filter(|edge| !is_by_nesting(edge)).collect()
}

/// The `bom-ref` of each element, by its number. Each of `needed` that has none gets one.
fn name_components<'t>(
    revision: &mut Revision<'t>,
    root: Value<'t>,
    meaning: &Meaning<'t>,
    needed: HashSet<ElementId>,
    changes: &mut Vec<Change>,
) -> Vec<Text> {
    let mut unique = None;
    let mut references = vec![Text::default()];
    for (number, component) in meaning.components().iter().enumerate() {
        let object = component.value;
        let reference = references.push_mut(object.get("bom-ref").map(Value::to_text).unwrap_or_default());
        if reference.is_empty() && needed.contains(&super::element_of(number, component)) {
            let taken =
                || UniqueIds::new(root.all().filter(|value| value.has_key("bom-ref")).map(Value::text));
            let name = object.text_of("purl").or(object.text_of("name")).unwrap_or("component");
            *reference = unique.get_or_insert_with(taken).claim(name.into()).into();
            revision.set(object, "bom-ref", Some(NewValue::string(reference.as_str())));
            changes.push(Change::new(Some(reference.clone()), "id", None, Some(reference.clone())));
        }
    }
    references
}

/// What `dependencies` cannot say stands on the components: the scope, and which of the edges are to parts.
fn mark_components<'t>(
    revision: &mut Revision<'t>,
    meaning: &Meaning<'t>,
    edges: &[&NewEdge],
    references: &[Text],
) {
    let mut drafts: HashMap<usize, Draft<'t>> = HashMap::default();
    for edge in edges {
        let Some(part) = edge.to.element() else { continue };
        let number = edge.from.element().unwrap_or(part).number - 1;
        let draft = drafts.entry(number).or_insert_with(|| Draft::new(meaning.components()[number].value));
        if edge.from.element().is_none() {
            draft.set_text(
                "scope",
                Some(if edge.kind.class() == EdgeClass::Aside { "excluded" } else { "required" }),
            );
        } else if edge.kind == EdgeKind::Contains {
            let mark = NewValue::object(&[("name", property::CONTAINS), ("value", &references[part.number])]);
            draft.replace_items("properties", |_| false, vec![mark]);
        }
    }
    for draft in drafts.into_values() {
        draft.commit(revision);
    }
}

/// The changes of the entries by their `ref`.
fn entry_changes<'p>(
    plan: &'p Plan,
    added: &[&'p NewEdge],
    aggregates: &[(&'p str, Option<&str>)],
    references: &'p [Text],
) -> Vec<(&'p str, EntryChange<'p>)> {
    let reference = |end: &'p End| match end {
        End::Element(element) => Some(references[element.number].as_str()),
        End::Elsewhere(link) => Some(link.as_str()),
        End::Keyword(_) => None,
    };
    let mut all: std::collections::BTreeMap<&str, EntryChange<'p>> = Default::default();
    for link in &plan.cut_edges {
        if let Some(user) = reference(&link.from) {
            all.entry(user).or_default().cut.extend(reference(&link.to));
        }
    }
    for edge in added {
        if let Some(user) = reference(&edge.from) {
            let change = all.entry(user).or_default();
            change.added.extend(reference(&edge.to));
            change.may_be_empty |= edge.to == End::Keyword(Keyword::None);
        }
    }
    // To call no dependencies complete says that there are none.
    for (user, _) in aggregates.iter().filter(|(_, word)| *word == Some("complete")) {
        all.entry(user).or_default().may_be_empty = true;
    }
    all.into_iter().collect()
}

fn rewire<'t>(revision: &mut Revision<'t>, root: Value<'t>, changes: Vec<(&str, EntryChange<'_>)>) {
    if changes.is_empty() {
        return;
    }
    let mut entries: Vec<Option<NewValue<'t>>> =
        root.items("dependencies").map(|entry| Some(NewValue::Kept(entry))).collect();
    let mut places: HashMap<&str, Vec<usize>> = HashMap::default();
    for (place, entry) in root.items("dependencies").enumerate() {
        places.entry(entry.text_of("ref").unwrap_or_default()).or_default().push(place);
    }
    for (user, EntryChange { cut, mut added, may_be_empty }) in changes {
        let own_places = places.remove(user).unwrap_or_else(|| {
            entries.push(Some(NewValue::object(&[("ref", user)])));
            vec![entries.len() - 1]
        });
        for place in own_places {
            let Some(entry) = &mut entries[place] else { continue };
            let kept = entry.items("dependsOn").into_iter().filter(|part| !cut.contains(part.text()));
            let (mut parts, mut seen) =
                (Vec::from_iter(kept.chain(added.drain(..).map(NewValue::string))), HashSet::default());
            parts.retain(|part| seen.insert(part.text().to_owned()));
            // An empty entry says that there are no dependencies.
            if parts.is_empty() && !may_be_empty && entry.get("provides").is_none() {
                entries[place] = None;
            } else {
                entry.set("dependsOn", Some(NewValue::List(parts)));
            }
        }
    }
    revision.set(root, "dependencies", list(entries.into_iter().flatten().collect()));
}

/// Moves each component into a composition with its new aggregate.
fn compose<'t>(revision: &mut Revision<'t>, root: Value<'t>, aggregates: &[(&str, Option<&str>)]) {
    const LISTS: [&str; 3] = ["dependencies", "assemblies", "vulnerabilities"];
    if aggregates.is_empty() {
        return;
    }
    let mut moved: HashMap<&str, Option<&str>> = aggregates.iter().copied().collect();
    let count =
        |composition: &NewValue<'t>| LISTS.iter().map(|key| composition.items(key).len()).sum::<usize>();
    let mut compositions = Vec::new();
    for mut composition in root.items("compositions").map(NewValue::Kept) {
        let before = count(&composition);
        for key in LISTS {
            let mut staying = composition.items(key);
            staying.retain(|reference| !moved.contains_key(reference.text()));
            composition.set(key, list(staying));
        }
        // One that is left without references would be about the whole graph.
        if before == 0 || count(&composition) > 0 {
            compositions.push(composition);
        }
    }
    for word in ["complete", "incomplete", "unknown"] {
        let members = aggregates.iter().filter(|(reference, _)| {
            moved.get(reference) == Some(&Some(word)) && moved.remove(reference).is_some()
        });
        if let Some(members) = list(members.map(|(reference, _)| NewValue::string(*reference)).collect()) {
            compositions
                .push_mut(NewValue::object(&[("aggregate", word)]))
                .set("dependencies", Some(members));
        }
    }
    revision.set(root, "compositions", list(compositions));
}
