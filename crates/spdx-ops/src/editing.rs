//! Setting, filling, unsetting and removing what a user selects.

mod damage;
mod matching;
mod redaction;
mod report;
mod table;
mod table_cells;
mod traces;

use std::str::FromStr;

use spdx_edit::{Occasion, Renewal};
use spdx_io::{Format, Input, Sbom};
use spdx_model::{Diagnostic, Diagnostics, Text, ValueError, codes};
use spdx_sbom::{Assignment, ElementId, ElementKind, Form, Key, Located, Refusal, SbomSet, View};
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet};

use self::redaction::Redactor;
pub use self::report::EditReport;
pub use self::table::Table;
use self::table_cells::TableEdit;
use self::traces::Traces;
use crate::ConvertOptions;
use crate::convert::{Conversion, lost_signatures, remove_passwords, require_one};
use crate::list::columns::Column;
use crate::list::condition::Filter;
use crate::list::rows::Rows;
use crate::list::{Condition, ListKind};
use crate::remnants::Remnants;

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
    ships: HashMap<String, Vec<bool>>,
}

/// An edit cannot be made as it is asked for.
#[derive(Clone, thiserror::Error)]
#[error("{}", self.describe())]
pub struct EditError {
    table: Option<String>,
    /// There is at least one.
    diagnostics: Vec<Diagnostic>,
}

spdx_model::debug_as_display!(EditError);

impl EditError {
    fn new(message: impl ToString) -> Self {
        Self { table: None, diagnostics: vec![Diagnostic::new(codes::INVALID_EDIT, message.to_string())] }
    }

    fn in_table(table: &Table, mut diagnostics: Vec<Diagnostic>) -> Self {
        diagnostics.sort_by_key(|fault| {
            fault.position.as_ref().map(|position| (position.line(), position.column()))
        });
        Self { table: Some(table.name.clone()), diagnostics }
    }

    fn describe(&self) -> String {
        let table = self.table.as_ref().map(|name| format!("{name}:")).unwrap_or_default();
        let line = |fault: &Diagnostic| {
            let place = fault.position.as_ref().map(|position| format!("{position}: ")).unwrap_or_default();
            format!("{table}{place}{}", fault.message)
        };
        Vec::from_iter(self.diagnostics.iter().map(line)).join("\n")
    }

    /// The name of the table, if the causes are cells of that.
    pub fn table(&self) -> Option<&str> {
        self.table.as_deref()
    }

