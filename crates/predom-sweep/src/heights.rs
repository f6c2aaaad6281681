//! Distances to the settled nodes, which steer the flows of a sweep.

use predom_flow::internal::{Capacity, Network};
use predom_graph::internal::parallel::{self, ROWS_A_TASK};

use crate::job::Job;
use crate::shortcut::{Event, Shortcut};

/// For each node, the number of arcs to the nearest settled node, as of the last update. Between
/// updates only the settled nodes themselves have their true height, 0.
#[derive(Clone, Debug)]
pub struct Heights {
    heights: Vec<u16>,
    open: usize,
    /// The nodes that were settled since the last update.
    fresh: Vec<u32>,
    /// The arcs that flows have scanned since then, and the arcs that the update scanned.
    spent: usize,
    cost: usize,
}

impl Heights {
    /// The heights of `count` open nodes.
    pub fn new(count: usize) -> Heights {
        Heights { heights: vec![u16::MAX; count], open: count, fresh: Vec::new(), spent: 0, cost: 0 }
    }

    /// The height of each node.
    #[inline]
    pub fn all(&self) -> &[u16] {
        &self.heights
    }

    /// The height of `node`.
    #[inline]
    pub fn of(&self, node: u32) -> u16 {
        self.heights[node as usize]
    }

    /// Whether `node` is not settled yet.
    #[inline]
    pub fn is_open(&self, node: u32) -> bool {
        self.of(node) > 0
    }

    /// Takes note of a settled node.
    #[inline]
    pub fn settle(&mut self, node: u32) {
        if std::mem::take(&mut self.heights[node as usize]) > 0 {
            self.fresh.push(node);
            self.open -= 1;
        }
    }

    pub(crate) fn open_count(&self) -> usize {
        self.open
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

    #[inline(never)]
    fn measure<C: Capacity>(&mut self, network: &Network<C>, job: &Job<'_>) {
        (self.spent, self.cost) = (0, 0);
        let (mut frontier, mut next) = (std::mem::take(&mut self.fresh), Vec::new());
        for height in 1..job.tuning.greatest_height {
            if frontier.is_empty() {
                return;
            }
            // A chain has many small frontiers, which share two lists.
            if frontier.len() <= ROWS_A_TASK {
                self.cost += self.above(network, &frontier, height, &mut next);
            } else {
                let lots = parallel::map(frontier.chunks(ROWS_A_TASK), |nodes| {
                    let mut higher = Vec::new();
                    (self.above(network, nodes, height, &mut higher), higher.to_vec())
                });
                next.clear();
                for (arcs, higher) in lots {
                    self.cost += arcs;
                    next.extend(higher);
                }
            }
            next.retain(|&node| std::mem::replace(&mut self.heights[node as usize], height) > height);
            std::mem::swap(&mut frontier, &mut next);
        }
        job.take(Event::SaturatedHeights);
    }

    /// Fills `higher` with the neighbours of `nodes` above `height`, some twice. Returns the arcs scanned.
    fn above<C: Capacity>(
        &self,
        network: &Network<C>,
        nodes: &[u32],
        height: u16,
        higher: &mut Vec<u32>,
    ) -> usize {
        let arcs = nodes.iter().map(|&node| network.range(node).len()).sum();
        higher.resize(arcs, 0);
        let mut end = 0;
        for (at, &node) in nodes.iter().enumerate() {
            if let Some(&soon) = nodes.get(at + 8) {
                network.prefetch(soon);
            }
            // No processor can predict which heads are higher, so this loop has no branch on that.
            for arc in network.arcs_of(node) {
                higher[end] = arc.head;
                end += usize::from(self.of(arc.head) > height);
            }
        }
        higher.truncate(end);
        arcs
    }
}

#[cfg(test)]
mod tests {
    use predom_graph::internal::Progress;

    use super::*;

    #[test]
    fn heights_are_true_distances() {
        // Column c of the grid is at distance c from the first, and each column is a frontier.
        let (rows, columns) = (12_000, 5);
        let across = (0..rows * (columns - 1)).map(|node| (node, node + rows, 1i64));
        let slanted =
            (0..rows * (columns - 1)).map(|node| (node, (node + 5000) % rows + (node / rows + 1) * rows, 1));
        let network = Network::from_edges((rows * columns) as usize, &Vec::from_iter(across.chain(slanted)));
        let (mut heights, progress) = (Heights::new(network.len()), Progress::new(&(), 0));
        let job = Job::new(&progress);
        (0..rows).for_each(|node| heights.settle(node));
        heights.measure(&network, &job);
        assert!((0..rows * columns).all(|node| u32::from(heights.of(node)) == node / rows));
        assert_eq!(heights.cost, network.arcs().len(), "each node is scanned once");
    }
}
