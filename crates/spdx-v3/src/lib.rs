#![doc = include_str!("../README.md")]

mod context;
mod diff;
mod graph;
mod node;
mod reader;
mod repair;
#[doc(hidden)]
pub mod schema;
#[cfg(feature = "rdf")]
mod triples;
mod views;
mod writer;

pub use graph::{Graph, NodeMut};
pub use node::{Node, Value};
#[cfg(feature = "rdf")]
pub use oxrdf;
pub use reader::Reader;
pub use spdx_model as model;
#[cfg(feature = "rdf")]
pub use triples::{PREFIXES, TripleReader, from_triples, to_triples};
pub use views::{Agent, File, Hash, Package, PackageVerificationCode, Relationship, SpdxDocument};
pub use writer::Writer;

spdx_format::format_surface!(Graph);
