//! Finds the elements that each row of a table is about, and the cells that change them.

use std::cell::OnceCell;
use std::path::Path;

use spdx_format::cells::PlainCell;
use spdx_format::tables::Shape;
use spdx_format::text::quote;
use spdx_format::{HashMap, codes};
use spdx_model::{Diagnostic, Diagnostics, Text};

use super::table::{Table, is_key};
use super::wishes::{Wish, is_blank};
use super::{EditError, damage};
use crate::list::columns::{Column, Source};
use crate::list::condition::Pattern;
use crate::list::rows::Rows;
use crate::{Cell, ListKind};

/// The values of one column in lower case, each with its row, in order.
struct Keys(Vec<(String, usize)>);

impl Keys {
    fn starting(&self, start: &str) -> impl Iterator<Item = &(String, usize)> {
        self.0[self.0.partition_point(|(key, _)| key.as_str() < start)..]
            .iter()
            .take_while(move |(key, _)| key.starts_with(start))
    }
}

/// One of the columns by which rows are matched.
struct Key {
    column: Column,
    /// Its place in the table.
    place: Option<usize>,
    exact: OnceCell<HashMap<Text, usize>>,
    sorted: OnceCell<Keys>,
}

/// The elements that one row of the table is about.
struct Match<'t> {
    cells: &'t [PlainCell],
    rows: Vec<usize>,
    /// The places of the columns that only found the elements, and set nothing.
    keys: [Option<usize>; 3],
    is_pattern: bool,
}

impl<'t> Match<'t> {
    /// The cells that did not serve to find the elements.
    fn values(&self) -> impl Iterator<Item = &'t PlainCell> {
        self.cells.iter().filter(|cell| !self.keys.contains(&Some(cell.column)))
    }
}

struct Matcher<'r, 'a> {
    rows: &'r Rows<'a>,
    id: Key,
    name: Key,
    purl: Option<Key>,
    version: Option<Key>,
    /// The row after the last one that was found by its id. A listing has them in that order.
    next: std::cell::Cell<usize>,
}

fn cell_at(cells: &[PlainCell], place: Option<usize>) -> Option<&PlainCell> {
    cells.iter().find(|cell| Some(cell.column) == place)
}

/// A purl has `?` of its own, and a name may have brackets.
fn is_pattern(text: &str) -> bool {
    text.contains('*') || (text.contains(['?', '[']) && !text.starts_with("pkg:"))
}

/// The column at each place of the table.
pub(super) fn columns(table: &Table, kind: ListKind) -> Result<HashMap<usize, Column>, EditError> {
    let mut columns: HashMap<usize, Column> = HashMap::default();
    for cell in &table.header {
        let column = Column::named(kind, &cell.text)
            .map_err(|error| EditError::in_table(table, &cell.text, error.to_string()))?;
        if columns.values().any(|earlier| earlier.source == column.source) {
            return Err(EditError::in_table(
                table,
                &cell.text,
                format!("the column `{}` stands twice", column.name),
            ));
        }
        columns.insert(cell.column, column);
    }
    match table.cells.iter().find(|cell| !columns.contains_key(&cell.column)) {
        Some(cell) => Err(EditError::in_table(
            table,
            &cell.text,
            format!("{} stands in a column without a name", quote(&cell.text)),
        )),
        None => Ok(columns),
    }
}

impl<'r, 'a> Matcher<'r, 'a> {
    fn new(rows: &'r Rows<'a>, columns: &HashMap<usize, Column>) -> Option<Self> {
        let key = |name: &str| {
            let column = Column::named(rows.kind, name).ok()?;
            let place = columns.iter().find(|(_, own)| own.source == column.source).map(|(place, _)| *place);
            Some(Key { column, place, exact: OnceCell::new(), sorted: OnceCell::new() })
        };
        let (id, name, next) = (key("id")?, key("name")?, Default::default());
        Some(Self { rows, id, name, purl: key("purl"), version: key("version"), next })
    }

    fn value(&self, row: usize, key: &Key) -> Text {
        match self.rows.cell(row, key.column) {
            Cell::Text(text) => text,
            _ => Text::default(),
        }
    }

    /// The rows whose value of `key` is `text` in any case, or else matches that as a pattern.
    fn find(&self, key: &Key, text: &str) -> (Vec<usize>, bool) {
        let all = || (0..self.rows.count()).map(|row| (self.value(row, key), row));
        if key.column == self.id.column {
            let next =
                Some(self.next.get()).filter(|&row| row < self.rows.count() && self.value(row, key) == *text);
            if let Some(row) =
                next.or_else(|| key.exact.get_or_init(|| all().rev().collect()).get(text).copied())
            {
                self.next.set(row + 1);
                return (vec![row], false);
            }
        }
        let keys = key.sorted.get_or_init(|| {
            let own_ids = (0..self.rows.count()).filter(|_| key.column == self.id.column);
            let own_ids = own_ids.filter_map(|row| {
                Some((self.rows.outline.own_id(self.rows.subject(row))?.to_lowercase(), row))
            });
            let mut keys: Vec<_> = all()
                .filter(|(own, _)| !own.is_empty())
                .map(|(own, row)| (own.to_lowercase(), row))
                .chain(own_ids)
                .collect();
            keys.sort_unstable();
            keys.dedup();
            Keys(keys)
        });
        let lower = text.to_lowercase();
        let equal: Vec<usize> =
            keys.starting(&lower).take_while(|(own, _)| *own == lower).map(|(_, row)| *row).collect();
        if !equal.is_empty() || !is_pattern(text) {
            return (equal, false);
        }
        let pattern = Pattern::new(text);
        let mut rows: Vec<usize> = keys
            .starting(pattern.start())
            .filter(|(own, _)| pattern.matches(own))
            .map(|(_, row)| *row)
            .collect();
        rows.sort_unstable();
        rows.dedup();
        (rows, true)
    }

