//! From 3.0.1 to 2.3: the document, its agents and its relationships.
//!
//! Every property is read through [`Taken`], and whatever was not taken is reported by kind.

mod artifacts;
mod licenses;
mod taken;

use spdx_model::internal::{HashMap, HashSet, UniqueIds, codes, first_outside_idstring, quote, same_name};
use spdx_model::{
    Agent, AgentKind, Annotation, Document, ExternalDocumentRef, Keyword, Parsed, Relationship,
    RelationshipType, SpdxId, Text, Version,
};
use spdx_v3::{Graph, Node, Value};

use self::licenses::Licenses;
use self::taken::Taken;
use super::manifests::checksum;
use super::tables::{ARCHIVE, Direction, NO_ASSERTION_ELEMENT, NONE_ELEMENT, RELATIONSHIPS};
use crate::identity::{ensure_name, ensure_namespace, idstring, is_iri};
use crate::report::Report;

/// Makes a 2.3 document of a graph, and reports each kind of addition, change and loss.
///
/// AI and dataset packages are packages. What 2.3 has no class or field for is counted and left out.
pub fn downgrade(graph: &Graph) -> Parsed {
    let root = graph.document().map(|document| document.node());
    let mut builder = Builder {
        graph,
        root,
        document: Document::default(),
        report: Report::new(Version::V3_0_1, Version::V2_3),
        taken: Taken::new(graph),
        ids: vec![None; graph.nodes().len()],
        externals: HashMap::default(),
        licenses: Licenses::default(),
        facts: HashMap::default(),
    };
    builder.run();
    let Builder { mut document, mut report, taken, .. } = builder;
    taken.report_rest(&mut report);
    ensure_name(&mut document, &mut report);
    ensure_namespace(&mut document, &mut report);
    crate::fields::fill_required(&mut document, Version::V2_3, &mut report);
    Parsed::new(document, report.finish())
}

/// What 2.3 has as fields of an element, and 3.0.1 as relationships from it.
#[derive(Default)]
struct Facts {
    concluded: Vec<Text>,
    declared: Vec<Text>,
    file_name: Option<Text>,
    has_files: bool,
}

struct Builder<'g> {
    graph: &'g Graph,
    root: Option<Node<'g>>,
    document: Document,
    report: Report,
    taken: Taken<'g>,
    /// The id of each node that becomes an element.
    ids: Vec<Option<SpdxId>>,
    /// `DocumentRef-d:name` for each import that 2.3 can refer to.
    externals: HashMap<&'g str, SpdxId>,
    licenses: Licenses,
    facts: HashMap<usize, Facts>,
}

fn is_archive(node: Node<'_>) -> bool {
    let fragment = node.id().and_then(|id| id.rsplit_once('#')).map_or("", |parts| parts.1);
    fragment.strip_prefix(ARCHIVE).is_some_and(|rest| rest.len() == 17) && node.is_a("software_File")
}

/// What follows the last `#`, or else the last `/` or `:`.
fn last_part(iri: &str) -> &str {
    iri.rsplit_once('#')
        .map_or_else(|| iri.rsplit(['/', ':']).find(|part| !part.is_empty()).unwrap_or(iri), |parts| parts.1)
}

impl<'g> Builder<'g> {
    fn run(&mut self) {
        let graph = self.graph;
        self.name_elements();
        self.imports();
        self.custom_licenses();
        self.header();
        graph.nodes_of("Relationship").for_each(|link| self.relationship(link));
        self.roots();
        graph.nodes_of("software_Package").for_each(|node| self.package(node));
        graph.nodes_of("software_File").filter(|node| !is_archive(*node)).for_each(|node| self.file(node));
        graph.nodes_of("software_Snippet").for_each(|node| self.snippet(node));
        graph.nodes_of("Annotation").for_each(|node| self.annotation(node));
        self.undefined_licenses();
    }

