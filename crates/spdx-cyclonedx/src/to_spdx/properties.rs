//! The properties under `spdx:`. One whose value SPDX would not take stays unread, and so is reported.

use spdx_format::tables::{Record, Shape};
use spdx_model::Text;
use spdx_values::time;

use super::marked::Node;
use crate::tables::CARRIED;

#[derive(Default)]
pub(super) struct Properties<'t>(Vec<Property<'t>>);

struct Property<'t> {
    name: &'t str,
    node: Node<'t>,
}

impl<'t> Properties<'t> {
    pub(super) fn of(owner: Node<'t>) -> Self {
        let property = |node: Node<'t>| Some(Property { name: node.child("name")?.peek(), node });
        Self(owner.list("properties").filter_map(property).collect())
    }

    pub(super) fn has_prefix(&self, prefix: &str) -> bool {
        self.0.iter().any(|property| property.name.starts_with(prefix))
    }

    /// Whether one that is called `name` has `value`. It stays unread.
    pub(super) fn has(&self, name: &str, value: &str) -> bool {
        self.0.iter().any(|property| property.name == name && property.node.inner("value").peek() == value)
    }

    /// Offers each property that starts with `prefix` to `accept`, with the rest of its name.
    pub(super) fn each(&self, prefix: &str, mut accept: impl FnMut(&str, Text) -> bool) {
        for property in &self.0 {
            let Some(rest) = property.name.strip_prefix(prefix) else { continue };
            let value = property.node.inner("value");
            if value.read().is_none_or(|text| accept(rest, text)) {
                property.node.text("name");
                value.take();
            }
        }
    }

    /// What `read` makes of each property that is called `name`.
    pub(super) fn all<T>(&self, name: &str, mut read: impl FnMut(Text) -> Option<T>) -> Vec<T> {
        let mut values = Vec::new();
        self.each(name, |rest, text| rest.is_empty() && read(text).map(|value| values.push(value)).is_some());
        values
    }

    /// The first of [`Self::all`]. The others stay unread.
    pub(super) fn first<T>(&self, name: &str, mut read: impl FnMut(Text) -> Option<T>) -> Option<T> {
        let mut first = None;
        self.each(name, |rest, text| {
            if !rest.is_empty() || first.is_some() {
                return false;
            }
            first = read(text);
            first.is_some()
        });
        first
    }

    /// Fills the fields of `record` that are carried as they are.
    pub(super) fn fill(&self, record: &mut dyn Record) {
        if self.0.is_empty() {
            return;
        }
        let class = record.class().id;
        for row in CARRIED.iter().filter(|row| row.field.class == class) {
            let sound = |text: Text| match row.field.shape {
                Shape::Timestamp => Some(time::restate(&text)?.time.as_text().clone()),
                Shape::Term(vocabulary) => vocabulary.find(&text).map(|_| text),
                _ => Some(text),
            };
            let values = if row.field.many {
                self.all(row.name, sound)
            } else {
                self.first(row.name, sound).into_iter().collect()
            };
            for value in values {
                record.slot_mut(row.field.index).push(value);
            }
        }
    }
}
