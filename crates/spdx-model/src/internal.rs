//! What the crates of this workspace share. It has no stability promise: do not use it from outside.

mod assemble;
mod assign;
mod check;
mod chunks;
pub mod codes;
pub mod compare;
pub mod draft;
#[cfg(feature = "_json")]
pub mod json;
mod layout;
pub mod license_list;
mod lists;
mod parallel;
mod reference_types;
pub mod schema;
mod strings;
mod surface;
pub mod vocabulary;
mod xml;

pub use assemble::{Assembly, generated_id};
pub use assign::{Displaced, assign, keyword_of_iri, report_repeat};
pub use check::check_values;
pub use chunks::{Chunk, new_line, write_chunks};
pub use codes::{CodeInfo, Effect};
pub use foldhash::{HashMap, HashMapExt, HashSet, HashSetExt};
pub use layout::{
    Element, ElementIndex, Groups, UniqueIds, files_by_name, needs_ids, note_dropped_ids,
    report_listed_licenses, stated_version,
};
pub use lists::{append_lists, reserve_list, reserve_lists};
pub use parallel::{PART_BYTES, in_order, map_each, map_parts, map_runs, pipeline};
pub use reference_types::{REFERENCE_TYPE_BASE, listed_reference_type};
pub use schema::{Class, Field, FieldSet, Record, Shape, Slot, Value};
pub use strings::{
    any_byte, did_you_mean, first_outside_idstring, nearest, normalize_path, plural, printable, quote,
    same_name, trim,
};
pub use vocabulary::{Term, Vocabulary};
pub use xml::{xml_escape, xml_loss};

pub use crate::expression::spell_license;
pub use crate::license::is_license_id;
