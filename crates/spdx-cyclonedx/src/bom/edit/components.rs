//! Sets the fields of one component, so that its SPDX view shows the new values.

use spdx_format::attributes::{Assignment, Attribute, Native, NoPlace, Occupant, split_checksum};
use spdx_format::tables::Field;
use spdx_model::{Agent, Algorithm, Keyword, Text};

use super::draft::{Draft, name_of, object};
use super::{check_emails, contact, entity, is_organization, licenses, no_place};
use crate::revision::Part;
use crate::tables::{CARRIED, HASHES, TYPES, property};
use crate::tree::Value;
use crate::{SpecVersion, names, parts};

pub(super) fn assign(
    draft: &mut Draft<'_>,
    assignment: &Assignment,
    version: SpecVersion,
) -> Result<(), NoPlace> {
    let value = assignment.value().map(Text::as_str);
    let mut set_flag = |flag: &parts::Flag| {
        draft.set_property(flag.name, value.map(|own| if own == "true" { flag.yes } else { flag.no }))
    };
    match assignment.attribute {
        Attribute::Field(field) => return assign_field(draft, field, assignment, version),
        Attribute::Purl => {
            draft.set_text("purl", value);
            draft.remove_properties(&format!("{}package-manager:purl", property::REFERENCE));
        }
        Attribute::Cpe => {
            draft.set_text("cpe", value);
            draft.remove_properties(&format!("{}security:cpe", property::REFERENCE));
            draft.remove_properties("syft:cpe23");
        }
        Attribute::Checksum(algorithm) => {
            let sums = value.map(|digest| (algorithm.clone(), digest));
            return set_hashes(draft, Some(algorithm), sums.into_iter().collect())
                .ok_or_else(|| no_place(assignment, version));
        }
        Attribute::Native(Native::ArtifactName) => draft.set_property(parts::FILE_NAME, value),
        Attribute::Native(Native::ArtifactSha512) => return set_distribution_hash(draft, assignment),
        Attribute::Native(Native::Executable) => set_flag(&parts::EXECUTABLE),
        Attribute::Native(Native::Archive) => set_flag(&parts::ARCHIVE),
        Attribute::Native(Native::Structured) => set_flag(&parts::STRUCTURED),
        // It stands in the compositions.
        Attribute::Native(Native::Completeness) => {}
        _ => return Err(no_place(assignment, version)),
    }
    Ok(())
}

/// The value that keeps a fill out: whatever an unset would take away. A listing reads native attributes from the
/// tree itself, so those have none.
pub(super) fn occupant(
    component: Value<'_>,
    assignment: &Assignment,
    version: SpecVersion,
) -> Option<Occupant> {
    if !assignment.is_fill || matches!(assignment.attribute, Attribute::Native(_)) {
        return None;
    }
    let mut trial = Draft::new(component);
    assign(&mut trial, &Assignment { values: Vec::new(), ..assignment.clone() }, version).ok()?;
    let value = Text::derived(trial.taken_value()?, Some(component.position()));
    Some(Occupant { element: name_of(component).unwrap_or_default(), column: assignment.column, value })
}

fn assign_field(
    draft: &mut Draft<'_>,
    field: &'static Field,
    assignment: &Assignment,
    version: SpecVersion,
) -> Result<(), NoPlace> {
    let value = assignment.value().map(Text::as_str);
    let known = value.filter(|_| !assignment.is_unknown());
    let refusal = || no_place(assignment, version);
    match field.name {
        "name" | "fileName" => {
            set_name(draft, value.ok_or_else(|| NoPlace::new(assignment, "a component needs a name"))?)
        }
        "versionInfo" => {
            draft.set_text("version", known);
            declare(draft, parts::VERSION_FIELD, assignment.is_unknown());
        }
        "description" => draft.set_text("description", known),
        "copyrightText" => draft.set_text("copyright", value),
        "primaryPackagePurpose" => {
            let row =
                TYPES.iter().find(|(purpose, _)| Some(purpose.as_str()) == value).ok_or_else(refusal)?;
            draft.set_text("type", Some(row.1));
        }
        "supplier" => {
            check_emails(assignment)?;
            let agent = known.map(Agent::from);
            draft.set("supplier", value.map(|value| entity(&value.into())));
            // The view would fall back on it.
            if agent.is_none() {
                draft.set("publisher", None);
            }
            draft.remove_properties(property::SUPPLIER);
            draft.set_property(
                property::SUPPLIER,
                value.filter(|_| !agent.as_ref().is_some_and(is_organization)),
            );
        }
        "originator" => {
            check_emails(assignment)?;
            set_originator(draft, known.map(Agent::from), version);
            declare(draft, parts::PRODUCER_FIELD, assignment.is_unknown());
        }
        "checksums" => {
            set_hashes(draft, None, assignment.values.iter().map(|own| split_checksum(own)).collect())
                .ok_or_else(refusal)?
        }
        "licenseConcluded" => licenses::set(draft, licenses::Role::Concluded, value, version),
        "licenseDeclared" => licenses::set(draft, licenses::Role::Declared, value, version),
        "downloadLocation" => {
            set_url(draft, &["distribution", "source-distribution"], property::DOWNLOAD_LOCATION, known)
        }
        "homepage" => set_url(draft, &["website"], property::HOMEPAGE, known),
        _ => {
            let row = CARRIED.iter().find(|row| row.field == field).ok_or_else(refusal)?;
            draft.set_property(row.name, assignment.values.iter().map(Text::as_str));
        }
    }
    Ok(())
}

