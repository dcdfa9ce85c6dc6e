//! The model's tables, and the little that they need. It has no stability promise.
//!
//! The crate `spdx-format` documents the part that a format needs, and adds the machinery for reading and writing.

mod bytes;

pub mod compare;
mod elements;
pub mod schema;
mod strings;
pub mod vocabulary;

pub use bytes::{any_byte, first_byte, start_of};
pub use elements::{Element, ElementIndex, Groups, stated_version};
pub(crate) use foldhash::{HashMap, HashMapExt, HashSet};
pub use schema::{
    Class, ClassId, Equivalence, Field, FieldSet, FieldVisitor, Necessity, Record, Shape, Slot, Table, Value,
    Visitor,
};
pub use strings::{
    first_outside_idstring, idstring, is_idstring, normalize_path, printable, quote, same_name,
    start_without_passwords, trim,
};
pub use vocabulary::{Term, Vocabulary};

pub use crate::diagnostic::{CodeInfo, Effect, Skipped};
pub use crate::expression::{RENAMED_LICENSES, is_plain_expression, spell_license};
pub use crate::id::check_id;
pub use crate::license::is_license_id;
pub use crate::makers::UniqueIds;
pub use crate::source::{CellAddress, CellMap};
