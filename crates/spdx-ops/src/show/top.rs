//! Which rows of a tree fit on a screen.

use super::Row;

/// A deeper row would have no room left for its name.
const DEEPEST: usize = 40;
/// The roots that unfold before any other is shown.
const FIRST_ROOTS: usize = 3;

pub(super) struct Choice {
    pub(super) row: usize,
    pub(super) hidden_children: usize,
}

/// Rows are chosen in the order of this.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    is_late: bool,
    depth: usize,
    /// Its place among its siblings.
    rank: usize,
}

/// Up to `most` rows, in their order. Upper levels come first, and on one level the parents take turns.
pub(super) fn choose(tree: &[Row], most: usize) -> Vec<Choice> {
    let mut children = vec![0_usize; tree.len()];
    let mut parents: Vec<Option<usize>> = Vec::with_capacity(tree.len());
    let mut turns: Vec<Turn> = Vec::with_capacity(tree.len());
    let (mut path, mut roots): (Vec<usize>, usize) = (Vec::new(), 0);
    for (index, row) in tree.iter().enumerate() {
        path.truncate(row.depth);
        let parent = path.last().copied();
        let siblings = parent.map_or(&mut roots, |parent| &mut children[parent]);
        let rank = std::mem::replace(siblings, *siblings + 1);
        // The first roots are what the document describes. Many others must not crowd out what is under those.
        let is_late = parent.map_or(rank >= FIRST_ROOTS, |parent| turns[parent].is_late);
        turns.push(Turn { is_late, depth: row.depth, rank });
        parents.push(parent);
        path.push(index);
    }
    let mut order: Vec<usize> = (0..tree.len()).filter(|&index| tree[index].depth < DEEPEST).collect();
    order.sort_by_key(|&index| turns[index]);
    order.truncate(most);
    order.sort_unstable();
    for parent in order.iter().filter_map(|&index| parents[index]) {
        children[parent] -= 1;
    }
    order.into_iter().map(|row| Choice { row, hidden_children: children[row] }).collect()
}
