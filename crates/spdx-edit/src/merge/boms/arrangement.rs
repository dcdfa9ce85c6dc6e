//! Unites the components of a merged BOM, gives each one entry in `dependencies`, and chooses the root.

use spdx_cyclonedx::{Bom, Component, JsonType, Meaning, NewValue, Value, property};
use spdx_format::elements::{Groups, UniqueIds};
use spdx_model::{Diagnostic, codes};
use spdx_sbom::{ElementKind, View};
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet};

use super::joining::{Items, Members, property, unite};
use super::references::{Edge, UNSIGNED, rename};
use crate::merge::same::{Identity, firsts};
use crate::merge::{Job, ROOT_ADDED, Root, UNITED};

/// Keeps each value that contradicts one of `component` in a comment.
pub(super) fn keep_conflicts<'t>(component: &mut NewValue<'t>, conflicts: &[Value<'t>]) {
    if !conflicts.is_empty() {
        let mut properties = Items::default();
        for known in component.items("properties") {
            properties.add(known);
        }
        for value in conflicts {
            properties.add(property(
                property::COMMENT,
                &format!("Original {} of a twin: {}", value.key(), value.spell()),
            ));
        }
        component.set("properties", properties.finish());
    }
}

/// For each component, the first that is the same thing. CycloneDX says of a component, and not of an edge, whether it is
/// only for development. So one that ships is never united with one that does not.
fn twins(bom: &Bom, components: &[Component<'_>]) -> Vec<usize> {
    let view = View::new(bom);
    let mut elements = [view.packages(), view.elements(ElementKind::File)].concat();
    elements.sort_unstable_by_key(|element| element.number());
    let identities = components.iter().zip(elements).map(|(component, element)| {
        let text = |key| component.value.text_of(key).filter(|_| !component.is_file);
        let digests = component
            .checksums()
            .into_iter()
            .map(|sum| (sum.algorithm().to_string(), sum.value().to_ascii_lowercase()));
        let code =
            component.value.properties(property::CODE).next().map(|code| code.text().to_ascii_lowercase());
        let digests = digests.collect();
        Identity {
            purl: text("purl"),
            name: text("name"),
            version: text("version"),
            digests,
            code,
            ships: view.ships(element),
        }
    });
    firsts(identities.collect())
}

/// The components of a BOM in groups that are the same thing.
struct Twins<'a, 't> {
    components: &'a [Component<'t>],
    members: Groups,
    /// The first components of the groups that are nested in each group.
    nested: Groups,
}

impl<'t> Twins<'_, 't> {
    fn reference(&self, first: usize) -> Option<&'t str> {
        self.members.of(first).iter().find_map(|&member| self.components[member].value.text_of("bom-ref"))
    }

    fn build(&self, first: usize, job: &mut Job<'_>) -> NewValue<'t> {
        let (value, group) = (self.components[first].value, self.members.of(first));
        if group.len() == 1 && value.get("components").is_none() {
            return NewValue::Kept(value);
        }
        let (mut members, mut conflicts) = (Members::default(), Vec::new());
        let scopes: HashSet<_> =
            group.iter().map(|&member| self.components[member].value.text_of("scope")).collect();
        for &member in group {
            // A scope that only one of them has would narrow the use of the other.
            let is_apart = |member: &Value<'_>| {
                ["components", "bom-ref"].contains(&member.key())
                    || (member.has_key("scope") && member.text() != "required" && scopes.len() > 1)
            };
            let all = self.components[member].value.children();
            conflicts.extend(all.clone().filter(|member| is_apart(member) && member.has_key("scope")));
            unite(&mut members, all.filter(|member| !is_apart(member)), &mut conflicts);
        }
        let mut component = members.finish();
        component.set("bom-ref", self.reference(first).map(NewValue::string));
        if group.len() > 1 && component.get("signature").is_some() {
            component.set("signature", None);
            job.changes.count(UNSIGNED, 1);
        }
        keep_conflicts(&mut component, &conflicts);
        for other in conflicts {
            let message = format!(
                "two components that are united disagree on {}; a comment keeps the second value",
                quote(other.key())
            );
            job.diagnostics.push(
                Diagnostic::new(codes::CONFLICT, message)
                    .with_element(&self.reference(first).unwrap_or_default().into()),
            );
        }
        let parts: Vec<NewValue<'t>> =
            self.nested.of(first).iter().map(|&part| self.build(part, job)).collect();
        component.set("components", (!parts.is_empty()).then_some(NewValue::List(parts)));
        component
    }
}

