//! What the notice and the licence gate both have to know of a product.

use spdx_model::{EdgeClass, Text};
use spdx_sbom::{ElementId, ElementKind, End, Key, SbomSet, View};

/// Whether a scanner has named something after the place where it ran.
pub(crate) fn is_path(name: &str) -> bool {
    let is_relative = name == "." || name.starts_with("./") || name.starts_with("..");
    is_relative || name.starts_with(['/', '~']) || name.contains('\\') || name.get(1..3) == Some(":/")
}

/// Whether `package` only stands for the folder that a scanner looked at.
pub(crate) fn is_scanned_folder(view: &View<'_>, package: ElementId) -> bool {
    let is_folder = || {
        is_path(&view.name(package))
            || view.get(package, &Key::Purpose).first().is_some_and(|word| word == "FILE")
    };
    view.backward(package).any(|link| link.is_description())
        && is_folder()
        && [Key::Purl, Key::License].iter().all(|key| !view.get(package, key).is_known())
}

/// The packages that a file or a snippet is in. If any of them ships, only those.
pub(crate) fn owners(view: &View<'_>, part: ElementId, ships: impl Fn(ElementId) -> bool) -> Vec<ElementId> {
    let file = if part.kind() == ElementKind::Snippet { view.owners(part).next() } else { Some(part) };
    let mut owners: Vec<ElementId> = file.into_iter().flat_map(|file| view.owners(file)).collect();
    if owners.iter().any(|&owner| ships(owner)) {
        owners.retain(|&owner| ships(owner));
    }
    owners
}

/// A part or a need that only a document beyond the inputs describes.
pub(crate) struct MissingPart {
    pub(crate) user: ElementId,
    pub(crate) reference: Text,
    pub(crate) document: Text,
}

/// Each such part of one input, whether or not its user ships.
pub(crate) fn missing_parts(set: &SbomSet<'_>, input: usize) -> Vec<MissingPart> {
    let mut parts = Vec::new();
    for link in set.views()[input].relations() {
        if let (End::Element(user), End::Elsewhere(reference)) = (&link.from, &link.to)
            && (link.edge.is_some_and(|edge| edge.class() != EdgeClass::Aside) || link.is_description())
            && let Some(document) = set.missing_document(input, reference)
        {
            parts.push(MissingPart { user: *user, reference: reference.clone(), document });
        }
    }
    parts
}