    fn name_elements(&mut self) {
        self.document.id = SpdxId::document();
        let address = self.root.and_then(Node::id);
        let namespace = address.map(|id| id.slice(id.split('#').next().unwrap_or(id))).filter(is_iri);
        let mut unique = UniqueIds::new([self.document.id.as_str()]);
        let is_element = |node: &Node<'g>| {
            ["software_Package", "software_File", "software_Snippet"].iter().any(|class| node.is_a(class))
                && !is_archive(*node)
        };
        for node in self.graph.nodes().filter(is_element) {
            let iri = node.id().map_or("", Text::as_str);
            let name = last_part(iri);
            let name = name.strip_prefix("SPDXRef-").unwrap_or(name);
            let name = if name.is_empty() {
                "element".into()
            } else if first_outside_idstring(name).is_some() {
                idstring(name)
            } else {
                name.into()
            };
            let id = unique.claim(format!("SPDXRef-{name}"));
            if iri.strip_suffix(&id).and_then(|rest| rest.strip_suffix('#'))
                != namespace.as_deref().or(Some("#"))
            {
                self.report.changed(
                    "element",
                    "an id that is not `NAMESPACE#SPDXRef-name` is made from its last part",
                );
            }
            self.ids[node.index()] = Some(Text::derived(id, node.position()).into());
        }
        if let Some(root) = self.root {
            self.ids[root.index()] = Some(SpdxId::document());
            self.report.count(
                codes::CHANGED,
                "",
                address.is_some_and(|id| !id.ends_with("#SPDXRef-DOCUMENT")).into(),
                "the id of the document becomes SPDXRef-DOCUMENT",
            );
        }
        self.document.namespace = namespace;
    }

    /// 2.3 can refer only to `NAMESPACE#SPDXRef-name`, in a document whose checksum it has.
    fn imports(&mut self) {
        let Some(root) = self.root else { return };
        let mut prefixes: HashMap<&str, &Text> = HashMap::default();
        for map in root.nodes("namespaceMap") {
            match map
                .text("prefix")
                .filter(|prefix| prefix.starts_with("DocumentRef-"))
                .zip(map.text("namespace"))
            {
                Some((prefix, namespace)) => {
                    _ = prefixes.entry(namespace.trim_end_matches('#')).or_insert(prefix)
                }
                None => self.report.dropped("value", "SPDX 2.3 has no `namespaceMap`"),
            }
        }
        let mut names: HashMap<&str, String> = HashMap::default();
        let mut unique = UniqueIds::new(prefixes.values().map(|prefix| prefix.as_str()));
        for import in root.nodes("import") {
            let iri = import.text("externalSpdxId").map_or("", Text::as_str);
            let is_name = |name: &str| {
                (name.starts_with("SPDXRef-") || name.starts_with("LicenseRef-"))
                    && first_outside_idstring(name).is_none()
            };
            let sum = import
                .nodes("verifiedUsing")
                .filter_map(checksum)
                .find(|sum| sum.algorithm().term().is_some());
            let Some(((namespace, name), sum)) =
                iri.split_once('#').filter(|parts| is_name(parts.1)).zip(sum)
            else {
                self.report.dropped(
                    "import",
                    "SPDX 2.3 can only refer to an SPDXRef in a document whose checksum is known",
                );
                continue;
            };
            let document = names.entry(namespace).or_insert_with(|| {
                let id = prefixes
                    .get(namespace)
                    .map_or_else(|| unique.claim("DocumentRef-external".into()), |prefix| prefix.to_string());
                self.document.external_document_refs.push(ExternalDocumentRef::new(&*id, namespace, sum));
                id
            });
            self.externals.insert(iri, format!("{document}:{name}").into());
            self.taken.whole(import, &["externalSpdxId", "verifiedUsing"]);
        }
    }

    fn header(&mut self) {
        let graph = self.graph;
        let main = self
            .root
            .or_else(|| graph.nodes_of("ElementCollection").next())
            .or_else(|| graph.nodes_of("Element").next());
        if let Some(info) = main
            .and_then(|node| node.nodes("creationInfo").next())
            .or_else(|| graph.nodes_of("CreationInfo").next())
        {
            self.taken.set_usual_creation(info);
            let creators = self.creators(info);
            let target = &mut self.document.creation_info;
            (target.creators, target.created, target.comment) = (
                creators,
                self.taken.text(info, "created").map(Into::into),
                self.taken.text(info, "comment"),
            );
        }
        if let Some(root) = self.root {
            self.taken.whole(
                root,
                &["rootElement", "element", "import", "namespaceMap", "profileConformance", "dataLicense"],
            );
            (self.document.name, self.document.comment) =
                (self.taken.text(root, "name"), self.taken.text(root, "comment"));
            self.document.data_license =
                root.values("dataLicense").next().and_then(|value| self.license(root, value)).map(Into::into);
        }
        self.document.name =
            self.document.name.take().or_else(|| graph.nodes_of("Bom").find_map(Node::name).cloned());
        match self.document.data_license.as_deref() {
            Some("CC0-1.0") => {}
            Some(other) => self.report.missing(
                "",
                format!("SPDX 2.3 requires the data licence CC0-1.0, but {} is kept", quote(other)),
            ),
            None => {
                self.report.added("", "the data licence CC0-1.0 is added");
                self.document.data_license = Some("CC0-1.0".into());
            }
        }
    }

    fn creators(&mut self, info: Node<'g>) -> Vec<Agent> {
        self.taken.whole(info, &["specVersion", "createdBy", "createdUsing"]);
        let mut seen = HashSet::default();
        let agents = info
            .values("createdBy")
            .chain(info.values("createdUsing"))
            .filter_map(|value| self.agent(info, value));
        agents.filter(|agent| seen.insert(agent.clone())).collect()
    }

    fn agent(&mut self, owner: Node<'g>, value: Value<'g>) -> Option<Agent> {
        let Some(node) = owner.resolve(value) else {
            self.report.dropped("reference", "an agent that the graph does not define has no name to write");
            return None;
        };
        let kinds = [
            ("Person", AgentKind::Person),
            ("Organization", AgentKind::Organization),
            ("Tool", AgentKind::Tool),
            ("SoftwareAgent", AgentKind::Tool),
        ];
        let kind = kinds.iter().find(|row| node.is_a(row.0)).map(|row| row.1);
        self.report.count(
            codes::CHANGED,
            "reference",
            kind.is_none().into(),
            "an agent of no particular kind becomes an organization",
        );
        let is_email = |identifier: &Node<'g>| {
            identifier.text("externalIdentifierType").is_some_and(|kind| kind == "email")
        };
        let email = node
            .nodes("externalIdentifier")
            .find(is_email)
            .and_then(|identifier| identifier.text("identifier"));
        if node.values("externalIdentifier").count() == email.iter().count() {
            self.taken.whole(node, &["externalIdentifier"]);
        }
        let name = self.taken.text(node, "name").or_else(|| node.id().cloned())?;
        // sbom-tool keeps the prefix of 2.x in the name.
        let bare = Agent::from(name.clone());
        let name = if bare.kind().is_some() { bare.name() } else { &name };
        Some(Agent::new(kind.unwrap_or(AgentKind::Organization), name, email.map(Text::as_str)))
    }

    /// The id by which 2.3 refers to `value`, if it can.
    fn reference(&self, owner: Node<'g>, value: Value<'g>) -> Option<SpdxId> {
        match (owner.resolve(value), value.text().map(Text::as_str)) {
            (Some(node), _) => self.ids[node.index()].clone(),
            (_, Some(NONE_ELEMENT)) => Some(Keyword::None.into()),
            (_, Some(NO_ASSERTION_ELEMENT)) => Some(Keyword::NoAssertion.into()),
            (_, iri) => self.externals.get(iri?).cloned(),
        }
    }

    /// The roots of the document are described, and a collection among them stands for its own roots.
    fn roots(&mut self) {
        let mut pending: Vec<Node<'g>> =
            self.root.map_or_else(|| self.graph.nodes_of("ElementCollection").collect(), |root| vec![root]);
        let mut seen: HashSet<usize> = pending.iter().map(|node| node.index()).collect();
        let mut described: HashSet<SpdxId> = self.document.described().cloned().collect();
        let mut links = Vec::new();
        while let Some(collection) = pending.pop() {
            for value in collection.values("rootElement") {
                match (collection.resolve(value), self.reference(collection, value)) {
                    (Some(inner), _) if inner.is_a("ElementCollection") => {
                        pending.extend(seen.insert(inner.index()).then_some(inner))
                    }
                    (_, Some(id)) => links.extend(described.insert(id.clone()).then_some(id)),
                    _ => {
                        self.report.dropped("value", "a root that is no package, file or snippet is left out")
                    }
                }
            }
        }
        if described.is_empty() {
            let used: HashSet<&SpdxId> =
                self.document.relationships.iter().map(|link| link.forwards().2).collect();
            let ids_of = |class: &'g str| {
                self.graph
                    .nodes_of(class)
                    .filter_map(|node| self.ids[node.index()].clone())
                    .collect::<Vec<_>>()
            };
            let all = Some(ids_of("software_Package"))
                .filter(|ids| !ids.is_empty())
                .unwrap_or_else(|| ids_of("software_File"));
            links = all.iter().filter(|id| !used.contains(id)).cloned().collect();
            links.extend(all.into_iter().next().filter(|_| links.is_empty()));
            self.report.count(
                codes::ADDED,
                "element",
                links.len(),
                "SPDX 2.3 must describe something, so it describes what nothing else points to",
            );
        }
        let links = links
            .into_iter()
            .map(|id| Relationship::new(SpdxId::document(), RelationshipType::Describes, id));
        self.document.relationships.splice(0..0, links.collect::<Vec<_>>());
    }

    fn relationship(&mut self, link: Node<'g>) {
        let kind = link.text("relationshipType").map_or("", Text::as_str);
        let Some(from) = link.values("from").next() else { return };
        let source = link.resolve(from).filter(|node| self.ids[node.index()].is_some());
        if let Some((source, is_concluded)) = source
            .zip(["hasDeclaredLicense", "hasConcludedLicense"].iter().position(|name| same_name(name, kind)))
        {
            self.taken.whole(link, &["from", "to", "relationshipType"]);
            let found: Vec<Text> = link.values("to").filter_map(|value| self.license(link, value)).collect();
            let facts = self.facts.entry(source.index()).or_default();
            return if is_concluded == 1 { &mut facts.concluded } else { &mut facts.declared }.extend(found);
        }
        if let Some((source, archive)) = source.zip(
            link.nodes("to").next().filter(|node| kind == "hasDistributionArtifact" && is_archive(*node)),
        ) {
            self.taken.whole(link, &["from", "to", "relationshipType"]);
            self.facts.entry(source.index()).or_default().file_name = self.taken.text(archive, "name");
            return;
        }
        self.plain_relationship(link, from, kind);
    }

    fn plain_relationship(&mut self, link: Node<'g>, from: Value<'g>, kind: &str) {
        let scope = link.text("scope").map(Text::as_str);
        let left = self.reference(link, from);
        // A keyword can only stand on the right.
        let must_swap = left.as_ref().is_some_and(|id| id.keyword().is_some());
        let rows = || {
            RELATIONSHIPS.iter().filter(|row| {
                (row.1 == kind || same_name(row.1, kind)) && (!must_swap || row.2 == Direction::Swapped)
            })
        };
        let row = rows().find(|row| row.3 == scope).or_else(|| rows().find(|row| row.3.is_none()));
        self.taken.whole(
            link,
            if row.is_some_and(|row| row.3 == scope) {
                &["from", "to", "relationshipType", "scope"]
            } else {
                &["from", "to", "relationshipType"]
            },
        );
        let mut comment = self.taken.text(link, "comment");
        if row.is_none() {
            comment = Some(comment.map_or(kind.into(), |comment| format!("{kind}: {comment}")).into());
        }
        for value in link.values("to") {
            let (new_kind, direction) =
                row.map_or((RelationshipType::Other, Direction::Same), |row| (row.0.clone(), row.2));
            let ends = left
                .clone()
                .zip(self.reference(link, value))
                .map(|(from, to)| if direction == Direction::Swapped { (to, from) } else { (from, to) });
            let Some((left, right)) = ends.filter(|ends| ends.0.keyword().is_none()) else {
                self.report.dropped(
                    "relationship",
                    format!("{} with an end that SPDX 2.3 has no element for is left out", quote(kind)),
                );
                continue;
            };
            if row.is_none() {
                self.report.dropped(
                    "relationship",
                    format!("SPDX 2.3 has no {}: it becomes OTHER, and the comment names it", quote(kind)),
                );
            }
            if new_kind == RelationshipType::Contains
                && let Some(holder) = link
                    .resolve(from)
                    .filter(|_| link.resolve(value).is_some_and(|node| node.is_a("software_File")))
            {
                self.facts.entry(holder.index()).or_default().has_files = true;
            }
            self.document.relationships.push_mut(Relationship::new(left, new_kind, right)).comment =
                comment.clone();
        }
    }

    fn annotation(&mut self, node: Node<'g>) {
        let Some(target) = node
            .values("subject")
            .next()
            .and_then(|value| self.reference(node, value))
            .filter(|id| id.keyword().is_none())
        else {
            return;
        };
        self.taken.whole(node, &["subject", "creationInfo"]);
        let mut annotation = Annotation::default();
        annotation.target = target;
        annotation.kind = self.taken.text(node, "annotationType").map(Into::into);
        annotation.comment = self.taken.text(node, "statement").or_else(|| self.taken.text(node, "comment"));
        if annotation.comment.is_none() {
            self.report.added("annotation", "an annotation requires a comment, so it is NOASSERTION");
            annotation.comment = Some(Keyword::NoAssertion.into());
        }
        if let Some(info) = node.nodes("creationInfo").next() {
            annotation.date = self.taken.text(info, "created").map(Into::into);
            let mut creators = self.creators(info).into_iter();
            annotation.annotator = creators.next();
            self.report.count(
                codes::DROPPED,
                "value",
                creators.len(),
                "an annotation has one annotator in SPDX 2.3, and the first is kept",
            );
        }
        self.document.annotations.push(annotation);
    }
}
