//! The facts of an SPDX 3 graph.

use spdx_format::{HashSet, placeholders};
use spdx_model::{Text, Version};
use spdx_v3::word::{
    external_identifier_type as identifier, hash_algorithm as hash, relationship_type as kind,
    software_software_purpose as purpose,
};
use spdx_v3::{Graph, Links, Node, Value, class, individual, property};

use super::facts::{Answer, DocumentFact as D, PackageFact as P, file_name, tool_version};
use super::survey::{Finder, Label};
use super::table::{Form, Reach};

const IDENTIFIERS: [&str; 6] = [
    identifier::PACKAGE_URL,
    identifier::CPE22,
    identifier::CPE23,
    identifier::SWID,
    identifier::SWHID,
    identifier::GITOID,
];
const CONTACTS: [&str; 3] = [identifier::EMAIL, identifier::URL_SCHEME, identifier::OTHER];
const STRONG: [&str; 6] =
    [hash::SHA256, hash::SHA384, hash::SHA512, hash::SHA3_256, hash::SHA3_384, hash::SHA3_512];

pub(crate) struct GraphFinder<'g> {
    graph: &'g Graph,
    head: Option<Node<'g>>,
    creation: Option<Node<'g>>,
    packages: Vec<Node<'g>>,
    links: Links,
    /// The indices of the packages that the graph is about.
    primary: HashSet<usize>,
    /// The indices of what those need or contain.
    direct: HashSet<usize>,
    /// The indices of what any package needs or contains.
    used: HashSet<usize>,
    /// Each field of 2.3 that a repair supplied, with the id of its element.
    supplied: HashSet<(&'g str, &'g str)>,
}

impl<'g> GraphFinder<'g> {
    pub(crate) fn new(graph: &'g Graph) -> Self {
        let head = graph.document().map(|document| document.node());
        let links = Links::new(graph, class::SOFTWARE_PACKAGE);
        let packages: Vec<Node<'g>> = graph.nodes_of(class::SOFTWARE_PACKAGE).collect();
        let primary = primary(graph);
        let (mut direct, mut used) = (HashSet::default(), HashSet::default());
        for &package in &packages {
            let parts = links.parts(package).flat_map(|link| link.nodes(property::TO));
            for part in
                parts.filter(|part| part.index() != package.index() && part.is_a(class::SOFTWARE_PACKAGE))
            {
                used.insert(part.index());
                if primary.contains(&package.index()) {
                    direct.insert(part.index());
                }
            }
        }
        let creation = head.and_then(|head| head.nodes(property::CREATION_INFO).next());
        let creation = creation.or_else(|| graph.nodes_of(class::CREATION_INFO).next());
        let remarks = graph.annotations().filter_map(|annotation| annotation.statement());
        let supplied = remarks.flat_map(|remark| placeholders::read(remark)).collect();
        Self { graph, head, creation, packages, links, primary, direct, used, supplied }
    }

