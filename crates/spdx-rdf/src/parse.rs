//! From text to triples, with Oxigraph's parsers.

use std::error::Error;

use oxrdf::{NamedOrBlankNode, Term, Triple};
use oxrdfxml::RdfXmlParser;
use spdx_model::internal::codes;
use spdx_model::{Diagnostic, ReadError, Source, limits};

use crate::Syntax;

/// The source that positions will refer to.
pub(crate) fn prepare(source: Source, syntax: Syntax) -> Result<Source, ReadError> {
    if source.as_str().trim().is_empty() {
        return Err(Diagnostic::new(codes::EMPTY_INPUT, "the input is empty").into());
    }
    if syntax == Syntax::RdfXml {
        crate::prepare::prepare(source)
    } else if source
        .as_str()
        .lines()
        .next()
        .is_some_and(|line| !source.as_str()[line.len()..].starts_with('\n'))
    {
        // A file that was saved with other line ends has them within its long strings too.
        Ok(source.with_line_feeds())
    } else {
        Ok(source)
    }
}

/// Calls `accept` with each triple and, where the parser tells, the offset just after it.
pub(crate) fn parse(
    source: &Source,
    syntax: Syntax,
    mut accept: impl FnMut(Triple, Option<usize>),
) -> Result<(), ReadError> {
    let text = source.as_str();
    // A short prefix can stand for a long IRI, and a subject repeats in each of its triples.
    let mut room = limits::expanded_bytes(text.len()).saturating_mul(4);
    let mut accept = |triple: Triple, offset: Option<usize>| {
        room = room.checked_sub(size(&triple)).ok_or_else(|| {
            Diagnostic::new(codes::LIMIT_EXCEEDED, "the names in the input expand to far more than its size")
        })?;
        accept(triple, offset);
        Ok::<(), ReadError>(())
    };
    match syntax {
        Syntax::RdfXml => {
            let mut parser = RdfXmlParser::new().lenient().for_slice(text);
            while let Some(outcome) = parser.next() {
                let offset = parser.buffer_position() as usize;
                let start =
                    || memchr::memrchr(b'<', &text.as_bytes()[..offset.min(text.len())]).unwrap_or(offset);
                accept(
                    outcome.map_err(|error| {
                        syntax_error(source, start(), "RDF/XML", &error.to_string(), error)
                    })?,
                    Some(offset),
                )?;
            }
            Ok(())
        }
        // N-Triples is a part of Turtle.
        #[cfg(feature = "turtle")]
        Syntax::Turtle | Syntax::NTriples => {
            oxttl::TurtleParser::new().lenient().for_slice(text).try_for_each(|outcome| {
                let failed = |error: oxttl::TurtleSyntaxError| {
                    let (offset, message) =
                        (error.location().start.offset as usize, error.message().to_owned());
                    syntax_error(source, offset, "Turtle", &message, error)
                };
                accept(outcome.map_err(failed)?, None)
            })
        }
    }
}

fn size(triple: &Triple) -> usize {
    let subject =
        if let NamedOrBlankNode::NamedNode(node) = &triple.subject { node.as_str().len() } else { 0 };
    let object = if let Term::NamedNode(node) = &triple.object { node.as_str().len() } else { 0 };
    subject + triple.predicate.as_str().len() + object
}

fn syntax_error(
    source: &Source,
    offset: usize,
    syntax: &str,
    cause: &str,
    error: impl Error + Send + Sync + 'static,
) -> ReadError {
    let cause = &cause[..cause.floor_char_boundary(200)];
    let diagnostic =
        Diagnostic::new(codes::SYNTAX_ERROR, format!("this is not well-formed {syntax}: {cause}"));
    ReadError::from(diagnostic.at(source.position(offset))).caused_by(error)
}
