//! A map from short names, for the lookup that a reader does for every field.

use crate::HashMap;

const SLOTS: usize = 1024;

/// A map for tags, keys and the like. It finds nearly every name by its length and its two ends, without hashing it.
///
/// ```
/// use spdx_support::names::NameMap;
///
/// let tags: NameMap<'_, u8> = [("FileName", 1), ("FileType", 2)].into_iter().collect();
/// assert_eq!((tags.get("FileType"), tags.get("FileKind")), (Some(&2), None));
/// ```
#[derive(Clone, Debug)]
pub struct NameMap<'a, V> {
    /// The place among `entries` for each outline. One beyond the end means none.
    slots: [u8; SLOTS],
    entries: Vec<Entry<'a, V>>,
    /// The names whose slot was taken. No choice of names can make these slow.
    others: HashMap<&'a str, V>,
}

#[derive(Clone, Debug)]
struct Entry<'a, V> {
    outline: Outline,
    name: &'a [u8],
    value: V,
}

/// The length and the ends of a name. They are all of a name of up to 16 bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Outline {
    len: usize,
    head: u64,
    tail: u64,
}

impl Outline {
    #[inline(always)]
    fn of(name: &[u8]) -> Self {
        let len = name.len();
        if let (Some(&head), Some(&tail)) = (name.first_chunk(), name.last_chunk()) {
            return Self { len, head: u64::from_le_bytes(head), tail: u64::from_le_bytes(tail) };
        }
        if let (Some(&head), Some(&tail)) = (name.first_chunk(), name.last_chunk()) {
            return Self {
                len,
                head: u32::from_le_bytes(head).into(),
                tail: u32::from_le_bytes(tail).into(),
            };
        }
        Self { len, head: name.iter().fold(0, |head, &byte| head << 8 | u64::from(byte)), tail: 0 }
    }

    #[inline(always)]
    fn slot(self) -> usize {
        const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;
        let mixed =
            (self.head.rotate_left(27) ^ self.tail).wrapping_add(self.len as u64).wrapping_mul(SPREAD);
        (mixed >> (u64::BITS - SLOTS.ilog2())) as usize
    }
}

/// As `==`, which calls a function for texts of any length. Short ones are compared here in a few instructions.
#[inline(always)]
pub fn are_equal(one: &[u8], other: &[u8]) -> bool {
    one.len() == other.len()
        && if one.len() <= 16 { Outline::of(one) == Outline::of(other) } else { one == other }
}

impl<V> Default for NameMap<'_, V> {
    fn default() -> Self {
        Self { slots: [u8::MAX; SLOTS], entries: Vec::new(), others: HashMap::default() }
    }
}

impl<'a, V> NameMap<'a, V> {
    /// Adds a name that it does not have yet.
    pub fn insert(&mut self, name: &'a str, value: V) {
        let outline = Outline::of(name.as_bytes());
        let slot = &mut self.slots[outline.slot()];
        if *slot == u8::MAX && self.entries.len() < usize::from(u8::MAX) {
            *slot = self.entries.len() as u8;
            self.entries.push(Entry { outline, name: name.as_bytes(), value });
        } else {
            self.others.insert(name, value);
        }
    }

    /// The value of `name`.
    #[inline(always)]
    pub fn get(&self, name: &str) -> Option<&V> {
        let outline = Outline::of(name.as_bytes());
        match self.entries.get(usize::from(self.slots[outline.slot()])) {
            Some(entry)
                if entry.outline == outline && (name.len() <= 16 || name.as_bytes() == entry.name) =>
            {
                Some(&entry.value)
            }
            _ => self.get_other(name),
        }
    }

    #[inline(never)]
    fn get_other(&self, name: &str) -> Option<&V> {
        self.others.get(name)
    }
}

impl<'a, V> FromIterator<(&'a str, V)> for NameMap<'a, V> {
    fn from_iter<I: IntoIterator<Item = (&'a str, V)>>(pairs: I) -> Self {
        let mut map = Self::default();
        for (name, value) in pairs {
            map.insert(name, value);
        }
        map
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_with_the_same_ends_stay_apart() {
        let alike = (0..400).map(|number| format!("same-head{number:03}same-tail"));
        let names: Vec<String> = alike.chain((0..400).map(|length| "a".repeat(length))).collect();
        let map: NameMap<'_, usize> = names.iter().map(String::as_str).zip(0..).step_by(2).collect();
        for (number, name) in names.iter().enumerate() {
            assert_eq!(map.get(name), (number % 2 == 0).then_some(&number), "{name}");
        }
    }
}
