//! Writes a graph as JSON-LD, in the shape that the official schema wants.

use std::borrow::Cow;
use std::io::Write;

use spdx_format::json::{JsonWriter, escape};
use spdx_format::write::write_chunks;
use spdx_model::{Diagnostics, WriteError};

use crate::Graph;
use crate::graph::{Content, Entry, Name, Stored, TYPE};
use crate::schema::{MANY, PropertySet};

/// Writes SPDX 3.0.1 in JSON-LD.
#[derive(Clone, Debug, Default)]
pub struct Writer {
    pub(crate) threads: usize,
}

impl Writer {
    /// Writes a graph. JSON-LD carries all of it, so there is nothing to report yet.
    ///
    /// # Errors
    /// When `output` fails.
    pub fn write(&self, graph: &Graph, mut output: impl Write) -> Result<Diagnostics, WriteError> {
        let address = graph.context.address();
        let context = match graph.context.kept.join(", ") {
            others if others.is_empty() => format!("\"{address}\""),
            others => format!("[\"{address}\", {others}]"),
        };
        output.write_all(format!("{{\n  \"@context\": {context},\n  \"@graph\": [").as_bytes())?;
        // The object around `@graph` is a node too, and says nothing.
        let says_something =
            |node: &&Stored| node.id.is_some() || node.class_text.is_some() || !node.entries.is_empty();
        let top: Vec<&Stored> =
            graph.nodes.iter().filter(|node| !node.is_inline).filter(says_something).collect();
        let mut diagnostics = Diagnostics::new();
        write_chunks(&mut output, &mut diagnostics, top.len(), self.threads, |range, chunk| {
            let mut json = JsonWriter::new(&mut chunk.bytes, 2, range.start == 0);
            for node in &top[range] {
                json.next(None);
                write_node(&mut json, graph, node);
            }
        })?;
        output.write_all(b"\n  ]\n}\n")?;
        output.flush()?;
        Ok(diagnostics)
    }
}

fn write_node(json: &mut JsonWriter<'_>, graph: &Graph, node: &Stored) {
    json.open(b'{');
    let entries = grouped(&node.entries);
    let mut groups = entries.chunk_by(|a, b| a.name == b.name).peekable();
    let further =
        groups.next_if(|group| group[0].name.property().is_none() && group[0].name.as_str() == TYPE);
    if let Some(class) = node.class.map(|resolved| resolved.class.name).or(node.class_text.as_deref()) {
        json.next(Some(TYPE));
        match further {
            None => json.string(class),
            Some(further) => write_list(json, graph, Some(class), further),
        }
    }
    if let Some(id) = &node.id {
        json.next(Some(if node.class.is_some_and(|class| class.is_element) { "spdxId" } else { "@id" }));
        json.string(id);
    }
    for group in groups {
        let first = &group[0];
        let usage = match &first.name {
            Name::Known(property) => {
                json.next(Some(property.name));
                node.class.and_then(|class| class.usage(property))
            }
            Name::Other(name) => {
                json.next(Some(&escape(name)));
                None
            }
        };
        if group.len() > 1 || usage.map_or(first.content.is_item(), |usage| usage.most == MANY) {
            write_list(json, graph, None, group);
        } else {
            write_value(json, graph, &first.content);
        }
    }
    json.close(b'}');
}

/// The entries with those of one name together, names in their first order, and further classes first.
fn grouped(entries: &[Entry]) -> Cow<'_, [Entry]> {
    let mut met = PropertySet::default();
    let mut runs = entries.chunk_by(|a, b| a.name == b.name);
    if runs.all(|run| run[0].name.property().is_some_and(|property| met.insert(property))) {
        return entries.into();
    }
    let mut ranks = spdx_format::HashMap::from_iter([(TYPE, 0)]);
    for entry in entries {
        let next = ranks.len();
        ranks.entry(entry.name.as_str()).or_insert(next);
    }
    let mut sorted = entries.to_vec();
    sorted.sort_by_key(|entry| ranks[entry.name.as_str()]);
    sorted.into()
}

fn write_list(json: &mut JsonWriter<'_>, graph: &Graph, first: Option<&str>, entries: &[Entry]) {
    json.open(b'[');
    if let Some(first) = first {
        json.next(None);
        json.string(first);
    }
    for entry in entries {
        json.next(None);
        write_value(json, graph, &entry.content);
    }
    json.close(b']');
}

fn write_value(json: &mut JsonWriter<'_>, graph: &Graph, content: &Content) {
    match content {
        Content::String { text, .. } => json.string(text),
        Content::Native { text, .. } => json.literal(text),
        Content::Node { index, .. } => write_node(json, graph, &graph.nodes[*index]),
    }
}
