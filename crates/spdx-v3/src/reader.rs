//! Reads JSON-LD straight into a graph.

mod objects;

mod shape;

use spdx_format::Format;
use spdx_format::json::mend_surrogates;
use spdx_model::{Diagnostic, Diagnostics, Parsed, ReadError, Source, codes};
use spdx_support::text::quote;

use self::objects::{Destination, Multiplicity, State, Stop};
use crate::Graph;
use crate::context::unsupported;

/// Reads SPDX 3 in JSON-LD, offline.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(crate) threads: usize,
}

impl Reader {
    pub(crate) fn formats(&self) -> &'static [Format] {
        &[Format::JsonLd]
    }

    /// As [`Self::read_str`], but it takes the text for this format whatever that looks like.
    ///
    /// # Errors
    /// When the input is malformed, beyond a limit, or not SPDX 3, or uses a part of JSON-LD that is not read.
    /// Lesser faults are diagnostics.
    pub fn read_source(&self, source: Source) -> Result<Parsed<Graph>, ReadError> {
        source.require_content()?;
        let mut diagnostics = Diagnostics::new();
        let source = mend_surrogates(source, &mut diagnostics);
        let mut state = State::new(&source, diagnostics);
        match state.value(Destination::Top, Multiplicity::Single) {
            Ok(()) => state.json.finish(&source, &mut state.diagnostics)?,
            Err(Stop::Malformed(fault)) => return Err(fault.explain(&source)),
            Err(Stop::Refused(refusal)) => return Err((*refusal).into()),
        }
        let (mut graph, mut diagnostics) = state.finish();
        if let Some(name) = graph.context.redefined_property() {
            return Err(unsupported(&format!("a context that gives {} another meaning", quote(name)))
                .at(source.position(0))
                .into());
        }
        if !graph.context.is_spdx {
            graph.context.later_folder = later_folder(source.as_str());
        }
        crate::normalize::normalize(&mut graph, source.as_str().len(), &mut diagnostics)?;
        if !graph.nodes.iter().any(|node| node.class.is_some()) && !graph.context.is_spdx {
            let message = "this is not an SPDX 3 document: it has neither its context nor any of its classes";
            return Err(Diagnostic::new(codes::NOT_SPDX, message).at(source.position(0)).into());
        }
        if !graph.context.is_spdx {
            let message = "`@context` does not name the context of SPDX 3.0.1, which is used all the same";
            diagnostics.push(Diagnostic::new(codes::UNKNOWN_CONTEXT, message).at(source.position(0)));
        }
        diagnostics.sort();
        Ok(Parsed::new(graph, diagnostics))
    }
}

/// Without the official context, the first IRI of a term shows whether they are those of a later version.
fn later_folder(text: &str) -> Option<String> {
    let start = text.find("\"https://spdx.org/rdf/3")? + 1;
    let iri = text[start..].split('"').next()?;
    let (version, _) = crate::schema::split_term(iri)?;
    crate::schema::is_later(version).then(|| version.into())
}
