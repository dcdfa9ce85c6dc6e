//! An object of a BOM while it is edited. Whatever goes in or out is noted.

use spdx_format::attributes::says_nothing;
use spdx_model::Text;

use crate::fault::Alteration;
use crate::parts;
use crate::revision::{Part, Revision};
use crate::tree::{JsonType, Value, label};

pub(super) struct Draft<'t> {
    pub(super) value: Value<'t>,
    /// Whether it is a new object, which `value` only stands around.
    is_new: bool,
    members: Vec<(&'static str, Option<Part<'t>>)>,
    taken: Vec<Taken<'t>>,
    given: Vec<String>,
}

/// A value that has gone out of a draft.
struct Taken<'t> {
    part: Part<'t>,
    shown: String,
}

impl<'t> Taken<'t> {
    fn new(part: Part<'t>) -> Self {
        Self { shown: part.shown(), part }
    }
}

pub(super) fn object<'t>(members: &[(&'t str, &str)]) -> Part<'t> {
    Part::Object(members.iter().map(|&(key, text)| (key, Part::string(text))).collect())
}

impl<'t> Part<'t> {
    pub(super) fn text(&self) -> &str {
        match self {
            Self::Kept(value) => value.text(),
            Self::Scalar(_, text) => text,
            _ => "",
        }
    }

    pub(super) fn members(&self) -> Vec<(&'t str, Self)> {
        match self {
            Self::Kept(value) if value.kind() == JsonType::Object => {
                value.children().map(|own| (own.key(), Self::Kept(own))).collect()
            }
            Self::Object(members) => members.clone(),
            _ => Vec::new(),
        }
    }

    pub(super) fn get(&self, key: &str) -> Option<Self> {
        match self {
            Self::Kept(value) => value.get(key).map(Self::Kept),
            Self::Object(members) => {
                members.iter().find(|(own, _)| *own == key).map(|(_, part)| part.clone())
            }
            _ => None,
        }
    }

    pub(super) fn has(&self, key: &str, text: &str) -> bool {
        self.get(key).is_some_and(|own| own.text() == text)
    }

    pub(super) fn items(&self) -> Vec<Self> {
        match self {
            Self::Kept(value) if value.kind() == JsonType::List => value.children().map(Self::Kept).collect(),
            Self::List(items) => items.clone(),
            _ => Vec::new(),
        }
    }

    pub(super) fn items_of(&self, key: &str) -> Vec<Self> {
        self.get(key).map(|list| list.items()).unwrap_or_default()
    }

    /// This object with another value of `key`, or without that.
    pub(super) fn with(&self, key: &'t str, new: Option<Self>) -> Self {
        let mut members = self.members();
        let place = members.iter().position(|(own, _)| *own == key).unwrap_or(members.len());
        members.retain(|(own, _)| *own != key);
        if let Some(new) = new {
            members.insert(place.min(members.len()), (key, new));
        }
        Self::Object(members)
    }

    /// Whether it says no more than NOASSERTION. A property, a hash, a licence and a reference go by their values.
    fn says_nothing(&self) -> bool {
        if self.has("name", parts::UNKNOWN) {
            return true;
        }
        let url = || self.get("type").and(self.get("url"));
        if let Some(value) = ["value", "content", "id"].iter().find_map(|key| self.get(key)).or_else(url) {
            return value.says_nothing();
        }
        says_nothing(self.text())
            && self.items().iter().all(Self::says_nothing)
            && self.members().iter().all(|(key, member)| *key == "acknowledgement" || member.says_nothing())
    }

    /// A text that is the same for equal values, whether they were read or made.
    fn shown(&self) -> String {
        let mut text = String::with_capacity(64);
        self.show(&mut text);
        text
    }

    fn show(&self, text: &mut String) {
        match self {
            Self::Kept(value) if value.kind() == JsonType::Object => Self::Object(self.members()).show(text),
            Self::Kept(value) if value.kind() == JsonType::List => Self::List(self.items()).show(text),
            Self::Kept(value) if value.kind() == JsonType::String => text.push_str(value.text()),
            Self::Scalar(_, own) => text.push_str(own),
            Self::List(items) => {
                text.push('[');
                for (place, item) in items.iter().enumerate() {
                    text.push_str(if place == 0 { "" } else { ", " });
                    item.show(text);
                }
                text.push(']');
            }
            Self::Object(members) => {
                text.push('{');
                for (place, (key, member)) in members.iter().enumerate() {
                    text.extend([if place == 0 { "" } else { ", " }, key, ": "]);
                    member.show(text);
                }
                text.push('}');
            }
            other => text.push_str(&other.spell()),
        }
    }
}

impl<'t> Draft<'t> {
    pub(super) fn new(value: Value<'t>) -> Self {
        Self { value, is_new: false, members: Vec::new(), taken: Vec::new(), given: Vec::new() }
    }

    /// An object that `owner` does not have yet.
    pub(super) fn empty(owner: Value<'t>) -> Self {
        Self { is_new: true, ..Self::new(owner) }
    }

