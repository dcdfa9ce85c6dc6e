//! From triples to text.

mod xml;

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

use oxrdf::{NamedNode, NamedOrBlankNode, Term, Triple};
use spdx_model::Diagnostics;

use crate::{Syntax, iri};

/// Returns what the syntax could not carry.
pub(crate) fn serialize(
    triples: impl Iterator<Item = Triple>,
    syntax: Syntax,
    prefixes: &[(&str, &str)],
    output: impl Write,
) -> io::Result<Diagnostics> {
    let output = BufWriter::with_capacity(1 << 16, output);
    match syntax {
        Syntax::RdfXml => xml::write(triples, prefixes, output),
        #[cfg(feature = "turtle")]
        Syntax::Turtle => {
            let mut serializer = oxttl::TurtleSerializer::new();
            for &(prefix, namespace) in prefixes {
                serializer = serializer.with_prefix(prefix, namespace).map_err(io::Error::other)?;
            }
            let mut writer = serializer.for_writer(output);
            for triple in triples {
                writer.serialize_triple(&triple)?;
            }
            writer.finish()?.flush()?;
            Ok(Diagnostics::new())
        }
        #[cfg(feature = "turtle")]
        Syntax::NTriples => {
            let mut writer = oxttl::NTriplesSerializer::new().for_writer(output);
            for triple in triples {
                writer.serialize_triple(&triple)?;
            }
            writer.finish().flush()?;
            Ok(Diagnostics::new())
        }
    }
}

/// Makes a triple from elsewhere one that a strict parser accepts.
pub(crate) fn make_legal(mut triple: Triple) -> Triple {
    let escape = |node: &mut NamedNode| {
        if let Cow::Owned(escaped) = iri::escape(node.as_str()) {
            *node = NamedNode::new_unchecked(escaped);
        }
    };
    if let NamedOrBlankNode::NamedNode(node) = &mut triple.subject {
        escape(node);
    }
    escape(&mut triple.predicate);
    if let Term::NamedNode(node) = &mut triple.object {
        escape(node);
    }
    triple
}
