//! What SPDX JSON, JSON-LD and attestations share.

mod joint;
mod lenient;
mod reading;
mod scanner;
mod writing;

pub use joint::Joint;
pub use lenient::{canonical, mend_surrogates, skip_litter, starts_value, values};
pub use reading::{Cursor, Key, TOO_DEEP, failure, too_deep};
pub use scanner::{Malformed, Scanner, Token};
pub use writing::{JsonWriter, escape};
