//! Sets the concluded or the declared licence of a component, and keeps the other.

use spdx_cyclonedx::tables::is_schema_license;
use spdx_cyclonedx::{NewValue, SpecVersion, property};
use spdx_values::expressions::{Operator, join};
use spdx_values::license_list;

use super::draft::{Draft, list};
use crate::Key;
use crate::form::NewValues;

fn inner<'t>(entry: &NewValue<'t>) -> NewValue<'t> {
    entry.get("license").unwrap_or_else(|| entry.clone())
}

/// The id or the expression of an entry that says no more than that.
fn bare_spelling(entry: &NewValue<'_>) -> Option<String> {
    let has_details = ["name", "text", "url", "expressionDetails", "licensing", "properties"]
        .iter()
        .any(|key| inner(entry).get(key).is_some());
    spelling(entry).filter(|_| !has_details)
}

fn spelling(entry: &NewValue<'_>) -> Option<String> {
    ["expression", "id", "name"].iter().find_map(|key| inner(entry).get(key)).map(|name| name.text().into())
}

fn entry<'t>(license: &str, acknowledgement: &str, version: SpecVersion) -> NewValue<'t> {
    let is_id = license_list::license(license).is_some_and(|listed| is_schema_license(listed.id));
    let mut stated = NewValue::object(&[(if is_id { "id" } else { "expression" }, license)]);
    stated.set("acknowledgement", (version >= SpecVersion::V1_6).then(|| NewValue::string(acknowledgement)));
    if is_id { NewValue::Object(vec![("license", stated)]) } else { stated }
}

pub(super) fn set(draft: &mut Draft<'_>, new: &NewValues, version: SpecVersion) {
    // Before 1.6 only a property says which entry is concluded.
    let named = draft.property(property::CONCLUDED);
    let is_concluded = |entry: &NewValue<'_>| match inner(entry).get("acknowledgement") {
        Some(word) => word.text() == "concluded",
        None => named.is_some() && bare_spelling(entry) == named,
    };
    let (mut concluded, mut declared): (Vec<_>, Vec<_>) =
        draft.items("licenses").into_iter().partition(is_concluded);
    let (keyword, license) = (
        new.value().filter(|text| text.keyword().is_some()),
        new.value().filter(|text| text.keyword().is_none()),
    );
    if new.key == Key::LicenseConcluded {
        concluded = Vec::from_iter(license.map(|license| entry(license, "concluded", version)));
        draft.set_property(property::CONCLUDED, keyword.or(license.filter(|_| version < SpecVersion::V1_6)));
    } else {
        declared = Vec::from_iter(license.map(|license| entry(license, "declared", version)));
        draft.set_property(property::DECLARED, keyword);
    }
    // Up to 1.6 an expression has to stand alone, so one side goes into a property. That cannot be a text or a URL.
    let has_expression = concluded.iter().chain(&declared).any(|entry| entry.get("expression").is_some());
    let is_crowded = version < SpecVersion::V1_6 || (version < SpecVersion::V1_7 && has_expression);
    if is_crowded && !concluded.is_empty() && !declared.is_empty() {
        let (name, moved) = match declared.iter().all(|entry| bare_spelling(entry).is_some()) {
            true => (property::DECLARED, &mut declared),
            false => (property::CONCLUDED, &mut concluded),
        };
        let all = join(Operator::And, &Vec::from_iter(moved.drain(..).filter_map(|entry| spelling(&entry))));
        // An entry without a mark would be taken for the one that the property names.
        if declared.iter().any(|entry| spelling(entry).as_ref() == Some(&all)) {
            draft.set_property(property::DECLARED, [&all]);
        }
        draft.set_property(name, [all]);
    }
    concluded.append(&mut declared);
    draft.set("licenses", list(concluded));
}
