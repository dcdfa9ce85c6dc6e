#![doc = include_str!("../README.md")]

mod attest;
mod compare;
mod convert;
mod diagnostics;
mod gather;
mod layout;
mod list;
mod merge;
mod overview;
mod repair;
mod validate;
mod verification_code;
mod verify;

pub use attest::{AttestError, Attested, attest};
pub use compare::{Comparison, compare};
pub use convert::{Conversion, ConvertOptions, Converted, convert, convert_ref};
pub use gather::{Candidate, Gathered, Origin, candidates};
pub use layout::{Detail, Layout};
pub use list::{Cell, ListKind, ListOptions, Listing, list};
pub use merge::{MergedFile, Merger, merge};
pub use overview::{Overview, summarize};
pub use repair::{RepairReport, Repaired, repair};
pub use spdx_edit as edit;
pub use spdx_intoto as intoto;
pub use spdx_io::{self as io, CycloneDxVersion, Format, Input, Sbom};
pub use spdx_model as model;
pub use spdx_validate::{Profile, license_list_version};
pub use spdx_verify as files;
pub use validate::{ValidateOptions, Validation, ValidationReport, validate, validate_set};
pub use verification_code::{CodeOptions, ComputedCode, verification_code};
pub use verify::{Verification, VerifyOptions, verify};
