//! Turtle and N-Triples, which oxttl parses.

use spdx_model::{Diagnostic, ReadError, Source, codes};
use spdx_support::text::start_of;

use crate::expansion::ExpansionBudget;
use crate::target::TripleSink;

pub(crate) fn parse(source: &Source, target: &mut impl TripleSink) -> Result<(), ReadError> {
    use oxrdf::{NamedOrBlankNode, Term};

    let mut budget = ExpansionBudget::for_input(source);
    for outcome in oxttl::TurtleParser::new().lenient().for_slice(source.as_str()) {
        let triple = outcome.map_err(|error| {
            let cause = start_of(error.message(), 200);
            let diagnostic =
                Diagnostic::new(codes::SYNTAX_ERROR, format!("this is not well-formed Turtle: {cause}"));
            ReadError::from(diagnostic.at(source.position(error.location().start.offset as usize)))
        })?;
        budget.spend(triple.predicate.as_str().len())?;
        if let NamedOrBlankNode::NamedNode(node) = &triple.subject {
            budget.spend(node.as_str().len())?;
        }
        if let Term::NamedNode(node) = &triple.object {
            budget.spend(node.as_str().len())?;
        }
        crate::target::insert(target, triple.as_ref());
    }
    Ok(())
}