/// Returns the `bom-ref` that takes the place of each that is gone. One that was nested elsewhere becomes one of the `edges`.
fn dedupe(whole: &mut Bom, edges: &mut Vec<Edge>, job: &mut Job<'_>) -> HashMap<String, String> {
    let firsts = twins(whole, Meaning::of(whole.root()).components());
    let mut renames = HashMap::default();
    let unsigned = whole.revise(|revision, root| {
        let meaning = Meaning::of(root);
        let (components, count) = (meaning.components(), firsts.len());
        let staying = (0..count).filter(|&number| firsts[number] == number);
        let nested = Groups::new(
            count,
            staying.clone().filter_map(|number| Some((firsts[components[number].parent?], number))),
        );
        let twins = Twins { components, members: Groups::of_items(count, &firsts), nested };
        for number in (0..count).filter(|&number| firsts[number] != number) {
            job.changes.count(UNITED, 1);
            let Some(first) = twins.reference(firsts[number]) else { continue };
            renames.extend(
                components[number]
                    .value
                    .text_of("bom-ref")
                    .filter(|reference| *reference != first)
                    .map(|reference| (reference.to_owned(), first.to_owned())),
            );
            let holder = |number: usize| components[number].parent.map(|parent| firsts[parent]);
            let elsewhere = holder(number).filter(|_| holder(number) != holder(firsts[number]));
            edges.extend(
                elsewhere
                    .and_then(|holder| twins.reference(holder))
                    .map(|holder| (holder.to_owned(), first.to_owned())),
            );
        }
        if staying.clone().count() < count {
            let top = staying.filter(|&number| components[number].parent.is_none());
            revision.set(
                root,
                "components",
                Some(NewValue::List(top.map(|number| twins.build(number, job)).collect())),
            );
        }
    });
    job.changes.count(UNSIGNED, unsigned.len());
    rename(whole, &renames, job);
    renames
}

/// The entries of `dependencies`, one for each `ref`.
#[derive(Default)]
struct Dependencies<'a, 't> {
    /// Each `ref` with what it depends on and what it provides.
    entries: Vec<(&'a str, [Vec<&'a str>; 2])>,
    places: HashMap<&'a str, usize>,
    /// What does not have the shape of an entry stays as it is.
    others: Vec<Value<'t>>,
}

impl<'a, 't: 'a> Dependencies<'a, 't> {
    const KEYS: [&'static str; 2] = ["dependsOn", "provides"];

    fn of(root: Value<'t>) -> Self {
        let mut all = Self::default();
        for entry in root.items("dependencies") {
            let is_known = |member: Value<'_>| {
                member.has_key("ref")
                    || (Self::KEYS.contains(&member.key()) && member.kind() == JsonType::List)
            };
            let Some(user) = entry.text_of("ref").filter(|_| entry.children().all(is_known)) else {
                all.others.push(entry);
                continue;
            };
            for (list, key) in Self::KEYS.into_iter().enumerate() {
                all.add(user, list, entry.items(key).map(|part| part.text()));
            }
        }
        all
    }

    fn add(&mut self, user: &'a str, list: usize, parts: impl IntoIterator<Item = &'a str>) {
        let place = *self.places.entry(user).or_insert(self.entries.len());
        if place == self.entries.len() {
            self.entries.push((user, Default::default()));
        }
        self.entries[place].1[list].extend(parts.into_iter().filter(|part| *part != user));
    }

    fn finish(self) -> Option<NewValue<'t>> {
        let list = |parts: Vec<&'a str>| {
            let mut seen = HashSet::default();
            NewValue::List(
                parts.into_iter().filter(|part| seen.insert(*part)).map(NewValue::string).collect(),
            )
        };
        let entry = |(user, [needed, provided]): (&str, [Vec<&'a str>; 2])| {
            let mut entry =
                NewValue::Object(vec![("ref", NewValue::string(user)), (Self::KEYS[0], list(needed))]);
            entry.set(Self::KEYS[1], (!provided.is_empty()).then(|| list(provided)));
            entry
        };
        let all: Vec<_> =
            self.entries.into_iter().map(entry).chain(self.others.into_iter().map(NewValue::Kept)).collect();
        (!all.is_empty()).then_some(NewValue::List(all))
    }
}

