//! Sets what a BOM says of itself.

use spdx_format::attributes::{Assignment, Attribute, Native, NoPlace};
use spdx_format::sbom_types;
use spdx_model::{Agent, AgentKind, CreationInfo, Package, Text};

use super::draft::{Draft, alteration, object};
use super::{check_emails, contact, entity, is_organization, no_place, number};
use crate::fault::{Alteration, FaultKind};
use crate::names::{BOM_LINK, Serial, split_tool};
use crate::revision::{Part, Revision};
use crate::tables::{CARRIED, property};
use crate::tree::{JsonType, Value};
use crate::{Bom, SpecVersion, parts};

/// Lets `change` edit the metadata, which the BOM gets if it has none.
fn with_metadata<'t, T>(
    whole: &mut Draft<'t>,
    revision: &mut Revision<'t>,
    change: impl FnOnce(&mut Draft<'t>, &mut Draft<'t>) -> T,
) -> T {
    let own = whole.value.get("metadata").filter(|own| own.kind() == JsonType::Object);
    let mut metadata = own.map_or_else(|| Draft::empty(whole.value), Draft::new);
    let outcome = change(whole, &mut metadata);
    match own {
        Some(_) => metadata.commit(revision),
        None => metadata.commit_into(revision, "metadata"),
    }
    outcome
}

pub(super) fn assign<'t>(
    whole: &mut Draft<'t>,
    assignments: &[&Assignment],
    version: SpecVersion,
    revision: &mut Revision<'t>,
    log: &mut Vec<Alteration>,
) -> Result<(), NoPlace> {
    let mut moved = None;
    with_metadata(whole, revision, |whole, metadata| {
        for assignment in assignments {
            if assignment.attribute == Attribute::Describes {
                moved = describe(whole, metadata, assignment, log)?;
                continue;
            }
            assign_one(metadata, assignment, version)?;
            metadata.report(assignment.column, log);
        }
        Ok(())
    })?;
    if let Some(component) = moved {
        revision.settle_item(component);
    }
    Ok(())
}

fn assign_one(
    metadata: &mut Draft<'_>,
    assignment: &Assignment,
    version: SpecVersion,
) -> Result<(), NoPlace> {
    let agents = assignment.values.iter().map(Agent::from);
    let (tools, authors): (Vec<Agent>, Vec<Agent>) =
        agents.partition(|agent| agent.kind() == Some(AgentKind::Tool));
    match assignment.attribute {
        Attribute::Authors => check_emails(assignment).map(|()| set_authors(metadata, authors, version))?,
        Attribute::Tools => set_tools(metadata, &tools, version),
        Attribute::Field(field) if field == CreationInfo::FIELDS.creators => {
            check_emails(assignment)?;
            set_authors(metadata, authors, version);
            set_tools(metadata, &tools, version);
        }
        Attribute::Field(field) if field == CreationInfo::FIELDS.created => {
            metadata.set_text("timestamp", assignment.value().map(Text::as_str))
        }
        Attribute::Field(field) => {
            let row =
                CARRIED.iter().find(|row| row.field == field).ok_or_else(|| no_place(assignment, version))?;
            metadata.set_property(row.name, assignment.values.iter().map(Text::as_str));
        }
        Attribute::Native(Native::SbomType) if version >= SpecVersion::V1_5 => {
            let lifecycle = |own: &sbom_types::SbomType| {
                object(&[own.phase.map_or(("name", own.word), |phase| ("phase", phase))])
            };
            let types = assignment.values.iter().filter_map(|word| sbom_types::named(word));
            metadata.replace_items("lifecycles", |_| true, types.map(lifecycle).collect());
        }
        _ => return Err(no_place(assignment, version)),
    }
    Ok(())
}

fn set_authors(metadata: &mut Draft<'_>, mut authors: Vec<Agent>, version: SpecVersion) {
    if version >= SpecVersion::V1_6 {
        let first = authors.iter().position(is_organization).map(|place| authors.remove(place));
        metadata.set("manufacturer", first.as_ref().map(entity));
    }
    metadata.set_property(
        property::CREATOR_ORGANIZATION,
        authors.iter().filter(|own| is_organization(own)).map(Agent::name),
    );
    metadata.replace_items("authors", |_| true, authors.iter().map(contact).collect());
}

fn set_tools(metadata: &mut Draft<'_>, tools: &[Agent], version: SpecVersion) {
    let is_list = version < SpecVersion::V1_5;
    let tool = |tool: &Agent| {
        let (name, version) = split_tool(tool.name());
        let kind = (!is_list).then(|| Part::string("application"));
        object(&[("name", name)]).with("version", version.map(Part::string)).with("type", kind)
    };
    let list = Part::List(tools.iter().map(tool).collect());
    let new = if is_list { list } else { Part::Object(vec![("components", list)]) };
    metadata.set("tools", (!tools.is_empty()).then_some(new));
}

