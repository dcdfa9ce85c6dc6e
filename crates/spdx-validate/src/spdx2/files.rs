//! Files (clause 8) and snippets (clause 9).

use spdx_model::Algorithm;
use spdx_model::internal::quote;

use super::Context;
use crate::codes;
use crate::findings::Findings;

pub(super) fn files(&Context { document, .. }: &Context<'_>, findings: &mut Findings) {
    for file in &document.files {
        if file.checksum(&Algorithm::Sha1).is_none() {
            findings.about(Some(file.id.as_text()));
            findings
                .add(codes::MISSING_SHA1, "checksums", "8.4", "the file has no SHA1 checksum")
                .near(file.name.as_ref())
                .advise("other algorithms may stand beside SHA1, but not in its place");
        }
        if let Some(name) = file.name.as_ref().filter(|name| name.starts_with('/')) {
            findings.about(Some(file.id.as_text()));
            let hint = format!("write {}", quote(&format!(".{name}")));
            findings
                .add(
                    codes::ABSOLUTE_FILE_NAME,
                    "fileName",
                    "8.1",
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
        for (range, field, clause) in
            [(&snippet.byte_range, "byteRange", "9.3"), (&snippet.line_range, "lineRange", "9.4")]
        {
            if let Some(range) = range
                .as_ref()
                .filter(|range| range.parse().is_ok_and(|range| *range.start() == 0 || range.is_empty()))
            {
                let message = format!("there is no range {}", quote(range));
                findings
                    .add(codes::IMPOSSIBLE_RANGE, field, clause, message)
                    .value(range.as_text())
                    .advise("a range counts from 1, and its end is not before its start");
            }
        }
    }
}
