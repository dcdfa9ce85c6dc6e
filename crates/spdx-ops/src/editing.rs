//! Setting, filling, unsetting and removing what a user selects.

mod damage;
mod matching;
mod report;
mod table;
mod wishes;

use std::str::FromStr;

use spdx_edit::edit::{Plan, apply, check};
use spdx_edit::{Occasion, Renewal};
use spdx_format::attributes::{Attribute, Occupant};
use spdx_format::codes;
use spdx_format::text::quote;
use spdx_io::{Format, Input, View};
use spdx_model::{CreationInfo, Diagnostic, Diagnostics, Text, ValueError};

pub use self::report::EditReport;
pub use self::table::Table;
use self::wishes::{Planner, Refusal, Wish, attribute_of, is_settable, split};
use crate::convert::{lost_signatures, remove_passwords, require_one};
use crate::list::columns::Column;
use crate::list::condition::Filter;
use crate::list::rows::{Rows, extent_for, with_rows};
use crate::remnants::Remnants;
use crate::{Condition, Conversion, ConvertOptions, ListKind};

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

/// The options of [`edit()`]. Where two of them name one cell, a fill gives way to the table, and that to a set.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct EditOptions {
    /// What to edit: packages, files or the document.
    pub kind: ListKind,
    /// Only what meets all of these is edited.
    pub conditions: Vec<Condition>,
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
}

/// An edit cannot be made as it is asked for.
#[derive(Clone, thiserror::Error)]
#[error("{}{}", .table.as_ref().map(|name| format!("{name}:")).unwrap_or_default(), self.describe())]
pub struct EditError {
    table: Option<String>,
    diagnostic: Box<Diagnostic>,
}

spdx_model::debug_as_display!(EditError);

impl EditError {
    fn new(message: impl ToString) -> Self {
        Self { table: None, diagnostic: Box::new(Diagnostic::new(codes::INVALID_EDIT, message.to_string())) }
    }

    fn in_table(table: &Table, cell: &Text, message: String) -> Self {
        Self {
            table: Some(table.name.clone()),
            diagnostic: Box::new(Diagnostic::new(codes::INVALID_EDIT, message).with_value(cell)),
        }
    }

    fn of_refusal(refusal: Refusal, table: Option<&Table>) -> Self {
        let message = format!("cannot set `{}`: {}", refusal.column, refusal.reason);
        match table.filter(|_| refusal.value.position().is_some()) {
            Some(table) => Self::in_table(table, &refusal.value, message),
            None => Self::new(message),
        }
    }

    fn describe(&self) -> String {
        let place = self.diagnostic.position.as_ref().map(|position| format!("{position}: "));
        place.unwrap_or_default() + &self.diagnostic.message
    }

    /// The name of the table, if the cause is a cell of that.
    pub fn table(&self) -> Option<&str> {
        self.table.as_deref()
    }

    /// The cause, with its place in any table.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }
}

/// A column with the values that it is to have.
struct Demand {
    column: Column,
    values: Vec<Text>,
}

