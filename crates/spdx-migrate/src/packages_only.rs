//! Reducing a document to its packages.

use spdx_format::elements;
use spdx_format::report::Report;
use spdx_model::{Diagnostics, Document, ElementRef, SpdxId, Version, codes};
use spdx_support::HashSet;

pub(crate) const REMOVED: &str = "files and snippets are left out as asked, with all that is said of them";
pub(crate) const NEW_ROOTS: &str = "the document describes packages in place of the files that it described";

/// Removes the files and the snippets, and keeps every package valid. As it is asked for, the report has only notes.
///
/// Where the document described a file, it describes the packages that held it.
pub fn keep_packages(document: &mut Document) -> Diagnostics {
    let mut report = Report::default();
    let had_roots = document.described().next().is_some();
    let mut roots = owners_of_roots(document);
    let files = document.files.iter().map(|file| file.id.clone());
    let mut removed: HashSet<SpdxId> =
        files.chain(document.snippets.iter().map(|part| part.id.clone())).collect();
    // A package that shares its id with a file keeps its relationships.
    for package in &document.packages {
        removed.remove(&package.id);
    }
    report.count(codes::CHANGED, "element", document.files.len() + document.snippets.len(), REMOVED);
    document.remove_elements(removed);
    document.files.clear();
    document.snippets.clear();
    if had_roots && roots.is_empty() && document.described().next().is_none() {
        roots = elements::roots(document);
    }
    report.count(codes::CHANGED, "package", roots.len(), NEW_ROOTS);
    for root in roots {
        document.describe(root);
    }
    // Before 2.1 the files of every package count as analysed.
    if document.version >= Version::V2_1 {
        for package in document.packages.iter_mut().filter(|package| package.files_analyzed != Some(false)) {
            package.files_analyzed = Some(false);
            package.verification_code = None;
            package.license_info_from_files.clear();
            report.changed(
                "package",
                "`filesAnalyzed` becomes false, so there is no verification code and no licence from files",
            );
        }
    }
    report.finish()
}

/// The packages that hold what the document describes, and are not described themselves.
fn owners_of_roots(document: &Document) -> Vec<SpdxId> {
    let index = document.index();
    let mut described: HashSet<&SpdxId> = document.described().collect();
    let mut owners = Vec::new();
    for root in document.described() {
        let file = match index.get(root) {
            Some(ElementRef::File(_)) => root,
            Some(ElementRef::Snippet(snippet)) => snippet.file.as_ref().unwrap_or(root),
            _ => continue,
        };
        owners.extend(
            index.owners_of(file).filter(|owner| described.insert(&owner.id)).map(|owner| owner.id.clone()),
        );
    }
    owners
}
