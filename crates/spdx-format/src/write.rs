//! Writing in chunks, so that threads can share the work, and what a writer asks of the whole document.

mod chunks;
mod layout;

pub use chunks::{Chunk, new_line, write_chunks};
pub use layout::{files_by_name, needs_ids, note_dropped_ids, report_listed_licenses};
#[doc(inline)]
pub use spdx_model::internal::{spell_license, stated_version};
