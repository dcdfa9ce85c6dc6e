#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

pub mod cells;
pub mod compound;
pub mod detect;
pub mod draft;
pub mod elements;
mod format;
pub mod input;
#[cfg(feature = "json")]
pub mod json;
pub mod ledger;

mod original;
pub mod read;
pub mod report;
mod surface;
pub mod tables;
pub mod write;
pub mod xml;

pub use format::Format;
pub use original::Original;
pub use spdx_model as model;
#[doc(inline)]
pub use spdx_model::internal::compare;
pub use spdx_support as support;
