//! The objects: records, and the few that become something else in the model.

use std::borrow::Cow;

use serde::de::{DeserializeSeed, Deserializer, MapAccess};
use spdx_model::internal::{
    Class, Record, Shape, assign, codes, did_you_mean, json, quote, report_repeat, reserve_lists,
};
use spdx_model::{Annotation, Diagnostic, File, Package, Snippet, SnippetRange, Text};

use super::{Pointer, Seed, Target};
use crate::reader::keys::{self, Meaning, Special};
use crate::reader::state::{Owner, State};

impl Seed<'_> {
    pub(super) fn object<'de, A: MapAccess<'de>>(&mut self, map: A) -> Result<(), A::Error> {
        let (owner, state) = (self.state.owner, &mut *self.state);
        match &mut self.target {
            Target::Record(record) => fields(state, *record, map)?,
            Target::Field(record, index)
                if matches!(record.class().fields[*index].shape, Shape::Record(_)) =>
            {
                nested_record(state, *record, *index, map)?;
            }
            Target::Special(Special::Annotations) => {
                let mut annotation = Annotation::default();
                fields(state, &mut annotation, map)?;
                state.annotations.push((owner, annotation));
            }
            Target::Special(Special::Describes) => {
                let mut package = Package::default();
                state.owner = Owner::NestedPackage(state.nested_packages.len());
                fields(state, &mut package, map)?;
                state.nested_packages.push(package);
            }
            Target::Special(Special::NestedFiles) => {
                let mut file = File::default();
                state.owner = Owner::NestedFile(state.nested_files.len());
                fields(state, &mut file, map)?;
                state.nested_files.push((owner, file));
            }
            Target::Ranges(snippet) => range(state, snippet, map)?,
            Target::Pointer(pointer) => read_pointer(state, pointer, map)?,
            _ => {
                self.report(codes::UNUSABLE_VALUE, None, "takes no object, so this one is skipped");
                skip(self.state, map)?;
            }
        }
        self.state.owner = owner;
        Ok(())
    }
}

fn nested_record<'de, A: MapAccess<'de>>(
    state: &mut State,
    record: &mut dyn Record,
    index: usize,
    map: A,
) -> Result<(), A::Error> {
    let field = &record.class().fields[index];
    if let Some(document) = record.downcast_mut() {
        reserve_lists(document, state.bytes_left());
    }
    let slot = record.slot_mut(index);
    if !field.many && slot.values().any(|first| first.record().is_some_and(|first| !first.is_blank())) {
        state.diagnostics.push(report_repeat(field, false, None).at(state.here()));
        return skip(state, map);
    }
    let before = slot.len() * usize::from(field.many);
    let owner = match field.json {
        "packages" => Some(Owner::Package(before)),
        "files" => Some(Owner::File(before)),
        "snippets" => Some(Owner::Snippet(before)),
        _ => None,
    };
    state.owner = owner.unwrap_or(state.owner);
    let Some(inner) = slot.push_record() else { return skip(state, map) };
    fields(state, inner, map)?;
    if owner.is_none() && (&*inner as &dyn Record).is_blank() {
        slot.truncate(before);
    }
    Ok(())
}

fn fields<'de, A: MapAccess<'de>>(
    state: &mut State,
    record: &mut dyn Record,
    mut map: A,
) -> Result<(), A::Error> {
    let first = state.diagnostics.len();
    while let Some(key) = map.next_key_seed(Key(state))? {
        let target = target_of(state, record, &key);
        map.next_value_seed(Seed::new(state, target))?;
    }
    if state.diagnostics.len() > first {
        state.diagnostics.attribute(first, record.label());
    }
    Ok(())
}

