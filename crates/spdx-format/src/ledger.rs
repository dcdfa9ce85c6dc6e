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
use spdx_support::HashMap;

use crate::tables::{Field, FieldVisitor, Item, Record, Slot, Table, Value, Visitor};

/// Where a field is in memory, which tells it from every other while the document is borrowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct FieldAddress {
    address: usize,
    /// A record may start where its first field does.
    size: usize,
}

impl FieldAddress {
    fn of<S: ?Sized>(slot: &S) -> Self {
        Self { address: std::ptr::from_ref(slot).addr(), size: size_of_val(slot) }
    }

    /// Its block, and its bit there. Two fields of one size lie at least that far apart.
    #[inline]
    fn in_block(self) -> (Self, u128) {
        let number = self.address >> self.size.max(1).ilog2();
        (Self { address: number / 128, ..self }, 1 << (number % 128))
    }
}

/// The fields that one job has taken.
#[derive(Debug, Default)]
pub struct Ledger {
    taken: RefCell<AddressSet>,
}

/// A set that needs no hashing for the few fields of one element, and little memory for those of a whole document.
#[derive(Debug, Default)]
struct AddressSet {
    few: Vec<FieldAddress>,
    /// For each block of memory and each size, a bit for each address at which such a field starts.
    more: HashMap<FieldAddress, u128>,
}

impl AddressSet {
    const FEW: usize = 24;

    #[inline]
    fn insert(&mut self, place: FieldAddress) {
        if self.few.len() < Self::FEW {
            self.few.push(place);
        } else {
            self.insert_more(place);
        }
    }

    #[inline(never)]
    fn insert_more(&mut self, place: FieldAddress) {
        let (block, bit) = place.in_block();
        *self.more.entry(block).or_default() |= bit;
    }

    #[inline]
    fn contains(&self, place: &FieldAddress) -> bool {
        if self.few.contains(place) {
            return true;
        }
        if self.more.is_empty() {
            return false;
        }
        let (block, bit) = place.in_block();
        self.more.get(&block).is_some_and(|bits| bits & bit != 0)
    }

    fn clear(&mut self) {
        self.few.clear();
        self.more.clear();
    }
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
            self.taken.borrow_mut().insert(FieldAddress::of(slot));
        }
    }

    /// All of `record` that was not taken. A nested record of which nothing was taken counts as one value.
    /// The ledger is then empty.
    pub fn sweep<'a>(&self, record: &'a impl Table) -> Vec<Left<'a>> {
        let mut taken = self.taken.borrow_mut();
        let mut sweep = Sweep { taken: &taken, left: Vec::new() };
        sweep.record(record, None);
        let left = sweep.left;
        taken.clear();
        left
    }
}

struct Sweep<'s, 'a> {
    taken: &'s AddressSet,
    left: Vec<Left<'a>>,
}

impl<'a> Sweep<'_, 'a> {
    /// Returns whether any of it was taken.
    fn record(&mut self, record: &'a impl Table, outer: Option<&'a Text>) -> bool {
        let mut fields =
            RecordSweep { sweep: self, owner: record, element: record.label().or(outer), is_touched: false };
        record.visit(&mut fields);
        fields.is_touched
    }
}

/// The sweep of one record.
struct RecordSweep<'r, 's, 'a> {
    sweep: &'r mut Sweep<'s, 'a>,
    owner: &'a dyn Record,
    element: Option<&'a Text>,
    is_touched: bool,
}

impl<'a> FieldVisitor<'a> for RecordSweep<'_, '_, 'a> {
    #[inline(always)]
    fn values<T: Item>(&mut self, field: &'static Field, items: &'a [T]) {
        if items.is_empty() {
            return;
        }
        let mut untaken = Untaken { sweep: self.sweep, element: self.element, count: 0 };
        if !untaken.sweep.taken.contains(&FieldAddress::of(self.owner.slot(field.index))) {
            untaken.values(field, items);
        }
        let count = untaken.count;
        self.is_touched |= count < items.len();
        if count > 0 {
            self.sweep.left.push(Left { owner: self.owner, element: self.element, field, count });
        }
    }
}

/// Counts the values of a field that was not taken as a whole.
struct Untaken<'r, 's, 'a> {
    sweep: &'r mut Sweep<'s, 'a>,
    element: Option<&'a Text>,
    count: usize,
}

impl<'a> Visitor<'a> for Untaken<'_, '_, 'a> {
    #[inline(always)]
    fn value(&mut self, _: &'static Field, _: Value<'a>) {
        self.count += 1;
    }

    fn record<R: Table>(&mut self, _: &'static Field, record: &'a R) {
        let first = self.sweep.left.len();
        if !self.sweep.record(record, self.element) && self.sweep.left.len() > first {
            self.sweep.left.truncate(first);
            self.count += 1;
        }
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
