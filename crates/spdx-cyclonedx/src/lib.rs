#![doc = include_str!("../README.md")]

mod bom;
mod dotnet;
mod fault;
mod fit;
mod names;
mod reader;
mod revision;
mod schema;
mod tables;
mod tree;
mod version;
mod writer;
#[cfg(feature = "xml")]
mod xml;

pub use bom::Bom;
#[doc(hidden)]
pub use bom::{Identity, parts};
#[doc(hidden)]
pub use fault::{Alteration, Amendment, Fault, FaultKind, Place};
pub use reader::Reader;
#[doc(hidden)]
pub use reader::{BomLink, Mapping};
pub use spdx_model as model;
#[doc(hidden)]
pub use tree::Value as BomValue;
pub use version::SpecVersion;
pub use writer::Writer;

spdx_format::format_surface!(spdx_model::Document);
