//! The contraction of dominant edges, which is one of Padberg and Rinaldi's tests.
//!
//! If one edge has more than half of a node's degree, then every cheapest side that holds the other
//! end holds that node too, unless it is the sink. So it can be contracted into that end. Weighted
//! sparse graphs shrink to a fraction this way, and lose the dead ends in which flows get lost.

use predom_flow::internal::Capacity;

use super::Round;
use crate::shortcut::Shortcut;

impl<C: Capacity> Round<'_, C> {
    pub(super) fn follow_dominant_edges(&mut self) {
        let Round { network, scale, job, .. } = *self;
        let heaviest = |node| network.arcs_of(node).iter().map(|arc| arc.capacity).max().unwrap_or(C::ZERO);
        let heaviest = job.map(network.len(), heaviest);
        for mut node in 0..network.len() as u32 {
            while let (degree, most) = (self.degrees[node as usize], heaviest[node as usize])
                && (most + most) * scale > degree
                && degree > C::ZERO
                && self.owners.parent(node) == node
                && Some(node) != self.pivot
            {
                // Twins may part, so nothing goes with them.
                let is_free =
                    |node: u32| self.degrees[node as usize] > C::ZERO && self.twins.alone(node).is_none();
                let arcs = network.arcs_of(node).iter().map(|arc| (arc.head, arc.capacity + arc.capacity));
                let dominant = arcs.filter(|&(head, twice)| twice * scale > degree && is_free(head));
                let other = dominant
                    .map(|(head, twice)| (self.owners.root(head), twice))
                    .find(|&(head, _)| head != node);
                let Some((head, twice)) = other.filter(|_| job.take(Shortcut::DominantEdges)) else { break };
                self.owners.hang(node, head);
                self.degrees[head as usize] += degree - twice * scale;
                self.lost_arcs += 2;
                self.lost_weight += twice;
                if network.range(head).len() <= job.tuning.chain_arcs {
                    node = head;
                }
            }
        }
    }
}
