//! Files, snippets and checksums.

use spdx_format::codes as reading;
use spdx_format::text::any_byte;
use spdx_model::{Algorithm, Checksum, Document, File, FileType, Snippet, SnippetRange, Version};
use spdx_validate::codes;

use super::spell_record;
use crate::repair::Log;

pub(super) fn repair(document: &mut Document, log: &mut Log) {
    let version = document.version;
    for file in &mut document.files {
        log.about(file.id.as_text());
        if let Some(name) = file.name.as_mut().filter(|name| name.starts_with('/')) {
            *name = log.restate(codes::ABSOLUTE_FILE_NAME, File::FIELDS.name.name, name, &format!(".{name}"));
        }
        checksums(&mut file.checksums, version, log);
        for kind in file.types.iter_mut().filter(|kind| kind.term().is_none_or(|term| term.since > version)) {
            let code = if kind.term().is_some() { codes::NOT_IN_VERSION } else { reading::UNKNOWN_TERM };
            let old = if let FileType::Unknown(text) = kind { text.clone() } else { kind.as_str().into() };
            log.evict(code, File::FIELDS.types.name, &old, Some(FileType::Other.as_str()));
            *kind = FileType::Other;
        }
    }
    for snippet in &mut document.snippets {
        log.about(snippet.id.as_text());
        let is_wrong = |range: &mut SnippetRange| {
            range.parse().map_or(true, |lines| *lines.start() == 0 || lines.is_empty())
        };
        if let Some(range) = snippet.line_range.take_if(is_wrong) {
            let code = if range.parse().is_ok() { codes::IMPOSSIBLE_RANGE } else { reading::MALFORMED_RANGE };
            log.evict(code, Snippet::FIELDS.line_range.name, range.as_text(), None);
        }
    }
}

pub(super) fn checksums(list: &mut Vec<Checksum>, version: Version, log: &mut Log) {
    list.retain_mut(|checksum| {
        respell_checksum(checksum, log);
        let code = match checksum.algorithm().term() {
            None => reading::UNKNOWN_TERM,
            Some(term) if term.since > version => codes::NOT_IN_VERSION,
            Some(_) if checksum.value().is_empty() || checksum.check().is_err() => {
                reading::MALFORMED_CHECKSUM
            }
            Some(_) => return true,
        };
        log.evict(code, "checksum", &spell_record(checksum), None);
        false
    });
}

/// Lowers the case, and takes off a prefix such as `sha256:` that only repeats the algorithm.
pub(super) fn respell_checksum(checksum: &mut Checksum, log: &mut Log) {
    let old = checksum.value();
    if !any_byte(old, |byte| byte.is_ascii_uppercase() | (byte == b':')) {
        return;
    }
    let (code, digits) = match old.split_once(':') {
        Some((prefix, digits)) if Algorithm::from(prefix) == *checksum.algorithm() => {
            (reading::MALFORMED_CHECKSUM, digits.trim())
        }
        _ => (codes::UPPER_CASE_DIGEST, old.as_str()),
    };
    let new = Checksum::new(checksum.algorithm().clone(), old.replaced_by(digits.to_ascii_lowercase()));
    if new.algorithm().term().is_some() && new.check().is_ok() {
        log.note(code, Checksum::FIELDS.value.name, Some(old), Some(new.value()));
        *checksum = new;
    }
}
