//! Uniting the packages of a 2.x document that are the same thing.

use spdx_format::compare::license_meaning;
use spdx_format::elements::ElementIndex;
use spdx_format::tables::{Record, Shape, Value};
use spdx_format::text::add_paragraph;
use spdx_format::{HashMap, HashSet, codes};
use spdx_model::{Diagnostics, Document, Keyword, Package, SpdxId, Text};

use crate::merge::Job;
use crate::merge::same::{Identity, conflict, firsts};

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
        code: package.verification_code.as_ref().map(|code| code.value.to_ascii_lowercase()),
    }
}

pub(super) fn unite(whole: &mut Document, roots: &mut [SpdxId], job: &mut Job<'_>) {
    let firsts = firsts(whole.packages.iter().map(identity).collect());
    let mut renames: HashMap<SpdxId, SpdxId> = HashMap::default();
    for (index, &first) in firsts.iter().enumerate().filter(|&(index, &first)| first != index) {
        let other = std::mem::take(&mut whole.packages[index]);
        renames.insert(other.id.clone(), whole.packages[first].id.clone());
        join(&mut whole.packages[first], other, &mut job.diagnostics);
    }
    job.report.count(
        codes::CHANGED,
        "package",
        renames.len(),
        "a package that is the same thing as an earlier one is united with it",
    );
    if renames.is_empty() {
        return;
    }
    whole.packages.retain(|package| !package.id.is_empty());
    // Two descriptions of one thing are not related.
    let united = |id: &SpdxId| renames.get(id).unwrap_or(id).clone();
    whole.relationships.retain(|link| link.from == link.to || united(&link.from) != united(&link.to));
    whole.rename_ids(renames.clone());
    let files = unite_files(whole, &renames.values().collect());
    job.report.count(
        codes::CHANGED,
        "file",
        files.len(),
        "a file that a united package has twice is kept once",
    );
    for root in roots {
        if let Some(new) = renames.get(root).or(files.get(root)) {
            *root = new.clone();
        }
    }
    let mut seen = HashSet::default();
    whole.relationships.retain(|link| seen.insert(link.clone()));
}

/// Drops each file of a united package that differs from an earlier one only in its id.
fn unite_files(whole: &mut Document, united: &HashSet<&SpdxId>) -> HashMap<SpdxId, SpdxId> {
    let mut firsts: HashMap<(usize, String), SpdxId> = HashMap::default();
    let mut renames = HashMap::default();
    for (package, file) in ElementIndex::new(whole).contained_files() {
        if !united.contains(&whole.packages[package].id) {
            continue;
        }
        let mut anonymous = whole.files[file].clone();
        let id = std::mem::take(&mut anonymous.id);
        let first =
            firsts.entry((package, Value::Record(&anonymous).content())).or_insert_with(|| id.clone());
        if *first != id && !renames.contains_key(first) {
            renames.insert(id, first.clone());
        }
    }
    let targets: HashSet<SpdxId> = renames.values().cloned().collect();
    renames.retain(|id, _| !targets.contains(id));
    whole.files.retain(|file| !renames.contains_key(&file.id));
    whole.rename_ids(renames.clone());
    renames
}

pub(super) fn join_lists<T: PartialEq>(list: &mut Vec<T>, others: Vec<T>) {
    for other in others {
        if !list.contains(&other) {
            list.push(other);
        }
    }
}

fn join(first: &mut Package, mut other: Package, diagnostics: &mut Diagnostics) {
    if first.files_analyzed == Some(false) {
        first.files_analyzed = other.files_analyzed;
    }
    if let Some(comment) = other.comment.take()
        && !first.comment.as_ref().is_some_and(|own| own.contains(comment.as_str()))
    {
        add_paragraph(&mut first.comment, &comment);
    }
    first.verification_code = first.verification_code.take().or(other.verification_code.take());
    other.checksums.retain(|sum| first.checksums.iter().all(|own| own.algorithm() != sum.algorithm()));
    first.checksums.append(&mut other.checksums);
    join_lists(&mut first.external_refs, std::mem::take(&mut other.external_refs));
    join_lists(&mut first.attribution_texts, std::mem::take(&mut other.attribution_texts));
    join_lists(&mut first.license_info_from_files, std::mem::take(&mut other.license_info_from_files));
    // What is left are the fields that take one text or word.
    let id = first.id.as_text().clone();
    for (field, slot) in
        (&other as &dyn Record).slots().filter(|(field, _)| !matches!(field.shape, Shape::Id | Shape::Bool))
    {
        let Some(theirs) = slot.get(0).map(Value::as_str) else { continue };
        let meaning = |text: &str| {
            if matches!(field.shape, Shape::License) {
                license_meaning(text).into_owned()
            } else {
                text.trim().into()
            }
        };
        match first.slot(field.index).get(0).map(Value::as_str) {
            None => _ = first.slot_mut(field.index).push(theirs.into()),
            Some(own)
                if meaning(own) == meaning(theirs) || Keyword::of(theirs) == Some(Keyword::NoAssertion) => {}
            Some(own) if Keyword::of(own) == Some(Keyword::NoAssertion) => {
                _ = first.slot_mut(field.index).push(theirs.into())
            }
            Some(own) => {
                let (diagnostic, paragraph) = conflict(&id, field.name, own, theirs);
                diagnostics.push(diagnostic);
                add_paragraph(&mut first.comment, &paragraph);
            }
        }
    }
}
