//! Files, snippets and checksums.

use spdx_model::{Algorithm, Checksum, Document, File, FileType, Snippet, Text, Version, codes};
use spdx_support::text::any_byte;

use crate::changes::{Changes, Retention};

pub(super) fn repair(document: &mut Document, changes: &mut Changes) {
    let version = document.version;
    for file in &mut document.files {
        changes.about(file.id.as_text());
        if let Some(name) = file.name.as_mut().filter(|name| name.starts_with('/')) {
            let relative = format!(".{name}");
            changes.restate(codes::ABSOLUTE_FILE_NAME, File::FIELDS.name.name, name, &relative);
        }
        checksums(&mut file.checksums, version, changes);
        // The draft has the types of 1.0.
        let is_alien =
            |kind: &FileType| kind.term().is_none_or(|term| term.since > version.max(Version::V1_0));
        for kind in file.types.iter_mut().filter(|kind| is_alien(kind)) {
            let code = if kind.term().is_some() { codes::NOT_IN_VERSION } else { codes::UNKNOWN_TERM };
            changes.displace(code, File::FIELDS.types.name, kind, FileType::Other.as_str());
        }
    }
    for snippet in &mut document.snippets {
        changes.about(snippet.id.as_text());
        let code = match snippet.line_range.as_ref().map(|range| range.parse()) {
            Some(Err(_)) => codes::MALFORMED_RANGE,
            Some(Ok(lines)) if *lines.start() == 0 || lines.is_empty() => codes::IMPOSSIBLE_RANGE,
            _ => continue,
        };
        changes.evict(code, Snippet::FIELDS.line_range.name, &mut snippet.line_range);
    }
}

pub(super) fn checksums(list: &mut Vec<Checksum>, version: Version, changes: &mut Changes) {
    changes.sift("checksum", list, |checksum, changes| {
        respell_checksum(checksum, changes);
        match checksum.algorithm().term() {
            None => Retention::evicted(codes::UNKNOWN_TERM),
            Some(term) if term.since > version => Retention::evicted(codes::NOT_IN_VERSION),
            Some(_) if checksum.value().is_empty() || checksum.check().is_err() => {
                Retention::evicted(codes::MALFORMED_CHECKSUM)
            }
            Some(_) => Retention::Stays,
        }
    });
}

/// Lowers the case, and takes off a prefix such as `sha256:` that only repeats the algorithm.
pub(super) fn respell_checksum(checksum: &mut Checksum, changes: &mut Changes) {
    let mut digest: Text = checksum.value().clone();
    if !any_byte(digest.as_bytes(), |byte| byte.is_ascii_uppercase() | (byte == b':')) {
        return;
    }
    let algorithm = checksum.algorithm().clone();
    let (code, digits) = match digest.split_once(':') {
        Some((prefix, digits)) if Algorithm::from(prefix) == algorithm => {
            (codes::MALFORMED_CHECKSUM, digits.trim().to_ascii_lowercase())
        }
        _ => (codes::UPPER_CASE_DIGEST, digest.to_ascii_lowercase()),
    };
    if algorithm.term().is_some() && Checksum::new(algorithm.clone(), &digits).check().is_ok() {
        changes.restate(code, Checksum::FIELDS.value.name, &mut digest, &digits);
        *checksum = Checksum::new(algorithm, digest);
    }
}
