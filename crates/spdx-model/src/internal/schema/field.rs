//! A row of a field table.

use super::{Class, ClassId, Record};
use crate::Version;
use crate::internal::Vocabulary;

/// A row of a field table. An empty name means that the syntax states the field in another way.
///
/// Two rows are equal if they are the same field of the same class.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// The class that has it.
    pub class: ClassId,
    /// Its place in the table of that class.
    pub index: usize,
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
    /// What else is known of its values.
    pub sense: Equivalence,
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
    /// Whether `NOASSERTION` may stand in when a version demands a value and there is none.
    pub has_placeholder: bool,
    pub(super) required_until: Option<Version>,
    pub(super) expected_until: Option<Version>,
    /// Tells the records that it is not expected of: the packages whose files were not analysed.
    pub(super) excuse: Option<fn(&dyn Record) -> bool>,
}

impl PartialEq for Field {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.class == other.class && self.index == other.index
    }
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

/// What makes two spellings one value, or one value say nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Equivalence {
    /// Nothing beyond its shape.
    Plain,
    /// The path of a file, with or without `./`.
    Path,
    /// Hexadecimal digits, in either case.
    Digest,
    /// A boolean that is true when it is absent.
    TrueByDefault,
}

/// How much a version wants a field to have a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Necessity {
    /// It may be absent.
    Optional,
    /// The prose requires it, and the schemas or the official tools do not.
    Expected,
    /// It must be there.
    Required,
}

const fn field(shape: Shape, tag: &'static str, json: &'static str, rdf: &'static str) -> Field {
    Field {
        class: ClassId::Document,
        index: 0,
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
        sense: Equivalence::Plain,
        has_placeholder: false,
        required_until: None,
        expected_until: None,
        excuse: None,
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
    /// How much `version` wants `record` to have this field.
    #[inline]
    pub fn necessity(&self, record: &dyn Record, version: Version) -> Necessity {
        let reaches =
            |last: Option<Version>| self.since <= version && last.is_some_and(|last| version <= last);
        let is_excused = || self.excuse.is_some_and(|applies_to| applies_to(record));
        if reaches(self.required_until) {
            Necessity::Required
        } else if reaches(self.expected_until) && !is_excused() {
            Necessity::Expected
        } else {
            Necessity::Optional
        }
    }

    /// Whether `version` wants any record to have this field.
    #[inline]
    pub fn is_ever_demanded(&self, version: Version) -> bool {
        self.required_until.max(self.expected_until).is_some_and(|last| version <= last)
    }

    /// Whether the field is expected only of a package whose files were analysed.
    pub fn needs_analysis(&self) -> bool {
        self.excuse.is_some()
    }

    /// Whether it is the free comment of its record.
    pub fn is_comment(&self) -> bool {
        self.rdf == "rdfs:comment"
    }

    /// Whether its values are quoted from the SPDX License List.
    pub fn is_quoted(&self) -> bool {
        self.class.is_quoted() || matches!(self.shape, Shape::Record(class) if class.id.is_quoted())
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
        Self { keywords: true, has_placeholder: true, ..self }
    }

    pub(crate) const fn placeholder(self) -> Self {
        Self { has_placeholder: true, ..self }
    }

    pub(crate) const fn expected_until(self, last: Version) -> Self {
        Self { expected_until: Some(last), ..self }
    }

    pub(crate) const fn unless(self, excuse: fn(&dyn Record) -> bool) -> Self {
        Self { excuse: Some(excuse), ..self }
    }

    pub(crate) const fn sense(self, sense: Equivalence) -> Self {
        Self { sense, ..self }
    }

    pub(crate) const fn section(self) -> Self {
        Self { section: true, ..self }
    }

    pub(crate) const fn reference(self) -> Self {
        Self { shape: Shape::Reference, ..self }
    }
}
