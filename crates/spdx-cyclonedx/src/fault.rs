//! What can be wrong with a BOM, and what was done about it. `spdx-validate` gives each kind its code.

use spdx_model::{Position, Severity, Text};

/// A kind of fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "each is documented by its diagnostic code")]
pub enum FaultKind {
    MissingField,
    UnknownField,
    RepeatedField,
    WrongType,
    WrongValue,
    TooManyValues,
    UnknownTerm,
    UnknownLicense,
    MalformedLicense,
    MalformedDate,
    MalformedUrl,
    MalformedChecksum,
    MalformedLocator,
    Credentials,
    DuplicateId,
    UnresolvedReference,
    Unreached,
    OlderVersion,
    StaleSignature,
}

/// Where something is in a BOM.
#[derive(Clone, Debug)]
pub struct Place {
    /// Its place in the input.
    pub position: Position,
    /// The `bom-ref` or the name of the component that has it.
    pub element: Option<Text>,
    /// Its key, if CycloneDX knows that.
    pub field: Option<&'static str>,
    /// The keys that lead to it.
    pub path: String,
}

impl Place {
    pub(crate) fn of(value: crate::tree::Value<'_>, parents: &crate::tree::Parents) -> Self {
        Self {
            position: value.position(),
            element: parents.element(value),
            field: crate::schema::known_key(value.key()),
            path: parents.path(value),
        }
    }

    /// The place of the member `key` that the object here lacks.
    pub(crate) fn within(self, key: &'static str) -> Self {
        let path = if self.path.is_empty() { key.into() } else { format!("{}.{key}", self.path) };
        Self { field: Some(key), path, ..self }
    }
}

/// One finding.
#[derive(Clone, Debug)]
pub struct Fault {
    /// Its kind.
    pub kind: FaultKind,
    /// An error if it breaks the schema.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
    /// The offending text.
    pub value: Option<Text>,
    /// Where it is.
    pub place: Place,
}

/// One change to a BOM.
#[derive(Clone, Debug)]
pub struct Amendment {
    /// What it mends.
    pub kind: FaultKind,
    /// What was there, as a string or as JSON.
    pub old: Option<String>,
    /// What is there now.
    pub new: Option<String>,
    /// Whether the old value said something that the new one does not.
    pub is_loss: bool,
    /// Where it is.
    pub place: Place,
}

/// One change that an edit made to a BOM.
#[derive(Clone, Debug)]
pub struct Alteration {
    /// The `bom-ref` or the name of the component.
    pub element: Option<Text>,
    /// What was changed.
    pub field: &'static str,
    /// What was there, as a string or as JSON.
    pub old: Option<String>,
    /// What is there now.
    pub new: Option<String>,
    /// Where it is.
    pub position: Position,
}
