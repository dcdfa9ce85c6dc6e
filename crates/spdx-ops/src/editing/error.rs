//! Why an edit cannot be made.

use spdx_model::{Diagnostic, codes};

use super::table::Table;

/// An edit cannot be made as it is asked for.
#[derive(Clone, thiserror::Error)]
#[error("{}", self.describe())]
pub struct EditError {
    table: Option<String>,
    /// There is at least one.
    diagnostics: Vec<Diagnostic>,
}

spdx_model::debug_as_display!(EditError);

impl EditError {
    pub(super) fn new(message: impl ToString) -> Self {
        Self { table: None, diagnostics: vec![Diagnostic::new(codes::INVALID_EDIT, message.to_string())] }
    }

    pub(super) fn in_table(table: &Table, mut diagnostics: Vec<Diagnostic>) -> Self {
        diagnostics.sort_by_key(|fault| {
            fault.position.as_ref().map(|position| (position.line(), position.column()))
        });
        Self { table: Some(table.name.clone()), diagnostics }
    }

    fn describe(&self) -> String {
        let table = self.table.as_ref().map(|name| format!("{name}:")).unwrap_or_default();
        let line = |fault: &Diagnostic| {
            let place = fault.position.as_ref().map(|position| format!("{position}: ")).unwrap_or_default();
            format!("{table}{place}{}", fault.message)
        };
        Vec::from_iter(self.diagnostics.iter().map(line)).join("\n")
    }

    /// The name of the table, if the causes are cells of that.
    pub fn table(&self) -> Option<&str> {
        self.table.as_deref()
    }

    /// Each cause, with its place in any table.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}
