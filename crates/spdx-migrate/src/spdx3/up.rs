//! From 2.3 to 3.0.1: the document and its imports.

mod agents;
mod artifacts;
mod licenses;
mod names;
mod packages;
mod relationships;

use spdx_format::elements::UniqueIds;
use spdx_format::ledger::Ledger;
use spdx_format::report::Report;
use spdx_format::tables::{Item, Table};
use spdx_model::{Diagnostics, Document, Package, Parsed, RelationshipType, SpdxId, Text, Version, codes};
use spdx_support::threads::pipeline;
use spdx_support::{HashMap, HashSet};
use spdx_v3::word::profile_identifier_type;
use spdx_v3::{Graph, class, property};
use spdx_values::sbom_types;

use self::names::Words;
use crate::identity::ensure_namespace;
use crate::{deprecated, steps};

const CREATION: &str = "_:creationinfo";

/// Few enough that a batch stays in the processor's cache until it is written.
const NODES_PER_BATCH: usize = 1000;

/// Makes a 3.0.1 graph of a document of any version, and reports each kind of addition, change and loss.
///
/// An element's id is `NAMESPACE#SPDXRef-x`. The ids of new elements depend on their content alone.
///
/// ```
/// # use spdx_migrate::model::{CreationInfo, Document, Package};
/// let created = CreationInfo::new("Person: Ann", "2026-01-31T12:00:00Z");
/// let mut document = Document::new("app", "https://example.org/app-1", created);
/// document.add_package(Package::new("SPDXRef-app", "app"));
/// let graph = spdx_migrate::upgrade(document).document;
/// assert_eq!(graph.packages().count(), 1);
/// assert_eq!(spdx_migrate::downgrade(&graph).document.packages[0].id, "SPDXRef-app");
/// ```
pub fn upgrade(mut document: Document) -> Parsed<Graph> {
    let UpgradeStart { report } = UpgradeStart::new(&mut document);
    convert(&document, report, None)
}

/// The first half of an [`upgrade`], for a caller that takes the nodes in batches and never holds them all.
#[derive(Clone, Debug)]
pub struct UpgradeStart {
    report: Report,
}

impl UpgradeStart {
    /// Moves `document` to 2.3, and restates what that deprecates.
    pub fn new(document: &mut Document) -> Self {
        let mut report = crate::start_report(document.version, Version::V3_0_1);
        if document.version < Version::V2_3 {
            steps::run(document, Version::V2_3, &mut report);
        }
        deprecated::reviews_to_annotations(document, Version::V2_3, &mut report);
        deprecated::projects_to_packages(document, Version::V2_3, &mut report);
        deprecated::dependencies_to_relationships(document, Version::V2_3, &mut report);
        ensure_namespace(document, &mut report);
        Self { report }
    }

    /// Hands the nodes of the same `document` to `take`, and returns the report of the whole upgrade.
    pub fn finish(&self, document: &Document, threads: usize, take: impl FnMut(&Graph)) -> Diagnostics {
        let produce = |emit: &mut dyn FnMut(Graph)| {
            let last = convert(document, self.report.clone(), Some(emit));
            emit(last.document);
            last.diagnostics
        };
        pipeline(if document.ids().count() < NODES_PER_BATCH { 1 } else { threads }, produce, take)
    }
}

/// With `emit`, it returns only the nodes of the last batch.
fn convert(document: &Document, report: Report, emit: Option<&mut dyn FnMut(Graph)>) -> Parsed<Graph> {
    let [taken, of_item] = [Ledger::default(), Ledger::default()];
    let mut up = Upgrade::new(document, &taken, report);
    match emit {
        Some(emit) => up.emit = Some(emit),
        None => up.graph = Graph::with_capacity(likely_nodes(document)),
    }
    up.run(&of_item);
    up.sweep(document);
    let mut diagnostics = up.report.finish();
    diagnostics.extend(spdx_format::write::report_listed_licenses(document));
    Parsed::new(up.graph, diagnostics)
}

/// About six nodes come of an element: itself, its digests, and its relationships to licences.
fn likely_nodes(document: &Document) -> usize {
    6 * document.ids().count() + document.relationships.len()
}

