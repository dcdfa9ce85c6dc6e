//! The columns of each kind of listing. The same names serve to look, to select and to edit.

use std::borrow::Cow;

use spdx_format::tables::Field;
use spdx_model::{ExtractedLicense, ValueError};
use spdx_sbom::Key;
use spdx_support::text::{did_you_mean, quote};

use super::ListKind;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    pub(crate) name: Cow<'static, str>,
    pub(crate) source: Source,
}

/// Where the cells of a column come from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Source {
    /// The name of the input.
    Document,
    /// What the view says of a package, a file or the document.
    Key(Key),
    /// A field of the definition of a licence.
    Definition(&'static Field),
    Count,
    Users,
    Relationship(RelationshipPart),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RelationshipPart {
    From,
    FromName,
    Type,
    To,
    ToName,
    Comment,
}

const OF_RELATIONSHIPS: [(&str, RelationshipPart); 9] = [
    ("from", RelationshipPart::From),
    ("fromName", RelationshipPart::FromName),
    ("type", RelationshipPart::Type),
    ("to", RelationshipPart::To),
    ("toName", RelationshipPart::ToName),
    ("spdxElementId", RelationshipPart::From),
    ("relationshipType", RelationshipPart::Type),
    ("relatedSpdxElement", RelationshipPart::To),
    ("comment", RelationshipPart::Comment),
];

/// Each column of `kind`, but for those of properties.
pub(crate) fn columns_of(kind: ListKind) -> Vec<(&'static str, Source)> {
    let mut columns: Vec<(&'static str, Source)> = match kind.element_kind() {
        Some(kind) => {
            kind.columns().iter().map(|column| (column.name, Source::Key(column.key.clone()))).collect()
        }
        None if kind == ListKind::Licenses => {
            let short = [
                ("count", Source::Count),
                ("users", Source::Users),
                ("license", Source::Definition(ExtractedLicense::FIELDS.id)),
            ];
            short
                .into_iter()
                .chain(
                    ExtractedLicense::CLASS
                        .fields
                        .iter()
                        .map(|field| (field.name, Source::Definition(field))),
                )
                .collect()
        }
        None => OF_RELATIONSHIPS.map(|(name, part)| (name, Source::Relationship(part))).into(),
    };
    columns.push(("document", Source::Document));
    columns
}

impl Column {
    /// The column of `kind` that is called `name`, in any case.
    pub(crate) fn find(kind: ListKind, name: &str) -> Option<Self> {
        if let Some(key) = Key::of_property_column(name.trim()).filter(|_| kind.element_kind().is_some()) {
            return Some(Self { name: name.trim().to_owned().into(), source: Source::Key(key) });
        }
        let spelt = name.to_lowercase().replace("licence", "license").replace([' ', '_', '-'], "");
        let (name, source) =
            columns_of(kind).into_iter().find(|(name, _)| name.eq_ignore_ascii_case(spelt.trim()))?;
        Some(Self { name: name.into(), source })
    }

    /// As [`Self::find`], with an error that names the columns.
    pub(crate) fn named(kind: ListKind, name: &str) -> Result<Self, ValueError> {
        Self::find(kind, name).ok_or_else(|| {
            let known = kind.columns();
            let elsewhere = Self::find(ListKind::Document, name).map(|_| "it is one of the document".into());
            let hint = elsewhere
                .or_else(|| did_you_mean(name.trim(), known.iter().copied()))
                .map(|hint| format!(" ({hint})"));
            let properties = if kind.element_kind().is_some() { ", property:NAME" } else { "" };
            let (name, hint, known) = (quote(name.trim()), hint.unwrap_or_default(), known.join(", "));
            ValueError::new(
                format!("there is no column {name}{hint}; the columns are {known}{properties}"),
                0,
            )
        })
    }

    pub(crate) fn key(&self) -> Option<&Key> {
        if let Source::Key(key) = &self.source { Some(key) } else { None }
    }

    pub(crate) fn holds_licenses(&self) -> bool {
        self.key().is_some_and(Key::holds_licenses)
            || self.source == Source::Definition(ExtractedLicense::FIELDS.id)
    }

    /// Whether a cell may have several values.
    pub(crate) fn is_list(&self) -> bool {
        match &self.source {
            Source::Key(key) => key.is_list(),
            Source::Definition(field) => field.many,
            Source::Users => true,
            Source::Document | Source::Count | Source::Relationship(_) => false,
        }
    }
}
