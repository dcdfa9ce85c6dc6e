//! A JSON value, as a flat list of its parts in the order of the input. Texts stay in the input where they can.

mod parse;
mod patch;
mod print;

use std::fmt;
use std::sync::OnceLock;

use spdx_model::{Position, Source, Text};
use spdx_support::names::are_equal;
use spdx_support::text::start_of;

pub(crate) use self::parse::parse;
pub(crate) use self::patch::Patcher;
pub(crate) use self::print::print;
use crate::json_type::JsonType;
use crate::schema::LastCheck;

/// Places are 32 bits, and count in the input and then in the texts that were made from it.
pub(crate) const MOST_BYTES: usize = 2_000_000_000;

/// A key or a name is cut to this length where a report may repeat it for every finding.
pub(crate) const LABEL_BYTES: usize = 256;

pub(crate) fn label(text: &str) -> &str {
    start_of(text, LABEL_BYTES)
}

/// A text of a tree.
#[derive(Clone, Copy, Default)]
pub(crate) struct Span {
    start: u32,
    len: u32,
}

#[derive(Clone, Copy)]
struct Item {
    /// An item of a list has the key of that list.
    key: Span,
    /// For an object or a list, the length is the number of its descendants. For an object, the start has the
    /// [`key_bit`] of keys that it is known to lack.
    text: Span,
    offset: u32,
    kind: JsonType,
}

/// One of 32 bits. Most keys that are looked for are absent, and this tells so without a search.
#[inline(always)]
fn key_bit(key: &str) -> u32 {
    let (Some(&first), Some(&last)) = (key.as_bytes().first(), key.as_bytes().last()) else { return 1 };
    1 << ((5 * key.len() + 3 * usize::from(first) + usize::from(last)) % 32)
}

#[derive(Clone)]
pub(crate) struct Tree {
    source: Source,
    /// The texts that do not stand in the input as they are.
    made: String,
    items: Vec<Item>,
    /// What the first check since its last change has found. One job may ask that several times.
    pub(crate) last_check: OnceLock<LastCheck>,
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Tree({} values)", self.items.len())
    }
}

impl Tree {
    pub(crate) fn root(&self) -> Value<'_> {
        self.value(0)
    }

    pub(crate) fn value(&self, index: usize) -> Value<'_> {
        Value { tree: self, index }
    }

    pub(crate) fn source(&self) -> &Source {
        &self.source
    }

    /// The index of the object or the list around each value. That of the root is its own.
    pub(crate) fn parents(&self) -> Parents {
        let mut parents = vec![0; self.items.len()];
        for value in self.root().all() {
            for child in value.children() {
                parents[child.index] = value.index as u32;
            }
        }
        Parents(parents)
    }

    #[inline(always)]
    fn text(&self, span: Span) -> &str {
        let (input, start) = (self.source.as_str(), span.start as usize);
        match start.checked_sub(input.len()) {
            None => &input[start..start + span.len as usize],
            Some(start) => &self.made[start..start + span.len as usize],
        }
    }
}

/// The way up in a tree.
#[derive(Debug)]
pub(crate) struct Parents(Vec<u32>);

impl Parents {
    pub(crate) fn of<'t>(&self, value: Value<'t>) -> Option<Value<'t>> {
        (value.index > 0).then(|| value.tree.value(self.0[value.index] as usize))
    }

    /// `value` and all that is around it, from the inside out.
    pub(crate) fn chain<'t>(&self, value: Value<'t>) -> impl Iterator<Item = Value<'t>> {
        std::iter::successors(Some(value), |&inner| self.of(inner))
    }

    /// The keys that lead to `value`, such as `components.hashes.alg`. Nested components count as any other.
    pub(crate) fn path(&self, value: Value<'_>) -> String {
        let mut keys: Vec<&str> =
            self.chain(value).map(|outer| label(outer.key())).filter(|key| !key.is_empty()).collect();
        keys.dedup();
        keys.reverse();
        keys.join(".")
    }

    /// The `bom-ref`, or else the name, of the nearest component, service or the like.
    pub(crate) fn element(&self, value: Value<'_>) -> Option<Text> {
        const ELEMENTS: [&str; 4] = ["components", "component", "services", "vulnerabilities"];
        let element = self.chain(value).find(|outer| ELEMENTS.contains(&outer.key()))?;
        // An object with very many keys is not searched once for each of them.
        let mut members = element.children().take(64).filter(|child| child.kind() == JsonType::String);
        let reference = members.clone().find(|member| member.key() == "bom-ref");
        let name = reference.or_else(|| members.find(|member| ["name", "id"].contains(&member.key())))?;
        Some(Text::derived(label(name.text()), Some(name.position())))
    }
}

