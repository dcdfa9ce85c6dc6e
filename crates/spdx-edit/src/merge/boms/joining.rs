//! Puts the trees of several BOMs side by side in one.

use spdx_cyclonedx::names::Serial;
use spdx_cyclonedx::{Bom, JsonType, Meaning, NewValue, SpecVersion, Value, property, write_annotation};
use spdx_model::{Annotation, SpdxId};
use spdx_support::{HashMap, HashSet};

use super::Input;
use super::references::UNSIGNED;
use crate::changes::Reason;
use crate::merge::{ABOUT_AN_INPUT, Job};
use crate::signature::TOOL;

const OF_ROOTS: Reason =
    Reason::changed("composition", "a composition that is about a whole input now names what that describes");

/// The members that the result has its own values for.
const REPLACED: [&str; 6] = ["$schema", "bomFormat", "specVersion", "serialNumber", "version", "signature"];

/// The marks of the Traffic Light Protocol, from the most open.
const TRAFFIC_LIGHTS: [&str; 5] = ["CLEAR", "GREEN", "AMBER", "AMBER_AND_STRICT", "RED"];

/// Adds the members of `other` to `object`. Lists are joined, and a value that contradicts the first goes to `conflicts`.
pub(super) fn unite<'t>(
    object: &mut Members<'t>,
    other: impl Iterator<Item = Value<'t>>,
    conflicts: &mut Vec<Value<'t>>,
) {
    for member in other {
        let next = object.all.len();
        let place = *object.places.entry(member.key()).or_insert(next);
        if place == next {
            object.all.push((
                member.key(),
                match member.kind() {
                    JsonType::Object
                        if ["declarations", "definitions", "targets", "evidence", "pedigree"]
                            .contains(&member.key()) =>
                    {
                        Joined::Object(Members::default())
                    }
                    _ => Joined::One(member),
                },
            ));
        }
        let joined = &mut object.all[place].1;
        if let Joined::One(first) = *joined {
            if place == next || first.is_identical_to(member) {
                continue;
            }
            // Two lists of licences are two statements, and together they would be a third.
            if [first.kind(), member.kind()] == [JsonType::List; 2] && !member.has_key("licenses") {
                let mut items = Items::default();
                first.children().for_each(|item| items.add(NewValue::Kept(item)));
                *joined = Joined::List(items);
            }
        }
        match (joined, member.kind()) {
            (Joined::List(items), JsonType::List) => {
                member.children().for_each(|item| items.add(NewValue::Kept(item)))
            }
            (Joined::Object(inner), JsonType::Object) => unite(inner, member.children(), conflicts),
            (Joined::One(first), _) if first.spell() == member.spell() => {}
            _ => conflicts.push(member),
        }
    }
}

/// The items of a list, each once.
#[derive(Default)]
pub(super) struct Items<'t> {
    all: Vec<NewValue<'t>>,
    seen: HashSet<String>,
}

impl<'t> Items<'t> {
    pub(super) fn add(&mut self, item: NewValue<'t>) {
        // No two have the same `bom-ref` any more, and the entries of `dependencies` are united later.
        if item.get("bom-ref").or_else(|| item.get("ref")).is_some() || self.seen.insert(item.spell()) {
            self.all.push(item);
        }
    }

    pub(super) fn finish(self) -> Option<NewValue<'t>> {
        (!self.all.is_empty()).then_some(NewValue::List(self.all))
    }
}

enum Joined<'t> {
    One(Value<'t>),
    List(Items<'t>),
    Object(Members<'t>),
}

/// The members of several objects as those of one.
#[derive(Default)]
pub(super) struct Members<'t> {
    all: Vec<(&'t str, Joined<'t>)>,
    places: HashMap<&'t str, usize>,
}

impl<'t> Members<'t> {
    pub(super) fn finish(self) -> NewValue<'t> {
        let value = |joined: Joined<'t>| match joined {
            Joined::One(value) => NewValue::Kept(value),
            Joined::List(items) => NewValue::List(items.all),
            Joined::Object(members) => members.finish(),
        };
        NewValue::Object(self.all.into_iter().map(|(key, joined)| (key, value(joined))).collect())
    }
}

