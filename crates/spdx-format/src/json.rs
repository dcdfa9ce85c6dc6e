//! What SPDX JSON, JSON-LD, CycloneDX and attestations share.

mod cursor;
mod errors;
mod lenient;
mod tokens;
mod writing;

pub use cursor::{Cursor, Key};
pub use errors::{failure, too_deep};
pub use lenient::{canonical, mend_surrogates, skip_litter, values};
pub use tokens::{Malformed, Token, Tokens};
pub use writing::{JsonWriter, escape};
