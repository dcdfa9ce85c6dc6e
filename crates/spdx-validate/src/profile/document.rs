//! The facts of a document from the draft to 2.3.

use spdx_format::tables::Record;
use spdx_format::{HashMap, HashSet, codes, placeholders, sbom_types};
use spdx_model::{
    Agent, AgentKind, Algorithm, Diagnostics, Document, Keyword, Package, RelationshipType, SpdxId, Text,
    Version,
};

use super::facts::{Answer, DocumentFact as D, PackageFact as P, file_name, tool_version};
use super::survey::{Finder, Label};
use super::table::{Form, Reach};

/// The types of reference that identify a package.
const IDENTIFIERS: [&str; 6] = ["purl", "cpe22Type", "cpe23Type", "swid", "swh", "gitoid"];
const STRONG: [Algorithm; 6] = [
    Algorithm::Sha256,
    Algorithm::Sha384,
    Algorithm::Sha512,
    Algorithm::Sha3_256,
    Algorithm::Sha3_384,
    Algorithm::Sha3_512,
];
/// The fields of a package in the table of G.3.
const LITE_FIELDS: [&str; 14] = [
    "name",
    "SPDXID",
    "versionInfo",
    "packageFileName",
    "supplier",
    "downloadLocation",
    "filesAnalyzed",
    "homepage",
    "licenseConcluded",
    "licenseDeclared",
    "licenseComments",
    "copyrightText",
    "comment",
    "externalRefs",
];

/// What the relationships say of one package.
#[derive(Clone, Copy)]
struct Standing {
    reach: Reach,
    is_used: bool,
    has_edge: bool,
    parts: Answer,
}

pub(crate) struct DocumentFinder<'a> {
    document: &'a Document,
    /// Each field that reading or a repair supplied, with the id of its element. An empty id means all elements.
    supplied: HashSet<(&'a str, &'a str)>,
    standings: HashMap<&'a SpdxId, Standing>,
}

impl<'a> DocumentFinder<'a> {
    pub(crate) fn new(document: &'a Document, read: &'a Diagnostics) -> Self {
        let mut supplied = HashSet::default();
        for found in
            read.iter().filter(|found| [codes::MISSING_ID, codes::SUPPLIED_VALUE].contains(&found.code))
        {
            let element = found.element.as_deref().filter(|id| *id != document.id.as_str());
            supplied.extend(found.field.map(|field| (field, element.unwrap_or_default())));
        }
        let remarks = document.annotations.iter().filter_map(|annotation| annotation.comment.as_deref());
        supplied
            .extend(remarks.chain(document.creation_info.comment.as_deref()).flat_map(placeholders::read));
        Self { document, supplied, standings: standings(document) }
    }

    fn is_supplied(&self, field: &str, id: &str) -> bool {
        !self.supplied.is_empty() && self.supplied.contains(&(field, id))
    }

    /// `answer` unless the value of `field` of the document is made up.
    fn own(&self, field: &str, answer: Answer) -> Answer {
        if self.is_supplied(field, "") { Answer::Missing } else { answer }
    }

    /// `answer` unless it rests on a placeholder.
    fn declared(&self, package: &Package, field: &str, answer: Answer) -> Answer {
        if answer == Answer::Unknown && self.is_supplied(field, &package.id) {
            Answer::Missing
        } else {
            answer
        }
    }

    fn creators(&self, kinds: &[Option<AgentKind>]) -> impl Iterator<Item = &'a Agent> {
        let are_own = !self.is_supplied("creators", "");
        let creators = self.document.creation_info.creators.iter();
        creators.filter(move |agent| {
            are_own && kinds.contains(&agent.kind()) && named(Some(agent)) == Answer::Stated
        })
    }
}

fn standings(document: &Document) -> HashMap<&SpdxId, Standing> {
    let alone = Standing { reach: Reach::All, is_used: false, has_edge: false, parts: Answer::Missing };
    let mut standings: HashMap<&SpdxId, Standing> =
        document.packages.iter().map(|own| (&own.id, alone)).collect();
    for id in document.described() {
        standings.entry(id).and_modify(|own| own.reach = Reach::Primary);
    }
    for link in &document.relationships {
        let (user, part, is_dependency) = match (link.forwards(), link.dependency()) {
            (_, Some((user, part))) => (user, part, true),
            ((user, RelationshipType::Contains, part), _) => (user, part, false),
            _ => continue,
        };
        let is_package = standings.contains_key(part);
        let Some(own) = standings.get_mut(user).filter(|_| user != part) else { continue };
        // The files of a package say nothing of its dependencies.
        if is_dependency || is_package || part.keyword().is_some() || part.starts_with("DocumentRef-") {
            own.parts = own.parts.max(Answer::of_value(Some(part)));
            own.has_edge |= part.keyword().is_none();
        }
        let reach = if own.reach == Reach::Primary { Reach::Direct } else { Reach::All };
        if is_package && let Some(used) = standings.get_mut(part) {
            used.is_used = true;
            used.reach = used.reach.min(reach);
        }
    }
    standings
}

fn named(agent: Option<&Agent>) -> Answer {
    Answer::of_name(agent.map(Agent::name))
}

fn has_contact(agent: &Agent) -> bool {
    agent.email().is_some() || agent.contains("://")
}

fn has_hash(package: &Package, algorithms: &[Algorithm]) -> bool {
    package.checksums.iter().any(|sum| algorithms.contains(sum.algorithm()))
}

