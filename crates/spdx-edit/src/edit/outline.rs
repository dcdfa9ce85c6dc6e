//! A document of any form as SPDX 2.3 has it, with the way back to each of its elements.

mod header;

use std::borrow::Cow;
use std::cell::OnceCell;

use spdx_cyclonedx::{Bom, parts};
use spdx_format::HashMap;
use spdx_format::attributes::{Attribute, Extent, Native, Subject};
use spdx_io::{Sbom, View};
use spdx_model::{Algorithm, Document, Package, SpdxId, Text};
use spdx_v3::word::{hash_algorithm, software_software_purpose as purpose};
use spdx_v3::{Graph, Links, Node, class, property};

/// What a listing shows of a document.
#[derive(Debug)]
pub struct Outline<'a> {
    sbom: &'a Sbom,
    /// The document itself, or what 2.3 can say of it.
    pub document: Cow<'a, Document>,
    /// For a graph or a BOM, the index of the node or the component that each package is.
    packages: Vec<Option<usize>>,
    /// The same for each file.
    files: Vec<Option<usize>>,
    links: OnceCell<Links>,
    aggregates: OnceCell<HashMap<&'a str, &'a str>>,
}

impl<'a> Outline<'a> {
    /// The outline of `sbom`, which has at least what `extent` asks for.
    pub fn new(sbom: &'a Sbom, extent: Extent) -> Self {
        let of_components = |places: &[usize]| Vec::from_iter(places.iter().copied().map(Some));
        let (document, packages, files) = match sbom.view() {
            View::Document(document) => (Cow::Borrowed(document), Vec::new(), Vec::new()),
            View::Bom(bom) if extent == Extent::Whole => {
                let mapping = bom.mapping();
                (
                    Cow::Borrowed(&mapping.document),
                    of_components(&mapping.packages),
                    of_components(&mapping.files),
                )
            }
            View::Bom(bom) => {
                let mapping = bom.outline(extent);
                (
                    Cow::Owned(mapping.document),
                    of_components(&mapping.packages),
                    of_components(&mapping.files),
                )
            }
            View::Graph(graph) => {
                let (document, ids) = spdx_migrate::outline(graph, extent);
                let nodes: HashMap<&SpdxId, usize> =
                    ids.iter().enumerate().filter_map(|(index, id)| Some((id.as_ref()?, index))).collect();
                let packages = document.packages.iter().map(|own| nodes.get(&own.id).copied()).collect();
                let files = document.files.iter().map(|own| nodes.get(&own.id).copied()).collect();
                (Cow::Owned(document), packages, files)
            }
        };
        Self { sbom, document, packages, files, links: OnceCell::new(), aggregates: OnceCell::new() }
    }

    /// An element of [`Self::document`] as one of the document in its own form.
    pub fn place(&self, subject: Subject) -> Option<Subject> {
        match (self.sbom.view(), subject) {
            (View::Document(_), _) | (_, Subject::Document) => Some(subject),
            (_, Subject::Package(index)) => self.packages[index].map(Subject::Package),
            (_, Subject::File(index)) => self.files[index].map(Subject::File),
        }
    }

    /// The IRI or the `bom-ref` of an element of [`Self::document`], where that differs from its id.
    pub fn own_id(&self, subject: Subject) -> Option<&'a str> {
        let place = self.place(subject)?.place()?;
        match self.sbom.view() {
            View::Document(_) => None,
            View::Graph(graph) => Some(graph.node(place)?.id()?),
            View::Bom(bom) => bom.root().at(place).text_of("bom-ref"),
        }
    }

    /// The values of an attribute of the document itself, wherever those of [`Self::document`] may be others.
    pub fn of_header(&self, attribute: Attribute) -> Option<Vec<Text>> {
        header::own_values(self.sbom.view(), attribute)
    }

    /// Whether [`Self::document`] shows another field in the place of one that is absent.
    pub fn is_borrowed(&self, subject: Subject, attribute: Attribute) -> bool {
        let (View::Bom(bom), Some(Subject::Package(place))) = (self.sbom.view(), self.place(subject)) else {
            return false;
        };
        attribute == Attribute::Field(Package::FIELDS.supplier) && parts::lacks_supplier(bom.root().at(place))
    }

    /// The value of an attribute of a package of [`Self::document`].
    pub fn native(&self, package: usize, attribute: Native) -> Option<Text> {
        let place = self.place(Subject::Package(package))?.place()?;
        match self.sbom.view() {
            View::Document(document) => of_package(&document.packages[place], attribute),
            View::Graph(graph) => self.of_node(graph, graph.node(place)?, attribute),
            View::Bom(bom) => self.of_component(bom, place, attribute).map(Text::from),
        }
    }

    fn of_node(&self, graph: &Graph, package: Node<'_>, attribute: Native) -> Option<Text> {
        let links = self.links.get_or_init(|| Links::new(graph, class::SOFTWARE_PACKAGE));
        let has = |word: &str| {
            links
                .artifact(package)
                .is_some_and(|file| file.texts(property::SOFTWARE_ADDITIONAL_PURPOSE).any(|own| own == word))
        };
        match attribute {
            Native::Completeness => {
                // It is stated only if each relationship states it.
                let words: Option<Vec<&Text>> =
                    links.parts(package).map(|link| link.text(property::COMPLETENESS)).collect();
                words?.into_iter().max().cloned()
            }
            Native::ArtifactName => links.artifact(package)?.name().cloned(),
            Native::ArtifactSha512 => {
                let mut hashes = links.artifact(package)?.nodes(property::VERIFIED_USING);
                let is_sha512 = |hash: &Node<'_>| {
                    hash.text(property::ALGORITHM).is_some_and(|own| own == hash_algorithm::SHA512)
                };
                hashes.find(is_sha512)?.text(property::HASH_VALUE).cloned()
            }
            Native::Executable => has(purpose::EXECUTABLE).then(|| "true".into()),
            Native::Archive => has(purpose::ARCHIVE).then(|| "true".into()),
            Native::Structured if has(purpose::CONTAINER) => Some("true".into()),
            Native::Structured => has(purpose::FIRMWARE).then(|| "false".into()),
            Native::SupportLevel => package.text(property::SUPPORT_LEVEL).cloned(),
            Native::SbomType => None,
        }
    }

    fn of_component(&self, bom: &'a Bom, place: usize, attribute: Native) -> Option<&'a str> {
        let component = bom.root().at(place);
        let flag =
            |flag: &parts::Flag| component.flag(flag).map(|truth| if truth { "true" } else { "false" });
        match attribute {
            Native::Completeness => match *self
                .aggregates
                .get_or_init(|| parts::aggregates(bom.root()))
                .get(component.text_of("bom-ref")?)?
            {
                "complete" => Some("complete"),
                "unknown" => Some("noAssertion"),
                _ => Some("incomplete"),
            },
            Native::ArtifactName => component.properties(parts::FILE_NAME).next(),
            Native::ArtifactSha512 => component.distribution_sha512(),
            Native::Executable => flag(&parts::EXECUTABLE),
            Native::Archive => flag(&parts::ARCHIVE),
            Native::Structured => flag(&parts::STRUCTURED),
            Native::SupportLevel | Native::SbomType => None,
        }
    }
}

fn of_package(package: &Package, attribute: Native) -> Option<Text> {
    match attribute {
        Native::ArtifactName => package.file_name.clone(),
        Native::ArtifactSha512 => package
            .checksums
            .iter()
            .find(|sum| *sum.algorithm() == Algorithm::Sha512)
            .map(|sum| sum.value().clone()),
        _ => None,
    }
}
