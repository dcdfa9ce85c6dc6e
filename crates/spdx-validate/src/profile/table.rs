//! The shape of a profile.

use spdx_model::Code;
use spdx_sbom::{Form, Key, SbomRef};

use super::checks::{self, Check};
use super::{Level, Profile, Syntax};

pub(super) struct ProfileTable {
    pub(super) profile: Profile,
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    pub(super) code: Code,
    pub(super) rows: &'static [Row],
}

/// What a document is, apart from what it says.
#[derive(Clone, Copy)]
pub(super) struct Envelope<'a> {
    pub(super) sbom: SbomRef<'a>,
    pub(super) syntax: Option<Syntax>,
    /// In lower case, and without the ending of a compression.
    pub(super) file_name: Option<&'a str>,
}

/// What a demand is made of.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    Document,
    /// The packages that the document is about.
    Primary,
    /// Those, and what they need or contain directly.
    Direct,
    Packages,
    /// The packages, and the files that can be run.
    Components,
    /// The document, if it meets the demand. If not, something outside it may.
    DocumentOrBeyond,
    /// The function answers `None` if it cannot tell. The text says what would do.
    Envelope(fn(Envelope<'_>) -> Option<bool>, &'static str),
    /// Only a person can check it.
    BeyondTools,
}

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) name: &'static str,
    pub(super) clause: &'static str,
    pub(super) level: Level,
    pub(super) subject: Subject,
    /// The key whose column meets the demand, if there is one.
    pub(super) key: Option<&'static Key>,
    pub(super) check: Check,
    /// Whether a value that is declared unknown meets it too.
    pub(super) takes_unknown: bool,
    /// Whether it is missed by having something.
    pub(super) is_ban: bool,
    pub(super) forms: &'static [Form],
}

/// A demand on the document that only a person can check, until a method says more.
pub(super) const fn must(name: &'static str, clause: &'static str) -> Row {
    Row {
        name,
        clause,
        level: Level::Must,
        subject: Subject::BeyondTools,
        key: None,
        check: checks::is_stated,
        takes_unknown: false,
        is_ban: false,
        forms: &[Form::Spdx2, Form::Spdx3, Form::CycloneDx],
    }
}

pub(super) const fn should(name: &'static str, clause: &'static str) -> Row {
    Row { level: Level::Should, ..must(name, clause) }
}

impl Row {
    /// The document has to state `key`.
    pub(super) const fn document(self, key: &'static Key) -> Self {
        Self { subject: Subject::Document, key: Some(key), ..self }
    }

    /// Each package has to state `key`.
    pub(super) const fn each(self, key: &'static Key) -> Self {
        Self { subject: Subject::Packages, key: Some(key), ..self }
    }

    /// The document has to pass `check`, and no column helps with that.
    pub(super) const fn whole(self, check: Check) -> Self {
        Self { subject: Subject::Document, check, ..self }
    }

    pub(super) const fn of(self, subject: Subject) -> Self {
        Self { subject, ..self }
    }

    /// `check` decides in place of whether the key is stated.
    pub(super) const fn by(self, check: Check) -> Self {
        Self { check, ..self }
    }

    pub(super) const fn or_unknown(self) -> Self {
        Self { takes_unknown: true, ..self }
    }

    pub(super) const fn ban(self) -> Self {
        Self { is_ban: true, ..self }
    }

    pub(super) const fn only_in(self, forms: &'static [Form]) -> Self {
        Self { forms, ..self }
    }
}
