//! Stores one cell in the record that its row has opened.

use spdx_format::compound::Compound;
use spdx_format::read::{Assembly, assign};
use spdx_format::tables::{ClassId, Field, Record, Shape, Value};
use spdx_model::{
    Algorithm, Checksum, Diagnostic, Diagnostics, Document, ExternalDocumentRef, ExternalRef, Package,
    Project, Relationship, RelationshipType, Text, VerificationCode, codes,
};
use spdx_support::HashMap;
use spdx_support::text::quote;

use super::typed;
use crate::book::Cell;
use crate::columns::Content;
use crate::lists::{split_plain, split_quoted};

/// A row of the sheet of external references.
#[derive(Default)]
pub(super) struct Referral {
    pub(super) package: Text,
    pub(super) reference: ExternalRef,
}

/// A package that is said to contain the file at this index.
struct Owner {
    package: Text,
    file: usize,
}

/// A document that is being read, with the links that have to wait until every element has its id.
#[derive(Default)]
pub(super) struct Reading {
    pub(super) assembly: Assembly,
    pub(super) referrals: Vec<Referral>,
    described: Vec<Text>,
    owners: Vec<Owner>,
}

impl Reading {
    pub(super) fn store(&mut self, content: Content, cell: &Cell) {
        let diagnostics = &mut self.assembly.diagnostics;
        match content {
            Content::Layout | Content::Numbering => {}
            Content::Version => {
                let version = typed::version(cell, diagnostics);
                self.assembly.state_version(&version);
            }
            Content::Value(field) => {
                if let Some(value) = typed::value(cell, field, diagnostics) {
                    self.assign(field, value);
                }
            }
            _ => {
                if let Some(text) = typed::text(cell, diagnostics) {
                    self.store_parts(content, &text);
                }
            }
        }
    }

    /// Stores a text that has several values, or one with several parts.
    fn store_parts(&mut self, content: Content, text: &Text) {
        let parts = split_plain(text).map(|part| text.slice(part));
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty()).map(|line| text.slice(line));
        let Assembly { document, diagnostics, .. } = &mut self.assembly;
        match content {
            Content::Plain(field) => {
                for part in parts {
                    self.assign(field, part);
                }
            }
            Content::Quoted(field) => {
                for value in quoted_values(field, text) {
                    self.assign(field, value);
                }
            }
            Content::Checksums(field) => {
                let list = match field.class {
                    ClassId::File => document.files.last_mut().map(|file| &mut file.checksums),
                    _ => document.packages.last_mut().map(|package| &mut package.checksums),
                };
                if let Some(list) = list {
                    list.extend(lines.filter_map(|line| checksum(&line)));
                }
            }
            Content::Projects(field) => {
                if let Some(file) = document.files.last_mut() {
                    store_projects(&mut file.artifact_of, field, text, diagnostics);
                }
            }
            // FOSSLight's template has a dash for nothing.
            Content::Described if text.trim() == "-" => {}
            Content::Described => self.described.extend(parts),
            Content::ExternalDocument => {
                document.external_document_refs.extend(ExternalDocumentRef::parse(&trimmed(text)))
            }
            Content::Owners => {
                let file = document.files.len() - 1;
                self.owners.extend(parts.map(|package| Owner { package, file }));
            }
            Content::Referrer => {
                if let Some(referral) = self.referrals.last_mut() {
                    referral.package = trimmed(text);
                }
            }
            _ => {
                if let Some(package) = document.packages.last_mut() {
                    store_in_package(package, content, text, diagnostics);
                }
            }
        }
    }

    pub(super) fn assign(&mut self, field: &'static Field, value: Text) {
        let Assembly { document, diagnostics, .. } = &mut self.assembly;
        let record = match field.class {
            ClassId::ExternalRef => {
                self.referrals.last_mut().map(|referral| &mut referral.reference as &mut dyn Record)
            }
            class => last_record(document, class),
        };
        if let Some(record) = record {
            assign(record, field.index, value, diagnostics);
        }
    }

    /// Settles the version and the ids, and then adds the links.
    pub(super) fn settle(mut self) -> Assembly {
        self.assembly.settle_version();
        self.assembly.settle_ids();
        let Assembly { document, diagnostics, implied, .. } = &mut self.assembly;
        for element in self.described {
            implied.push(Relationship::new(&document.id, RelationshipType::Describes, element));
        }
        for Owner { package, file } in self.owners {
            implied.push(Relationship::new(package, RelationshipType::Contains, &document.files[file].id));
        }
        attach(self.referrals, document, diagnostics);
        self.assembly
    }
}

