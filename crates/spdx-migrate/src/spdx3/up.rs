//! From 2.3 to 3.0.1: the document, its ids and its agents.

mod artifacts;
mod licenses;
mod relationships;

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use spdx_format::elements::UniqueIds;
use spdx_format::text::quote;
use spdx_format::{HashMap, HashSet};
use spdx_model::{
    Agent, AgentKind, Annotation, Checksum, Document, Keyword, Parsed, RelationshipType, SpdxId, Text,
    Timestamp, Version,
};
use spdx_v3::{Graph, NodeMut};

use super::tables::{NO_ASSERTION_ELEMENT, NONE_ELEMENT};
use crate::identity::{ensure_namespace, fingerprint, is_iri};
use crate::report::Report;
use crate::{deprecated, steps};

const CREATION: &str = "_:creationinfo";

/// Makes a 3.0.1 graph of a document of any version, and reports each kind of addition, change and loss.
///
/// An element's id is `NAMESPACE#SPDXRef-x`. The ids of new elements depend on their content alone.
pub fn upgrade(mut document: Document) -> Parsed<Graph> {
    let mut report = Report::new(document.version, Version::V3_0_1);
    if document.version < Version::V2_3 {
        steps::run(&mut document, Version::V2_3, &mut report);
    }
    for step in [
        deprecated::reviews_to_annotations,
        deprecated::projects_to_packages,
        deprecated::dependencies_to_relationships,
    ] {
        step(&mut document, Version::V2_3, &mut report);
    }
    ensure_namespace(&mut document, &mut report);
    let mut builder = Builder::new(&document, report);
    builder.run();
    let mut diagnostics = builder.report.finish();
    diagnostics.extend(spdx_format::write::report_listed_licenses(&document));
    Parsed::new(builder.graph, diagnostics)
}

struct Builder<'a> {
    document: &'a Document,
    graph: Graph,
    report: Report,
    /// The namespace, with its `#`.
    base: String,
    creation: Text,
    /// The IRI of each id, made once.
    iris: HashMap<&'a str, Text>,
    /// The namespace and the checksum of each other document.
    externals: HashMap<&'a str, (&'a str, Option<&'a Checksum>)>,
    imports: Vec<(Text, &'a str)>,
    /// The fingerprints of the elements that have been made.
    made: HashSet<u64>,
    expressions: HashMap<&'a str, Text>,
    unique: Option<UniqueIds>,
    defined: HashSet<&'a str>,
}

impl<'a> Builder<'a> {
    fn new(document: &'a Document, mut report: Report) -> Self {
        let namespace = document.namespace.clone().unwrap_or_default();
        let base = if is_iri(&namespace) && !namespace.contains('#') {
            format!("{namespace}#")
        } else {
            format!("urn:x-spdx:{}#", escape(&namespace))
        };
        if !base.starts_with(&*namespace) {
            report.changed(
                "",
                format!("the namespace is no IRI without a fragment, so ids start with {}", quote(&base)),
            );
        }
        let externals = document.external_document_refs.iter().rev().filter_map(|reference| {
            Some((&*reference.id, (reference.namespace.as_deref()?, reference.checksum.as_ref())))
        });
        Self {
            document,
            graph: Graph::new(),
            report,
            base,
            creation: CREATION.into(),
            iris: HashMap::default(),
            externals: externals.collect(),
            imports: Vec::new(),
            made: HashSet::default(),
            expressions: HashMap::default(),
            unique: None,
            defined: HashSet::default(),
        }
    }

    fn run(&mut self) {
        let (document, info) = (self.document, &self.document.creation_info);
        self.creation_info(CREATION, &info.creators, info.created.as_ref(), info.comment.as_ref());
        let id = self.define(&document.id);
        let holders: HashSet<&SpdxId> = {
            let files: HashSet<&SpdxId> = document.files.iter().map(|file| &file.id).collect();
            document
                .related(RelationshipType::Contains)
                .filter(|(_, to)| files.contains(to))
                .map(|(from, _)| from)
                .collect()
        };
        for package in &document.packages {
            self.package(package, holders.contains(&package.id));
        }
        for file in &document.files {
            self.file(file);
        }
        for snippet in &document.snippets {
            self.snippet(snippet);
        }
        self.custom_licenses();
        for link in &document.relationships {
            self.relationship(link);
        }
        for annotation in &document.annotations {
            self.annotation(annotation);
        }
        self.spdx_document(id);
    }

