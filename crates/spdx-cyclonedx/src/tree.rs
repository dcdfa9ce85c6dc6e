//! JSON and XML as one kind of tree, which remembers what has been read of it.
//!
//! The items of a JSON list are children that share a key. An attribute of XML is a child too. The long lists of a BOM
//! are handed over an item at a time, so the tree stays small.

mod json;
#[cfg(feature = "xml")]
mod xml;

use std::borrow::Cow;
use std::cell::Cell;
use std::ops::Range;

use spdx_format::codes;
use spdx_format::report::Report;
use spdx_model::{Diagnostics, ReadError, Source, Text};

/// The members of a BOM whose items are handed over one by one.
const STREAMED: [&str; 2] = ["components", "dependencies"];

struct Item<'a> {
    key: Cow<'a, str>,
    text: Cow<'a, str>,
    offset: usize,
    /// The index after its last descendant.
    end: usize,
    is_text_taken: Cell<bool>,
}

pub(crate) struct Tree<'a> {
    source: &'a Source,
    is_xml: bool,
    items: Vec<Item<'a>>,
}

/// What takes the parts of a BOM.
pub(crate) trait Consumer {
    /// One item of the list that has the key `list`.
    fn item(&mut self, list: &str, node: Node<'_, '_>);
    /// The BOM with all but those items.
    fn rest(&mut self, bom: Node<'_, '_>);
}

/// Where the parsers put what they find.
struct Builder<'a, 'c> {
    tree: Tree<'a>,
    open: Vec<usize>,
    consumer: &'c mut dyn Consumer,
}

/// Reads `source` into `consumer`, and returns what had to be repaired.
pub(crate) fn parse(source: &Source, consumer: &mut dyn Consumer) -> Result<Diagnostics, ReadError> {
    let is_xml = source.as_str().trim_start().starts_with('<');
    let mut builder =
        Builder { tree: Tree { source, is_xml, items: Vec::new() }, open: Vec::new(), consumer };
    if !is_xml {
        return json::parse(&mut builder);
    }
    #[cfg(feature = "xml")]
    return xml::parse(&mut builder);
    #[cfg(not(feature = "xml"))]
    Err(spdx_model::Diagnostic::new(codes::NOT_SPDX, "this program was built without CycloneDX in XML")
        .into())
}

impl<'a> Builder<'a, '_> {
    #[inline]
    fn open(&mut self, key: Cow<'a, str>, offset: usize) {
        self.open.push(self.tree.items.len());
        self.tree.items.push(Item { key, text: "".into(), offset, end: 0, is_text_taken: Cell::new(false) });
    }

    #[inline]
    fn leaf(&mut self, key: Cow<'a, str>, text: Cow<'a, str>, offset: usize) {
        let end = self.tree.items.len() + 1;
        self.tree.items.push(Item { key, text, offset, end, is_text_taken: Cell::new(false) });
    }

    fn close(&mut self) {
        let Some(index) = self.open.pop() else { return };
        self.tree.items[index].end = self.tree.items.len();
        let node = Node { tree: &self.tree, index };
        let list = match (self.tree.is_xml, &self.open[..]) {
            (_, []) => return self.consumer.rest(node),
            (false, [_]) => index,
            (true, &[_, wrapper]) => wrapper,
            _ => return,
        };
        if let Some(name) = STREAMED.iter().find(|name| **name == self.tree.items[list].key) {
            self.consumer.item(name, node);
            self.tree.items.truncate(index);
        }
    }
}

