//! Turns the values that a user wants into a plan.

use std::cell::OnceCell;

use spdx_edit::edit::{Plan, check};
use spdx_format::attributes::{Assignment, Attribute, Native, Rewiring, Subject, says_nothing};
use spdx_format::tables::{ClassId, Shape};
use spdx_format::text::quote;
use spdx_format::{HashMap, HashSet, time};
use spdx_model::{CreationInfo, Document, ElementRef, File, Keyword, Package, SpdxId, Text};

use crate::list::columns::{Column, Source};
use crate::list::rows::{Rows, name_of};
use crate::{Cell, ListKind};

/// The values that one cell is to have, as the user gave them. None at all unsets it.
pub(super) struct Wish {
    pub(super) row: usize,
    pub(super) column: Column,
    pub(super) values: Vec<Text>,
    /// Whether it only says what the cell says now, and so overrules an earlier wish.
    is_void: bool,
    is_fill: bool,
}

/// A value that cannot be used.
pub(super) struct Refusal {
    pub(super) column: &'static str,
    pub(super) value: Text,
    pub(super) reason: String,
}

pub(super) fn is_settable(column: Column) -> bool {
    match column.source {
        Source::Attribute(Attribute::Field(field)) => match field.shape {
            Shape::Id => false,
            Shape::Record(class) => class.id != ClassId::Project,
            _ => true,
        },
        source => matches!(
            source,
            Source::Attribute(_) | Source::License | Source::Dependencies | Source::Dependents
        ),
    }
}

/// Whether a cell says nothing but NOASSERTION.
pub(super) fn is_blank(cell: &Cell) -> bool {
    cell.clone().into_texts().iter().all(|text| says_nothing(text))
}

/// The attribute that a column sets. The dependencies have none.
pub(super) fn attribute_of(column: Column, kind: ListKind) -> Option<Attribute> {
    match column.source {
        Source::Attribute(attribute) => Some(attribute),
        Source::License if kind == ListKind::Files => Some(Attribute::Field(File::FIELDS.license_concluded)),
        Source::License => Some(Attribute::Field(Package::FIELDS.license_concluded)),
        _ => None,
    }
}

impl Wish {
    pub(super) fn new(row: usize, column: Column, values: Vec<Text>) -> Self {
        Self { row, column, values, is_void: false, is_fill: false }
    }

    pub(super) fn of_cell(row: usize, column: Column, text: &Text, is_void: bool) -> Self {
        Self { row, column, values: split(column, text), is_void, is_fill: false }
    }
}

/// A list has one value on each line.
pub(super) fn split(column: Column, text: &Text) -> Vec<Text> {
    if !column.is_list() {
        return vec![text.clone()];
    }
    text.lines().map(str::trim).filter(|line| !line.is_empty()).map(|line| text.slice(line)).collect()
}

pub(super) struct Planner<'r, 'a> {
    rows: &'r Rows<'a>,
    /// The elements by their ids, and by their names and purls.
    by_name: OnceCell<HashMap<&'a str, Vec<Subject>>>,
    /// The packages that say NONE or NOASSERTION of their dependencies.
    declared: OnceCell<HashMap<&'a SpdxId, Keyword>>,
    /// The place of each assignment, by the name of its attribute and then by its row.
    places: HashMap<&'static str, Vec<Option<usize>>>,
    assignments: Vec<Option<Assignment>>,
    rewirings: Vec<Rewiring>,
    namespace: Option<Text>,
    /// Each value of a column is checked once.
    checked: HashMap<(&'static str, Text), Text>,
}

impl<'r, 'a> Planner<'r, 'a> {
    pub(super) fn new(rows: &'r Rows<'a>) -> Self {
        let (by_name, declared, places, assignments, rewirings, checked) = Default::default();
        Self { rows, by_name, declared, places, assignments, rewirings, namespace: None, checked }
    }

    pub(super) fn finish(mut self) -> Plan {
        let mut seen = HashSet::default();
        self.rewirings.retain(|own| seen.insert(*own));
        let assignments = self.assignments.into_iter().flatten().collect();
        Plan { assignments, rewirings: self.rewirings, removals: Vec::new(), namespace: self.namespace }
    }

