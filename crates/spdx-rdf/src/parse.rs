//! From text to triples, with Oxigraph's parsers.

use std::error::Error;

use oxrdf::{NamedOrBlankNode, Term, Triple};
use oxrdfxml::RdfXmlParser;
use spdx_format::codes;
use spdx_format::threads::{map_parts, pipeline};
use spdx_model::{Diagnostic, ReadError, Source, limits};

use crate::Syntax;
use crate::graph::Graph;
use crate::prepare::{Outline, prepare};

/// A triple and, where the parser tells, the offset just after it.
type Located = (Triple, Option<usize>);

/// An input that is ready for its parser.
pub(crate) struct Prepared {
    /// What positions will refer to.
    source: Source,
    syntax: Syntax,
    outline: Option<Outline>,
}

impl Prepared {
    pub(crate) fn new(source: Source, syntax: Syntax) -> Result<Self, ReadError> {
        source.require_content()?;

        let (source, outline) = match syntax {
            Syntax::RdfXml => prepare(source)?,
            // Turtle that was saved with other line ends has them within its long strings too.
            #[cfg(feature = "turtle")]
            _ if source.as_str().matches(['\r', '\n']).next() == Some("\r") => {
                (source.with_line_feeds(), None)
            }
            #[cfg(feature = "turtle")]
            _ => (source, None),
        };
        Ok(Self { source, syntax, outline })
    }

    /// Calls `accept` with each triple, in order.
    pub(crate) fn for_each(
        &self,
        threads: usize,
        mut accept: impl FnMut(&Triple, Option<usize>),
    ) -> Result<(), ReadError> {
        let length = self.source.as_str().len();
        pipeline(length, threads, |emit| self.parse(emit), |(triple, offset)| accept(triple, *offset))
    }

    pub(crate) fn graph(&self, threads: usize) -> Result<Graph, ReadError> {
        if let Some(graph) = self.graph_of_parts(threads) {
            return Ok(graph);
        }
        let mut graph = Graph::new(Some(self.source.clone()), self.source.as_str().len());
        self.for_each(threads, |triple, offset| graph.insert(triple, offset)).map(|()| graph)
    }

    /// `None` if the input is not to be cut, or has a fault: only one pass can say where that is.
    fn graph_of_parts(&self, threads: usize) -> Option<Graph> {
        let outline = self.outline.as_ref().filter(|_| threads > 1)?;
        let length = self.source.as_str().len();
        let (mut graph, mut room) = (Graph::new(Some(self.source.clone()), length), Room::for_input(length));
        let append = |part: Result<(Graph, usize), ReadError>| {
            let (part, spent) = part.map_err(drop)?;
            room.spend(spent).map_err(drop)?;
            graph.append(part).ok_or(())
        };
        map_parts(outline.cuts.len(), threads, |number| self.parse_part(outline, number), append).ok()?;
        Some(graph)
    }

    fn parse(&self, emit: &mut dyn FnMut(Located)) -> Result<(), ReadError> {
        let text = self.source.as_str();
        match self.syntax {
            Syntax::RdfXml => self.parse_xml(text, 0, emit),
            // N-Triples is a part of Turtle.
            #[cfg(feature = "turtle")]
            Syntax::Turtle | Syntax::NTriples => {
                let mut room = Room::for_input(text.len());
                oxttl::TurtleParser::new().lenient().for_slice(text).try_for_each(|outcome| {
                    let triple = outcome.map_err(|error| {
                        self.malformed(
                            "Turtle",
                            error.location().start.offset as usize,
                            error.message().to_owned(),
                            error,
                        )
                    })?;
                    room.spend(name_bytes(&triple)).map(|()| emit((triple, None)))
                })
            }
        }
    }

