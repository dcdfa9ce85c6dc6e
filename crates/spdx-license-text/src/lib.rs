#![doc = include_str!("../README.md")]

mod filling;
mod list;
mod matching;
mod nearest;
#[doc(hidden)]
pub mod sketch;
mod template;
mod tokens;

pub use list::{Listed, list_version};
pub use matching::matches;
pub use nearest::{Difference, Nearest, nearest};
