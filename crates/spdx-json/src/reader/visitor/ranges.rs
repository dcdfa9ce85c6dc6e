//! The ranges of a snippet, which JSON states as pairs of pointers.

use serde::de::MapAccess;
use spdx_format::read::assign;
use spdx_model::{Diagnostic, Diagnostics, Snippet, SnippetRange, Text, codes};
use spdx_support::text::quote;

use super::members::{report_repeated_key, report_unknown_key};
use super::{Key, Seed, ValueSlot};
use crate::reader::state::State;

/// One end of a range.
#[derive(Default)]
pub(in crate::reader) struct Pointer {
    offset: Text,
    line: Text,
    is_read: bool,
}

pub(super) fn read_range<'de, A: MapAccess<'de>>(
    state: &mut State,
    snippet: &mut Snippet,
    mut map: A,
) -> Result<(), A::Error> {
    let (mut start, mut end) = (Pointer::default(), Pointer::default());
    while let Some(key) = map.next_key_seed(Key(state))? {
        let target = match &*key {
            "startPointer" => ValueSlot::Pointer(&mut start),
            "endPointer" => ValueSlot::Pointer(&mut end),
            _ => {
                report_unknown_key(state, "range", &key, ["startPointer", "endPointer"]);
                ValueSlot::Nowhere
            }
        };
        if matches!(&target, ValueSlot::Pointer(pointer) if pointer.is_read) {
            report_repeated_key(state, &key);
        }
        map.next_value_seed(Seed::new(state, target))?;
    }
    for (field, start, end) in [
        (Snippet::FIELDS.byte_range, start.offset, end.offset),
        (Snippet::FIELDS.line_range, start.line, end.line),
    ] {
        if !(start.is_empty() && end.is_empty()) {
            let text = Text::derived(SnippetRange::join([&start, &end]), start.position());
            assign(snippet, field.index, text, &mut state.diagnostics);
        }
    }
    Ok(())
}

pub(super) fn read_pointer<'de, A: MapAccess<'de>>(
    state: &mut State,
    pointer: &mut Pointer,
    mut map: A,
) -> Result<(), A::Error> {
    pointer.is_read = true;
    let mut has_reference = false;
    while let Some(key) = map.next_key_seed(Key(state))? {
        let target = match &*key {
            "offset" => ValueSlot::Number(&mut pointer.offset),
            "lineNumber" => ValueSlot::Number(&mut pointer.line),
            "reference" => {
                if has_reference {
                    report_repeated_key(state, &key);
                }
                has_reference = true;
                ValueSlot::Reference
            }
            _ => {
                report_unknown_key(state, "pointer", &key, ["offset", "lineNumber", "reference"]);
                ValueSlot::Nowhere
            }
        };
        map.next_value_seed(Seed::new(state, target))?;
    }
    Ok(())
}

pub(super) fn store_number(number: &mut Text, text: &Text, diagnostics: &mut Diagnostics) {
    // To JSON Schema, `7.0` is an integer.
    let text = text.slice(text.strip_suffix(".0").unwrap_or(text));
    if number.is_empty() {
        *number = text;
        return;
    }
    let code = if *number == text { codes::REPEATED_FIELD } else { codes::SECOND_VALUE };
    let message = format!("a pointer has one number, so {} is skipped", quote(&text));
    diagnostics.push(Diagnostic::new(code, message).with_value(&text).with_field("ranges"));
}

/// The model has one file for a snippet, which its pointers should only repeat.
pub(super) fn check_references(state: &mut State, snippet: &Snippet) {
    for reference in std::mem::take(&mut state.pointer_references) {
        if snippet.file.as_deref() != Some(reference.trim()) {
            let message = format!(
                "this pointer names {}, which is not the snippet's file, and that is skipped",
                quote(&reference)
            );
            state.diagnostics.push(
                Diagnostic::new(codes::SECOND_VALUE, message).with_value(&reference).with_field("ranges"),
            );
        }
    }
}