    fn creators(&self, property: &str) -> impl Iterator<Item = Node<'g>> {
        let creators = self.creation.into_iter().flat_map(move |info| info.nodes(property));
        creators.filter(|agent| named(*agent) == Answer::Stated)
    }

    fn authors(&self) -> impl Iterator<Item = Node<'g>> {
        self.creators(property::CREATED_BY).filter(|agent| !agent.is_a(class::SOFTWARE_AGENT))
    }

    fn sboms(&self) -> impl Iterator<Item = Node<'g>> {
        self.graph.nodes_of(class::SOFTWARE_SBOM)
    }

    fn head_has(&self, property: &str) -> Answer {
        Answer::of(self.head.is_some_and(|head| has(head, property)))
    }

    fn head_holds_sbom(&self, property: &str) -> Answer {
        Answer::of(
            self.head.is_some_and(|head| head.nodes(property).any(|own| own.is_a(class::SOFTWARE_SBOM))),
        )
    }

    /// `answer` unless it rests on a placeholder.
    fn declared(&self, package: Node<'g>, field: &str, answer: Answer) -> Answer {
        let id = package.id().map_or("", |iri| placeholders::id_of(iri));
        if answer == Answer::Unknown && self.supplied.contains(&(field, id)) {
            Answer::Missing
        } else {
            answer
        }
    }

    fn license(&self, package: Node<'g>, kind: &str) -> Answer {
        let kinds = [kind];
        let licenses = self.links.from(package, &kinds).flat_map(|link| link.values(property::TO));
        let field = if kind == kind::HAS_CONCLUDED_LICENSE { "licenseConcluded" } else { "licenseDeclared" };
        self.declared(package, field, Answer::best(licenses.map(|license| stated_license(package, license))))
    }

    fn single_license(&self, package: Node<'g>, kind: &str) -> Answer {
        if self.links.from(package, &[kind]).count() == 1 {
            self.license(package, kind)
        } else {
            Answer::Missing
        }
    }

    fn has_concluded_ids(&self, package: Node<'g>) -> bool {
        let links = self.links.from(package, &[kind::HAS_CONCLUDED_LICENSE]);
        links.flat_map(|link| link.values(property::TO)).any(|license| match package.resolve(license) {
            Some(node) if node.is_a(class::SIMPLELICENSING_LICENSE_EXPRESSION) => {
                Answer::of_name(text(node, property::SIMPLELICENSING_LICENSE_EXPRESSION)) == Answer::Stated
            }
            _ => license.text().is_some_and(|iri| iri.contains("://spdx.org/licenses/")),
        })
    }

    /// What it says that it needs or contains. Its files say nothing of its dependencies.
    fn parts(&self, package: Node<'g>) -> impl Iterator<Item = Value<'g>> {
        self.links.parts(package).flat_map(move |link| {
            let counts_files = has(link, property::COMPLETENESS)
                || text(link, property::RELATIONSHIP_TYPE) != Some(kind::CONTAINS);
            let is_file =
                move |part: &Value<'g>| link.resolve(*part).is_some_and(|own| own.is_a(class::SOFTWARE_FILE));
            link.values(property::TO).filter(move |part| counts_files || !is_file(part))
        })
    }
}

/// The packages that are roots of a collection, or that one describes.
fn primary(graph: &Graph) -> HashSet<usize> {
    let roots = graph.nodes_of(class::ELEMENT_COLLECTION).flat_map(|own| own.nodes(property::ROOT_ELEMENT));
    let describing = graph.nodes_of(class::RELATIONSHIP).filter(|link| {
        text(*link, property::RELATIONSHIP_TYPE) == Some(kind::DESCRIBES)
            && link.nodes(property::FROM).any(|own| own.is_a(class::ELEMENT_COLLECTION))
    });
    let all = roots.chain(describing.flat_map(|link| link.nodes(property::TO)));
    all.filter(|own| own.is_a(class::SOFTWARE_PACKAGE)).map(Node::index).collect()
}

fn has(node: Node<'_>, property: &str) -> bool {
    node.values(property).next().is_some()
}

fn text<'g>(node: Node<'g>, property: &str) -> Option<&'g str> {
    node.text(property).map(Text::as_str)
}

fn named(agent: Node<'_>) -> Answer {
    Answer::of_name(text(agent, property::NAME))
}

/// An agent that another document defines is known only by its IRI.
fn party(package: Node<'_>, property: &str) -> Answer {
    Answer::best(package.values(property).map(|value| match package.resolve(value) {
        Some(agent) => named(agent),
        None => stated_element(value),
    }))
}

fn stated_element(value: Value<'_>) -> Answer {
    match value.text() {
        Some(iri) if iri == individual::NO_ASSERTION_ELEMENT => Answer::Unknown,
        Some(iri) => Answer::of_name(Some(iri)),
        None => Answer::Stated,
    }
}

fn stated_license(owner: Node<'_>, license: Value<'_>) -> Answer {
    match owner.resolve(license).and_then(|node| text(node, property::SIMPLELICENSING_LICENSE_EXPRESSION)) {
        Some(expression) => Answer::of_value(Some(expression)),
        None if license.text().is_some_and(|iri| iri.to_lowercase().contains("noassertion")) => {
            Answer::Unknown
        }
        None => Answer::Stated,
    }
}

fn has_identifier(node: Node<'_>, kinds: &[&str]) -> bool {
    let mut identifiers = node.nodes(property::EXTERNAL_IDENTIFIER);
    identifiers
        .any(|own| text(own, property::EXTERNAL_IDENTIFIER_TYPE).is_some_and(|kind| kinds.contains(&kind)))
}

