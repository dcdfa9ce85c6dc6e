//! What an edit is asked to do, and the checks of that which need no document.

use std::str::FromStr;

use spdx_io::Sbom;
use spdx_model::{Diagnostics, Text, ValueError};
use spdx_sbom::{ElementId, ElementKind, Key, Located, SbomSet};
use spdx_support::HashMap;

use super::error::EditError;
use super::redaction::Redactor;
use super::table::Table;
use super::table_cells::{self, split};
use crate::list::columns::Column;
use crate::list::condition::Filter;
use crate::list::rows::Rows;
use crate::list::{Condition, ListKind};

/// A value for a column of a listing. It is parsed from `COLUMN=VALUE`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    column: String,
    value: String,
}

impl Setting {
    /// `value` for `column`. The values of a list stand on lines of their own, or in several settings.
    pub fn new(column: impl Into<String>, value: impl Into<String>) -> Self {
        Self { column: column.into(), value: value.into() }
    }
}

impl FromStr for Setting {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let (column, value) =
            text.split_once('=').ok_or_else(|| ValueError::new("write COLUMN=VALUE", text.len()))?;
        Ok(Self::new(column, value))
    }
}

/// The options of [`edit()`](super::edit). Where two of them name one cell, a fill gives way to the table, and that to a set.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct EditOptions {
    /// What to edit: packages, files or the document.
    pub kind: ListKind,
    /// Only what meets all of these is edited.
    pub conditions: Vec<Condition>,
    /// If there are any, only these are edited. They are elements of the view of the input.
    pub elements: Vec<ElementId>,
    /// The values to set for single elements of that view.
    pub cells: Vec<(ElementId, Setting)>,
    /// The values to set.
    pub set: Vec<Setting>,
    /// The values to set where there is none, or only NOASSERTION.
    pub fill: Vec<Setting>,
    /// The columns to empty.
    pub unset: Vec<String>,
    /// Whether to remove what is selected, with all that only it used.
    pub remove: bool,
    /// Values for single packages or files.
    pub table: Option<Table>,
    /// Whether a row of the table that matches by a pattern, or across versions, may replace what the document states.
    pub overwrite: bool,
    /// The texts to take out of the whole document, in any case and spelling. `*` stands for the rest of a word or a path.
    pub redact: Vec<String>,
    /// The id of a `LicenseRef-`, and the text that it is to have.
    pub license_texts: Vec<(String, String)>,
    /// Whether each selectable element of each document ships, by the name of that.
    pub(super) ships: HashMap<String, Vec<bool>>,
}

/// A column with the values that it is to have.
pub(super) struct ColumnValues {
    name: String,
    pub(super) key: Key,
    pub(super) values: Vec<Text>,
}

impl EditOptions {
    /// Checks the columns and the values, before any document is read.
    ///
    /// # Errors
    /// When a column is unknown, a value is not valid for it, or the options ask for nothing or do not go together.
    pub fn check(&self) -> Result<(), EditError> {
        let has_values = self.set.len() + self.cells.len() + self.fill.len() + self.unset.len() > 0
            || self.table.is_some();
        let is_of_elements = matches!(self.kind, ListKind::Packages | ListKind::Files);
        let refusals = [
            (
                !is_of_elements && self.kind != ListKind::Document,
                "an edit is of packages, of files or of the document",
            ),
            (
                !has_values && !self.remove && self.redact.len() + self.license_texts.len() == 0,
                "say what to set, fill, unset, remove or redact",
            ),
            (
                !has_values && !self.remove && !self.conditions.is_empty(),
                "a redaction and a licence text are for the whole document, so they take no condition",
            ),
            (
                self.license_texts.iter().any(|(_, text)| text.trim().is_empty()),
                "the text of a licence cannot be empty",
            ),
            (self.remove && has_values, "one edit can remove elements or change values, but not both"),
            (
                self.remove && self.conditions.is_empty() && self.elements.is_empty(),
                "a removal needs a condition that selects what to remove",
            ),
            (
                !is_of_elements && (self.remove || self.table.is_some()),
                "only packages and files can be removed, or edited by a table",
            ),
        ];
        if let Some((_, message)) = refusals.into_iter().find(|(applies, _)| *applies) {
            return Err(EditError::new(message));
        }
        Filter::new(self.kind, &self.conditions).map_err(EditError::new)?;
        let (set, unset) = (self.values_of(&self.set)?, self.unsets()?);
        if let Some(both) = unset.iter().find(|emptied| set.iter().any(|filled| filled.key == emptied.key)) {
            return Err(EditError::new(format!("`{}` is both set and unset", both.name)));
        }
        self.values_of(&self.fill)?;
        Redactor::new(&self.redact, "")?;
        self.table
            .iter()
            .try_for_each(|table| table_cells::columns(table, self.kind, &mut Diagnostics::new()).map(drop))
    }