    fn spdx_document(&mut self, id: Text) {
        let document = self.document;
        let mut seen = HashSet::default();
        let roots: Vec<Text> =
            document.described().filter(|id| seen.insert(*id)).map(|id| self.iri(id)).collect();
        let data_license = document.data_license.as_ref().map(|expression| self.license(expression));
        let imported: HashSet<&str> = self.imports.iter().map(|import| import.1).collect();
        // An import is the only place for a checksum, so a document of which nothing is used is itself
        // imported.
        let unused =
            document.external_document_refs.iter().filter(|reference| !imported.contains(&*reference.id));
        let own = unused.filter_map(|reference| {
            Some((format!("{}#SPDXRef-DOCUMENT", reference.namespace.as_ref()?).into(), &*reference.id))
        });
        let imports: Vec<(Text, &str)> = self.imports.iter().cloned().chain(own).collect();
        let mut node = self.graph.add("SpdxDocument", id);
        node.add("creationInfo", &self.creation)
            .add_all("name", &document.name)
            .add_all("comment", &document.comment);
        node.add_all("profileConformance", ["core", "software", "simpleLicensing"])
            .add_all("dataLicense", data_license)
            .add_all("rootElement", roots);
        for reference in &document.external_document_refs {
            let namespace = reference.namespace.as_ref().map(|namespace| format!("{namespace}#"));
            node.add_inline("namespaceMap", "NamespaceMap")
                .add("prefix", &reference.id)
                .add_all("namespace", namespace);
        }
        for (iri, name) in imports {
            let mut import = node.add_inline("import", "ExternalMap");
            import.add("externalSpdxId", iri);
            add_hashes(
                &mut import,
                self.externals.get(name).and_then(|external| external.1),
                &mut self.report,
            );
        }
    }

    /// The IRI of an element that is defined here. A second element with one id gets another.
    fn define(&mut self, id: &'a SpdxId) -> Text {
        if self.defined.insert(id) {
            return self.iri(id);
        }
        self.report.dropped(
            "element",
            "an id names one element in SPDX 3, so a later element with the same id is renamed",
        );
        let unique =
            self.unique.get_or_insert_with(|| UniqueIds::new(self.document.ids().map(SpdxId::as_str)));
        format!("{}{}", self.base, escape(&unique.claim(id.to_string()))).into()
    }

    /// The IRI of whatever `id` refers to.
    fn iri(&mut self, id: &'a str) -> Text {
        let make = || -> Text {
            let external =
                id.split_once(':').and_then(|(name, inner)| Some((name, self.externals.get(name)?.0, inner)));
            match (Keyword::of(id), external) {
                (Some(Keyword::None), _) => NONE_ELEMENT.into(),
                (Some(_), _) => NO_ASSERTION_ELEMENT.into(),
                (_, Some((name, namespace, inner))) => {
                    self.imports.push_mut((format!("{namespace}#{}", escape(inner)).into(), name)).0.clone()
                }
                _ => [self.base.as_str(), &escape(id)].concat().into(),
            }
        };
        self.iris.entry(id).or_insert_with(make).clone()
    }

    /// The id of the element that `content` identifies, and its node unless it was made before.
    fn element(&mut self, class: &str, label: &str, content: &[&str]) -> (Text, Option<NodeMut<'_>>) {
        let number = fingerprint(content)
            ^ label.bytes().fold(0, |sum: u64, byte| sum.rotate_left(8) ^ u64::from(byte));
        let id = Text::from([self.base.as_str(), label, "-", &hex::encode(number.to_be_bytes())].concat());
        let mut node = self.made.insert(number).then(|| self.graph.add(class, &id));
        if let Some(node) = node.as_mut().filter(|_| class != "Annotation") {
            node.add("creationInfo", &self.creation);
        }
        (id, node)
    }

    fn agent(&mut self, agent: &Agent) -> Text {
        let class = agent.kind().map_or("Agent", AgentKind::as_str);
        self.named_agent(class, agent.name(), agent.email())
    }