/// Where the value of `key` goes.
#[inline]
pub(in crate::reader) fn target_of<'a>(
    state: &mut State,
    record: &'a mut dyn Record,
    key: &str,
) -> Target<'a> {
    let class = record.class();
    match keys::exact(class, key).or_else(|| meaning_of_odd(state, class, key)) {
        Some(Meaning::Field(index)) => Target::Field(record, index),
        Some(Meaning::Special(Special::Wrapper)) => {
            let message = format!("the early layout with a `{key}` object is read as today's");
            state.diagnostics.push(
                Diagnostic::new(codes::HISTORICAL_SPELLING, message).at(state.cursor.source.position_of(key)),
            );
            Target::Record(record)
        }
        Some(Meaning::Special(Special::Ranges)) => {
            record.downcast_mut().map_or(Target::Nowhere, Target::Ranges)
        }
        Some(Meaning::Special(Special::Ignored)) | None => Target::Nowhere,
        Some(Meaning::Special(special)) => Target::Special(special),
    }
}

#[cold]
fn meaning_of_odd(state: &mut State, class: &'static Class, key: &str) -> Option<Meaning> {
    let found = keys::loose(class, key);
    match found {
        Some((name, _)) => {
            let diagnostic =
                Diagnostic::new(codes::NONSTANDARD_SPELLING, format!("{} is read as `{name}`", quote(key)));
            state.diagnostics.push(diagnostic.at(state.here()).with_value(&state.cursor.source.text(key)));
        }
        None => unknown_key(state, class.name, key, did_you_mean(key, keys::names(class))),
    }
    found.map(|(_, meaning)| meaning)
}

fn unknown_key(state: &mut State, owner: &str, key: &str, hint: Option<String>) {
    let mut diagnostic = Diagnostic::new(
        codes::UNKNOWN_FIELD,
        format!("{} is no key of this {owner}, and is skipped", quote(key)),
    );
    diagnostic.hint = hint;
    state.diagnostics.push(diagnostic.at(state.here()).with_value(&state.cursor.source.text(key)));
}

fn range<'de, A: MapAccess<'de>>(
    state: &mut State,
    snippet: &mut Snippet,
    mut map: A,
) -> Result<(), A::Error> {
    let (mut start, mut end) = (Pointer::default(), Pointer::default());
    while let Some(key) = map.next_key_seed(Key(state))? {
        let target = match &*key {
            "startPointer" => Target::Pointer(&mut start),
            "endPointer" => Target::Pointer(&mut end),
            _ => {
                unknown_key(state, "range", &key, did_you_mean(&key, ["startPointer", "endPointer"]));
                Target::Nowhere
            }
        };
        map.next_value_seed(Seed::new(state, target))?;
    }
    for (field, start, end) in [("byteRange", start.offset, end.offset), ("lineRange", start.line, end.line)]
    {
        if let Some(index) = Snippet::CLASS.index_of(field).filter(|_| !start.is_empty() || !end.is_empty()) {
            let text = Text::derived(SnippetRange::join([&start, &end]), start.position());
            assign(snippet, index, text, &mut state.diagnostics);
        }
    }
    Ok(())
}

fn read_pointer<'de, A: MapAccess<'de>>(
    state: &mut State,
    pointer: &mut Pointer,
    mut map: A,
) -> Result<(), A::Error> {
    while let Some(key) = map.next_key_seed(Key(state))? {
        let target = match &*key {
            "offset" => Target::Number(&mut pointer.offset),
            "lineNumber" => Target::Number(&mut pointer.line),
            // It repeats `snippetFromFile`.
            "reference" => Target::Nowhere,
            _ => {
                unknown_key(
                    state,
                    "pointer",
                    &key,
                    did_you_mean(&key, ["offset", "lineNumber", "reference"]),
                );
                Target::Nowhere
            }
        };
        map.next_value_seed(Seed::new(state, target))?;
    }
    Ok(())
}

fn skip<'de, A: MapAccess<'de>>(state: &mut State, mut map: A) -> Result<(), A::Error> {
    while map.next_key_seed(Key(state))?.is_some() {
        map.next_value_seed(Seed::new(state, Target::Nowhere))?;
    }
    Ok(())
}

/// Reads a key without a copy, and keeps the cursor in step.
pub(in crate::reader) struct Key<'a>(pub(in crate::reader) &'a mut State);

impl<'de> DeserializeSeed<'de> for Key<'_> {
    type Value = Cow<'de, str>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        let key = json::Key.deserialize(deserializer)?;
        if self.0.is_json() {
            self.0.cursor.pass_string(&key);
        }
        Ok(key)
    }
}