pub(super) fn property(name: &str, value: &str) -> NewValue<'static> {
    NewValue::object(&[("name", name), ("value", value)])
}

/// What becomes of the metadata of all inputs.
#[derive(Default)]
struct Metadata<'t> {
    members: Members<'t>,
    /// The tools that are components, and those that are services.
    tools: [Items<'t>; 2],
    properties: Items<'t>,
    constraints: Vec<Value<'t>>,
}

impl<'t> Metadata<'t> {
    /// What says something of that input alone goes to `about_input`.
    fn add(&mut self, metadata: Value<'t>, version: SpecVersion, about_input: &mut Vec<Value<'t>>) {
        for member in metadata.children() {
            match member.key() {
                "component" | "timestamp" => {}
                "supplier" | "manufacture" | "manufacturer" => about_input.push(member),
                "distributionConstraints" => self.constraints.push(member),
                "tools" if member.kind() == JsonType::List => {
                    member.children().for_each(|tool| self.tools[0].add(listed_tool(tool, version)))
                }
                "tools" => {
                    for (key, tools) in ["components", "services"].into_iter().zip(&mut self.tools) {
                        member.items(key).for_each(|tool| tools.add(NewValue::Kept(tool)));
                    }
                }
                "properties" => {
                    for entry in member.children() {
                        let name = entry.text_of("name").unwrap_or_default();
                        if name.starts_with("spdx:document:") && name != property::EXTERNAL_DOCUMENT {
                            about_input.push(entry);
                        } else {
                            self.properties.add(NewValue::Kept(entry));
                        }
                    }
                }
                _ => unite(&mut self.members, [member].into_iter(), about_input),
            }
        }
    }

    fn finish(self, version: SpecVersion, job: &Job<'_>) -> NewValue<'t> {
        let mut metadata = NewValue::object(&[("timestamp", &job.time)]);
        let [mut components, services] = self.tools;
        let kind = (version > SpecVersion::V1_4).then_some(("type", "application"));
        components.add(NewValue::object(&Vec::from_iter(
            kind.into_iter().chain([("name", "spdx"), ("version", env!("CARGO_PKG_VERSION"))]),
        )));
        let mut tools = NewValue::Object(Vec::new());
        tools.set("components", components.finish());
        tools.set("services", services.finish());
        metadata
            .set("tools", if version > SpecVersion::V1_4 { Some(tools) } else { tools.get("components") });
        if let NewValue::Object(members) = self.members.finish() {
            for (key, value) in members {
                metadata.set(key, Some(value));
            }
        }
        let strictness = |constraint: &Value<'_>| {
            TRAFFIC_LIGHTS.iter().position(|light| Some(*light) == constraint.text_of("tlp"))
        };
        metadata.set(
            "distributionConstraints",
            self.constraints.into_iter().max_by_key(strictness).map(NewValue::Kept),
        );
        metadata.set("properties", self.properties.finish());
        metadata
    }
}

