//! The one way to change a tree. Each change is recorded, and a signature over it is removed.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use crate::fault::{Amendment, FaultKind, Place};
use crate::tree::{Builder, JsonType, Parents, Span, Tree, Value};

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
    replacements: BTreeMap<usize, Option<Part<'t>>>,
    /// What each object or list gains. An item of a list has no key.
    additions: BTreeMap<usize, Vec<(&'static str, Part<'t>)>>,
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
        replacements: BTreeMap::new(),
        additions: BTreeMap::new(),
        amendments: Vec::new(),
    };
    change(&mut revision, tree.root());
    if revision.replacements.is_empty() && revision.additions.is_empty() {
        return Vec::new();
    }
    revision.remove_stale_signatures();
    let mut builder = Builder::new(tree.source().clone());
    revision.copy(tree.root(), Span::default(), &mut builder);
    let amendments = revision.amendments;
    *tree = builder.finish();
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

    /// Takes the user name and the password out of a URL, and out of the record of that too.
    pub(crate) fn remove_credentials(&mut self, value: Value<'t>) {
        let url = spdx_format::url::hide_credentials(value.text());
        self.restate(FaultKind::Credentials, value, Part::string(&url));
        if let Some(last) = self.amendments.last_mut().filter(|last| last.kind == FaultKind::Credentials) {
            last.old = None;
        }
    }

    /// Gives an object a member, or with no key a list an item.
    pub(crate) fn add(&mut self, kind: FaultKind, owner: Value<'t>, key: &'static str, new: Part<'t>) {
        if self.is_replaced(owner) {
            return;
        }
        let place = Place::of(owner, self.parents()).within(key);
        self.amendments.push(Amendment { kind, old: None, new: Some(new.spell()), is_loss: false, place });
        self.additions.entry(owner.index()).or_default().push((key, new));
    }

    /// Gives the member `key` of `owner` another value, or none. The caller, which is a draft, has recorded that.
    pub(crate) fn settle(&mut self, owner: Value<'t>, key: &'static str, new: Option<Part<'t>>) {
        let mut new = new;
        for member in owner.children().filter(|member| member.has_key(key)) {
            self.replacements.insert(member.index(), new.take());
        }
        if let Some(new) = new {
            self.additions.entry(owner.index()).or_default().push((key, new));
        }
    }

    /// Takes an item out of its list. The caller has recorded that.
    pub(crate) fn settle_item(&mut self, item: Value<'t>) {
        self.replacements.insert(item.index(), None);
    }

    /// Puts `parts` in the place of an item of a list. The caller has recorded that.
    pub(crate) fn settle_items(&mut self, item: Value<'t>, parts: Vec<Part<'t>>) {
        self.replacements.insert(item.index(), Some(Part::Several(parts)));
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
        self.replacements.insert(value.index(), new);
    }

    /// A signature covers the whole object that has it.
    fn remove_stale_signatures(&mut self) {
        let signed = self.tree.root().all().filter_map(|object| Some((object, object.get("signature")?)));
        // To remove one is a change within each object around it, but those have the first change too.
        for (object, signature) in signed {
            let within = object.index()..object.end();
            let is_changed = self.replacements.range(within.start + 1..within.end).next().is_some()
                || self.additions.range(within).next().is_some();
            if is_changed {
                self.remove(FaultKind::StaleSignature, signature);
            }
        }
    }

    fn copy(&self, value: Value<'t>, key: Span, builder: &mut Builder) {
        if !value.kind().is_container() {
            return builder.leaf(key, value.kind(), value.text(), value.offset());
        }
        builder.open(key, value.kind(), value.offset());
        let key_of = |name: &str, builder: &mut Builder| {
            if value.kind() == JsonType::List { key } else { builder.span(name) }
        };
        for child in value.children() {
            let key = key_of(child.key(), builder);
            match self.replacements.get(&child.index()) {
                None => self.copy(child, key, builder),
                Some(Some(part)) => self.build(part, key, child.offset(), builder),
                Some(None) => {}
            }
        }
        for (name, part) in self.additions.get(&value.index()).into_iter().flatten() {
            self.build(part, key_of(name, builder), value.offset(), builder);
        }
        builder.close();
    }

    fn build(&self, part: &Part<'t>, key: Span, offset: usize, builder: &mut Builder) {
        match part {
            Part::Kept(value) => self.copy(*value, key, builder),
            Part::ItemsOf(list) => {
                for item in list.children() {
                    self.copy(item, key, builder);
                }
            }
            Part::Several(parts) => {
                for part in parts {
                    self.build(part, key, offset, builder);
                }
            }
            Part::Scalar(kind, text) => builder.leaf(key, *kind, text, offset),
            Part::List(items) => {
                builder.open(key, JsonType::List, offset);
                for item in items {
                    self.build(item, key, offset, builder);
                }
                builder.close();
            }
            Part::Object(members) => {
                builder.open(key, JsonType::Object, offset);
                for (name, member) in members {
                    self.build(member, builder.span(name), offset, builder);
                }
                builder.close();
            }
        }
    }
}
