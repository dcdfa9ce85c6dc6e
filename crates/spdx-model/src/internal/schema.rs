//! The field tables. Each struct of the model lists its fields once, with their names in every syntax
//! and the versions that have them. Readers, writers, comparison, migration and validation all walk
//! these tables, so a new field needs one line.

use std::any::Any;

use super::vocabulary::{Term, Vocabulary};
use crate::{Text, Version};

/// A kind of record.
#[derive(Debug)]
pub struct Class {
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
    /// The index of the field that has this [`Field::name`].
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.fields.iter().position(|field| field.name == name)
    }
}

/// A row of a field table. An empty name means that the syntax states the field in another way.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// What diagnostics call it.
    pub name: &'static str,
    /// Its tag.
    pub tag: &'static str,
    /// Its key in JSON, YAML and XML.
    pub json: &'static str,
    /// Its RDF property, with a prefix.
    pub rdf: &'static str,
    /// Its clause in SPDX 2.3.
    pub clause: &'static str,
    /// What its values are.
    pub shape: Shape,
    /// Whether the model holds a list.
    pub many: bool,
    /// Whether `NONE` and `NOASSERTION` are keywords here.
    pub keywords: bool,
    /// Whether it is one of the document's lists of elements.
    pub section: bool,
    /// The first version that has it.
    pub since: Version,
    /// The first version in which it may repeat.
    pub repeats_since: Version,
    /// The last version that requires it.
    pub required_until: Option<Version>,
}

/// What the values of a field are.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// Free text that is meant to fit on a line.
    Line,
    /// Free text of any length.
    Prose,
    /// A URL, digest or the like, around which white space means nothing.
    Token,
    /// A whole number.
    Integer,
    /// The id of the record itself.
    Id,
    /// The id of another element.
    Reference,
    /// A licence expression.
    License,
    /// A time.
    Timestamp,
    /// A person, organization or tool.
    Agent,
    /// A snippet's range.
    Range,
    /// True or false.
    Bool,
    /// A word from a vocabulary.
    Term(&'static Vocabulary),
    /// A nested record.
    Record(&'static Class),
}

const fn field(shape: Shape, tag: &'static str, json: &'static str, rdf: &'static str) -> Field {
    Field {
        name: json,
        tag,
        json,
        rdf,
        clause: "",
        shape,
        many: false,
        keywords: false,
        section: false,
        since: Version::Draft,
        repeats_since: Version::Draft,
        required_until: None,
    }
}

pub(crate) const fn line(tag: &'static str, json: &'static str, rdf: &'static str) -> Field {
    field(Shape::Line, tag, json, rdf)
}

pub(crate) const fn prose(tag: &'static str, json: &'static str, rdf: &'static str) -> Field {
    field(Shape::Prose, tag, json, rdf)
}

pub(crate) const fn token(tag: &'static str, json: &'static str, rdf: &'static str) -> Field {
    field(Shape::Token, tag, json, rdf)
}

pub(crate) const fn integer(tag: &'static str, json: &'static str, rdf: &'static str) -> Field {
    field(Shape::Integer, tag, json, rdf)
}

/// A field whose Rust type decides its shape.
pub(crate) const fn typed(tag: &'static str, json: &'static str, rdf: &'static str) -> Field {
    token(tag, json, rdf)
}

impl Field {
    /// Whether a record of `version` must have it.
    pub fn is_required_in(&self, version: Version) -> bool {
        self.since <= version && self.required_until.is_some_and(|last| version <= last)
    }

    pub(crate) const fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    pub(crate) const fn clause(self, clause: &'static str) -> Self {
        Self { clause, ..self }
    }

    pub(crate) const fn since(self, since: Version) -> Self {
        Self { since, ..self }
    }

    pub(crate) const fn single_before(self, repeats_since: Version) -> Self {
        Self { repeats_since, ..self }
    }

    pub(crate) const fn required(self) -> Self {
        self.required_until(Version::V2_3)
    }

    pub(crate) const fn required_until(self, last: Version) -> Self {
        Self { required_until: Some(last), ..self }
    }

    pub(crate) const fn keywords(self) -> Self {
        Self { keywords: true, ..self }
    }

    pub(crate) const fn section(self) -> Self {
        Self { section: true, ..self }
    }

    pub(crate) const fn reference(self) -> Self {
        Self { shape: Shape::Reference, ..self }
    }

    /// Completes the row from the Rust type of the field.
    pub(crate) const fn stored_in<R, S: Storage>(self, _access: fn(&R) -> &S) -> Self {
        let shape = match (self.shape, S::SHAPE) {
            (Shape::Token, Some(shape)) => shape,
            (shape, _) => shape,
        };
        Self { shape, many: S::MANY, ..self }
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
        let Self::Record(record) = self else { return format!("{:?}", self.as_str().trim()) };
        let mut parts = Vec::new();
        record.for_each(&mut |field, value| parts.push(format!("{}={}", field.name, value.content())));
        parts.sort_unstable();
        format!("{{{}}}", parts.join(","))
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

mod storage;
pub use storage::{Item, Storage};
pub(crate) use storage::{record, setters};
