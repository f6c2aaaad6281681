//! One flow of a sweep, which ends at nodes that earlier flows have settled.
//!
//! Once SC(w,t) is known, its members are *settled* at the *cost* λ(w,t): a least side that holds one
//! of them holds w, and costs at least that. So a flow of value f may end at any node settled at f or
//! above, and most flows end within two hops. `docs/algorithms.md` has the proof.

use predom_flow::internal::{Capacity, Drains, FlowArc, Network, Sinks, Solver};
use predom_graph::Cancelled;

use crate::heights::Heights;
use crate::job::Job;
use crate::shortcut::{Event, Shortcut};

/// The settled nodes and the drains, where flows end.
#[derive(Clone, Copy)]
pub(crate) struct Settled<'a, C> {
    pub(crate) heights: &'a Heights,
    /// 0 for an open node.
    pub(crate) costs: &'a [C],
    pub(crate) drains: Drains<'a, C>,
}

/// The two-hop test: whether each arc of `node` leads to a sink, or to a neighbour that can pass it
/// straight on to sinks, with `spare` to spare. Those paths share no edge, so the node alone is its
/// least side. With something to spare, it is its largest side too.
#[inline]
pub fn ends_in_two_hops<C: Capacity>(
    network: &Network<C>,
    sinks: &Sinks<'_, C>,
    node: u32,
    spare: C,
) -> bool {
    let others = network.arcs_of(node).iter().filter(|arc| !sinks.contains(arc.head));
    others.clone().for_each(|arc| network.prefetch(arc.head));
    { others }.all(|arc| unpassed(network, sinks, arc.head, arc.capacity * sinks.scale() + spare) <= C::ZERO)
}

/// What is left of `amount` once `node` has passed it straight on to sinks and its drain. It may be negative.
#[inline]
fn unpassed<C: Capacity>(network: &Network<C>, sinks: &Sinks<'_, C>, node: u32, mut amount: C) -> C {
    for arc in network.arcs_of(node).iter().filter(|arc| sinks.contains(arc.head)) {
        amount -= arc.capacity * sinks.scale();
        if amount <= C::ZERO {
            return amount;
        }
    }
    amount - sinks.drain(node)
}

impl<'a, C: Capacity> Settled<'a, C> {
    /// All of them.
    #[inline]
    pub(crate) fn all(self) -> Sinks<'a, C> {
        Sinks::lowest(self.heights.all()).and(self.drains)
    }

    /// Those that are settled at `cost` or above.
    #[inline]
    pub(crate) fn at_least(self, cost: C) -> Sinks<'a, C> {
        Sinks::at_least(self.costs, cost).below(self.heights.all()).and(self.drains)
    }

    /// The degree of `node`, if the two-hop test shows that it is its own least side.
    #[inline]
    pub(crate) fn settle_at_once(self, network: &Network<C>, node: u32, job: &Job<'_>) -> Option<C> {
        let degree = network.degree(node) * self.drains.scale + self.all().drain(node);
        (job.allows(Shortcut::TwoHops) && ends_in_two_hops(network, &self.at_least(degree), node, C::ZERO))
            .then(|| {
                job.take(Shortcut::TwoHops);
                degree
            })
    }

    /// For a group of twins, each of which costs so much `alone`: λ(`node`, t), but no more than `alone` and `spare`.
    /// If it is less than `alone`, their community and its flow are in `solver`. It tells whether a flow ran.
    pub(crate) fn settle_twins(
        self,
        solver: &mut Solver<C>,
        network: &Network<C>,
        node: u32,
        [alone, spare]: [C; 2],
        job: &Job<'_>,
    ) -> Result<(C, bool), Cancelled> {
        let (sinks, mut left) = (self.at_least(alone), alone + spare - self.all().drain(node));
        let is_passed_on = |arc: &FlowArc<C>| {
            let amount = (arc.capacity * sinks.scale()).min(left);
            left -= if sinks.contains(arc.head) {
                amount
            } else {
                amount - unpassed(network, &sinks, arc.head, amount).max(C::ZERO)
            };
            left <= C::ZERO
        };
        if job.allows(Shortcut::TwoHops) && network.arcs_of(node).iter().any(is_passed_on) {
            return Ok((alone + spare, false));
        }
        let sent = solver.run_up_to(network, &self.all(), node, alone + spare, job.progress)?;
        Ok((self.confirm(solver, network, sent.min(alone), job)?.unwrap_or(sent), true))
    }

    /// Returns λ(`node`, t), and leaves SC(`node`, t) and its flow in `solver`.
    pub(crate) fn settle(
        self,
        solver: &mut Solver<C>,
        network: &Network<C>,
        node: u32,
        job: &Job<'_>,
    ) -> Result<C, Cancelled> {
        // With every settled node as a sink the flow is short, and its value bounds the true one.
        let bound = solver.run(network, &self.all(), &[node], job.progress)?;
        Ok(self.confirm(solver, network, bound, job)?.unwrap_or(bound))
    }

    /// Turns the flow to all settled nodes into one to those that are settled at `bound` or above.
    /// It gives the new value, unless the flow can stay as it is.
    pub(crate) fn confirm(
        self,
        solver: &mut Solver<C>,
        network: &Network<C>,
        bound: C,
        job: &Job<'_>,
    ) -> Result<Option<C>, Cancelled> {
        if solver.used_sinks().all(|sink| self.costs[sink as usize] >= bound) {
            return Ok(None);
        }
        job.take(Event::Resumed);
        // The heights lead to the sinks that have just proved too cheap, so the flow goes on without them.
        solver.resume(network, &Sinks::at_least(self.costs, bound).and(self.drains), job.progress).map(Some)
    }
}
