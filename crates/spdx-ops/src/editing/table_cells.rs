//! Decides which cells of a table change the document, and refuses a table that would falsify it.

use std::collections::BTreeMap;
use std::path::Path;

use spdx_format::cells::PlainCell;
use spdx_model::{Diagnostic, Diagnostics, Text, codes};
use spdx_sbom::{Assignment, Form, Key, Stated};
use spdx_support::text::{did_you_mean, quote};
use spdx_support::{HashMap, HashSet};

use super::damage;
use super::error::EditError;
use super::matching::{Fit, Matcher, RowKeys};
use super::table::Table;
use crate::list::ListKind;
use crate::list::columns::{Column, Source};
use crate::list::rows::Rows;

/// A longer list of faults helps nobody.
const MOST_FAULTS: usize = 200;

/// The columns of a listing that a table has, by their places in it.
pub(super) type Columns = BTreeMap<usize, Column>;

/// A column of the user's own is passed over, with a note in `remarks`.
pub(super) fn columns(
    table: &Table,
    kind: ListKind,
    remarks: &mut Diagnostics,
) -> Result<Columns, EditError> {
    let mut columns = Columns::new();
    for cell in &table.header {
        let Some(column) = Column::find(kind, &cell.text) else {
            let mut note = Diagnostic::new(
                codes::UNKNOWN_COLUMN,
                format!("{} is no column of a listing, and is passed over", quote(&cell.text)),
            );
            note.hint = did_you_mean(&cell.text, kind.columns());
            if note.hint.is_some() {
                note.severity = spdx_model::Severity::Warning;
            }
            remarks.push(note.with_value(&cell.text));
            continue;
        };
        if columns.values().any(|earlier| earlier.source == column.source) {
            return Err(EditError::in_table(
                table,
                vec![fault(cell, format!("the column `{}` stands twice", column.name))],
            ));
        }
        columns.insert(cell.column, column);
    }
    let headed: HashSet<usize> = table.header.iter().map(|cell| cell.column).collect();
    match table.cells.iter().find(|cell| !headed.contains(&cell.column)) {
        // A separator within a value has shifted the cells of that row.
        Some(cell) => Err(EditError::in_table(
            table,
            vec![fault(cell, format!("{} stands in a column without a name", quote(&cell.text)))],
        )),
        None => Ok(columns),
    }
}

fn fault(cell: &PlainCell, message: String) -> Diagnostic {
    Diagnostic::new(codes::INVALID_EDIT, message).with_value(&cell.text)
}

/// The rows of the table that have the same keys.
struct Group<'t> {
    keys: RowKeys<'t>,
    lines: Vec<&'t [PlainCell]>,
}

/// What the table wants of one cell of the document.
struct Wanted<'t> {
    cell: &'t PlainCell,
    fit: Fit,
    /// A cell that fits as well, and says something else.
    rival: Option<&'t PlainCell>,
}

pub(super) struct TableEdit<'e> {
    pub(super) table: &'e Table,
    pub(super) rows: &'e Rows<'e>,
    pub(super) is_selected: Vec<bool>,
    pub(super) may_overwrite: bool,
    pub(super) remarks: &'e mut Diagnostics,
}

impl<'e> TableEdit<'e> {
    pub(super) fn assignments(mut self) -> Result<Vec<Assignment>, EditError> {
        let columns = columns(self.table, self.rows.kind, self.remarks)?;
        let mut wanted = self.collect(&columns);
        // The order of the changes goes into the new namespace, and that of the columns must not.
        wanted.sort_by_key(|((row, place), _)| (*row, &columns[place].name));
        let (mut assignments, mut faults, mut checked) = (Vec::new(), Vec::new(), HashSet::default());
        for ((row, place), wanted) in wanted {
            let column = &columns[&place];
            match self.judge(row, column, &wanted) {
                Err(fault) => faults.push(*fault),
                Ok(None) => {}
                Ok(Some(assignment)) => {
                    let unchecked =
                        assignment.values.iter().filter(|value| checked.insert((place, (*value).clone())));
                    let refusals = unchecked
                        .filter_map(|value| assignment.key.check(assignment.element.kind(), value).err());
                    let refusals = Vec::from_iter(refusals);
                    if !refusals.is_empty() {
                        checked
                            .retain(|(other, value)| *other != place || !assignment.values.contains(value));
                    }
                    faults.extend(refusals.iter().map(|refusal| fault(wanted.cell, refusal.to_string())));
                    assignments.push(assignment);
                }
            }
            if faults.len() >= MOST_FAULTS {
                break;
            }
        }
        if faults.is_empty() { Ok(assignments) } else { Err(EditError::in_table(self.table, faults)) }
    }

