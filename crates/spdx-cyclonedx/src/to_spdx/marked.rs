//! A tree that remembers what has been read of it, so that one sweep reports the rest.

use std::cell::Cell;

use spdx_format::report::Report;
use spdx_model::{Text, codes};
use spdx_support::text::trim;

use crate::json_type::JsonType;
use crate::tree::Value;

/// Whether each value of a tree has been read.
#[derive(Clone, Copy)]
pub(super) struct Marks<'t>(&'t [Cell<bool>]);

impl<'t> Marks<'t> {
    /// For a caller that reports nothing.
    pub(super) const NONE: Self = Self(&[]);

    /// `flags` has one for each value.
    pub(super) fn new(flags: &'t mut [bool]) -> Self {
        Self(Cell::from_mut(flags).as_slice_of_cells())
    }

    pub(super) fn node(self, value: Value<'t>) -> Node<'t> {
        Node { value, marks: self }
    }
}

/// A value. A list stands for its items, so that one value and a list of one are read alike.
#[derive(Clone, Copy)]
pub(super) struct Node<'t> {
    pub(super) value: Value<'t>,
    marks: Marks<'t>,
}

impl<'t> Node<'t> {
    /// Another value of the same tree.
    pub(super) fn other(self, value: Value<'t>) -> Self {
        self.marks.node(value)
    }
    /// Whether there is no text in it, at any depth.
    pub(super) fn is_blank(self) -> bool {
        self.value.is_blank()
    }

    /// The values under `key`, or the items of those that are lists.
    #[inline]
    pub(super) fn list(self, key: &str) -> impl Iterator<Item = Self> {
        // An item has the key of its list, so the walk steps into the lists of that key and over all else.
        let mut next = self.value.index() + 1;
        let end = if self.value.surely_lacks(key) { next } else { self.value.end() };
        std::iter::from_fn(move || {
            while next < end {
                let value = self.value.at(next);
                let is_wanted = value.has_key(key) && value.kind() != JsonType::Null;
                if is_wanted && value.kind() == JsonType::List {
                    next += 1;
                    continue;
                }
                next = value.end();
                if is_wanted {
                    return Some(self.marks.node(value));
                }
            }
            None
        })
    }

    #[inline]
    pub(super) fn child(self, key: &str) -> Option<Self> {
        self.list(key).next()
    }

    /// The child `key`, or else itself: some programs leave out an object that has one member.
    pub(super) fn inner(self, key: &str) -> Self {
        self.child(key).unwrap_or(self)
    }

    /// Its text, without marking that as read.
    pub(super) fn peek(self) -> &'t str {
        self.value.text()
    }

    /// Takes its text. Blank text is none.
    #[inline]
    pub(super) fn take(self) -> Option<Text> {
        self.mark();
        self.read()
    }

    /// Marks its text as read.
    #[inline]
    pub(super) fn mark(self) {
        if let Some(mark) = self.marks.0.get(self.value.index()).filter(|_| !self.value.kind().is_container())
        {
            mark.set(true);
        }
    }

    /// As [`Self::take`], without marking it as read.
    #[inline]
    pub(super) fn read(self) -> Option<Text> {
        (!trim(self.peek()).is_empty()).then(|| self.value.to_text())
    }

    /// Takes the text of the first child that has `key`.
    #[inline]
    pub(super) fn text(self, key: &str) -> Option<Text> {
        self.child(key)?.take()
    }

    /// Marks each member as read that `other` has too, and whose value is read there in its place.
    pub(super) fn mark_shared_with(self, other: Self) {
        // No valid component has more members than are looked at here.
        for member in self.value.children().take(64) {
            if other.value.get(member.key()).is_some_and(|twin| twin.canonical() == member.canonical()) {
                for value in member.all() {
                    self.marks.node(value).mark();
                }
            }
        }
    }

    /// Counts what has not been read, by its path. An object of which nothing was read counts as one.
    pub(super) fn report_rest(self, path: &str, report: &mut Report) {
        let marks = &self.marks.0[self.value.index()..self.value.end()];
        if self.value.kind() != JsonType::List && !marks.iter().any(Cell::get) {
            return report.fold(codes::DROPPED, "SPDX 2.3 has no place for these parts of the BOM", path);
        }
        for child in
            self.value.children().map(|child| self.marks.node(child)).filter(|child| child.has_unread())
        {
            if self.value.kind() == JsonType::List {
                child.report_rest(path, report);
            } else if path.is_empty() {
                child.report_rest(child.value.key(), report);
            } else {
                child.report_rest(&format!("{path}.{}", child.value.key()), report);
            }
        }
    }

    /// The `bom-ref` of anything but a component says nothing by itself.
    fn has_unread(self) -> bool {
        let is_unread = |part: Value<'_>| !self.marks.0[part.index()].get() && !trim(part.text()).is_empty();
        self.value.all().any(|part| is_unread(part) && !part.has_key("bom-ref"))
    }
}
