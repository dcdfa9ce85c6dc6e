//! What writers need to know of a document as a whole.

use spdx_model::RelationshipType::{Contains, Describes};
use spdx_model::{Diagnostic, Document, codes};
use spdx_support::text::{plural, quote};
use spdx_support::{HashMap, HashMapExt};
use spdx_values::license_list;

use crate::elements::{Element, ElementIndex, generated_id};

/// Whether ids must be written. A 1.x document does without, unless it says more than 1.x can.
pub fn needs_ids(document: &Document) -> bool {
    if !document.version.is_legacy() || !document.snippets.is_empty() || !document.annotations.is_empty() {
        return true;
    }
    let index = ElementIndex::new(document);
    let mut owners: Vec<Option<usize>> = vec![None; document.files.len()];
    !document.relationships.iter().all(|link| {
        let (from, kind, to) = link.forwards();
        let is_structure = match (index.find(from), kind, index.find(to)) {
            (Some(Element::Document), Describes, Some(Element::Package(_))) => true,
            (Some(Element::Package(package)), Contains, Some(Element::File(file))) => {
                *owners[file].get_or_insert(package) == package
            }
            _ => false,
        };
        is_structure && link.comment.is_none()
    }) || !index.duplicates.is_empty()
}

/// The note for a writer that leaves ids out, if any of them was not made up by a reader.
pub fn note_dropped_ids(document: &Document) -> Option<Diagnostic> {
    let packages =
        document.packages.iter().enumerate().map(|(index, package)| (&package.id, "Package", index));
    let files = document.files.iter().enumerate().map(|(index, file)| (&file.id, "File", index));
    let (id, ..) =
        packages.chain(files).find(|(id, kind, index)| id.as_str() != generated_id(kind, *index))?;
    let message = format!("SPDX {} has no ids, so they are left out", document.version);
    Some(Diagnostic::new(codes::NODE_NAME, message).with_element(id.as_text()))
}

/// The index of the first file of each name, if any file depends on another. A file whose id does not lead
/// to it is left out.
pub fn files_by_name(document: &Document) -> HashMap<&str, usize> {
    let mut files = HashMap::new();
    if document.files.iter().all(|file| file.dependencies.is_empty()) {
        return files;
    }
    let elements = ElementIndex::new(document);
    for (index, file) in document.files.iter().enumerate() {
        if let Some(name) = &file.name
            && elements.find(&file.id) == Some(Element::File(index))
        {
            files.entry(name.as_str()).or_insert(index);
        }
    }
    files
}

/// The report for an output other than RDF, which has no place for quoted licences and exceptions.
///
/// FOSSology calls licences of its own listed. No list has their text, so leaving that out is a loss.
pub fn report_listed_licenses(document: &Document) -> Vec<Diagnostic> {
    let licenses =
        document.listed_licenses.iter().map(|license| (&license.id, license_list::license(&license.id)));
    let exceptions = document
        .listed_exceptions
        .iter()
        .map(|exception| (&exception.id, license_list::exception(&exception.id)));
    let (mut reports, mut listed) = (Vec::new(), Vec::new());
    for (id, entry) in licenses.chain(exceptions) {
        if entry.is_some() {
            listed.push(id);
        } else {
            let message = format!(
                "{} is not on the SPDX License List, and only RDF has a place for its text and details",
                quote(id)
            );
            reports.push(
                Diagnostic::new(codes::NOT_REPRESENTABLE, message)
                    .with_element(id)
                    .with_field("listedLicenses"),
            );
        }
    }
    if let Some(first) = listed.first() {
        let message = format!(
            "what is quoted from the SPDX License List is left out, and the ids are kept ({})",
            plural(listed.len(), "id")
        );
        reports.push(
            Diagnostic::new(codes::QUOTED_TEXT, message).with_element(first).with_field("listedLicenses"),
        );
    }
    reports
}
