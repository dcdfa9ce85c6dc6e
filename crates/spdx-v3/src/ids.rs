//! The nodes of a graph by their ids.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use spdx_model::Text;
use spdx_support::HashSet;

use crate::stored::Stored;

/// It holds only indices, as the nodes have the ids.
#[derive(Clone, Debug)]
pub(crate) struct Ids {
    first: HashTable<usize>,
    hasher: RandomState,
    /// The nodes whose id an earlier one has.
    pub(crate) repeats: Vec<usize>,
}

impl Ids {
    pub(crate) fn of(nodes: &[Stored]) -> Self {
        let count = nodes.iter().filter(|node| node.id.is_some()).count();
        let mut ids = Self {
            first: HashTable::with_capacity(count),
            hasher: RandomState::default(),
            repeats: Vec::new(),
        };
        ids.extend(nodes, 0);
        ids
    }

    /// Takes in the nodes from the index `start` on.
    pub(crate) fn extend(&mut self, nodes: &[Stored], start: usize) {
        let Self { first, hasher, repeats } = self;
        let hash_of = |&index: &usize| hasher.hash_one(id_of(&nodes[index]));
        for (index, node) in nodes.iter().enumerate().skip(start) {
            if node.id.is_none() || node.is_reference() {
                continue;
            }
            match first.entry(hash_of(&index), |&other| id_of(&nodes[other]) == id_of(node), hash_of) {
                Entry::Vacant(place) => _ = place.insert(index),
                Entry::Occupied(_) => repeats.push(index),
            }
        }
    }

    /// These ids after the marked nodes have gone, unless one of those may have given its id up to a repeat.
    pub(crate) fn without(mut self, is_removed: &[bool], new_index: &[usize]) -> Option<Self> {
        if !self.repeats.is_empty() {
            return None;
        }
        self.first.retain(|index| !is_removed[*index]);
        for index in &mut self.first {
            *index = new_index[*index];
        }
        Some(self)
    }

    /// The index of the first of `nodes` that has `id`.
    #[inline]
    pub(crate) fn find(&self, id: &[u8], nodes: &[Stored]) -> Option<usize> {
        self.first.find(self.hasher.hash_one(id), |&index| id_of(&nodes[index]) == id).copied()
    }
}

#[inline(always)]
fn id_of(node: &Stored) -> &[u8] {
    node.id.as_ref().map_or(&[], |id| id.as_bytes())
}

/// A few ids, which all references of a graph are held against. Most of those are ruled out by their length.
#[derive(Debug, Default)]
pub struct FewIds {
    ids: HashSet<Text>,
    /// A bit for each length, modulo 128.
    lengths: u128,
}

impl FewIds {
    /// Whether `id` is one of them.
    #[inline]
    pub fn contains(&self, id: &Text) -> bool {
        self.may_contain(id) && self.ids.contains(id)
    }

    /// Takes `id` out, if it is one of them.
    #[inline]
    pub fn remove(&mut self, id: &Text) {
        if self.may_contain(id) {
            self.ids.remove(id);
        }
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.ids.is_empty()
    }

    /// Each of them, in no order.
    pub fn iter(&self) -> impl Iterator<Item = &Text> {
        self.ids.iter()
    }

    #[inline]
    fn may_contain(&self, id: &Text) -> bool {
        self.lengths & (1 << (id.len() % 128)) != 0
    }
}

impl FromIterator<Text> for FewIds {
    fn from_iter<I: IntoIterator<Item = Text>>(ids: I) -> Self {
        let ids: HashSet<Text> = ids.into_iter().collect();
        let mut lengths = 0;
        for id in &ids {
            lengths |= 1 << (id.len() % 128);
        }
        Self { ids, lengths }
    }
}