    /// Nodes of the top level do not depend on each other, so a run of them is a document once it has the
    /// root element around it. With its graph come the bytes of its names, for the limit on expansion.
    fn parse_part(&self, outline: &Outline, number: usize) -> Result<(Graph, usize), ReadError> {
        let (text, start) = (self.source.as_str(), outline.cuts[number]);
        let (end, closing) =
            outline.cuts.get(number + 1).map_or((text.len(), ""), |&next| (next, &outline.closing_tag));
        let opening = &text[..outline.cuts[0]];
        let (mut graph, mut spent) = (Graph::new(Some(self.source.fork()), end - start), 0);
        self.parse_xml(
            &[opening, &text[start..end], closing].concat(),
            start - opening.len(),
            |(triple, offset)| {
                spent += name_bytes(&triple);
                graph.insert(&triple, offset);
            },
        )?;
        Ok((graph, spent))
    }

    /// `shift` turns an offset in `text` into one in the source.
    fn parse_xml(&self, text: &str, shift: usize, mut emit: impl FnMut(Located)) -> Result<(), ReadError> {
        let mut room = Room::for_input(self.source.as_str().len());
        let mut parser = RdfXmlParser::new().lenient().for_slice(text);
        while let Some(outcome) = parser.next() {
            let offset = text.len().min(parser.buffer_position() as usize);
            let tag = || memchr::memrchr(b'<', &text.as_bytes()[..offset]).unwrap_or(offset);
            let triple = outcome
                .map_err(|error| self.malformed("RDF/XML", tag() + shift, error.to_string(), error))?;
            room.spend(name_bytes(&triple))?;
            emit((triple, Some(offset + shift)));
        }
        Ok(())
    }

    fn malformed(
        &self,
        syntax: &str,
        offset: usize,
        mut cause: String,
        error: impl Error + Send + Sync + 'static,
    ) -> ReadError {
        cause.truncate(cause.floor_char_boundary(200));
        let diagnostic =
            Diagnostic::new(codes::SYNTAX_ERROR, format!("this is not well-formed {syntax}: {cause}"));
        ReadError::from(diagnostic.at(self.source.position(offset))).caused_by(error)
    }
}

/// What names may still expand to. A short prefix can stand for a long IRI.
struct Room(usize);

impl Room {
    /// More than for other expansions, as a subject counts again in each of its triples.
    fn for_input(bytes: usize) -> Self {
        Self(limits::expanded_bytes(bytes).saturating_mul(4))
    }

    #[inline]
    fn spend(&mut self, bytes: usize) -> Result<(), ReadError> {
        self.0 = self.0.checked_sub(bytes).ok_or_else(|| {
            Diagnostic::new(codes::LIMIT_EXCEEDED, "the names in the input expand to far more than its size")
        })?;
        Ok(())
    }
}

#[inline]
fn name_bytes(triple: &Triple) -> usize {
    let subject =
        if let NamedOrBlankNode::NamedNode(node) = &triple.subject { node.as_str().len() } else { 0 };
    let object = if let Term::NamedNode(node) = &triple.object { node.as_str().len() } else { 0 };
    subject + triple.predicate.as_str().len() + object
}

#[cfg(test)]
mod tests {
    use spdx_model::{Document, File};

    use super::*;

    #[test]
    fn a_node_that_two_parts_describe_is_one_node() {
        let mut document = Document::default();
        document.id = "SPDXRef-DOCUMENT".into();
        for number in 0..3000 {
            document.add_file("SPDXRef-DOCUMENT", File::new(format!("SPDXRef-{number}"), "x".repeat(300)));
        }
        let late = r#"<rdf:Description rdf:nodeID="rel1"><rdfs:comment>late</rdfs:comment></rdf:Description></rdf:RDF>"#;
        let text = crate::to_string(&document).text.replace("</rdf:RDF>", late);
        assert!(Prepared::new(Source::from(&text), Syntax::RdfXml).unwrap().graph_of_parts(3).is_some());
        let read = |threads| crate::Reader::new().threads(threads).read_str(&text).unwrap().document;
        assert_eq!(read(3).relationships[0].comment.as_deref(), Some("late"));
        assert!(read(3) == read(1));
    }
}
