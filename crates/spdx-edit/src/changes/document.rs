//! The changes that concern a whole document from 1.0 to 2.3.

use spdx_model::{Document, SpdxId, Text, Version};
use spdx_support::text::add_paragraph;

use super::{Changes, Reason};

/// An id with the one that takes its place.
pub(crate) struct Renaming {
    pub(crate) reason: Reason,
    pub(crate) old: SpdxId,
    pub(crate) new: SpdxId,
}

impl Changes {
    /// Gives ids other names, where they are defined and in all their uses.
    pub(crate) fn rename_ids(&mut self, document: &mut Document, renamings: Vec<Renaming>) {
        for Renaming { reason, old, new } in &renamings {
            self.about(new.as_text());
            self.record(*reason, "SPDXID", Some(old.as_text().clone()), Some(new.as_text().clone()));
        }
        document.rename_ids(renamings.into_iter().map(|renaming| (renaming.old, renaming.new)));
    }

    /// Makes a document that states an unknown version state the one that it was read as.
    pub(crate) fn settle_version(&mut self, reason: impl Into<Reason>, document: &mut Document) {
        if let Some(stated) = document.unknown_version.take() {
            self.record(
                reason.into(),
                "spdxVersion",
                Some(stated),
                Some(format!("SPDX-{}", document.version).into()),
            );
        }
    }

    /// Gives each element the values that were taken out of it. Where its version has no comment, the document gets them.
    pub(crate) fn write_comments(&mut self, document: &mut Document) {
        if self.kept.is_empty() {
            return;
        }
        let version = document.version;
        let mut write = |id: &str, comment: &mut Option<Text>, since: Version| {
            if since <= version
                && let Some(lines) = self.take_kept(id)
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
            self.kept.drain().map(|(id, lines)| format!("{id}: {}", lines.join("\n"))).collect();
        rest.sort_unstable();
        if !rest.is_empty() {
            add_paragraph(&mut document.creation_info.comment, &rest.join("\n"));
        }
    }
}
