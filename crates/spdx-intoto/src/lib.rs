#![doc = include_str!("../README.md")]

mod attestation;
mod bundle;
mod digest_set;
mod envelope;
mod fields;
mod statement;
mod subjects;

pub use attestation::Attestation;
pub use digest_set::{Accepted, DigestAlgorithm, DigestSet};
pub use fields::{ResourceUri, Timestamp, TypeUri};
pub use spdx_model as model;
pub use spdx_verify as verify;
pub use statement::SPDX_PREDICATE;
pub use statement::{Statement, Subject};
