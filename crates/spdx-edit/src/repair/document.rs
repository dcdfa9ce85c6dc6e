//! The repairs for the versions from 1.0 to 2.3, in the order in which they build on each other.

mod artifacts;
mod fields;
mod header;
mod ids;
mod licenses;
mod packages;
mod statements;

use spdx_model::Document;

use crate::changes::Changes;

pub(super) fn repair(document: &mut Document, changes: &mut Changes) {
    ids::elements(document, changes);
    let documents = ids::external_documents(document, changes);
    licenses::repair(document, documents, changes);
    header::repair(document, changes);
    statements::relationships(document, changes);
    fields::drop_later(document, changes);
    packages::repair(document, changes);
    artifacts::repair(document, changes);
    statements::annotations(document, changes);
    statements::described(document, changes);
    packages::analysis(document, changes);
    statements::nones(document, changes);
    fields::fill_required(document, changes);
    changes.write_comments(document);
    // It is made from the content, so it comes last.
    header::namespace(document, changes);
    changes.write_comments(document);
}
