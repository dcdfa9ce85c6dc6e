//! The shape of a profile.

use spdx_model::{Code, Version};

use super::facts::{Answer, DocumentFact, PackageFact};
use super::{Level, Profile, Syntax};

pub(super) struct Table {
    pub(super) profile: Profile,
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    pub(super) code: Code,
    pub(super) rows: &'static [Row],
}

/// What a document is, apart from what it says.
#[derive(Clone, Copy)]
pub(super) struct Envelope<'a> {
    pub(super) form: Form,
    /// The version of SPDX, which means nothing for a BOM.
    pub(super) version: Version,
    /// The version of CycloneDX, such as `1.6`.
    pub(super) bom_version: Option<&'a str>,
    pub(super) syntax: Option<Syntax>,
    /// In lower case, and without the ending of a compression.
    pub(super) file_name: Option<&'a str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// From the draft to 2.3.
    Spdx2,
    Spdx3,
    Bom,
}

/// The packages that a demand is made of.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    /// Those that the document is about.
    Primary,
    /// Those, and what they need or contain directly.
    Direct,
    All,
}

#[derive(Clone, Copy)]
pub(super) enum Need {
    Document(DocumentFact),
    /// Any one of these facts, of each package within reach.
    Packages(Reach, &'static [PackageFact]),
    /// The function answers `None` if it cannot tell. The text says what would do.
    Envelope(fn(Envelope<'_>) -> Option<bool>, &'static str),
    /// It is met if the document states it, and may be met outside the document if not.
    Perhaps(DocumentFact),
    BeyondTools,
}

pub(super) struct Row {
    pub(super) name: &'static str,
    pub(super) clause: &'static str,
    pub(super) level: Level,
    pub(super) need: Need,
    /// The least answer that meets it.
    pub(super) least: Answer,
    pub(super) forms: &'static [Form],
}

pub(super) const fn must(name: &'static str, clause: &'static str, need: Need) -> Row {
    let forms = &[Form::Spdx2, Form::Spdx3, Form::Bom];
    Row { name, clause, level: Level::Must, need, least: Answer::Stated, forms }
}

pub(super) const fn should(name: &'static str, clause: &'static str, need: Need) -> Row {
    Row { level: Level::Should, ..must(name, clause, need) }
}

pub(super) const fn each(facts: &'static [PackageFact]) -> Need {
    Need::Packages(Reach::All, facts)
}

impl Row {
    /// A value that is declared unknown meets it too.
    pub(super) const fn or_unknown(self) -> Self {
        Self { least: Answer::Unknown, ..self }
    }

    pub(super) const fn only_in(self, forms: &'static [Form]) -> Self {
        Self { forms, ..self }
    }
}
