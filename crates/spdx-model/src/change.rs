//! One change that a job made to a document.

use crate::internal::quote;
use crate::{Code, Diagnostic, Position, Severity, Text, codes};

/// One change that a repair or an edit made, to a document of any form.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// The code of the finding that it mends. For an edit it is `added`, `changed` or `dropped`.
    pub code: Code,
    /// The id of the element, after the change.
    pub element: Option<Text>,
    /// The field or the column.
    pub field: &'static str,
    /// The value before. `None` if it was absent, or was a secret.
    pub old: Option<Text>,
    /// The value after. `None` if the field no longer has it.
    pub new: Option<Text>,
    /// Whether the old value said more than the new one. A repair keeps such a value in a comment or a property.
    pub is_displaced: bool,
    /// The place in the input.
    pub position: Option<Position>,
    /// In CycloneDX, the keys that lead to the value, such as `components.hashes`.
    pub path: Option<String>,
    description: Option<String>,
}

impl Change {
    /// A change of `field`. It has the code `added`, `changed` or `dropped`, and the first position among the texts.
    pub fn new(element: Option<Text>, field: &'static str, old: Option<Text>, new: Option<Text>) -> Self {
        let code = match (&old, &new) {
            (None, _) => codes::ADDED,
            (Some(_), None) => codes::DROPPED,
            (Some(_), Some(_)) => codes::CHANGED,
        };
        let position = [&old, &new, &element].into_iter().flatten().find_map(Text::position);
        Self { code, element, field, old, new, is_displaced: false, position, path: None, description: None }
    }

    /// The same change under the code of the finding that it mends.
    #[must_use]
    pub fn mending(self, code: Code) -> Self {
        Self { code, ..self }
    }

    /// The same change in other words than those that follow from its values.
    #[must_use]
    pub fn described_as(self, message: String) -> Self {
        Self { description: Some(message), ..self }
    }

    /// The change in words.
    pub fn message(&self) -> String {
        if let Some(description) = &self.description {
            return description.clone();
        }
        let kept = match (self.is_displaced, &self.path) {
            (false, _) => "",
            (true, None) => ", and a comment keeps it",
            (true, Some(_)) => ", and a property keeps it",
        };
        match (&self.old, &self.new) {
            (Some(old), Some(new)) => format!("{} becomes {}{kept}", quote(old), quote(new)),
            (Some(old), None) => format!("{} is taken out{kept}", quote(old)),
            (None, Some(new)) if self.code == codes::PASSWORD_REMOVED => {
                format!("a password is taken out, which leaves {}", quote(new))
            }
            (None, Some(new)) if self.code == codes::MADE_DIRECT => {
                format!("{} is added, as that dependency ran through what is removed", quote(new))
            }
            (None, Some(new)) => format!("`{}` is set to {}", self.field, quote(new)),
            (None, None) => format!("`{}` is restated", self.field),
        }
    }

    /// The change as a note.
    pub fn to_diagnostic(&self) -> Diagnostic {
        let mut note =
            Diagnostic::new(self.code, self.message()).with_field(self.field).at(self.position.clone());
        note.severity = Severity::Note;
        note.element = self.element.clone();
        note.value = self.old.clone();
        note
    }
}
