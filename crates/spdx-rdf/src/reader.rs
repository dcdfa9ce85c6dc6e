//! From a graph to a document: finds the elements, and gives each its id.

mod definitions;
mod draft;
mod generation;
mod leftovers;
mod licenses;
mod names;
mod ranges;
mod records;

use std::borrow::Cow;

use oxrdf::{Triple, TripleRef};
use spdx_format::Format;
use spdx_format::read::Assembly;
use spdx_format::tables::Record;
use spdx_model::{
    Annotation, Diagnostic, Diagnostics, Parsed, ReadError, ReadErrorKind, Relationship, RelationshipType,
    Source, SpdxId, Version, codes, limits,
};
use spdx_support::{HashMap, HashSet};

use self::names::{Elements, NodeIds};
use crate::graph::{Edge, Graph, GraphBuilder, NodeId};
use crate::kind::NodeKind;
use crate::parse::{parse, prepare};
use crate::target::{self, Callback};
use crate::{Places, Syntax, iri};

/// Reads RDF of any version from the 2010 draft to 2.3. It reads the graph, however that is laid out.
///
/// ```
/// let text = r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://spdx.org/rdf/terms#">
///   <SpdxDocument rdf:about="https://example.org/app#SPDXRef-DOCUMENT">
///     <specVersion>SPDX-2.3</specVersion> <name>app</name>
///   </SpdxDocument>
/// </rdf:RDF>"#;
/// let parsed = spdx_rdf::Reader::new().threads(2).read_str(text)?;
/// assert_eq!(parsed.document.name.as_deref(), Some("app"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    syntax: Syntax,
    pub(crate) threads: usize,
}

impl Reader {
    /// Chooses the syntax. The default is RDF/XML.
    #[must_use]
    pub fn syntax(mut self, syntax: Syntax) -> Self {
        self.syntax = syntax;
        self
    }

    pub(crate) fn formats(&self) -> &'static [Format] {
        match self.syntax {
            Syntax::RdfXml => &[Format::RdfXml],
            #[cfg(feature = "turtle")]
            Syntax::Turtle | Syntax::NTriples => &[Format::Turtle, Format::NTriples],
        }
    }

    /// As [`Self::read_str`], but it takes the text for this format whatever that looks like.
    ///
    /// # Errors
    /// When the input is malformed, beyond a limit, or has no SPDX document. Lesser faults are diagnostics.
    pub fn read_source(&self, source: Source) -> Result<Parsed, ReadError> {
        let source = prepare(source, self.syntax)?;
        let mut builder = GraphBuilder::new(source.clone());
        let diagnostics = parse(&source, self.syntax, &mut builder)?;
        let mut parsed = match read_graph(builder.finish()?, self.threads) {
            Err(error) if error.kind() == ReadErrorKind::NotSpdx && self.is_spdx_3(&source)? => {
                let refusal = Diagnostic::new(codes::NOT_SPDX, "this is SPDX 3, and not an earlier version");
                return Err(refusal.with_hint("the crate spdx-io reads every version").into());
            }
            outcome => outcome?,
        };
        parsed.diagnostics.append(diagnostics);
        parsed.diagnostics.sort();
        Ok(parsed)
    }

    /// Reads the triples of any graph, such as one of SPDX 3, with the limits and repairs of this crate, and
    /// calls `accept` with each and its place. It returns what it had to repair or skip.
    ///
    /// # Errors
    /// When the input is malformed or beyond a limit.
    pub fn read_triples(
        &self,
        input: impl Into<Source>,
        accept: impl FnMut(TripleRef<'_>, Places),
    ) -> Result<Diagnostics, ReadError> {
        let source = prepare(input.into(), self.syntax)?;
        parse(&source, self.syntax, &mut Callback { source: &source, accept, anonymous_nodes: 0 })
    }
}

/// Reads a document from triples, such as those of a store. Its lists follow their order.
///
/// # Errors
/// When the graph has no SPDX document, or is beyond a limit.
pub fn from_triples(triples: impl IntoIterator<Item = Triple>) -> Result<Parsed, ReadError> {
    let mut builder = GraphBuilder::new("".into());
    for triple in triples {
        target::insert(&mut builder, triple.as_ref());
    }
    read_graph(builder.finish()?, 1)
}

fn read_graph(graph: Graph, threads: usize) -> Result<Parsed, ReadError> {
    let mut documents = graph.of_kind(NodeKind::Document).filter(|&node| graph.nodes[node].has_edges());
    let root = graph
        .of_kind(NodeKind::Document)
        .find(|&node| graph.find(node, "specVersion").is_some())
        .or_else(|| documents.next());
    drop(documents);
    let sketch = graph.of_kind(NodeKind::DraftDocument).next();
    match (root, sketch) {
        (Some(root), _) => Ok(assemble(&graph, root)?.finish(threads)),
        (None, Some(root)) => draft::read(&graph, root),
        (None, None) => Err(Diagnostic::new(
            codes::NOT_SPDX,
            "this RDF is not an SPDX document: it has no `SpdxDocument` node",
        )
        .into()),
    }
}

fn assemble(graph: &Graph, root: NodeId) -> Result<Assembly, ReadError> {
    let mut assembly = Assembly { start: graph.text_at_node("", root).position(), ..Assembly::default() };
    let mut names = NodeIds::new(graph);
    let elements = names.identify(root, &mut assembly);
    Walk::new(graph, &names, assembly.document.version).document(root, &elements, assembly)
}

