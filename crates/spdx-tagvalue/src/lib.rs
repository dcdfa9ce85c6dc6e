#![doc = include_str!("../README.md")]

mod draft;
mod lexer;
mod line_ends;
mod lines;
mod reader;
mod tags;
mod writer;

pub use reader::Reader;
pub use spdx_model as model;
pub use writer::Writer;

spdx_format::format_surface!(model::Document);
