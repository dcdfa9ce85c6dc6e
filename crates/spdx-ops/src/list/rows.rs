//! The rows of one document, and their cells.

use std::cell::OnceCell;

use spdx_format::tables::Record;
use spdx_model::{EdgeKind, Text};
use spdx_sbom::{ElementId, ElementKind, End, Key, Located, Relation, SbomSet, View};
use spdx_support::HashMap;

use super::columns::{Column, RelationshipPart, Source};
use super::licenses::{Used, licenses};
use super::{Cell, ListKind};

/// The rows of one kind of one input, which go by their numbers. Of the three lists, only that of their kind is filled.
pub(crate) struct Rows<'s> {
    pub(crate) set: &'s SbomSet<'s>,
    pub(crate) input: usize,
    pub(crate) kind: ListKind,
    pub(crate) elements: Vec<ElementId>,
    /// Whether each element ships, where that has been worked out from more inputs than the set has.
    pub(crate) ships: Option<&'s [bool]>,
    licenses: Vec<Used>,
    relations: Vec<&'s Relation>,
    /// The name of each custom licence, by its id in lower case.
    license_names: OnceCell<HashMap<String, Text>>,
}

impl<'s> Rows<'s> {
    pub(crate) fn new(set: &'s SbomSet<'s>, input: usize, kind: ListKind) -> Self {
        let view = &set.views()[input];
        let mut rows = Self {
            set,
            input,
            kind,
            elements: Vec::new(),
            ships: None,
            licenses: Vec::new(),
            relations: Vec::new(),
            license_names: OnceCell::new(),
        };
        match kind.element_kind() {
            Some(kind) => rows.elements = view.elements(kind),
            None if kind == ListKind::Licenses => {
                rows.licenses =
                    licenses(view, &[Key::LicenseConcluded, Key::LicenseDeclared, Key::LicensesFound])
            }
            None => rows.relations = view.relations().iter().filter(|link| !is_of_snippet(link)).collect(),
        }
        rows
    }

    pub(crate) fn view(&self) -> &'s View<'s> {
        &self.set.views()[self.input]
    }

    /// The name of the custom licence that has `id`.
    pub(crate) fn name_of_license(&self, id: &str) -> Option<&Text> {
        let all = || {
            self.view()
                .custom_licenses()
                .iter()
                .filter_map(|license| Some((license.id.to_lowercase(), license.name.clone()?)))
                .collect()
        };
        self.license_names.get_or_init(all).get(&id.to_lowercase())
    }

    pub(crate) fn count(&self) -> usize {
        self.elements.len() + self.licenses.len() + self.relations.len()
    }

    /// All values of a row, of which a cell may show only the first.
    pub(crate) fn values(&self, row: usize, source: &Source) -> Vec<Text> {
        let view = self.view();
        match source {
            Source::Document => vec![self.set.name(self.input).into()],
            // An id serves to find the element again, even if a reader had to supply it.
            Source::Key(Key::Id) => Vec::from_iter(view.id(self.elements[row])),
            Source::Key(Key::Ships) if self.ships.is_some() => {
                Vec::from_iter(self.ships.map(|ships| if ships[row] { "yes" } else { "no" }.into()))
            }
            Source::Key(key) => {
                self.set.get(Located { input: self.input, element: self.elements[row] }, key).into_texts()
            }
            Source::Definition(field) => {
                self.licenses[row].license.slot(field.index).values().map(|value| value.spell()).collect()
            }
            Source::Count => vec![self.licenses[row].users.len().to_string().into()],
            Source::Users => self.licenses[row].users.clone(),
            Source::Relationship(part) => {
                let link = self.relations[row];
                let (left, right) = link.direction.apply(&link.from, &link.to);
                let name = |end: &End| {
                    end.element()
                        .map(|element| view.get(element, &Key::Name).into_texts())
                        .unwrap_or_default()
                };
                match part {
                    RelationshipPart::From => vec![view.id_of_end(left)],
                    RelationshipPart::FromName => name(left),
                    RelationshipPart::Type => vec![link.kind.as_str().into()],
                    RelationshipPart::To => vec![view.id_of_end(right)],
                    RelationshipPart::ToName => name(right),
                    RelationshipPart::Comment => Vec::from_iter(link.comment.clone()),
                }
            }
        }
    }

    pub(crate) fn cell(&self, row: usize, column: &Column) -> Cell {
        let values = self.values(row, &column.source);
        match &column.source {
            _ if column.is_list() => Cell::List(values),
            Source::Count => Cell::Count(self.licenses[row].users.len()),
            Source::Key(Key::FilesAnalyzed) => {
                values.first().map_or(Cell::Absent, |word| Cell::Bool(word == "true"))
            }
            // The licences that were found in a file all apply.
            Source::Key(Key::License) if values.len() > 1 => Cell::Text(values.join(", ").into()),
            _ => values.into_iter().next().map_or(Cell::Absent, Cell::Text),
        }
    }
}

/// That a snippet is in its file is no relationship in any form.
fn is_of_snippet(link: &Relation) -> bool {
    let kinds = [&link.from, &link.to].map(|end| end.element().map(ElementId::kind));
    link.edge == Some(EdgeKind::Contains) && kinds == [Some(ElementKind::File), Some(ElementKind::Snippet)]
}
