#![doc = include_str!("../README.md")]

#[cfg(feature = "digest")]
pub mod digest;
pub mod expressions;
pub mod license_list;
pub mod locations;
pub mod locators;
pub mod purl;
pub mod references;
pub mod sbom_types;
pub mod spelling;
pub mod time;
pub mod url;
