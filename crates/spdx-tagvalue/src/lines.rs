//! Turns fields into lines, so that no value can be taken for a tag.

use std::borrow::Cow;

use spdx_format::compound::Compound;
use spdx_format::tables::{Field, Record, Shape, Value};
use spdx_format::write::{Chunk, spell_license};
use spdx_model::{
    Checksum, CrossRef, Diagnostic, ExternalDocumentRef, ExternalRef, Keyword, Package, Project,
    Relationship, Review, VerificationCode, Version, codes,
};
use spdx_support::text::{any_byte, quote, trim};

use crate::lexer::{CLOSE, OPEN, is_space, swallowed_block};
use crate::reader::is_list;
use crate::tags::is_element_id;

pub(crate) struct Lines<'a> {
    chunk: &'a mut Chunk,
    version: Version,
    has_ids: bool,
    scratch: String,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(chunk: &'a mut Chunk, version: Version, has_ids: bool) -> Self {
        Self { chunk, version, has_ids, scratch: String::new() }
    }

    pub(crate) fn blank(&mut self) {
        self.chunk.put("\n");
    }

    pub(crate) fn section(&mut self, record: &dyn Record) {
        self.blank();
        self.opener(record);
        self.record(record);
    }

    /// The first tag starts the record, so it stands even without a value.
    fn opener(&mut self, record: &dyn Record) {
        if record.slot(0).is_empty() {
            self.chunk.put(record.class().fields[0].tag);
            self.chunk.put(":\n");
        }
    }

    pub(crate) fn record(&mut self, record: &dyn Record) {
        let first = self.chunk.diagnostics.len();
        record.for_each(&mut |field, value| self.field(field, value));
        if self.chunk.diagnostics.len() > first {
            self.chunk.diagnostics.attribute(first, record.label());
        }
    }

    pub(crate) fn relationship(&mut self, link: &Relationship) {
        self.compound("Relationship", link);
        if link.comment.is_some() {
            self.record(link);
        }
    }

    #[inline]
    fn field(&mut self, field: &'static Field, value: Value<'_>) {
        if field.section || (is_element_id(field) && !self.has_ids) {
            return;
        }
        let is_1_0 = self.version <= Version::V1_0;
        let tag = if is_1_0 && field == Review::FIELDS.comment { "ReviewComments" } else { field.tag };
        let (first, text) = (self.chunk.diagnostics.len(), value.as_str());
        match (field.shape, value) {
            (_, Value::Record(record)) => self.nested(tag, record),
            _ if tag.is_empty() || text.is_empty() => {}
            (Shape::Prose, _) if !(field.keywords && Keyword::of(text).is_some()) => self.block(tag, text),
            _ if field.many && is_list(field, text) => self.block(tag, text),
            (Shape::License, _) => self.plain(tag, &spell_license(text, self.version)),
            _ if is_1_0 && field == Package::FIELDS.download_location && text == "NOASSERTION" => {
                self.plain(tag, "UNKNOWN")
            }
            _ => self.plain(tag, text),
        }
        if self.chunk.diagnostics.len() > first {
            self.chunk.diagnostics.locate(first, field.name, value.text());
        }
    }

    fn nested(&mut self, tag: &str, record: &dyn Record) {
        if let Some(checksum) = record.downcast::<Checksum>() {
            self.compound(tag, checksum);
        } else if let Some(code) = record.downcast::<VerificationCode>() {
            self.compound(tag, code);
        } else if let Some(reference) = record.downcast::<ExternalRef>() {
            self.compound(tag, reference);
            self.record(record);
        } else if let Some(reference) = record.downcast::<ExternalDocumentRef>() {
            self.compound(tag, reference);
        } else if let Some(reference) = record.downcast::<CrossRef>() {
            let message =
                format!("tag-value has no place for the checked cross-reference {}", quote(&reference.url));
            self.chunk
                .diagnostics
                .push(Diagnostic::new(codes::NOT_REPRESENTABLE, message).with_value(&reference.url));
        } else {
            if record.downcast::<Project>().is_some() {
                self.opener(record);
            }
            self.record(record);
        }
    }

    #[inline]
    fn compound<T: Compound>(&mut self, tag: &str, value: &T) {
        let mut line = std::mem::take(&mut self.scratch);
        line.clear();
        value.print(&mut line);
        if !value.is_plain() && !T::parse(&line.trim().into()).is_some_and(|read| read.same_line(value)) {
            let message =
                format!("{} does not fit the form `{}`, and will be read differently", quote(&line), T::FORM);
            let position = (value as &dyn Record).first_text().and_then(|text| text.position());
            self.chunk.diagnostics.push(Diagnostic::new(codes::ALTERED_TEXT, message).at(position));
        }
        self.plain(tag, trim(&line));
        self.scratch = line;
    }

    /// A bare value, or a block if a bare one would not be read back the same.
    #[inline]
    pub(crate) fn plain(&mut self, tag: &str, text: &str) {
        let starts_plainly =
            text.as_bytes().first().is_some_and(|byte| byte.is_ascii_graphic() && *byte != b'<');
        if any_byte(text, |byte| (byte == b'\n') | (byte == b'\r'))
            || trim(text).len() != text.len()
            || (!starts_plainly && text.trim_start_matches(is_space).starts_with(OPEN))
        {
            return self.block(tag, text);
        }
        self.chunk.put(tag);
        self.chunk.put(": ");
        self.chunk.put(text);
        self.chunk.put("\n");
    }

    fn block(&mut self, tag: &str, text: &str) {
        let safe = if any_byte(text, |byte| (byte == b'<') | (byte == b'\r')) {
            self.defuse(text)
        } else {
            text.into()
        };
        for part in [tag, ": ", OPEN, &safe, CLOSE, "\n"] {
            self.chunk.put(part);
        }
    }

    /// Tag-value has no escapes, so what would end or break a block has to change.
    fn defuse<'t>(&mut self, text: &'t str) -> Cow<'t, str> {
        let mut safe = Cow::from(text);
        let mut report =
            |message: &str| self.chunk.diagnostics.push(Diagnostic::new(codes::ALTERED_TEXT, message));
        if safe.contains("\r\n") {
            safe = safe
                .split_inclusive('\n')
                .map(|line| {
                    line.strip_suffix('\n')
                        .map_or(line.into(), |line| format!("{}\n", line.trim_end_matches('\r')))
                })
                .collect::<String>()
                .into();
            report("tag-value cannot tell CRLF from LF, so the CR is left out");
        }
        if safe.contains(CLOSE) {
            safe = safe.replace(CLOSE, "&lt;/text>").into();
            report("tag-value cannot hold `</text>` within a text, so `&lt;/text>` replaces it");
        }
        if swallowed_block(&safe).is_some() {
            safe = safe.replace(OPEN, "&lt;text>").into();
            report("this `<text>` would look like the start of another field, so `&lt;text>` replaces it");
        }
        safe
    }
}
