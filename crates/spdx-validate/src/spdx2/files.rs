//! Files (clause 8) and snippets (clause 9).

use spdx_model::{Algorithm, File, Snippet};
use spdx_support::text::quote;

use super::Context;
use crate::codes;
use crate::findings::Findings;

pub(super) fn files(&Context { document, .. }: &Context<'_>, findings: &mut Findings) {
    for file in &document.files {
        if file.checksum(&Algorithm::Sha1).is_none() {
            findings.about(Some(file.id.as_text()));
            findings
                .add(codes::MISSING_SHA1, File::FIELDS.checksums, "the file has no SHA1 checksum")
                .near(file.name.as_ref())
                .advise("other algorithms may stand beside SHA1, but not in its place");
        }
        if let Some(name) = file.name.as_ref().filter(|name| name.starts_with('/')) {
            findings.about(Some(file.id.as_text()));
            let hint = format!("write {}", quote(&format!(".{name}")));
            findings
                .add(
                    codes::ABSOLUTE_FILE_NAME,
                    File::FIELDS.name,
                    "a file name should be relative to the root of its package",
                )
                .value(name)
                .hint(hint);
        }
    }
}

pub(super) fn snippets(&Context { document, .. }: &Context<'_>, findings: &mut Findings) {
    for snippet in &document.snippets {
        findings.about(Some(snippet.id.as_text()));
        for (range, field) in [
            (&snippet.byte_range, Snippet::FIELDS.byte_range),
            (&snippet.line_range, Snippet::FIELDS.line_range),
        ] {
            if let Some(range) = range
                && let Ok(numbers) = range.parse()
                && (*numbers.start() == 0 || numbers.is_empty())
            {
                let message = format!("there is no range {}", quote(range));
                findings
                    .add(codes::IMPOSSIBLE_RANGE, field, message)
                    .value(range.as_text())
                    .advise("a range counts from 1, and its end is not before its start");
            }
        }
    }
}
