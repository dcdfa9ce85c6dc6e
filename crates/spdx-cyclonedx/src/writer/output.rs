//! A part of the output, with the count of what it leaves out.

use std::borrow::Cow;
use std::collections::BTreeMap;

use spdx_format::codes;
use spdx_format::json::JsonWriter;
use spdx_format::report::Report;
use spdx_format::tables::{Field, Record, Value};
use spdx_model::{Diagnostics, Keyword};

use super::plan::Plan;
use crate::tables::CARRIED;

/// The kinds of loss, in the order of the report.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Loss {
    Elements,
    Relationships,
    FinerDependencies,
    Values,
    Purposes,
    /// Not a loss, but a note.
    Unasserted,
}

#[derive(Default)]
pub(super) struct Losses(BTreeMap<(Loss, &'static str), usize>);

impl Losses {
    pub(super) fn add(&mut self, loss: Loss, name: &'static str, count: usize) {
        if count > 0 {
            *self.0.entry((loss, name)).or_default() += count;
        }
    }

    pub(super) fn append(&mut self, other: Self) {
        for ((loss, name), count) in other.0 {
            self.add(loss, name, count);
        }
    }

    pub(super) fn finish(self) -> Diagnostics {
        let mut report = Report::default();
        for ((loss, name), count) in self.0 {
            let headline = match loss {
                Loss::Elements => "CycloneDX has no place for these parts of the document",
                Loss::Relationships => "CycloneDX has no place for these relationships",
                Loss::FinerDependencies => "these relationships become plain dependencies",
                Loss::Values => "CycloneDX has no place for these values",
                Loss::Purposes => "CycloneDX has no such types, so they become `library`",
                Loss::Unasserted => "CycloneDX says NOASSERTION by leaving a value out",
            };
            report.fold_many(
                if loss == Loss::Unasserted { codes::CHANGED } else { codes::NOT_REPRESENTABLE },
                headline,
                name,
                count,
            );
        }
        report.finish()
    }
}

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
