#![doc = include_str!("../README.md")]

mod bom;
mod carry;
mod check;
mod columns;
mod document;
mod edit;
mod element;
mod form;
mod graph;
mod key;
mod paths;
mod removal;
mod rewrite;
mod sbom;
mod set;
mod stated;
mod values;
mod view;

pub use carry::Carried;
pub use columns::Column;
pub use edit::Assignment;
pub use element::{ElementId, ElementKind, End, Relation};
pub use form::{Form, Refusal};
pub use key::Key;
pub use paths::Paths;
pub use sbom::{Sbom, SbomRef};
pub use set::{Located, SbomSet, SetEdge};
pub use spdx_cyclonedx::Bom;
pub use spdx_model as model;
pub use spdx_v3 as v3;
pub use stated::Stated;
pub use view::{EARLIER_NAMESPACE, View};
