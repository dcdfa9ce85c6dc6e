//! The rows of one document, and their cells.

use std::cell::OnceCell;

use spdx_edit::edit::Outline;
use spdx_format::attributes::{Attribute, Extent, Subject};
use spdx_format::tables::{ClassId, Field, Record, Value};
use spdx_io::Sbom;
use spdx_model::{
    AgentKind, Checksum, Document, DocumentIndex, ElementRef, Keyword, LicenseExpression, SpdxId, Text,
};

use super::columns::{Column, Source};
use super::licenses::{Used, licenses};
use super::{Cell, ListKind};

/// The rows of one kind, which go by their numbers.
pub(crate) struct Rows<'a> {
    pub(crate) outline: &'a Outline<'a>,
    pub(crate) document: &'a Document,
    pub(crate) kind: ListKind,
    pub(crate) name: Text,
    index: OnceCell<DocumentIndex<'a>>,
    licenses: Vec<Used>,
}

/// Runs `work` on the rows of the document that is called `name`.
pub(crate) fn with_rows<T>(
    name: &str,
    sbom: &Sbom,
    kind: ListKind,
    extent: Extent,
    work: impl FnOnce(&Rows<'_>) -> T,
) -> T {
    let outline = Outline::new(sbom, extent);
    let document = &*outline.document;
    let licenses = if kind == ListKind::Licenses { licenses(document) } else { Vec::new() };
    work(&Rows { outline: &outline, document, kind, name: name.into(), index: OnceCell::new(), licenses })
}

/// The least that the cells of `columns` need.
pub(crate) fn extent_for(kind: ListKind, columns: &[Column]) -> Extent {
    let is_own = |column: &Column| match column.source {
        Source::Attribute(attribute) => attribute.is_own(),
        source => source == Source::Document,
    };
    match kind {
        ListKind::Packages if columns.iter().all(is_own) => Extent::Packages,
        ListKind::Files if columns.iter().all(is_own) => Extent::Files,
        _ => Extent::Whole,
    }
}

fn text_cell(text: Option<&Text>) -> Cell {
    text.cloned().map_or(Cell::Absent, Cell::Text)
}

fn spell(value: Value<'_>) -> Text {
    let Value::Record(record) = value else {
        return value.text().cloned().unwrap_or_else(|| value.as_str().into());
    };
    let mut parts = Vec::new();
    record.for_each(&mut |_, inner| parts.push(spell(inner)));
    parts.join(if record.downcast::<Checksum>().is_some() { ": " } else { " " }).into()
}

fn field_cell(record: &dyn Record, field: &Field) -> Cell {
    let slot = record.slot(field.index);
    match slot.get(0) {
        _ if field.many => Cell::List(slot.values().map(spell).collect()),
        Some(Value::Bool(truth)) => Cell::Bool(truth),
        value => value.map(spell).map_or(Cell::Absent, Cell::Text),
    }
}

/// NOASSERTION is the answer only if no field says more.
fn license(concluded: Option<&LicenseExpression>, others: &[LicenseExpression]) -> Cell {
    let is_stated = concluded.is_some_and(|license| license.keyword() != Some(Keyword::NoAssertion));
    match others {
        [only] if !is_stated => Cell::Text(only.as_text().clone()),
        [_, ..] if !is_stated => Cell::Text(others.join(", ").into()),
        _ => text_cell(concluded.map(LicenseExpression::as_text)),
    }
}

pub(crate) fn name_of(element: ElementRef<'_>) -> &str {
    element.name().unwrap_or(element.id())
}

impl<'a> Rows<'a> {
    pub(crate) fn count(&self) -> usize {
        match self.kind {
            ListKind::Packages => self.document.packages.len(),
            ListKind::Files => self.document.files.len(),
            ListKind::Licenses => self.licenses.len(),
            ListKind::Relationships => self.document.relationships.len(),
            ListKind::Document => 1,
        }
    }

    pub(crate) fn index(&self) -> &DocumentIndex<'a> {
        self.index.get_or_init(|| self.document.index())
    }

    /// What a row of packages, of files or of the document is about.
    pub(crate) fn subject(&self, row: usize) -> Subject {
        match self.kind {
            ListKind::Packages => Subject::Package(row),
            ListKind::Files => Subject::File(row),
            ListKind::Licenses | ListKind::Relationships | ListKind::Document => Subject::Document,
        }
    }

    fn record(&self, row: usize) -> &dyn Record {
        match self.kind {
            ListKind::Packages => &self.document.packages[row],
            ListKind::Files => &self.document.files[row],
            ListKind::Licenses => &self.licenses[row].license,
            ListKind::Relationships => &self.document.relationships[row],
            ListKind::Document => self.document,
        }
    }

    pub(crate) fn cell(&self, row: usize, column: Column) -> Cell {
        let (packages, files, links) =
            (&self.document.packages, &self.document.files, &self.document.relationships);
        let names = |elements: &mut dyn Iterator<Item = ElementRef<'a>>| {
            Cell::List(elements.map(|own| name_of(own).into()).collect())
        };
        let name = |id: &SpdxId| {
            self.index()
                .get(id)
                .and_then(ElementRef::name)
                .map_or(Cell::Absent, |name| Cell::Text(name.into()))
        };
        match column.source {
            Source::Attribute(attribute) => self.attribute_cell(row, attribute, column.is_list()),
            Source::Document => Cell::Text(self.name.clone()),
            Source::License if self.kind == ListKind::Licenses => {
                Cell::Text(self.licenses[row].license.id.clone())
            }
            Source::License if self.kind == ListKind::Files => {
                license(files[row].license_concluded.as_ref(), &files[row].license_info)
            }
            Source::License => {
                license(packages[row].license_concluded.as_ref(), packages[row].license_declared.as_slice())
            }
            Source::Owners => Cell::List(
                self.index().owners_of(&files[row].id).filter_map(|owner| owner.name.clone()).collect(),
            ),
            Source::Dependencies => names(&mut self.index().dependencies_of(&packages[row].id)),
            Source::Dependents => names(&mut self.index().dependents_of(&packages[row].id)),
            Source::FromName => name(&links[row].from),
            Source::ToName => name(&links[row].to),
            Source::Count => Cell::Count(self.licenses[row].users.len()),
            Source::Users => Cell::List(self.licenses[row].users.clone()),
        }
    }

    fn attribute_cell(&self, row: usize, attribute: Attribute, is_list: bool) -> Cell {
        let (document, info) = (self.document, &self.document.creation_info);
        let creators = |are_tools: bool| {
            let wanted =
                info.creators.iter().filter(|agent| (agent.kind() == Some(AgentKind::Tool)) == are_tools);
            Cell::List(wanted.map(|agent| agent.as_text().clone()).collect())
        };
        if self.kind == ListKind::Document
            && let Some(values) = self.outline.of_header(attribute)
        {
            return if is_list { Cell::List(values) } else { text_cell(values.first()) };
        }
        match attribute {
            Attribute::Field(field) if field.class == ClassId::CreationInfo => field_cell(info, field),
            Attribute::Field(field) => field_cell(self.record(row), field),
            Attribute::Purl => text_cell(document.packages[row].purl()),
            Attribute::Cpe => text_cell(
                document.packages[row]
                    .external_refs
                    .iter()
                    .find(|own| own.kind.starts_with("cpe2"))
                    .map(|own| &own.locator),
            ),
            Attribute::Checksum(algorithm) => {
                let sums = if self.kind == ListKind::Files {
                    &document.files[row].checksums
                } else {
                    &document.packages[row].checksums
                };
                text_cell(sums.iter().find(|sum| sum.algorithm() == algorithm).map(Checksum::value))
            }
            Attribute::Authors => creators(false),
            Attribute::Tools => creators(true),
            Attribute::Describes => Cell::List(document.described().map(|id| id.as_text().clone()).collect()),
            Attribute::Native(native) => text_cell(self.outline.native(row, native).as_ref()),
        }
    }
}

