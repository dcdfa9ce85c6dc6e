//! Finding the elements of a document, and naming them.

#[doc(inline)]
pub use spdx_model::internal::{Element, ElementIndex, Groups};

use crate::HashMap;

/// The id of the element at `index` of its kind (`Package`, `File` or `Snippet`), when it has none.
pub fn generated_id(kind: &str, index: usize) -> String {
    format!("SPDXRef-{kind}-{}", index + 1)
}

/// Hands out ids that nothing else has.
#[derive(Debug, Default)]
pub struct UniqueIds {
    /// Each id in use, with the last suffix that was tried on it.
    taken: HashMap<String, usize>,
}

impl UniqueIds {
    /// Starts with `taken` in use.
    pub fn new<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: taken.into_iter().map(|id| (id.to_owned(), 1)).collect() }
    }

    /// `wanted` if it is free, and else the first of `wanted-2`, `wanted-3` and so on that is.
    pub fn claim(&mut self, wanted: String) -> String {
        let mut candidate = wanted.clone();
        while self.taken.contains_key(&candidate) {
            let suffix = self.taken.entry(wanted.clone()).or_default();
            *suffix += 1;
            candidate = format!("{wanted}-{suffix}");
        }
        self.taken.insert(candidate.clone(), 1);
        candidate
    }
}