    fn locate<'t>(&self, cells: &'t [PlainCell]) -> Option<Match<'t>> {
        let by = |key: &Key| {
            let (rows, is_pattern) = self.find(key, &cell_at(cells, key.place)?.text);
            // What a pattern finds has its own name and version.
            let others = [self.name.place, self.version.as_ref().and_then(|own| own.place)]
                .map(|place| place.filter(|_| is_pattern));
            (!rows.is_empty()).then(|| Match {
                cells,
                rows,
                keys: [key.place, others[0], others[1]],
                is_pattern,
            })
        };
        let later = || self.purl.as_ref().and_then(by).or_else(|| self.by_name(cells));
        let Some(by_id) = by(&self.id) else { return later() };
        let agrees = |key: &Key| {
            cell_at(cells, key.place)
                .is_none_or(|cell| self.value(by_id.rows[0], key).eq_ignore_ascii_case(&cell.text))
        };
        // Another release may have given the id to another package.
        if by_id.is_pattern || (agrees(&self.name) && self.version.as_ref().is_none_or(agrees)) {
            return Some(by_id);
        }
        later().filter(|other| !other.rows.contains(&by_id.rows[0])).or(Some(by_id))
    }

    fn by_name<'t>(&self, cells: &'t [PlainCell]) -> Option<Match<'t>> {
        let (mut rows, is_pattern) = self.find(&self.name, &cell_at(cells, self.name.place)?.text);
        let mut found = Match { cells, rows: Vec::new(), keys: [self.name.place, None, None], is_pattern };
        if let Some(key) = &self.version
            && let Some(cell) = cell_at(cells, key.place)
        {
            let (pattern, with) = (Pattern::new(&cell.text), |test: &dyn Fn(&str) -> bool| {
                Vec::from_iter(rows.iter().copied().filter(|&row| test(&self.value(row, key))))
            });
            let mut same = with(&|own| pattern.matches(own));
            found.keys[1] = key.place.filter(|_| !same.is_empty());
            found.is_pattern |= self::is_pattern(&cell.text);
            if same.is_empty() && !found.is_pattern {
                same = with(&|own| damage::may_come_from(cell, own));
            }
            // The row may supply the version.
            if same.is_empty() && !found.is_pattern {
                same = with(&|own| own.is_empty() || own == "NOASSERTION");
            }
            rows = same;
        }
        if let Some(key) = self.purl.as_ref().filter(|key| key.place.is_some()) {
            // A purl that matched nothing is one to supply. A package with another purl is another package.
            let without: Vec<usize> =
                rows.iter().copied().filter(|&row| self.value(row, key).is_empty()).collect();
            match cell_at(cells, key.place) {
                Some(purl) if self::is_pattern(&purl.text) => return None,
                None if without.is_empty() || found.is_pattern => {}
                Some(_) | None => rows = without,
            }
        }
        (!rows.is_empty()).then_some(Match { rows, ..found })
    }
}

/// The rows of a table that are for the input called `name`. One that names no input of its own has all.
fn rows_for<'t>(table: &'t Table, place: Option<usize>, name: &str) -> Vec<&'t [PlainCell]> {
    let all = || table.cells.chunk_by(|a, b| a.row == b.row);
    let names = |cells: &[PlainCell], test: &dyn Fn(&Path) -> bool| {
        cell_at(cells, place).map(|cell| test(Path::new(cell.text.as_str())))
    };
    let tests: [&dyn Fn(&Path) -> bool; 2] =
        [&|own| own == Path::new(name), &|own| own.file_name() == Path::new(name).file_name()];
    match tests
        .into_iter()
        .find(|test| place.is_some() && all().any(|cells| names(cells, test) == Some(true)))
    {
        Some(test) => all().filter(|cells| names(cells, test) != Some(false)).collect(),
        None => all().collect(),
    }
}

