#![doc = include_str!("../README.md")]

#[cfg(feature = "attestations")]
mod attest;
mod compare;
mod convert;
#[cfg(feature = "destination")]
mod destination;
mod diagnostics;
#[cfg(feature = "verify")]
mod digest;
mod editing;
mod ending;
mod gather;
mod layout;
mod list;
mod markup;
#[cfg(feature = "license-text")]
mod match_license;
mod merge;
#[cfg(feature = "license-text")]
mod notice;
mod overview;
mod remnants;
mod repair;
mod validate;
#[cfg(feature = "verify")]
mod verification_code;
#[cfg(feature = "verify")]
mod verify;
mod why;

#[cfg(feature = "attestations")]
pub use attest::{AttestError, Attested, attest, check_attestation_name};
pub use compare::packages::{
    PackageChange, PackageChangeKind, PackageComparison, PackageState, diff_packages, diff_packages_of_inputs,
};
pub use compare::{Comparison, diff, diff_inputs};
pub use convert::{Conversion, ConvertOptions, Converted, convert, convert_ref};
#[cfg(feature = "destination")]
pub use destination::{Destination, InputFiles, Naming, OutputFolder, Staged};
#[cfg(feature = "verify")]
pub use digest::digest;
pub use editing::{EditError, EditOptions, EditReport, Edited, Setting, Table, edit};
pub use gather::{Candidate, Gathered, Origin, candidates};
pub use layout::{Detail, Layout};
pub use list::condition::Condition;
pub use list::{Cell, ListKind, ListOptions, Listing, list};
#[cfg(feature = "license-text")]
pub use match_license::{LicenseMatch, match_license};
pub use merge::{MergedFile, Merger, merge};
#[cfg(feature = "license-text")]
pub use notice::{Notice, NoticeFormat, NoticeOptions, notice};
pub use overview::{Overview, show};
pub use repair::{RepairReport, Repaired, repair};
pub use spdx_edit as edit;
#[cfg(feature = "attestations")]
pub use spdx_intoto as intoto;
pub use spdx_io::{self as io, CycloneDxVersion, Format, Input, Sbom};
#[cfg(feature = "license-text")]
pub use spdx_license_text as license_text;
pub use spdx_model as model;
pub use spdx_sbom as sbom;
pub use spdx_validate::{Assessment, Level, Profile, Requirement, Unchecked, license_list_version};
#[cfg(feature = "verify")]
pub use spdx_verify as files;
pub use validate::{
    CodeCount, Sarif, ValidateOptions, Validation, ValidationReport, code_named, validate, validate_set,
};
#[cfg(feature = "verify")]
pub use verification_code::{CodeOptions, ComputedCode, verification_code};
#[cfg(feature = "verify")]
pub use verify::{Verification, VerifyOptions, verify};
pub use why::{Reasons, why, why_in};
