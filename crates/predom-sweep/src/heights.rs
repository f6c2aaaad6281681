//! Distances to the settled nodes, which steer the flows of a sweep.

use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

use predom_flow::internal::{Capacity, Network};
use rayon::prelude::*;

use crate::job::Job;
use crate::shortcut::{Event, Shortcut};

/// For each node, the number of arcs to the nearest settled node, as of the last update. Between
/// updates only the settled nodes themselves have their true height, 0.
#[derive(Debug)]
pub struct Heights {
    heights: Vec<AtomicU16>,
    settled: usize,
    /// The nodes that were settled since the last update.
    fresh: Vec<u32>,
    /// The arcs that flows have scanned since then, and the arcs that the update scanned.
    spent: usize,
    cost: usize,
}

impl Clone for Heights {
    fn clone(&self) -> Heights {
        let heights = self.heights.iter().map(|height| height.load(Relaxed).into()).collect();
        Heights { heights, fresh: self.fresh.clone(), ..*self }
    }
}

impl Heights {
    /// The heights of `count` open nodes.
    pub fn new(count: usize) -> Heights {
        let heights = (0..count).map(|_| AtomicU16::new(u16::MAX)).collect();
        Heights { heights, settled: 0, fresh: Vec::new(), spent: 0, cost: 0 }
    }

    /// The height of `node`.
    #[inline]
    pub fn of(&self, node: u32) -> u16 {
        self.heights[node as usize].load(Relaxed)
    }

    /// Whether `node` is not settled yet.
    #[inline]
    pub fn is_open(&self, node: u32) -> bool {
        self.of(node) > 0
    }

    /// Takes note of a settled node.
    #[inline]
    pub fn settle(&mut self, node: u32) {
        if std::mem::take(self.heights[node as usize].get_mut()) > 0 {
            self.fresh.push(node);
            self.settled += 1;
        }
    }

    pub(crate) fn settled_count(&self) -> usize {
        self.settled
    }

    /// Counts `work` arcs that flows have scanned, and updates the distances once those have paid for it.
    pub(crate) fn update<C: Capacity>(&mut self, network: &Network<C>, work: usize, job: &Job<'_>) {
        self.spent += work;
        // With most nodes settled, the open ones have sinks all around.
        let cost = if 2 * self.fresh.len() > network.len() { network.arcs().len() } else { self.cost };
        if self.spent * job.tuning.update_share >= cost && job.take(Shortcut::Heights) {
            self.measure(network, job);
        }
    }

    /// Updates the distances, and returns the greatest that it gave out.
    pub(crate) fn measure<C: Capacity>(&mut self, network: &Network<C>, job: &Job<'_>) -> usize {
        (self.spent, self.cost) = (0, 0);
        let (mut frontier, mut next, mut height) = (std::mem::take(&mut self.fresh), Vec::new(), 0);
        while !frontier.is_empty() {
            height += 1;
            if height == job.tuning.greatest_height {
                job.take(Event::SaturatedHeights);
                break;
            }
            next.clear();
            if frontier.len() > 2 * job.tuning.frontier_nodes && job.take(Shortcut::WideFrontier) {
                let lower = |chunk: &[u32]| {
                    let mut next = Vec::new();
                    (self.lower::<C, true>(network, chunk, height, &mut next), next)
                };
                for (cost, found) in
                    frontier.par_chunks(job.tuning.frontier_nodes).map(lower).collect::<Vec<_>>()
                {
                    self.cost += cost;
                    next.extend(found);
                }
            } else {
                self.cost += self.lower::<C, false>(network, &frontier, height, &mut next);
            }
            std::mem::swap(&mut frontier, &mut next);
        }
        frontier.clear();
        self.fresh = frontier;
        usize::from(height).saturating_sub(1)
    }

    /// Lowers the neighbours of `nodes` to `height`, and appends those that were higher to `next`.
    /// Even where the heights are `SHARED` with other threads, only one of them appends a node.
    #[inline]
    fn lower<C: Capacity, const SHARED: bool>(
        &self,
        network: &Network<C>,
        nodes: &[u32],
        height: u16,
        next: &mut Vec<u32>,
    ) -> usize {
        let mut end = 0;
        let scanned = nodes.iter().map(|&node| network.range(node).len()).sum();
        next.resize(scanned, 0);
        for (at, &node) in nodes.iter().enumerate() {
            if let Some(&soon) = nodes.get(at + 8) {
                network.prefetch(soon);
            }
            // No processor can predict which heads are higher, so this loop has no branch on that.
            for arc in network.arcs_of(node) {
                next[end] = arc.head;
                end += usize::from(self.of(arc.head) > height);
            }
        }
        next.truncate(end);
        next.retain(|&node| {
            let slot = &self.heights[node as usize];
            if SHARED {
                return slot.swap(height, Relaxed) > height;
            }
            let old = slot.load(Relaxed);
            slot.store(height, Relaxed);
            old > height
        });
        scanned
    }
}

#[cfg(test)]
mod tests {
    use predom_graph::internal::Progress;

    use super::*;

    #[test]
    fn wide_frontiers_give_true_distances() {
        // Column c of the grid is at distance c from the first, and each column is a frontier.
        let (rows, columns) = (12_000, 5);
        let across = (0..rows * (columns - 1)).map(|node| (node, node + rows, 1i64));
        let slanted =
            (0..rows * (columns - 1)).map(|node| (node, (node + 5000) % rows + (node / rows + 1) * rows, 1));
        let network = Network::from_edges((rows * columns) as usize, &Vec::from_iter(across.chain(slanted)));
        let (mut heights, progress) = (Heights::new(network.len()), Progress::new(&(), 0));
        let job = Job::new(&progress);
        (0..rows).for_each(|node| heights.settle(node));
        assert_eq!(heights.measure(&network, &job), 4);
        assert!(job.has_taken(Shortcut::WideFrontier));
        assert!((0..rows * columns).all(|node| u32::from(heights.of(node)) == node / rows));
        assert_eq!(heights.cost, network.arcs().len(), "each node is scanned once");
    }
}