#[cfg(all(test, feature = "cyclonedx", feature = "jsonld", feature = "tagvalue"))]
mod tests {
    use super::*;
    use crate::list::columns::columns_of;

    #[test]
    fn a_smaller_extent_gives_the_same_cells() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testdata/every-field-2.3.spdx");
        let example = spdx_io::from_path(path).unwrap().document;
        for format in [spdx_io::Format::JsonLd, spdx_io::Format::CycloneDx] {
            let text = spdx_io::Writer::new(format).write_string(example.clone()).unwrap().text;
            let sbom = spdx_io::from_bytes(text).unwrap().document;
            for kind in [ListKind::Packages, ListKind::Files] {
                for column in columns_of(kind) {
                    let cells = |rows: &Rows<'_>| {
                        let places = (0..rows.count()).map(|row| rows.outline.place(rows.subject(row)));
                        Vec::from_iter(
                            places.zip((0..rows.count()).map(|row| rows.cell(row, column).into_texts())),
                        )
                    };
                    let whole = with_rows("", &sbom, kind, Extent::Whole, cells);
                    assert!(!whole.is_empty());
                    assert_eq!(
                        with_rows("", &sbom, kind, extent_for(kind, &[column]), cells),
                        whole,
                        "{}",
                        column.name
                    );
                }
            }
        }
    }
}
