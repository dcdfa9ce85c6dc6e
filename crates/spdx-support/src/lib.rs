#![doc = include_str!("../README.md")]

pub mod names;
pub mod replace;
pub mod text;
pub mod threads;

pub use foldhash::{HashMap, HashMapExt, HashSet, HashSetExt};
