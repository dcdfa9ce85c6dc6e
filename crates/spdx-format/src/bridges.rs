//! The dependencies that ran through elements which are removed.

use crate::HashSet;
use crate::elements::Groups;

/// What an edge says. A path says the most that any of its edges does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bond {
    /// The one contains the other.
    Contains,
    /// The one needs the other.
    Needs,
    /// It needs the other only at times, such as for tests. The number is the caller's name for the kind.
    NeedsAtTimes(usize),
}

/// An edge between two elements that go by numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    /// What needs or contains.
    pub from: usize,
    /// What is needed or contained.
    pub to: usize,
    /// How.
    pub bond: Bond,
}

/// What the list of changes calls an edge that [`bridges`] gives.
pub const DIRECT: &str = "direct dependency";

/// What to say when [`bridges`] gives none.
pub const TOO_MANY: &str =
    "so many dependencies run through these elements that they cannot all be made direct";

/// A direct edge for each path whose inner elements are all removed, unless there is such an edge already.
///
/// `None` if that would take far more steps than there are edges.
pub fn bridges(edges: &[Edge], is_removed: &[bool]) -> Option<Vec<Edge>> {
    let onward = edges.iter().enumerate().filter(|(_, edge)| is_removed[edge.from]);
    let onward = Groups::new(is_removed.len(), onward.map(|(index, edge)| (edge.from, index)));
    let mut pending: Vec<Edge> =
        edges.iter().rev().filter(|edge| !is_removed[edge.from] && is_removed[edge.to]).copied().collect();
    if pending.is_empty() {
        return Some(Vec::new());
    }
    let mut seen: HashSet<Edge> = edges.iter().copied().collect();
    let (mut found, mut steps_left) = (Vec::new(), 1_000_000 + 16 * edges.len());
    while let Some(path) = pending.pop() {
        for &next in onward.of(path.to) {
            steps_left = steps_left.checked_sub(1)?;
            // The first limit on a path holds for all that lies behind it.
            let bond = if path.bond > Bond::Needs { path.bond } else { path.bond.max(edges[next].bond) };
            let longer = Edge { from: path.from, to: edges[next].to, bond };
            if longer.from == longer.to || !seen.insert(longer) {
                continue;
            }
            if is_removed[longer.to] { pending.push(longer) } else { found.push(longer) }
        }
    }
    Some(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_through_a_cycle_keeps_its_limit() {
        let edge = |from, to, bond| Edge { from, to, bond };
        let edges = [
            edge(0, 1, Bond::NeedsAtTimes(7)),
            edge(1, 2, Bond::Needs),
            edge(2, 1, Bond::Needs),
            edge(2, 3, Bond::Contains),
        ];
        assert_eq!(
            bridges(&edges, &[false, true, true, false]),
            Some(vec![edge(0, 3, Bond::NeedsAtTimes(7))])
        );
    }

    #[test]
    fn a_huge_hub_is_refused() {
        let edges: Vec<Edge> = (1..=3000)
            .flat_map(|own| [(own, 0), (0, own)])
            .map(|(from, to)| Edge { from, to, bond: Bond::Needs })
            .collect();
        let is_removed: Vec<bool> = (0..=3000).map(|own| own == 0).collect();
        assert_eq!(bridges(&edges, &is_removed), None);
    }
}
