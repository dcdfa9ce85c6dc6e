//! From 3.0.1 to 2.3.
//!
//! Every value is read through [`Taken`], and whatever was not taken is reported by kind.

mod agents;
mod artifacts;
mod definitions;
mod header;
mod imports;
mod licenses;
mod meaning;
mod names;
mod packages;
mod relationships;
mod taken;

use spdx_format::report::Report;
use spdx_model::{Document, Parsed, SpdxId, Text, Version};
use spdx_support::HashMap;
use spdx_v3::{Graph, Node, class, property};

pub use self::agents::agent_of;
use self::definitions::Definitions;
pub use self::meaning::GraphMeaning;
use self::taken::Taken;
use super::archives::{Archive, archives};
use crate::identity::{ensure_name, ensure_namespace};

/// Makes a 2.3 document of a graph, and reports each kind of addition, change and loss.
///
/// AI and dataset packages are packages. What 2.3 has no class or field for is counted and left out.
pub fn downgrade(graph: &Graph) -> Parsed {
    let Downgrade { mut document, mut report, taken, .. } = Downgrade::of(graph);
    ensure_name(&mut document, &mut report);
    ensure_namespace(&mut document, &mut report);
    crate::fields::fill_required(&mut document, Version::V2_3, &mut report);
    taken.report_rest(&mut report);
    Parsed::new(document, report.finish_by_weight())
}

/// The id that [`downgrade`] gives each node of `graph`, in their order.
pub fn downgraded_ids(graph: &Graph) -> Vec<Option<SpdxId>> {
    Downgrade::of(graph).ids
}

/// The elements of a graph by their kinds.
#[derive(Clone, Debug, Default)]
pub struct Nodes<'g> {
    /// The packages, those of AI and of datasets too.
    pub packages: Vec<Node<'g>>,
    /// The files, but for those that only stand for the archive of a package.
    pub files: Vec<Node<'g>>,
    /// The snippets.
    pub snippets: Vec<Node<'g>>,
    /// The relationships, but for those to such archives.
    pub links: Vec<Node<'g>>,
    /// The annotations.
    pub annotations: Vec<Node<'g>>,
    /// The `SpdxDocument`, the SBOMs and any other collections.
    pub collections: Vec<Node<'g>>,
    licenses: Vec<Node<'g>>,
    texts: Vec<Node<'g>>,
}

impl<'g> Nodes<'g> {
    fn of(graph: &'g Graph) -> Self {
        let mut sorted = Self::default();
        for node in graph.nodes().filter(|node| node.schema().is_some_and(|class| class.is_element)) {
            let lists = [
                (class::RELATIONSHIP, &mut sorted.links),
                (class::SOFTWARE_FILE, &mut sorted.files),
                (class::SOFTWARE_PACKAGE, &mut sorted.packages),
                (class::SOFTWARE_SNIPPET, &mut sorted.snippets),
                (class::ANNOTATION, &mut sorted.annotations),
                (class::ELEMENT_COLLECTION, &mut sorted.collections),
                (class::SIMPLELICENSING_ANY_LICENSE_INFO, &mut sorted.licenses),
                (class::SIMPLELICENSING_SIMPLE_LICENSING_TEXT, &mut sorted.texts),
            ];
            if let Some((_, list)) = lists.into_iter().find(|(class, _)| node.is_a(class)) {
                list.push(node);
            }
        }
        sorted
    }
}

/// What 2.3 has as fields of an element, and 3.0.1 as statements about it.
#[derive(Default)]
struct Facts {
    concluded: Vec<Text>,
    declared: Vec<Text>,
    from_files: Vec<Text>,
    license_comments: Option<Text>,
    has_files: bool,
}

struct Downgrade<'g> {
    graph: &'g Graph,

    document: Document,
    report: Report,
    taken: Taken<'g>,
    /// The id of each node that becomes an element.
    ids: Vec<Option<SpdxId>>,
    /// `DocumentRef-d:name` for each import that 2.3 can refer to.
    externals: HashMap<Text, SpdxId>,
    archives: HashMap<usize, Archive<'g>>,
    definitions: Definitions,
    /// The expression of each licence node, or `None` while it is being made or if it has none.
    expressions: HashMap<usize, Option<Text>>,
    facts: Vec<Option<Box<Facts>>>,
}

impl<'g> Downgrade<'g> {
    fn of(graph: &'g Graph) -> Self {
        let (mut down, nodes) = Self::start(graph);
        down.run(&nodes);
        down
    }

    fn start(graph: &'g Graph) -> (Self, Nodes<'g>) {
        let (mut nodes, mut taken, archives) = (Nodes::of(graph), Taken::new(graph), archives(graph));
        for archive in archives.values() {
            taken.node(archive.file);
            taken.all(archive.link, &[property::FROM, property::TO, property::RELATIONSHIP_TYPE]);
        }
        nodes.files.retain(|&file| !taken.has(file));
        nodes.links.retain(|&link| !taken.has(link));
        let down = Self {
            graph,

            document: Document::default(),
            report: crate::start_report(Version::V3_0_1, Version::V2_3),
            taken,
            ids: vec![None; graph.nodes().len()],
            externals: HashMap::default(),
            archives,
            definitions: Definitions::default(),
            expressions: HashMap::default(),
            facts: graph.nodes().map(|_| None).collect(),
        };
        (down, nodes)
    }

    fn facts_of(&mut self, node: Node<'_>) -> &mut Facts {
        self.facts[node.index()].get_or_insert_default()
    }

    fn take_facts(&mut self, node: Node<'_>) -> Facts {
        self.facts[node.index()].take().map(|facts| *facts).unwrap_or_default()
    }

    fn run(&mut self, nodes: &Nodes<'g>) {
        let heads = header::heads(&nodes.collections);
        self.name_elements(&heads, nodes);
        if let Some(&head) = heads.first() {
            self.imports(head);
        }
        self.define_licenses(&nodes.licenses, &nodes.texts);
        self.header(&heads);
        self.relationships(&nodes.links);
        for &node in &nodes.annotations {
            self.annotation(node);
        }
        for &node in &nodes.packages {
            self.package(node);
        }
        self.document.files.reserve_exact(nodes.files.len());
        for &node in &nodes.files {
            self.file(node);
        }
        for &node in &nodes.snippets {
            self.snippet(node);
        }
        self.roots(&nodes.collections);
    }
}
