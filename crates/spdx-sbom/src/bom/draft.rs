//! An object of a BOM while it is edited.

use spdx_cyclonedx::{NewValue, Revision, Value};

use crate::values::replace_items;

/// An object with the members that have been set, so that one change can build on another.
pub(super) struct Draft<'t> {
    pub(super) object: Value<'t>,
    members: Vec<(&'static str, Option<NewValue<'t>>)>,
}

/// A list, unless it would be empty.
pub(super) fn list(items: Vec<NewValue<'_>>) -> Option<NewValue<'_>> {
    (!items.is_empty()).then_some(NewValue::List(items))
}

impl<'t> Draft<'t> {
    pub(super) fn new(object: Value<'t>) -> Self {
        Self { object, members: Vec::new() }
    }

    pub(super) fn get(&self, key: &str) -> Option<NewValue<'t>> {
        match self.members.iter().find(|(name, _)| *name == key) {
            Some((_, value)) => value.clone(),
            None => self.object.get(key).map(NewValue::Kept),
        }
    }

    pub(super) fn items(&self, key: &str) -> Vec<NewValue<'t>> {
        match self.get(key) {
            Some(NewValue::List(items)) => items,
            Some(NewValue::Kept(_)) => NewValue::Kept(self.object).items(key),
            _ => Vec::new(),
        }
    }

    pub(super) fn set(&mut self, key: &'static str, new: Option<NewValue<'t>>) {
        replace_items(&mut self.members, |(name, _)| *name == key, [(key, new)]);
    }

    pub(super) fn set_text(&mut self, key: &'static str, new: Option<&str>) {
        self.set(key, new.map(NewValue::string));
    }

    /// Puts `new` in the place of the items of the list `key` that `is_replaced` accepts.
    pub(super) fn replace_items(
        &mut self,
        key: &'static str,
        is_replaced: impl Fn(&NewValue<'t>) -> bool,
        new: Vec<NewValue<'t>>,
    ) {
        let mut items = self.items(key);
        if !new.is_empty() || items.iter().any(&is_replaced) {
            replace_items(&mut items, is_replaced, new);
            self.set(key, list(items));
        }
    }

    pub(super) fn property(&self, name: &str) -> Option<String> {
        Some(
            self.items("properties")
                .into_iter()
                .find(|entry| entry.has("name", name))?
                .get("value")?
                .text()
                .into(),
        )
    }

    /// Makes `values` those of the property `name`. With a `*` at its end, it also takes away all that start so.
    pub(super) fn set_property(&mut self, name: &str, values: impl IntoIterator<Item = impl AsRef<str>>) {
        let stem = name.trim_end_matches('*');
        let new =
            values.into_iter().map(|value| NewValue::object(&[("name", stem), ("value", value.as_ref())]));
        let is_replaced = |entry: &NewValue<'t>| {
            entry.get("name").is_some_and(|stated| super::is_named(stated.text(), name))
        };
        self.replace_items("properties", is_replaced, new.collect());
    }

    pub(super) fn remove_properties(&mut self, prefix: &str) {
        self.set_property(&format!("{prefix}*"), None::<&str>);
    }

    pub(super) fn commit(self, revision: &mut Revision<'t>) {
        for (key, new) in self.members {
            revision.set(self.object, key, new);
        }
    }
}
