//! A document of any form as SPDX 2.3 has it, with the way back to each of its elements.

use std::borrow::Cow;
use std::cell::OnceCell;

use spdx_cyclonedx::{Bom, parts};
use spdx_format::attributes::{Native, Subject};
use spdx_format::{HashMap, sbom_types};
use spdx_io::{Sbom, View};
use spdx_model::{Algorithm, Document, SpdxId, Text};
use spdx_v3::word::{hash_algorithm, software_software_purpose as purpose};
use spdx_v3::{Graph, Links, Node, class, property};

/// What a listing shows of a document.
#[derive(Debug)]
pub struct Outline<'a> {
    sbom: &'a Sbom,
    /// The document itself, or what 2.3 can say of it.
    pub document: Cow<'a, Document>,
    /// For a graph, the index of the node that has each id of the document.
    nodes: HashMap<SpdxId, usize>,
    links: OnceCell<Links>,
    aggregates: OnceCell<HashMap<&'a str, &'a str>>,
}

impl<'a> Outline<'a> {
    /// The outline of `sbom`.
    pub fn new(sbom: &'a Sbom) -> Self {
        let mut nodes = HashMap::default();
        let document = match sbom.view() {
            View::Document(document) => Cow::Borrowed(document),
            View::Bom(bom) => Cow::Borrowed(bom.document()),
            View::Graph(graph) => {
                let (parsed, ids) = spdx_migrate::downgrade_with_ids(graph, 1);
                nodes.reserve(parsed.document.ids().count());
                nodes.extend(ids.into_iter().enumerate().filter_map(|(index, id)| Some((id?, index))));
                Cow::Owned(parsed.document)
            }
        };
        Self { sbom, document, nodes, links: OnceCell::new(), aggregates: OnceCell::new() }
    }

    /// An element of [`Self::document`] as one of the document in its own form.
    pub fn place(&self, subject: Subject) -> Option<Subject> {
        Some(match (self.sbom.view(), subject) {
            (View::Document(_), _) | (_, Subject::Document) => subject,
            (View::Graph(_), Subject::Package(index)) => {
                Subject::Package(*self.nodes.get(&self.document.packages[index].id)?)
            }
            (View::Graph(_), Subject::File(index)) => {
                Subject::File(*self.nodes.get(&self.document.files[index].id)?)
            }
            (View::Bom(bom), Subject::Package(index)) => Subject::Package(bom.mapping().packages[index]),
            (View::Bom(bom), Subject::File(index)) => Subject::File(bom.mapping().files[index]),
        })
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

    /// The values of an attribute of an element of [`Self::document`].
    pub fn native(&self, subject: Subject, attribute: Native) -> Vec<Text> {
        let place = self.place(subject).and_then(Subject::place);
        let one = match (self.sbom.view(), place) {
            (view, None) if attribute == Native::SbomType => return sbom_types_of(view),
            (_, None) => None,
            (View::Document(document), Some(place)) => of_package(&document.packages[place], attribute),
            (View::Graph(graph), Some(place)) => {
                graph.node(place).and_then(|node| self.of_node(graph, node, attribute))
            }
            (View::Bom(bom), Some(place)) => self.of_component(bom, place, attribute).map(Text::from),
        };
        one.into_iter().collect()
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

fn of_package(package: &spdx_model::Package, attribute: Native) -> Option<Text> {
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

fn sbom_types_of(view: View<'_>) -> Vec<Text> {
    match view {
        View::Document(document) => {
            let types = sbom_types::in_comment(document.creation_info.comment.as_deref().unwrap_or_default());
            types.iter().map(|own| own.word.into()).collect()
        }
        View::Graph(graph) => graph
            .nodes_of(class::SOFTWARE_SBOM)
            .flat_map(|sbom| sbom.texts(property::SOFTWARE_SBOM_TYPE))
            .cloned()
            .collect(),
        View::Bom(bom) => {
            let lifecycles =
                bom.root().get("metadata").into_iter().flat_map(|metadata| metadata.items("lifecycles"));
            let word = |name: &str| {
                sbom_types::ALL
                    .iter()
                    .find(|own| own.phase == Some(name))
                    .map_or(name.into(), |own| own.word.into())
            };
            lifecycles.filter_map(|own| own.text_of("phase").or(own.text_of("name"))).map(word).collect()
        }
    }
}
