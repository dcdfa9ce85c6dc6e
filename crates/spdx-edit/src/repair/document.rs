//! The repairs for the versions from 1.0 to 2.3, in the order in which they build on each other.

mod artifacts;
mod fields;
mod header;
mod ids;
mod licenses;
mod packages;
mod statements;

use spdx_format::text::add_paragraph;
use spdx_model::{Document, Text, Version};

use super::Log;
use crate::spell::{spell, spell_record};

pub(super) fn repair(document: &mut Document, log: &mut Log) {
    ids::elements(document, log);
    let documents = ids::external_documents(document, log);
    licenses::repair(document, documents, log);
    header::repair(document, log);
    statements::relationships(document, log);
    fields::drop_later(document, log);
    packages::repair(document, log);
    artifacts::repair(document, log);
    statements::annotations(document, log);
    statements::described(document, log);
    packages::analysis(document, log);
    fields::fill_required(document, log);
    write_comments(document, log);
    // It is made from the content, so it comes last.
    header::namespace(document, log);
    write_comments(document, log);
}

/// Gives each element the values that were taken out of it. Where its version has no comment, the document gets them.
fn write_comments(document: &mut Document, log: &mut Log) {
    if log.kept.is_empty() {
        return;
    }
    let version = document.version;
    let mut write = |id: &str, comment: &mut Option<Text>, since: Version| {
        if since <= version
            && let Some(lines) = log.take_kept(id)
        {
            add_paragraph(comment, &lines);
        }
    };
    write(&document.id, &mut document.comment, Version::V1_1);
    for package in &mut document.packages {
        write(&package.id, &mut package.comment, Version::V2_0);
    }
    for file in &mut document.files {
        write(&file.id, &mut file.comment, Version::V1_1);
    }
    for snippet in &mut document.snippets {
        write(&snippet.id, &mut snippet.comment, Version::V2_1);
    }
    for license in &mut document.extracted_licenses {
        write(&license.id, &mut license.comment, Version::V1_1);
    }
    let mut rest: Vec<String> =
        log.kept.drain().map(|(id, lines)| format!("{id}: {}", lines.join("\n"))).collect();
    rest.sort_unstable();
    if !rest.is_empty() {
        add_paragraph(&mut document.creation_info.comment, &rest.join("\n"));
    }
}