/// Rows that cannot be told apart by their keys go to the elements in order, if there are as many of both.
fn pair_twins(matches: &mut [Match<'_>]) {
    let mut groups: HashMap<Vec<usize>, Vec<usize>> = HashMap::default();
    for (place, found) in matches.iter().enumerate().filter(|(_, own)| own.rows.len() > 1 && !own.is_pattern)
    {
        groups.entry(found.rows.clone()).or_default().push(place);
    }
    for (rows, places) in groups.into_iter().filter(|(rows, places)| rows.len() == places.len()) {
        for (row, place) in rows.into_iter().zip(places) {
            matches[place].rows = vec![row];
        }
    }
}

/// Two rows may name one element, and give it different values.
fn report_contradictions(
    matches: &[Match<'_>],
    columns: &HashMap<usize, Column>,
    elements: usize,
    remarks: &mut Diagnostics,
) {
    let exact = || matches.iter().filter(|found| !found.is_pattern);
    let mut mentions = vec![0_usize; elements];
    for &row in exact().flat_map(|found| &found.rows) {
        mentions[row] += 1;
    }
    let mut latest: HashMap<(usize, usize), &Text> = HashMap::default();
    for found in exact() {
        let Some(&row) = found.rows.iter().find(|&&row| mentions[row] > 1) else { continue };
        for cell in found.values() {
            let column = columns[&cell.column];
            if super::wishes::is_settable(column)
                && let Some(earlier) = latest.insert((row, cell.column), &cell.text)
                && *earlier != cell.text
            {
                let message = format!(
                    "two rows name one element, and give it {} and {}",
                    quote(earlier),
                    quote(&cell.text)
                );
                let doubt =
                    Diagnostic::new(codes::DOUBTFUL_CELL, message).with_hint("delete one of the rows");
                remarks.push(doubt.with_value(&cell.text).with_field(column.name));
            }
        }
    }
}

/// What `table` wants of the rows that are `is_selected`. Patterns come first, so that an exact row overrules them.
pub(super) fn wishes(
    table: &Table,
    rows: &Rows<'_>,
    is_selected: &[bool],
    remarks: &mut Diagnostics,
) -> Result<Vec<Wish>, EditError> {
    let columns = columns(table, rows.kind)?;
    let Some(matcher) = Matcher::new(rows, &columns) else { return Ok(Vec::new()) };
    let document = columns.iter().find(|(_, own)| own.source == Source::Document).map(|(place, _)| *place);
    let mut matches = Vec::new();
    for cells in rows_for(table, document, &rows.name) {
        match matcher.locate(cells) {
            Some(found) => matches.push(found),
            None => {
                let key = &cells.iter().find(|cell| is_key(columns[&cell.column])).unwrap_or(&cells[0]).text;
                let message = format!("the row of {} matches nothing in {}", quote(key), quote(&rows.name));
                remarks.push(Diagnostic::new(codes::UNMATCHED_ROW, message).with_value(key));
            }
        }
    }
    pair_twins(&mut matches);
    report_contradictions(&matches, &columns, rows.count(), remarks);
    matches.sort_by_key(|found| !found.is_pattern);
    let (mut wishes, has_patterns) = (Vec::new(), matches.first().is_some_and(|first| first.is_pattern));
    for found in &matches {
        let mut cells: Vec<&PlainCell> =
            found.values().filter(|cell| Some(cell.column) != document).collect();
        // The order of the changes goes into the new namespace, and that of the columns must not.
        cells.sort_by_key(|cell| columns[&cell.column].name);
        for cell in cells {
            let column = columns[&cell.column];
            for &row in found.rows.iter().filter(|&&row| is_selected[row]) {
                let current = rows.cell(row, column);
                let is_same = current.is_spelt(&cell.text);
                // A blank that a listing wrote does not hold back a pattern.
                if is_same && (!has_patterns || is_blank(&current))
                    || is_key(column) && !super::wishes::is_settable(column)
                {
                    continue;
                }
                match doubt(cell, column, &current).filter(|_| !is_same) {
                    Some(doubt) => remarks.push(doubt),
                    None => wishes.push(Wish::of_cell(row, column, &cell.text, is_same)),
                }
            }
        }
    }
    Ok(wishes)
}

/// Why a cell that differs from `current` is not written.
fn doubt(cell: &PlainCell, column: Column, current: &Cell) -> Option<Diagnostic> {
    let (text, current) = (|| quote(&cell.text), &current.to_text("\n"));
    let is_time = column.field().is_some_and(|field| matches!(field.shape, Shape::Timestamp));
    let is_version = ["version", "versionInfo"].contains(&column.name);
    let doubt = if !super::wishes::is_settable(column) {
        Diagnostic::new(
            codes::DOUBTFUL_CELL,
            format!("the column `{}` cannot be set, so {} is not written", column.name, text()),
        )
    } else if !is_time && damage::is_doubtful(cell, current, is_version) {
        let stays =
            if current.is_empty() { "it is not written".into() } else { format!("{} stays", quote(current)) };
        Diagnostic::new(
            codes::DOUBTFUL_CELL,
            format!("a spreadsheet may have made a number or a date of {}, so {stays}", text()),
        )
        .with_hint("format the column as text, and type the value again")
    } else {
        return None;
    };
    Some(doubt.with_value(&cell.text).with_field(column.name))
}
