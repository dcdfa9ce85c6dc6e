//! Between a graph and `oxrdf` triples.

mod from;

pub use from::{TripleReader, from_triples};
use oxrdf::vocab::{rdf, xsd};
use oxrdf::{BlankNode, Literal, NamedNode, NamedNodeRef, NamedOrBlankNode, Term, Triple};
use spdx_model::{Diagnostic, Diagnostics, codes};
use spdx_support::text::quote;

use crate::schema::{self, Range};
use crate::stored::TYPE;
use crate::{Graph, Node, Value};

/// Prefixes that make the triples of a graph readable in Turtle and RDF/XML.
pub const PREFIXES: &[(&str, &str)] = &[
    ("core", "https://spdx.org/rdf/3.0.1/terms/Core/"),
    ("software", "https://spdx.org/rdf/3.0.1/terms/Software/"),
    ("simplelicensing", "https://spdx.org/rdf/3.0.1/terms/SimpleLicensing/"),
    ("expandedlicensing", "https://spdx.org/rdf/3.0.1/terms/ExpandedLicensing/"),
    ("security", "https://spdx.org/rdf/3.0.1/terms/Security/"),
    ("build", "https://spdx.org/rdf/3.0.1/terms/Build/"),
    ("ai", "https://spdx.org/rdf/3.0.1/terms/AI/"),
    ("dataset", "https://spdx.org/rdf/3.0.1/terms/Dataset/"),
    ("extension", "https://spdx.org/rdf/3.0.1/terms/Extension/"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
];

fn datatype(range: Range) -> Option<NamedNodeRef<'static>> {
    range.datatype().map(NamedNodeRef::new_unchecked)
}

/// The IRI of a name of SPDX, in the namespace of the graph's version.
fn expand(graph: &Graph, name: &str) -> Option<String> {
    Some(graph.context.terms() + &schema::path_of(name)?)
}

/// The triples of a graph, made as they are asked for, and what RDF cannot carry: keys that are no IRI,
/// and a second definition of an id.
///
/// An id that is not a legal IRI is passed on as it is. `spdx-rdf` escapes those when it writes them.
pub fn to_triples(graph: &Graph) -> (impl Iterator<Item = Triple>, Diagnostics) {
    let nodes = || graph.nodes().filter(|node| !node.is_notation());
    let mut diagnostics = Diagnostics::new();
    for node in nodes() {
        if let Some(class) = node.class()
            && graph.later_version().is_some()
            && node.schema().is_none()
            && graph.context.iri_of(class).is_none()
        {
            let message =
                format!("the IRI of the class {} is not known, so RDF has only its name", quote(class));
            diagnostics.push(Diagnostic::new(codes::NOT_REPRESENTABLE, message).at(node.position()));
        }
        for name in
            node.entries().filter_map(|(name, _)| name.err()).filter(|name| predicate(graph, name).is_none())
        {
            let message = format!("{} stands for no IRI, so RDF has no place for it", quote(name));
            diagnostics.push(Diagnostic::new(codes::NOT_REPRESENTABLE, message).with_value(name));
        }
        if let Some(id) =
            node.id().filter(|id| graph.get(id).is_some_and(|first| first.index() != node.index()))
        {
            let message = format!("{} is defined twice, and in RDF the two are one node", quote(id));
            diagnostics.push(Diagnostic::new(codes::NOT_REPRESENTABLE, message).with_element(id));
        }
    }
    let triples = nodes().flat_map(move |node| {
        let class = node.class().map(|class| (rdf::TYPE.into_owned(), reference(graph, class).into()));
        let values = node.entries().filter_map(move |(name, value)| {
            let predicate =
                predicate(graph, name.map_or_else(|text| text.as_str(), |property| property.name))?;
            Some((predicate, object(graph, name.ok().map(|property| property.range), value)))
        });
        let subject = subject(node);
        class.into_iter().chain(values).map(move |(predicate, object): (NamedNode, Term)| {
            Triple::new(subject.clone(), predicate, object)
        })
    });
    (triples, diagnostics)
}

fn predicate(graph: &Graph, name: &str) -> Option<NamedNode> {
    if name == TYPE {
        return Some(rdf::TYPE.into_owned());
    }
    if name.starts_with('@') {
        return None;
    }
    expand(graph, name).or_else(|| graph.context.iri_of(name)).map(NamedNode::new_unchecked)
}

fn subject(node: Node<'_>) -> NamedOrBlankNode {
    match node.id() {
        Some(id) => reference(node.graph(), id),
        None => BlankNode::new_unchecked(format!("n{}", node.index())).into(),
    }
}

fn reference(graph: &Graph, id: &str) -> NamedOrBlankNode {
    let Some(label) = id.strip_prefix("_:") else {
        let term =
            if id.contains(':') { None } else { expand(graph, id).or_else(|| graph.context.iri_of(id)) };
        return NamedNode::new_unchecked(term.unwrap_or_else(|| id.into())).into();
    };
    // JSON-LD allows any label, and the RDF syntaxes do not. `n` and digits is for nodes without one.
    let is_plain = label.starts_with(|c: char| c.is_ascii_alphabetic())
        && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'))
        && label.strip_prefix('n').is_none_or(|rest| rest.parse::<usize>().is_err());
    let escaped = || format!("_{}", label.bytes().map(|byte| format!("{byte:02x}")).collect::<String>());
    BlankNode::new_unchecked(if is_plain { label.into() } else { escaped() }).into()
}

fn object(graph: &Graph, range: Option<Range>, value: Value<'_>) -> Term {
    match (value, range) {
        (Value::Reference(id), _) => reference(graph, id).into(),
        (Value::Node(node), _) => match (node.text("@value"), node.text("@language"), node.class()) {
            (None, ..) => subject(node).into(),
            (Some(text), language, datatype) => {
                let tagged = language
                    .and_then(|language| Literal::new_language_tagged_literal(&**text, &**language).ok());
                let typed = || {
                    datatype.map(|datatype| {
                        Literal::new_typed_literal(&**text, NamedNode::new_unchecked(datatype))
                    })
                };
                tagged.or_else(typed).unwrap_or_else(|| Literal::new_simple_literal(&**text)).into()
            }
        },
        (Value::Text(word), Some(Range::Vocabulary(_))) if word.contains(':') => {
            reference(graph, word).into()
        }
        (Value::Text(word), Some(Range::Vocabulary(name))) => {
            NamedNode::new_unchecked(format!("{}/{word}", expand(graph, name).unwrap_or_default())).into()
        }
        (Value::Text(text), _) => {
            Literal::new_typed_literal(&**text, range.and_then(datatype).unwrap_or(xsd::STRING)).into()
        }
        (Value::Native(text), _) => {
            let natural = if text.parse::<bool>().is_ok() {
                xsd::BOOLEAN
            } else if text.contains(['.', 'e', 'E']) {
                xsd::DOUBLE
            } else {
                xsd::INTEGER
            };
            Literal::new_typed_literal(&**text, range.and_then(datatype).unwrap_or(natural)).into()
        }
    }
}
