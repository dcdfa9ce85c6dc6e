//! Checking the links between the documents of a set.

mod boms;
mod catalog;

use std::cell::OnceCell;

use spdx_model::{
    Checksum, Diagnostic, Diagnostics, Document, ExternalDocumentRef, LicenseTree, Severity, Text, codes,
};
use spdx_sbom::Sbom;
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet};
use spdx_v3::{Graph, class, property};

pub(crate) use self::boms::into_documents;
pub(crate) use self::catalog::{Catalog, Found};
use crate::Part;

/// The errors in the links of each part: a declaration that finds no document or several, a checksum that does not
/// agree, and an element or a licence that the other document does not define. The same holds for BOM-Links.
pub fn check_links(parts: &[Part]) -> Vec<Diagnostics> {
    let as_errors = |found: Diagnostics| {
        let mut errors = Diagnostics::new();
        errors.append_as(found, |_, _| Some(Severity::Error));
        errors
    };
    let mut found = findings(&Catalog::new(parts));
    for (of_part, resolution) in found.iter_mut().zip(boms::resolve(parts)) {
        of_part.append(resolution.findings);
    }
    found.into_iter().map(as_errors).collect()
}

pub(crate) fn findings(catalog: &Catalog<'_>) -> Vec<Diagnostics> {
    let mut checker = Checker { catalog, names: HashMap::default(), by_iri: OnceCell::new() };
    let check = |(index, part): (usize, &Part)| {
        let mut found = Diagnostics::new();
        match &part.document {
            Sbom::Document(document) => checker.document(index, document, &mut found),
            Sbom::Bom(bom) => checker.document(index, bom.document(), &mut found),
            Sbom::Graph(graph) => checker.graph(index, graph, &mut found),
        }
        found
    };
    catalog.parts.iter().enumerate().map(check).collect()
}

/// Each IRI that a graph imports from the earlier namespace of a part, with what it is called now.
pub(crate) fn renamed_imports(catalog: &Catalog<'_>, part: &Part) -> Vec<(Text, Text)> {
    let Some(graph) = part.document.as_graph() else { return Vec::new() };
    let imported = graph.nodes_of(class::EXTERNAL_MAP).filter_map(|import| graph.imported_iri(import));
    imported.filter_map(|iri| Some((iri.clone(), catalog.renamed_iri(&iri)?))).collect()
}

struct Checker<'c, 'a> {
    catalog: &'c Catalog<'a>,
    /// What each part defines, once a link leads there.
    names: HashMap<usize, HashSet<Text>>,
    /// The parts that define each IRI, once an import asks.
    by_iri: OnceCell<HashMap<Text, Vec<usize>>>,
}

/// The ids of the elements, and those of the licences in lower case. For SPDX 3, the fragments in its namespace.
fn names_of(part: &Part) -> HashSet<Text> {
    let mut names = HashSet::from_iter([Text::from("SPDXRef-DOCUMENT")]);
    match &part.document {
        Sbom::Document(_) | Sbom::Bom(_) => {
            let document = part.document.as_document();
            names.extend(document.ids().map(|id| id.as_text().clone()));
            names.extend(document.extracted_licenses.iter().map(|license| key(&license.id)));
        }
        Sbom::Graph(graph) => {
            let base = format!("{}#", part.namespace().unwrap_or_default());
            names.extend(graph.nodes().filter_map(|node| Some(key(node.id()?.strip_prefix(&base)?))));
        }
    }
    names
}

fn key(name: &str) -> Text {
    if name.starts_with("LicenseRef-") { name.to_lowercase().into() } else { name.into() }
}

/// Each use of an element or a licence of another document.
fn links_of(document: &Document) -> Vec<Text> {
    let ends = document.relationships.iter().flat_map(|link| [&link.from, &link.to]);
    let ids = ends
        .chain(document.annotations.iter().map(|annotation| &annotation.target))
        .chain(document.snippets.iter().filter_map(|snippet| snippet.file.as_ref()));
    let mut links: Vec<Text> =
        ids.filter(|id| id.external().is_some()).map(|id| id.as_text().clone()).collect();
    for expression in document.license_expressions().filter(|expression| expression.contains("DocumentRef-"))
    {
        let terms =
            expression.parse().into_iter().flat_map(|tree| LicenseTree::terms(&tree).collect::<Vec<_>>());
        links.extend(
            terms
                .filter(|term| term.id.starts_with("DocumentRef-"))
                .map(|term| expression.as_text().slice(term.id)),
        );
    }
    links
}

impl Checker<'_, '_> {
    fn name(&self, part: usize) -> String {
        quote(&self.catalog.parts[part].path.to_string_lossy())
    }

