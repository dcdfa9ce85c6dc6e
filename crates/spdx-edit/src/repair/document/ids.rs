//! The ids of elements and of external documents.

use spdx_format::elements::{ElementIndex, UniqueIds};
use spdx_format::tables::{Record, Value};
use spdx_format::text::first_outside_idstring;
use spdx_format::{HashMap, HashSet, codes as reading};
use spdx_model::{Document, ExternalDocumentRef, RelationshipType, SpdxId, Text};
use spdx_validate::codes;

use super::spell_record;
use crate::repair::Log;
use crate::repair::values::{self, with_prefix};

const FIELD: &str = "SPDXID";

pub(super) fn elements(document: &mut Document, log: &mut Log) {
    let has_repeats = !ElementIndex::new(document).duplicates.is_empty();
    if !has_repeats && document.id == SpdxId::document() && document.ids().all(|id| id.check().is_ok()) {
        return;
    }
    let mut owners = Vec::new();
    if has_repeats {
        drop_copies(&mut document.packages, log);
        drop_copies(&mut document.files, log);
        drop_copies(&mut document.snippets, log);
        owners = ElementIndex::new(document).contained_files();
    }
    let sound = document.ids().filter(|id| id.check().is_ok()).map(SpdxId::as_str);
    let mut renamer = Renamer {
        unique: UniqueIds::new(sound.chain(["SPDXRef-DOCUMENT"])),
        seen: HashSet::default(),
        renames: Vec::new(),
        log,
    };
    renamer.seen.insert(document.id.clone());
    if document.id != SpdxId::document() {
        renamer.log.about(SpdxId::document().as_text());
        renamer.log.restate(codes::WRONG_DOCUMENT_ID, FIELD, document.id.as_text(), &SpdxId::document());
        renamer.renames.push((document.id.clone(), SpdxId::document()));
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
    document.rename_ids(renamer.renames);
    // Files that shared an id were contained together.
    if owners.is_empty() {
        return;
    }
    let stated: HashSet<(&SpdxId, &SpdxId)> = document.related(RelationshipType::Contains).collect();
    owners.retain(|&(package, file)| {
        !stated.contains(&(&document.packages[package].id, &document.files[file].id))
    });
    for (package, file) in owners {
        document.relate(
            document.packages[package].id.clone(),
            RelationshipType::Contains,
            document.files[file].id.clone(),
        );
    }
}

/// Removes each record that says the same as an earlier one.
pub(super) fn drop_copies<T: Record>(list: &mut Vec<T>, log: &mut Log) {
    let mut counts: HashMap<Text, usize> = HashMap::default();
    for id in list.iter().filter_map(Record::label) {
        *counts.entry(id.clone()).or_default() += 1;
    }
    let mut seen = HashSet::default();
    list.retain(|record| {
        let Some(id) = record.label().filter(|id| counts[*id] > 1) else { return true };
        let is_new = seen.insert(Value::Record(record).content());
        if !is_new {
            log.about(id);
            log.note(codes::DUPLICATE_ID, FIELD, Some(&id.replaced_by(format!("the copy of {id}"))), None);
        }
        is_new
    });
}

struct Renamer<'a> {
    unique: UniqueIds,
    seen: HashSet<SpdxId>,
    renames: Vec<(SpdxId, SpdxId)>,
    log: &'a mut Log,
}

impl Renamer<'_> {
    /// The first element that has an id keeps its uses.
    fn visit(&mut self, id: &mut SpdxId) {
        let is_first = self.seen.insert(id.clone());
        if is_first && id.check().is_ok() && id.as_str() != "SPDXRef-DOCUMENT" {
            return;
        }
        let new = id.as_text().replaced_by(self.unique.claim(with_prefix("SPDXRef-", id)));
        self.log.about(&new);
        let code = if id.check().is_ok() { codes::DUPLICATE_ID } else { reading::MALFORMED_ID };
        self.log.note(code, FIELD, Some(id.as_text()), Some(&new));
        if is_first {
            self.renames.push((id.clone(), new.into()));
        } else {
            *id = new.into();
        }
    }
}

fn is_document_name(id: &str) -> bool {
    id.strip_prefix("DocumentRef-")
        .is_some_and(|name| !name.is_empty() && first_outside_idstring(&name.replace('+', "-")).is_none())
}

/// Mends the declarations and the links through them. Returns the name of each document by its old name.
pub(super) fn external_documents(document: &mut Document, log: &mut Log) -> HashMap<Text, Text> {
    drop_copies(&mut document.external_document_refs, log);
    log.about(document.id.as_text());
    let (version, fields) = (document.version, ExternalDocumentRef::FIELDS);
    let mut unique = UniqueIds::new(
        document
            .external_document_refs
            .iter()
            .map(|other| other.id.as_str())
            .filter(|id| is_document_name(id)),
    );
    let mut names: HashMap<Text, Text> = HashMap::default();
    document.external_document_refs.retain_mut(|other| {
        let Some(namespace) = other.namespace.clone().filter(|_| !version.is_legacy()) else {
            log.evict(
                codes::MISSING_FIELD,
                Document::FIELDS.external_document_refs.name,
                &spell_record(other),
                None,
            );
            return false;
        };
        let old = other.id.clone();
        if !is_document_name(&old) || names.contains_key(&old) {
            let code = if is_document_name(&old) { codes::DUPLICATE_ID } else { reading::MALFORMED_ID };
            other.id =
                log.restate(code, fields.id.name, &old, &unique.claim(with_prefix("DocumentRef-", &old)));
        }
        names.entry(old).or_insert_with(|| other.id.clone());
        if !values::is_namespace(&namespace) {
            other.namespace = match values::namespace(&namespace) {
                Some(new) => {
                    Some(log.restate(codes::MALFORMED_NAMESPACE, fields.namespace.name, &namespace, &new))
                }
                None => log.evict(
                    codes::MALFORMED_NAMESPACE,
                    fields.namespace.name,
                    &namespace,
                    Some(&format!("urn:x-spdx:{}", values::escape(&namespace))),
                ),
            };
        }
        if let Some(checksum) = &mut other.checksum {
            super::artifacts::respell_checksum(checksum, log);
        }
        true
    });
    if !names.is_empty() {
        rename_links(document, &names, log);
    }
    names
}

/// The id in the other document is mended as a repair of that document would mend it.
fn rename_links(document: &mut Document, names: &HashMap<Text, Text>, log: &mut Log) {
    let ends = document.relationships.iter().flat_map(|link| [&link.from, &link.to]);
    let uses = ends
        .chain(document.annotations.iter().map(|annotation| &annotation.target))
        .chain(document.snippets.iter().filter_map(|snippet| snippet.file.as_ref()));
    let mut renames: HashMap<SpdxId, Text> = HashMap::default();
    for id in uses {
        if let Some((name, inner)) = id.split_once(':')
            && let Some(name) = names.get(name)
            && !renames.contains_key(id)
        {
            let new = format!("{name}:{}", with_prefix("SPDXRef-", inner));
            if new != id.as_str() {
                renames.insert(id.clone(), log.restate(reading::MALFORMED_ID, FIELD, id.as_text(), &new));
            }
        }
    }
    document.rename_ids(renames);
}
