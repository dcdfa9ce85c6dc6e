//! The one mapping from JSON's shape to the model: a serde visitor that the field tables steer.

mod key;
mod members;
mod objects;
mod ranges;
mod skipped;

use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use spdx_format::read::assign;
use spdx_format::tables::{Record, Shape};
use spdx_model::{Code, Diagnostic, Package, Purpose, Snippet, Text, codes};
use spdx_support::text::quote;

pub(super) use self::key::Key;
pub(super) use self::members::Members;
use self::ranges::Pointer;
use super::keys::Special;
use super::state::State;
use crate::Syntax;

/// Where the next value goes.
pub(super) enum ValueSlot<'a> {
    /// The value is an object with the fields of this record.
    Record(&'a mut dyn Record),
    Field(&'a mut dyn Record, usize),
    Special(Special),
    Ranges(&'a mut Snippet),
    /// The number in a pointer.
    Number(&'a mut Text),
    /// The file that a pointer names.
    Reference,
    Pointer(&'a mut Pointer),
    Nowhere,
}

impl ValueSlot<'_> {
    fn again(&mut self) -> ValueSlot<'_> {
        match self {
            Self::Record(record) => ValueSlot::Record(*record),
            Self::Field(record, index) => ValueSlot::Field(*record, *index),
            Self::Special(special) => ValueSlot::Special(*special),
            Self::Ranges(snippet) => ValueSlot::Ranges(snippet),
            Self::Number(number) => ValueSlot::Number(number),
            Self::Pointer(pointer) => ValueSlot::Pointer(pointer),
            Self::Reference => ValueSlot::Reference,
            Self::Nowhere => ValueSlot::Nowhere,
        }
    }

    #[inline]
    fn key(&self) -> KeyInfo {
        let (name, takes_list) = match self {
            Self::Field(record, index) => {
                (record.class().fields[*index].name, record.class().fields[*index].many)
            }
            Self::Special(Special::Version | Special::GuessedVersion) => ("spdxVersion", false),
            Self::Special(Special::Describes) => ("documentDescribes", true),
            Self::Special(Special::HasFiles) => ("hasFiles", true),
            Self::Special(Special::Annotations) => ("annotations", true),
            Self::Special(_) => ("files", true),
            Self::Ranges(_) => ("ranges", true),
            Self::Number(_) | Self::Pointer(_) | Self::Reference => ("ranges", false),
            Self::Record(_) | Self::Nowhere => ("Document", false),
        };
        KeyInfo { name, takes_list }
    }
}

struct KeyInfo {
    name: &'static str,
    takes_list: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Scalar {
    String,
    Bool,
    Number,
}

pub(super) struct Seed<'a> {
    state: &'a mut State,
    target: ValueSlot<'a>,
    is_item: bool,
}

impl<'a> Seed<'a> {
    pub(super) fn new(state: &'a mut State, target: ValueSlot<'a>) -> Self {
        Self { state, target, is_item: false }
    }

    pub(super) fn item(state: &'a mut State, target: ValueSlot<'a>) -> Self {
        Self { state, target, is_item: true }
    }

    #[cold]
    fn report(&mut self, code: Code, value: Option<&Text>, fault: &str) {
        let mut diagnostic = self.about_value(code, fault);
        if let Some(value) = value {
            diagnostic = diagnostic.with_value(value);
        }
        self.state.diagnostics.push(diagnostic);
    }

    fn about_value(&self, code: Code, fault: &str) -> Diagnostic {
        let key = self.target.key().name;
        Diagnostic::new(code, format!("`{key}` {fault}")).with_field(key).at(self.state.here())
    }

    #[inline]
    fn expect_list(&mut self, value: Option<&Text>) {
        if !self.is_item && self.target.key().takes_list && !self.state.repeats_keys() {
            self.report(codes::WRONG_TYPE, value, "takes a list, so this is read as a list of one");
        }
    }

    #[inline]
    fn scalar(mut self, text: Text, kind: Scalar) {
        let shape = if let ValueSlot::Field(record, index) = &self.target {
            Some(record.class().fields[*index].shape)
        } else {
            None
        };
        let wanted = match (&self.target, shape) {
            (_, Some(Shape::Bool)) => Scalar::Bool,
            (ValueSlot::Number(_), _) | (_, Some(Shape::Integer)) => Scalar::Number,
            (
                ValueSlot::Special(
                    Special::Version | Special::GuessedVersion | Special::Describes | Special::HasFiles,
                )
                | ValueSlot::Reference,
                _,
            ) => Scalar::String,
            (_, Some(shape)) if !matches!(shape, Shape::Record(_)) => Scalar::String,
            _ if text.trim().is_empty() => {
                return self.report(codes::EMPTY_VALUE, Some(&text), "is empty, and is read as absent");
            }
            _ => {
                return self.report(
                    codes::UNUSABLE_VALUE,
                    Some(&text),
                    &format!("takes an object, so {} is skipped", quote(&text)),
                );
            }
        };
        self.expect_list(Some(&text));
        // YAML and XML leave the type of a scalar to its reader.
        if kind != wanted && self.state.is_json() && !text.is_empty() {
            let name = match wanted {
                Scalar::Bool => "a boolean",
                Scalar::Number => "a number",
                Scalar::String => "a string",
            };
            self.report(
                codes::WRONG_TYPE,
                Some(&text),
                &format!("takes {name}, and {} is read as one", quote(&text)),
            );
        }
        let state = self.state;
        match self.target {
            ValueSlot::Field(record, index) => {
                let text = plain_spelling(text, record.class().fields[index].shape, state.syntax);
                if record.class().fields[index] == *Package::FIELDS.primary_purpose
                    && let Some(package) = record.downcast_mut::<Package>()
                {
                    package.is_purpose_hyphenated = text == Purpose::OperatingSystem.as_str();
                }
                assign(record, index, text, &mut state.diagnostics);
            }
            ValueSlot::Number(number) => ranges::store_number(number, &text, &mut state.diagnostics),
            ValueSlot::Reference => state.pointer_references.push(text),
            ValueSlot::Special(Special::GuessedVersion) => state.guessed_versions.push(text),
            ValueSlot::Special(Special::Version) => state.versions.push(text),
            _ if text.trim().is_empty() => {}
            _ => state.listed.push((state.owner, text.slice(text.trim()))),
        }
    }

    fn literal<E>(self, kind: Scalar) -> Result<(), E> {
        let text = self.state.cursor.literal();
        self.scalar(text, kind);
        Ok(())
    }

    /// Runs `read` one level down.
    #[inline]
    fn nested<E: de::Error>(mut self, read: impl FnOnce(&mut Self) -> Result<(), E>) -> Result<(), E> {
        self.state.descend()?;
        read(&mut self)?;
        self.state.depth -= 1;
        Ok(())
    }
}

/// The model's spelling for one that is at home in `syntax`, and so needs no remark.
#[inline]
fn plain_spelling(text: Text, shape: Shape, syntax: Syntax) -> Text {
    let spelt = match shape {
        // Before the schema, JSON spelt terms as RDF does.
        Shape::Term(terms) => text.strip_prefix(terms.rdf_prefix).map(|word| text.slice(word)),
        Shape::Bool => syntax.boolean(text.trim()).map(|truth| text.replaced_by(truth.to_string())),
        _ => None,
    };
    spelt.unwrap_or(text)
}

impl<'de> DeserializeSeed<'de> for Seed<'_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        if matches!(self.target, ValueSlot::Nowhere) {
            return skipped::value(self.state, deserializer);
        }
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Seed<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    #[inline]
    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        let text = self.state.string(text);
        self.scalar(text, Scalar::String);
        Ok(())
    }

    fn visit_bool<E>(self, _: bool) -> Result<(), E> {
        self.literal(Scalar::Bool)
    }

    fn visit_u64<E>(self, _: u64) -> Result<(), E> {
        self.literal(Scalar::Number)
    }

    fn visit_i64<E>(self, _: i64) -> Result<(), E> {
        self.literal(Scalar::Number)
    }

    fn visit_f64<E>(self, _: f64) -> Result<(), E> {
        self.literal(Scalar::Number)
    }

    fn visit_unit<E>(mut self) -> Result<(), E> {
        self.report(codes::NULL_VALUE, None, "holds `null`, which is read as absent");
        if self.state.is_json() {
            self.state.cursor.literal();
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        if self.is_item || !self.target.key().takes_list {
            self.report(codes::WRONG_TYPE, None, "takes no list here, so each item is read as a value");
        }
        self.nested(|seed| {
            while items.next_element_seed(Seed::item(seed.state, seed.target.again()))?.is_some() {}
            Ok(())
        })
    }

    fn visit_map<A: MapAccess<'de>>(mut self, map: A) -> Result<(), A::Error> {
        self.expect_list(None);
        self.nested(|seed| seed.object(map))
    }
}
