//! Keeps the names of an input from expanding without bounds.

use spdx_model::{Diagnostic, ReadError, Source, codes, limits};

/// What names may still expand to. A short prefix can stand for a long IRI.
pub(crate) struct ExpansionBudget(usize);

impl ExpansionBudget {
    /// More than for other expansions, as a subject counts again in each of its triples.
    pub(crate) fn for_input(source: &Source) -> Self {
        Self(limits::expanded_bytes(source.as_str().len()).saturating_mul(4))
    }

    #[inline]
    pub(crate) fn spend(&mut self, bytes: usize) -> Result<(), ReadError> {
        if bytes > self.0 {
            let message = "the names in the input expand to far more than its size";
            return Err(Diagnostic::new(codes::LIMIT_EXCEEDED, message).into());
        }
        self.0 -= bytes;
        Ok(())
    }
}
