//! The field tables. Each struct of the model lists its fields once, with their names in every syntax
//! and the versions that have them. Readers, writers, comparison, migration and validation all walk
//! these tables, so a new field needs one line.

mod field;
mod storage;

use std::any::Any;

pub use self::field::{Equivalence, Field, Necessity, Shape};
pub(crate) use self::field::{integer, line, prose, token, typed};
pub use self::storage::{FieldVisitor, Item, Storage, Table, Visitor};
pub(crate) use self::storage::{record, setters};
use super::vocabulary::Term;
use crate::Text;

/// Which struct of the model a [`Class`] is the table of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "each is the name of a documented struct")]
pub enum ClassId {
    Annotation,
    Checksum,
    CreationInfo,
    CrossRef,
    Document,
    ExternalDocumentRef,
    ExternalRef,
    ExtractedLicense,
    File,
    ListedException,
    ListedLicense,
    Package,
    Project,
    Relationship,
    Review,
    Snippet,
    VerificationCode,
}

impl ClassId {
    /// Whether records of this class have an SPDX id.
    pub fn is_element(self) -> bool {
        matches!(self, Self::Document | Self::Package | Self::File | Self::Snippet)
    }

    /// Whether they only quote the SPDX License List.
    pub fn is_quoted(self) -> bool {
        matches!(self, Self::ListedLicense | Self::ListedException)
    }
}

/// A kind of record.
#[derive(Debug)]
pub struct Class {
    /// Which class it is.
    pub id: ClassId,
    /// What messages call it.
    pub name: &'static str,
    /// Its RDF class, with a prefix.
    pub rdf: &'static str,
    /// Its fields, in the order of the specification.
    pub fields: &'static [Field],
    /// Makes an empty record.
    pub new: fn() -> Box<dyn Record>,
}

/// Some of the fields of one class, by their indices.
#[derive(Clone, Copy, Debug, Default)]
pub struct FieldSet(u64);

impl FieldSet {
    /// The most fields that a class may have. A larger table does not compile.
    pub const CAPACITY: usize = u64::BITS as usize;

    /// Adds a field, and says whether it is new.
    #[inline]
    pub fn insert(&mut self, index: usize) -> bool {
        let is_new = !self.contains(index);
        self.0 |= 1 << index;
        is_new
    }

    /// Whether it has the field.
    #[inline]
    pub fn contains(self, index: usize) -> bool {
        self.0 & (1 << index) != 0
    }
}

impl Class {
    /// The field that has this [`Field::name`], for a name that comes from an input.
    pub fn field(&self, name: &str) -> Option<&'static Field> {
        self.fields.iter().find(|field| field.name == name)
    }
}

/// One value of a field. A word that is not in the field's vocabulary is `Text`.
#[derive(Clone, Copy)]
pub enum Value<'a> {
    /// Anything that is kept as written.
    Text(&'a Text),
    /// A word from a vocabulary.
    Term(&'static Term),
    /// True or false.
    Bool(bool),
    /// A nested record.
    Record(&'a dyn Record),
}

impl<'a> Value<'a> {
    /// The value as tag-value spells it. A record has no spelling.
    #[inline]
    pub fn as_str(self) -> &'a str {
        match self {
            Self::Text(text) => text,
            Self::Term(term) => term.tag,
            Self::Bool(true) => "true",
            Self::Bool(false) => "false",
            Self::Record(_) => "",
        }
    }

    /// The text, if it is one.
    pub fn text(self) -> Option<&'a Text> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// A text that is the same for values that are equal but for the order of their lists.
    pub fn content(self) -> String {
        let Self::Record(record) = self else {
            // Its length tells where a text ends, whatever signs it has.
            let text = self.as_str().trim();
            return [&text.len().to_string(), ":", text].concat();
        };
        let mut parts = Vec::new();
        record.for_each(&mut |field, value| parts.push([field.name, "=", &value.content()].concat()));
        parts.sort_unstable();
        format!("{{{}}}", parts.join(","))
    }

    /// The value as one text, at its place in the input. That of a record is all its values in order.
    pub fn spell(self) -> Text {
        let Self::Record(record) = self else {
            return self.text().cloned().unwrap_or_else(|| self.as_str().into());
        };
        let mut parts = Vec::new();
        record.for_each(&mut |_, inner| parts.push(inner.spell()));
        Text::derived(parts.join(" "), record.first_text().and_then(Text::position))
    }

    /// The text that stands for its place in the input.
    pub fn first_text(self) -> Option<&'a Text> {
        match self {
            Self::Text(text) => Some(text),
            Self::Record(record) => record.first_text(),
            Self::Term(_) | Self::Bool(_) => None,
        }
    }

    /// The record, if it is one.
    pub fn record(self) -> Option<&'a dyn Record> {
        if let Self::Record(record) = self { Some(record) } else { None }
    }
}

