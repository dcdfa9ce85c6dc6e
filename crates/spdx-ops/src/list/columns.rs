//! The columns of each kind of listing, and their values.

use std::cell::LazyCell;
use std::collections::BTreeMap;

use spdx_format::tables::{Field, Record, Shape, Value};
use spdx_format::{HashMap, license_list};
use spdx_model::{
    Algorithm, Checksum, Document, ExtractedLicense, File, Keyword, LicenseExpression, Package, Relationship,
    Text,
};

use super::{Cell, ListKind};

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub(super) name: &'static str,
    source: Source,
}

#[derive(Clone, Copy)]
enum Source {
    Field(&'static Field),
    Document,
    /// The concluded licence, or else the declared or the found ones.
    License,
    Purl,
    Sha1,
    Owners,
    Dependencies,
    Count,
    Users,
}

const fn column(name: &'static str, source: Source) -> Column {
    Column { name, source }
}

/// The short names come first, and then every field under its name in SPDX JSON.
pub(super) fn columns_of(kind: ListKind) -> Vec<Column> {
    let (mut columns, class) = match kind {
        ListKind::Packages => (
            vec![
                column("id", Source::Field(Package::FIELDS.id)),
                column("version", Source::Field(Package::FIELDS.version)),
                column("purl", Source::Purl),
                column("dependencies", Source::Dependencies),
            ],
            Package::CLASS,
        ),
        ListKind::Files => (
            vec![
                column("id", Source::Field(File::FIELDS.id)),
                column("name", Source::Field(File::FIELDS.name)),
                column("package", Source::Owners),
                column("sha1", Source::Sha1),
            ],
            File::CLASS,
        ),
        ListKind::Licenses => {
            (vec![column("count", Source::Count), column("users", Source::Users)], ExtractedLicense::CLASS)
        }
        ListKind::Relationships => (
            vec![
                column("from", Source::Field(Relationship::FIELDS.from)),
                column("type", Source::Field(Relationship::FIELDS.kind)),
                column("to", Source::Field(Relationship::FIELDS.to)),
            ],
            Relationship::CLASS,
        ),
    };
    if kind != ListKind::Relationships {
        columns.push(column("license", Source::License));
    }
    columns.push(column("document", Source::Document));
    columns.extend(class.fields.iter().map(|field| column(field.name, Source::Field(field))));
    columns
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
    if is_stated || others.is_empty() {
        return text_cell(concluded.map(LicenseExpression::as_text));
    }
    Cell::Text(others.join(", ").into())
}

pub(super) fn rows_of(name: &str, document: &Document, kind: ListKind, columns: &[Column]) -> Vec<Vec<Cell>> {
    let name = Text::from(name);
    let index = LazyCell::new(|| document.index());
    let cell = |record: &dyn Record, source: Source| match (
        source,
        record.downcast::<Package>(),
        record.downcast::<File>(),
    ) {
        (Source::Field(field), ..) => field_cell(record, field),
        (Source::Document, ..) => Cell::Text(name.clone()),
        (Source::License, Some(package), _) => {
            license(package.license_concluded.as_ref(), package.license_declared.as_slice())
        }
        (Source::Purl, Some(package), _) => text_cell(package.purl()),
        (Source::Dependencies, Some(package), _) => Cell::List(
            index
                .dependencies_of(&package.id)
                .map(|other| other.name().unwrap_or(other.id()).into())
                .collect(),
        ),
        (Source::License, _, Some(file)) => license(file.license_concluded.as_ref(), &file.license_info),
        (Source::Sha1, _, Some(file)) => text_cell(file.checksum(&Algorithm::Sha1)),
        (Source::Owners, _, Some(file)) => {
            Cell::List(index.owners_of(&file.id).filter_map(|owner| owner.name.clone()).collect())
        }
        _ => Cell::Absent,
    };
    let row = |record: &dyn Record| columns.iter().map(|column| cell(record, column.source)).collect();
    match kind {
        ListKind::Packages => document.packages.iter().map(|package| row(package)).collect(),
        ListKind::Files => document.files.iter().map(|file| row(file)).collect(),
        ListKind::Relationships => {
            document.relationships.iter().map(|relationship| row(relationship)).collect()
        }
        ListKind::Licenses => {
            let license_row = |used: Used| {
                columns
                    .iter()
                    .map(|column| match column.source {
                        Source::License => Cell::Text(used.license.id.clone()),
                        Source::Count => Cell::Count(used.users.len()),
                        Source::Users => Cell::List(used.users.clone()),
                        source => cell(&used.license, source),
                    })
                    .collect()
            };
            licenses(document).into_iter().map(license_row).collect()
        }
    }
}

struct Used {
    license: ExtractedLicense,
    /// The names of the elements that have it in any field.
    users: Vec<Text>,
}

/// Every licence that is used or defined, the most used first.
fn licenses(document: &Document) -> Vec<Used> {
    let defined: HashMap<String, &ExtractedLicense> = document
        .extracted_licenses
        .iter()
        .rev()
        .map(|license| (license.id.to_lowercase(), license))
        .collect();
    let mut users: BTreeMap<String, Vec<Text>> =
        defined.values().map(|license| (license.id.to_string(), Vec::new())).collect();
    let spelling = |id: &str| {
        defined
            .get(&id.to_lowercase())
            .map(|own| own.id.as_str())
            .or(license_list::license(id).map(|entry| entry.id))
    };
    let packages = document.packages.iter().map(|package| (package as &dyn Record, &package.name));
    let files = document.files.iter().map(|file| (file as &dyn Record, &file.name));
    let snippets = document.snippets.iter().map(|snippet| (snippet as &dyn Record, &snippet.name));
    for (record, name) in packages.chain(files).chain(snippets) {
        let mut ids = Vec::new();
        record.for_each(&mut |field, value| {
            if !matches!(field.shape, Shape::License) {
                return;
            }
            match spdx_model::LicenseTree::parse(value.as_str()) {
                Ok(tree) => ids.extend(tree.terms().map(|term| {
                    spdx_format::expressions::with_id(term, spelling(term.id).unwrap_or(term.id))
                })),
                Err(_) => ids.push(value.as_str().into()),
            }
        });
        ids.sort_unstable();
        ids.dedup();
        if ids.len() > 1 {
            ids.retain(|id| id != Keyword::NoAssertion.as_str());
        }
        for id in ids {
            users.entry(id).or_default().extend(name.as_ref().or(record.label()).cloned());
        }
    }
    let describe = |(id, users): (String, Vec<Text>)| {
        let mut license = defined.get(&id.to_lowercase()).map(|&own| own.clone()).unwrap_or_default();
        license.name = license.name.or_else(|| Some(license_list::license(&id)?.name.into()));
        license.id = id.into();
        Used { license, users }
    };
    let mut all: Vec<Used> = users.into_iter().map(describe).collect();
    all.sort_by_key(|used| std::cmp::Reverse(used.users.len()));
    all
}
