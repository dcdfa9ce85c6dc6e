//! From triples to text, with Oxigraph's serializers.

use std::io::{self, BufWriter, Write};

use oxrdf::{Literal, NamedNode, NamedOrBlankNode, Term, Triple};
use spdx_format::xml::{xml_escape, xml_loss};
use spdx_model::Diagnostics;

use crate::{Syntax, iri};

pub(crate) fn serialize(
    triples: impl Iterator<Item = Triple>,
    syntax: Syntax,
    prefixes: &[(&str, &str)],
    output: impl Write,
) -> io::Result<()> {
    let output = BufWriter::with_capacity(1 << 16, output);
    macro_rules! run {
        ($serializer:expr, $output:expr) => {{
            let with_prefixes = prefixes
                .iter()
                .try_fold($serializer, |serializer, &(name, iri)| serializer.with_prefix(name, iri));
            let mut writer = with_prefixes.map_err(io::Error::other)?.for_writer($output);
            { triples }.try_for_each(|triple| writer.serialize_triple(&triple))?;
            writer.finish()?.flush()
        }};
    }
    match syntax {
        Syntax::RdfXml => run!(oxrdfxml::RdfXmlSerializer::new(), EscapeReturns(output)),
        #[cfg(feature = "turtle")]
        Syntax::Turtle => run!(oxttl::TurtleSerializer::new(), output),
        #[cfg(feature = "turtle")]
        Syntax::NTriples => {
            let mut writer = oxttl::NTriplesSerializer::new().for_writer(output);
            { triples }.try_for_each(|triple| writer.serialize_triple(&triple))?;
            writer.finish().flush()
        }
    }
}

/// oxrdfxml writes a CR as it is, and a parser would turn that into LF.
struct EscapeReturns<W>(W);

impl<W: Write> Write for EscapeReturns<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match memchr::memchr(b'\r', bytes) {
            Some(0) => self.0.write_all(b"&#13;").map(|()| 1),
            found => self.0.write(&bytes[..found.unwrap_or(bytes.len())]),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Makes a triple from elsewhere one that a strict parser of `syntax` accepts.
pub(crate) fn make_legal(mut triple: Triple, syntax: Syntax, diagnostics: &mut Diagnostics) -> Triple {
    let escape = |node: &mut NamedNode| {
        if let std::borrow::Cow::Owned(escaped) = iri::escape(node.as_str()) {
            *node = NamedNode::new_unchecked(escaped);
        }
    };
    if let NamedOrBlankNode::NamedNode(node) = &mut triple.subject {
        escape(node);
    }
    escape(&mut triple.predicate);
    match &mut triple.object {
        Term::NamedNode(node) => escape(node),
        Term::Literal(literal) if syntax == Syntax::RdfXml && xml_escape(literal.value()).1 => {
            diagnostics.push(xml_loss(&literal.value().into()));
            let text =
                literal.value().replace(|c: char| xml_escape(c.encode_utf8(&mut [0; 4])).1, "\u{fffd}");
            *literal = match literal.language() {
                Some(language) => Literal::new_language_tagged_literal_unchecked(text, language),
                None => Literal::new_typed_literal(text, literal.datatype()),
            };
        }
        _ => {}
    }
    triple
}