/// An identifier of the type `other` is a contact only if it is a URL.
fn has_contact(agent: Node<'_>) -> bool {
    agent.nodes(property::EXTERNAL_IDENTIFIER).any(|own| {
        text(own, property::EXTERNAL_IDENTIFIER_TYPE).is_some_and(|kind| CONTACTS.contains(&kind))
            && text(own, property::IDENTIFIER)
                .is_some_and(|address| address.contains('@') || address.contains("://"))
    })
}

fn algorithms<'g>(node: Node<'g>) -> impl Iterator<Item = &'g str> {
    node.nodes(property::VERIFIED_USING)
        .filter(|own| own.is_a(class::HASH))
        .filter_map(|own| text(own, property::ALGORITHM))
}

impl<'g> Finder for GraphFinder<'g> {
    const FORM: Form = Form::Spdx3;
    type Package = Node<'g>;

    fn version(&self) -> Version {
        Version::V3_0_1
    }

    fn id(&self) -> Option<Text> {
        self.head.and_then(Node::id).cloned()
    }

    fn packages(&self) -> &[Node<'g>] {
        &self.packages
    }

    fn label(&self, package: &Node<'g>) -> Label {
        Label { id: package.id().cloned(), name: package.name().cloned() }
    }

    fn reach(&self, package: &Node<'g>) -> Reach {
        if self.primary.contains(&package.index()) {
            Reach::Primary
        } else if self.direct.contains(&package.index()) {
            Reach::Direct
        } else {
            Reach::All
        }
    }

    fn of_document(&self, fact: D) -> Answer {
        let graph = self.graph;
        let tools = || self.creators(property::CREATED_USING).filter_map(|tool| text(tool, property::NAME));
        let created = self.creation.and_then(|info| text(info, property::CREATED));
        let each =
            |class: &str, property: &str| Answer::of(graph.nodes_of(class).all(|own| has(own, property)));
        match fact {
            D::Creator => Answer::of(self.creation.is_some_and(|info| has(info, property::CREATED_BY))),
            D::Author => Answer::of(self.authors().next().is_some()),
            D::Organization => Answer::of(self.authors().any(|agent| agent.is_a(class::ORGANIZATION))),
            D::AuthorContact => Answer::of(self.authors().any(has_contact)),
            D::Time => Answer::of_time(created),
            D::TimeInUtc => Answer::of(created.is_none_or(|time| time.ends_with('Z'))),
            D::Tool => Answer::of(tools().next().is_some()),
            D::ToolVersion => Answer::worst(tools().map(tool_version)),
            D::SbomType => Answer::of(self.sboms().any(|sbom| has(sbom, property::SOFTWARE_SBOM_TYPE))),
            D::Identity => Answer::of(self.sboms().chain(self.head).any(|own| own.id().is_some())),
            D::Relationship => Answer::of(
                graph.relationships().any(|link| !link.kind().is_some_and(|kind| kind.ends_with("License")))
                    || graph.nodes_of(class::ELEMENT_COLLECTION).any(|own| has(own, property::ROOT_ELEMENT)),
            ),
            D::Package => Answer::of(!self.packages.is_empty()),
            D::Primary => Answer::of(!self.primary.is_empty()),
            D::NoVulnerability => Answer::of(graph.vulnerabilities().next().is_none()),
            D::Name => self.head_has(property::NAME),
            D::DataLicense => self.head_has(property::DATA_LICENSE),
            D::Comment => self.head_has(property::COMMENT),
            D::CreatorComment => Answer::of(self.creation.is_some_and(|info| has(info, property::COMMENT))),
            D::Sbom => self.head_holds_sbom(property::ELEMENT).min(self.head_has(property::ROOT_ELEMENT)),
            D::SbomAsRoot => self.head_holds_sbom(property::ROOT_ELEMENT),
            D::SbomWithPackage => Answer::worst(self.sboms().map(|sbom| {
                let has_package = sbom.nodes(property::ELEMENT).any(|own| own.is_a(class::SOFTWARE_PACKAGE));
                Answer::of(has_package && has(sbom, property::ROOT_ELEMENT))
            })),
            D::AgentNames => each(class::AGENT, property::NAME),
            D::AgentIdentifiers => each(class::AGENT, property::EXTERNAL_IDENTIFIER),
            D::NamespaceMap => self.head_has(property::NAMESPACE_MAP),
            D::Digest => self.head_has(property::VERIFIED_USING),
            D::ListVersions => each(
                class::SIMPLELICENSING_LICENSE_EXPRESSION,
                property::SIMPLELICENSING_LICENSE_LIST_VERSION,
            ),
            D::ToolWithOneHyphen | D::LabelledSbomType | D::Signature | D::OnlyLiteParts => Answer::Missing,
        }
    }

