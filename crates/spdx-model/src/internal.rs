//! The model's tables, and the little that they need. It has no stability promise.
//!
//! The crate `spdx-format` documents the part that a format needs, and adds the machinery for reading and writing.

mod bytes;

pub mod compare;
mod elements;
mod purl;
pub mod schema;
mod strings;
pub mod vocabulary;

pub use bytes::{any_byte, first_byte};
pub use elements::{Element, ElementIndex, Groups, stated_version};
pub(crate) use foldhash::{HashMap, HashMapExt, HashSet};
pub use purl::Purl;
pub use schema::{
    Class, ClassId, Demand, Field, FieldSet, FieldVisitor, Record, Sense, Shape, Slot, Table, Value, Visitor,
};
pub use strings::{
    first_outside_idstring, is_idstring, normalize_path, printable, quote, same_name,
    start_without_passwords, trim,
};
pub use vocabulary::{Term, Vocabulary};

pub use crate::diagnostic::{CodeInfo, Effect, Skipped};
pub use crate::expression::{is_plain_expression, spell_license};
pub use crate::id::check_id;
pub use crate::license::is_license_id;
pub use crate::source::{CellAddress, CellMap};
