//! Wrapping a document in an in-toto Statement.

use std::path::Path;

use spdx_intoto::{Statement, Subject};
use spdx_io::{Format, Input, Writer};
use spdx_model::{Diagnostics, ValueError, WriteError};

use crate::convert::{remove_passwords, require_one};
use crate::ending;

/// A Statement that is ready to be signed.
#[derive(Debug)]
#[non_exhaustive]
pub struct Attested {
    /// The Statement, with the predicate type of the document's version.
    pub statement: Statement,
    /// What it took to make JSON of the document.
    pub diagnostics: Diagnostics,
}

/// A document could not be made the predicate of a Statement.
#[derive(thiserror::Error)]
#[non_exhaustive]
pub enum AttestError {
    /// It could not be written as JSON.
    #[error(transparent)]
    Write(#[from] WriteError),
    /// The JSON is not fit for a predicate.
    #[error(transparent)]
    Predicate(#[from] ValueError),
}

spdx_model::debug_as_display!(AttestError);

/// Wraps a document in an in-toto v1 Statement. JSON goes in as it is, unless it has a password. Any other
/// syntax is converted.
///
/// # Errors
/// When the document cannot be made JSON.
pub fn attest(input: &Input, subjects: Vec<Subject>) -> Result<Attested, AttestError> {
    require_one(input)?;
    let version = input.document.version();
    if matches!(input.format, Format::Json | Format::JsonLd)
        && !spdx_model::has_password(input.source.as_str())
        && !spdx_edit::has_passwords(&input.document)
        && let Ok(statement) = Statement::new(subjects.clone(), input.source.as_str(), version)
    {
        return Ok(Attested { statement, diagnostics: Diagnostics::new() });
    }
    let mut document = input.document.clone();
    let mut diagnostics = Diagnostics::from_iter(remove_passwords(&mut document));
    let written = Writer::new(Format::Json).write_string(document)?;
    diagnostics.append(written.diagnostics);
    Ok(Attested { statement: Statement::new(subjects, &written.text, version)?, diagnostics })
}

/// Checks that a file of this name may hold a Statement.
///
/// # Errors
/// When its ending denies that.
pub fn check_attestation_name(name: &Path) -> Result<(), WriteError> {
    if ending::allows(name, Format::Json) {
        return Ok(());
    }
    Err(ending::denial(name, "an attestation", ".json"))
}
