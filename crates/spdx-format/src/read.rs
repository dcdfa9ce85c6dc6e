//! Lenient reading, which is the same in every syntax.
//!
//! A reader stores each value with [`assign`], which repairs or reports what does not fit. It collects its
//! document in an [`Assembly`], whose last steps settle the version and the ids, and report malformed values.

mod assemble;
mod assign;
mod check;
mod lists;

pub use assemble::Assembly;
pub use assign::{Displaced, assign, keyword_of_iri, report_repeat};
pub use check::check_values;
pub use lists::{append_lists, reserve_list, reserve_lists};
#[doc(inline)]
pub use spdx_model::internal::Skipped;
#[doc(inline)]
pub use spdx_model::internal::{CellAddress, CellMap};
