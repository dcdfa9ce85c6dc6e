#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

// A module for each job, with its options and its report.
#[cfg(feature = "attestations")]
pub mod attest;
#[cfg(feature = "license-text")]
pub mod check_licenses;
pub mod convert;
pub mod details;
pub mod diff;
#[cfg(feature = "verify")]
pub mod digest;
pub mod editing;
pub mod list;
#[cfg(feature = "license-text")]
pub mod match_license;
pub mod merge;
pub mod needs;
#[cfg(feature = "license-text")]
pub mod notice;
pub mod repair;
pub mod show;
pub mod validate;
#[cfg(feature = "verify")]
pub mod verification_code;
#[cfg(feature = "verify")]
pub mod verify;
pub mod why;

// What the jobs share.
#[cfg(feature = "license-text")]
mod custom_license;
#[cfg(feature = "destination")]
pub mod destination;
mod diagnostics;
mod ending;
pub mod findings;
pub mod gather;
mod layout;
mod markup;
mod naming;
#[cfg(feature = "license-text")]
mod product;
mod remnants;
#[cfg(feature = "license-text")]
mod skipped;
pub mod versions;

#[cfg(feature = "attestations")]
pub use attest::attest;
#[cfg(feature = "license-text")]
pub use check_licenses::{CheckLicensesOptions, check_licenses};
pub use convert::{ConvertOptions, convert, convert_ref};
#[cfg(feature = "destination")]
pub use destination::Destination;
pub use diff::diff;
#[cfg(feature = "verify")]
pub use digest::digest;
pub use editing::{EditOptions, Setting, edit};
pub use gather::candidates;
pub use layout::{Detail, Layout};
pub use list::{Cell, ListOptions, list};
#[cfg(feature = "license-text")]
pub use match_license::match_license;
pub use merge::merge;
pub use naming::{Naming, output_name};
#[cfg(feature = "license-text")]
pub use notice::{NoticeFormat, NoticeOptions, notice};
pub use repair::repair;
pub use show::show;
pub use spdx_edit as edit;
#[cfg(feature = "attestations")]
pub use spdx_intoto as intoto;
pub use spdx_io::{self as io, Format, Input, Sbom};
#[cfg(feature = "license-text")]
pub use spdx_license_text as license_text;
pub use spdx_model as model;
pub use spdx_sbom as sbom;
#[cfg(feature = "verify")]
pub use spdx_verify as files;
pub use validate::{ValidateOptions, validate};
#[cfg(feature = "verify")]
pub use verification_code::{CodeOptions, verification_code};
#[cfg(feature = "verify")]
pub use verify::{VerifyOptions, verify};
pub use why::why;
