//! Sets the concluded or the declared licence of a component, and keeps the other.

use spdx_format::expressions::{Operator, join};
use spdx_format::license_list;
use spdx_model::Keyword;

use super::components::declare;
use super::draft::{Draft, object};
use crate::revision::Part;
use crate::tables::{is_schema_license, property};
use crate::{SpecVersion, parts};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Concluded,
    Declared,
}

fn inner<'t>(entry: &Part<'t>) -> Part<'t> {
    entry.get("license").unwrap_or_else(|| entry.clone())
}

fn spelling(entry: &Part<'_>) -> String {
    let name = ["expression", "id", "name", "url"].iter().find_map(|key| inner(entry).get(key));
    name.map(|name| name.text().into()).unwrap_or_default()
}

fn entry<'t>(license: &str, role: Role, version: SpecVersion) -> Part<'t> {
    let word = if role == Role::Concluded { "concluded" } else { "declared" };
    let mark = (version >= SpecVersion::V1_6).then(|| Part::string(word));
    let key = match license_list::license(license) {
        Some(listed) if is_schema_license(listed.id) => "id",
        _ => "expression",
    };
    let stated = object(&[(key, license)]).with("acknowledgement", mark);
    if key == "id" { Part::Object(vec![("license", stated)]) } else { stated }
}

pub(super) fn set(draft: &mut Draft<'_>, role: Role, license: Option<&str>, version: SpecVersion) {
    // Before 1.6 only a property says which entry is concluded.
    let named = draft.property(property::CONCLUDED);
    let is_concluded =
        |entry: &Part<'_>| inner(entry).has("acknowledgement", "concluded") || Some(spelling(entry)) == named;
    let (mut concluded, mut declared): (Vec<_>, Vec<_>) =
        draft.items("licenses").into_iter().partition(is_concluded);
    let keyword = license.and_then(Keyword::of);
    let new =
        Vec::from_iter(license.filter(|_| keyword.is_none()).map(|license| entry(license, role, version)));
    let as_property = license.filter(|_| keyword == Some(Keyword::None));
    if role == Role::Concluded {
        draft.set_property(
            property::CONCLUDED,
            if version < SpecVersion::V1_6 && keyword.is_none() { license } else { as_property },
        );
        concluded = new;
    } else {
        draft.set_property(property::DECLARED, as_property);
        declared = new;
    }
    // Up to 1.6 an expression has to stand alone.
    let has_expression = concluded.iter().chain(&declared).any(|entry| entry.get("expression").is_some());
    let is_crowded = version < SpecVersion::V1_6 || (version < SpecVersion::V1_7 && has_expression);
    if is_crowded && !concluded.is_empty() && !declared.is_empty() {
        let all = join(Operator::And, &Vec::from_iter(declared.drain(..).map(|entry| spelling(&entry))));
        draft.set_property(property::DECLARED, [all.as_str()]);
    }
    concluded.append(&mut declared);
    declare(draft, parts::LICENSE_FIELD, keyword == Some(Keyword::NoAssertion) && concluded.is_empty());
    draft.replace_items("licenses", |_| true, concluded);
}
