//! What readers, writers, migration and validation have to say.

mod code;
mod list;

use std::fmt;

pub use code::{Code, CodeInfo, Effect, Severity};
pub use list::{Diagnostics, Skipped};

use crate::internal::printable;
use crate::{Position, Text};

/// One remark about a document. Displays as `line:column: severity[code]: message`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// Its kind.
    pub code: Code,
    /// What happened, in words that may change between releases.
    pub message: String,
    /// The id, or else the name, of the element concerned.
    pub element: Option<Text>,
    /// The field concerned, by its name in SPDX JSON.
    pub field: Option<&'static str>,
    /// The offending value.
    pub value: Option<Text>,
    /// The place in the input.
    pub position: Option<Position>,
    /// The clause of SPDX 2.3, or the class of SPDX 3.0.1, that states the rule.
    pub clause: Option<&'static str>,
    /// What to do about it.
    pub hint: Option<String>,
    /// All that a reader left out here, where that is more than [`Self::value`].
    pub skipped: Option<Text>,
}

impl Diagnostic {
    /// A diagnostic with the usual severity of `code`.
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self {
            severity: code.severity(),
            code,
            message: message.into(),
            element: None,
            field: None,
            value: None,
            position: None,
            clause: None,
            hint: None,
            skipped: None,
        }
    }

    /// Sets the position, if one is given.
    #[must_use]
    pub fn at(mut self, position: impl Into<Option<Position>>) -> Self {
        self.position = position.into().or(self.position);
        self
    }

    /// Sets the offending value, and the position to that of the value.
    #[must_use]
    pub fn with_value(mut self, value: &Text) -> Self {
        self.value = Some(value.clone());
        self.at(value.position())
    }

    /// Sets the element. Its position stands in if there is no other.
    #[must_use]
    pub fn with_element(mut self, element: &Text) -> Self {
        self.position = self.position.or_else(|| element.position());
        self.element = Some(element.clone());
        self
    }

    /// Sets the field.
    #[must_use]
    pub fn with_field(mut self, field: &'static str) -> Self {
        self.field = Some(field);
        self
    }

    /// Sets the clause, unless it is empty.
    #[must_use]
    pub fn with_clause(mut self, clause: &'static str) -> Self {
        if !clause.is_empty() {
            self.clause = Some(clause);
        }
        self
    }

    /// Sets the hint.
    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    /// Sets all that a reader left out.
    #[must_use]
    pub fn skipping(mut self, text: impl Into<Text>) -> Self {
        self.skipped = Some(text.into());
        self
    }

    /// Whether something in the input is not in the result.
    pub fn is_loss(&self) -> bool {
        self.code.is_loss()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(position) = &self.position {
            write!(f, "{position}: ")?;
        }
        write!(f, "{}[{}]: {}", self.severity, self.code, printable(&self.message))
    }
}
