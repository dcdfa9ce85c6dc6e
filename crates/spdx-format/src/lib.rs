#![doc = include_str!("../README.md")]

#[cfg(feature = "archive")]
pub mod archive;

pub mod cells;
pub mod compound;
pub mod compression;
pub mod draft;
pub mod elements;
pub mod expressions;
#[cfg(feature = "json")]
pub mod json;
pub mod ledger;
pub mod license_list;
pub mod locations;
pub mod locators;
pub mod names;
pub mod placeholders;
pub mod purl;
pub mod read;
pub mod references;
pub mod report;
pub mod sbom_types;
pub mod spelling;
mod surface;
pub mod tables;
pub mod text;
pub mod threads;
pub mod time;
pub mod url;
pub mod write;
pub mod xml;

pub use foldhash::{HashMap, HashMapExt, HashSet, HashSetExt};
pub use spdx_model as model;
#[doc(inline)]
pub use spdx_model::internal::compare;
#[doc(inline)]
pub use spdx_model::{codes, display_as_str};
