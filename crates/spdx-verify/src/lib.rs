#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod code;
mod manifest;

pub use code::CodeRule;
pub use manifest::{ListedFile, Manifest, StatedCode};
pub use spdx_model as model;

#[cfg(feature = "files")]
mod check;
#[cfg(feature = "files")]
mod error;
#[cfg(feature = "hashes")]
mod hash;
#[cfg(feature = "files")]
mod report;
#[cfg(feature = "files")]
mod scan;

#[cfg(feature = "hashes")]
pub use hash::HashFunction;
#[cfg(feature = "files")]
pub use {
    check::Verifier,
    error::VerifyError,
    report::{Check, CheckKind, Outcome, Report, Verdict},
    scan::{Progress, Scanner, Symlinks, Tree, TreeFile},
};
