//! Finding the elements of a document, and naming them.

#[doc(inline)]
pub use spdx_model::internal::{Element, ElementIndex, Groups, UniqueIds};

use spdx_model::{Document, Keyword, Relationship, RelationshipType, SpdxId};
use spdx_support::HashSet;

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
