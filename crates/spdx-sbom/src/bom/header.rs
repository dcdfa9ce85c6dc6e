//! Stores what a BOM says of itself.

use spdx_cyclonedx::names::{Serial, split_tool};
use spdx_cyclonedx::{Bom, Component, JsonType, Meaning, NewValue, Revision, SpecVersion, Value, property};
use spdx_model::{Agent, Change, Text, codes};
use spdx_values::sbom_types;

use super::draft::{Draft, list};
use super::values::{contact, declare_unknown, entity, is_organization, no_place, revise, set_in_properties};
use crate::form::NewValues;
use crate::{ElementId, Key, Refusal};

pub(super) fn apply(
    bom: &mut Bom,
    values: &[&NewValues],
    described: Option<&[ElementId]>,
    changes: &mut Vec<Change>,
) -> Result<(), Refusal> {
    if values.is_empty() && described.is_none() {
        return Ok(());
    }
    if bom.root().get("metadata").is_none_or(|metadata| metadata.kind() != JsonType::Object) {
        changes.extend(
            bom.revise(|revision, root| revision.set(root, "metadata", Some(NewValue::Object(Vec::new())))),
        );
    }
    let (version, link) = (bom.rules(), bom.link());
    revise(bom, changes, |revision, root| {
        let mut metadata = Draft::new(root.get("metadata").unwrap_or(root));
        for new in values {
            match new.key {
                Key::Namespace => identify(revision, root, link.as_deref(), &mut metadata, new)?,
                Key::Created => metadata.set_text("timestamp", new.value().map(Text::as_str)),
                Key::Authors => set_authors(&mut metadata, new, version),
                Key::Tools => set_tools(&mut metadata, new, version),
                Key::SbomType if version < SpecVersion::V1_5 && !new.is_unknown() => {
                    return Err(no_place(new, version));
                }
                Key::SbomType => {
                    let types = new.values.iter().filter_map(|word| sbom_types::named(word));
                    metadata.set(
                        "lifecycles",
                        list(types.map(|stated| NewValue::object(&[stated.lifecycle()])).collect()),
                    );
                    declare_unknown(&mut metadata, new);
                }
                _ => set_in_properties(&mut metadata, new, version)?,
            }
        }
        if let Some(elements) = described {
            describe(revision, root, &mut metadata, elements)?;
        }
        metadata.commit(revision);
        Ok(())
    })
}

/// Gives it the serial number that a namespace stands for. Its links to itself follow.
fn identify<'t>(
    revision: &mut Revision<'t>,
    root: Value<'t>,
    old_link: Option<&str>,
    metadata: &mut Draft<'t>,
    new: &NewValues,
) -> Result<(), Refusal> {
    let namespace = new.value().ok_or_else(|| new.refusal("a changed BOM needs an identity"))?;
    let stated =
        Serial::of_namespace(namespace).or_else(|| Serial::new(namespace.strip_prefix("urn:uuid:")?, 1));
    metadata.set_property(property::NAMESPACE, stated.is_none().then_some(namespace));
    let serial = stated.unwrap_or_else(|| Serial::of_name(namespace));
    if let Some(start) = old_link.map(|link| format!("{link}#")) {
        for link in root.all().filter(|value| value.starts_with(&start)) {
            revision.restate(
                codes::CHANGED,
                link,
                NewValue::string(format!("{}#{}", serial.namespace(), &link.text()[start.len()..])),
            );
        }
    }
    revision.set(root, "serialNumber", Some(NewValue::string(format!("urn:uuid:{}", serial.uuid))));
    revision.set(root, "version", Some(NewValue::Scalar(JsonType::Number, serial.version.to_string())));
    Ok(())
}

fn set_authors(metadata: &mut Draft<'_>, new: &NewValues, version: SpecVersion) {
    let mut authors: Vec<Agent> = new.values.iter().map(Agent::from).collect();
    if version >= SpecVersion::V1_6 {
        let first = authors.iter().position(is_organization).map(|place| authors.remove(place));
        metadata.set("manufacturer", first.as_ref().map(entity));
    }
    metadata.set_property(
        property::CREATOR_ORGANIZATION,
        authors.iter().filter(|author| is_organization(author)).map(Agent::name),
    );
    metadata.set("authors", list(authors.iter().map(contact).collect()));
}

/// A tool that stays keeps its vendor, its hashes and whatever else is said of it.
fn set_tools<'t>(metadata: &mut Draft<'t>, new: &NewValues, version: SpecVersion) {
    let grouped =
        metadata.get("tools").filter(|tools| tools.get("components").or(tools.get("services")).is_some());
    let is_list = grouped.is_none() && (version < SpecVersion::V1_5 || !metadata.items("tools").is_empty());
    let (mut listed, mut services) = grouped.map_or_else(
        || (metadata.items("tools"), Vec::new()),
        |tools| (tools.items("components"), tools.items("services")),
    );
    let title = |tool: &NewValue<'t>| {
        let words = ["name", "version"].iter().filter_map(|key| Some(tool.get(key)?.text().to_owned()));
        Vec::from_iter(words).join("-")
    };
    let wanted: Vec<Agent> = new.values.iter().map(Agent::from).collect();
    for tools in [&mut listed, &mut services] {
        tools.retain(|tool| wanted.iter().any(|agent| agent.name() == title(tool)));
    }
    for agent in &wanted {
        if !listed.iter().chain(&services).any(|tool| agent.name() == title(tool)) {
            let (name, version) = split_tool(agent.name());
            let tool = listed.push_mut(NewValue::object(&[("name", name)]));
            tool.set("version", version.map(NewValue::string));
            tool.set("type", (!is_list).then(|| NewValue::string("application")));
        }
    }
    if is_list || wanted.is_empty() {
        return metadata.set("tools", list(listed));
    }
    let mut tools = NewValue::Object(Vec::new());
    tools.set("components", list(listed));
    tools.set("services", list(services));
    metadata.set("tools", Some(tools));
}

/// Makes a component the primary one, and lists the one that was.
fn describe<'t>(
    revision: &mut Revision<'t>,
    root: Value<'t>,
    metadata: &mut Draft<'t>,
    elements: &[ElementId],
) -> Result<(), Refusal> {
    let refusal = |reason: &str| Refusal { column: Some("describes"), value: None, reason: reason.into() };
    if elements.len() > 1 {
        return Err(refusal("a BOM is about one component"));
    }
    metadata.remove_properties(property::DESCRIBES);
    let meaning = Meaning::of(root);
    let new: Option<&Component<'t>> =
        elements.first().and_then(|element| meaning.components().get(element.number.checked_sub(1)?));
    if new.is_some_and(|component| component.is_primary) {
        return Ok(());
    }
    let old = meaning.components().iter().find(|component| component.is_primary);
    if old.is_some() && ["supplier", "manufacture"].iter().any(|key| metadata.get(key).is_some()) {
        return Err(refusal(
            "the metadata name a party of the present primary component, so set its `supplier` and `originator` first",
        ));
    }
    metadata.set("component", new.map(|component| NewValue::Kept(component.value)));
    if let Some(component) = new {
        revision.replace(component.value, None);
    }
    if let Some(old) = old.filter(|old| old.twin.is_none()) {
        let others = root
            .items("components")
            .filter(|listed| new.is_none_or(|new| new.value.index() != listed.index()));
        revision.set(root, "components", list(others.chain([old.value]).map(NewValue::Kept).collect()));
    }
    Ok(())
}
