//! The view of an SPDX 3 graph.

mod editor;
mod header;
mod links;
mod relations;
mod relationships;
mod set;

use std::cell::{OnceCell, RefCell, RefMut};

use spdx_migrate::{GraphMeaning, agent_of, checksum_of};
use spdx_model::{Agent, Checksum, ExtractedLicense, Keyword, Purpose, Text};
use spdx_v3::word::relationship_type::{HAS_CONCLUDED_LICENSE, HAS_DECLARED_LICENSE};
use spdx_v3::word::{relationship_completeness, software_software_purpose as purpose};
use spdx_v3::{Graph, Node, Value, class, individual, property};
use spdx_values::url::last_part;

use self::links::Links;
pub(crate) use self::set::apply;
use crate::document::is_tool;
use crate::form::{Address, FormView};
use crate::key::derived;
use crate::{ElementId, ElementKind, Key, Relation, Stated};

pub(crate) struct GraphView<'a> {
    graph: &'a Graph,
    head: Option<Node<'a>>,
    meaning: OnceCell<RefCell<GraphMeaning<'a>>>,
    links: OnceCell<Links>,
}

/// How a file says yes or no to a question of BSI TR-03183.
struct Flag {
    /// The purpose that says yes.
    yes: &'static str,
    /// The purpose that says no, or else the line of its comment that does. Silence would not tell no from not known.
    no: Result<&'static str, &'static str>,
}

impl Flag {
    fn of(key: &Key) -> Self {
        match key {
            Key::Executable => Self { yes: purpose::EXECUTABLE, no: Err("Not executable.") },
            Key::Archive => Self { yes: purpose::ARCHIVE, no: Err("Not an archive.") },
            _ => Self { yes: purpose::CONTAINER, no: Ok(purpose::FIRMWARE) },
        }
    }

    fn read(&self, file: Node<'_>) -> Option<&'static str> {
        let has_purpose =
            |word: &str| file.texts(property::SOFTWARE_ADDITIONAL_PURPOSE).any(|stated| stated == word);
        let has_line = |line: &str| {
            file.texts(property::COMMENT).any(|comment| comment.lines().any(|stated| stated == line))
        };
        if has_purpose(self.yes) {
            Some("true")
        } else {
            self.no.map_or_else(has_line, has_purpose).then_some("false")
        }
    }
}

/// The property whose values are those of `key` as they are.
fn plain_property(key: &Key) -> Option<&'static str> {
    Some(match key {
        Key::Name => property::NAME,
        Key::Version => property::SOFTWARE_PACKAGE_VERSION,
        Key::Summary => property::SUMMARY,
        Key::Description => property::DESCRIPTION,
        Key::SourceInfo => property::SOFTWARE_SOURCE_INFO,
        Key::DownloadLocation => property::SOFTWARE_DOWNLOAD_LOCATION,
        Key::Homepage => property::SOFTWARE_HOME_PAGE,
        Key::Copyright => property::SOFTWARE_COPYRIGHT_TEXT,
        Key::Attributions => property::SOFTWARE_ATTRIBUTION_TEXT,
        Key::Released => property::RELEASE_TIME,
        Key::Built => property::BUILT_TIME,
        Key::ValidUntil => property::VALID_UNTIL_TIME,
        Key::SupportLevel => property::SUPPORT_LEVEL,
        _ => return None,
    })
}

pub(crate) fn can_say_unknown(key: &Key) -> bool {
    key.holds_licenses()
        || matches!(key, Key::Version | Key::Copyright | Key::Completeness | Key::Dependencies)
}

/// The number of an element is one more than the index of its node.
fn element_of(node: Node<'_>) -> ElementId {
    let kinds = [
        (class::SOFTWARE_FILE, ElementKind::File),
        (class::SOFTWARE_PACKAGE, ElementKind::Package),
        (class::SOFTWARE_SNIPPET, ElementKind::Snippet),
        (class::ELEMENT_COLLECTION, ElementKind::Document),
    ];
    match kinds.into_iter().find(|(class, _)| node.is_a(class)).map_or(ElementKind::Other, |(_, kind)| kind) {
        ElementKind::Document => ElementId::DOCUMENT,
        kind => ElementId { kind, number: node.index() + 1 },
    }
}

/// The creation information of the document.
fn creation_of(graph: &Graph) -> Option<Node<'_>> {
    let mut owners = graph.head().into_iter().chain(graph.nodes_of(class::ELEMENT));
    owners
        .find_map(|owner| owner.nodes(property::CREATION_INFO).next())
        .or_else(|| graph.nodes_of(class::CREATION_INFO).next())
}

fn is_anonymous(agent: Node<'_>) -> bool {
    agent.name().is_none_or(|name| name.trim().is_empty())
        && agent.values(property::EXTERNAL_IDENTIFIER).next().is_none()
}

/// An agent that another document defines is known only by its IRI.
fn agents<'g>(owner: Node<'g>, property: &'g str) -> impl Iterator<Item = Agent> + 'g {
    owner.values(property).filter_map(move |value| match value.text() {
        Some(iri) if iri == individual::NO_ASSERTION_ELEMENT => Some(Keyword::NoAssertion.into()),
        _ if owner.resolve(value).is_some_and(is_anonymous) => None,
        iri => agent_of(owner, value).or_else(|| iri.map(Agent::from)),
    })
}

