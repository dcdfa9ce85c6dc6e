//! What a comparison finds.

/// How an element differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DifferenceKind {
    /// Only the new document has it.
    Added,
    /// Only the old document has it.
    Removed,
    /// Both have it, and a field differs.
    Changed,
}

crate::display_as_str!(DifferenceKind);

impl DifferenceKind {
    /// `added`, `removed` or `changed`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Changed => "changed",
        }
    }
}

/// One difference between two documents.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// How the element differs.
    pub change: DifferenceKind,
    /// The kind of element, such as `package`.
    pub kind: String,
    /// The element, as people know it.
    pub name: String,
    /// Its id in the new document, or in the old one if it was removed.
    pub id: Option<String>,
    /// The field that changed, by its name in SPDX JSON.
    pub field: Option<String>,
    /// The value that only the old document has.
    pub old: Option<String>,
    /// The value that only the new document has.
    pub new: Option<String>,
}
