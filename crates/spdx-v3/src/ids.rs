//! The nodes of a graph by their ids.

use std::convert::Infallible;
use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use spdx_format::threads::map_runs;

use crate::graph::Stored;

const NODES_PER_RUN: usize = 4000;

/// It holds only indices, as the nodes have the ids.
#[derive(Clone, Debug)]
pub(crate) struct Ids {
    first: HashTable<usize>,
    hasher: RandomState,
    /// The nodes whose id an earlier one has.
    pub(crate) repeats: Vec<usize>,
}

impl Ids {
    pub(crate) fn of(nodes: &[Stored], threads: usize) -> Self {
        let count = nodes.iter().filter(|node| node.id.is_some()).count();
        let (mut first, hasher, mut repeats) =
            (HashTable::with_capacity(count), RandomState::default(), Vec::new());
        let hash_of = |&index: &usize| hasher.hash_one(id_of(&nodes[index]));
        let hash_run = |run: Range<usize>| -> Vec<(usize, u64)> {
            let named = run.filter(|&index| nodes[index].id.is_some() && !nodes[index].is_reference());
            named.map(|index| (index, hash_of(&index))).collect()
        };
        let Ok(()) = map_runs(nodes.len(), NODES_PER_RUN, threads, hash_run, |hashes| {
            for (index, hash) in hashes {
                match first.entry(hash, |&other| id_of(&nodes[other]) == id_of(&nodes[index]), hash_of) {
                    Entry::Vacant(place) => _ = place.insert(index),
                    Entry::Occupied(_) => repeats.push(index),
                }
            }
            Ok::<(), Infallible>(())
        });
        Self { first, hasher, repeats }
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