    fn of_package(&self, &package: &Node<'g>, fact: P) -> Answer {
        let present = |property: &str| Answer::of(has(package, property));
        let artifact = || self.links.artifact(package);
        let hashes = || algorithms(package).chain(artifact().into_iter().flat_map(algorithms));
        let has_purl = || {
            has(package, property::SOFTWARE_PACKAGE_URL)
                || has_identifier(package, &[identifier::PACKAGE_URL])
        };
        match fact {
            P::Name => named(package),
            P::Version => Answer::of_name(text(package, property::SOFTWARE_PACKAGE_VERSION)),
            P::Supplier => party(package, property::SUPPLIED_BY),
            P::Originator => party(package, property::ORIGINATED_BY),
            P::OriginatorContact => Answer::of(package.nodes(property::ORIGINATED_BY).any(has_contact)),
            P::Id => Answer::of(package.id().is_some()),
            P::Identifier => Answer::of(
                has_purl()
                    || has_identifier(package, &IDENTIFIERS)
                    || has(package, property::SOFTWARE_CONTENT_IDENTIFIER),
            ),
            P::Purl => Answer::of(has_purl()),
            P::Hash => Answer::of(hashes().next().is_some()),
            P::NoWeakHashAlone => {
                Answer::of(hashes().next().is_none() || hashes().any(|own| STRONG.contains(&own)))
            }
            P::VerificationCode => Answer::of(
                package.nodes(property::VERIFIED_USING).any(|own| own.is_a(class::PACKAGE_VERIFICATION_CODE)),
            ),
            P::Concluded => self.license(package, kind::HAS_CONCLUDED_LICENSE),
            P::Declared => self.license(package, kind::HAS_DECLARED_LICENSE),
            P::ConcludedExpression => Answer::of(self.has_concluded_ids(package)),
            P::OneConcluded => self.single_license(package, kind::HAS_CONCLUDED_LICENSE),
            P::OneDeclared => self.single_license(package, kind::HAS_DECLARED_LICENSE),
            P::Copyright => self.declared(
                package,
                "copyrightText",
                Answer::of_value(text(package, property::SOFTWARE_COPYRIGHT_TEXT)),
            ),
            P::Location => Answer::of_name(text(package, property::SOFTWARE_DOWNLOAD_LOCATION)),
            P::Described => Answer::of(self.primary.contains(&package.index())),
            P::Used => Answer::of(self.used.contains(&package.index())),
            P::Parts => Answer::best(self.parts(package).map(stated_element)),
            P::Edge => Answer::of(self.parts(package).any(|part| package.resolve(part).is_some())),
            P::Completeness => Answer::worst(
                self.links.parts(package).map(|link| Answer::of(has(link, property::COMPLETENESS))),
            ),
            P::ArtifactName => file_name(
                artifact()
                    .and_then(|file| text(file, property::NAME))
                    .map(|name| name.trim_start_matches("./")),
            ),
            P::ArtifactSha512 => {
                Answer::of(artifact().into_iter().flat_map(algorithms).any(|own| own == hash::SHA512))
            }
            P::Structured => {
                let mut purposes =
                    artifact().into_iter().flat_map(|file| file.texts(property::SOFTWARE_ADDITIONAL_PURPOSE));
                Answer::of(purposes.any(|own| own == purpose::CONTAINER || own == purpose::FIRMWARE))
            }
            P::Attribution => present(property::SOFTWARE_ATTRIBUTION_TEXT),
            P::Built => present(property::BUILT_TIME),
            P::Comment => present(property::COMMENT),
            P::HomePage => present(property::SOFTWARE_HOME_PAGE),
            P::Released => present(property::RELEASE_TIME),
            P::Support => present(property::SUPPORT_LEVEL),
            P::ValidUntil => present(property::VALID_UNTIL_TIME),
            P::Executable | P::Archive | P::NotAnalyzed | P::OnlyLiteFields => Answer::Missing,
        }
    }
}