/// The state of one reading of a graph.
struct Walk<'g> {
    graph: &'g Graph,
    names: &'g NodeIds<'g>,
    version: Version,
    diagnostics: Diagnostics,
    /// What shared nodes may still expand to.
    budget: usize,
    /// Each subject with an edge to one of its relationships.
    relationships: Vec<(NodeId, &'g Edge)>,
    annotations: Vec<(NodeId, &'g Edge)>,
    implied: Vec<(NodeId, RelationshipType, &'g Edge)>,
    terms: HashMap<(NodeId, &'static str), spdx_model::Text>,
    license_names: HashMap<NodeId, Cow<'g, str>>,
    /// The licence sets whose faults have been reported.
    faulty_sets: HashSet<NodeId>,
}

impl<'g> Walk<'g> {
    fn new(graph: &'g Graph, names: &'g NodeIds<'g>, version: Version) -> Self {
        Self {
            graph,
            names,
            version,
            diagnostics: Diagnostics::new(),
            budget: limits::expanded_bytes(graph.size),
            relationships: Vec::new(),
            annotations: Vec::new(),
            implied: Vec::new(),
            terms: HashMap::default(),
            license_names: HashMap::default(),
            faulty_sets: HashSet::default(),
        }
    }

    fn spend(&mut self, bytes: usize, edge: &Edge) -> Result<(), ReadError> {
        self.budget = self.budget.checked_sub(bytes + 16).ok_or_else(|| {
            let message = "the nodes that this graph shares expand to far more than its size";
            Diagnostic::new(codes::LIMIT_EXCEEDED, message).at(self.graph.position(edge))
        })?;
        Ok(())
    }

    fn document(
        mut self,
        root: NodeId,
        elements: &Elements,
        mut assembly: Assembly,
    ) -> Result<Assembly, ReadError> {
        let graph = self.graph;
        let document = &mut assembly.document;
        self.fill(root, document)?;
        self.fill_all(&elements.packages, &mut document.packages)?;
        self.fill_all(&elements.files, &mut document.files)?;
        self.fill_all(&elements.snippets, &mut document.snippets)?;
        self.read_definitions(document)?;
        self.collect_from_other_subjects();
        let links = in_order(graph, std::mem::take(&mut self.relationships), iri::RELATIONSHIP_LABEL);
        document.relationships.reserve_exact(links.len());
        for (subject, edge) in links {
            let mut link =
                Relationship::new(self.names.id(subject, edge), Default::default(), SpdxId::default());
            self.fill_object(edge, &mut link)?;
            document.relationships.push(link);
        }
        for (subject, edge) in in_order(graph, std::mem::take(&mut self.annotations), iri::ANNOTATION_LABEL) {
            let mut annotation = Annotation::default();
            annotation.target = self.names.id(subject, edge).into();
            self.fill_object(edge, &mut annotation)?;
            document.annotations.push(annotation);
        }
        for (subject, kind, edge) in std::mem::take(&mut self.implied) {
            assembly.implied.push(Relationship::new(
                self.names.id(subject, edge),
                kind,
                self.reference(edge),
            ));
        }
        if self.version.is_legacy() {
            self.check_legacy_links(root, elements);
        }
        self.report_rest();
        assembly.diagnostics.append(self.diagnostics);
        assembly.name_dependencies();
        Ok(assembly)
    }

    fn fill_all(&mut self, nodes: &[NodeId], records: &mut [impl Record]) -> Result<(), ReadError> {
        nodes.iter().zip(records).try_for_each(|(&node, record)| self.fill(node, record))
    }

    /// Elements of other documents, and whatever else an invalid document names, can have relationships and
    /// annotations here too.
    fn collect_from_other_subjects(&mut self) {
        let graph = self.graph;
        for node in 0..graph.nodes.len() {
            if !self.is_other(node) || !graph.edges(node).any(|edge| self.is_statement_of_other(node, edge)) {
                continue;
            }
            let was_read = self.graph.nodes[node].is_read();
            self.graph.nodes[node].mark_read();
            for edge in graph.edges(node) {
                if self.is_statement_of_other(node, edge) {
                    self.attach(node, edge);
                } else if !was_read && !self.attach(node, edge) {
                    self.skip_property(edge, "element of another document");
                }
            }
        }
    }

    /// Whether `node` has a name, and is no element of this document.
    fn is_other(&self, node: NodeId) -> bool {
        self.graph.nodes[node].iri().is_some() && !self.names.is_element(node)
    }

    /// Whether `edge` is a relationship or an annotation of something that is no element of this document.
    fn is_statement_of_other(&self, node: NodeId, edge: &Edge) -> bool {
        self.is_other(node)
            && matches!(self.graph.predicate(edge).name.as_str(), "relationship" | "annotation")
    }
}

/// A graph has no order, so our writer numbers the labels of these nodes. Others keep that of the input.
fn in_order<'g>(graph: &Graph, mut list: Vec<(NodeId, &'g Edge)>, prefix: &str) -> Vec<(NodeId, &'g Edge)> {
    let number = |node: NodeId| graph.nodes[node].label()?.strip_prefix(prefix)?.parse::<usize>().ok();
    list.sort_by_cached_key(|(_, edge)| edge.node().map(|node| (number(node), node)));
    list
}
