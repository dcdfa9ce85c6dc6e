//! The error for one value.

/// Why a value is not well formed.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
pub struct ValueError {
    reason: String,
    offset: usize,
}

impl ValueError {
    /// A fault that is `offset` bytes into the value.
    pub fn new(reason: impl Into<String>, offset: usize) -> Self {
        Self { reason: reason.into(), offset }
    }

    /// How many bytes into the value the fault is.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

crate::debug_as_display!(ValueError);
