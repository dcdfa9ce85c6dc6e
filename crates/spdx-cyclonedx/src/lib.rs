#![doc = include_str!("../README.md")]

mod dotnet;
mod names;
mod reader;
mod tables;
mod tree;
mod version;
mod writer;

pub use reader::Reader;
pub use spdx_model as model;
pub use version::SpecVersion;
pub use writer::Writer;

spdx_format::format_surface!(spdx_model::Document);