    /// Whether it gives a document a namespace, which no two may share.
    pub fn sets_namespace(&self) -> bool {
        let mut columns =
            self.set.iter().chain(&self.fill).filter_map(|setting| self.column(&setting.column).ok());
        columns.any(|column| column.key == Key::Namespace)
    }

    /// Whether a condition is on `ships`, whose answer may depend on other documents.
    pub fn asks_what_ships(&self) -> bool {
        Filter::new(self.kind, &self.conditions).is_ok_and(|filter| filter.asks_what_ships())
    }

    /// Lets a condition on `ships` go by all these documents, each with the name under which it will be edited.
    pub fn judge_shipping_by(&mut self, documents: &[(&str, &Sbom)]) {
        let set = SbomSet::new(documents.iter().copied());
        for (input, (name, _)) in documents.iter().enumerate() {
            let elements = Rows::new(&set, input, self.kind).elements;
            self.ships.insert(
                name.to_string(),
                elements.into_iter().map(|element| set.ships(Located { input, element })).collect(),
            );
        }
    }

    /// A column that can be set, without values.
    fn column(&self, name: &str) -> Result<ColumnValues, EditError> {
        let column = Column::named(self.kind, name).map_err(EditError::new)?;
        match column.key().filter(|key| key.is_settable()) {
            Some(key) => {
                Ok(ColumnValues { name: column.name.to_string(), key: key.clone(), values: Vec::new() })
            }
            None => Err(EditError::new(format!("the column `{}` cannot be changed", column.name))),
        }
    }

    pub(super) fn unsets(&self) -> Result<Vec<ColumnValues>, EditError> {
        let columns: Vec<ColumnValues> =
            self.unset.iter().map(|name| self.column(name)).collect::<Result<_, _>>()?;
        if columns.iter().any(|column| column.key == Key::Namespace) {
            return Err(EditError::new("a document needs a namespace"));
        }
        Ok(columns)
    }

    pub(super) fn values_of(&self, settings: &[Setting]) -> Result<Vec<ColumnValues>, EditError> {
        let mut columns: Vec<ColumnValues> = Vec::new();
        for setting in settings {
            let mut column = self.column(&setting.column)?;
            if setting.value.trim().is_empty() {
                return Err(EditError::new(format!("cannot set `{}` to nothing: unset it", column.name)));
            }
            for value in split(&column.key, &setting.value.as_str().into()) {
                let checked =
                    column.key.check(self.kind.element_kind().unwrap_or(ElementKind::Package), &value);
                column.values.push(checked.map_err(|refusal| {
                    EditError::new(format!("cannot set `{}`: {}", column.name, refusal.reason))
                })?);
            }
            match columns.iter_mut().find(|earlier| earlier.key == column.key) {
                Some(earlier) if column.key.is_list() => earlier.values.extend(column.values),
                Some(_) => {
                    return Err(EditError::new(format!(
                        "`{}` takes one value, and is given two",
                        column.name
                    )));
                }
                None => columns.push(column),
            }
        }
        Ok(columns)
    }
}
