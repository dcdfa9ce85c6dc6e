//! Moves a BOM to another version of CycloneDX. Only what the two schemas differ in changes.

use std::mem::{Discriminant, discriminant};

use spdx_format::report::Report;
use spdx_model::{Change, Diagnostic, Diagnostics, codes};
use spdx_support::HashSet;
use spdx_support::text::{plural, printable};

use super::Bom;
use crate::SpecVersion;
use crate::fit::fit;
use crate::json_type::JsonType;
use crate::revision::{NewValue, Revision};
use crate::schema::{Cause, Rule};
use crate::schema_check::{Breach, breaches};
use crate::tree::Value;

/// What tells a breach from others, before and after a change around it.
fn identity(breach: &Breach<'_>) -> (usize, Discriminant<Cause>, &'static str) {
    let key = if let Cause::Missing(key) = breach.cause { key } else { "" };
    (breach.value.offset(), discriminant(&breach.cause), key)
}

impl Bom {
    /// Moves it to `version`, and reports what that version cannot hold. In its own version it stays as it is.
    ///
    /// What breaks its own schema too is no difference between the versions. It stays, with a warning.
    pub fn migrate(&mut self, version: SpecVersion) -> Diagnostics {
        let mut found = breaches(self.tree.root(), Rule::of_bom(self.rules()));
        if self.version() == Some(version.as_str()) {
            return warn_of_breaches(found.len()).into_iter().collect();
        }
        if self.version() != Some(self.rules().as_str()) {
            // A version without a schema here may have keys that are not known, and those before 1.4 allow any.
            found.retain(|breach| !matches!(breach.cause, Cause::Unknown(_)));
        }
        let earlier: HashSet<_> = found.iter().map(identity).collect();
        let mut report = Report::default();
        let from = printable(self.version().unwrap_or("of no stated version"));
        report.count(
            codes::VERSION_CHANGED,
            "",
            1,
            format!("the BOM is moved from CycloneDX {from} to {version}"),
        );

        let mut changes = self.revise(|revision, root| {
            relabel(revision, root, version);
            restate_shapes(revision, root, version);
        });
        let fitted =
            fit(self.tree_mut(), Rule::of_bom(version), |breach| !earlier.contains(&identity(breach)));
        changes.extend(fitted.changes);
        changes.retain(|change| !["specVersion", "$schema"].contains(&change.field));
        report_changes(&changes, version, &mut report);
        let mut diagnostics = report.finish_by_weight();
        diagnostics.extend(warn_of_breaches(fitted.breaches_left));
        diagnostics
    }
}

fn warn_of_breaches(count: usize) -> Option<Diagnostic> {
    let message = format!("the BOM breaks its schema in {}, and so does the result", plural(count, "place"));
    let hint = "validating it shows where, and a repair mends what needs no new data";
    (count > 0).then(|| Diagnostic::new(codes::SCHEMA_GAP, message).with_hint(hint))
}

pub(super) fn report_signatures(changes: &[Change], report: &mut Report) {
    for _ in changes.iter().filter(|change| change.code == codes::SIGNATURE_REMOVED) {
        report.count(
            codes::SIGNATURE_REMOVED,
            "signature",
            1,
            "a `signature` over what has changed no longer holds, and is removed",
        );
    }
}

fn report_changes(changes: &[Change], version: SpecVersion, report: &mut Report) {
    report_signatures(changes, report);
    for change in changes.iter().filter(|change| change.code != codes::SIGNATURE_REMOVED) {
        let (code, headline) = match change {
            Change { is_displaced: true, .. } => (codes::DROPPED, "has no place for these values"),
            Change { old: None, .. } => (codes::ADDED, "requires these values, so they are supplied"),
            _ => (codes::CHANGED, "states these values in another way"),
        };
        report.fold(
            code,
            &format!("CycloneDX {version} {headline}"),
            change.path.as_deref().unwrap_or_default(),
        );
    }
}

fn relabel<'t>(revision: &mut Revision<'t>, root: Value<'t>, version: SpecVersion) {
    let code = codes::WRONG_VALUE;
    match root.get("specVersion") {
        Some(stated) => revision.restate(code, stated, NewValue::string(version.as_str())),
        None => revision.add(code, root, "specVersion", NewValue::string(version.as_str())),
    }
    if let Some(schema) = root.get("$schema") {
        revision.restate(
            code,
            schema,
            NewValue::string(format!("http://cyclonedx.org/schema/bom-{version}.schema.json")),
        );
    }
}

/// What `version` can say only in another shape, which no schema tells.
pub(super) fn restate_shapes<'t>(revision: &mut Revision<'t>, root: Value<'t>, version: SpecVersion) {
    for value in root.all() {
        match value.kind() {
            JsonType::Object if version == SpecVersion::V1_4 && value.has_key("tools") => {
                list_tools(revision, value)
            }
            JsonType::List
                if matches!(version, SpecVersion::V1_5 | SpecVersion::V1_6) && value.has_key("licenses") =>
            {
                name_expressions(revision, value);
            }
            _ => {}
        }
    }
}

/// 1.4 has a list of tools where later versions have components and services.
fn list_tools<'t>(revision: &mut Revision<'t>, tools: Value<'t>) {
    if revision.parents().of(tools).is_none_or(|owner| owner.kind() == JsonType::List) {
        return;
    }
    let tool = |component: Value<'t>| {
        let vendor = component.get("group").or_else(|| component.get("publisher"));
        let is_vendor = |member: Value<'t>| vendor.is_some_and(|vendor| vendor.index() == member.index());
        // All else stays for now, so that fitting the schema reports it.
        let members =
            component.children().filter(|member| !(member.has_key("type") && member.text() == "application"));
        let key = |member: Value<'t>| if is_vendor(member) { "vendor" } else { member.key() };
        NewValue::Object(members.map(|member| (key(member), NewValue::Kept(member))).collect())
    };
    let is_sound = tools.children().all(|list| list.kind() == JsonType::List);
    if is_sound {
        let items = tools.children().flat_map(Value::children);
        revision.restate(codes::WRONG_TYPE, tools, NewValue::List(items.map(tool).collect()));
    }
}

/// In 1.5 and 1.6 an expression must be the only entry. Beside others it can be the name of a licence.
fn name_expressions<'t>(revision: &mut Revision<'t>, licenses: Value<'t>) {
    if licenses.children().nth(1).is_none() {
        return;
    }
    for entry in licenses
        .children()
        .filter(|entry| entry.get("expression").is_some() && entry.get("license").is_none())
    {
        let members = entry.children().map(|member| {
            (if member.has_key("expression") { "name" } else { member.key() }, NewValue::Kept(member))
        });
        let license = NewValue::Object(vec![("license", NewValue::Object(members.collect()))]);
        revision.restate(codes::TOO_MANY_VALUES, entry, license);
    }
}
