#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "archive")]
mod archive;
mod compression;

#[cfg(feature = "archive")]
pub use archive::{ArchiveFormat, Member, Members, read};
pub use compression::Compression;