impl<'a> Tree<'a> {
    /// The nodes that follow each other in `range`, without their descendants.
    #[inline]
    fn siblings(&self, mut range: Range<usize>) -> impl Iterator<Item = Node<'_, 'a>> {
        std::iter::from_fn(move || {
            let index = range.next()?;
            range.start = self.items[index].end;
            Some(Node { tree: self, index })
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Node<'t, 'a> {
    tree: &'t Tree<'a>,
    index: usize,
}

impl<'t, 'a> Node<'t, 'a> {
    fn item(self) -> &'t Item<'a> {
        &self.tree.items[self.index]
    }

    pub(crate) fn key(self) -> &'t str {
        &self.item().key
    }

    pub(crate) fn offset(self) -> usize {
        self.item().offset
    }

    /// Whether there is no text in it, at any depth.
    pub(crate) fn is_blank(self) -> bool {
        self.tree.items[self.index..self.item().end].iter().all(|item| item.text.trim().is_empty())
    }

    pub(crate) fn position(self) -> spdx_model::Position {
        self.tree.source.position(self.item().offset)
    }

    fn all_children(self) -> impl Iterator<Item = Self> {
        self.tree.siblings(self.index + 1..self.item().end)
    }

    #[inline]
    pub(crate) fn children(self, key: &str) -> impl Iterator<Item = Self> {
        self.all_children().filter(move |child| child.key() == key)
    }

    #[inline]
    pub(crate) fn child(self, key: &str) -> Option<Self> {
        self.children(key).next()
    }

    /// The items of a list, which in XML have an element around them.
    pub(crate) fn list(self, key: &str) -> impl Iterator<Item = Self> {
        self.children(key).flat_map(|child| {
            let first = if child.tree.is_xml { child.index + 1 } else { child.index };
            child.tree.siblings(first..child.item().end)
        })
    }

    /// Its text, without marking that as read.
    pub(crate) fn peek(self) -> &'t str {
        &self.item().text
    }

    /// Takes its text. Blank text is none.
    #[inline]
    pub(crate) fn take(self) -> Option<Text> {
        self.item().is_text_taken.set(true);
        self.read()
    }

    /// As [`Self::take`], without marking it as read.
    #[inline]
    pub(crate) fn read(self) -> Option<Text> {
        let item = self.item();
        let text = if self.tree.is_xml { item.text.trim() } else { &item.text };
        match &item.text {
            _ if spdx_format::text::trim(text).is_empty() => None,
            Cow::Borrowed(_) => Some(self.tree.source.text(text)),
            Cow::Owned(_) => Some(Text::derived(text, Some(self.position()))),
        }
    }

    /// Takes the text of the first child that has `key`.
    #[inline]
    pub(crate) fn text(self, key: &str) -> Option<Text> {
        self.child(key)?.take()
    }

    /// The node that has the value: the child `key` in JSON, and this one in XML.
    pub(crate) fn value(self, key: &str) -> Self {
        self.child(key).unwrap_or(self)
    }

    /// Marks all that is in it as read.
    pub(crate) fn take_all(self) {
        for item in &self.tree.items[self.index..self.item().end] {
            item.is_text_taken.set(true);
        }
    }

    /// Counts what has not been read, by its path from `name`. An object of which nothing was read counts as one.
    pub(crate) fn report_rest(self, name: &str, report: &mut Report) {
        let items = &self.tree.items[self.index..self.item().end];
        if !self.has_unread() {
            return;
        }
        if self.item().is_unread() || !items.iter().any(|item| item.is_text_taken.get()) {
            let is_wrapper = self.tree.is_xml && self.key().ends_with('s');
            let count = if is_wrapper { self.all_children().count().max(1) } else { 1 };
            return report.fold_many(
                codes::DROPPED,
                "SPDX 2.3 has no place for these parts of the BOM",
                name,
                count,
            );
        }
        for child in self.all_children() {
            // The name of an item in XML only repeats that of its list.
            let is_item = self.tree.is_xml && self.key().ends_with('s') && child.key() != "components";
            if is_item {
                child.report_rest(name, report);
            } else if name.is_empty() {
                child.report_rest(child.key(), report);
            } else if child.has_unread() {
                child.report_rest(&format!("{name}.{}", child.key()), report);
            }
        }
    }

    fn has_unread(self) -> bool {
        self.tree.items[self.index..self.item().end].iter().any(Item::is_unread)
    }
}

impl Item<'_> {
    /// The `bom-ref` of anything but a component says nothing by itself.
    fn is_unread(&self) -> bool {
        !self.is_text_taken.get() && !self.text.trim().is_empty() && self.key != "bom-ref"
    }
}
