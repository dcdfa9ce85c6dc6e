//! A part of the output, with the count of what it leaves out.

use std::borrow::Cow;

use spdx_format::json::JsonWriter;
use spdx_format::ledger::Ledger;
use spdx_format::tables::{Field, Table};
use spdx_model::Keyword;

use super::losses::{Loss, Losses};
use super::plan::Plan;
use crate::fit::fit;
use crate::json_type::JsonType;
use crate::schema::Rule;
use crate::tables::CARRIED;
use crate::tree::Builder;

pub(super) struct Output<'a> {
    pub(super) plan: &'a Plan<'a>,
    tree: Builder,
    pub(super) losses: Losses,
    /// What is not taken through this goes into a property, or is reported as lost.
    pub(super) taken: Ledger,
    /// The properties of the open object, which are written last.
    properties: Vec<(Cow<'static, str>, Cow<'a, str>)>,
}

impl<'a> Output<'a> {
    /// Starts the object or the list under `key`.
    pub(super) fn new(plan: &'a Plan<'a>, key: &str, kind: JsonType) -> Self {
        let mut tree = Builder::new("".into());
        let key = tree.span(key);
        tree.open(key, kind, 0);
        Self { plan, tree, losses: Losses::default(), taken: Ledger::default(), properties: Vec::new() }
    }

    /// Writes the members or the items. This is the only way out, so nothing that breaks `rule` is ever written.
    pub(super) fn finish(mut self, rule: &'static Rule, json: &mut JsonWriter<'_>) -> Losses {
        let mut tree = self.tree.finish();
        for change in fit(&mut tree, rule, |_| true).changes.into_iter().filter(|change| change.is_displaced)
        {
            self.losses.add(Loss::Unfit, change.path.unwrap_or_default(), 1);
        }
        tree.root().print_children(json);
        self.losses
    }

    #[inline]
    pub(super) fn text(&mut self, key: &str, value: &str) {
        self.scalar(key, JsonType::String, value);
    }

    #[inline]
    pub(super) fn scalar(&mut self, key: &str, kind: JsonType, value: &str) {
        let key = self.tree.span(key);
        self.tree.leaf(key, kind, value, 0);
    }

    #[inline]
    fn open(&mut self, key: Option<&str>, kind: JsonType) {
        let key = match key {
            Some(key) => self.tree.span(key),
            None => self.tree.item_key(),
        };
        self.tree.open(key, kind, 0);
    }

    /// An object under `key`, or without one an item of a list.
    #[inline]
    pub(super) fn object(&mut self, key: Option<&str>, fill: impl FnOnce(&mut Self)) {
        self.open(key, JsonType::Object);
        fill(self);
        self.tree.close();
    }

    /// A list with an object for each item, unless there is none.
    #[inline]
    pub(super) fn objects<T>(
        &mut self,
        key: &str,
        items: impl IntoIterator<Item = T>,
        mut fill: impl FnMut(&mut Self, T),
    ) {
        let mut items = items.into_iter().peekable();
        if items.peek().is_none() {
            return;
        }
        self.open(Some(key), JsonType::List);
        for item in items {
            self.object(None, |out| fill(out, item));
        }
        self.tree.close();
    }

    pub(super) fn strings<'t>(&mut self, key: &str, items: impl IntoIterator<Item = &'t str>) {
        self.open(Some(key), JsonType::List);
        for item in items {
            self.tree.leaf(self.tree.item_key(), JsonType::String, item, 0);
        }
        self.tree.close();
    }

    pub(super) fn property(&mut self, name: impl Into<Cow<'static, str>>, value: impl Into<Cow<'a, str>>) {
        self.properties.push((name.into(), value.into()));
    }

    pub(super) fn write_properties(&mut self) {
        let mut properties = std::mem::take(&mut self.properties);
        self.objects("properties", properties.drain(..), |out, (name, value)| {
            out.text("name", &name);
            out.text("value", &value);
        });
        self.properties = properties;
    }

    /// `value` unless it is a keyword. NONE goes into `property` if there is one, and is otherwise lost.
    pub(super) fn asserted(
        &mut self,
        field: &'static Field,
        value: Option<&'a str>,
        property: Option<&'static str>,
    ) -> Option<&'a str> {
        match (Keyword::of(value?), property) {
            (None, _) => return value,
            (Some(Keyword::NoAssertion), _) => self.losses.add(Loss::Unasserted, field.name, 1),
            (Some(keyword), Some(name)) => self.property(name, keyword.as_str()),
            (Some(_), None) => self.losses.add(Loss::Values, field.name, 1),
        }
        None
    }

    /// Each field of `record` that was not taken goes into its property, or is counted as lost. So a new field of
    /// the model cannot vanish.
    pub(super) fn carry_rest(&mut self, record: &'a impl Table) {
        for left in self.taken.sweep(record) {
            match CARRIED.iter().find(|row| row.field == left.field) {
                Some(row) => {
                    for value in left.owner.slot(row.field.index).values() {
                        self.property(row.name, value.as_str());
                    }
                }
                None => self.losses.add(Loss::Values, left.field.name, left.count),
            }
        }
    }
}