/// One value of a BOM, as JSON has it: see [`Bom::root`](crate::Bom::root).
#[derive(Clone, Copy)]
pub struct Value<'t> {
    tree: &'t Tree,
    index: usize,
}

impl fmt::Debug for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spell())
    }
}

impl<'t> Value<'t> {
    #[inline]
    fn item(self) -> &'t Item {
        &self.tree.items[self.index]
    }

    /// Whether `other` has the same keys and values, in the same order.
    pub fn is_identical_to(self, other: Value<'_>) -> bool {
        fn parts(value: Value<'_>) -> (JsonType, usize, &[u8], &str) {
            (value.kind(), value.end() - value.index, value.key_bytes(), value.text())
        }
        self.all().map(parts).eq(other.all().map(parts))
    }

    /// Its tree, if it is the root of that.
    pub(crate) fn as_tree(self) -> Option<&'t Tree> {
        (self.index == 0).then_some(self.tree)
    }

    /// Its place among all values of the tree.
    pub fn index(self) -> usize {
        self.index
    }

    /// Another value of the same tree.
    #[inline]
    pub fn at(self, index: usize) -> Self {
        self.tree.value(index)
    }

    /// The index after its last descendant.
    #[inline]
    pub(crate) fn end(self) -> usize {
        let item = self.item();
        self.index + 1 + if item.kind.is_container() { item.text.len as usize } else { 0 }
    }

    /// Its kind.
    #[inline]
    pub fn kind(self) -> JsonType {
        self.item().kind
    }

    /// Its key. An item of a list has the key of that list.
    #[inline]
    pub fn key(self) -> &'t str {
        self.tree.text(self.item().key)
    }

    /// As comparing [`Self::key`], but most keys are told apart by their length alone.
    #[inline(always)]
    pub fn has_key(self, key: &str) -> bool {
        self.item().key.len as usize == key.len() && are_equal(self.key_bytes(), key.as_bytes())
    }

    /// As [`Self::key`], without looking for the boundaries of characters.
    #[inline(always)]
    pub(crate) fn key_bytes(self) -> &'t [u8] {
        let (input, Span { start, len }) = (self.tree.source.as_bytes(), self.item().key);
        match (start as usize).checked_sub(input.len()) {
            None => &input[start as usize..][..len as usize],
            Some(start) => &self.tree.made.as_bytes()[start..][..len as usize],
        }
    }

    /// A string, or a number or a boolean as it is written. Anything else has no text.
    #[inline(always)]
    pub fn text(self) -> &'t str {
        match self.kind() {
            JsonType::Object | JsonType::List | JsonType::Null => "",
            _ => self.tree.text(self.item().text),
        }
    }

    /// Whether it is a string that starts with `start`. Most are told apart by their length alone.
    #[inline]
    pub fn starts_with(self, start: &str) -> bool {
        self.item().text.len as usize >= start.len() && self.text().starts_with(start)
    }

    /// [`Self::text`] with its place.
    #[inline]
    pub fn to_text(self) -> Text {
        let (source, text) = (&self.tree.source, self.text());
        if source.offset_of(text).is_some() {
            source.text(text)
        } else {
            Text::derived(text, Some(self.position()))
        }
    }

    pub(crate) fn offset(self) -> usize {
        self.item().offset as usize
    }

    /// Where it was read.
    pub fn position(self) -> Position {
        self.tree.source.position(self.offset())
    }

    /// The members of an object, or the items of a list.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let (mut next, end) = (self.index + 1, self.end());
        std::iter::from_fn(move || {
            let child = (next < end).then(|| self.tree.value(next))?;
            next = child.end();
            Some(child)
        })
    }

    /// Itself and all its descendants.
    pub fn all(self) -> impl Iterator<Item = Self> {
        (self.index..self.end()).map(move |index| self.tree.value(index))
    }

    /// If this is true, it is an object without a member `key`. It may be false for one too.
    #[inline(always)]
    pub(crate) fn surely_lacks(self, key: &str) -> bool {
        self.kind() == JsonType::Object && self.item().text.start & key_bit(key) != 0
    }

    /// The first member that has `key`.
    #[inline]
    pub fn get(self, key: &str) -> Option<Self> {
        if self.kind() != JsonType::Object || self.surely_lacks(key) {
            return None;
        }
        self.children().find(|member| member.has_key(key))
    }

    /// The text of the member `key`, unless it is empty.
    #[inline]
    pub fn text_of(self, key: &str) -> Option<&'t str> {
        self.get(key).map(Self::text).filter(|text| !text.is_empty())
    }

    /// The items of the member `key`, if that is a list.
    #[inline]
    pub fn items(self, key: &str) -> impl Iterator<Item = Self> + use<'t> {
        self.get(key).filter(|list| list.kind() == JsonType::List).into_iter().flat_map(Self::children)
    }

    /// Whether there is no text in it, at any depth.
    pub fn is_blank(self) -> bool {
        self.all().all(|inner| inner.text().trim().is_empty())
    }

    /// The values of its properties that are called `name`.
    pub fn properties(self, name: &str) -> impl Iterator<Item = Self> {
        let named = self.items("properties").filter(move |property| property.text_of("name") == Some(name));
        named.filter_map(|property| property.get("value"))
    }

    /// Each string within it that is a `bom-ref`, or that names one or a BOM-Link.
    pub fn references(self) -> impl Iterator<Item = Self> {
        self.all().filter_map(|value| match value.kind() {
            JsonType::String => crate::tables::is_reference_key(value.key()).then_some(value),
            JsonType::Object if value.has_key("properties") => {
                value.get("name").filter(|name| {
                    name.starts_with("spdx:relationship:") && name.text() != crate::property::CONTAINS_NESTED
                })?;
                value.get("value")
            }
            _ => None,
        })
    }

    /// The components that it lists, each before its own.
    pub(crate) fn components(self) -> Vec<Self> {
        let mut found = Vec::new();
        for component in self.items("components") {
            found.push(component);
            found.extend(component.components());
        }
        found
    }
}

