//! Stores the value of one tag.

use spdx_format::compound::Compound;
use spdx_format::read::{Assembly, Displaced, assign, report_repeat};
use spdx_format::tables::{Field, Record, Shape};
use spdx_model::{
    Checksum, Diagnostic, Diagnostics, Document, ExternalRef, File, LicenseTree, Package, Relationship, Text,
    VerificationCode, codes,
};
use spdx_support::text::{any_byte, quote, trim};

use super::TagReader;
use crate::lexer::Entry;
use crate::tags::Section;

impl<'a> TagReader<'a> {
    #[inline]
    pub(super) fn store(&mut self, section: Section, index: usize, entry: &Entry<'a>) {
        self.previous = section;
        self.needs_context |= matches!(section, Section::Document | Section::Creation);
        let text = entry.text(&self.source);
        let Assembly { document, diagnostics, .. } = &mut self.assembly;
        let Some(record) = section.last(document) else {
            self.needs_context = true;
            let message =
                format!("{} comes before any {}, and is skipped", quote(entry.tag), section.class().name);
            return diagnostics.push(
                Diagnostic::new(codes::MISPLACED_FIELD, message)
                    .with_value(&self.source.text(entry.tag))
                    .skipping(entry.whole(&self.source)),
            );
        };
        let (field, first) = (&section.class().fields[index], diagnostics.len());
        let mut displaced = None;
        if let Some(place) = self.guessed.iter().position(|&guess| guess == (section, index))
            && entry.tag == field.tag
        {
            self.guessed.swap_remove(place);
            displaced = Displaced::take(record, index);
        }
        match field.shape {
            Shape::Record(_) if !trim(entry.value).is_empty() => {
                store_compound(record, field, &text, diagnostics)
            }
            _ if field.many && !entry.is_block && is_list(field, entry.value) => {
                let message = format!("this list is read as one `{}` for each item", field.tag);
                diagnostics.push(Diagnostic::new(codes::HISTORICAL_SPELLING, message).with_value(&text));
                for item in text.split(',') {
                    assign(record, index, text.slice(item), diagnostics);
                }
            }
            _ => assign(record, index, text, diagnostics),
        }
        if let Some(displaced) = displaced {
            diagnostics.push(displaced.report(record));
        }
        if diagnostics.len() > first {
            diagnostics.attribute(first, record.label());
        }
    }

    pub(super) fn add_relationship(&mut self, entry: &Entry<'a>) {
        self.give_up_early();
        self.previous = Section::Relationship;
        let text = entry.text(&self.source);
        let Assembly { document, diagnostics, .. } = &mut self.assembly;
        // What is unusable still takes the comment that follows, and is reported when it is dropped.
        let link = Relationship::parse(&text)
            .unwrap_or_else(|| Relationship::new(text.clone(), Default::default(), ""));
        if text.get(link.from.len() + 1..).is_none_or(|rest| !rest.starts_with(link.kind.as_str())) {
            check_spelling(link.kind.as_str(), &text, diagnostics);
        }
        document.relationships.push(link);
    }
}

/// Whether several licence ids or URLs share a line, as in the Wind River and early Java files.
#[inline]
pub(crate) fn is_list(field: &Field, value: &str) -> bool {
    match field.shape {
        Shape::License => {
            any_byte(value, |byte| byte == b',')
                && value.split(',').all(|item| matches!(LicenseTree::parse(item), Ok(LicenseTree::Term(_))))
        }
        Shape::Token => value.contains(", ") && value.split(',').all(|item| item.contains("://")),
        _ => false,
    }
}

#[inline]
fn store_compound(
    record: &mut dyn Record,
    field: &'static Field,
    text: &Text,
    diagnostics: &mut Diagnostics,
) {
    let trimmed = (trim(text).len() < text.len()).then(|| text.slice(text.trim()));
    let text = trimmed.as_ref().unwrap_or(text);
    if let Some(file) = record.downcast_mut::<File>() {
        push_checksum(&mut file.checksums, text, diagnostics);
    } else if let Some(document) = record.downcast_mut::<Document>() {
        document.external_document_refs.extend(parse(text, diagnostics));
    } else if let Some(package) = record.downcast_mut::<Package>() {
        if field == Package::FIELDS.checksums {
            push_checksum(&mut package.checksums, text, diagnostics);
        } else if field == Package::FIELDS.external_refs {
            if let Some(reference) = parse::<ExternalRef>(text, diagnostics) {
                check_spelling(reference.category.as_str(), text, diagnostics);
                package.external_refs.push(reference);
            }
        } else {
            match (&package.verification_code, parse::<VerificationCode>(text, diagnostics)) {
                (None, code) => package.verification_code = code,
                (first, code) => diagnostics.push(report_repeat(field, *first == code, Some(text))),
            }
        }
    }
}

#[inline]
fn push_checksum(list: &mut Vec<Checksum>, text: &Text, diagnostics: &mut Diagnostics) {
    if let Some(checksum) = parse::<Checksum>(text, diagnostics) {
        let name = checksum.algorithm().as_str();
        if !text.strip_prefix(name).is_some_and(|rest| rest.starts_with(':')) {
            let message = format!("a checksum is written as `{}`", Checksum::FORM);
            diagnostics.push(Diagnostic::new(codes::REPAIRED_SYNTAX, message).with_value(text));
        }
        if list.is_empty() {
            list.reserve_exact(2);
        }
        list.push(checksum);
    }
}

#[inline]
fn parse<T: Compound>(text: &Text, diagnostics: &mut Diagnostics) -> Option<T> {
    let parsed = T::parse(text);
    if parsed.is_none() {
        let message = format!("{} is not of the form `{}`, and is skipped", quote(text), T::FORM);
        diagnostics.push(Diagnostic::new(codes::UNUSABLE_VALUE, message).with_value(text));
    }
    parsed
}

/// Reports a term that `line` does not spell as it is meant, but for `_` in place of `-`.
#[inline]
fn check_spelling(meant: &str, line: &Text, diagnostics: &mut Diagnostics) {
    if !line.contains(meant) && !line.replace('_', "-").contains(meant) {
        let message = format!("this is read as `{meant}`, which is how SPDX spells it");
        diagnostics.push(Diagnostic::new(codes::NONSTANDARD_SPELLING, message).with_value(line));
    }
}
