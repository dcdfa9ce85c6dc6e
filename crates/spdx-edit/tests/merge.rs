//! Cutting a document into linked parts and merging them gives back its elements and its relationships.
#![allow(clippy::unwrap_used)]

use std::collections::BTreeSet;

use fastrand::Rng;
use spdx_edit::model::{
    Algorithm, Checksum, CreationInfo, Document, ExternalDocumentRef, ExtractedLicense, Package,
    RelationshipType,
};
use spdx_edit::{MergeOptions, Part, Sbom, merge};

const PACKAGES: usize = 12;
const PARTS: usize = 4;

/// Each package by its name with the text of its licence, and each relationship by the names of its ends.
fn facts(document: &Document) -> BTreeSet<String> {
    let index = document.index();
    let name = |id: &str| index.get(id).unwrap().name().unwrap();
    let text = |id: &str| {
        document.extracted_licenses.iter().find(|license| license.id == id).unwrap().text.clone().unwrap()
    };
    let packages = document.packages.iter().map(|package| {
        format!("{} under {}", name(&package.id), text(package.license_declared.as_ref().unwrap()))
    });
    let links = document
        .related(RelationshipType::DependsOn)
        .map(|(from, to)| format!("{} needs {}", name(from), name(to)));
    packages.chain(links).collect()
}

/// The parts number their ids alike, so that they clash. Also returns the facts of the whole.
fn cut(rng: &mut Rng) -> (Vec<Document>, BTreeSet<String>) {
    let mut parts: Vec<Document> = (0..PARTS)
        .map(|part| {
            let mut document = Document::new(
                format!("part {part}"),
                format!("urn:part:{part}"),
                CreationInfo::new("Person: Ann", "2026-01-01T00:00:00Z"),
            );
            document
                .extracted_licenses
                .push(ExtractedLicense::new("LicenseRef-1", format!("terms {}", part % 3)));
            let declare = |other: usize| {
                ExternalDocumentRef::new(
                    format!("DocumentRef-{}", (other + part) % PARTS),
                    format!("urn:part:{other}"),
                    Checksum::new(Algorithm::Sha1, "0".repeat(40)),
                )
            };
            document.external_document_refs =
                (0..PARTS).filter(|&other| other != part).map(declare).collect();
            document
        })
        .collect();
    let link = |from: usize, to: usize, id: &str| {
        if from == to { id.to_owned() } else { format!("DocumentRef-{}:{id}", (to + from) % PARTS) }
    };
    let (mut homes, mut expected) = (Vec::new(), BTreeSet::new());
    for number in 0..PACKAGES {
        let (part, licensor) = (rng.usize(..PARTS), rng.usize(..PARTS));
        let id = format!("SPDXRef-{}", parts[part].packages.len());
        let package = Package::new(&*id, format!("p{number}"))
            .with_download_location("NOASSERTION")
            .with_files_analyzed(false)
            .with_license_declared(link(part, licensor, "LicenseRef-1"));
        parts[part].add_package(package);
        parts[part].describe(&*id);
        expected.insert(format!("p{number} under terms {}", licensor % 3));
        homes.push((part, id));
    }
    for _ in 0..2 * PACKAGES {
        let (from, to, teller) = (rng.usize(..PACKAGES), rng.usize(..PACKAGES), rng.usize(..PARTS));
        let [left, right] = [&homes[from], &homes[to]].map(|(part, id)| link(teller, *part, id));
        parts[teller].relate(left, RelationshipType::DependsOn, right);
        expected.insert(format!("p{from} needs p{to}"));
    }
    (parts, expected)
}

#[test]
fn the_parts_of_a_document_merge_into_it_again() {
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let (documents, expected) = cut(&mut rng);
        // With every other seed, some parts are SPDX 3.
        let as_part = |document: Document| {
            let sbom: Sbom = if seed % 2 == 1 && rng.bool() {
                Sbom::from(document).into_graph().document.into()
            } else {
                document.into()
            };
            Part::new("part", sbom, "")
        };
        let mut options = MergeOptions::new("whole");
        options.threads = 1 + seed as usize % 3;
        let merged = merge(documents.into_iter().map(as_part).collect(), &options).document;
        let whole = merged.as_document();
        assert_eq!(facts(&whole), expected, "seed {seed}");
        assert_eq!((whole.packages.len(), whole.external_document_refs.len()), (PACKAGES, 0), "seed {seed}");
        let validator = spdx_validate::Validator::new();
        let found = match merged.as_graph() {
            Some(graph) => validator.validate(graph, Default::default()),
            None => validator.validate(&whole, Default::default()),
        };
        assert!(found.is_empty(), "seed {seed}: {found:?}");
    }
}

#[test]
fn a_new_id_is_never_that_of_another_element() {
    let part = |name: &str, ids: &[&str]| {
        let info = spdx_model::CreationInfo::new("Tool: test", "2026-01-01T00:00:00Z");
        let mut document = Document::new(name, format!("https://example.org/{name}"), info);
        for id in ids {
            document.packages.push(spdx_model::Package::new(format!("SPDXRef-{id}"), name));
        }
        Part::new(name, document, "")
    };
    let parts = vec![part("one", &["a", "a-2"]), part("two", &["a", "a-2"]), part("three", &["a"])];
    let mut options = MergeOptions::new("whole");
    options.root = Some("a-3".into());
    let merged = merge(parts, &options).document.into_document().document;
    let ids: Vec<&str> = merged.packages.iter().map(|package| &package.id["SPDXRef-".len()..]).collect();
    assert_eq!(ids, ["a-3-2", "a", "a-2", "a-2-3", "a-2-2", "a-3"]);
}

#[test]
fn a_caller_can_choose_the_time() {
    let document = Document::new("part", "urn:part", CreationInfo::new("Tool: test", "2026-01-01T00:00:00Z"));
    let mut options = MergeOptions::new("whole");
    options.time_source = spdx_model::TimeSource::Fixed("2001-02-03T04:05:06Z".into());
    let merged = merge(vec![Part::new("part", document, "")], &options).document.into_document().document;
    assert_eq!(merged.creation_info.created.unwrap(), "2001-02-03T04:05:06Z");
}