    pub(super) fn get(&self, key: &str) -> Option<Part<'t>> {
        match self.members.iter().find(|(own, _)| *own == key) {
            Some((_, part)) => part.clone(),
            None => self.value.get(key).filter(|_| !self.is_new).map(Part::Kept),
        }
    }

    pub(super) fn items(&self, key: &str) -> Vec<Part<'t>> {
        self.get(key).map(|list| list.items()).unwrap_or_default()
    }

    /// As [`Self::set`], where the caller notes the change.
    pub(super) fn put(&mut self, key: &'static str, new: Option<Part<'t>>) {
        self.members.retain(|(own, _)| *own != key);
        self.members.push((key, new));
    }

    pub(super) fn set(&mut self, key: &'static str, new: Option<Part<'t>>) {
        let (old, shown) = (self.get(key).map(Taken::new), new.as_ref().map(Part::shown));
        if old.as_ref().map(|old| &old.shown) != shown.as_ref() {
            self.taken.extend(old);
            self.given.extend(shown);
            self.put(key, new);
        }
    }

    pub(super) fn set_text(&mut self, key: &'static str, new: Option<&str>) {
        self.set(key, new.map(Part::string));
    }

    /// Puts `new` in the place of the items of the list `key` that `is_replaced` accepts.
    pub(super) fn replace_items(
        &mut self,
        key: &'static str,
        is_replaced: impl Fn(&Part<'t>) -> bool,
        new: Vec<Part<'t>>,
    ) {
        let (mut items, mut old, mut place) = (Vec::new(), Vec::new(), None);
        for item in self.items(key) {
            if is_replaced(&item) {
                place.get_or_insert(items.len());
                old.push(Taken::new(item));
            } else {
                items.push(item);
            }
        }
        let shown: Vec<String> = new.iter().map(Part::shown).collect();
        if old.iter().map(|old| &old.shown).eq(&shown) {
            return;
        }
        // A member that is no list gives way to one.
        self.taken.extend(
            self.get(key)
                .filter(|own| own.items().is_empty())
                .map(Taken::new)
                .filter(|own| own.shown != "[]"),
        );
        self.taken.extend(old);
        self.given.extend(shown);
        let place = place.unwrap_or(items.len());
        items.splice(place..place, new);
        self.put(key, (!items.is_empty()).then_some(Part::List(items)));
    }

    /// Gives the list `key` these items. The caller has noted the difference.
    pub(super) fn rebuild(&mut self, key: &'static str, items: Vec<Part<'t>>) {
        self.put(key, Some(Part::List(items)));
    }

    pub(super) fn property(&self, name: &str) -> Option<String> {
        let property = self.items("properties").into_iter().find(|own| own.has("name", name))?;
        Some(property.get("value")?.text().into())
    }

    pub(super) fn set_property<'v>(&mut self, name: &str, values: impl IntoIterator<Item = &'v str>) {
        let new = values.into_iter().map(|value| object(&[("name", name), ("value", value)])).collect();
        self.replace_items("properties", |own| own.has("name", name), new);
    }

    pub(super) fn remove_properties(&mut self, prefix: &str) {
        let is_meant = |own: &Part<'t>| own.get("name").is_some_and(|name| name.text().starts_with(prefix));
        self.replace_items("properties", is_meant, Vec::new());
    }

    /// What has been taken, if that said more than NOASSERTION.
    pub(super) fn taken_value(&self) -> Option<String> {
        if self.taken.iter().all(|own| own.part.says_nothing()) {
            return None;
        }
        joined(self.taken.iter().map(|own| own.shown.clone()))
    }

    /// Adds what has changed since the last call to `log`, as one change of `field`.
    pub(super) fn report(&mut self, field: &'static str, log: &mut Vec<Alteration>) {
        let old = joined(self.taken.drain(..).map(|own| own.shown));
        let new = joined(self.given.drain(..));
        if old.is_some() || new.is_some() {
            log.push(alteration(self.value, field, old, new));
        }
    }

    pub(super) fn commit(self, revision: &mut Revision<'t>) {
        for (key, new) in self.members {
            revision.settle(self.value, key, new);
        }
    }

    /// Gives the owner of an [`Self::empty`] draft its new member, if that has anything in it.
    pub(super) fn commit_into(self, revision: &mut Revision<'t>, key: &'static str) {
        let members: Vec<_> = self.members.into_iter().filter_map(|(key, part)| Some((key, part?))).collect();
        if !members.is_empty() {
            revision.settle(self.value, key, Some(Part::Object(members)));
        }
    }
}

fn joined(texts: impl Iterator<Item = String>) -> Option<String> {
    texts.reduce(|all, next| all + ", " + &next)
}

pub(super) fn alteration(
    owner: Value<'_>,
    field: &'static str,
    old: Option<String>,
    new: Option<String>,
) -> Alteration {
    Alteration { element: name_of(owner), field, old, new, position: owner.position() }
}

pub(super) fn name_of(owner: Value<'_>) -> Option<Text> {
    let name =
        ["bom-ref", "name"].into_iter().find_map(|key| owner.get(key).filter(|own| !own.text().is_empty()));
    name.map(Value::to_text).map(|name| name.slice(label(&name)))
}
