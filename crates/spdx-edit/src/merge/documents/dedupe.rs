//! Uniting the packages of a 2.x document that are the same thing.

use std::collections::BTreeMap;

use spdx_format::elements::ElementIndex;
use spdx_format::tables::{Record, Value};
use spdx_model::{Document, Package, SpdxId, Text};
use spdx_support::{HashMap, HashSet};

use crate::changes::{Changes, Reason, Renaming, Retention};
use crate::merge::same::{Identity, firsts};
use crate::merge::{JOINS_ONE_PACKAGE, UNITED};

const SAME_FILE: Reason = Reason::changed("file", "a file that a united package has twice is kept once");
const SAME_ID: Reason = Reason::changed("id", "each use of what is united gets the `SPDXID` of the first");
const SAME_LINK: Reason =
    Reason::changed("relationship", "a relationship that now stands twice is kept once");

fn identity(package: &Package) -> Identity<'_> {
    Identity {
        purl: package.purl().map(Text::as_str),
        name: package.name.as_deref(),
        version: package.version.as_deref(),
        digests: package
            .checksums
            .iter()
            .map(|sum| (sum.algorithm().to_string(), sum.value().to_ascii_lowercase()))
            .collect(),
        ships: true,
        code: package.verification_code.as_ref().map(|code| code.value.to_ascii_lowercase()),
    }
}

/// Returns the id that takes the place of each that is gone.
pub(super) fn unite(whole: &mut Document, changes: &mut Changes) -> HashMap<SpdxId, SpdxId> {
    let mut renames = unite_packages(whole, changes);
    if renames.is_empty() {
        return renames;
    }
    let united = |id: &SpdxId| renames.get(id).unwrap_or(id).clone();
    changes.sift("relationship", &mut whole.relationships, |link, changes| {
        if link.from == link.to || united(&link.from) != united(&link.to) {
            return Retention::Stays;
        }
        changes.about(united(&link.from).as_text());
        Retention::Evicted(JOINS_ONE_PACKAGE)
    });
    rename(whole, &renames, changes);
    let files = unite_files(whole, &renames.values().collect(), changes);
    renames.extend(files);
    let mut seen = HashSet::default();
    changes.sift("", &mut whole.relationships, |link, _| {
        if seen.insert(link.clone()) { Retention::Stays } else { Retention::Discarded(SAME_LINK) }
    });
    renames
}

fn unite_packages(whole: &mut Document, changes: &mut Changes) -> HashMap<SpdxId, SpdxId> {
    let mut firsts = firsts(whole.packages.iter().map(identity).collect());
    let index = ElementIndex::new(whole);
    let shared: HashSet<&Text> =
        index.duplicates.iter().filter_map(|&number| index.record(number).label()).collect();
    let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (place, first) in firsts.iter_mut().enumerate() {
        // Renaming an id that two elements share would move the uses of both.
        let id = &whole.packages[place].id;
        if shared.contains(id.as_text()) && *id != whole.packages[*first].id {
            *first = place;
        }
        if *first != place {
            groups.entry(*first).or_default().push(place);
        }
    }
    let mut renames = HashMap::default();
    for (first, places) in groups {
        let (before, after) = whole.packages.split_at_mut(first + 1);
        let mut others: Vec<&dyn Record> = Vec::new();
        for place in places {
            let other = &after[place - first - 1];
            renames.insert(other.id.clone(), before[first].id.clone());
            others.push(other);
        }
        changes.unite(&mut before[first], &others);
    }
    let mut is_first = firsts.iter().enumerate().map(|(place, &first)| place == first);
    changes.sift("", &mut whole.packages, |_, _| {
        if is_first.next() == Some(false) { Retention::Discarded(UNITED) } else { Retention::Stays }
    });
    renames
}

/// Drops each file of a united package that differs from an earlier one only in its id.
fn unite_files(
    whole: &mut Document,
    united: &HashSet<&SpdxId>,
    changes: &mut Changes,
) -> HashMap<SpdxId, SpdxId> {
    let mut firsts: HashMap<(usize, String), SpdxId> = HashMap::default();
    let (mut renames, mut targets) = (HashMap::default(), HashSet::default());
    let index = ElementIndex::new(whole);
    let shared: HashSet<&Text> =
        index.duplicates.iter().filter_map(|&number| index.record(number).label()).collect();
    for (package, file) in index.contained_files() {
        if !united.contains(&whole.packages[package].id) || shared.contains(whole.files[file].id.as_text()) {
            continue;
        }
        let mut anonymous = whole.files[file].clone();
        let id = std::mem::take(&mut anonymous.id);
        let first =
            firsts.entry((package, Value::Record(&anonymous).content())).or_insert_with(|| id.clone());
        if *first != id && !renames.contains_key(first) && !targets.contains(&id) {
            targets.insert(first.clone());
            renames.insert(id, first.clone());
        }
    }
    changes.sift("", &mut whole.files, |file, _| {
        if renames.contains_key(&file.id) { Retention::Discarded(SAME_FILE) } else { Retention::Stays }
    });
    rename(whole, &renames, changes);
    renames
}

fn rename(whole: &mut Document, renames: &HashMap<SpdxId, SpdxId>, changes: &mut Changes) {
    let renaming =
        |(old, new): (&SpdxId, &SpdxId)| Renaming { reason: SAME_ID, old: old.clone(), new: new.clone() };
    changes.rename_ids(whole, renames.iter().map(renaming).collect());
}
