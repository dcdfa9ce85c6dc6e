//! Where the value of each key of an object goes.

use spdx_format::read::Displaced;
use spdx_format::tables::{Class, FieldSet, Record};
use spdx_model::{Code, Diagnostic, codes};
use spdx_support::text::{did_you_mean, quote};

use super::ValueSlot;
use crate::reader::keys::{self, Meaning, Special};
use crate::reader::state::State;

/// The keys of one object so far.
#[derive(Default)]
pub(in crate::reader) struct Members {
    /// The fields that were named by their own key.
    named: FieldSet,
    /// The same for special keys, by their number.
    named_specials: FieldSet,
    /// The fields that a misspelt or early key was taken for.
    guessed: FieldSet,
    displaced: Option<Displaced>,
}

impl Members {
    #[inline]
    pub(in crate::reader) fn target<'a>(
        &mut self,
        state: &mut State,
        record: &'a mut dyn Record,
        key: &str,
    ) -> ValueSlot<'a> {
        let meaning = match keys::exact(record.class(), key) {
            Some(meaning) => {
                self.note_own_key(state, record, key, meaning);
                meaning
            }
            None => match self.guess(state, record.class(), key) {
                Some(meaning) => meaning,
                None => return ValueSlot::Nowhere,
            },
        };
        match meaning {
            Meaning::Field(index) => ValueSlot::Field(record, index),
            Meaning::Special(Special::Wrapper) => {
                let message = format!("the early layout with a `{key}` object is read as today's");
                report_key(state, codes::HISTORICAL_SPELLING, key, message);
                ValueSlot::Record(record)
            }
            Meaning::Special(Special::Ranges) => {
                record.downcast_mut().map_or(ValueSlot::Nowhere, ValueSlot::Ranges)
            }
            Meaning::Special(Special::Schema) => {
                report_key(
                    state,
                    codes::IGNORED_NOTATION,
                    key,
                    format!("`{key}` is no field of SPDX, and is left out"),
                );
                ValueSlot::Nowhere
            }
            Meaning::Special(special) => ValueSlot::Special(special),
        }
    }

    /// Call this after each value.
    #[inline]
    pub(in crate::reader) fn end_value(&mut self, state: &mut State, record: &dyn Record) {
        if let Some(displaced) = self.displaced.take() {
            state.diagnostics.push(displaced.report(record));
        }
    }

    #[inline]
    fn note_own_key(&mut self, state: &mut State, record: &mut dyn Record, key: &str, meaning: Meaning) {
        // A second value for a field that takes one is reported when it is stored.
        let is_unreported_repeat = match meaning {
            Meaning::Field(index) if self.named.insert(index) => {
                if self.guessed.contains(index) {
                    self.displaced = Displaced::take(record, index);
                }
                false
            }
            Meaning::Field(index) => record.class().fields[index].many || record.slot(index).is_empty(),
            Meaning::Special(Special::Version) => false,
            Meaning::Special(special) => !self.named_specials.insert(special as usize),
        };
        if is_unreported_repeat && !state.repeats_keys() {
            report_repeated_key(state, key);
        }
    }

    #[cold]
    fn guess(&mut self, state: &mut State, class: &'static Class, key: &str) -> Option<Meaning> {
        let Some((name, meaning)) = keys::loose(class, key) else {
            report_unknown_key(state, class.name, key, keys::names(class));
            return None;
        };
        report_key(state, codes::NONSTANDARD_SPELLING, key, format!("{} is read as `{name}`", quote(key)));
        if let Meaning::Field(index) = meaning {
            self.guessed.insert(index);
        }
        Some(meaning)
    }
}

#[cold]
pub(super) fn report_repeated_key(state: &mut State, key: &str) {
    let message =
        format!("{} stands twice in this object; both are read, where other tools take only one", quote(key));
    report_key(state, codes::REPAIRED_SYNTAX, key, message);
}

#[cold]
pub(super) fn report_unknown_key<'a>(
    state: &mut State,
    owner: &str,
    key: &str,
    known: impl IntoIterator<Item = &'a str>,
) {
    let mut diagnostic = about_key(
        state,
        codes::UNKNOWN_FIELD,
        key,
        format!("{} is no key of this {owner}, and is skipped", quote(key)),
    );
    diagnostic.hint = did_you_mean(key, known);
    state.unknown_key = Some(diagnostic);
}

#[cold]
fn report_key(state: &mut State, code: Code, key: &str, message: String) {
    let diagnostic = about_key(state, code, key, message);
    state.diagnostics.push(diagnostic);
}

fn about_key(state: &State, code: Code, key: &str, message: String) -> Diagnostic {
    Diagnostic::new(code, message).at(state.here()).with_value(&state.cursor.source.text(key))
}
