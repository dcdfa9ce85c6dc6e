//! The one way to change a tree. A signature over what changes is removed.

use std::cell::OnceCell;

use spdx_model::{Change, Code, Text, codes};
use spdx_support::HashMap;

use crate::json_type::JsonType;
use crate::tree::{Builder, Parents, Patcher, Span, Tree, Value};

/// A value for a [`Revision`], which may be made of parts of the old tree.
#[derive(Clone, Debug)]
pub enum NewValue<'t> {
    /// A value of the old tree, with whatever changes within it.
    Kept(Value<'t>),
    /// Each of these as an item of the list around them.
    Several(Vec<NewValue<'t>>),
    /// A string, a number or a boolean.
    Scalar(JsonType, String),
    /// A list.
    List(Vec<NewValue<'t>>),
    /// An object.
    Object(Vec<(&'t str, NewValue<'t>)>),
}

impl<'t> NewValue<'t> {
    /// A string.
    pub fn string(text: impl Into<String>) -> Self {
        Self::Scalar(JsonType::String, text.into())
    }

    /// How many values it has, with itself.
    pub(crate) fn count(&self) -> usize {
        match self {
            Self::Kept(value) => value.end() - value.index(),
            Self::Scalar(..) => 1,
            Self::Several(items) | Self::List(items) => 1 + items.iter().map(Self::count).sum::<usize>(),
            Self::Object(members) => 1 + members.iter().map(|(_, member)| member.count()).sum::<usize>(),
        }
    }

    /// An object whose members are strings.
    pub fn object(members: &[(&'t str, &str)]) -> Self {
        Self::Object(members.iter().map(|&(key, text)| (key, Self::string(text))).collect())
    }

    /// As [`Value::text`].
    pub fn text(&self) -> &str {
        match self {
            Self::Kept(value) => value.text(),
            Self::Scalar(_, text) => text,
            Self::Several(_) | Self::List(_) | Self::Object(_) => "",
        }
    }

    /// As [`Value::get`].
    pub fn get(&self, key: &str) -> Option<Self> {
        match self {
            Self::Kept(value) => value.get(key).map(Self::Kept),
            Self::Object(members) => {
                members.iter().find(|(name, _)| *name == key).map(|(_, value)| value.clone())
            }
            Self::Several(_) | Self::Scalar(..) | Self::List(_) => None,
        }
    }

    /// Whether its member `key` is `text`.
    pub fn has(&self, key: &str, text: &str) -> bool {
        self.get(key).is_some_and(|member| member.text() == text)
    }

    /// As [`Value::items`].
    pub fn items(&self, key: &str) -> Vec<Self> {
        match self.get(key) {
            Some(Self::Kept(list)) if list.kind() == JsonType::List => {
                list.children().map(Self::Kept).collect()
            }
            Some(Self::List(items)) => items,
            _ => Vec::new(),
        }
    }

    /// Gives this object another value of `key`, or none.
    pub fn set(&mut self, key: &'t str, new: Option<Self>) {
        let mut members = match std::mem::replace(self, Self::Object(Vec::new())) {
            Self::Kept(object) if object.kind() == JsonType::Object => {
                object.children().map(|member| (member.key(), Self::Kept(member))).collect()
            }
            Self::Object(members) => members,
            _ => Vec::new(),
        };
        let place = members.iter().position(|(name, _)| *name == key).unwrap_or(members.len());
        members.retain(|(name, _)| *name != key);
        if let Some(new) = new {
            members.insert(place, (key, new));
        }
        *self = Self::Object(members);
    }

    /// Adds a copy of it to another tree. `keys` are those that the tree has already.
    pub(crate) fn copy_into(&self, tree: &mut Builder, key: Span, keys: &mut HashMap<&'t str, Span>) {
        let add_member =
            |tree: &mut Builder, keys: &mut HashMap<&'t str, Span>, name: &'t str, member: &Self| {
                let key = *keys.entry(name).or_insert_with(|| tree.span(name));
                member.copy_into(tree, key, keys);
            };
        match self {
            Self::Kept(value) if !value.kind().is_container() => {
                tree.leaf(key, value.kind(), value.text(), 0)
            }
            Self::Scalar(kind, text) => tree.leaf(key, *kind, text, 0),
            Self::Several(items) => {
                for item in items {
                    item.copy_into(tree, key, keys);
                }
            }
            Self::Kept(list) if list.kind() == JsonType::List => {
                tree.open(key, JsonType::List, 0);
                list.children().for_each(|item| Self::Kept(item).copy_into(tree, key, keys));
                tree.close();
            }
            Self::List(items) => {
                tree.open(key, JsonType::List, 0);
                for item in items {
                    item.copy_into(tree, key, keys);
                }
                tree.close();
            }
            Self::Kept(object) => {
                tree.open(key, JsonType::Object, 0);
                object
                    .children()
                    .for_each(|member| add_member(tree, keys, member.key(), &Self::Kept(member)));
                tree.close_and_index();
            }
            Self::Object(members) => {
                tree.open(key, JsonType::Object, 0);
                for (name, member) in members {
                    add_member(tree, keys, name, member);
                }
                tree.close_and_index();
            }
        }
    }

    /// A string as it is, and anything else much like JSON.
    pub fn spell(&self) -> String {
        let joined = |values: &[Self]| Vec::from_iter(values.iter().map(Self::spell)).join(", ");
        match self {
            Self::Kept(value) => value.spell(),
            Self::Several(values) => joined(values),
            Self::Scalar(_, text) => text.clone(),
            Self::List(items) => format!("[{}]", joined(items)),
            Self::Object(members) => {
                let members = members.iter().map(|(key, value)| format!("{key}: {}", value.spell()));
                format!("{{{}}}", Vec::from_iter(members).join(", "))
            }
        }
    }
}

/// The changes to a tree that take effect together: see [`Bom::revise`](crate::Bom::revise).
///
/// The methods that take a [`Code`] record a [`Change`] under that. Whoever uses the others has to.
#[derive(Debug)]
pub struct Revision<'t> {
    tree: &'t Tree,
    parents: OnceCell<Parents>,
    /// What takes the place of each value, which may be nothing.
    replacements: HashMap<usize, Option<NewValue<'t>>>,
    /// The members that each object gains.
    additions: HashMap<usize, Vec<(&'t str, NewValue<'t>)>>,
    /// Whether each value is in one of those two. Most are not, and this tells so for a whole run of them at once.
    is_changed: Vec<bool>,
    changes: Vec<Change>,
}

/// Lets `change` revise `tree`, and returns what was recorded.
pub(crate) fn revise(
    tree: &mut Tree,
    change: impl for<'t> FnOnce(&mut Revision<'t>, Value<'t>),
) -> Vec<Change> {
    let mut revision = Revision {
        tree,
        parents: OnceCell::new(),
        replacements: HashMap::default(),
        additions: HashMap::default(),
        is_changed: vec![false; tree.root().end()],
        changes: Vec::new(),
    };
    change(&mut revision, tree.root());
    if revision.replacements.is_empty() && revision.additions.is_empty() {
        return Vec::new();
    }
    revision.remove_stale_signatures();
    let mut patcher = Patcher::new(tree);
    revision.copy(tree.root(), "", &mut patcher);
    let (patch, changes) = (patcher.finish(), revision.changes);
    tree.apply(patch);
    changes
}

impl<'t> Revision<'t> {
    pub(crate) fn parents(&self) -> &Parents {
        self.parents.get_or_init(|| self.tree.parents())
    }

    /// Takes out a value that says something.
    pub(crate) fn remove(&mut self, code: Code, value: Value<'t>) {
        if let Some(change) = self.record(code, value, None) {
            change.is_displaced = !value.all().all(|inner| inner.text().is_empty());
        }
    }

    /// Takes out a value that nothing needs to keep.
    pub fn discard(&mut self, code: Code, value: Value<'t>) {
        self.record(code, value, None);
    }

    /// Says the same in another way.
    pub fn restate(&mut self, code: Code, value: Value<'t>, new: NewValue<'t>) {
        self.record(code, value, Some(new));
    }

    /// Puts something in the place of a value that does not say all of it.
    pub(crate) fn displace(&mut self, code: Code, value: Value<'t>, new: NewValue<'t>) {
        if let Some(change) = self.record(code, value, Some(new)) {
            change.is_displaced = true;
        }
    }

    /// Gives an object a member.
    pub(crate) fn add(&mut self, code: Code, owner: Value<'t>, key: &'static str, new: NewValue<'t>) {
        if self.is_replaced(owner) {
            return;
        }
        let mut change = self.change_at(owner, None, Some(&new)).mending(code);
        change.field = key;
        change.path =
            change.path.map(|path| if path.is_empty() { key.into() } else { format!("{path}.{key}") });
        self.changes.push(change);
        self.append(owner, key, new);
    }

    /// Makes `value` what `new` is, or takes it out.
    pub fn replace(&mut self, value: Value<'t>, new: Option<NewValue<'t>>) {
        self.is_changed[value.index()] = true;
        self.replacements.insert(value.index(), new);
    }

    /// Gives the object `owner` another value of `key`, or none.
    pub fn set(&mut self, owner: Value<'t>, key: &'t str, mut new: Option<NewValue<'t>>) {
        for member in owner.children().filter(|member| member.has_key(key)) {
            self.replace(member, new.take());
        }
        if let Some(new) = new {
            self.append(owner, key, new);
        }
    }

    fn append(&mut self, owner: Value<'t>, key: &'t str, new: NewValue<'t>) {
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

    fn record(&mut self, code: Code, value: Value<'t>, new: Option<NewValue<'t>>) -> Option<&mut Change> {
        if self.is_replaced(value) {
            return None;
        }
        let change = self.change_at(value, Some(value.spell()), new.as_ref()).mending(code);
        self.replace(value, new);
        self.changes.push(change);
        self.changes.last_mut()
    }

    fn change_at(&self, value: Value<'t>, old: Option<String>, new: Option<&NewValue<'t>>) -> Change {
        let position = Some(value.position());
        let old = old.map(|old| Text::derived(old, position.clone()));
        let field = crate::schema::known_key(value.key()).unwrap_or("unknown field");
        let mut change =
            Change::new(self.parents().element(value), field, old, new.map(|new| new.spell().into()));
        change.position = position;
        change.path = Some(self.parents().path(value));
        change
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
                self.discard(codes::SIGNATURE_REMOVED, signature);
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
                Some(Some(new)) => self.build(new, key, child.offset(), patcher),
                Some(None) => {}
            }
        }
        for (name, new) in self.additions.get(&value.index()).into_iter().flatten() {
            self.build(new, name, value.offset(), patcher);
        }
        patcher.close(opened);
    }

    fn build(&self, new: &NewValue<'t>, key: &str, offset: usize, patcher: &mut Patcher<'t>) {
        match new {
            NewValue::Kept(value) => self.copy(*value, key, patcher),
            NewValue::Several(values) => {
                for value in values {
                    self.build(value, key, offset, patcher);
                }
            }
            NewValue::Scalar(kind, text) => patcher.leaf(key, *kind, text, offset),
            NewValue::List(items) => {
                let opened = patcher.open(key, JsonType::List, offset);
                for item in items {
                    self.build(item, key, offset, patcher);
                }
                patcher.close(opened);
            }
            NewValue::Object(members) => {
                let opened = patcher.open(key, JsonType::Object, offset);
                for (name, member) in members {
                    self.build(member, name, offset, patcher);
                }
                patcher.close(opened);
            }
        }
    }
}
