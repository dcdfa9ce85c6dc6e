#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(
    not(feature = "default"),
    allow(unused, irrefutable_let_patterns, reason = "what one form needs, another does not")
)]

#[cfg(feature = "cyclonedx")]
mod bom;
#[cfg(all(feature = "spdx3", feature = "cyclonedx"))]
mod carry;
mod check;
mod columns;
mod document;
mod edit;
mod element;
mod form;
#[cfg(feature = "spdx3")]
mod graph;
mod key;
mod license_text;
mod paths;
pub mod placeholders;
mod removal;
mod rewrite;
mod sbom;
mod sbom_ref;
mod set;
mod stated;
mod values;
mod view;
mod whole;

#[cfg(all(feature = "spdx3", feature = "cyclonedx"))]
pub use carry::Carried;
pub use columns::Column;
pub use edit::Assignment;
pub use element::{ElementId, ElementKind, End, Relation};
pub use form::{Form, Refusal};
pub use key::Key;
pub use paths::Paths;
pub use sbom::{AsDocument, Sbom};
pub use sbom_ref::SbomRef;
pub use set::{Located, SbomSet, SetEdge};
#[cfg(feature = "cyclonedx")]
pub use spdx_cyclonedx::Bom;
pub use spdx_model as model;
#[cfg(feature = "spdx3")]
pub use spdx_v3 as v3;
pub use stated::Stated;
pub use view::{EARLIER_NAMESPACE, View};
pub use whole::BomHeader;
