//! The edits that concern relationships: dependencies, what is described, and the removal of elements.

use spdx_format::attributes::{Assignment, NoPlace, Rewiring, Subject};
use spdx_format::bridges::{Bond, DIRECT, Edge, TOO_MANY, bridges};
use spdx_format::elements::{ElementIndex, roots};
use spdx_format::tables::Item;
use spdx_format::text::quote;
use spdx_format::{HashSet, codes};
use spdx_model::{Document, Keyword, LicenseTree, Relationship, RelationshipType as Type, SpdxId, Version};

use super::{id_of, lacks};
use crate::changes::{Changes, Fate};
use crate::edit::cannot_remove;

/// The types that say `b` is needed by `a` only at times, as `b TYPE a`.
static LIMITED: [Type; 5] = [
    Type::BuildDependencyOf,
    Type::DevDependencyOf,
    Type::TestDependencyOf,
    Type::OptionalDependencyOf,
    Type::ProvidedDependencyOf,
];

fn dependency(version: Version, user: &SpdxId, part: &SpdxId) -> Relationship {
    Relationship::new(
        user,
        if version < Version::V2_2 { Type::HasPrerequisite } else { Type::DependsOn },
        part,
    )
}

fn add(document: &mut Document, link: Relationship, changes: &mut Changes) {
    changes.about(link.from.as_text());
    changes.added(codes::ADDED, "relationship", &link.value().spell());
    document.relationships.push(link);
}

pub(super) fn rewire(
    document: &mut Document,
    rewirings: &[Rewiring],
    changes: &mut Changes,
) -> Result<(), NoPlace> {
    if rewirings.is_empty() {
        return Ok(());
    }
    let version = document.version;
    let has_keyword = rewirings.iter().any(|own| matches!(own, Rewiring::Declare(_, Some(_))));
    if version.is_legacy() || (has_keyword && version < Version::V2_2) {
        return Err(NoPlace { column: "dependencies", reason: lacks(version) });
    }
    let (mut gone, mut new) = (HashSet::default(), Vec::new());
    for &rewiring in rewirings {
        let (Rewiring::Add(user, _) | Rewiring::Remove(user, _) | Rewiring::Declare(user, _)) = rewiring;
        let user = &document.packages[user].id;
        let keywords =
            [Keyword::None, Keyword::NoAssertion].map(|keyword| (user.clone(), SpdxId::from(keyword)));
        match rewiring {
            Rewiring::Add(_, part) => {
                gone.extend([keywords[0].clone()]);
                new.push(dependency(version, user, id_of(document, part)));
            }
            Rewiring::Remove(_, part) => _ = gone.insert((user.clone(), id_of(document, part).clone())),
            Rewiring::Declare(_, keyword) => {
                gone.extend(keywords);
                new.extend(keyword.map(|keyword| dependency(version, user, &keyword.into())));
            }
        }
    }
    changes.remove_relationships(document, |link| {
        link.dependency().is_some_and(|(user, part)| gone.contains(&(user.clone(), part.clone())))
    });
    for link in new {
        add(document, link, changes);
    }
    Ok(())
}

pub(super) fn describe(
    document: &mut Document,
    assignment: &Assignment,
    changes: &mut Changes,
) -> Result<(), NoPlace> {
    if assignment.elements.is_empty() {
        return Err(NoPlace::new(assignment, "a document has to describe something"));
    }
    let wanted: Vec<SpdxId> =
        assignment.elements.iter().map(|&subject| id_of(document, subject).clone()).collect();
    let (own, stays): (SpdxId, HashSet<&SpdxId>) = (document.id.clone(), wanted.iter().collect());
    changes.remove_relationships(
        document,
        |link| matches!(link.forwards(), (from, Type::Describes, to) if *from == own && !stays.contains(to)),
    );
    let mut described: HashSet<SpdxId> = document.described().cloned().collect();
    for id in wanted.iter().filter(|id| described.insert((*id).clone())) {
        add(document, Relationship::new(&own, Type::Describes, id), changes);
    }
    Ok(())
}

