//! Any triples as RDF/XML, with one element for each run of a subject.

use std::borrow::Cow;
use std::io::{self, Write};

use oxrdf::vocab::{rdf, xsd};
use oxrdf::{NamedOrBlankNode, NamedOrBlankNodeRef, Term, Triple};
use spdx_format::xml::{xml_escape, xml_loss};
use spdx_model::{Diagnostic, Diagnostics, codes};
use spdx_support::HashMap;
use spdx_support::text::quote;

use crate::iri;
use crate::xml::{is_name_character, is_name_start, is_ncname, is_syntax_term};

/// The prefix of a namespace that is declared where it is used.
const LOCAL_PREFIX: &str = "ns";

/// The name of an element, and the declaration that it needs.
struct ElementName {
    name: String,
    declaration: String,
}

pub(super) fn write(
    triples: impl Iterator<Item = Triple>,
    prefixes: &[(&str, &str)],
    mut output: impl Write,
) -> io::Result<Diagnostics> {
    let mut known = vec![("rdf", iri::RDF)];
    for &(prefix, namespace) in prefixes {
        oxiri::Iri::parse(namespace).map_err(io::Error::other)?;
        let is_free = prefix != LOCAL_PREFIX
            && !prefix.starts_with("xml")
            && known.iter().all(|(taken, _)| *taken != prefix);
        if is_ncname(prefix) && is_free {
            known.push((prefix, namespace));
        }
    }
    write!(output, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF")?;
    for (prefix, namespace) in &known {
        write!(output, "\n    xmlns:{prefix}=\"{}\"", attribute(namespace))?;
    }
    writeln!(output, ">")?;
    let mut diagnostics = Diagnostics::new();
    // Few properties stand very many times.
    let mut names = HashMap::default();
    let mut triples = triples.peekable();
    while let Some(first) = triples.peek() {
        let subject: NamedOrBlankNode = first.subject.clone();
        let class = match &first.object {
            Term::NamedNode(class) if first.predicate == rdf::TYPE => element_name(class.as_str(), &known),
            _ => None,
        };
        if class.is_some() {
            triples.next();
        }
        let ElementName { name, declaration } =
            class.unwrap_or(ElementName { name: "rdf:Description".into(), declaration: String::new() });
        put(&mut output, ["  <", &name, &declaration])?;
        put_node(&mut output, " rdf:about=\"", subject.as_ref(), "\">\n")?;
        while let Some(triple) = triples.next_if(|triple| triple.subject == subject) {
            if !names.contains_key(&triple.predicate) {
                names.insert(triple.predicate.clone(), element_name(triple.predicate.as_str(), &known));
            }
            write_property(&triple, names[&triple.predicate].as_ref(), &mut output, &mut diagnostics)?;
        }
        put(&mut output, ["  </", &name, ">\n"])?;
    }
    writeln!(output, "</rdf:RDF>")?;
    output.flush()?;
    Ok(diagnostics)
}

fn write_property(
    triple: &Triple,
    element: Option<&ElementName>,
    output: &mut impl Write,
    diagnostics: &mut Diagnostics,
) -> io::Result<()> {
    let Some(ElementName { name, declaration }) = element else {
        let message = format!(
            "RDF/XML has no name for the property {}, so its value is left out",
            quote(triple.predicate.as_str())
        );
        diagnostics.push(Diagnostic::new(codes::NOT_REPRESENTABLE, message));
        return Ok(());
    };
    put(output, ["    <", name, declaration])?;
    let mut link = |node: NamedOrBlankNodeRef<'_>| put_node(output, " rdf:resource=\"", node, "\"/>\n");
    let text: Cow<'_, str> = match &triple.object {
        Term::NamedNode(node) => return link(node.into()),
        Term::BlankNode(node) => return link(node.into()),
        Term::Literal(literal) => {
            if let Some(language) = literal.language() {
                write!(output, " xml:lang=\"{}\"", attribute(language))?;
            } else if literal.datatype() != xsd::STRING {
                write!(output, " rdf:datatype=\"{}\"", attribute(literal.datatype().as_str()))?;
            }
            literal.value().into()
        }
        #[allow(unreachable_patterns, reason = "another crate may turn on more kinds of term in oxrdf")]
        other => other.to_string().into(),
    };
    let (escaped, is_altered) = xml_escape(&text);
    if is_altered {
        diagnostics.push(xml_loss(&text.as_ref().into()));
    }
    put(output, [">", &escaped, "</", name, ">\n"])
}

/// `write!` takes several times as long as the copying.
fn put<const N: usize>(output: &mut impl Write, pieces: [&str; N]) -> io::Result<()> {
    pieces.iter().try_for_each(|piece| output.write_all(piece.as_bytes()))
}

/// `None` if `iri` does not end in a name of XML, or is a word of the syntax.
fn element_name(iri: &str, known: &[(&str, &str)]) -> Option<ElementName> {
    let tail = &iri[iri.trim_end_matches(is_name_character).len()..];
    let local = tail.trim_start_matches(|c| !is_name_start(c));
    let namespace = &iri[..iri.len() - local.len()];
    if local.is_empty() || namespace.is_empty() || is_syntax_term(iri) {
        return None;
    }
    Some(match known.iter().find(|(_, known)| *known == namespace) {
        Some((prefix, _)) => ElementName { name: format!("{prefix}:{local}"), declaration: String::new() },
        None => ElementName {
            name: format!("{LOCAL_PREFIX}:{local}"),
            declaration: format!(" xmlns:{LOCAL_PREFIX}=\"{}\"", attribute(namespace)),
        },
    })
}

/// The attribute that names `node`, and then `end`. `opening` is the start of the one for an IRI.
fn put_node(
    output: &mut impl Write,
    opening: &str,
    node: NamedOrBlankNodeRef<'_>,
    end: &str,
) -> io::Result<()> {
    match node {
        NamedOrBlankNodeRef::NamedNode(node) => put(output, [opening, &attribute(node.as_str()), end]),
        NamedOrBlankNodeRef::BlankNode(node) => {
            // A label may start with a digit, and a name may not. Every `_` gets another, so that none collide.
            let lead = if node.as_str().starts_with(|c| is_name_start(c) && c != '_') { "" } else { "_" };
            put(output, [" rdf:nodeID=\"", lead, &attribute(node.as_str()), end])
        }
    }
}

fn attribute(text: &str) -> Cow<'_, str> {
    let (escaped, _) = xml_escape(text);
    if spdx_support::text::any_byte(&*escaped, |byte| byte == b'"') {
        escaped.replace('"', "&quot;").into()
    } else {
        escaped
    }
}
