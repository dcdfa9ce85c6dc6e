//! The kind and the weight of a diagnostic.

use std::fmt;

/// A row of a table of codes.
#[derive(Debug)]
pub struct CodeInfo {
    /// The stable name.
    pub name: &'static str,
    /// What it means.
    pub summary: &'static str,
    /// What it does to a conversion.
    pub effect: Effect,
    /// What it counts as when validation meets it among a reader's diagnostics. `None` if it does
    /// not arise there, or validation finds the fault itself.
    pub finding: Option<Severity>,
}

/// A severity, with losses told apart from other warnings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Nothing is wrong.
    Note,
    /// Something is wrong, and all of it is kept.
    Warning,
    /// Something is not kept.
    Loss,
    /// The job fails, or the document is invalid.
    Error,
}

/// How much a [`Diagnostic`](super::Diagnostic) matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing; nothing is wrong.
    Note,
    /// Something was repaired, lost, or is unwise.
    Warning,
    /// The input cannot be read, or breaks a rule.
    Error,
}

impl Severity {
    /// `note`, `warning` or `error`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

crate::display_as_str!(Severity);

/// The kind of a [`Diagnostic`](super::Diagnostic), with a stable kebab-case name. It compares equal to that
/// name.
#[derive(Clone, Copy)]
pub struct Code(&'static CodeInfo);

impl Code {
    /// The name, such as `unknown-field`.
    pub fn as_str(self) -> &'static str {
        self.0.name
    }

    /// One sentence on what the code means.
    pub fn summary(self) -> &'static str {
        self.0.summary.trim()
    }

    /// The severity that the code usually has.
    pub fn severity(self) -> Severity {
        match self.0.effect {
            Effect::Note => Severity::Note,
            Effect::Warning | Effect::Loss => Severity::Warning,
            Effect::Error => Severity::Error,
        }
    }

    /// Whether the code means that something in the input is not in the result.
    pub fn is_loss(self) -> bool {
        self.0.effect == Effect::Loss
    }

    #[doc(hidden)]
    pub const fn new(info: &'static CodeInfo) -> Self {
        Self(info)
    }

    #[doc(hidden)]
    pub fn info(self) -> &'static CodeInfo {
        self.0
    }
}

impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

impl Eq for Code {}

impl std::hash::Hash for Code {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl PartialEq<&str> for Code {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

crate::display_as_str!(Code);

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
