//! From text to triples, with the parser of the syntax.

use spdx_model::{Diagnostic, Diagnostics, ReadError, Source, codes, limits};

use crate::Syntax;
use crate::target::Target;

/// `source` as its parser wants it. Positions refer to what this returns.
pub(crate) fn prepare(source: Source, syntax: Syntax) -> Result<Source, ReadError> {
    source.require_content()?;
    // Turtle that was saved with other line ends has them within its long strings too.
    let has_other_line_ends = source.as_str().matches(['\r', '\n']).next() == Some("\r");
    Ok(if syntax == Syntax::RdfXml || has_other_line_ends { source.with_line_feeds() } else { source })
}

/// Sends each triple to `target`, and returns what had to be repaired or skipped.
pub(crate) fn parse(
    source: &Source,
    syntax: Syntax,

    target: &mut impl Target,
) -> Result<Diagnostics, ReadError> {
    match syntax {
        Syntax::RdfXml => crate::xml::parse(source, target),
        // N-Triples is a part of Turtle.
        #[cfg(feature = "turtle")]
        Syntax::Turtle | Syntax::NTriples => {
            parse_turtle(source, target)?;
            Ok(Diagnostics::new())
        }
    }
}

#[cfg(feature = "turtle")]
fn parse_turtle(source: &Source, target: &mut impl Target) -> Result<(), ReadError> {
    use oxrdf::{NamedOrBlankNode, Term};

    let mut room = Room::for_input(source);
    for outcome in oxttl::TurtleParser::new().lenient().for_slice(source.as_str()) {
        let triple = outcome.map_err(|error| {
            let cause = &error.message()[..error.message().floor_char_boundary(200)];
            let diagnostic =
                Diagnostic::new(codes::SYNTAX_ERROR, format!("this is not well-formed Turtle: {cause}"));
            ReadError::from(diagnostic.at(source.position(error.location().start.offset as usize)))
        })?;
        room.spend(triple.predicate.as_str().len())?;
        if let NamedOrBlankNode::NamedNode(node) = &triple.subject {
            room.spend(node.as_str().len())?;
        }
        if let Term::NamedNode(node) = &triple.object {
            room.spend(node.as_str().len())?;
        }
        crate::target::insert(target, triple.as_ref());
    }
    Ok(())
}

/// What names may still expand to. A short prefix can stand for a long IRI.
pub(crate) struct Room(usize);

impl Room {
    /// More than for other expansions, as a subject counts again in each of its triples.
    pub(crate) fn for_input(source: &Source) -> Self {
        Self(limits::expanded_bytes(source.as_str().len()).saturating_mul(4))
    }

    #[inline]
    pub(crate) fn spend(&mut self, bytes: usize) -> Result<(), ReadError> {
        if bytes > self.0 {
            let message = "the names in the input expand to far more than its size";
            return Err(Diagnostic::new(codes::LIMIT_EXCEEDED, message).into());
        }
        self.0 -= bytes;
        Ok(())
    }
}