impl std::fmt::Debug for Value<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.record().map_or(self.as_str(), |record| record.class().name))
    }
}

/// A struct of the model, seen through its table.
pub trait Record: Any + Sync {
    /// Its table.
    fn class(&self) -> &'static Class;
    /// The id that diagnostics name it by.
    fn label(&self) -> Option<&Text>;
    /// The field at `index` of its table.
    fn slot(&self, index: usize) -> &dyn Slot;
    /// The field at `index` of its table, to change.
    fn slot_mut(&mut self, index: usize) -> &mut dyn Slot;
    /// Calls `visit` for each value of each field, in order.
    fn for_each<'a>(&'a self, visit: &mut dyn FnMut(&'static Field, Value<'a>));
}

impl dyn Record {
    /// The struct behind the table.
    #[inline]
    pub fn downcast<T: Record>(&self) -> Option<&T> {
        (self as &dyn Any).downcast_ref()
    }

    /// The struct behind the table, to change.
    #[inline]
    pub fn downcast_mut<T: Record>(&mut self) -> Option<&mut T> {
        (self as &mut dyn Any).downcast_mut()
    }

    /// Each field with its values.
    pub fn slots(&self) -> impl Iterator<Item = (&'static Field, &dyn Slot)> {
        self.class().fields.iter().enumerate().map(|(index, field)| (field, self.slot(index)))
    }

    /// Whether no field has a value.
    pub fn is_blank(&self) -> bool {
        self.slots().all(|(_, slot)| slot.is_empty())
    }

    /// The first text in it, which stands for its place in the input.
    pub fn first_text(&self) -> Option<&Text> {
        self.slots().find_map(|(_, slot)| slot.values().find_map(Value::first_text))
    }
}

/// A field of a struct: none, one or many values.
pub trait Slot: Sync {
    /// How many values it has.
    fn len(&self) -> usize;
    /// The value at `index`.
    fn get(&self, index: usize) -> Option<Value<'_>>;
    /// The record at `index`, to change.
    fn record_mut(&mut self, index: usize) -> Option<&mut dyn Record>;
    /// Adds a value from its text, in place of the old one if only one fits. False if it cannot be one.
    fn push(&mut self, text: Text) -> bool;
    /// Adds an empty record, in place of the old one if only one fits.
    fn push_record(&mut self) -> Option<&mut dyn Record>;
    /// Removes the values after the first `len`.
    fn truncate(&mut self, len: usize);
    /// Removes the values that `keep` refuses.
    fn retain(&mut self, keep: &mut dyn FnMut(Value<'_>) -> bool);

    /// Puts what `rewrite` gives in the place of each text. `None` leaves that as it is.
    fn rewrite(&mut self, rewrite: &mut dyn FnMut(&Text) -> Option<Text>);
    /// Whether it has no value.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl dyn Slot + '_ {
    /// Its values.
    pub fn values(&self) -> impl Iterator<Item = Value<'_>> {
        (0..self.len()).filter_map(|index| self.get(index))
    }
}
