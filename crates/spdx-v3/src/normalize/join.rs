//! Objects that share an id are one node.

use spdx_model::{Diagnostic, Diagnostics, codes};
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet};

use crate::Graph;
use crate::stored::{Content, Entry, Name, TYPE};

pub(crate) fn join_repeats(graph: &mut Graph, diagnostics: &mut Diagnostics) {
    let pairs: Vec<(usize, usize)> = graph
        .repeated_nodes()
        .filter_map(|later| Some((graph.get(later.id()?)?.index(), later.index())))
        .collect();
    if pairs.is_empty() {
        return;
    }
    let mut is_joined = vec![false; graph.nodes.len()];
    for &(_, later) in &pairs {
        is_joined[later] = true;
    }
    refer_to_joined(graph, &is_joined, pairs.iter().map(|&(first, _)| first));
    // What each first node says so far.
    let mut said: HashMap<usize, HashSet<String>> = HashMap::default();
    for (first, later) in pairs {
        if let Some(id) = &graph.nodes[later].id {
            let message =
                format!("{} is described again here, and the two objects are read as one node", quote(id));
            diagnostics.push(Diagnostic::new(codes::JOINED_NODE, message).with_element(id));
        }
        let known = said.entry(first).or_insert_with(|| {
            graph.nodes[first].entries.iter().map(|entry| signature(graph, entry)).collect()
        });
        let mut entries = std::mem::take(&mut graph.nodes[later].entries);
        match (class_name(&graph.nodes[later]), class_name(&graph.nodes[first])) {
            (Some(class), None) => graph.nodes[first].set_class(class),
            (Some(text), Some(known)) if text != known => {
                entries.push(Entry {
                    name: Name::Other(Box::new(TYPE.into())),
                    content: Content::String { text, is_item: true },
                });
            }
            _ => {}
        }
        // What is said twice stays with the later node, and goes with it.
        for entry in entries {
            let owner = if known.insert(signature(graph, &entry)) { first } else { later };
            graph.nodes[owner].entries.push(entry);
        }
    }
    is_joined.resize(graph.nodes.len(), false);
    graph.compact(is_joined);
}

/// A node that was built has no text for its class.
fn class_name(node: &crate::stored::Stored) -> Option<spdx_model::Text> {
    node.class_text.clone().or_else(|| Some(node.class?.class.name.into()))
}

/// Leaves a reference wherever one of the objects stood within another, so that no node comes to hold itself.
fn refer_to_joined(graph: &mut Graph, is_joined: &[bool], firsts: impl Iterator<Item = usize>) {
    let mut is_moved = is_joined.to_vec();
    for first in firsts {
        is_moved[first] = true;
        graph.nodes[first].is_inline = false;
    }
    for owner in 0..graph.nodes.len() {
        for place in 0..graph.nodes[owner].entries.len() {
            let entry = &graph.nodes[owner].entries[place];
            let Some(index) = entry.node().filter(|&index| is_moved.get(index) == Some(&true)) else {
                continue;
            };
            let (id, is_item) = (graph.nodes[index].id.clone().unwrap_or_default(), entry.content.is_item());
            graph.nodes[owner].entries[place].content =
                if matches!(entry.name.range(), Some(crate::schema::Range::Class(_))) {
                    Content::String { text: id, is_item }
                } else {
                    graph.nodes.push(crate::stored::Stored {
                        id: Some(id),
                        is_inline: true,
                        ..Default::default()
                    });
                    Content::Node { index: graph.nodes.len() - 1, is_item }
                };
        }
    }
}

/// A text that is the same for entries that say the same. Parts nest no deeper than their reader allows.
fn signature(graph: &Graph, entry: &Entry) -> String {
    let name = entry.name.as_str();
    match &entry.content {
        Content::String { text, .. } | Content::Native { text, .. } => format!("{name:?}{text:?}"),
        Content::Node { index, .. } => {
            let node = &graph.nodes[*index];
            let mut parts: Vec<String> = node.entries.iter().map(|entry| signature(graph, entry)).collect();
            parts.sort_unstable();
            format!("{name:?}({:?}{:?}{})", node.id, class_name(node), parts.concat())
        }
    }
}
