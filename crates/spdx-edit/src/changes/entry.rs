//! One change, as a report lists it.

use spdx_format::codes;
use spdx_format::text::quote;
use spdx_model::{Code, Diagnostic, Position, Severity, Text};

/// One change that [`repair`](crate::repair()) or an edit made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// The code of the finding that it mends. For an edit it is `added`, `changed` or `dropped`.
    pub code: Code,
    /// The id of the element, after the repair.
    pub element: Option<Text>,
    /// The field, by its name in SPDX JSON.
    pub field: &'static str,
    /// The value before. `None` if it was absent, or held credentials.
    pub old: Option<Text>,
    /// The value after. `None` if the field no longer has it.
    pub new: Option<Text>,
    /// Whether a comment, or in CycloneDX a property, keeps the old value.
    pub is_kept: bool,
    /// The place in the input.
    pub position: Option<Position>,
    /// What keeps the old value: `comment`, or in CycloneDX `property`.
    pub(crate) keeper: &'static str,
}

impl Repair {
    pub(crate) fn of_amendment(change: spdx_cyclonedx::Amendment) -> Self {
        let position = Some(change.place.position);
        Self {
            code: spdx_validate::code_of(change.kind),
            element: change.place.element,
            field: change.place.field.unwrap_or("unknown field"),
            old: change.old.map(|old| Text::derived(old, position.clone())),
            new: change.new.map(Text::from),
            is_kept: change.is_loss,
            position,
            keeper: "property",
        }
    }

    /// The removal of a secret under `code`, or of the signature that this breaks.
    pub(crate) fn of_secret(change: spdx_cyclonedx::Amendment, code: Code) -> Self {
        if change.old.is_some() {
            return Self { code: codes::DROPPED, is_kept: false, ..Self::of_amendment(change) };
        }
        Self { code, ..Self::of_amendment(change) }
    }

    pub(crate) fn of_alteration(change: spdx_cyclonedx::Alteration) -> Self {
        let position = Some(change.position);
        Self {
            code: super::edit::code_for(change.old.as_ref(), change.new.as_ref()),
            element: change.element,
            field: change.field,
            old: change.old.map(Text::from),
            new: change.new.map(Text::from),
            is_kept: false,
            position,
            keeper: "property",
        }
    }

    /// Whether it took out a signature, which another change had broken.
    pub fn is_of_signature(&self) -> bool {
        self.field == "signature" && self.new.is_none() && !self.is_kept
    }

    /// The change in words.
    pub fn message(&self) -> String {
        let kept = if self.is_kept { format!(", and a {} keeps it", self.keeper) } else { String::new() };
        match (&self.old, &self.new) {
            (Some(old), Some(new)) => format!("{} becomes {}{kept}", quote(old), quote(new)),
            (Some(old), None) => format!("{} is taken out{kept}", quote(old)),
            (None, Some(new)) if self.code == codes::PASSWORD_REMOVED => {
                format!("a password is taken out, which leaves {}", quote(new))
            }
            (None, Some(new)) if self.field == spdx_format::bridges::DIRECT => {
                format!("{} is added, as that dependency ran through what is removed", quote(new))
            }
            (None, Some(new)) => format!("`{}` is set to {}", self.field, quote(new)),
            (None, None) => format!("`{}` is restated", self.field),
        }
    }

    /// The change as a note, under the code of what it mends.
    pub fn to_diagnostic(&self) -> Diagnostic {
        let mut note =
            Diagnostic::new(self.code, self.message()).with_field(self.field).at(self.position.clone());
        note.severity = Severity::Note;
        note.element = self.element.clone();
        note.value = self.old.clone();
        note
    }
}
