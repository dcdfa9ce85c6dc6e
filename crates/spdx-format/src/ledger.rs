//! Marks the values that a job takes from a document, so that one sweep finds all that it left.
//!
//! ```
//! use spdx_format::ledger::Ledger;
//! use spdx_format::model::Checksum;
//!
//! let checksum = Checksum::new("SHA1".into(), "da39a3ee");
//! let ledger = Ledger::default();
//! assert_eq!(ledger.take(checksum.value()), "da39a3ee");
//!
//! let left = ledger.sweep(&checksum);
//! assert_eq!((left[0].field.name, left.len()), ("algorithm", 1));
//! ```

use std::cell::RefCell;

use spdx_model::Text;

use crate::HashSet;
use crate::tables::{Field, Record, Shape, Slot, Value};

/// Where a field is in memory, which tells it from every other while the document is borrowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Place {
    address: usize,
    /// A record may start where its first field does.
    size: usize,
}

impl Place {
    fn of<S: ?Sized>(slot: &S) -> Self {
        Self { address: std::ptr::from_ref(slot).addr(), size: size_of_val(slot) }
    }
}

/// The fields that one job has taken.
#[derive(Debug, Default)]
pub struct Ledger {
    taken: RefCell<HashSet<Place>>,
}

/// The values of one field of one record, which the job did not take.
pub struct Left<'a> {
    /// The record.
    pub owner: &'a dyn Record,
    /// The id of the nearest record that has one.
    pub element: Option<&'a Text>,
    /// The field.
    pub field: &'static Field,
    /// How many values.
    pub count: usize,
}

impl std::fmt::Debug for Left<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} of {}", self.count, self.field.name)
    }
}

impl Ledger {
    /// Marks a field as taken, with all that it holds at any depth, and hands it back.
    #[inline]
    pub fn take<'a, S: Slot>(&self, slot: &'a S) -> &'a S {
        self.mark(slot);
        slot
    }

    /// As [`Self::take`], for a field that a table names.
    pub fn take_field<'a>(&self, record: &'a dyn Record, field: &Field) -> &'a dyn Slot {
        let slot = record.slot(field.index);
        self.mark(slot);
        slot
    }

    /// As [`Self::take`], for each field of a record.
    pub fn take_whole<'a, R: Record>(&self, record: &'a R) -> &'a R {
        for field in record.class().fields {
            self.take_field(record, field);
        }
        record
    }

    #[inline]
    fn mark(&self, slot: &(impl Slot + ?Sized)) {
        if !slot.is_empty() {
            self.taken.borrow_mut().insert(Place::of(slot));
        }
    }

    /// All of `record` that was not taken. A nested record of which nothing was taken counts as one value.
    /// The ledger is then empty.
    pub fn sweep<'a>(&self, record: &'a dyn Record) -> Vec<Left<'a>> {
        let mut taken = self.taken.borrow_mut();
        let mut sweep = Sweep { taken: &taken, left: Vec::new() };
        sweep.record(record, None);
        let left = sweep.left;
        taken.clear();
        left
    }
}

struct Sweep<'s, 'a> {
    taken: &'s HashSet<Place>,
    left: Vec<Left<'a>>,
}

impl<'a> Sweep<'_, 'a> {
    /// Returns whether any of it was taken.
    fn record(&mut self, record: &'a dyn Record, outer: Option<&'a Text>) -> bool {
        let element = record.label().or(outer);
        let mut is_touched = false;
        for (field, slot) in record.slots().filter(|(_, slot)| !slot.is_empty()) {
            let count = if self.taken.contains(&Place::of(slot)) {
                0
            } else if matches!(field.shape, Shape::Record(_)) {
                self.count_untouched(slot, element)
            } else {
                slot.len()
            };
            is_touched |= count < slot.len();
            if count > 0 {
                self.left.push(Left { owner: record, element, field, count });
            }
        }
        is_touched
    }

    fn count_untouched(&mut self, slot: &'a dyn Slot, element: Option<&'a Text>) -> usize {
        let mut count = 0;
        for record in slot.values().filter_map(Value::record) {
            let first = self.left.len();
            if !self.record(record, element) && self.left.len() > first {
                self.left.truncate(first);
                count += 1;
            }
        }
        count
    }
}

#[cfg(test)]
mod tests {
    use spdx_model::{CrossRef, ExtractedLicense};

    use super::*;

    #[test]
    fn the_sweep_finds_what_is_left_at_any_depth() {
        let mut license = ExtractedLicense::new("LicenseRef-a", "text");
        license.cross_refs = vec![CrossRef::new("https://a.example"), CrossRef::new("https://b.example")];
        license.cross_refs[0].is_live = Some(true);
        let ledger = Ledger::default();
        ledger.take(&license.id);
        ledger.take(&license.cross_refs[0].url);

        let left = ledger.sweep(&license);
        let names: Vec<_> = left.iter().map(|left| (left.field.name, left.count)).collect();
        assert_eq!(names, [("extractedText", 1), ("isLive", 1), ("crossRefs", 1)]);
        assert!(left.iter().all(|left| left.element == Some(&license.id)));
    }
}