    /// The rows of the table that are for this input, in the order in which their keys first come.
    fn groups(&mut self, columns: &Columns) -> Vec<Group<'e>> {
        let place_of = |source: Source| {
            columns.iter().find(|(_, column)| column.source == source).map(|(place, _)| *place)
        };
        let at =
            |line: &'e [PlainCell], place: Option<usize>| line.iter().find(|cell| Some(cell.column) == place);
        let [id, name, purl, version] =
            [Key::Id, Key::Name, Key::Purl, Key::Version].map(|key| place_of(Source::Key(key)));
        let (document, input) = (place_of(Source::Document), Path::new(self.rows.set.name(self.rows.input)));
        let lines = || self.table.cells.chunk_by(|first, second| first.row == second.row);
        let named = |line| at(line, document).map(|cell| Path::new(cell.text.as_str()));
        let is_by_path = lines().any(|line| named(line) == Some(input));
        let is_for_input =
            |path: &Path| if is_by_path { path == input } else { path.file_name() == input.file_name() };

        let (mut groups, mut places) = (Vec::<Group<'e>>::new(), HashMap::default());
        for line in lines().filter(|line| named(line).is_none_or(is_for_input)) {
            let keys = RowKeys {
                id: at(line, id),
                name: at(line, name),
                purl: at(line, purl),
                version: at(line, version),
            };
            let place = *places.entry(keys.texts()).or_insert(groups.len());
            if place == groups.len() {
                groups.push(Group { keys, lines: Vec::new() });
            }
            groups[place].lines.push(line);
        }
        if let Some(cell) = lines().find_map(|line| at(line, document)).filter(|_| groups.is_empty()) {
            let message =
                format!("every row names another document than {}", quote(&input.to_string_lossy()));
            self.remarks.push(
                Diagnostic::new(codes::UNMATCHED_ROW, message)
                    .with_value(&cell.text)
                    .with_hint("to use them here, delete the column `document`"),
            );
        }
        groups
    }

