#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod expansion;
mod graph;
mod iri;
mod kind;
mod parse;
mod reader;
mod serialize;
mod sink;
mod target;
#[cfg(feature = "turtle")]
mod turtle;
mod writer;
mod xml;

pub use oxrdf;
pub use reader::{Reader, from_triples};
pub use spdx_model as model;
pub use target::Places;
pub use writer::{Writer, to_triples};

spdx_format::format_surface!(model::Document);

/// A way to write an RDF graph down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// RDF/XML.
    #[default]
    RdfXml,
    /// Turtle.
    #[cfg(feature = "turtle")]
    Turtle,
    /// N-Triples.
    #[cfg(feature = "turtle")]
    NTriples,
}
