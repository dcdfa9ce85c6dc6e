//! Stores new values of components in a BOM.

use spdx_cyclonedx::tables::{HASHES, TYPES};
use spdx_cyclonedx::{Bom, Meaning, NewValue, Revision, SpecVersion, Value, property};
use spdx_model::{Agent, Change, Keyword, Text};
use spdx_values::groups::join_group;

use super::draft::{Draft, list};
use super::values::{contact, declare_unknown, entity, is_organization, no_place, revise, set_in_properties};
use super::{Flag, dependencies, header, licenses, removal};
use crate::form::{NewValues, Plan};
use crate::{ElementId, Key, Refusal};

pub(crate) fn apply(bom: &mut Bom, plan: &Plan, changes: &mut Vec<Change>) -> Result<(), Refusal> {
    let doubtful = plan.values.iter().find(|new| may_break_schema(new));
    let before = doubtful.map(|_| bom.clone());
    let (of_whole, of_components): (Vec<_>, Vec<_>) =
        plan.values.iter().partition(|new| new.element == ElementId::DOCUMENT);
    let version = bom.rules();
    if !of_components.is_empty() {
        revise(bom, changes, |revision, root| set_components(revision, root, of_components, version))?;
    }
    dependencies::apply(bom, plan, changes);
    header::apply(bom, &of_whole, plan.described.as_deref(), changes)?;
    removal::apply(bom, &plan.removed, changes);
    if let Some(before) = before
        && let Some(breach) = bom.first_breach()
        && before.first_breach().is_none()
    {
        return Err(Refusal::new(format!(
            "the BOM would break the schema of CycloneDX {}: {breach}",
            version.as_str()
        )));
    }
    Ok(())
}

/// The schema takes any text for the other keys, so the whole BOM need not be checked for those.
fn may_break_schema(new: &NewValues) -> bool {
    match new.key {
        Key::Supplier | Key::Originator | Key::Authors => {
            new.values.iter().any(|agent| agent.contains(['@', '/']))
        }
        Key::Checksums
        | Key::Checksum(_)
        | Key::ArtifactSha512
        | Key::DownloadLocation
        | Key::Homepage
        | Key::SbomType => true,
        _ => new.key.holds_licenses(),
    }
}

fn set_components<'t>(
    revision: &mut Revision<'t>,
    root: Value<'t>,
    mut values: Vec<&NewValues>,
    version: SpecVersion,
) -> Result<(), Refusal> {
    // The hash of a distribution needs its URL, which the same edit may give.
    values.sort_by_key(|new| (new.element.number, new.key == Key::ArtifactSha512));
    let meaning = Meaning::of(root);
    for group in values.chunk_by(|first, second| first.element == second.element) {
        let component = meaning.components()[group[0].element.number - 1];
        for object in component.twin.into_iter().chain([component.value]) {
            let mut draft = Draft::new(object);
            group.iter().try_for_each(|new| set(&mut draft, new, version))?;
            draft.commit(revision);
        }
        // The metadata may name the parties of the primary component. They give way to what is now set on that.
        for (key, name) in [(Key::Supplier, "supplier"), (Key::Originator, "manufacture")] {
            if let Some(metadata) = root
                .get("metadata")
                .filter(|_| component.is_primary && group.iter().any(|new| new.key == key))
            {
                revision.set(metadata, name, None);
            }
        }
    }
    Ok(())
}

fn set(draft: &mut Draft<'_>, new: &NewValues, version: SpecVersion) -> Result<(), Refusal> {
    let (value, known) = (new.value().map(Text::as_str), new.known().map(Text::as_str));
    match &new.key {
        Key::Name => set_name(draft, value.ok_or_else(|| new.refusal("a component needs a name"))?),
        Key::Group => draft.set_text("group", value),
        Key::Version if known.is_some() && draft.get("versionRange").is_some() => {
            return Err(new.refusal("a component that has a `versionRange` takes no version"));
        }
        Key::Version => draft.set_text("version", known),
        Key::Description => draft.set_text("description", value),
        Key::Copyright => draft.set_text("copyright", value),
        Key::Scope => draft.set_text("scope", value),
        Key::Purpose => {
            let row = TYPES.iter().find(|(purpose, _)| Some(purpose.as_str()) == value);
            draft.set_text("type", Some(row.ok_or_else(|| no_place(new, version))?.1));
        }
        Key::Supplier => set_supplier(draft, new),
        Key::Originator => set_originator(draft, new, version),
        Key::DownloadLocation => {
            set_url(draft, &["distribution", "source-distribution"], property::DOWNLOAD_LOCATION, known)
        }
        Key::Homepage => set_url(draft, &["website"], property::HOMEPAGE, known),
        Key::Purl | Key::Cpe => set_identifiers(draft, new),
        Key::Checksums | Key::Checksum(_) => set_hashes(draft, new).ok_or_else(|| no_place(new, version))?,
        Key::ArtifactSha512 => set_distribution_hash(draft, new)?,
        Key::ArtifactName => {
            draft.remove_properties(property::FILE_NAME);
            draft.set_property(property::BSI_FILE_NAME, value);
        }
        Key::Executable | Key::Archive | Key::Structured => {
            let flag = Flag::of(&new.key);
            draft.set_property(flag.name, value.map(|word| if word == "true" { flag.yes } else { flag.no }));
        }
        Key::LicenseConcluded | Key::LicenseDeclared => licenses::set(draft, new, version),
        // It stands in the compositions.
        Key::Completeness => {}
        _ => set_in_properties(draft, new, version)?,
    }
    declare_unknown(draft, new);
    Ok(())
}