    /// Each cause, with its place in any table.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

/// A column with the values that it is to have.
struct ColumnValues {
    name: String,
    key: Key,
    values: Vec<Text>,
}

/// A list has one value on each line.
fn split(key: &Key, text: &Text) -> Vec<Text> {
    if !key.is_list() {
        return vec![text.clone()];
    }
    text.lines().map(str::trim).filter(|line| !line.is_empty()).map(|line| text.slice(line)).collect()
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

    fn unsets(&self) -> Result<Vec<ColumnValues>, EditError> {
        let columns: Vec<ColumnValues> =
            self.unset.iter().map(|name| self.column(name)).collect::<Result<_, _>>()?;
        if columns.iter().any(|column| column.key == Key::Namespace) {
            return Err(EditError::new("a document needs a namespace"));
        }
        Ok(columns)
    }

    fn values_of(&self, settings: &[Setting]) -> Result<Vec<ColumnValues>, EditError> {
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

    /// What it selects in `sbom`, and the values for that.
    fn plan(
        &self,
        sbom: &Sbom,
        report: &mut EditReport,
    ) -> Result<(Vec<ElementId>, Vec<Assignment>), EditError> {
        let set = SbomSet::new([(report.name.as_str(), sbom)]);
        let mut rows = Rows::new(&set, 0, self.kind);
        rows.ships =
            self.ships.get(&report.name).map(Vec::as_slice).filter(|ships| ships.len() == rows.count());
        let filter = Filter::new(self.kind, &self.conditions).map_err(EditError::new)?;
        let mut selected_rows = filter.select(&rows);
        let chosen: HashSet<&ElementId> = self.elements.iter().collect();
        selected_rows.retain(|&row| chosen.is_empty() || chosen.contains(&rows.elements[row]));
        // A listing shows such a package in doubt. An edit must not change it in doubt.
        if let Some(doubt) = filter.doubts(&rows, &selected_rows).iter().next() {
            return Err(EditError::new(format!("{}; add a condition that leaves it out", doubt.message)));
        }
        let selected: Vec<ElementId> = selected_rows.iter().map(|&row| rows.elements[row]).collect();
        let assign = |element, column: &ColumnValues| Assignment {
            element,
            key: column.key.clone(),
            values: column.values.clone(),
        };

        let mut assignments = Vec::new();
        for column in self.values_of(&self.fill)? {
            let lacking =
                selected.iter().filter(|&&element| !rows.view().get(element, &column.key).is_known());
            assignments.extend(lacking.map(|&element| assign(element, &column)));
        }
        if let Some(table) = &self.table {
            let mut is_selected = vec![false; rows.count()];
            for row in selected_rows {
                is_selected[row] = true;
            }
            report.of_table = table.diagnostics.clone();
            let edit = TableEdit {
                table,
                rows: &rows,
                is_selected,
                may_overwrite: self.overwrite,
                remarks: &mut report.of_table,
            };
            assignments.extend(edit.assignments()?);
            report.of_table.sort();
        }
        for column in self.values_of(&self.set)?.into_iter().chain(self.unsets()?) {
            assignments.extend(selected.iter().map(|&element| assign(element, &column)));
        }
        let known: HashSet<&ElementId> = rows.elements.iter().filter(|_| !self.cells.is_empty()).collect();
        for (element, setting) in self.cells.iter().filter(|(element, _)| known.contains(element)) {
            let about =
                |error: EditError| EditError::new(format!("{}: {error}", quote(&rows.view().name(*element))));
            let columns = self.values_of(std::slice::from_ref(setting)).map_err(about)?;
            assignments.extend(columns.iter().map(|column| assign(*element, column)));
        }
        if self.remove {
            report.remarks = stale_codes(rows.view(), &selected);
        }
        Ok((selected, assignments))
    }

    fn explain(&self, refusal: &Refusal, way_out: &str) -> EditError {
        let message = if self.remove {
            format!("cannot remove that: {}", refusal.reason)
        } else {
            format!("{refusal}{way_out}")
        };
        match self.table.as_ref().zip(refusal.value.as_ref().filter(|value| value.position().is_some())) {
            Some((table, cell)) => EditError::in_table(
                table,
                vec![Diagnostic::new(codes::INVALID_EDIT, message).with_value(cell)],
            ),
            None => EditError::new(message),
        }
    }
}

/// A warning for each package whose verification code counts a file that goes.
fn stale_codes(view: &View<'_>, removed: &[ElementId]) -> Diagnostics {
    let mut seen = HashSet::default();
    let owners = removed
        .iter()
        .filter(|element| element.kind() == ElementKind::File)
        .flat_map(|&file| view.owners(file));
    let with_code =
        owners.filter(|&owner| seen.insert(owner) && view.get(owner, &Key::VerificationCode).is_known());
    let warning = |id: Text| {
        Diagnostic::new(
            codes::CODE_KEPT,
            format!("the verification code of {} still counts the files that are removed", quote(&id)),
        )
        .with_element(&id)
        .with_hint("if they left the package too, set `packageVerificationCode`")
    };
    with_code.filter_map(|owner| view.id(owner)).map(warning).collect()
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
/// When [`EditOptions::check`] fails, a cell of the table is not valid, the document has no place for a value, or a
/// text that is to be redacted would still stand in the output.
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
    let (selected, mut assignments) = options.plan(prepared.document(), &mut report)?;
    report.selected = selected.len();
    // The namespace comes last, with the record of the old one.
    let namespace = assignments
        .extract_if(.., |new| new.key == Key::Namespace)
        .last()
        .and_then(|mut new| new.values.pop());
    let sets_time = assignments.iter().any(|new| new.key == Key::Created);
    let becomes_bom = prepared.format() == Format::CycloneDx && prepared.document().form() != Form::CycloneDx;
    let way_out = if becomes_bom { "; to edit it as CycloneDX, convert it first" } else { "" };
    let sbom = prepared.document_mut();
    let traces = options.remove.then(|| Traces::of(&sbom.view(), &selected)).flatten();
    let changed = if options.remove { sbom.remove(&selected) } else { sbom.assign(assignments) };
    report.changes = changed.map_err(|refusal| options.explain(&refusal, way_out))?;
    for (id, text) in &options.license_texts {
        report.changes.extend(sbom.set_license_text(id, text).map_err(EditError::new)?);
    }
    report.changes.extend(spdx_edit::keep_skipped(prepared.document_mut(), &read));
    let mut diagnostics = with_skipped_kept(read);
    diagnostics.append(prepared.diagnostics().clone());
    diagnostics.extend(remove_passwords(prepared.document_mut()));
    // This comes before the new identity, so that the record of the old one is redacted too.
    let redactor =
        (!options.redact.is_empty()).then(|| Redactor::new(&options.redact, source.as_str())).transpose()?;
    if let Some(redactor) = &redactor {
        report.changes.extend(redactor.apply(prepared.document_mut())?);
    }
    if !report.changes.is_empty() || namespace.is_some() || prepared.has_left_out_files() {
        let renewal = Renewal {
            occasion: if sets_time { Occasion::EditOfTime } else { Occasion::Edit },
            source: &source,
            changes: &report.changes,
            namespace: namespace.as_ref(),
            time_source: &output.time_source,
        };
        let renewed =
            spdx_edit::renew(prepared.document_mut(), &renewal, &mut diagnostics).map_err(EditError::new)?;
        report.changes.extend(renewed);
    }
    if let Some(traces) = traces {
        report.changes.extend(traces.remove_from(prepared.document_mut()));
        report.remarks.append(traces.left_in(prepared.document()));
    }
    diagnostics.extend(lost_signatures(&report.changes));
    if let Some(redactor) = &redactor {
        redactor.clean_changes(&mut report.changes);
        for list in [&mut diagnostics, &mut report.remarks, &mut report.of_table] {
            redactor.clean_diagnostics(list);
        }
    }
    let conversion = Conversion::new(prepared, diagnostics, remnants, output).map_err(EditError::new)?;
    redactor.iter().try_for_each(|redactor| redactor.check(&conversion))?;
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
