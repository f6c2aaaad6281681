//! *Twins* have the same drain, and the same edges to all other nodes. Web crawls are full of them.
//!
//! A least side is unique, so that of any other node holds all of some twins or none. A twin's own holds
//! all of them, or is that twin alone. So they go as one node, whose flow stops at the cost of one twin.

use predom_flow::internal::Capacity;
use predom_graph::internal::parallel;

use super::Round;
use crate::schedule::scramble;
use crate::shortcut::Shortcut;

/// With fewer in a group, the largest side of one twin could hold other nodes and no other twin.
const FEWEST: usize = 3;
/// The nodes that tell whether there are many twins.
const SAMPLE: usize = 256;

impl<C: Capacity> Round<'_, C> {
    /// Unites the twins among the nodes that are still alone, and returns their [`Twins`](super::Twins).
    pub(super) fn unite_twins(&mut self) -> Vec<C> {
        let Round { network, job, .. } = *self;
        if network.len() < job.tuning.twin_nodes || !job.allows(Shortcut::Twins) || !self.may_have_many() {
            return Vec::new();
        }
        // A hub may have to become the pivot, which twins cannot.
        let most_arcs =
            self.pivot.map_or(usize::MAX, |_| network.arcs().len().isqrt().max(job.tuning.chain_arcs));
        let mut is_alone = vec![true; network.len()];
        for node in (0..network.len() as u32).filter(|&node| self.owners.parent(node) != node) {
            (is_alone[node as usize], is_alone[self.owners.parent(node) as usize]) = (false, false);
        }
        let is_free = |&node: &u32| {
            is_alone[node as usize]
                && self.degrees[node as usize] > C::ZERO
                && Some(node) != self.pivot
                && network.range(node).len() <= most_arcs
        };
        let free = Vec::from_iter((0..network.len() as u32).filter(is_free));
        let mut keys = job.map(free.len(), |at| self.keys(free[at as usize])).into_flattened();
        parallel::sort(&mut keys);
        let alike = Vec::from_iter(
            keys.chunk_by(|one, other| one >> 32 == other >> 32).filter(|run| run.len() >= FEWEST),
        );
        let groups = job.map(alike.len(), |at| {
            let mut nodes = Vec::from_iter(alike[at as usize].iter().map(|&key| key as u32));
            nodes.dedup();
            let head = nodes[0];
            nodes.retain(|&node| self.are_twins(head, node));
            nodes
        });
        let groups = groups.iter().filter(|nodes| nodes.len() >= FEWEST);
        let lost_arcs: usize =
            groups.clone().map(|nodes| (nodes.len() - 1) * network.range(nodes[0]).len()).sum();
        if lost_arcs <= network.arcs().len() / job.tuning.twin_share {
            return Vec::new();
        }
        job.take(Shortcut::Twins);
        self.lost_arcs += lost_arcs;
        let mut costs = vec![C::ZERO; network.len()];
        for nodes in groups {
            nodes.iter().for_each(|&node| costs[node as usize] = self.degrees[node as usize]);
            nodes[1..].iter().for_each(|&node| _ = self.owners.unite(nodes[0], node));
        }
        costs
    }

    /// Whether a sample of the nodes shows enough twins to pay for a search of all.
    fn may_have_many(&self) -> bool {
        let Round { network, job, .. } = *self;
        let count = |node: u32| network.range(node).len();
        let heads = |node: u32| network.arcs_of(node).iter().map(|arc| arc.head);
        // A twin is a neighbour, or else a neighbour of each neighbour. Leaves go with their dominant edges.
        let has_twins = |&node: &u32| {
            let Some(narrowest) = heads(node).min_by_key(|&head| count(head)).filter(|_| count(node) > 1)
            else {
                return false;
            };
            let others = heads(narrowest).chain([narrowest]).filter(|&other| other != node);
            others.filter(|&other| self.are_twins(node, other)).nth(FEWEST - 2).is_some()
        };
        let sample = (0..network.len() as u32).step_by(network.len().div_ceil(SAMPLE));
        let all: usize = sample.clone().map(count).sum();
        sample.filter(has_twins).map(count).sum::<usize>() > all / job.tuning.twin_share
    }

    /// Two hashes, each with `node` in its low half. Twins with no edge between them agree in the first. Those that
    /// their heaviest edges join agree in the second.
    fn keys(&self, node: u32) -> [u64; 2] {
        let hash = |head: u32, capacity: C| {
            scramble(head).wrapping_mul(2u32.wrapping_mul(capacity.units() as u32) | 1)
        };
        let (mut sum, mut heaviest) = (scramble(self.degrees[node as usize].units() as u32), C::ZERO);
        for arc in self.network.arcs_of(node) {
            (sum, heaviest) = (sum.wrapping_add(hash(arc.head, arc.capacity)), heaviest.max(arc.capacity));
        }
        [sum, sum.wrapping_add(hash(node, heaviest))].map(|sum| u64::from(sum) << 32 | u64::from(node))
    }

    fn are_twins(&self, one: u32, other: u32) -> bool {
        let arcs = |node, apart| {
            self.network
                .arcs_of(node)
                .iter()
                .map(|arc| (arc.head, arc.capacity))
                .filter(move |arc| arc.0 != apart)
        };
        self.degrees[one as usize] == self.degrees[other as usize] && arcs(one, other).eq(arcs(other, one))
    }
}