fn checksums(node: Node<'_>) -> Vec<Checksum> {
    node.nodes(property::VERIFIED_USING)
        .filter(|method| method.is_a(class::HASH))
        .filter_map(checksum_of)
        .collect()
}

impl<'a> GraphView<'a> {
    pub(crate) fn new(graph: &'a Graph) -> Self {
        Self { graph, head: graph.head(), meaning: OnceCell::new(), links: OnceCell::new() }
    }

    fn node(&self, element: ElementId) -> Option<Node<'a>> {
        element.number.checked_sub(1).map_or(self.head, |index| self.graph.node(index))
    }

    fn meaning(&self) -> RefMut<'_, GraphMeaning<'a>> {
        self.meaning.get_or_init(|| RefCell::new(GraphMeaning::of(self.graph))).borrow_mut()
    }

    fn links(&self) -> &Links {
        self.links.get_or_init(|| Links::new(self.graph))
    }

    #[expect(clippy::too_many_lines, reason = "it is a table, with an arm for each key")]
    fn of_node(&self, node: Node<'a>, kind: ElementKind, key: &Key) -> Stated {
        let is_package = kind == ElementKind::Package;
        // A file is its own artifact.
        let of_artifact = |read: &dyn Fn(Node<'a>) -> Stated| {
            if is_package { self.links().artifact(node).map_or(Stated::Absent, read) } else { read(node) }
        };
        match key {
            Key::Id => Stated::of(node.id()),
            Key::Name
            | Key::Version
            | Key::Summary
            | Key::Description
            | Key::SourceInfo
            | Key::DownloadLocation
            | Key::Homepage
            | Key::Copyright
            | Key::Attributions
            | Key::Released
            | Key::Built
            | Key::ValidUntil
            | Key::SupportLevel => {
                Stated::of(plain_property(key).into_iter().flat_map(|name| node.texts(name)))
            }
            Key::Comment if kind == ElementKind::Document => Stated::of(node.texts(property::COMMENT)),
            Key::Comment => Stated::of(self.meaning().comments(node).0),
            Key::LicenseComments => Stated::of(self.meaning().comments(node).1),
            Key::Purpose => Stated::of(
                node.text(property::SOFTWARE_PRIMARY_PURPOSE)
                    .map(|word| Purpose::from(word.clone()).to_string()),
            ),
            Key::Supplier => Stated::of(agents(node, property::SUPPLIED_BY)),
            Key::Originator => Stated::of(agents(node, property::ORIGINATED_BY)),
            Key::Contributors => Stated::of(
                node.nodes(property::ORIGINATED_BY).filter_map(|agent| agent.name().or(agent.id())),
            ),
            Key::Purl | Key::Cpe | Key::OtherIdentifiers | Key::ExternalRefs => {
                key.select_references(&self.meaning().references(node))
            }
            Key::Checksums | Key::Checksum(_) => key.select_checksums(&checksums(node)),
            Key::VerificationCode => {
                let codes = node
                    .nodes(property::VERIFIED_USING)
                    .filter(|method| method.is_a(class::PACKAGE_VERIFICATION_CODE));
                Stated::of(codes.filter_map(|code| code.text(property::HASH_VALUE)))
            }
            Key::LicenseConcluded => Stated::of(self.meaning().concluded_license(node)),
            Key::LicenseDeclared if is_package => Stated::of(self.meaning().declared_licenses(node)),
            Key::LicensesFound if is_package => Stated::of(self.meaning().licenses_from_files(node)),
            Key::LicensesFound => Stated::of(self.meaning().declared_licenses(node)),
            Key::FileTypes => Stated::of(self.meaning().file_types(node).iter().map(ToString::to_string)),
            Key::Completeness => self.completeness(node),
            Key::ArtifactName => of_artifact(&|file| Stated::of(file.name())),
            Key::ArtifactChecksums | Key::ArtifactSha512 => {
                of_artifact(&|file| key.select_checksums(&checksums(file)))
            }
            Key::Executable | Key::Archive | Key::Structured => {
                of_artifact(&|file| Stated::of(Flag::of(key).read(file)))
            }
            Key::Dependencies | Key::Describes => Stated::Absent,
            Key::Namespace
            | Key::DataLicense
            | Key::Authors
            | Key::Tools
            | Key::Created
            | Key::CreatorComment
            | Key::LicenseListVersion
            | Key::SbomType
            | Key::Annotations => Stated::NoPlace,
            Key::Group
            | Key::Scope
            | Key::Property(_)
            | Key::FilesAnalyzed
            | Key::LicenseDeclared
            | Key::CopyrightsFound
            | Key::Notice
            | Key::Projects
            | Key::FileDependencies
            | derived!() => Stated::NoPlace,
        }
    }

    /// What a graph says of itself, even one without an `SpdxDocument`.
    fn of_whole(&self, key: &Key) -> Option<Stated> {
        let graph = self.graph;
        let creators = || {
            let creation = creation_of(graph).into_iter();
            let all = creation.flat_map(|info| {
                agents(info, property::CREATED_BY).chain(agents(info, property::CREATED_USING))
            });
            let mut seen = spdx_support::HashSet::default();
            all.filter(move |agent| seen.insert(agent.clone()))
        };
        Some(match key {
            Key::Namespace => Stated::of(graph.namespace()),
            Key::Name => {
                Stated::of(self.head.and_then(Node::name).or_else(|| header::sbom_of(graph)?.name()))
            }
            Key::DataLicense => Stated::of(
                self.head.and_then(|head| license_name(head, head.values(property::DATA_LICENSE).next()?)),
            ),
            Key::Authors => Stated::of(creators().filter(|agent| !is_tool(agent))),
            Key::Tools => Stated::of(creators().filter(is_tool)),
            Key::Created => Stated::of(creation_of(graph).and_then(|info| info.text(property::CREATED))),
            Key::CreatorComment => {
                Stated::of(creation_of(graph).and_then(|info| info.text(property::COMMENT)))
            }
            Key::SbomType => Stated::of(
                header::sbom_of(graph).into_iter().flat_map(|sbom| sbom.texts(property::SOFTWARE_SBOM_TYPE)),
            ),
            Key::LicenseListVersion => {
                let mut expressions = graph.nodes_of(class::SIMPLELICENSING_LICENSE_EXPRESSION);
                let version =
                    expressions.find_map(|node| node.text(property::SIMPLELICENSING_LICENSE_LIST_VERSION));
                Stated::of(
                    version.map(|version| {
                        version.replaced_by(Vec::from_iter(version.split('.').take(2)).join("."))
                    }),
                )
            }
            Key::Annotations => {
                let is_about_whole = |note: &Node<'a>| {
                    self.head.is_none()
                        || note
                            .nodes(property::SUBJECT)
                            .any(|subject| subject.is_a(class::ELEMENT_COLLECTION))
                };
                Stated::of(
                    graph
                        .nodes_of(class::ANNOTATION)
                        .filter(is_about_whole)
                        .filter_map(|note| note.text(property::STATEMENT)),
                )
            }
            _ => return None,
        })
    }

    /// The least that the relationships to its parts and its dependencies say.
    fn completeness(&self, package: Node<'a>) -> Stated {
        let words: Option<Vec<&Text>> =
            self.links().parts(package).map(|link| link.text(property::COMPLETENESS)).collect();
        let words = words.unwrap_or_default();
        if words.iter().any(|word| *word == relationship_completeness::NO_ASSERTION) {
            return Stated::unknown();
        }
        Stated::of(words.into_iter().min_by_key(|word| *word == relationship_completeness::COMPLETE))
    }
}

