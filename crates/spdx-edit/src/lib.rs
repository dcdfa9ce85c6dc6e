#![doc = include_str!("../README.md")]

mod changes;
#[doc(hidden)]
pub mod edit;
mod links;
mod merge;
mod part;
mod repair;
mod signature;
mod values;

pub use changes::Repair;
pub use links::check_links;
pub use merge::{MergeOptions, Merged, Root, merge};
pub use part::Part;
pub use repair::{Remedy, keep_skipped, record_repair, record_repair_at, remedy, repair, update_licenses};
#[doc(hidden)]
pub use repair::{forecast, record_repairs};
#[doc(inline)]
pub use spdx_format::url::hide_credentials;
pub use spdx_io::Sbom;
pub use spdx_model as model;
