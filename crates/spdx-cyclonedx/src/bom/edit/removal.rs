//! Removes components with all that refers to them.

use spdx_format::bridges::{Bond, DIRECT, Edge, TOO_MANY, bridges};
use spdx_format::{HashMap, HashSet};

use super::draft::{Draft, alteration};
use super::graph::Entries;
use crate::fault::{Alteration, FaultKind};
use crate::names::BOM_LINK;
use crate::revision::{Part, Revision};
use crate::tree::{JsonType, Value};
use crate::{Bom, parts};

/// The keys whose values, or whose items, name a `bom-ref`.
const REFERRING: [&str; 12] = [
    "dependsOn",
    "provides",
    "assemblies",
    "dependencies",
    "subjects",
    "tools",
    "target",
    "thirdParty",
    "assessor",
    "algorithmRef",
    "signatureAlgorithmRef",
    "subjectPublicKeyRef",
];

impl Bom {
    /// Removes the components at `places` of the tree. What is nested in one moves up, and each dependency that ran
    /// through one becomes direct.
    ///
    /// # Errors
    /// When that would take too many edges.
    #[doc(hidden)]
    pub fn remove(&mut self, places: &[usize]) -> Result<Vec<Alteration>, &'static str> {
        let (mut gone, mut outcome) = (HashSet::default(), Ok(()));
        let mut log = self.alter(|revision, root, log| {
            let mut removed = with_twin(root, places);
            add_own_files(root, &mut removed);
            let (out, staying): (Vec<_>, Vec<_>) =
                parts::components(root).into_iter().partition(|own| removed.contains(&own.index()));
            gone.extend(out.iter().filter_map(|own| own.text_of("bom-ref")).map(String::from));
            for reference in staying.iter().filter_map(|own| own.text_of("bom-ref")) {
                gone.remove(reference);
            }
            let mut whole = Draft::new(root);
            outcome = connect(&mut whole, &gone, log).ok_or(TOO_MANY);
            for component in out {
                log.push(alteration(component, "component", Some(title(component)), None));
                take_out(component, &removed, &mut whole, revision);
            }
            whole.commit(revision);
        });
        outcome?;
        log.extend(self.alter(|revision, root, _| drop_references(root, &gone, revision)));
        Ok(log)
    }
}

fn with_twin(root: Value<'_>, places: &[usize]) -> HashSet<usize> {
    let mut removed: HashSet<usize> = places.iter().copied().collect();
    let primary: Vec<usize> =
        parts::subject(root).into_iter().chain(parts::twin(root)).map(Value::index).collect();
    if primary.iter().any(|place| removed.contains(place)) {
        removed.extend(primary);
    }
    removed
}

/// Adds the files that are nested in what is removed, unless anything else has an edge to them.
fn add_own_files(root: Value<'_>, removed: &mut HashSet<usize>) {
    let gone: HashSet<&str> = removed.iter().filter_map(|&place| root.at(place).text_of("bom-ref")).collect();
    let staying =
        root.items("dependencies").filter(|entry| entry.text_of("ref").is_none_or(|own| !gone.contains(own)));
    let shared: HashSet<&str> = staying.flat_map(|entry| entry.items("dependsOn")).map(Value::text).collect();
    let nested = removed.iter().flat_map(|&place| root.at(place).items("components"));
    let own = nested.filter(|part| {
        parts::is_file(*part) && part.text_of("bom-ref").is_none_or(|own| !shared.contains(own))
    });
    removed.extend(Vec::from_iter(own.map(Value::index)));
}

fn title(component: Value<'_>) -> String {
    Vec::from_iter(["name", "version"].iter().filter_map(|key| component.text_of(key))).join(" ")
}

/// What is nested in `component` and stays.
fn heirs<'t>(component: Value<'t>, removed: &HashSet<usize>) -> Vec<Part<'t>> {
    let mut found = Vec::new();
    for part in component.items("components") {
        if removed.contains(&part.index()) {
            found.extend(heirs(part, removed));
        } else {
            found.push(Part::Kept(part));
        }
    }
    found
}

