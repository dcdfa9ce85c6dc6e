//! What the document says of itself.

use spdx_format::compare::license_meaning;
use spdx_format::tables::Field;
use spdx_format::{codes as reading, time};
use spdx_model::{Agent, CreationInfo, Document, Text, Timestamp, Version};
use spdx_validate::codes;

use crate::repair::{Log, values};

pub(super) fn repair(document: &mut Document, log: &mut Log) {
    log.about(document.id.as_text());
    if let Some(stated) = document.unknown_version.take() {
        log.restate(reading::UNKNOWN_VERSION, "spdxVersion", &stated, &format!("SPDX-{}", document.version));
    }
    let wanted = if document.version == Version::V1_0 { "PDDL-1.0" } else { "CC0-1.0" };
    let field = Document::FIELDS.data_license.name;
    let new = match document.data_license.as_ref().map(|license| license.as_text()) {
        None => Some(log.supply(codes::MISSING_FIELD, field, wanted)),
        Some(old) if old == wanted => Some(old.clone()),
        Some(old) if license_meaning(old) == license_meaning(wanted) => {
            Some(log.restate(codes::WRONG_DATA_LICENSE, field, old, wanted))
        }
        Some(old) => log.evict(codes::WRONG_DATA_LICENSE, field, old, Some(wanted)),
    };
    document.data_license = new.map(Into::into);
    creation(&mut document.creation_info, log);
    for note in spdx_migrate::replace_deprecated(document).iter().filter(|note| note.code == reading::CHANGED)
    {
        log.note(codes::DEPRECATED_FIELD, "deprecated field", None, Some(&note.message.as_str().into()));
    }
}

fn creation(info: &mut CreationInfo, log: &mut Log) {
    let fields = CreationInfo::FIELDS;
    if let Some(created) = &mut info.created {
        restate_time(created, fields.created, log);
    }
    for creator in &mut info.creators {
        restate_agent(creator, fields.creators, log);
    }
    // A malformed creator says more than none.
    if info.creators.iter().any(|creator| creator.check().is_ok()) {
        for creator in info.creators.extract_if(.., |creator| creator.check().is_err()) {
            log.evict(reading::MALFORMED_AGENT, fields.creators.name, creator.as_text(), None);
        }
    }
    if let Some(old) = info.license_list_version.clone() {
        let numbers: Vec<&str> = old
            .trim_start_matches('v')
            .split(['.', '-'])
            .take_while(|part| part.parse::<u32>().is_ok())
            .take(2)
            .collect();
        let new = (numbers.len() == 2).then(|| numbers.join("."));
        if new.as_deref() != Some(&old) {
            info.license_list_version =
                log.evict(codes::ODD_LIST_VERSION, fields.license_list_version.name, &old, new.as_deref());
        }
    }
}

/// False if the time is still malformed.
pub(super) fn restate_time(time: &mut Timestamp, field: &'static Field, log: &mut Log) -> bool {
    if time.check().is_ok() {
        return true;
    }
    let Some(restated) = time::restate(time) else { return false };
    if restated.is_completed {
        log.evict(reading::MALFORMED_DATE, field.name, time.as_text(), Some(&restated.time));
    } else {
        log.restate(reading::MALFORMED_DATE, field.name, time.as_text(), &restated.time);
    }
    *time = restated.time;
    true
}

/// False if the agent is still malformed.
pub(super) fn restate_agent(agent: &mut Agent, field: &'static Field, log: &mut Log) -> bool {
    if agent.check().is_ok() {
        return true;
    }
    let Some(new) = values::agent(agent) else { return false };
    *agent = log.restate(reading::MALFORMED_AGENT, field.name, agent.as_text(), &new).into();
    true
}

pub(super) fn namespace(document: &mut Document, log: &mut Log) {
    if document.version.is_legacy() || document.namespace.as_deref().is_some_and(values::is_namespace) {
        return;
    }
    log.about(document.id.as_text());
    let field = Document::FIELDS.namespace.name;
    let old: Option<Text> = document.namespace.clone();
    document.namespace = match old {
        None => Some(log.supply(codes::MISSING_FIELD, field, &spdx_migrate::namespace_for(document))),
        Some(old) if let Some(new) = values::namespace(&old) => {
            Some(log.restate(codes::MALFORMED_NAMESPACE, field, &old, &new))
        }
        Some(old) => {
            log.evict(codes::MALFORMED_NAMESPACE, field, &old, Some(&spdx_migrate::namespace_for(document)))
        }
    };
}
