//! The one way to change a tree. Each change is recorded, and a signature over it is removed.

use std::cell::OnceCell;

use spdx_format::HashMap;

use crate::fault::{Amendment, FaultKind, Place};
use crate::tree::{JsonType, Parents, Patcher, Tree, Value};

/// A new value, which may be made of parts of the old tree.
#[derive(Clone)]
pub(crate) enum Part<'t> {
    /// With whatever changes within it.
    Kept(Value<'t>),
    /// The items of a list, each as an item of the list around that.
    ItemsOf(Value<'t>),
    /// Each of these as an item of the list around them.
    Several(Vec<Part<'t>>),
    Scalar(JsonType, String),
    List(Vec<Part<'t>>),
    Object(Vec<(&'t str, Part<'t>)>),
}

impl Part<'_> {
    pub(crate) fn string(text: impl Into<String>) -> Self {
        Self::Scalar(JsonType::String, text.into())
    }

    pub(crate) fn spell(&self) -> String {
        match self {
            Self::Kept(value) => value.spell(),
            Self::ItemsOf(list) => Vec::from_iter(list.children().map(Value::spell)).join(", "),
            Self::Several(parts) => Vec::from_iter(parts.iter().map(Self::spell)).join(", "),
            Self::Scalar(_, text) => text.clone(),
            Self::List(items) => format!("[{}]", Vec::from_iter(items.iter().map(Self::spell)).join(", ")),
            Self::Object(members) => {
                let members = members.iter().map(|(key, part)| format!("{key}: {}", part.spell()));
                format!("{{{}}}", Vec::from_iter(members).join(", "))
            }
        }
    }
}

pub(crate) struct Revision<'t> {
    tree: &'t Tree,
    parents: OnceCell<Parents>,
    /// What takes the place of each value, which may be nothing.
    replacements: HashMap<usize, Option<Part<'t>>>,
    /// What each object or list gains. An item of a list has no key.
    additions: HashMap<usize, Vec<(&'static str, Part<'t>)>>,
    /// Whether each value is in one of those two. Most are not, and this tells so for a whole run of them at once.
    is_changed: Vec<bool>,
    amendments: Vec<Amendment>,
}

/// Lets `change` revise `tree`, and returns what it did.
pub(crate) fn revise(
    tree: &mut Tree,
    change: impl for<'t> FnOnce(&mut Revision<'t>, Value<'t>),
) -> Vec<Amendment> {
    let mut revision = Revision {
        tree,
        parents: OnceCell::new(),
        replacements: HashMap::default(),
        additions: HashMap::default(),
        is_changed: vec![false; tree.root().end()],
        amendments: Vec::new(),
    };
    change(&mut revision, tree.root());
    if revision.replacements.is_empty() && revision.additions.is_empty() {
        return Vec::new();
    }
    revision.remove_stale_signatures();
    let mut patcher = Patcher::new(tree);
    revision.copy(tree.root(), "", &mut patcher);
    let (patch, amendments) = (patcher.finish(), revision.amendments);
    tree.apply(patch);
    amendments
}

impl<'t> Revision<'t> {
    pub(crate) fn parents(&self) -> &Parents {
        self.parents.get_or_init(|| self.tree.parents())
    }

    /// Takes out a value that says something.
    pub(crate) fn remove(&mut self, kind: FaultKind, value: Value<'t>) {
        let says_something = value.all().any(|own| !own.text().is_empty());
        self.change(kind, value, None, says_something);
    }

    /// Takes out a value that the BOM states elsewhere too.
    pub(crate) fn remove_copy(&mut self, kind: FaultKind, value: Value<'t>) {
        self.change(kind, value, None, false);
    }

    /// Says the same in another way.
    pub(crate) fn restate(&mut self, kind: FaultKind, value: Value<'t>, new: Part<'t>) {
        self.change(kind, value, Some(new), false);
    }

    /// Puts something in the place of a value that does not say all of it.
    pub(crate) fn displace(&mut self, kind: FaultKind, value: Value<'t>, new: Part<'t>) {
        self.change(kind, value, Some(new), true);
    }

    /// Gives an object a member, or with no key a list an item.
    pub(crate) fn add(&mut self, kind: FaultKind, owner: Value<'t>, key: &'static str, new: Part<'t>) {
        if self.is_replaced(owner) {
            return;
        }
        let place = Place::of(owner, self.parents()).within(key);
        self.amendments.push(Amendment { kind, old: None, new: Some(new.spell()), is_loss: false, place });
        self.append(owner, key, new);
    }

    /// Gives the member `key` of `owner` another value, or none. The caller, which is a draft, has recorded that.
    pub(crate) fn settle(&mut self, owner: Value<'t>, key: &'static str, new: Option<Part<'t>>) {
        let mut new = new;
        for member in owner.children().filter(|member| member.has_key(key)) {
            self.replace(member, new.take());
        }
        if let Some(new) = new {
            self.append(owner, key, new);
        }
    }

    /// Takes an item out of its list. The caller has recorded that.
    pub(crate) fn settle_item(&mut self, item: Value<'t>) {
        self.replace(item, None);
    }

    /// Puts `parts` in the place of an item of a list. The caller has recorded that.
    pub(crate) fn settle_items(&mut self, item: Value<'t>, parts: Vec<Part<'t>>) {
        self.replace(item, Some(Part::Several(parts)));
    }

    fn replace(&mut self, value: Value<'t>, new: Option<Part<'t>>) {
        self.is_changed[value.index()] = true;
        self.replacements.insert(value.index(), new);
    }

    fn append(&mut self, owner: Value<'t>, key: &'static str, new: Part<'t>) {
        self.is_changed[owner.index()] = true;
        self.additions.entry(owner.index()).or_insert_with(|| Vec::with_capacity(1)).push((key, new));
    }

    /// Whether anything within `value` is replaced or added.
    fn has_change_within(&self, value: Value<'t>) -> bool {
        let gains = self.is_changed[value.index()] && self.additions.contains_key(&value.index());
        gains || self.is_changed[value.index() + 1..value.end()].contains(&true)
    }

    /// A value is changed once in a revision, and not at all within another that is.
    fn is_replaced(&self, value: Value<'t>) -> bool {
        self.parents().chain(value).any(|outer| self.replacements.contains_key(&outer.index()))
    }

    fn change(&mut self, kind: FaultKind, value: Value<'t>, new: Option<Part<'t>>, is_loss: bool) {
        if self.is_replaced(value) {
            return;
        }
        let place = Place::of(value, self.parents());
        let old = Some(value.spell());
        self.amendments.push(Amendment { kind, old, new: new.as_ref().map(Part::spell), is_loss, place });
        self.replace(value, new);
    }

    /// A signature covers the whole object that has it.
    fn remove_stale_signatures(&mut self) {
        let root = self.tree.root();
        if !root.all().any(|value| value.has_key("signature")) {
            return;
        }
        // To remove one is a change within each object around it, but those have the first change too.
        for object in root.all() {
            if let Some(signature) = object.get("signature")
                && self.has_change_within(object)
            {
                self.remove(FaultKind::StaleSignature, signature);
            }
        }
    }

    fn copy(&self, value: Value<'t>, key: &str, patcher: &mut Patcher<'t>) {
        if value.has_key(key) && !self.has_change_within(value) {
            return patcher.keep(value);
        }
        if !value.kind().is_container() {
            return patcher.leaf(key, value.kind(), value.text(), value.offset());
        }
        let opened = patcher.open(key, value.kind(), value.offset());
        let is_list = value.kind() == JsonType::List;
        for child in value.children() {
            if !is_list && !self.is_changed[child.index()..child.end()].contains(&true) {
                patcher.keep(child);
                continue;
            }
            let key = if is_list { key } else { child.key() };
            match self.is_changed[child.index()].then(|| self.replacements.get(&child.index())).flatten() {
                None => self.copy(child, key, patcher),
                Some(Some(part)) => self.build(part, key, child.offset(), patcher),
                Some(None) => {}
            }
        }
        for (name, part) in self.additions.get(&value.index()).into_iter().flatten() {
            self.build(part, if is_list { key } else { name }, value.offset(), patcher);
        }
        patcher.close(opened);
    }

    fn build(&self, part: &Part<'t>, key: &str, offset: usize, patcher: &mut Patcher<'t>) {
        match part {
            Part::Kept(value) => self.copy(*value, key, patcher),
            Part::ItemsOf(list) => {
                for item in list.children() {
                    self.copy(item, key, patcher);
                }
            }
            Part::Several(parts) => {
                for part in parts {
                    self.build(part, key, offset, patcher);
                }
            }
            Part::Scalar(kind, text) => patcher.leaf(key, *kind, text, offset),
            Part::List(items) => {
                let opened = patcher.open(key, JsonType::List, offset);
                for item in items {
                    self.build(item, key, offset, patcher);
                }
                patcher.close(opened);
            }
            Part::Object(members) => {
                let opened = patcher.open(key, JsonType::Object, offset);
                for (name, member) in members {
                    self.build(member, name, offset, patcher);
                }
                patcher.close(opened);
            }
        }
    }
}