struct Upgrade<'a> {
    document: &'a Document,
    /// What is not taken through this is reported as lost.
    taken: &'a Ledger,
    graph: Graph,
    /// Takes the nodes whenever there are enough for a batch.
    emit: Option<&'a mut dyn FnMut(Graph)>,
    nodes_emitted: usize,
    report: Report,
    /// The namespace, with its `#`.
    base: String,
    creation: Text,
    words: Words,
    /// The IRI of each id, made once.
    iris: HashMap<&'a str, Text>,
    /// The namespace of each other document, by its name.
    externals: HashMap<&'a str, &'a str>,
    /// The IRIs of the elements of other documents that are used.
    imports: Vec<Text>,
    /// The fingerprints of the elements that have been made.
    made: HashSet<u64>,
    expressions: HashMap<&'a str, Text>,
    /// The id of each extracted licence as it is defined, by that id as it is and in lower case.
    license_ids: HashMap<String, &'a str>,
    unique: Option<UniqueIds>,
    defined: HashSet<&'a str>,
}

impl<'a> Upgrade<'a> {
    fn new(document: &'a Document, taken: &'a Ledger, mut report: Report) -> Self {
        let externals = document
            .external_document_refs
            .iter()
            .rev()
            .filter_map(|other| Some((other.id.as_str(), other.namespace.as_deref()?)));
        let ids = document.extracted_licenses.iter().map(|license| license.id.as_str());
        let license_ids =
            ids.clone().rev().map(|id| (id.to_lowercase(), id)).chain(ids.map(|id| (id.to_owned(), id)));
        let elements = document.ids().count();
        Self {
            document,
            taken,
            graph: Graph::new(),
            emit: None,
            nodes_emitted: 0,
            base: names::base(taken.take(&document.namespace).clone().unwrap_or_default(), &mut report),
            report,
            creation: CREATION.into(),
            words: Words::default(),
            iris: HashMap::with_capacity_and_hasher(elements, Default::default()),
            externals: externals.collect(),
            imports: Vec::new(),
            made: HashSet::with_capacity_and_hasher(likely_nodes(document) / 2, Default::default()),
            expressions: HashMap::default(),
            license_ids: license_ids.collect(),
            unique: None,
            defined: HashSet::with_capacity_and_hasher(elements, Default::default()),
        }
    }

    fn sweep(&mut self, record: &impl Table) {
        for left in self.taken.sweep(record).iter().filter(|left| !left.field.is_quoted()) {
            self.report.fold_many(
                codes::DROPPED,
                "SPDX 3.0.1 has no place for these values",
                left.field.name,
                left.count,
            );
        }
    }

