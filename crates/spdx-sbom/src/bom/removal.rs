//! Removes components with all that refers to them.

use percent_encoding::percent_decode_str;
use spdx_cyclonedx::tables::is_reference_key;
use spdx_cyclonedx::{Bom, JsonType, Meaning, NewValue, Revision, Value, property};
use spdx_model::{Change, codes};
use spdx_support::HashSet;

use super::draft::list;
use crate::ElementId;

pub(super) fn apply(bom: &mut Bom, elements: &[ElementId], changes: &mut Vec<Change>) {
    // A vulnerability may go with a component, and an annotation with that.
    const MOST_ROUNDS: usize = 8;
    if elements.is_empty() {
        return;
    }
    let mut references = references_in(bom.root());
    changes.extend(bom.revise(|revision, root| take_out(revision, root, elements)));
    let link = bom.link().map(|link| format!("{link}#"));
    for _ in 0..MOST_ROUNDS {
        let staying = references_in(bom.root());
        references.retain(|reference| !staying.contains(reference));
        if references.is_empty() {
            break;
        }
        changes.extend(
            bom.revise(|revision, root| drop_references(revision, root, &references, link.as_deref())),
        );
        references = staying;
    }
}

fn references_in(root: Value<'_>) -> HashSet<String> {
    root.all().filter(|value| value.has_key("bom-ref")).map(|value| value.text().into()).collect()
}

/// What is nested in a component that goes moves up.
fn take_out<'t>(revision: &mut Revision<'t>, root: Value<'t>, elements: &[ElementId]) {
    let meaning = Meaning::of(root);
    let components = elements.iter().map(|element| meaning.components()[element.number - 1]);
    let objects: Vec<Value<'t>> =
        components.flat_map(|component| component.twin.into_iter().chain([component.value])).collect();
    let removed: HashSet<usize> = objects.iter().map(|object| object.index()).collect();
    for object in objects {
        if object.has_key("components") {
            revision.replace(object, Some(NewValue::Several(heirs(object, &removed))));
            continue;
        }
        // The primary component is in no list, and the parties in the metadata are its own.
        revision.replace(object, None);
        for party in ["supplier", "manufacture"].iter().filter_map(|key| root.get("metadata")?.get(key)) {
            revision.discard(codes::DROPPED, party);
        }
        revision.set(root, "components", list([heirs(root, &removed), heirs(object, &removed)].concat()));
    }
    // A composition without references is about the whole BOM.
    let is_about_all =
        |composition: &Value<'t>| composition.children().all(|member| member.kind() != JsonType::List);
    for aggregate in
        root.items("compositions").filter(is_about_all).filter_map(|composition| composition.get("aggregate"))
    {
        if aggregate.text() == "complete" {
            revision.restate(codes::CHANGED, aggregate, NewValue::string("incomplete"));
        }
    }
}

/// What is nested in `owner` and stays.
fn heirs<'t>(owner: Value<'t>, removed: &HashSet<usize>) -> Vec<NewValue<'t>> {
    let survivors = |part: Value<'t>| {
        if removed.contains(&part.index()) { heirs(part, removed) } else { vec![NewValue::Kept(part)] }
    };
    owner.items("components").flat_map(survivors).collect()
}

fn drop_references<'t>(
    revision: &mut Revision<'t>,
    root: Value<'t>,
    gone: &HashSet<String>,
    own_link: Option<&str>,
) {
    let is_gone = |value: Value<'_>| {
        let linked = own_link
            .and_then(|link| value.text().strip_prefix(link))
            .map(|rest| percent_decode_str(rest).decode_utf8_lossy());
        value.kind() == JsonType::String && gone.contains(linked.as_deref().unwrap_or(value.text()))
    };
    let names_only_gone = |statement: Value<'t>, keys: &[&str]| {
        let mut subjects = keys.iter().flat_map(|key| statement.items(key)).peekable();
        subjects.peek().is_some() && subjects.all(|subject| is_gone(subject.get("ref").unwrap_or(subject)))
    };
    // The view has listed the edges. An entry that is left empty would say that there are no dependencies.
    for entry in root.items("dependencies") {
        if entry.get("ref").is_some_and(is_gone) || names_only_gone(entry, &["dependsOn", "provides"]) {
            revision.replace(entry, None);
        }
        entry.items("dependsOn").filter(|part| is_gone(*part)).for_each(|part| revision.replace(part, None));
    }
    for value in root.all() {
        let is_void = match (value.kind(), value.key()) {
            (JsonType::String, key) => {
                is_reference_key(key) && !["bom-ref", "ref"].contains(&key) && is_gone(value)
            }
            (JsonType::Object, "properties") => {
                let is_edge =
                    |name: &str| name.starts_with("spdx:relationship:") || name == property::DESCRIBES;
                value.text_of("name").is_some_and(is_edge) && value.get("value").is_some_and(is_gone)
            }
            // A statement that is only about what is gone says nothing any more.
            (JsonType::Object, "vulnerabilities" | "annotations" | "compositions") => names_only_gone(
                value,
                &["affects", "subjects", "assemblies", "dependencies", "vulnerabilities"],
            ),
            (JsonType::Object, _) => value.get("ref").is_some_and(is_gone),
            _ => false,
        };
        if is_void {
            revision.discard(codes::DROPPED, value);
        }
    }
}