impl Finder for DocumentFinder<'_> {
    const FORM: Form = Form::Spdx2;
    type Package = Package;

    fn version(&self) -> Version {
        self.document.version
    }

    fn id(&self) -> Option<Text> {
        Some(self.document.id.as_text().clone())
    }

    fn packages(&self) -> &[Package] {
        &self.document.packages
    }

    fn label(&self, package: &Package) -> Label {
        Label { id: Some(package.id.as_text().clone()), name: package.name.clone() }
    }

    fn reach(&self, package: &Package) -> Reach {
        self.standings[&package.id].reach
    }

    fn of_document(&self, fact: D) -> Answer {
        use AgentKind::{Organization, Person, Tool};
        let (document, info) = (self.document, &self.document.creation_info);
        let authors = || self.creators(&[Some(Person), Some(Organization)]);
        let tools = || self.creators(&[Some(Tool)]).map(|tool| tool.split_once(':').unwrap_or_default().1);
        let comment = info.comment.as_deref().unwrap_or_default();
        match fact {
            D::Creator => Answer::of(
                self.creators(&[Some(Person), Some(Organization), Some(Tool), None]).next().is_some(),
            ),
            D::Author => Answer::of(authors().next().is_some()),
            D::Organization => Answer::of(self.creators(&[Some(Organization)]).next().is_some()),
            D::AuthorContact => Answer::of(authors().any(has_contact)),
            D::Time => self.own("created", Answer::of_time(info.created.as_deref())),
            D::TimeInUtc => Answer::of(info.created.as_ref().is_none_or(|time| time.ends_with('Z'))),
            D::Tool => Answer::of(tools().next().is_some()),
            D::ToolVersion => Answer::worst(tools().map(tool_version)),
            D::ToolWithOneHyphen => Answer::of(tools().all(|tool| tool.matches('-').count() == 1)),
            D::SbomType => Answer::of(!sbom_types::in_comment(comment).is_empty()),
            D::LabelledSbomType => {
                Answer::of(comment.lines().any(|line| sbom_types::of_line(line).is_some()))
            }
            D::Identity => self.own("documentNamespace", Answer::of_name(document.namespace.as_deref())),
            D::Relationship => self.own("relationships", Answer::of(!document.relationships.is_empty())),
            D::Package => Answer::of(!document.packages.is_empty()),
            D::Primary => self.own(
                "relationships",
                Answer::of(self.standings.values().any(|own| own.reach == Reach::Primary)),
            ),
            D::NoVulnerability => {
                let mut references = document.packages.iter().flat_map(|package| &package.external_refs);
                Answer::of(
                    references.all(|reference| reference.kind != "advisory" && reference.kind != "fix"),
                )
            }
            D::Name => self.own("name", Answer::of_name(document.name.as_deref())),
            D::DataLicense => self.own("dataLicense", Answer::of_name(document.data_license.as_deref())),
            D::OnlyLiteParts => {
                Answer::of(document.files.len() + document.snippets.len() + document.reviews.len() == 0)
            }
            _ => Answer::Missing,
        }
    }

    fn of_package(&self, package: &Package, fact: P) -> Answer {
        let declared = |field: &str, answer: Answer| self.declared(package, field, answer);
        let standing = || self.standings[&package.id];
        let concluded = package.license_concluded.as_deref();
        match fact {
            P::Name => Answer::of_name(package.name.as_deref()),
            P::Version => Answer::of_name(package.version.as_deref()),
            P::Supplier => declared("supplier", named(package.supplier.as_ref())),
            P::Originator => declared("originator", named(package.originator.as_ref())),
            P::OriginatorContact => Answer::of(package.originator.as_ref().is_some_and(has_contact)),
            P::Id => Answer::of(!package.id.is_empty() && !self.is_supplied("SPDXID", &package.id)),
            P::Identifier => {
                Answer::of(package.external_refs.iter().any(|own| IDENTIFIERS.contains(&own.kind.as_str())))
            }
            P::Purl => Answer::of(package.purl().is_some()),
            P::Hash => Answer::of(!package.checksums.is_empty()),
            P::NoWeakHashAlone => Answer::of(package.checksums.is_empty() || has_hash(package, &STRONG)),
            P::VerificationCode => Answer::of(package.verification_code.is_some()),
            P::Concluded => declared("licenseConcluded", Answer::of_value(concluded)),
            P::Declared => declared("licenseDeclared", Answer::of_value(package.license_declared.as_deref())),
            P::ConcludedExpression => {
                Answer::of(concluded.is_some_and(|license| Keyword::of(license).is_none()))
            }
            P::Copyright => declared("copyrightText", Answer::of_value(package.copyright_text.as_deref())),
            P::Location => {
                declared("downloadLocation", Answer::of_value(package.download_location.as_deref()))
            }
            P::Described => self.own("relationships", Answer::of(standing().reach == Reach::Primary)),
            P::Used => Answer::of(standing().is_used),
            P::Parts => standing().parts,
            P::Edge => Answer::of(standing().has_edge),
            P::ArtifactName => {
                file_name(package.file_name.as_deref().map(|name| name.trim_start_matches("./")))
            }
            P::ArtifactSha512 => Answer::of(has_hash(package, &[Algorithm::Sha512])),
            P::NotAnalyzed => self.own("filesAnalyzed", Answer::of(package.files_analyzed == Some(false))),
            P::OnlyLiteFields => {
                let mut slots = (package as &dyn Record).slots();
                Answer::of(slots.all(|(field, slot)| slot.is_empty() || LITE_FIELDS.contains(&field.name)))
            }
            _ => Answer::Missing,
        }
    }
}
