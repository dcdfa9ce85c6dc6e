//! From 3.0.1 to 2.3: the document, its ids and its agents.
//!
//! Every property is read through [`Taken`], and whatever was not taken is reported by kind.

mod artifacts;
mod licenses;
mod relationships;
mod taken;

use spdx_format::elements::UniqueIds;
use spdx_format::text::{first_outside_idstring, quote};
use spdx_format::{HashMap, HashSet, codes};
use spdx_model::{
    Agent, AgentKind, Annotation, Document, ExternalDocumentRef, Keyword, Parsed, SpdxId, Text, Version,
};
use spdx_v3::{Graph, Node, Value};

use self::licenses::Licenses;
use self::taken::Taken;
use super::manifests::checksum;
use super::tables::{ARCHIVE, NO_ASSERTION_ELEMENT, NONE_ELEMENT};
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
    let fragment = node.id().and_then(|id| id.rsplit_once('#')).map_or("", |(_, rest)| rest);
    fragment.strip_prefix(ARCHIVE).is_some_and(|rest| rest.len() == 17) && node.is_a("software_File")
}

/// What follows the last `#`, or else the last `/` or `:`.
fn last_part(iri: &str) -> &str {
    iri.rsplit_once('#')
        .map_or_else(|| iri.rsplit(['/', ':']).find(|part| !part.is_empty()).unwrap_or(iri), |(_, rest)| rest)
}

impl<'g> Builder<'g> {
    fn run(&mut self) {
        let graph = self.graph;
        self.name_elements();
        self.imports();
        self.custom_licenses();
        self.header();
        for link in graph.nodes_of("Relationship") {
            self.relationship(link);
        }
        self.roots();
        for node in graph.nodes_of("software_Package") {
            self.package(node);
        }
        for node in graph.nodes_of("software_File").filter(|node| !is_archive(*node)) {
            self.file(node);
        }
        for node in graph.nodes_of("software_Snippet") {
            self.snippet(node);
        }
        for node in graph.nodes_of("Annotation") {
            self.annotation(node);
        }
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
