//! A file dependency goes by name, and so must not come to mean the file of another input.

use spdx_model::{Document, File, Relationship, RelationshipType, SpdxId, Version};
use spdx_support::HashMap;
use spdx_support::text::normalize_path;

use crate::changes::{Changes, Reason, Retention};
use crate::merge::Member;

const BY_ID: Reason = Reason::changed(
    "value",
    "one of `fileDependencies` whose name another input has too becomes a relationship",
);
const NOT_ITS_OWN: Reason = Reason::changed(
    "value",
    "one of `fileDependencies` that only another input has a file for goes into the comment",
);

/// Which members have a file of one name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owners {
    Only(usize),
    Several,
}

fn path_of(file: &File) -> Option<String> {
    Some(normalize_path(file.name.as_ref()?).into_owned())
}

pub(super) fn keep_apart(members: &mut [Member<Document>], changes: &mut Changes) {
    let has_dependencies =
        |document: &Document| document.files.iter().any(|file| !file.dependencies.is_empty());
    if !members.iter().any(|member| has_dependencies(&member.document)) {
        return;
    }
    let mut owners: HashMap<String, Owners> = HashMap::default();
    for (index, member) in members.iter().enumerate() {
        for path in member.document.files.iter().filter_map(path_of) {
            let known = owners.entry(path).or_insert(Owners::Only(index));
            if *known != Owners::Only(index) {
                *known = Owners::Several;
            }
        }
    }
    for (index, Member { document, .. }) in members.iter_mut().enumerate() {
        let kind = if document.version >= Version::V2_2 {
            RelationshipType::DependsOn
        } else {
            RelationshipType::HasPrerequisite
        };
        let ids: HashMap<String, SpdxId> =
            document.files.iter().rev().filter_map(|file| Some((path_of(file)?, file.id.clone()))).collect();
        for file in &mut document.files {
            changes.about(file.id.as_text());
            changes.sift(File::FIELDS.dependencies.name, &mut file.dependencies, |name, _| {
                let path = normalize_path(name);
                if owners.get(&*path).is_none_or(|&owners| owners == Owners::Only(index)) {
                    return Retention::Stays;
                }
                let Some(id) = ids.get(&*path) else { return Retention::Evicted(NOT_ITS_OWN) };
                document.relationships.push(Relationship::new(&file.id, kind.clone(), id));
                Retention::Discarded(BY_ID)
            });
        }
        // The ids of this input are about to change.
        changes.write_comments(document);
    }
}
