//! Members that the requirement lets go as soon as a peeling has taken their neighbours.
//!
//! Beyond a member's need, nothing here changes a repair. It spares a round over the whole piece for each
//! step of a cascade in which the conditions take turns.

use predom_community::internal::Subgraph;
use predom_flow::internal::{Capacity, Sinks, Solver};
use predom_graph::internal::Progress;

use crate::cohesion::Need;
use crate::guarantee::Guarantee;
use crate::min_cut::Remainder;

/// The flows of one peeling may scan each arc about so many times. After that a sweep is cheaper.
const FLOW_PASSES: usize = 2;

/// Finds nodes that are in no set of two or more with the guarantee and the need, within what remains of a piece.
pub(super) struct Leaving<'a, C: Capacity> {
    subgraph: &'a Subgraph<'a, C>,
    guarantee: Guarantee,
    need: Need,
    solver: Solver<C>,
    progress: &'a Progress<'a>,
}

impl<'a, C: Capacity> Leaving<'a, C> {
    pub(super) fn new(
        subgraph: &'a Subgraph<'a, C>,
        guarantee: Guarantee,
        need: Need,
        progress: &'a Progress<'a>,
    ) -> Leaving<'a, C> {
        Leaving { subgraph, guarantee, need, solver: Solver::default(), progress }
    }

    /// Whether `node` is sure to leave. It misses none that has less than it needs.
    pub(super) fn is_sure(&mut self, remainder: &Remainder<'_, C>, node: u32) -> bool {
        let (subgraph, ties) = (self.subgraph, remainder.degree(node));
        match self.guarantee {
            _ if !self.need.admits(subgraph.share(node, ties)) => true,
            Guarantee::Connected | Guarantee::Web => false,
            _ if subgraph.stays(node, ties) => false,
            Guarantee::Extreme => true,
            // A member that does not stay can only be a source, so it leaves if it holds no other.
            Guarantee::Source => {
                ties < subgraph.network.degree(node)
                    && self.solver.work < FLOW_PASSES * subgraph.network.arcs().len()
                    && self.holds_none(remainder, node)
            }
        }
    }

    fn holds_none(&mut self, remainder: &Remainder<'_, C>, source: u32) -> bool {
        let Subgraph { network, drains, .. } = self.subgraph;
        // What cannot be in the community of `source`: the outside, the peeled nodes, and each node whose ties to
        // those weigh as much as the source has left. With that node, a set would cost no less than the source alone.
        let is_beyond = |node: u32| {
            let lost = network.degree(node) + drains[node as usize] - remainder.degree(node);
            node != source && (remainder.is_peeled(node) || lost >= remainder.degree(source))
        };
        let sinks = Sinks::such_that(&is_beyond).and(self.subgraph.as_drains());
        self.solver.run(network, &sinks, &[source], self.progress).is_ok()
            && self.solver.source_side().len() == 1
    }
}