    /// The wish to fill a cell, if that is open.
    pub(super) fn fill(&self, row: usize, column: Column, values: &[Text]) -> Option<Wish> {
        let has_none = || self.declared().get(&self.rows.document.packages[row].id) == Some(&Keyword::None);
        if column.source == Source::Dependencies && has_none() {
            return None;
        }
        let cell = self.rows.cell(row, column);
        if is_blank(&cell) {
            return Some(Wish { is_fill: true, ..Wish::new(row, column, values.to_vec()) });
        }
        let is_no_time =
            column.field() == Some(CreationInfo::FIELDS.created) && time::is_unknown(&cell.to_text(""));
        (is_no_time || self.is_borrowed(row, column)).then(|| Wish::new(row, column, values.to_vec()))
    }

    fn is_borrowed(&self, row: usize, column: Column) -> bool {
        attribute_of(column, self.rows.kind)
            .is_some_and(|own| self.rows.outline.is_borrowed(self.rows.subject(row), own))
    }

    /// Whether the cell has `values` already, so that setting them would do nothing.
    fn has(&self, row: usize, column: Column, values: &[Text]) -> bool {
        // To state NOASSERTION again makes it the user's own, and no placeholder. To state the type of SBOM again
        // puts it where the profiles want it.
        self.rows.cell(row, column).into_texts() == values
            && values.iter().all(|own| own.keyword().is_none())
            && column.source != Source::Attribute(Attribute::Native(Native::SbomType))
            && !self.is_borrowed(row, column)
    }

    pub(super) fn add(&mut self, wish: Wish) -> Result<(), Refusal> {
        let (rows, column) = (self.rows, wish.column);
        let Some(attribute) = attribute_of(column, rows.kind) else {
            return if wish.is_void { Ok(()) } else { self.rewire(&wish) };
        };
        let name = if let Attribute::Field(field) = attribute {
            if field.tag.is_empty() { field.name } else { field.tag }
        } else {
            column.name
        };
        let mut values = Vec::with_capacity(wish.values.len());
        for value in wish.values.iter().filter(|_| !wish.is_void) {
            values.push(self.check(column, attribute, value)?);
        }
        if attribute == Attribute::Field(Document::FIELDS.namespace) {
            self.namespace = values.pop();
            return Ok(());
        }
        let is_same = wish.is_void || self.has(wish.row, column, &values);
        let elements =
            if attribute == Attribute::Describes { self.resolve_all(&wish, &[])? } else { Vec::new() };
        let elements = elements.into_iter().filter_map(|own| rows.outline.place(own)).collect();
        let subject = rows.outline.place(rows.subject(wish.row)).filter(|_| !is_same);
        let new = subject.map(|subject| Assignment {
            subject,
            attribute,
            column: column.name,
            values,
            elements,
            is_fill: wish.is_fill,
        });
        match self.places.get(name).and_then(|places| places[wish.row]) {
            Some(earlier) => self.assignments[earlier] = None,
            None if column.source == Source::License && wish.values.is_empty() => {
                self.unset_other_licenses(wish.row)?
            }
            None => {}
        }
        self.places.entry(name).or_insert_with(|| vec![None; rows.count()])[wish.row] =
            Some(self.assignments.len());
        self.assignments.push(new);
        Ok(())
    }

    /// Without a concluded licence the column `license` would show the declared or the found ones.
    fn unset_other_licenses(&mut self, row: usize) -> Result<(), Refusal> {
        let field = if self.rows.kind == ListKind::Files {
            File::FIELDS.license_info
        } else {
            Package::FIELDS.license_declared
        };
        self.add(Wish::new(
            row,
            Column { name: field.name, source: Source::Attribute(Attribute::Field(field)) },
            Vec::new(),
        ))
    }

    fn check(&mut self, column: Column, attribute: Attribute, value: &Text) -> Result<Text, Refusal> {
        let key = (column.name, value.clone());
        if let Some(known) = self.checked.get(&key) {
            return Ok(known.clone());
        }
        let sound = check(attribute, value).map_err(|reason| Refusal {
            column: column.name,
            value: value.clone(),
            reason,
        })?;
        self.checked.insert(key, sound.clone());
        Ok(sound)
    }

    fn declared(&self) -> &HashMap<&'a SpdxId, Keyword> {
        let dependencies = self.rows.document.relationships.iter().filter_map(|link| link.dependency());
        self.declared
            .get_or_init(|| dependencies.filter_map(|(user, part)| Some((user, part.keyword()?))).collect())
    }

