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
        let beyond = Beyond { subgraph: self.subgraph, remainder, source };
        self.solver.run(&self.subgraph.network, &beyond, &[source], self.progress).is_ok()
            && self.solver.source_side().len() == 1
    }
}

/// What cannot be in the community of `source`: the outside, the peeled nodes, and each node whose
/// ties to those weigh as much as the source has left. With that node, a set would cost no less than
/// the source alone.
struct Beyond<'a, C: Capacity> {
    subgraph: &'a Subgraph<'a, C>,
    remainder: &'a Remainder<'a, C>,
    source: u32,
}

impl<C: Capacity> Sinks<C> for Beyond<'_, C> {
    const DRAINS: bool = true;

    #[inline]
    fn contains(&self, node: u32) -> bool {
        let lost = self.subgraph.network.degree(node) + self.drain(node) - self.remainder.degree(node);
        node != self.source && (self.remainder.is_peeled(node) || lost >= self.remainder.degree(self.source))
    }

    #[inline]
    fn drain(&self, node: u32) -> C {
        self.subgraph.drains[node as usize]
    }
}
