//! What the document says of itself.

use spdx_format::compare::license_meaning;
use spdx_format::tables::Field;
use spdx_model::{Agent, CreationInfo, Document, Timestamp, Version, codes};
use spdx_values::time;

use crate::changes::{Changes, Retention};
use crate::values;

pub(super) fn repair(document: &mut Document, changes: &mut Changes) {
    changes.about(document.id.as_text());
    changes.settle_version(codes::UNKNOWN_VERSION, document);
    let wanted = if document.version == Version::V1_0 { "PDDL-1.0" } else { "CC0-1.0" };
    let field = Document::FIELDS.data_license.name;
    match &mut document.data_license {
        absent @ None => changes.supply(codes::MISSING_FIELD, field, absent, wanted),
        Some(license) if *license == wanted => {}
        Some(license) if license_meaning(license) == license_meaning(wanted) => {
            changes.restate(codes::WRONG_DATA_LICENSE, field, license, wanted);
        }
        Some(license) => changes.displace(codes::WRONG_DATA_LICENSE, field, license, wanted),
    }
    creation(&mut document.creation_info, changes);
    for note in spdx_migrate::replace_deprecated(document).iter().filter(|note| note.code == codes::CHANGED) {
        changes.added(codes::DEPRECATED_FIELD, "deprecated field", &note.message.as_str().into());
    }
}

fn creation(info: &mut CreationInfo, changes: &mut Changes) {
    let fields = CreationInfo::FIELDS;
    if let Some(created) = &mut info.created {
        restate_time(created, fields.created, changes);
    }
    for creator in &mut info.creators {
        restate_agent(creator, fields.creators, changes);
    }
    // A malformed creator says more than none.
    if info.creators.iter().any(|creator| creator.check().is_ok()) {
        changes.sift(fields.creators.name, &mut info.creators, |creator, _| match creator.check() {
            Ok(()) => Retention::Stays,
            Err(_) => Retention::evicted(codes::MALFORMED_AGENT),
        });
    }
    let Some(version) = &mut info.license_list_version else { return };
    let parts = version.trim_start_matches('v').split(['.', '-']);
    let numbers: Vec<&str> = parts.take_while(|part| part.parse::<u32>().is_ok()).take(2).collect();
    let (field, new) = (fields.license_list_version.name, numbers.join("."));
    if numbers.len() < 2 {
        changes.evict(codes::ODD_LIST_VERSION, field, &mut info.license_list_version);
    } else if *version != new.as_str() {
        changes.displace(codes::ODD_LIST_VERSION, field, version, &new);
    }
}

/// False if the time is still malformed.
pub(super) fn restate_time(time: &mut Timestamp, field: &'static Field, changes: &mut Changes) -> bool {
    if time.check().is_ok() {
        return true;
    }
    let Some(restated) = time::restate(time) else { return false };
    if restated.is_completed {
        changes.displace(codes::MALFORMED_DATE, field.name, time, &restated.time);
    } else {
        changes.restate(codes::MALFORMED_DATE, field.name, time, &restated.time);
    }
    true
}

/// False if the agent is still malformed.
pub(super) fn restate_agent(agent: &mut Agent, field: &'static Field, changes: &mut Changes) -> bool {
    if agent.contains(['\n', '\r']) {
        let lines: Vec<&str> =
            agent.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).collect();
        let joined = lines.join(" ");
        changes.restate(codes::SEVERAL_LINES, field.name, agent, &joined);
    }
    if agent.check().is_ok() {
        return true;
    }
    let Some(new) = spdx_values::spelling::agent(agent) else { return false };
    changes.restate(codes::MALFORMED_AGENT, field.name, agent, &new);
    true
}

pub(super) fn namespace(document: &mut Document, changes: &mut Changes) {
    if document.version.is_legacy()
        || document.namespace.as_deref().is_some_and(spdx_values::url::is_namespace)
    {
        return;
    }
    changes.about(document.id.as_text());
    let (field, from_content) = (Document::FIELDS.namespace.name, spdx_migrate::namespace_for(document));
    match &mut document.namespace {
        absent @ None => changes.supply(codes::MISSING_FIELD, field, absent, &from_content),
        Some(namespace) => match values::namespace(namespace) {
            Some(new) => changes.restate(codes::MALFORMED_NAMESPACE, field, namespace, &new),
            None => changes.displace(codes::MALFORMED_NAMESPACE, field, namespace, &from_content),
        },
    }
}
