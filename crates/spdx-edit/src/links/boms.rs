//! BOM-Links. SPDX can state one only with the other BOM at hand, for its checksum and its ids.

use std::cell::OnceCell;

use spdx_cyclonedx::{BomLink, Mapping};
use spdx_format::elements::UniqueIds;
use spdx_format::report::Report;
use spdx_model::{
    Algorithm, Checksum, Diagnostic, Diagnostics, ExternalDocumentRef, Relationship, RelationshipType,
    SpdxId, codes,
};
use spdx_sbom::Sbom;
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet};
use spdx_verify::HashFunction;

use crate::Part;

/// What the BOM-Links of one part come to.
#[derive(Default)]
pub(super) struct Resolution {
    pub(super) findings: Diagnostics,
    declarations: Vec<ExternalDocumentRef>,
    relationships: Vec<Relationship>,
    lost_edges: usize,
}

fn mapping_of(part: &Part) -> Option<&Mapping> {
    match &part.document {
        Sbom::Bom(bom) => Some(bom.mapping()),
        Sbom::Document(_) | Sbom::Graph(_) => None,
    }
}

/// A BOM that a link can lead to.
struct LinkTarget<'a> {
    part: &'a Part,
    mapping: &'a Mapping,
    checksum: OnceCell<Checksum>,
    references: OnceCell<HashSet<&'a str>>,
}

impl<'a> LinkTarget<'a> {
    fn new(part: &'a Part, mapping: &'a Mapping) -> Self {
        Self { part, mapping, checksum: OnceCell::new(), references: OnceCell::new() }
    }

    fn defines(&self, reference: &str) -> bool {
        let Sbom::Bom(bom) = &self.part.document else { return false };
        let all = || {
            bom.root()
                .references()
                .filter(|value| value.has_key("bom-ref"))
                .map(|value| value.text())
                .collect()
        };
        self.references.get_or_init(all).contains(reference)
    }
    fn declaration(&self, name: &str) -> ExternalDocumentRef {
        let digest = || {
            Checksum::new(Algorithm::Sha1, HashFunction::SHA1.digest(self.part.source.as_str().as_bytes()))
        };
        let namespace = self.mapping.document.namespace.clone().unwrap_or_default();
        ExternalDocumentRef::new(name, namespace, self.checksum.get_or_init(digest).clone())
    }
}

pub(super) fn resolve(parts: &[Part]) -> Vec<Resolution> {
    let mut targets: HashMap<String, LinkTarget<'_>> = HashMap::default();
    // A BOM that was repaired or edited stands in for the one that it was, unless that is there too.
    for part in parts.iter().rev() {
        let Some(mapping) = mapping_of(part) else { continue };
        for link in part.document.view().earlier_namespaces() {
            targets.insert(link.into(), LinkTarget::new(part, mapping));
        }
    }
    for part in parts.iter().rev() {
        if let Some(mapping) = mapping_of(part)
            && let Some(link) = &mapping.own_link
        {
            targets.insert(link.clone(), LinkTarget::new(part, mapping));
        }
    }
    parts
        .iter()
        .map(|part| mapping_of(part).map(|mapping| resolve_one(mapping, &targets)).unwrap_or_default())
        .collect()
}

fn resolve_one(referrer: &Mapping, targets: &HashMap<String, LinkTarget<'_>>) -> Resolution {
    let mut resolution = Resolution::default();
    let mut unique =
        UniqueIds::new(referrer.document.external_document_refs.iter().map(|other| other.id.as_str()));
    let mut names: HashMap<&str, String> = HashMap::default();
    for link in &referrer.links {
        let (target, element) = match find(link, referrer, targets) {
            Ok((target, Some(element))) => (target, element),
            // SPDX has no element for a service.
            Ok((_, None)) => {
                resolution.lost_edges += usize::from(link.is_edge);
                continue;
            }
            Err(fault) => {
                resolution.findings.push(fault.with_value(&link.to).with_element(link.from.as_text()));
                resolution.lost_edges += usize::from(link.is_edge);
                continue;
            }
        };
        let to = match target {
            None => element,
            Some(target) => {
                let name = names.entry(link.parts().0).or_insert_with(|| {
                    let name = unique.claim("DocumentRef-bom".into());
                    resolution.declarations.push(target.declaration(&name));
                    name
                });
                format!("{name}:{element}").into()
            }
        };
        if to != link.from {
            resolution.relationships.push(Relationship::new(&link.from, RelationshipType::DependsOn, to));
        }
    }
    resolution
}

/// The BOM that `link` leads to, unless that is its own, and the element within that.
fn find<'t, 'a>(
    link: &BomLink,
    referrer: &Mapping,
    targets: &'t HashMap<String, LinkTarget<'a>>,
) -> Result<(Option<&'t LinkTarget<'a>>, Option<SpdxId>), Box<Diagnostic>> {
    let (bom, reference) = link.parts();
    let bom = bom.to_lowercase();
    let (target, mapping) = match targets.get(bom.as_str()) {
        _ if referrer.own_link.as_ref() == Some(&bom) => (None, referrer),
        Some(target) => (Some(target), target.mapping),
        None => {
            let message = format!("no input has the serial number and the version of {}", quote(&bom));
            return Err(Diagnostic::new(codes::DOCUMENT_NOT_FOUND, message).into());
        }
    };
    let Some(reference) = reference else {
        return Ok((target, Some(mapping.root.clone().unwrap_or_else(SpdxId::document))));
    };
    match mapping.ids.get(reference.as_str()) {
        Some(id) => Ok((target, Some(id.clone()))),
        None if targets.get(bom.as_str()).is_some_and(|target| target.defines(&reference)) => {
            Ok((target, None))
        }
        None => Err(Diagnostic::new(
            codes::BROKEN_LINK,
            format!("{} has no `bom-ref` {}", quote(&bom), quote(&reference)),
        )
        .into()),
    }
}

/// Makes an SPDX document of each BOM, in which its BOM-Links are links to the others. Returns the report of each part.
pub(crate) fn into_documents(parts: Vec<Part>) -> (Vec<Part>, Vec<Diagnostics>) {
    let resolutions = resolve(&parts);
    let convert = |(part, resolution): (Part, Resolution)| {
        let Sbom::Bom(bom) = part.document else { return (part, Diagnostics::new()) };
        let Mapping { mut document, mut diagnostics, .. } = bom.into_mapping();
        let mut report = Report::default();
        report.count(
            codes::CHANGED,
            "link",
            resolution.relationships.len(),
            "a BOM-Link becomes a dependency on what it leads to",
        );
        report.count(
            codes::DROPPED,
            "edge",
            resolution.lost_edges,
            "an edge by a BOM-Link that leads nowhere is left out",
        );
        document.external_document_refs.extend(resolution.declarations);
        document.relationships.extend(resolution.relationships);
        diagnostics.append(resolution.findings);
        diagnostics.append(report.finish());
        (Part { document: document.into(), ..part }, diagnostics)
    };
    parts.into_iter().zip(resolutions).map(convert).unzip()
}
