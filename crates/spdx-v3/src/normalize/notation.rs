//! `{"@id": …}` and `{"@value": …}`, where the plain value says the same.

use crate::Graph;
use crate::context::Context;
use crate::schema::Range;
use crate::stored::{Content, Entry, Stored};

pub(super) fn unwrap_values(graph: &mut Graph) {
    let mut is_unwrapped = vec![false; graph.nodes.len()];
    for owner in 0..graph.nodes.len() {
        for place in 0..graph.nodes[owner].entries.len() {
            let entry = &graph.nodes[owner].entries[place];
            if let Some(index) = entry.node()
                && let Some(range) = entry.name.range()
                && let Some(content) = plain_content(&graph.nodes[index], range, &graph.context)
            {
                graph.nodes[owner].entries[place].content = content;
                is_unwrapped[index] = true;
            }
        }
    }
    graph.compact(is_unwrapped);
}

fn plain_content(node: &Stored, range: Range, context: &Context) -> Option<Content> {
    let vocabulary = match range {
        Range::Class(_) => None,
        Range::Vocabulary(vocabulary) => Some(vocabulary),
        _ => return plain_literal(node, range),
    };
    let id = node.id.as_ref()?;
    let text =
        super::short_name(context, id, vocabulary).map_or_else(|| id.clone(), |name| id.replaced_by(name));
    node.is_reference().then_some(Content::String { text, is_item: false })
}

/// A literal with a language, or with another datatype than that of its property, stays as it is.
fn plain_literal(node: &Stored, range: Range) -> Option<Content> {
    let [Entry { name, content }] = &node.entries[..] else { return None };
    if name.as_str() != "@value" || node.id.is_some() {
        return None;
    }
    let datatype = node.class_text.as_deref();
    match content {
        Content::String { text, .. } if datatype.or(Range::String.datatype()) == range.datatype() => {
            Some(Content::of(text.clone(), Some(range)))
        }
        Content::Native { .. } if datatype.is_none() || datatype == range.datatype() => Some(content.clone()),
        _ => None,
    }
}