/// From 1.5 on, a tool is a component.
fn listed_tool(tool: Value<'_>, version: SpecVersion) -> NewValue<'_> {
    if version == SpecVersion::V1_4 || tool.kind() != JsonType::Object {
        return NewValue::Kept(tool);
    }
    let mut component =
        NewValue::object(&[("type", "application"), ("name", tool.text_of("vendor").unwrap_or_default())]);
    for member in tool.children() {
        component
            .set(if member.has_key("vendor") { "group" } else { member.key() }, Some(NewValue::Kept(member)));
    }
    component
}

/// The components at the top of `bom`, after the primary one. That takes along the parties which the metadata names for it.
fn top_components(bom: Value<'_>, version: SpecVersion) -> Vec<NewValue<'_>> {
    let meaning = Meaning::of(bom);
    let primary = meaning.components().iter().find(|component| component.is_primary);
    let copies: Vec<Value<'_>> =
        primary.into_iter().flat_map(|primary| [primary.value].into_iter().chain(primary.twin)).collect();
    let mut all = Vec::new();
    if !copies.is_empty() {
        let (mut members, mut conflicts) = (Members::default(), Vec::new());
        for copy in &copies {
            unite(&mut members, copy.children(), &mut conflicts);
        }
        let mut component = members.finish();
        super::arrangement::keep_conflicts(&mut component, &conflicts);
        let maker = (version >= SpecVersion::V1_6).then_some(("manufacture", "manufacturer"));
        for (of_metadata, key) in [("supplier", "supplier")].into_iter().chain(maker) {
            let stated =
                bom.get("metadata").and_then(|metadata| metadata.get(of_metadata)).map(NewValue::Kept);
            component.set(key, component.get(key).or(stated));
        }
        all.push(component);
    }
    let others =
        bom.items("components").filter(|listed| copies.iter().all(|copy| copy.index() != listed.index()));
    all.extend(others.map(NewValue::Kept));
    all
}

/// One BOM with all that `inputs` have, and without a primary component.
pub(super) fn join(inputs: &[Input], version: SpecVersion, job: &mut Job<'_>) -> Bom {
    let (mut rest, mut metadata) = (Members::default(), Metadata::default());
    let (mut components, mut compositions) = (Items::default(), Items::default());
    metadata.properties.add(property(property::DOCUMENT_NAME, &job.options.name));
    if let Some(namespace) = &job.options.namespace {
        metadata.properties.add(property(property::NAMESPACE, namespace));
    }
    for input in inputs {
        let (root, mut about_input) = (input.bom.root(), Vec::new());
        job.changes.count(UNSIGNED, usize::from(root.get("signature").is_some()));
        for component in top_components(root, version) {
            components.add(component);
        }
        if let Some(stated) = root.get("metadata") {
            metadata.add(stated, version, &mut about_input);
        }
        for composition in root.items("compositions") {
            let mut new = NewValue::Kept(composition);
            if composition.children().all(|member| member.kind() != JsonType::List) && !input.roots.is_empty()
            {
                new.set(
                    "assemblies",
                    Some(NewValue::List(input.roots.iter().map(NewValue::string).collect())),
                );
                job.changes.count(OF_ROOTS, 1);
            }
            compositions.add(new);
        }
        let is_done = |member: &Value<'_>| {
            let is_list = member.kind() == JsonType::List;
            REPLACED.contains(&member.key())
                || member.has_key("metadata")
                || (is_list && ["components", "compositions", "dependencies"].contains(&member.key()))
        };
        unite(&mut rest, root.children().filter(|member| !is_done(member)), &mut about_input);
        job.changes.count(ABOUT_AN_INPUT, about_input.len());
        let remarks = about_input.iter().map(|value| format!("{}: {}", value.key(), value.spell()));
        let record = Vec::from_iter(input.lines.iter().cloned().chain(remarks)).join("\n");
        let annotation = Annotation::new(SpdxId::document(), TOOL, job.time.clone(), record);
        metadata.properties.add(property(property::ANNOTATION, &write_annotation(&annotation)));
    }
    let serial = Serial::of_namespace(&job.namespace).unwrap_or_else(|| Serial::of_name(&job.namespace));
    let mut whole = NewValue::object(&[
        ("$schema", &format!("http://cyclonedx.org/schema/bom-{version}.schema.json")),
        ("bomFormat", "CycloneDX"),
        ("specVersion", version.as_str()),
        ("serialNumber", &format!("urn:uuid:{}", serial.uuid)),
    ]);
    whole.set("version", Some(NewValue::Scalar(JsonType::Number, serial.version.to_string())));
    whole.set("metadata", Some(metadata.finish(version, job)));
    whole.set("components", Some(components.finish().unwrap_or(NewValue::List(Vec::new()))));
    let dependencies = inputs.iter().flat_map(|input| input.bom.root().items("dependencies"));
    whole.set("dependencies", Some(NewValue::List(dependencies.map(NewValue::Kept).collect())));
    whole.set("compositions", compositions.finish());
    if let NewValue::Object(members) = rest.finish() {
        for (key, value) in members {
            whole.set(key, Some(value));
        }
    }
    Bom::assemble(&whole)
}
