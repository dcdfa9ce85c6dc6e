#![doc = include_str!("../README.md")]

mod emit;
#[cfg(any(feature = "yaml", feature = "xml"))]
mod events;
mod reader;
mod writer;

pub use reader::Reader;
pub use spdx_model as model;
pub use writer::Writer;

spdx_model::format_surface!(model::Document);

/// One of the syntaxes that share the shape of SPDX JSON.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// JSON.
    #[default]
    Json,
    /// YAML.
    #[cfg(feature = "yaml")]
    Yaml,
    /// Plain XML, with the root `Document`. It is not RDF/XML.
    #[cfg(feature = "xml")]
    Xml,
}