    /// Converts a list of the document. Each item is swept at once, which keeps `of_item` small enough for the cache.
    fn each<T: Table + Item>(
        &mut self,
        list: &'a Vec<T>,
        of_item: &'a Ledger,
        convert: impl Fn(&mut Self, &'a T),
    ) {
        let of_document = std::mem::replace(&mut self.taken, of_item);
        for item in of_document.take(list) {
            convert(self, item);
            self.sweep(item);
            if let Some(emit) = &mut self.emit
                && self.graph.nodes().len() >= NODES_PER_BATCH
            {
                self.nodes_emitted += self.graph.nodes().len();
                emit(std::mem::replace(&mut self.graph, Graph::with_capacity(NODES_PER_BATCH * 9 / 8)));
            }
        }
        self.taken = of_document;
    }

    fn run(&mut self, of_item: &'a Ledger) {
        let (document, info) = (self.document, &self.document.creation_info);
        let taken = self.taken;
        self.creation_info(
            CREATION,
            taken.take(&info.creators).as_slice(),
            taken.take(&info.created).as_ref(),
            taken.take(&info.comment).as_ref(),
        );
        let id = self.define(taken.take(&document.id));
        let holders = holders_of_files(document);
        self.each(&document.packages, of_item, |up, package| {
            up.package(package);
            up.report_analysis(package, holders.contains(&package.id));
        });
        self.each(&document.files, of_item, Self::file);
        self.each(&document.snippets, of_item, Self::snippet);
        self.custom_licenses();
        self.each(&document.relationships, of_item, Self::relationship);
        self.each(&document.annotations, of_item, Self::annotation);
        self.spdx_document(id);
        self.report_list_version();
    }

    fn report_analysis(&mut self, package: &Package, has_files: bool) {
        match self.taken.take(&package.files_analyzed) {
            Some(false) if has_files || package.verification_code.is_some() => {
                self.report.dropped(
                    "package",
                    "SPDX 3.0.1 cannot say that a package with files or a code was not analysed",
                );
            }
            Some(_) => self.report.changed(
                "package",
                "SPDX 3.0.1 has no `filesAnalyzed`; it shows in whether there are files or a code",
            ),
            None => {}
        }
    }

    /// Only an `Sbom` has a type. So a document that states one gets that as its root, and that gets `roots`.
    fn within_sbom(&mut self, roots: Vec<Text>) -> Vec<Text> {
        let comment = self.document.creation_info.comment.as_deref().unwrap_or_default();
        let types: Vec<&str> = sbom_types::in_comment(comment).map(|stated| stated.word).collect();
        if types.is_empty() {
            return roots;
        }
        let id = self.new_id("Sbom", &[]).iri;
        self.graph
            .add(class::SOFTWARE_SBOM, &id)
            .add(property::CREATION_INFO, &self.creation)
            .add_all(property::SOFTWARE_SBOM_TYPE, types)
            .add_all(property::ROOT_ELEMENT, roots);
        vec![id]
    }

    fn spdx_document(&mut self, id: Text) {
        let (document, taken) = (self.document, self.taken);
        // A document is never its own root.
        let mut seen = HashSet::from_iter([&document.id]);
        let roots: Vec<Text> =
            document.described().filter(|id| seen.insert(*id)).map(|id| self.iri(id)).collect();
        let roots = self.within_sbom(roots);
        let data_license =
            taken.take(&document.data_license).as_ref().map(|expression| self.license(expression));
        let mut node = self.graph.add(class::SPDX_DOCUMENT, id);
        node.add(property::CREATION_INFO, &self.creation)
            .add_all(property::NAME, taken.take(&document.name))
            .add_all(property::COMMENT, taken.take(&document.comment))
            .add_all(
                property::PROFILE_CONFORMANCE,
                [
                    profile_identifier_type::CORE,
                    profile_identifier_type::SOFTWARE,
                    profile_identifier_type::SIMPLE_LICENSING,
                ],
            )
            .add_all(property::DATA_LICENSE, data_license)
            .add_all(property::ROOT_ELEMENT, roots);
        for other in &document.external_document_refs {
            let namespace = taken.take(&other.namespace).as_ref().map(|namespace| format!("{namespace}#"));
            node.add_inline(property::NAMESPACE_MAP, class::NAMESPACE_MAP)
                .add(property::PREFIX, taken.take(&other.id))
                .add_all(property::NAMESPACE, namespace);
        }
        // The checksum is that of the other document, so it goes on the import of the document itself.
        let mut imported: HashSet<Text> = HashSet::default();
        for other in &document.external_document_refs {
            let Some(namespace) = &other.namespace else {
                self.report
                    .dropped("reference", "an external document without a namespace cannot be imported");
                continue;
            };
            let iri = Text::from(format!("{namespace}#SPDXRef-DOCUMENT"));
            let mut import = node.add_inline(property::IMPORT, class::EXTERNAL_MAP);
            import.add(property::EXTERNAL_SPDX_ID, &iri);
            artifacts::add_hashes(
                &mut import,
                other.checksum.as_slice(),
                taken,
                &mut self.words,
                &mut self.report,
            );
            imported.insert(iri);
        }
        for iri in self.imports.iter().filter(|&iri| imported.insert(iri.clone())) {
            node.add_inline(property::IMPORT, class::EXTERNAL_MAP).add(property::EXTERNAL_SPDX_ID, iri);
        }
    }
}

/// The packages that contain a file, although they say that they were not analysed.
fn holders_of_files(document: &Document) -> HashSet<&SpdxId> {
    let unanalyzed: HashSet<&SpdxId> = document
        .packages
        .iter()
        .filter(|package| package.files_analyzed == Some(false))
        .map(|package| &package.id)
        .collect();
    let parts: Vec<_> =
        document.related(RelationshipType::Contains).filter(|(from, _)| unanalyzed.contains(from)).collect();
    if parts.is_empty() {
        return HashSet::default();
    }
    let files: HashSet<&SpdxId> = document.files.iter().map(|file| &file.id).collect();
    parts.into_iter().filter(|(_, to)| files.contains(to)).map(|(from, _)| from).collect()
}
