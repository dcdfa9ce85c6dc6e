//! From text to triples, with the parser of the syntax.

use spdx_model::{Diagnostics, ReadError, Source};

use crate::Syntax;
use crate::target::TripleSink;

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

    target: &mut impl TripleSink,
) -> Result<Diagnostics, ReadError> {
    match syntax {
        Syntax::RdfXml => crate::xml::parse(source, target),
        // N-Triples is a part of Turtle.
        #[cfg(feature = "turtle")]
        Syntax::Turtle | Syntax::NTriples => {
            crate::turtle::parse(source, target)?;
            Ok(Diagnostics::new())
        }
    }
}