/// Says, or no longer says, that the value of `field` is unknown.
pub(super) fn declare(draft: &mut Draft<'_>, field: &str, is_unknown: bool) {
    let new = is_unknown.then(|| object(&[("name", parts::UNKNOWN), ("value", field)]));
    draft.replace_items(
        "properties",
        |own| own.has("name", parts::UNKNOWN) && own.has("value", field),
        new.into_iter().collect(),
    );
}

/// In the view, the group is the start of the name.
fn set_name(draft: &mut Draft<'_>, name: &str) {
    let purl = draft.get("purl");
    let start = draft
        .get("group")
        .and_then(|group| names::join_group(group.text(), "", purl.as_ref().map(Part::text)));
    let rest = start.as_ref().and_then(|start| name.strip_prefix(start)).filter(|rest| !rest.is_empty());
    if start.is_some() && rest.is_none() {
        draft.set("group", None);
    }
    draft.set_text("name", Some(rest.unwrap_or(name)));
}

fn set_originator(draft: &mut Draft<'_>, agent: Option<Agent>, version: SpecVersion) {
    draft.remove_properties(property::ORIGINATOR);
    if version < SpecVersion::V1_6 {
        draft.set_text("author", agent.as_ref().map(Agent::name));
        draft.set_property(property::ORIGINATOR, agent.as_deref());
        return;
    }
    let (organization, person) =
        if agent.as_ref().is_some_and(is_organization) { (agent, None) } else { (None, agent) };
    draft.set("manufacturer", organization.as_ref().map(entity));
    // The view shows a manufacturer before any author, so those can stay beside one.
    if organization.is_none() {
        draft.set("authors", person.map(|person| Part::List(vec![contact(&person)])));
        draft.set("author", None);
    }
}

fn hash<'t>(algorithm: &Algorithm, digest: &str) -> Option<Part<'t>> {
    let (_, name) = HASHES.iter().find(|(own, _)| own == algorithm)?;
    [32, 40, 64, 96, 128].contains(&digest.len()).then(|| object(&[("alg", name), ("content", digest)]))
}

/// Replaces the hashes by `only` that algorithm, or else all. `None` if CycloneDX lacks an algorithm.
fn set_hashes(draft: &mut Draft<'_>, only: Option<&Algorithm>, sums: Vec<(Algorithm, &str)>) -> Option<()> {
    let new = sums.iter().map(|(algorithm, digest)| hash(algorithm, digest)).collect::<Option<Vec<_>>>()?;
    let name = only.and_then(|only| HASHES.iter().find(|(own, _)| own == only));
    draft.replace_items("hashes", |own| name.is_none_or(|(_, name)| own.has("alg", name)), new);
    if only.is_none() {
        draft.remove_properties(property::CHECKSUM);
    }
    declare(draft, parts::HASH_FIELD, false);
    Some(())
}

/// Changes the first reference of the first of `kinds`. Without a URL, all of those kinds go.
fn set_url(draft: &mut Draft<'_>, kinds: &[&str], name: &str, url: Option<&str>) {
    const KEY: &str = "externalReferences";
    let is_none = url.and_then(Keyword::of).is_some();
    draft.set_property(name, url.filter(|_| is_none));
    let Some(url) = url.filter(|_| !is_none) else {
        return draft.replace_items(KEY, |own| kinds.iter().any(|kind| own.has("type", kind)), Vec::new());
    };
    let mut new: Vec<Part<'_>> =
        draft.items(KEY).into_iter().filter(|own| own.has("type", kinds[0])).collect();
    if new.is_empty() {
        new.push(object(&[("type", kinds[0])]));
    }
    new[0] = new[0].with("url", Some(Part::string(url)));
    draft.replace_items(KEY, |own| own.has("type", kinds[0]), new);
}

fn set_distribution_hash(draft: &mut Draft<'_>, assignment: &Assignment) -> Result<(), NoPlace> {
    let is_distribution = |own: &Part<'_>| own.has("type", "distribution");
    let mut references: Vec<Part<'_>> =
        draft.items("externalReferences").into_iter().filter(is_distribution).collect();
    let mut new = assignment.value().and_then(|digest| hash(&Algorithm::Sha512, digest));
    if references.is_empty() && new.is_some() {
        return Err(NoPlace::new(
            assignment,
            "in CycloneDX it belongs to the URL of the file, so set `downloadLocation` too",
        ));
    }
    for reference in &mut references {
        let mut hashes = reference.items_of("hashes");
        hashes.retain(|own| !own.has("alg", "SHA-512"));
        hashes.extend(new.take());
        *reference = reference.with("hashes", (!hashes.is_empty()).then_some(Part::List(hashes)));
    }
    draft.replace_items("externalReferences", is_distribution, references);
    Ok(())
}
