//! A part of the output, with the count of what it leaves out.

use std::borrow::Cow;

use spdx_format::json::JsonWriter;
use spdx_format::tables::{Field, Record, Value};
use spdx_model::Keyword;

use super::losses::{Loss, Losses};
use super::plan::Plan;
use crate::tables::CARRIED;

pub(super) struct Output<'a> {
    pub(super) plan: &'a Plan<'a>,
    pub(super) json: JsonWriter<'a>,
    pub(super) losses: Losses,
    /// The properties of the open object, which are written last.
    properties: Vec<(Cow<'static, str>, Cow<'a, str>)>,
}

impl<'a> Output<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, bytes: &'a mut Vec<u8>, depth: usize, is_first: bool) -> Self {
        Self {
            plan,
            json: JsonWriter::new(bytes, depth, is_first),
            losses: Losses::default(),
            properties: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn text(&mut self, key: &str, value: &str) {
        self.json.next(Some(key));
        self.json.string(value);
    }

    /// An object under `key`, or without one an item of a list.
    #[inline]
    pub(super) fn object(&mut self, key: Option<&str>, fill: impl FnOnce(&mut Self)) {
        self.json.next(key);
        self.json.open(b'{');
        fill(self);
        self.json.close(b'}');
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
        self.json.next(Some(key));
        self.json.open(b'[');
        for item in items {
            self.object(None, |out| fill(out, item));
        }
        self.json.close(b']');
    }

    pub(super) fn strings<'t>(&mut self, key: &str, items: impl IntoIterator<Item = &'t str>) {
        self.json.next(Some(key));
        self.json.open(b'[');
        for item in items {
            self.json.next(None);
            self.json.string(item);
        }
        self.json.close(b']');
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

    /// Each field that is not among `written` goes into its property, or is counted as lost. So a new field of the
    /// model cannot vanish.
    pub(super) fn carry_rest(&mut self, record: &'a dyn Record, written: &[&Field]) {
        record.for_each(&mut |field, value: Value<'a>| {
            if field.section || written.contains(&field) {
                return;
            }
            match CARRIED.iter().find(|row| row.field == field) {
                Some(row) => self.property(row.name, value.as_str()),
                None => self.losses.add(Loss::Values, field.name, 1),
            }
        });
    }
}