/// Makes a component the primary one, and lists the one that was. Returns the component that has to leave its place.
fn describe<'t>(
    whole: &mut Draft<'t>,
    metadata: &mut Draft<'t>,
    assignment: &Assignment,
    log: &mut Vec<Alteration>,
) -> Result<Option<Value<'t>>, NoPlace> {
    let root = whole.value;
    if assignment.elements.len() > 1 {
        return Err(NoPlace::new(assignment, "a BOM is about one component"));
    }
    let new = assignment.elements.first().and_then(|own| own.place()).map(|place| root.at(place));
    let (old, twin) = (parts::subject(root), parts::twin(root));
    let is_new = |own: &Value<'t>| new.is_some_and(|new| new.index() == own.index());
    if old.iter().chain(&twin).any(is_new) {
        return Ok(None);
    }
    if ["supplier", "manufacture"].iter().any(|key| metadata.get(key).is_some()) && old.is_some() {
        return Err(NoPlace::new(
            assignment,
            "the metadata name a party of the present primary component, so set its `supplier` and `originator` first",
        ));
    }
    let name = |own: Value<'_>| own.text_of("bom-ref").or(own.text_of("name")).unwrap_or_default().to_owned();
    log.push(alteration(root, assignment.column, old.map(name), new.map(name)));
    metadata.put("component", new.map(Part::Kept));
    if let Some(old) = old.filter(|_| twin.is_none()) {
        let listed = root.items("components").filter(|own| !is_new(own));
        whole.rebuild("components", listed.chain([old]).map(Part::Kept).collect());
    }
    Ok(new)
}

/// The metadata may name the parties of the primary component. They give way to what is now set on that.
pub(super) fn drop_parties<'t>(
    mut metadata: Draft<'t>,
    assignments: &[&Assignment],
    revision: &mut Revision<'t>,
    log: &mut Vec<Alteration>,
) {
    for (field, key) in [(Package::FIELDS.supplier, "supplier"), (Package::FIELDS.originator, "manufacture")]
    {
        if assignments.iter().any(|own| own.attribute == Attribute::Field(field)) {
            metadata.set(key, None);
            metadata.report(key, log);
        }
    }
    metadata.commit(revision);
}

impl Bom {
    /// Lets `change` edit the metadata, and returns what it reported.
    fn alter_metadata(
        &mut self,
        change: impl FnOnce(&mut Draft<'_>, &mut Vec<Alteration>),
    ) -> Vec<Alteration> {
        self.alter(|revision, root, log| {
            let mut whole = Draft::new(root);
            with_metadata(&mut whole, revision, |_, metadata| change(metadata, log));
        })
    }

    /// Sets its timestamp.
    #[doc(hidden)]
    pub fn restamp(&mut self, time: &str) -> Vec<Alteration> {
        self.alter_metadata(|metadata, log| {
            metadata.set_text("timestamp", Some(time));
            metadata.report("timestamp", log);
        })
    }

    /// Adds the property that stands for an annotation on the document.
    #[doc(hidden)]
    pub fn annotate(&mut self, annotation: &spdx_model::Annotation) {
        let value = crate::dotnet::write_annotation(annotation);
        let new = || vec![object(&[("name", property::ANNOTATION), ("value", &value)])];
        self.alter_metadata(|metadata, _| metadata.replace_items("properties", |_| false, new()));
    }

    /// Adds a paragraph to the property that stands for the comment of the document.
    #[doc(hidden)]
    pub fn add_comment(&mut self, paragraph: &str) -> Vec<Alteration> {
        self.alter_metadata(|metadata, _| {
            let mut comment = metadata.property(property::COMMENT).map(Text::from);
            spdx_format::text::add_paragraph(&mut comment, paragraph);
            metadata.set_property(property::COMMENT, comment.as_deref());
        })
    }

    /// Gives it the identity that `namespace` stands for. Its links to itself follow.
    #[doc(hidden)]
    pub fn identify(&mut self, namespace: &Identity<'_>) -> Vec<Alteration> {
        let (Identity::Stated(name) | Identity::FromContent(name)) = namespace;
        let stated = Serial::of_namespace(name).or_else(|| Serial::new(name.strip_prefix("urn:uuid:")?, 1));
        let as_property = (stated.is_none() && matches!(namespace, Identity::Stated(_))).then_some(*name);
        let serial = stated.unwrap_or_else(|| Serial::of_name(name));
        self.alter(|revision, root, log| {
            if let Some(uuid) = root.text_of("serialNumber").and_then(|own| own.strip_prefix("urn:uuid:")) {
                let own = format!("{BOM_LINK}{uuid}/{}#", root.text_of("version").unwrap_or("1"));
                for link in root.all().filter(|value| value.starts_with(&own)) {
                    let new = format!("{}#{}", serial.namespace(), &link.text()[own.len()..]);
                    revision.restate(FaultKind::WrongValue, link, Part::string(new));
                }
            }
            let mut whole = Draft::new(root);
            whole.set_text("serialNumber", Some(&format!("urn:uuid:{}", serial.uuid)));
            whole.report("serialNumber", log);
            whole.set("version", Some(number(serial.version)));
            whole.report("version", log);
            with_metadata(&mut whole, revision, |_, metadata| {
                metadata.set_property(property::NAMESPACE, as_property);
                metadata.report("documentNamespace", log);
            });
            whole.commit(revision);
        })
    }
}

/// The new identity of an edited BOM.
#[derive(Debug)]
pub enum Identity<'a> {
    /// A serial number, a BOM-Link or a namespace that the user chose.
    Stated(&'a str),
    /// A text that depends on the content alone.
    FromContent(&'a str),
}
