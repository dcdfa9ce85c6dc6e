#![doc = include_str!("../README.md")]

mod links;
mod merge;
mod part;
mod repair;
mod signature;
mod spell;

pub use links::check_links;
pub use merge::{MergeOptions, Merged, Root, merge};
pub use part::Part;
pub use repair::{Remedy, Repair, hide_credentials, keep_skipped, record_repair, remedy, repair};
pub use spdx_io::Sbom;
pub use spdx_model as model;
