//! The tag-value form of the 2010 draft.

use spdx_format::draft::{self, DraftBuilder, Section};
use spdx_model::{Diagnostic, Diagnostics, Parsed, ReadError, Source, Text, codes};

use crate::lexer::{Entry, Lexer};

const OPENERS: [(&str, Section); 3] =
    [("DeclaredName", Section::Package), ("LicenseID", Section::License), ("Name", Section::File)];

/// The draft has no `<text>`, so these run on over lines without a tag.
const MULTI_LINE: [&str; 5] = ["LicenseText", "Description", "ShortDesc", "Copyright", "DeclaredCopyright"];

/// The draft also says `SPDX-1.0`, so the first tag that only one of the two has decides.
pub(crate) fn is_draft(source: &Source) -> bool {
    let mut lexer = Lexer::new(source);
    let mut says_1_0 = false;
    while let Ok(Some(entry)) = lexer.next(&mut Diagnostics::new()) {
        match entry.tag.to_ascii_lowercase().as_str() {
            "spdxversion" if entry.value.ends_with("1.0") => says_1_0 = true,
            "createdby" | "declaredname" | "machinename" | "reviewedby" => return true,
            "name" if says_1_0 => return true,
            "spdxversion" | "creator" | "packagename" | "filename" | "datalicense" | "spdxid" => {
                return false;
            }
            _ => {}
        }
    }
    false
}

pub(crate) fn read(source: &Source) -> Result<Parsed, ReadError> {
    let mut builder = DraftBuilder::default();
    let mut lexer = Lexer::new(source);
    let mut pending: Option<Entry<'_>> = None;
    loop {
        let entry = lexer.next(builder.diagnostics())?;
        if let (Some(open), Some(line)) = (&mut pending, &entry)
            && let Some(value) = continued(source, open, line)
        {
            open.value = value;
            continue;
        }
        if let Some(done) = std::mem::replace(&mut pending, entry) {
            store(&mut builder, source, &done);
        }
        if pending.is_none() {
            return Ok(builder.finish());
        }
    }
}

/// The value of `open` up to the end of `line`, if the line is part of it.
fn continued<'a>(source: &'a Source, open: &Entry<'a>, line: &Entry<'a>) -> Option<&'a str> {
    if open.is_block || line.is_block || draft::is_name(line.tag) || !MULTI_LINE.contains(&open.tag) {
        return None;
    }
    source
        .as_str()
        .get(source.offset_of(open.value)?..source.offset_of(line.value)? + line.value.len())
        .map(str::trim)
}

fn store(builder: &mut DraftBuilder, source: &Source, entry: &Entry<'_>) {
    let text: Text = Entry { is_block: true, ..*entry }.text(source);
    if entry.tag.is_empty() {
        let stray = Diagnostic::new(codes::STRAY_TEXT, "this text has no tag, and is skipped");
        return builder.diagnostics().push(stray.with_value(&text));
    }
    if let Some(&(_, section)) = OPENERS.iter().find(|(tag, _)| tag.eq_ignore_ascii_case(entry.tag)) {
        builder.open(section);
    }
    builder.field(entry.tag, text);
}