fn license_name<'g>(owner: Node<'g>, license: Value<'g>) -> Option<Text> {
    let expression =
        owner.resolve(license).and_then(|node| node.text(property::SIMPLELICENSING_LICENSE_EXPRESSION));
    expression.cloned().or_else(|| license.text().map(|iri| iri.slice(last_part(iri))))
}

impl FormView for GraphView<'_> {
    fn elements(&self, kind: ElementKind) -> Vec<ElementId> {
        let meaning = self.meaning();
        let nodes: &[Node<'_>] = match kind {
            ElementKind::Package => &meaning.nodes().packages,
            ElementKind::File => &meaning.nodes().files,
            ElementKind::Snippet => &meaning.nodes().snippets,
            ElementKind::Document | ElementKind::Other => &[],
        };
        nodes.iter().map(|node| ElementId { kind, number: node.index() + 1 }).collect()
    }

    fn count(&self) -> usize {
        self.graph.nodes().len() + 1
    }

    fn id(&self, element: ElementId) -> Option<Text> {
        self.node(element)?.id().cloned()
    }

    fn get(&self, element: ElementId, key: &Key) -> Stated {
        let of_whole = if element == ElementId::DOCUMENT { self.of_whole(key) } else { None };
        of_whole.unwrap_or_else(|| {
            self.node(element).map_or(Stated::Absent, |node| self.of_node(node, element.kind, key))
        })
    }

    fn count_statements(&self, element: ElementId, key: &Key) -> usize {
        let wanted = if *key == Key::LicenseConcluded { HAS_CONCLUDED_LICENSE } else { HAS_DECLARED_LICENSE };
        self.node(element).map_or(0, |node| self.links().from(node, |kind| kind == wanted).count())
    }

    fn relations(&self) -> Vec<Relation> {
        relations::of(self.meaning().nodes())
    }

    fn position(&self, place: usize) -> Option<spdx_model::Position> {
        self.graph.node(place)?.position()
    }

    fn custom_licenses(&self) -> Vec<ExtractedLicense> {
        self.meaning().custom_licenses().to_vec()
    }

    fn address(&self, reference: &Text) -> Option<Address> {
        let (document, element) = reference.split_once('#').unwrap_or((reference, reference));
        Some(Address { document: reference.slice(document), element: Some(reference.slice(element)) })
    }
}