fn trimmed(text: &Text) -> Text {
    text.slice(text.trim())
}

fn last_record(document: &mut Document, class: ClassId) -> Option<&mut dyn Record> {
    Some(match class {
        ClassId::CreationInfo => &mut document.creation_info,
        ClassId::Package => document.packages.last_mut()?,
        ClassId::File => document.files.last_mut()?,
        ClassId::Snippet => document.snippets.last_mut()?,
        ClassId::ExtractedLicense => document.extracted_licenses.last_mut()?,
        ClassId::Relationship => document.relationships.last_mut()?,
        ClassId::Annotation => document.annotations.last_mut()?,
        ClassId::Review => document.reviews.last_mut()?,
        _ => document,
    })
}

/// The values of a list in quotes. Prose has commas of its own, so without quotes it is one value.
fn quoted_values(field: &Field, text: &Text) -> Vec<Text> {
    let is_prose = matches!(field.shape, Shape::Prose);
    if is_prose && !text.trim_start().starts_with('"') {
        return vec![text.clone()];
    }
    split_quoted(text).iter().map(|value| text.replaced_by(value.as_ref())).collect()
}

/// Before layout 2.0.0, a checksum is a SHA1 without its name.
fn checksum(line: &Text) -> Option<Checksum> {
    let checksum = Checksum::parse(line)?;
    if checksum.algorithm().as_str().is_empty() {
        return Some(Checksum::new(Algorithm::Sha1, checksum.value()));
    }
    Some(checksum)
}

/// The three cells of the projects are lists that run side by side.
fn store_projects(
    projects: &mut Vec<Project>,
    field: &'static Field,
    text: &Text,
    diagnostics: &mut Diagnostics,
) {
    for (index, value) in quoted_values(field, text).into_iter().enumerate() {
        if index == projects.len() {
            projects.push(Project::default());
        }
        if !value.is_empty() {
            assign(&mut projects[index], field.index, value, diagnostics);
        }
    }
}

fn store_in_package(package: &mut Package, content: Content, text: &Text, diagnostics: &mut Diagnostics) {
    match content {
        Content::VerificationCode => {
            let stated = VerificationCode::parse(text).unwrap_or_default();
            let code = package.verification_code.get_or_insert_default();
            code.value = stated.value;
            code.excluded_files.extend(stated.excluded_files);
        }
        Content::ExcludedFiles => {
            let names = text.trim_start().strip_prefix("excludes:").unwrap_or(text);
            let code = package.verification_code.get_or_insert_default();
            code.excluded_files.extend(split_plain(names).map(|name| text.slice(name)));
        }
        Content::References => {
            for line in
                text.lines().map(str::trim).filter(|line| !line.is_empty()).map(|line| text.slice(line))
            {
                match ExternalRef::parse(&line) {
                    Some(reference) => package.external_refs.push(reference),
                    None => {
                        let message = format!(
                            "{} is not of the form `{}`, and is skipped",
                            quote(&line),
                            ExternalRef::FORM
                        );
                        diagnostics.push(Diagnostic::new(codes::UNUSABLE_VALUE, message).with_value(&line));
                    }
                }
            }
        }
        _ => {}
    }
}

/// Gives each external reference to the first package that has the id which its row names.
fn attach(referrals: Vec<Referral>, document: &mut Document, diagnostics: &mut Diagnostics) {
    let numbered = document.packages.iter().enumerate().rev();
    let places: HashMap<Text, usize> =
        numbered.map(|(index, package)| (package.id.as_text().clone(), index)).collect();
    for Referral { package, reference } in referrals {
        match places.get(&package) {
            Some(&index) => document.packages[index].external_refs.push(reference),
            None => {
                let message =
                    format!("no package has the id {}, so this reference is skipped", quote(&package));
                let skipped = format!("{package}: {}", Value::Record(&reference).spell());
                diagnostics.push(
                    Diagnostic::new(codes::MISPLACED_FIELD, message).with_value(&package).skipping(skipped),
                );
            }
        }
    }
}