    fn document(&mut self, index: usize, document: &Document, found: &mut Diagnostics) {
        let mut targets: HashMap<&str, usize> = HashMap::default();
        for declaration in &document.external_document_refs {
            if let Some(target) = self.declaration(index, declaration, found) {
                targets.entry(&declaration.id).or_insert(target);
            }
        }
        if targets.is_empty() {
            return;
        }
        for link in links_of(document) {
            let Some((target, inner)) =
                link.split_once(':').and_then(|(name, inner)| Some((*targets.get(name)?, inner)))
            else {
                continue;
            };
            if !self
                .names
                .entry(target)
                .or_insert_with(|| names_of(&self.catalog.parts[target]))
                .contains(&key(inner))
            {
                found.push(
                    Diagnostic::new(
                        codes::BROKEN_LINK,
                        format!("{} does not define {}", self.name(target), quote(inner)),
                    )
                    .with_value(&link),
                );
            }
        }
    }

    fn declaration(
        &self,
        index: usize,
        declaration: &ExternalDocumentRef,
        found: &mut Diagnostics,
    ) -> Option<usize> {
        let namespace = declaration.namespace.as_ref()?;
        let fault = match self.catalog.find(index, declaration) {
            Found::Part(target) => {
                found.extend(
                    declaration
                        .checksum
                        .as_ref()
                        .and_then(|stated| self.stale(target, stated))
                        .map(|stale| stale.with_element(&declaration.id)),
                );
                return Some(target);
            }
            Found::Nothing => Diagnostic::new(
                codes::DOCUMENT_NOT_FOUND,
                format!("no input has the namespace or the path {}", quote(namespace)),
            ),
            Found::Several(parts) => {
                let names: Vec<String> = parts.into_iter().map(|part| self.name(part)).collect();
                let message = format!(
                    "{} could be {}, and the checksum is that of none",
                    quote(namespace),
                    names.join(" or ")
                );
                Diagnostic::new(codes::AMBIGUOUS_DOCUMENT, message)
            }
        };
        found.push(
            fault
                .with_value(namespace)
                .with_element(&declaration.id)
                .with_field(ExternalDocumentRef::FIELDS.namespace.name)
                .with_clause("6.6"),
        );
        None
    }

    fn stale(&self, target: usize, stated: &Checksum) -> Option<Diagnostic> {
        let real = self.catalog.contradiction(target, stated)?;
        let message = format!("this is not the {} of {}", stated.algorithm(), self.name(target));
        Some(
            Diagnostic::new(codes::STALE_CHECKSUM, message)
                .with_value(stated.value())
                .with_field("checksum")
                .with_hint(format!("the file has {real}")),
        )
    }

    fn graph(&mut self, index: usize, graph: &Graph, found: &mut Diagnostics) {
        for import in graph.nodes_of(class::EXTERNAL_MAP) {
            let Some(iri) = &graph.imported_iri(import) else { continue };
            let parts = self.catalog.parts;
            let by_iri = self.by_iri.get_or_init(|| iris(parts));
            let definers = by_iri.get(iri).or_else(|| by_iri.get(&self.catalog.renamed_iri(iri)?));
            let definers = definers.map_or(&[][..], Vec::as_slice);
            let Some(&first) = definers.iter().find(|&&part| part != index).or(definers.first()) else {
                if !iri.contains("://spdx.org/licenses/") {
                    found.push(
                        Diagnostic::new(
                            codes::DOCUMENT_NOT_FOUND,
                            format!("no input defines {}", quote(iri)),
                        )
                        .with_value(iri)
                        .with_field(property::EXTERNAL_SPDX_ID),
                    );
                }
                continue;
            };
            for hash in import.nodes(property::VERIFIED_USING).filter_map(spdx_v3::Hash::new) {
                let (Some(algorithm), Some(value)) = (hash.algorithm(), hash.value()) else { continue };
                let stated = Checksum::new(algorithm.clone().into(), value);
                if definers.iter().all(|&part| self.catalog.contradiction(part, &stated).is_some()) {
                    found.extend(self.stale(first, &stated).map(|stale| stale.with_element(iri)));
                }
            }
        }
    }
}

fn iris(parts: &[Part]) -> HashMap<Text, Vec<usize>> {
    let mut by_iri: HashMap<Text, Vec<usize>> = HashMap::default();
    for (index, part) in parts.iter().enumerate() {
        let names: Vec<Text> = match (&part.document, part.namespace()) {
            (Sbom::Graph(graph), _) => {
                graph.nodes_of(class::ELEMENT).filter_map(|node| node.id().cloned()).collect()
            }
            (Sbom::Document(_) | Sbom::Bom(_), Some(namespace)) => {
                let document = part.document.as_document();
                let ids = document
                    .ids()
                    .map(|id| id.as_text())
                    .chain(document.extracted_licenses.iter().map(|license| &license.id));
                ids.map(|id| format!("{namespace}#{id}").into()).collect()
            }
            (Sbom::Document(_) | Sbom::Bom(_), None) => Vec::new(),
        };
        for iri in names {
            by_iri.entry(iri).or_default().push(index);
        }
    }
    by_iri
}