impl EditOptions {
    /// Checks the columns and the values, before any document is read.
    ///
    /// # Errors
    /// When a column is unknown, a value is not valid for it, or the options ask for nothing or do not go together.
    pub fn check(&self) -> Result<(), EditError> {
        let has_values = self.set.len() + self.fill.len() + self.unset.len() > 0 || self.table.is_some();
        let is_of_elements = matches!(self.kind, ListKind::Packages | ListKind::Files);
        let refusals = [
            (
                !is_of_elements && self.kind != ListKind::Document,
                "an edit is of packages, of files or of the document",
            ),
            (!has_values && !self.remove, "say what to set, fill, unset or remove"),
            (self.remove && has_values, "one edit can remove elements or change values, but not both"),
            (
                self.remove && self.conditions.is_empty(),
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
        let (set, unset) = (self.demands(&self.set)?, self.unsets()?);
        if let Some(both) =
            unset.iter().find(|own| set.iter().any(|other| other.column.source == own.column.source))
        {
            return Err(EditError::new(format!("`{}` is both set and unset", both.column.name)));
        }
        self.demands(&self.fill)?;
        self.table.iter().try_for_each(|table| matching::columns(table, self.kind).map(drop))
    }

    /// Whether it gives a document a namespace, which no two may share.
    pub fn sets_namespace(&self) -> bool {
        let is_namespace = |column: Column| column.field() == Some(spdx_model::Document::FIELDS.namespace);
        self.set.iter().chain(&self.fill).any(|setting| self.column(&setting.column).is_ok_and(is_namespace))
    }

    fn column(&self, name: &str) -> Result<Column, EditError> {
        let column = Column::named(self.kind, name).map_err(EditError::new)?;
        if is_settable(column) {
            Ok(column)
        } else {
            Err(EditError::new(format!("the column `{}` cannot be changed", column.name)))
        }
    }

    fn unsets(&self) -> Result<Vec<Demand>, EditError> {
        let demand = |name: &String| match self.column(name)? {
            column if column.field() == Some(spdx_model::Document::FIELDS.namespace) => {
                Err(EditError::new("a document needs a namespace"))
            }
            column => Ok(Demand { column, values: Vec::new() }),
        };
        self.unset.iter().map(demand).collect()
    }

    fn demands(&self, settings: &[Setting]) -> Result<Vec<Demand>, EditError> {
        let mut demands: Vec<Demand> = Vec::new();
        for setting in settings {
            let column = self.column(&setting.column)?;
            let values = split(column, &setting.value.as_str().into());
            if setting.value.trim().is_empty() {
                return Err(EditError::new(format!("cannot set `{}` to nothing: unset it", column.name)));
            }
            for (attribute, value) in attribute_of(column, self.kind)
                .into_iter()
                .flat_map(|own| values.iter().map(move |value| (own, value)))
            {
                let refusal = |reason: String| {
                    EditError::of_refusal(Refusal { column: column.name, value: value.clone(), reason }, None)
                };
                check(attribute, value).map_err(refusal)?;
            }
            match demands.iter_mut().find(|earlier| earlier.column.source == column.source) {
                Some(earlier) if column.is_list() => earlier.values.extend(values),
                Some(_) => {
                    return Err(EditError::new(format!(
                        "`{}` takes one value, and is given two",
                        column.name
                    )));
                }
                None => demands.push(Demand { column, values }),
            }
        }
        Ok(demands)
    }

    /// Every column that the edit looks at.
    fn columns(&self) -> Result<Vec<Column>, EditError> {
        let mut columns =
            Vec::from_iter(Filter::new(self.kind, &self.conditions).map_err(EditError::new)?.columns());
        for name in self.set.iter().chain(&self.fill).map(|setting| &setting.column).chain(&self.unset) {
            columns.push(self.column(name)?);
        }
        if let Some(table) = &self.table {
            columns.extend(matching::columns(table, self.kind)?.into_values());
        }
        // The removal of a file is checked against the packages that have it.
        if self.remove && self.kind == ListKind::Files {
            columns.push(Column::named(self.kind, "package").map_err(EditError::new)?);
        }
        Ok(columns)
    }

    fn plan(&self, rows: &Rows<'_>, report: &mut EditReport) -> Result<Plan, EditError> {
        let selected = Filter::new(self.kind, &self.conditions).map_err(EditError::new)?.select(rows);
        report.selected = selected.len();
        if self.remove {
            report.remarks = stale_codes(rows, &selected);
            let removals = selected.iter().filter_map(|&row| rows.outline.place(rows.subject(row))).collect();
            return Ok(Plan { removals, ..Plan::default() });
        }
        let (mut planner, mut wishes) = (Planner::new(rows), Vec::new());
        for Demand { column, values } in self.demands(&self.fill)? {
            wishes.extend(selected.iter().filter_map(|&row| planner.fill(row, column, &values)));
        }
        if let Some(table) = &self.table {
            let mut is_selected = vec![false; rows.count()];
            for &row in &selected {
                is_selected[row] = true;
            }
            report.of_table = table.diagnostics.clone();
            wishes.extend(matching::wishes(table, rows, &is_selected, &mut report.of_table)?);
            report.of_table.sort();
        }
        for Demand { column, values } in self.demands(&self.set)?.into_iter().chain(self.unsets()?) {
            wishes.extend(selected.iter().map(|&row| Wish::new(row, column, values.clone())));
        }
        for wish in wishes {
            planner.add(wish).map_err(|refusal| EditError::of_refusal(refusal, self.table.as_ref()))?;
        }
        Ok(planner.finish())
    }
}

/// A warning for each package whose verification code counts a file that goes.
fn stale_codes(rows: &Rows<'_>, selected: &[usize]) -> Diagnostics {
    let mut seen = spdx_format::HashSet::default();
    let files =
        selected.iter().filter(|_| rows.kind == ListKind::Files).map(|&row| &rows.document.files[row].id);
    let owners = files
        .flat_map(|id| rows.index().owners_of(id))
        .filter(|own| own.verification_code.is_some() && seen.insert(&own.id));
    let warning = |owner: &spdx_model::Package| {
        let message =
            format!("the verification code of {} still counts the files that are removed", quote(&owner.id));
        Diagnostic::new(codes::CODE_KEPT, message)
            .with_element(owner.id.as_text())
            .with_hint("if they left the package too, set `packageVerificationCode`")
    };
    owners.map(warning).collect()
}

fn not_filled(Occupant { element, column, value }: &Occupant) -> Diagnostic {
    let message =
        format!("`{column}` is not filled, as it has {}, which a listing does not show", quote(value));
    Diagnostic::new(codes::NOT_FILLED, message)
        .at(value.position())
        .with_element(element)
        .with_field(column)
        .with_hint("to replace the value, set the column")
}

/// The result of [`edit()`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Edited {
    /// The edited document, ready to be written.
    pub conversion: Conversion,
    /// What changed.
    pub report: EditReport,
}

/// Edits a document of any form, in the form and the version in which `output` writes it. The report calls it `name`.
///
/// A document that changes gets a new namespace, made from its content, unless the options set one. If the conditions
/// select nothing, it stays as it is, and [`EditReport::selected`] is 0.
///
/// ```
/// use spdx_ops::{ConvertOptions, EditOptions, edit};
///
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nSPDXID: SPDXRef-zlib\n")?;
/// let mut options = EditOptions::default();
/// options.conditions.push("name=z*".parse()?);
/// options.fill.push("supplier=Organization: Zlib".parse()?);
///
/// let mut edited = edit("in.spdx", input, &options, &ConvertOptions::default())?;
/// let mut bytes = Vec::new();
/// edited.conversion.write(&mut bytes)?;
/// assert!(String::from_utf8(bytes)?.contains("PackageSupplier: Organization: Zlib"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When [`EditOptions::check`] fails, a cell of the table is not valid, or the document has no place for a value.
pub fn edit(
    name: &str,
    input: Input,
    options: &EditOptions,
    output: &ConvertOptions,
) -> Result<Edited, EditError> {
    options.check()?;
    require_one(&input).map_err(EditError::new)?;
    let remnants = Remnants::of(&input);
    let Input { document, diagnostics: read, format, source, .. } = input;
    let output = &output.keeping_form();
    let writer = output.writer_for(&document, format).map_err(EditError::new)?;
    let mut prepared = writer.prepare(document).map_err(EditError::new)?;
    let mut report = EditReport::new(name, options);
    let extent = extent_for(options.kind, &options.columns()?);
    let plan =
        with_rows(name, prepared.document(), options.kind, extent, |rows| options.plan(rows, &mut report))?;
    let becomes_bom =
        prepared.format() == Format::CycloneDx && !matches!(prepared.document().view(), View::Bom(_));
    let applied = apply(prepared.document_mut(), &plan).map_err(|refusal| {
        let way = if becomes_bom { "; to edit it as CycloneDX, convert it first" } else { "" };
        match refusal.column {
            "" => EditError::new(format!("cannot remove that: {}", refusal.reason)),
            column => EditError::new(format!("cannot change `{column}`: {}{way}", refusal.reason)),
        }
    })?;
    report.changes = applied.changes;
    report.remarks.extend(applied.occupants.iter().map(not_filled));

    report.changes.extend(spdx_edit::keep_skipped(prepared.document_mut(), &read));
    let mut diagnostics = with_skipped_kept(read);
    diagnostics.append(prepared.diagnostics().clone());
    diagnostics.extend(remove_passwords(prepared.document_mut()));
    if !report.changes.is_empty() || plan.namespace.is_some() || prepared.has_left_out_files() {
        let created = Attribute::Field(CreationInfo::FIELDS.created);
        let sets_time = plan.assignments.iter().any(|assignment| assignment.attribute == created);
        let renewal = Renewal {
            occasion: if sets_time { Occasion::EditOfTime } else { Occasion::Edit },
            source: &source,
            changes: &report.changes,
            namespace: plan.namespace.as_ref(),
            time_source: &output.time_source,
        };
        let renewed =
            spdx_edit::renew(prepared.document_mut(), &renewal, &mut diagnostics).map_err(|refusal| {
                EditError::new(format!("cannot change `{}`: {}", refusal.column, refusal.reason))
            })?;
        report.changes.extend(renewed);
    }
    diagnostics.extend(lost_signatures(&report.changes));
    let conversion = Conversion::new(prepared, diagnostics, remnants, output).map_err(EditError::new)?;
    Ok(Edited { conversion, report })
}

/// What reading reported, where that which a comment now keeps is no loss any more.
fn with_skipped_kept(read: Diagnostics) -> Diagnostics {
    let is_kept = |found: &Diagnostic| {
        spdx_edit::is_kept_when_skipped(found.code)
            && found.skipped.as_ref().or(found.value.as_ref()).is_some()
    };
    let restate = |mut found: Diagnostic| {
        if is_kept(&found) {
            found.message += ", and the comment of the document keeps it";
            found.code = codes::KEPT_IN_COMMENT;
        }
        found
    };
    read.into_iter().map(restate).collect()
}