    fn by_name(&self) -> &HashMap<&'a str, Vec<Subject>> {
        self.by_name.get_or_init(|| {
            let (document, mut all) = (self.rows.document, HashMap::<&str, Vec<Subject>>::default());
            let packages = document
                .packages
                .iter()
                .enumerate()
                .map(|(index, own)| (Subject::Package(index), &own.id, [own.name.as_ref(), own.purl()]));
            let files = document
                .files
                .iter()
                .enumerate()
                .map(|(index, own)| (Subject::File(index), &own.id, [own.name.as_ref(), None]));
            for (subject, id, names) in packages.chain(files) {
                let names = names
                    .into_iter()
                    .flatten()
                    .map(Text::as_str)
                    .chain([id.as_str()])
                    .chain(self.rows.outline.own_id(subject));
                for name in names {
                    let known = all.entry(name).or_default();
                    if known.last() != Some(&subject) {
                        known.push(subject);
                    }
                }
            }
            all
        })
    }

    /// The elements that the values of `wish` name. A name that one of `present` has means that.
    fn resolve_all(&self, wish: &Wish, present: &[ElementRef<'a>]) -> Result<Vec<Subject>, Refusal> {
        let mut own: HashMap<&str, Vec<Subject>> = HashMap::default();
        for element in present {
            own.entry(name_of(*element)).or_default().extend(self.subject_of(*element));
        }
        let mut found = Vec::new();
        for value in wish.values.iter().filter(|value| value.keyword().is_none()) {
            let reason =
                match (own.get(value.as_str()), self.by_name().get(value.as_str()).map(Vec::as_slice)) {
                    (Some(subjects), _) => {
                        found.extend(subjects);
                        continue;
                    }
                    (None, Some([only])) => {
                        found.push(*only);
                        continue;
                    }
                    (None, Some(_)) => "names several elements, so give an id",
                    (None, None) => "is the id, the name or the purl of no package or file",
                };
            return Err(Refusal {
                column: wish.column.name,
                value: value.clone(),
                reason: format!("{} {reason}", quote(value)),
            });
        }
        Ok(found)
    }

    fn subject_of(&self, element: ElementRef<'a>) -> Option<Subject> {
        self.by_name().get(element.id().as_str())?.first().copied()
    }

    fn rewire(&mut self, wish: &Wish) -> Result<(), Refusal> {
        let (rows, own) = (self.rows, Subject::Package(wish.row));
        let (id, is_forwards) =
            (&rows.document.packages[wish.row].id, wish.column.source == Source::Dependencies);
        let present: Vec<ElementRef<'a>> = if is_forwards {
            rows.index().dependencies_of(id).collect()
        } else {
            rows.index().dependents_of(id).collect()
        };
        let keyword = wish.values.iter().find_map(Text::keyword);
        if let Some(value) =
            wish.values.first().filter(|_| keyword.is_some() && (!is_forwards || wish.values.len() > 1))
        {
            return Err(Refusal {
                column: wish.column.name,
                value: value.clone(),
                reason: "NONE and NOASSERTION stand alone, and only for `dependencies`".into(),
            });
        }
        let (old, new) = (
            Vec::from_iter(present.iter().filter_map(|own| self.subject_of(*own))),
            self.resolve_all(wish, &present)?,
        );
        let (old_set, new_set): (HashSet<&Subject>, HashSet<&Subject>) =
            (old.iter().collect(), new.iter().collect());
        let ends = |other: Subject| {
            let (user, part) = if is_forwards { (own, other) } else { (other, own) };
            let Subject::Package(user) = rows.outline.place(user)? else { return None };
            Some((user, rows.outline.place(part)?))
        };
        let removed = old.iter().filter(|other| !new_set.contains(other)).filter_map(|&other| ends(other));
        self.rewirings.extend(removed.map(|(user, part)| Rewiring::Remove(user, part)));
        let added = new
            .iter()
            .filter(|other| !old_set.contains(other) && **other != own)
            .filter_map(|&other| ends(other));
        self.rewirings.extend(added.map(|(user, part)| Rewiring::Add(user, part)));
        if is_forwards && new.is_empty() && self.declared().get(id).copied() != keyword {
            self.rewirings.extend(ends(own).map(|(user, _)| Rewiring::Declare(user, keyword)));
        }
        Ok(())
    }
}