    /// The cell that fits best for each row of the document and each column of the table.
    fn collect(&mut self, columns: &Columns) -> Vec<((usize, usize), Wanted<'e>)> {
        let (matcher, groups) = (Matcher::new(self.rows), self.groups(columns));
        let patterns: Vec<RowKeys<'e>> =
            groups.iter().map(|group| group.keys).filter(RowKeys::has_pattern).collect();
        let mut by_patterns = matcher.find_by_patterns(&patterns).into_iter();
        let mut wanted: HashMap<(usize, usize), Wanted<'e>> = HashMap::default();
        for Group { keys, lines } in groups {
            let by_pattern = keys.has_pattern().then(|| by_patterns.next().unwrap_or_default());
            // A name may have a star or a bracket of its own.
            let found = Some(matcher.find(&keys)).filter(|found| {
                by_pattern.as_ref().is_none_or(|others| others == found || others.is_empty())
            });
            let found = found.or(by_pattern).unwrap_or_default();
            if found.is_empty() {
                self.report_unmatched(&keys, lines[0]);
            }
            let values = |line: &'e [PlainCell]| {
                line.iter().filter(|cell| {
                    columns.get(&cell.column).is_some_and(|column| column.source != Source::Document)
                })
            };
            let mut offer = |&(row, fit): &(usize, Fit), cell: &'e PlainCell| {
                if self.is_selected[row] && self.is_offer(row, &columns[&cell.column], cell, &keys) {
                    wanted
                        .entry((row, cell.column))
                        .and_modify(|best| best.compete(cell, fit))
                        .or_insert(Wanted { cell, fit, rival: None });
                }
            };
            // Rows that cannot be told apart by their keys go to the elements in order, if there are as many of both.
            if lines.len() == found.len() && !keys.has_pattern() {
                for (line, target) in lines.iter().zip(&found) {
                    values(line).for_each(|cell| offer(target, cell));
                }
                continue;
            }
            // Two values for a column are a contradiction already.
            let mut seen: HashMap<usize, Vec<&Text>> = HashMap::default();
            for cell in lines.iter().flat_map(|line| values(line)) {
                let texts = seen.entry(cell.column).or_default();
                if texts.len() < 2 && !texts.contains(&&cell.text) {
                    texts.push(&cell.text);
                    for target in &found {
                        offer(target, cell);
                    }
                }
            }
        }
        wanted.into_iter().collect()
    }

    fn report_unmatched(&mut self, keys: &RowKeys<'_>, line: &[PlainCell]) {
        let key = keys.texts().into_iter().flatten().next().unwrap_or(&line[0].text);
        let message = format!(
            "the row of {} matches nothing in {}",
            quote(key),
            quote(self.rows.set.name(self.rows.input))
        );
        let mut warning = Diagnostic::new(codes::UNMATCHED_ROW, message).with_value(key);
        if keys.id.is_some_and(|cell| self.rows.view().find(&cell.text).is_some()) {
            warning = warning.with_hint("that id has another name, version or purl here; to change those, set them by an edit without a table");
        }
        self.remarks.push(warning);
    }

    /// Whether `cell` says something of the element. A key only supplies what the element lacks.
    fn is_offer(&self, row: usize, column: &Column, cell: &PlainCell, keys: &RowKeys<'_>) -> bool {
        let view = self.rows.view();
        let stated = |key: &Key| view.get(self.rows.elements[row], key);
        match column.key() {
            Some(Key::Id | Key::Name) | None => false,
            Some(key @ Key::Purl) => !keys.has_pattern() && !stated(key).is_known(),
            Some(key @ Key::Version) => {
                !keys.has_pattern()
                    && (keys.may_set_version()
                        || stated(key).first().is_none_or(|version| damage::may_come_from(cell, version)))
            }
            // A listing of SPDX 2 has this, and so had those of the other forms.
            Some(Key::FilesAnalyzed) => view.form() == Form::Spdx2,
            // `list --csv` writes NOASSERTION for an unknown value. That is no choice of the user's, so a pattern may still fill it.
            Some(key) => {
                cell.text.keyword() != Some(spdx_model::Keyword::NoAssertion)
                    || !matches!(stated(key), Stated::Unknown(_) | Stated::Placeholder)
            }
        }
    }

    /// The change that a cell makes, if it makes one.
    fn judge(
        &mut self,
        row: usize,
        column: &Column,
        wanted: &Wanted<'_>,
    ) -> Result<Option<Assignment>, Box<Diagnostic>> {
        let (cell, element) = (wanted.cell, self.rows.elements[row]);
        let (Some(key), current) = (column.key(), self.rows.cell(row, column)) else { return Ok(None) };
        let is_known = self.rows.view().get(element, key).is_known();
        let about = || format!("the `{}` of {}", column.name, quote(&self.rows.view().name(element)));
        if let Some(rival) = wanted.rival.filter(|_| key.is_settable()) {
            let message =
                format!("two rows make {} {} and {}", about(), quote(&cell.text), quote(&rival.text));
            return Err(fault(rival, message).with_hint("delete one of them").into());
        }
        if current.is_spelt(&cell.text) {
            return Ok(None);
        }
        let current = current.to_text("\n");
        if let Some(doubt) = doubt(cell, column, key, &current) {
            self.remarks.push(doubt.with_value(&cell.text));
            return Ok(None);
        }
        let values = split(key, &cell.text);
        let is_restated = || {
            values
                .iter()
                .map(|value| key.check(element.kind(), value).ok())
                .eq(current.lines().map(|line| Some(line.into())))
        };
        if wanted.fit == Fit::Loose && is_known && !self.may_overwrite && !is_restated() {
            let message = format!(
                "{} is {}, and a row for any version would make it {}",
                about(),
                quote(&current),
                quote(&cell.text)
            );
            return Err(fault(cell, message)
                .with_hint("name the version in the row, or ask to overwrite")
                .into());
        }
        Ok(Some(Assignment { element, key: key.clone(), values }))
    }
}

impl<'t> Wanted<'t> {
    fn compete(&mut self, cell: &'t PlainCell, fit: Fit) {
        if fit > self.fit {
            *self = Self { cell, fit, rival: None };
        } else if fit == self.fit && cell.text != self.cell.text {
            self.rival = Some(cell);
        }
    }
}

/// Why a cell that differs from `current` is not written.
fn doubt(cell: &PlainCell, column: &Column, key: &Key, current: &str) -> Option<Diagnostic> {
    let text = || quote(&cell.text);
    if !key.is_settable() {
        return Some(Diagnostic::new(
            codes::DOUBTFUL_CELL,
            format!("the column `{}` cannot be set, so {} is not written", column.name, text()),
        ));
    }
    if key.holds_times() || !damage::is_doubtful(cell, current, *key == Key::Version) {
        return None;
    }
    let outcome =
        if current.is_empty() { "it is not written".into() } else { format!("{} stays", quote(current)) };
    let message = format!("a spreadsheet may have made a number or a date of {}, so {outcome}", text());
    Some(
        Diagnostic::new(codes::DOUBTFUL_CELL, message)
            .with_hint("format the column as text, and type the value again"),
    )
}

/// A list has one value on each line.
pub(super) fn split(key: &Key, text: &Text) -> Vec<Text> {
    if !key.is_list() {
        return vec![text.clone()];
    }
    text.lines().map(str::trim).filter(|line| !line.is_empty()).map(|line| text.slice(line)).collect()
}
