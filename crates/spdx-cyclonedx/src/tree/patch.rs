//! Changes a tree where it lies, as a copy of a large one would take as long as reading it.

use std::ops::Range;

use super::{Item, JsonType, Span, Tree, Value};

/// Values of the old tree that stay as they are.
struct Kept {
    old: Range<usize>,
    new_start: usize,
}

/// The difference between a tree and its successor.
#[derive(Default)]
pub(crate) struct Patch {
    /// In the order of both trees.
    kept: Vec<Kept>,
    /// What lies between those.
    fresh: Vec<Item>,
    /// The texts that the tree gains.
    made: String,
    length: usize,
}

/// An object or a list that is still to be closed.
#[must_use]
pub(crate) struct Opened {
    fresh: usize,
    index: usize,
}

/// Makes a patch from the values of the new tree, in order.
pub(crate) struct Patcher<'t> {
    tree: &'t Tree,
    patch: Patch,
}

impl<'t> Patcher<'t> {
    pub(crate) fn new(tree: &'t Tree) -> Self {
        Self { tree, patch: Patch::default() }
    }

    /// Takes over `value`, with its key and all that is in it.
    pub(crate) fn keep(&mut self, value: Value<'t>) {
        let (old, patch) = (value.index..value.end(), &mut self.patch);
        let new_start = patch.length;
        patch.length += old.len();
        match patch.kept.last_mut() {
            Some(last) if last.old.end > old.start => patch.fresh.extend_from_slice(&self.tree.items[old]),
            Some(last) if last.old.end == old.start && last.new_start + last.old.len() == new_start => {
                last.old.end = old.end;
            }
            _ => patch.kept.push(Kept { old, new_start }),
        }
    }

    pub(crate) fn leaf(&mut self, key: &str, kind: JsonType, text: &str, offset: usize) {
        let item = Item { key: self.span(key), text: self.span(text), offset: offset as u32, kind };
        self.patch.fresh.push(item);
        self.patch.length += 1;
    }

    pub(crate) fn open(&mut self, key: &str, kind: JsonType, offset: usize) -> Opened {
        let opened = Opened { fresh: self.patch.fresh.len(), index: self.patch.length };
        let item = Item { key: self.span(key), text: Span::default(), offset: offset as u32, kind };
        self.patch.fresh.push(item);
        self.patch.length += 1;
        opened
    }

    pub(crate) fn close(&mut self, opened: Opened) {
        self.patch.fresh[opened.fresh].text.len = (self.patch.length - opened.index - 1) as u32;
    }

    pub(crate) fn finish(self) -> Patch {
        self.patch
    }

    fn span(&mut self, text: &str) -> Span {
        let Tree { source, made, .. } = self.tree;
        let start = source.offset_of(text).unwrap_or_else(|| {
            let start = source.as_str().len() + made.len() + self.patch.made.len();
            self.patch.made.push_str(text);
            start
        });
        Span { start: start as u32, len: text.len() as u32 }
    }
}

impl Tree {
    /// Becomes the successor for which `patch` was made.
    pub(crate) fn apply(&mut self, patch: Patch) {
        let Patch { kept, fresh, made, length } = patch;
        self.last_check.take();
        self.made.push_str(&made);
        if length > self.items.len() {
            self.items.resize(length, self.items[0]);
        }
        // In this order no run is overwritten before it has moved.
        let moving_up = kept.iter().rev().filter(|run| run.new_start > run.old.start);
        for run in kept.iter().filter(|run| run.new_start < run.old.start).chain(moving_up) {
            self.items.copy_within(run.old.clone(), run.new_start);
        }
        self.items.truncate(length);
        let (mut gap_start, mut fresh) = (0, &fresh[..]);
        for run in &kept {
            let (filling, rest) = fresh.split_at(run.new_start - gap_start);
            self.items[gap_start..run.new_start].copy_from_slice(filling);
            (gap_start, fresh) = (run.new_start + run.old.len(), rest);
        }
        self.items[gap_start..].copy_from_slice(fresh);
    }
}

#[cfg(test)]
mod tests {
    use spdx_model::Diagnostics;

    use super::*;

    /// Each new list is made of four parts, which are any of the old items or a new one.
    #[test]
    fn values_may_move_either_way_repeat_or_go() {
        let source = r#"{"l": [[1, 2, 3], 4, {"a": [5]}, 6]}"#.into();
        let old = crate::tree::parse(&source, &mut Diagnostics::new()).unwrap();
        for number in 0..5_usize.pow(4) {
            let items: Vec<_> = old.root().items("l").collect();
            let (mut patcher, mut expected) = (Patcher::new(&old), Vec::new());
            let root = patcher.open("", JsonType::Object, 0);
            let list = patcher.open("l", JsonType::List, 0);
            for place in 0..4 {
                match items.get(number / 5_usize.pow(place) % 5) {
                    Some(&item) => {
                        patcher.keep(item);
                        expected.push(item.canonical());
                    }
                    None => {
                        patcher.leaf("l", JsonType::Number, "7", 0);
                        expected.push("7".into());
                    }
                }
            }
            patcher.close(list);
            patcher.close(root);
            let mut new = old.clone();
            new.apply(patcher.finish());
            assert_eq!(new.root().canonical(), format!(r#"{{"l": [{}]}}"#, expected.join(", ")));
        }
    }
}