/// Makes a tree from its parts, in order.
pub(crate) struct Builder {
    tree: Tree,
    open: Vec<usize>,
}

impl Builder {
    pub(crate) fn new(source: Source) -> Self {
        Self {
            tree: Tree { source, made: String::new(), items: Vec::new(), last_check: OnceLock::new() },
            open: Vec::new(),
        }
    }

    /// Makes room for so many values, none of which stands in the input.
    pub(crate) fn reserve(&mut self, values: usize) {
        const USUAL_TEXT_BYTES: usize = 40;
        self.tree.items.reserve(values);
        self.tree.made.reserve(values * USUAL_TEXT_BYTES);
    }

    /// Keeps `text`, without a copy if it was borrowed from the input.
    #[inline]
    pub(crate) fn span(&mut self, text: &str) -> Span {
        let Tree { source, made, .. } = &mut self.tree;
        let start = source.offset_of(text).unwrap_or_else(|| {
            made.push_str(text);
            source.as_str().len() + made.len() - text.len()
        });
        Span { start: start as u32, len: text.len() as u32 }
    }

    /// The key for an item of the open list.
    #[inline]
    pub(crate) fn item_key(&self) -> Span {
        self.open.last().map(|&list| self.tree.items[list].key).unwrap_or_default()
    }

    #[inline]
    pub(crate) fn open(&mut self, key: Span, kind: JsonType, offset: usize) {
        self.open.push(self.tree.items.len());
        self.tree.items.push(Item { key, text: Span::default(), offset: offset as u32, kind });
    }

    #[inline]
    pub(crate) fn leaf(&mut self, key: Span, kind: JsonType, text: &str, offset: usize) {
        let text = self.span(text);
        self.tree.items.push(Item { key, text, offset: offset as u32, kind });
    }

    #[inline]
    pub(crate) fn close(&mut self) {
        if let Some(index) = self.open.pop() {
            self.tree.items[index].text.len = (self.tree.items.len() - index - 1) as u32;
        }
    }

    /// Closes an object whose members have these [`key_bit`]s.
    #[inline]
    fn close_object(&mut self, key_bits: u32) {
        if let Some(&index) = self.open.last() {
            self.tree.items[index].text.start = !key_bits;
        }
        self.close();
    }

    /// Closes an object, and notes which keys it has.
    pub(crate) fn close_and_index(&mut self) {
        let Some(&index) = self.open.last() else { return };
        self.close();
        let key_bits = self.tree.value(index).children().fold(0, |bits, member| bits | key_bit(member.key()));
        self.tree.items[index].text.start = !key_bits;
    }

    /// Closes whatever is still open.
    pub(crate) fn finish(mut self) -> Tree {
        while !self.open.is_empty() {
            self.close();
        }
        self.tree
    }
}
