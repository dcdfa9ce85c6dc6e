//! The rules of SPDX 3.0.1.

mod classes;
mod expressions;
pub(crate) mod identifiers;
mod nodes;
mod profiles;
mod values;

use spdx_model::{Diagnostics, Severity, Text};
use spdx_support::HashSet;
use spdx_support::text::quote;
use spdx_support::threads::{map_each, ranges, threads_for};
use spdx_v3::{Graph, Node, class};

use crate::codes;
use crate::findings::Findings;

/// The ids of the elements that other documents define.
type Imports<'g> = HashSet<&'g str>;

pub(crate) fn validate(graph: &Graph, threads: usize) -> Diagnostics {
    let maps = graph.nodes_of(class::EXTERNAL_MAP);
    let iris: Vec<Text> = maps.filter_map(|map| graph.imported_iri(map)).collect();
    let imports: Imports<'_> = iris.iter().map(Text::as_str).collect();
    let mut whole = Findings::default();
    let check = |range: std::ops::Range<usize>| {
        let mut findings = Findings::default();
        for node in range.filter_map(|index| graph.node(index)).filter(|node| !node.is_inline()) {
            nodes::check(node, None, &imports, &mut findings);
        }
        findings.finish()
    };
    let count = graph.nodes().len();
    for found in map_each(ranges(count, 500), threads_for(count, threads), check) {
        whole.list.append(found);
    }
    repeated_ids(graph, &mut whole);
    documents(graph, &mut whole);
    expressions::check(graph, &imports, &mut whole);
    profiles::check(graph, &mut whole);
    whole.finish()
}

fn repeated_ids(graph: &Graph, findings: &mut Findings) {
    fn values(node: Node<'_>) -> impl Iterator<Item = (&str, Option<&Text>)> {
        node.properties().map(|(name, value)| (name, value.text()))
    }
    for node in graph.repeated_nodes() {
        let Some(id) = node.id() else { continue };
        // In RDF the two are one node, which is valid if they agree.
        let agree = graph.get(id).is_some_and(|first| values(first).eq(values(node)));
        findings.about(Some(id));
        findings
            .add_named(codes::DUPLICATE_ID, "spdxId", format!("{} is defined twice", quote(id)))
            .clause(class::ELEMENT)
            .value(id)
            .advise("define each node once, and refer to it by its id")
            .severity(if agree { Severity::Warning } else { Severity::Error });
    }
}

fn documents(graph: &Graph, findings: &mut Findings) {
    for second in graph.nodes_of(class::SPDX_DOCUMENT).skip(1) {
        findings.about(second.id());
        findings
            .add_named(codes::SEVERAL_DOCUMENTS, "", "a file has at most one SpdxDocument")
            .clause(class::SPDX_DOCUMENT)
            .advise("make the others a `Bundle`, or put them in files of their own");
    }
}
