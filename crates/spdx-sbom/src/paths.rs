//! The shortest paths from the roots of a set to each element.

use std::collections::VecDeque;

use spdx_format::elements::Groups;
use spdx_model::EdgeClass;

use crate::set::Network;
use crate::{Located, SbomSet, SetEdge};

/// The shortest paths from what the inputs are about.
#[derive(Debug)]
pub struct Paths<'s> {
    network: &'s Network,
    /// The fewest edges that lead to each element.
    depths: Vec<Option<usize>>,
    /// The places of the edges that end a shortest path to each element.
    arrivals: Groups,
}

impl SbomSet<'_> {
    /// The paths along the edges of the classes up to `widest`. With [`EdgeClass::Needed`] they tell why something ships.
    pub fn paths(&self, widest: EdgeClass) -> Paths<'_> {
        let network = self.network();
        let followed = network.edges.iter().enumerate().filter(|(_, step)| step.edge.kind.class() <= widest);
        let onward = Groups::new(
            network.count(),
            followed.map(|(place, step)| (network.number(step.edge.from), place)),
        );
        let mut depths = vec![None; network.count()];
        let mut pending: VecDeque<(usize, usize)> =
            network.roots.iter().map(|&root| (network.number(root), 0)).collect();
        for &(root, _) in &pending {
            depths[root] = Some(0);
        }
        let mut arrivals = Vec::new();
        // The last element that led to each one, so that an edge which is stated twice makes no second path.
        let mut last_users = vec![None; network.count()];
        while let Some((user, depth)) = pending.pop_front() {
            for &place in onward.of(user) {
                let part = network.number(network.edges[place].edge.to);
                if depths[part].is_none() {
                    depths[part] = Some(depth + 1);
                    pending.push_back((part, depth + 1));
                }
                if depths[part] == Some(depth + 1) && last_users[part].replace(user) != Some(user) {
                    arrivals.push((part, place));
                }
            }
        }
        Paths { network, depths, arrivals: Groups::new(network.count(), arrivals) }
    }
}

impl<'s> Paths<'s> {
    /// The fewest edges that lead to an element. It is 0 for a root, and `None` if there is no path.
    pub fn depth(&self, to: Located) -> Option<usize> {
        self.depths[self.network.number(to)]
    }

    /// Up to `most` of the shortest paths to an element. That of a root has no edges.
    pub fn to(&self, to: Located, most: usize) -> Vec<Vec<&'s SetEdge>> {
        let edges = &self.network.edges;
        let mut paths = Vec::new();
        // The elements on the way back to a root, each with the number of its arrivals that have been tried.
        let mut trail = vec![(self.network.number(to), 0)];
        while paths.len() < most
            && let Some((element, tried)) = trail.pop()
        {
            if self.depths[element] == Some(0) {
                paths.push(
                    trail
                        .iter()
                        .rev()
                        .map(|&(later, tried)| &edges[self.arrivals.of(later)[tried - 1]])
                        .collect(),
                );
            } else if let Some(&arrival) = self.arrivals.of(element).get(tried) {
                trail.extend([(element, tried + 1), (self.network.number(edges[arrival].edge.from), 0)]);
            }
        }
        paths
    }
}