fn new_root(root: &Root, reference: &str, parts: &[&str], job: &Job<'_>) -> NewValue<'static> {
    let mut component =
        NewValue::object(&[("type", "application"), ("bom-ref", reference), ("name", &root.name)]);
    component.set("version", root.version.as_ref().map(NewValue::string));
    if let Some(agent) = job.options.supplier_of_root() {
        let mut supplier = NewValue::object(&[("name", agent.name())]);
        supplier.set(
            "contact",
            agent.email().map(|email| NewValue::List(vec![NewValue::object(&[("email", email)])])),
        );
        component.set("supplier", Some(supplier));
    }
    let contained: Vec<_> = parts.iter().map(|part| property(property::CONTAINS, part)).collect();
    component.set("properties", (!contained.is_empty()).then_some(NewValue::List(contained)));
    component
}

/// `roots` are what the inputs describe, and `edges` those that their links come to.
pub(super) fn arrange(whole: &mut Bom, roots: Vec<String>, mut edges: Vec<Edge>, job: &mut Job<'_>) {
    let renames = if job.options.dedupe { dedupe(whole, &mut edges, job) } else { HashMap::default() };
    let current = |reference| renames.get::<String>(reference).unwrap_or(reference).as_str();
    let unsigned = whole.revise(|revision, root| {
        let new_reference =
            |new: &Root| UniqueIds::new(root.references().map(Value::text)).claim(new.name.clone());
        let added = job.options.root.as_ref().map(|new| (new, new_reference(new)));
        let mut dependencies = Dependencies::of(root);
        for (user, part) in &edges {
            dependencies.add(current(user), 0, [current(part)]);
        }
        let top: HashMap<&str, Value<'_>> = root
            .items("components")
            .filter_map(|listed| Some((listed.text_of("bom-ref")?, listed)))
            .collect();
        let mut seen = HashSet::default();
        let described: Vec<&str> = roots
            .iter()
            .filter_map(|root| Some(*top.get_key_value(current(root))?.0))
            .filter(|root| seen.insert(*root))
            .collect();
        let used: HashSet<&str> =
            dependencies.entries.iter().flat_map(|(_, [needed, _])| needed).copied().collect();
        let unused: Vec<&str> = described.iter().copied().filter(|root| !used.contains(root)).collect();
        // Where they all use each other, they all stay roots.
        let remaining = if unused.is_empty() { described } else { unused };
        let mut metadata = root.get("metadata").map_or(NewValue::Object(Vec::new()), NewValue::Kept);
        match (&added, &remaining[..]) {
            (Some((new, reference)), parts) => {
                dependencies.add(reference, 0, parts.iter().copied());
                metadata.set("component", Some(new_root(new, reference, parts, job)));
                job.changes.count(ROOT_ADDED, 1);
            }
            (None, [only]) => {
                revision.replace(top[only], None);
                metadata.set("component", Some(NewValue::Kept(top[only])));
            }
            (None, several) => {
                let id = |root: &&str| {
                    top[root].properties(property::ID).next().map_or(root.to_string(), |id| id.text().into())
                };
                let marks = several.iter().map(|root| property(property::DESCRIBES, &id(root)));
                metadata.set(
                    "properties",
                    Some(NewValue::List(metadata.items("properties").into_iter().chain(marks).collect())),
                );
            }
        }
        revision.set(root, "metadata", Some(metadata));
        revision.set(root, "dependencies", dependencies.finish());
    });
    job.changes.count(UNSIGNED, unsigned.len());
    // Two references in one list may have become the same.
    if !renames.is_empty() {
        whole.drop_repeated_references();
    }
}