/// In the view, the group is the start of the name.
fn set_name(draft: &mut Draft<'_>, name: &str) {
    let purl = draft.get("purl");
    let start =
        draft.get("group").and_then(|group| join_group(group.text(), "", purl.as_ref().map(NewValue::text)));
    let rest = start.as_ref().and_then(|start| name.strip_prefix(start)).filter(|rest| !rest.is_empty());
    if start.is_some() && rest.is_none() {
        draft.set("group", None);
    }
    draft.set_text("name", Some(rest.unwrap_or(name)));
}

fn set_supplier(draft: &mut Draft<'_>, new: &NewValues) {
    let agent = new.known().map(Agent::from);
    draft.set("supplier", agent.as_ref().map(entity));
    // The view would fall back on it.
    if agent.is_none() {
        draft.set("publisher", None);
    }
    let whole_value = new.value().filter(|_| !agent.as_ref().is_some_and(is_organization));
    draft.set_property(&format!("{}*", property::SUPPLIER), whole_value);
}

fn set_originator(draft: &mut Draft<'_>, new: &NewValues, version: SpecVersion) {
    let agent = new.known().map(Agent::from);
    let whole_value = new.value().filter(|_| version < SpecVersion::V1_6 || agent.is_none());
    draft.set_property(&format!("{}*", property::ORIGINATOR), whole_value);
    draft.remove_properties(property::UNKNOWN_PROVENANCE);
    if version < SpecVersion::V1_6 {
        return draft.set_text("author", agent.as_ref().map(Agent::name));
    }
    let organization = agent.as_ref().filter(|agent| is_organization(agent));
    draft.set("manufacturer", organization.map(entity));
    // The view shows a manufacturer before any author, so those can stay beside one.
    if organization.is_none() {
        draft.set("authors", list(Vec::from_iter(agent.as_ref().map(contact))));
        draft.set("author", None);
    }
}

/// The first has a member of its own.
fn set_identifiers(draft: &mut Draft<'_>, new: &NewValues) {
    let further = new.known_values().iter().skip(1);
    if new.key == Key::Purl {
        draft.set_text("purl", new.known().map(Text::as_str));
        draft.set_property(&format!("{}package-manager:purl", property::REFERENCE), further);
    } else {
        draft.set_text("cpe", new.known().map(Text::as_str));
        draft.remove_properties(&format!("{}security:cpe", property::REFERENCE));
        draft.set_property(property::SYFT_CPE, further);
    }
}

/// `None` if CycloneDX lacks an algorithm.
fn hashes<'t>(new: &NewValues) -> Option<Vec<NewValue<'t>>> {
    let hash = |sum: &spdx_model::Checksum| {
        let (_, name) = HASHES.iter().find(|(algorithm, _)| algorithm == sum.algorithm())?;
        Some(NewValue::object(&[("alg", name), ("content", sum.value())]))
    };
    new.checksums().iter().map(hash).collect()
}

fn set_hashes(draft: &mut Draft<'_>, new: &NewValues) -> Option<()> {
    let only = HASHES.iter().find(|(algorithm, _)| Some(algorithm) == new.key.algorithm());
    draft.replace_items("hashes", |hash| only.is_none_or(|(_, name)| hash.has("alg", name)), hashes(new)?);
    if new.key == Key::Checksums {
        draft.remove_properties(property::CHECKSUM);
    }
    Some(())
}

const REFERENCES: &str = "externalReferences";

/// Changes the first reference of the first of `kinds`. Without a URL, all of those kinds go.
fn set_url(draft: &mut Draft<'_>, kinds: &[&str], name: &str, url: Option<&str>) {
    let is_none = url.and_then(Keyword::of).is_some();
    draft.set_property(name, url.filter(|_| is_none));
    let Some(url) = url.filter(|_| !is_none) else {
        return draft.replace_items(
            REFERENCES,
            |entry| kinds.iter().any(|kind| entry.has("type", kind)),
            Vec::new(),
        );
    };
    let mut references = draft.items(REFERENCES);
    let first = references.iter().position(|entry| entry.has("type", kinds[0])).unwrap_or_else(|| {
        references.push(NewValue::object(&[("type", kinds[0])]));
        references.len() - 1
    });
    references[first].set("url", Some(NewValue::string(url)));
    draft.set(REFERENCES, list(references));
}

fn set_distribution_hash(draft: &mut Draft<'_>, new: &NewValues) -> Result<(), Refusal> {
    let (mut references, mut missing) = (draft.items(REFERENCES), hashes(new).unwrap_or_default());
    for reference in references.iter_mut().filter(|entry| entry.has("type", "distribution")) {
        let mut hashes = reference.items("hashes");
        hashes.retain(|hash| !hash.has("alg", "SHA-512"));
        hashes.append(&mut missing);
        reference.set("hashes", list(hashes));
    }
    if !missing.is_empty() {
        return Err(
            new.refusal("in CycloneDX it belongs to the URL of the file, so set `downloadLocation` too")
        );
    }
    draft.set(REFERENCES, list(references));
    Ok(())
}
