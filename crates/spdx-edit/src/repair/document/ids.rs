//! The ids of elements and of external documents.

use spdx_format::elements::{ElementIndex, UniqueIds};
use spdx_format::tables::{Item, Record, Value};
use spdx_model::{Document, ExternalDocumentRef, Relationship, RelationshipType, SpdxId, Text, codes};
use spdx_support::text::first_outside_idstring;
use spdx_support::{HashMap, HashSet};

use crate::changes::{Changes, Renaming, Retention};
use crate::values::{self, with_prefix};

const FIELD: &str = "SPDXID";

pub(super) fn elements(document: &mut Document, changes: &mut Changes) {
    let has_repeats = !ElementIndex::new(document).duplicates.is_empty();
    if !has_repeats && document.id == SpdxId::document() && document.ids().all(|id| id.check().is_ok()) {
        return;
    }
    let mut owners = Vec::new();
    if has_repeats {
        drop_copies(&mut document.packages, changes);
        drop_copies(&mut document.files, changes);
        drop_copies(&mut document.snippets, changes);
        owners = ElementIndex::new(document).contained_files();
    }
    let sound = document.ids().filter(|id| id.check().is_ok()).map(SpdxId::as_str);
    let mut renamer = Renamer {
        unique: UniqueIds::new(sound.chain(["SPDXRef-DOCUMENT"])),
        seen: HashSet::default(),
        renames: Vec::new(),
        changes,
    };
    renamer.seen.insert(document.id.clone());
    if document.id != SpdxId::document() {
        let reason = codes::WRONG_DOCUMENT_ID.into();
        renamer.renames.push(Renaming { reason, old: document.id.clone(), new: SpdxId::document() });
    }
    for package in &mut document.packages {
        renamer.visit(&mut package.id);
    }
    for file in &mut document.files {
        renamer.visit(&mut file.id);
    }
    for snippet in &mut document.snippets {
        renamer.visit(&mut snippet.id);
    }
    let renamings = renamer.renames;
    changes.rename_ids(document, renamings);
    // Files that shared an id were contained together.
    if owners.is_empty() {
        return;
    }
    let stated: HashSet<(&SpdxId, &SpdxId)> = document.related(RelationshipType::Contains).collect();
    let ids =
        owners.iter().map(|&(package, file)| (&document.packages[package].id, &document.files[file].id));
    let lacking: Vec<Relationship> = ids
        .filter(|pair| !stated.contains(pair))
        .map(|(package, file)| Relationship::new(package, RelationshipType::Contains, file))
        .collect();
    document.relationships.extend(lacking);
}

/// Removes each record that says the same as an earlier one.
pub(super) fn drop_copies<T: Record + Item>(list: &mut Vec<T>, changes: &mut Changes) {
    let mut counts: HashMap<Text, usize> = HashMap::default();
    for id in list.iter().filter_map(Record::label) {
        *counts.entry(id.clone()).or_default() += 1;
    }
    let mut seen = HashSet::default();
    changes.sift(FIELD, list, |record, changes| match record.label().filter(|id| counts[*id] > 1) {
        Some(id) if !seen.insert(Value::Record(record).content()) => {
            changes.about(id);
            Retention::discarded(codes::DUPLICATE_ID)
        }
        _ => Retention::Stays,
    });
}

struct Renamer<'a> {
    unique: UniqueIds,
    seen: HashSet<SpdxId>,
    renames: Vec<Renaming>,
    changes: &'a mut Changes,
}

impl Renamer<'_> {
    /// The first element that has an id keeps its uses.
    fn visit(&mut self, id: &mut SpdxId) {
        let is_first = self.seen.insert(id.clone());
        if is_first && id.check().is_ok() && id.as_str() != "SPDXRef-DOCUMENT" {
            return;
        }
        let new = id.as_text().replaced_by(self.unique.claim(with_prefix("SPDXRef-", id)));
        let code = if id.check().is_ok() { codes::DUPLICATE_ID } else { codes::MALFORMED_ID };
        if is_first {
            self.renames.push(Renaming { reason: code.into(), old: id.clone(), new: new.into() });
        } else {
            self.changes.about(&new);
            self.changes.replace(code, FIELD, id, new.into());
        }
    }
}

fn is_document_name(id: &str) -> bool {
    id.strip_prefix("DocumentRef-")
        .is_some_and(|name| !name.is_empty() && first_outside_idstring(&name.replace('+', "-")).is_none())
}

/// Mends the declarations and the links through them. Returns the name of each document by its old name.
pub(super) fn external_documents(document: &mut Document, changes: &mut Changes) -> HashMap<Text, Text> {
    drop_copies(&mut document.external_document_refs, changes);
    changes.about(document.id.as_text());
    let (version, fields) = (document.version, ExternalDocumentRef::FIELDS);
    let mut unique = UniqueIds::new(
        document
            .external_document_refs
            .iter()
            .map(|other| other.id.as_str())
            .filter(|id| is_document_name(id)),
    );
    let mut names: HashMap<Text, Text> = HashMap::default();
    changes.sift(
        Document::FIELDS.external_document_refs.name,
        &mut document.external_document_refs,
        |other, changes| {
            let Some(namespace) = other.namespace.as_mut().filter(|_| !version.is_legacy()) else {
                return Retention::evicted(codes::MISSING_FIELD);
            };
            let old = other.id.clone();
            if !is_document_name(&old) || names.contains_key(&old) {
                let code = if is_document_name(&old) { codes::DUPLICATE_ID } else { codes::MALFORMED_ID };
                changes.restate(
                    code,
                    fields.id.name,
                    &mut other.id,
                    &unique.claim(with_prefix("DocumentRef-", &old)),
                );
            }
            names.entry(old).or_insert_with(|| other.id.clone());
            if !spdx_values::url::is_namespace(namespace) {
                let (code, field) = (codes::MALFORMED_NAMESPACE, fields.namespace.name);
                let escaped = format!("urn:x-spdx:{}", values::escape(namespace));
                match values::namespace(namespace) {
                    Some(new) => changes.restate(code, field, namespace, &new),
                    None => changes.displace(code, field, namespace, &escaped),
                }
            }
            if let Some(checksum) = &mut other.checksum {
                super::artifacts::respell_checksum(checksum, changes);
            }
            Retention::Stays
        },
    );
    if !names.is_empty() {
        rename_links(document, &names, changes);
    }
    names
}

/// The id in the other document is mended as a repair of that document would mend it.
fn rename_links(document: &mut Document, names: &HashMap<Text, Text>, changes: &mut Changes) {
    let ends = document.relationships.iter().flat_map(|link| [&link.from, &link.to]);
    let uses = ends
        .chain(document.annotations.iter().map(|annotation| &annotation.target))
        .chain(document.snippets.iter().filter_map(|snippet| snippet.file.as_ref()));
    let (mut renamings, mut seen) = (Vec::new(), HashSet::default());
    for id in uses {
        if let Some((name, inner)) = id.split_once(':')
            && let Some(name) = names.get(name)
            && seen.insert(id)
        {
            let new = format!("{name}:{}", with_prefix("SPDXRef-", inner));
            if new != id.as_str() {
                renamings.push(Renaming {
                    reason: codes::MALFORMED_ID.into(),
                    old: id.clone(),
                    new: new.into(),
                });
            }
        }
    }
    changes.rename_ids(document, renamings);
}
