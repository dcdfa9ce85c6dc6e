#![doc = include_str!("../README.md")]

mod changes;

mod identity;
mod links;
mod merge;
mod part;
mod passwords;
mod repair;
mod signature;
mod values;

pub use identity::{Occasion, Renewal, renew};
pub use links::check_links;
pub use merge::{MergeOptions, Merged, Root, merge, merge_boms};
pub use part::Part;
pub use passwords::{has_passwords, remove_passwords};
pub use repair::forecast;
pub use repair::{Remedy, is_kept_when_skipped, keep_skipped, remedy, repair, update_licenses};
pub use spdx_model as model;
pub use spdx_sbom::Sbom;
