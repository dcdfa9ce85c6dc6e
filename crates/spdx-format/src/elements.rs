//! Finding the elements of a document, and naming them.

#[doc(inline)]
pub use spdx_model::internal::{Element, ElementIndex, Groups};

use spdx_model::{Document, Keyword, Relationship, RelationshipType, SpdxId};
use spdx_support::{HashMap, HashSet};

/// The id of the element at `index` of its kind (`Package`, `File` or `Snippet`), when it has none.
pub fn generated_id(kind: &str, index: usize) -> String {
    format!("SPDXRef-{kind}-{}", index + 1)
}

/// What a document that does not say so is about: the packages that no other element uses. Without
/// packages, the same goes for files, and without files it is NOASSERTION.
pub fn roots(document: &Document) -> Vec<SpdxId> {
    let mut used: HashSet<&SpdxId> = HashSet::default();
    for edge in document.relationships.iter().filter_map(Relationship::edge) {
        if edge.from != edge.to && *edge.from != document.id {
            used.insert(edge.to);
        }
    }
    let mut candidates: Vec<&SpdxId> = document.packages.iter().map(|package| &package.id).collect();
    if candidates.is_empty() {
        candidates.extend(document.files.iter().map(|file| &file.id));
    }
    let mut roots: Vec<SpdxId> =
        candidates.iter().filter(|id| used.insert(id)).map(|&id| id.clone()).collect();
    if roots.is_empty() {
        // All are in a cycle, or there are none.
        roots.push(candidates.first().map_or_else(|| Keyword::NoAssertion.into(), |&first| first.clone()));
    }
    roots
}

/// Hands out ids that nothing else has.
#[derive(Debug, Default)]
pub struct UniqueIds {
    /// Each id in use, with the last suffix that was tried on it.
    taken: HashMap<String, usize>,
    ignores_case: bool,
}

impl UniqueIds {
    /// Starts with `taken` in use.
    pub fn new<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: taken.into_iter().map(|id| (id.to_owned(), 1)).collect(), ignores_case: false }
    }

    /// As [`Self::new`], for the ids of licences, which are the same in any case.
    pub fn ignoring_case<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self { taken: taken.into_iter().map(|id| (id.to_ascii_lowercase(), 1)).collect(), ignores_case: true }
    }

    fn key(&self, id: &str) -> String {
        if self.ignores_case { id.to_ascii_lowercase() } else { id.into() }
    }

    /// `wanted` if it is free, and else the first of `wanted-2`, `wanted-3` and so on that is.
    pub fn claim(&mut self, wanted: String) -> String {
        let mut candidate = wanted.clone();
        let mut key = self.key(&candidate);
        while self.taken.contains_key(&key) {
            let suffix = self.taken.entry(self.key(&wanted)).or_default();
            *suffix += 1;
            candidate = format!("{wanted}-{suffix}");
            key = self.key(&candidate);
        }
        self.taken.insert(key, 1);
        candidate
    }
}

/// The indices of the relationships to NONE that another of the same type contradicts (11.1).
pub fn contradicted_nones(document: &Document) -> Vec<usize> {
    let is_none = |link: &Relationship| link.to.keyword() == Some(Keyword::None);
    if !document.relationships.iter().any(is_none) {
        return Vec::new();
    }
    let mut stated: HashSet<(&SpdxId, RelationshipType)> = HashSet::default();
    for link in document.relationships.iter().filter(|link| link.to.keyword().is_none()) {
        stated.insert((&link.from, link.kind.clone()));
        stated.extend(link.kind.inverse().map(|inverse| (&link.to, inverse)));
    }
    let is_contradicted =
        |link: &Relationship| is_none(link) && stated.contains(&(&link.from, link.kind.clone()));
    (0..document.relationships.len())
        .filter(|&index| is_contradicted(&document.relationships[index]))
        .collect()
}
