#![doc = include_str!("../README.md")]

mod repair;
mod signature;
mod spell;

pub use repair::{Remedy, Repair, hide_credentials, keep_skipped, record_repair, remedy, repair};
pub use spdx_io::Sbom;
pub use spdx_model as model;