fn take_out<'t>(
    component: Value<'t>,
    removed: &HashSet<usize>,
    whole: &mut Draft<'t>,
    revision: &mut Revision<'t>,
) {
    let mut heirs = heirs(component, removed);
    if component.key() == "components" {
        return revision.settle_items(component, heirs);
    }
    // The primary component is in no list, and the parties in the metadata are its own.
    revision.settle_item(component);
    for party in ["supplier", "manufacture"].iter().filter_map(|key| whole.value.get("metadata")?.get(key)) {
        revision.remove(FaultKind::WrongValue, party);
    }
    if !heirs.is_empty() {
        for listed in whole.value.items("components") {
            if removed.contains(&listed.index()) {
                heirs.extend(self::heirs(listed, removed));
            } else {
                heirs.push(Part::Kept(listed));
            }
        }
        whole.rebuild("components", heirs);
    }
}

fn connect(whole: &mut Draft<'_>, gone: &HashSet<String>, log: &mut Vec<Alteration>) -> Option<()> {
    let (mut names, mut numbers, mut edges) = (Vec::new(), HashMap::default(), Vec::new());
    for entry in whole.value.items("dependencies") {
        let Some(user) = entry.get("ref") else { continue };
        for part in entry.items("dependsOn") {
            let [from, to] = [user, part].map(|own| {
                *numbers.entry(own.text()).or_insert_with(|| {
                    names.push(own);
                    names.len() - 1
                })
            });
            edges.push(Edge { from, to, bond: Bond::Needs });
        }
    }
    let is_removed: Vec<bool> = names.iter().map(|own| gone.contains(own.text())).collect();
    let mut entries = Entries::new(whole.value);
    for Edge { from, to, .. } in bridges(&edges, &is_removed)? {
        entries.edges(names[from].text()).push(names[to].text().into());
        let change = alteration(
            names[from],
            DIRECT,
            None,
            Some(format!("{} dependsOn {}", names[from].text(), names[to].text())),
        );
        log.push(Alteration { element: Some(names[from].to_text()), ..change });
    }
    entries.commit(whole);
    Some(())
}

fn drop_references<'t>(root: Value<'t>, gone: &HashSet<String>, revision: &mut Revision<'t>) {
    let own_link = root
        .text_of("serialNumber")
        .and_then(|own| own.strip_prefix("urn:uuid:"))
        .map(|uuid| format!("{BOM_LINK}{uuid}/"));
    let is_gone = |value: Value<'_>| {
        let linked = own_link.as_ref().and_then(|link| value.text().strip_prefix(link)?.split_once('#'));
        let linked =
            linked.map(|(_, reference)| percent_encoding::percent_decode_str(reference).decode_utf8_lossy());
        value.kind() == JsonType::String && gone.contains(linked.as_deref().unwrap_or(value.text()))
    };
    let names_gone = |owner: Value<'_>| is_gone(owner.get("ref").unwrap_or(owner));
    for value in root.all() {
        let is_void = match value.kind() {
            JsonType::String => REFERRING.contains(&value.key()) && is_gone(value),
            JsonType::Object if value.has_key("properties") => {
                value.text_of("name").is_some_and(|name| {
                    name.starts_with("spdx:relationship:") || name == crate::tables::property::DESCRIBES
                }) && value.get("value").is_some_and(is_gone)
            }
            // A statement that is only about what is gone says nothing any more.
            JsonType::Object => {
                let mut subjects = ["affects", "subjects", "assemblies", "dependencies"]
                    .into_iter()
                    .flat_map(|key| value.items(key))
                    .peekable();
                let is_statement = ["vulnerabilities", "annotations", "compositions"].contains(&value.key());
                value.get("ref").is_some_and(is_gone)
                    || (is_statement && subjects.peek().is_some() && subjects.all(names_gone))
            }
            _ => false,
        };
        if is_void {
            revision.remove(FaultKind::UnresolvedReference, value);
        }
    }
}
