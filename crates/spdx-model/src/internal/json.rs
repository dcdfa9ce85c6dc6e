//! What SPDX JSON, JSON-LD and attestations share.

mod reading;
mod writing;

pub use reading::{Cursor, Key, TOO_DEEP, failure, too_deep};
pub use writing::{JsonWriter, escape};
