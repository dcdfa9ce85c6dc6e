//! What reading an attestation gives.

use spdx_model::{Diagnostic, Source};

use crate::Subject;

/// An SPDX document as an in-toto Statement carries it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attestation {
    /// What the statement is about. Statements of one bundle that hold the same document are joined.
    pub subjects: Vec<Subject>,
    /// The type of the predicate, as written.
    pub predicate_type: String,
    /// The text of the SPDX document, in whatever syntax it has.
    pub predicate: Source,
    /// How many signatures the envelope has. None of them was checked.
    pub signatures: usize,
    /// The attestations of the same bundle that hold other SPDX documents.
    pub others: Vec<Attestation>,
    /// The report of each attestation of the same bundle that is malformed, and so may hold anything.
    pub unopened: Vec<Diagnostic>,
}
