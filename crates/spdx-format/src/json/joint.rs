//! Guesses where the items of a long list start, so that threads can read it in parts.

use memchr::memmem;

use super::{Scanner, Token};
use crate::threads::PART_BYTES;

/// The text around the start of an item, from the comma to the first key. A writer repeats it for each.
#[derive(Debug)]
pub struct Joint<'a> {
    text: &'a str,
    before_item: usize,
}

impl<'a> Joint<'a> {
    /// The joint before the object that starts at `item`, which is not the first of its list.
    pub fn at(text: &'a str, item: usize) -> Option<Self> {
        let comma = text[..item].rfind(',')?;
        let mut json = Scanner::within(text, item, 0);
        if json.value().ok()? != Token::Object {
            return None;
        }
        json.next_key().ok()??;
        let joint = Self { text: &text[comma..json.scalar_end], before_item: item - comma };
        (joint.text.len() < PART_BYTES).then_some(joint)
    }

    /// Where the first item from `start` to `end` seems to start.
    pub fn find(&self, text: &str, start: usize, end: usize) -> Option<usize> {
        let from = start - self.before_item;
        let window = &text.as_bytes()[from..text.len().min(end + self.text.len())];
        Some(start + memmem::find(window, self.text.as_bytes())?).filter(|&item| item < end)
    }
}