/// Removes elements with what only they used, and returns all their ids.
pub(super) fn remove(
    document: &mut Document,
    subjects: &[Subject],
    changes: &mut Changes,
) -> Result<HashSet<SpdxId>, NoPlace> {
    if subjects.is_empty() {
        return Ok(HashSet::default());
    }
    let mut removed: HashSet<SpdxId> =
        subjects.iter().map(|&subject| id_of(document, subject).clone()).collect();
    let chosen: HashSet<&Subject> = subjects.iter().collect();
    let all = (0..document.packages.len())
        .map(Subject::Package)
        .chain((0..document.files.len()).map(Subject::File));
    if let Some(id) = all
        .filter(|own| !chosen.contains(own))
        .map(|own| id_of(document, own))
        .find(|id| removed.contains(*id))
    {
        return Err(cannot_remove(&format!(
            "another element has the id {} too, so repair the document first",
            quote(id)
        )));
    }
    add_own_files(document, &mut removed);
    let (licenses, was_described) = (used_licenses(document), document.described().next().is_some());
    let direct = direct_links(document, &removed).ok_or_else(|| cannot_remove(TOO_MANY))?;
    changes.remove_elements(document, &removed);
    for link in direct {
        changes.about(link.from.as_text());
        changes.added(codes::ADDED, DIRECT, &link.value().spell());
        document.relationships.push(link);
    }
    if document.version.is_legacy() && (document.packages.is_empty() || document.files.is_empty()) {
        return Err(cannot_remove(&format!("SPDX {} requires a package with files", document.version)));
    }
    if (was_described || document.packages.is_empty()) && document.described().next().is_none() {
        for root in roots(document) {
            add(document, Relationship::new(&document.id, Type::Describes, root), changes);
        }
    }
    let still_used = used_licenses(document);
    let fate = |id: &str| match id.to_lowercase() {
        id if licenses.contains(&id) && !still_used.contains(&id) => Fate::discarded(codes::DROPPED),
        _ => Fate::Stays,
    };
    changes.about(document.id.as_text());
    changes.sift("licence", &mut document.extracted_licenses, |own, _| fate(&own.id));
    changes.sift("licence", &mut document.listed_licenses, |own, _| fate(&own.id));
    Ok(removed)
}

/// Adds the files that only `removed` contains or needs, and their snippets.
fn add_own_files(document: &Document, removed: &mut HashSet<SpdxId>) {
    let files: HashSet<&SpdxId> = document.files.iter().map(|file| &file.id).collect();
    let uses = || {
        document
            .related(Type::Contains)
            .chain(document.relationships.iter().filter_map(Relationship::dependency))
    };
    let mut own: HashSet<&SpdxId> = document
        .related(Type::Contains)
        .filter(|(holder, part)| removed.contains(*holder) && files.contains(part))
        .map(|(_, part)| part)
        .collect();
    let shared: Vec<&SpdxId> = uses()
        .filter(|(user, _)| !removed.contains(*user) && !own.contains(user))
        .map(|(_, part)| part)
        .collect();
    for part in shared.into_iter().chain(document.described()) {
        own.remove(part);
    }
    removed.extend(own.into_iter().cloned());
    let snippets = document
        .snippets
        .iter()
        .filter(|snippet| snippet.file.as_ref().is_some_and(|file| removed.contains(file)));
    removed.extend(Vec::from_iter(snippets.map(|snippet| snippet.id.clone())));
}

fn used_licenses(document: &Document) -> HashSet<String> {
    let expressions: HashSet<&str> = document.license_expressions().map(|own| own.as_str()).collect();
    let trees: Vec<LicenseTree<'_>> =
        expressions.into_iter().filter_map(|own| LicenseTree::parse(own).ok()).collect();
    trees.iter().flat_map(LicenseTree::terms).map(|term| term.id.to_lowercase()).collect()
}

fn direct_links(document: &Document, removed: &HashSet<SpdxId>) -> Option<Vec<Relationship>> {
    let (index, mut ids) = (ElementIndex::new(document), Vec::from_iter(document.ids()));
    let mut edges = Vec::new();
    for link in &document.relationships {
        let ((user, part), bond) = match (link.forwards(), link.dependency()) {
            (_, Some(ends)) => (
                ends,
                LIMITED.iter().position(|own| *own == link.kind).map_or(Bond::Needs, Bond::NeedsAtTimes),
            ),
            ((holder, Type::Contains, part), _) => ((holder, part), Bond::Contains),
            _ => continue,
        };
        // What is in another document, or is not known, is needed all the same.
        let outside = (removed.contains(user) && part.keyword() != Some(Keyword::None)).then_some(ids.len());
        let (Some(from), Some(to)) = (index.number_of(user), index.number_of(part).or(outside)) else {
            continue;
        };
        if to == ids.len() {
            ids.push(part);
        }
        // A file that others share stays theirs.
        if bond != Bond::Contains || !removed.contains(user) || !is_file(&index, part) {
            edges.push(Edge { from, to, bond });
        }
    }
    let is_removed: Vec<bool> = ids.iter().map(|id| removed.contains(*id)).collect();
    let link = |edge: Edge| match edge.bond {
        Bond::Contains => Relationship::new(ids[edge.from], Type::Contains, ids[edge.to]),
        Bond::NeedsAtTimes(kind) if ids[edge.to].keyword().is_none() => {
            Relationship::new(ids[edge.to], LIMITED[kind].clone(), ids[edge.from])
        }
        Bond::Needs | Bond::NeedsAtTimes(_) => dependency(document.version, ids[edge.from], ids[edge.to]),
    };
    let mut seen = HashSet::default();
    Some(
        bridges(&edges, &is_removed)?
            .into_iter()
            .map(link)
            .filter(|link| seen.insert(link.clone()))
            .collect(),
    )
}

fn is_file(index: &ElementIndex<'_>, id: &str) -> bool {
    matches!(index.find(id), Some(spdx_format::elements::Element::File(_)))
}
