//! Diagnostics and differences in the shape of the command's JSON reports.

use std::borrow::Cow;

use serde::{Serialize, Serializer};

use crate::internal::start_without_passwords;
use crate::{Change, Diagnostic, Diagnostics, Difference, Position, hide_passwords};

#[derive(Serialize)]
struct DiagnosticFields<'a> {
    severity: &'a str,
    code: &'a str,
    message: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sheet: Option<&'a str>,
    line: Option<usize>,
    column: Option<usize>,
    element: Option<Cow<'a, str>>,
    field: Option<&'a str>,
    value: Option<Cow<'a, str>>,
    clause: Option<&'a str>,
    hint: Option<Cow<'a, str>>,
}

/// One long value may have many findings, and a report must not grow with their product.
fn clip(text: &str) -> Cow<'_, str> {
    start_without_passwords(text, 1000)
}

/// The element and the value are cut at 1,000 bytes, and no password is shown.
///
/// ```
/// # use spdx_model::{Code, Diagnostic};
/// let code = Code::all().find(|code| *code == "empty-input").unwrap();
/// let json = serde_json::to_value(Diagnostic::new(code, "the input is empty"))?;
/// assert_eq!((&json["severity"], &json["code"]), (&"error".into(), &"empty-input".into()));
/// # Ok::<(), serde_json::Error>(())
/// ```
impl Serialize for Diagnostic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (line, column) = self.position.as_ref().map(Position::line_and_column).unzip();
        let fields = DiagnosticFields {
            severity: self.severity.as_str(),
            code: self.code.as_str(),
            message: hide_passwords(&self.message),
            sheet: self.position.as_ref().and_then(Position::sheet),
            line,
            column,
            element: self.element.as_deref().map(clip),
            field: self.field,
            value: self.value.as_deref().map(clip),
            clause: self.clause,
            hint: self.hint.as_deref().map(hide_passwords),
        };
        fields.serialize(serializer)
    }
}

/// A list of those that were kept.
impl Serialize for Diagnostics {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

#[derive(Serialize)]
struct ChangeFields<'a> {
    code: &'a str,
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    sheet: Option<&'a str>,
    line: Option<usize>,
    column: Option<usize>,
    element: Option<Cow<'a, str>>,
    field: &'a str,
    old: Option<Cow<'a, str>>,
    new: Option<Cow<'a, str>>,
}

impl Serialize for Change {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (line, column) = self.position.as_ref().map(Position::line_and_column).unzip();
        let fields = ChangeFields {
            code: self.code.as_str(),
            message: self.message(),
            sheet: self.position.as_ref().and_then(Position::sheet),
            line,
            column,
            element: self.element.as_deref().map(hide_passwords),
            field: self.field,
            old: self.old.as_deref().map(hide_passwords),
            new: self.new.as_deref().map(hide_passwords),
        };
        fields.serialize(serializer)
    }
}

#[derive(Serialize)]
struct DifferenceFields<'a> {
    change: &'a str,
    kind: &'a str,
    name: &'a str,
    id: Option<&'a str>,
    field: Option<&'a str>,
    old: Option<&'a str>,
    new: Option<&'a str>,
}

impl Serialize for Difference {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fields = DifferenceFields {
            change: self.change.as_str(),
            kind: &self.kind,
            name: &self.name,
            id: self.id.as_deref(),
            field: self.field.as_deref(),
            old: self.old.as_deref(),
            new: self.new.as_deref(),
        };
        fields.serialize(serializer)
    }
}
