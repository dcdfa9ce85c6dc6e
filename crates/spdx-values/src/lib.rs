#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "digest")]
pub mod digest;
pub mod expressions;
pub mod groups;
pub mod license_list;
pub mod locations;
pub mod locators;
pub mod purl;
pub mod references;
pub mod sbom_types;
pub mod spelling;
pub mod time;
pub mod url;
