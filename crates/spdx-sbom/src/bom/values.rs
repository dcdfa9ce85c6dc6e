//! What setting a value of a component and of the header have in common.

use spdx_cyclonedx::names::name_and_address;
use spdx_cyclonedx::tables::property_for;
use spdx_cyclonedx::{Bom, NewValue, Revision, SpecVersion, Value, property};
use spdx_model::{Agent, AgentKind, Change};

use super::data_field;
use super::draft::{Draft, list};
use crate::form::NewValues;
use crate::{Key, Refusal};

/// As [`Bom::revise`], for a change that may be refused.
pub(super) fn revise(
    bom: &mut Bom,
    changes: &mut Vec<Change>,
    change: impl for<'t> FnOnce(&mut Revision<'t>, Value<'t>) -> Result<(), Refusal>,
) -> Result<(), Refusal> {
    let mut outcome = Ok(());
    changes.extend(bom.revise(|revision, root| outcome = change(revision, root)));
    outcome
}

pub(super) fn no_place(new: &NewValues, version: SpecVersion) -> Refusal {
    new.refusal(format!("CycloneDX {} has no place for it", version.as_str()))
}

/// Sets a key of a component or of the metadata that stands in a property.
pub(super) fn set_in_properties(
    draft: &mut Draft<'_>,
    new: &NewValues,
    version: SpecVersion,
) -> Result<(), Refusal> {
    let name = match &new.key {
        Key::Property(name) if name.ends_with('*') && !new.values.is_empty() => {
            return Err(new.refusal("a name that ends in `*` can only be unset"));
        }
        Key::Property(name) => name.as_str(),
        key => key.field(new.element.kind).and_then(property_for).ok_or_else(|| no_place(new, version))?,
    };
    draft.set_property(name, &new.values);
    Ok(())
}

/// Says by the official taxonomy, or no longer says, that the value is unknown.
pub(super) fn declare_unknown(draft: &mut Draft<'_>, new: &NewValues) {
    let Some(name) = data_field(&new.key) else { return };
    // The taxonomy speaks of all licences, hashes or makers at once.
    let others: &[&str] = match new.key {
        Key::LicenseConcluded => &["licenses"],
        Key::Checksum(_) => &["hashes"],
        Key::Supplier => &["manufacturer", "authors", "author"],
        _ => &[],
    };
    let is_unknown = new.is_unknown() && others.iter().all(|key| draft.get(key).is_none());
    let mark = is_unknown.then(|| NewValue::object(&[("name", property::UNKNOWN), ("value", name)]));
    let is_mark = |entry: &NewValue<'_>| {
        entry.has("value", name)
            && (entry.has("name", property::UNKNOWN) || entry.has("name", property::WITHHELD))
    };
    draft.replace_items("properties", is_mark, Vec::from_iter(mark));
}

pub(super) fn is_organization(agent: &Agent) -> bool {
    agent.kind() == Some(AgentKind::Organization)
}

/// An organization, or anyone where CycloneDX takes only that.
pub(super) fn entity<'t>(agent: &Agent) -> NewValue<'t> {
    let (name, url) = name_and_address(agent);
    let mut entity = NewValue::object(&[("name", name)]);
    entity.set("url", list(Vec::from_iter(url.map(NewValue::string))));
    entity.set(
        "contact",
        list(Vec::from_iter(agent.email().map(|email| NewValue::object(&[("email", email)])))),
    );
    entity
}

pub(super) fn contact<'t>(agent: &Agent) -> NewValue<'t> {
    let mut contact = NewValue::object(&[("name", agent.name())]);
    contact.set("email", agent.email().map(NewValue::string));
    contact
}
