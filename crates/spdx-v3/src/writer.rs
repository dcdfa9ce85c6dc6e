//! Writes a graph as JSON-LD, in the shape that the official schema wants.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, Write};

use spdx_format::json::{JsonWriter, escape};
use spdx_format::write::write_chunks;
use spdx_model::{Diagnostics, WriteError};

use crate::Graph;
use crate::schema::{MANY, PropertySet};
use crate::stored::{Content, Entry, Name, Stored, TYPE};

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
        let mut stream = self.begin(graph, &mut output)?;
        stream.write(graph)?;
        stream.finish()?;
        Ok(Diagnostics::new())
    }

    /// Starts a document that has the context of `graph`, and whose nodes come in batches.
    pub fn begin<'o>(&self, graph: &Graph, output: &'o mut dyn Write) -> io::Result<NodeStream<'o>> {
        let address = graph.context.address();
        let context = match graph.context.kept.join(", ") {
            others if others.is_empty() => format!("\"{address}\""),
            others => format!("[\"{address}\", {others}]"),
        };
        output.write_all(format!("{{\n  \"@context\": {context},\n  \"@graph\": [").as_bytes())?;
        Ok(NodeStream { output, threads: self.threads, is_empty: true })
    }
}

/// A document whose list of nodes is still open.
pub struct NodeStream<'o> {
    output: &'o mut dyn Write,
    threads: usize,
    is_empty: bool,
}

impl fmt::Debug for NodeStream<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("NodeStream")
    }
}

impl NodeStream<'_> {
    /// Writes the nodes of `graph`.
    pub fn write(&mut self, graph: &Graph) -> io::Result<()> {
        // The object around `@graph` is a node too, and says nothing.
        let says_something =
            |node: &&Stored| node.id.is_some() || node.class_text.is_some() || !node.entries.is_empty();
        let top: Vec<&Stored> =
            graph.nodes.iter().filter(|node| !node.is_inline).filter(says_something).collect();
        let is_empty = self.is_empty;
        self.is_empty &= top.is_empty();
        write_chunks(self.output, &mut Diagnostics::new(), top.len(), self.threads, |range, chunk| {
            let mut json = JsonWriter::new(&mut chunk.bytes, 2, is_empty && range.start == 0);
            for node in &top[range] {
                json.next(None);
                write_node(&mut json, graph, node);
            }
        })
    }

    /// Closes the list and the document.
    pub fn finish(self) -> io::Result<()> {
        self.output.write_all(b"\n  ]\n}\n")?;
        self.output.flush()
    }
}

fn write_node(json: &mut JsonWriter<'_>, graph: &Graph, node: &Stored) {
    json.open(b'{');
    let entries = grouped(&node.entries);
    let (further, mut rest) =
        entries.split_at(entries.iter().take_while(|entry| entry.name.is(TYPE)).count());
    match (node.class, node.class_text.as_deref()) {
        (Some(resolved), _) if further.is_empty() => {
            json.next(Some(TYPE));
            json.word(resolved.class.name);
        }
        (Some(resolved), _) => write_classes(json, graph, resolved.class.name, further),
        (None, Some(class)) => write_classes(json, graph, class, further),
        (None, None) => {}
    }
    if let Some(id) = &node.id {
        if node.class.is_some_and(|class| class.is_element) {
            json.next(Some("spdxId"));
        } else {
            json.next(Some("@id"));
        }
        json.text(id);
    }
    while let [first, later @ ..] = rest {
        let group;
        (group, rest) = rest.split_at(1 + later.iter().take_while(|entry| entry.name == first.name).count());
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
        if group.len() > 1 || usage.map_or_else(|| first.content.is_item(), |usage| usage.most == MANY) {
            write_list(json, graph, None, group);
        } else {
            write_value(json, graph, &first.content);
        }
    }
    json.close(b'}');
}

#[cold]
fn write_classes(json: &mut JsonWriter<'_>, graph: &Graph, class: &str, further: &[Entry]) {
    json.next(Some(TYPE));
    if further.is_empty() { json.string(class) } else { write_list(json, graph, Some(class), further) }
}

/// The entries with those of one name together, names in their first order, and further classes first.
#[inline]
fn grouped(entries: &[Entry]) -> Cow<'_, [Entry]> {
    let (mut met, mut last) = (PropertySet::default(), None);
    for entry in entries {
        match entry.name.property() {
            Some(property) if last.replace(property).is_some_and(|last| std::ptr::eq(last, property)) => {}
            Some(property) if met.insert(property) => {}
            _ => return sorted(entries).into(),
        }
    }
    entries.into()
}

#[cold]
fn sorted(entries: &[Entry]) -> Vec<Entry> {
    let mut ranks = spdx_support::HashMap::from_iter([(TYPE, 0)]);
    for entry in entries {
        let next = ranks.len();
        ranks.entry(entry.name.as_str()).or_insert(next);
    }
    let mut sorted = entries.to_vec();
    sorted.sort_by_key(|entry| ranks[entry.name.as_str()]);
    sorted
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

#[inline(always)]
fn write_value(json: &mut JsonWriter<'_>, graph: &Graph, content: &Content) {
    match content {
        Content::String { text, .. } => json.text(text),
        Content::Native { text, .. } => json.literal(text),
        Content::Node { index, .. } => write_node(json, graph, &graph.nodes[*index]),
    }
}
