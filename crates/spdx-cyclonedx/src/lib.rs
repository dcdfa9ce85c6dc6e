#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod bom;
mod dotnet;
mod fit;
mod json_type;
pub mod names;
pub mod property;
mod reader;
mod revision;
mod schema;
mod schema_check;
pub mod tables;
mod to_spdx;
mod tree;
mod version;
mod writer;
#[cfg(feature = "xml")]
mod xml;

pub use bom::Bom;
pub use dotnet::{read_annotation, write_annotation};
pub use json_type::JsonType;
pub use reader::Reader;
pub use revision::{NewValue, Revision};
pub use spdx_model as model;
pub use to_spdx::{BomEdge, BomLink, Component, EdgeTarget, Licensing, Mapping, Meaning, References};
pub use tree::Value;
pub use version::SpecVersion;
pub use writer::Writer;

spdx_format::format_surface!(spdx_model::Document);
