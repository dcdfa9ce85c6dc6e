#![doc = include_str!("../README.md")]

mod data;
mod filling;
mod identify;
mod list;
mod matching;
mod nearest;
#[doc(hidden)]
pub mod sketch;
mod template;
mod tokens;
mod vocabulary;
mod word_counts;

pub use data::list_version;
pub use identify::{Contents, Found, Passage, identify, matches};
pub use list::Listed;
pub use nearest::{Difference, Nearest, nearest};
