#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod builder;
mod context;
mod diff;
mod edit;
mod elements;
mod graph;
mod ids;

mod maker;
mod names;
mod node;
mod normalize;
mod reader;
#[doc(hidden)]
pub mod schema;
mod stored;
#[cfg(feature = "rdf")]
mod triples;
mod unknowns;
mod views;
mod writer;

pub use builder::GraphBuilder;
pub use edit::NodeMut;
pub use graph::Graph;
pub use ids::FewIds;

pub use maker::ElementMaker;
pub use names::{class, individual, property, word};
pub use node::{Node, Value};
#[cfg(feature = "rdf")]
pub use oxrdf;
pub use reader::Reader;
pub use spdx_model as model;
#[cfg(feature = "rdf")]
pub use triples::{PREFIXES, TripleReader, from_triples, to_triples};
pub use views::{
    Agent, Annotation, File, Hash, License, Package, PackageVerificationCode, Relationship, SpdxDocument,
    Vulnerability,
};
pub use writer::NodeStream;
pub use writer::Writer;

spdx_format::format_surface!(Graph);