    fn named_agent(&mut self, class: &str, name: &str, email: Option<&str>) -> Text {
        let (id, node) = self.element(class, class, &[name, email.unwrap_or_default()]);
        if let Some(mut node) = node {
            node.add_all("name", Some(name).filter(|name| !name.is_empty()));
            if let Some(email) = email {
                node.add_inline("externalIdentifier", "ExternalIdentifier")
                    .add("externalIdentifierType", "email")
                    .add("identifier", email);
            }
        }
        id
    }

    fn creation_info(
        &mut self,
        id: &str,
        creators: &[Agent],
        created: Option<&Timestamp>,
        comment: Option<&Text>,
    ) {
        self.graph.add("CreationInfo", id).add("specVersion", "3.0.1").add_all("comment", comment);
        let place = self.graph.nodes().len() - 1;
        let (tools, others): (Vec<&Agent>, Vec<&Agent>) =
            creators.iter().partition(|agent| agent.kind() == Some(AgentKind::Tool));
        let mut agents: Vec<Text> = others.iter().map(|agent| self.agent(agent)).collect();
        if let Some(tool) = tools.first().filter(|_| agents.is_empty()) {
            self.report
                .added("value", "`createdBy` takes no tool, so a SoftwareAgent stands for the first one");
            agents.push(self.named_agent("SoftwareAgent", tool.name(), tool.email()));
        }
        let tools: Vec<Text> = tools.iter().map(|tool| self.agent(tool)).collect();
        if agents.is_empty() || created.is_none() {
            self.report.missing(
                "value",
                "SPDX 3.0.1 requires a creator and a time of creation, and there is no data for one",
            );
        }
        let created = created.map(|time| self.time(time));
        if let Some(mut node) = self.graph.node_mut(place) {
            node.add_all("created", created).add_all("createdBy", agents).add_all("createdUsing", tools);
        }
    }

    fn time(&mut self, time: &Timestamp) -> Text {
        let exact = time.to_utc().unwrap_or_else(|_| time.clone());
        if exact != *time {
            self.report.changed("value", "a time is restated in UTC and whole seconds");
        }
        exact.as_text().clone()
    }

    fn annotation(&mut self, annotation: &'a Annotation) {
        let kind = annotation.kind.as_ref().and_then(|kind| kind.term());
        if kind.is_none() {
            self.report.changed("annotation", "a missing or unknown type of annotation becomes `other`");
        }
        let (kind, subject) = (kind.map_or("other", |term| term.rdf), self.iri(&annotation.target));
        let parts = [
            annotation.annotator.as_deref(),
            annotation.date.as_deref(),
            annotation.comment.as_deref(),
            Some(kind),
            Some(&annotation.target),
        ];
        let content = parts.map(Option::unwrap_or_default);
        let creation = format!("_:creationinfo-{:016x}", fingerprint(&content));
        if let (_, Some(mut node)) = self.element("Annotation", "Annotation", &content) {
            node.add("creationInfo", &*creation)
                .add("annotationType", kind)
                .add("subject", subject)
                .add_all("statement", &annotation.comment);
            self.creation_info(&creation, annotation.annotator.as_slice(), annotation.date.as_ref(), None);
        }
    }
}

fn add_hashes<'c>(
    node: &mut NodeMut<'_>,
    checksums: impl IntoIterator<Item = &'c Checksum>,
    report: &mut Report,
) {
    for checksum in checksums {
        let (algorithm, mut hash) = (checksum.algorithm(), node.add_inline("verifiedUsing", "Hash"));
        hash.add("algorithm", algorithm.term().map_or("other", |term| term.rdf))
            .add("hashValue", checksum.value());
        if algorithm.term().is_none() {
            report.changed(
                "checksum",
                format!(
                    "the algorithm {} becomes `other`, and the comment names it",
                    quote(algorithm.as_str())
                ),
            );
            hash.add("comment", algorithm.as_str());
        }
    }
}

/// `text` as a fragment.
fn escape(text: &str) -> Cow<'_, str> {
    const UNSAFE: &AsciiSet = &NON_ALPHANUMERIC
        .remove(b'-')
        .remove(b'.')
        .remove(b'_')
        .remove(b'~')
        .remove(b'+')
        .remove(b':')
        .remove(b'@')
        .remove(b'/');
    utf8_percent_encode(text, UNSAFE).into()
}
