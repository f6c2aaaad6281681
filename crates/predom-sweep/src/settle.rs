//! One flow of a sweep, which ends at nodes that earlier flows have settled.
//!
//! Once SC(w,t) is known, its members are *settled* at the *cost* λ(w,t): a least side that holds one
//! of them holds w, and costs at least that. So a flow of value f may end at any node settled at f or
//! above, and most flows end within two hops. `docs/algorithms.md` has the proof.

use predom_flow::internal::{Capacity, FlowArc, Network, Sinks, Solver};
use predom_graph::Cancelled;
use prefetch_index::prefetch_index;

use crate::heights::Heights;
use crate::job::Job;
use crate::shortcut::{Event, Shortcut};

/// The sink of a sweep, as its nodes see it.
pub(crate) trait Drains<C: Capacity>: Copy + Sync {
    const EXIST: bool;

    fn of(self, node: u32) -> C;

    fn prefetch(self, _node: u32) {}

    /// The factor on each arc's capacity.
    fn scale(self) -> C;
}

/// No drains: the sink is a node.
impl<C: Capacity> Drains<C> for () {
    const EXIST: bool = false;

    #[inline]
    fn of(self, _node: u32) -> C {
        C::ZERO
    }

    #[inline]
    fn scale(self) -> C {
        C::ONE
    }
}

/// The drain of each node, and the scale.
impl<C: Capacity> Drains<C> for (&[C], C) {
    const EXIST: bool = true;

    #[inline]
    fn of(self, node: u32) -> C {
        self.0[node as usize]
    }

    #[inline]
    fn prefetch(self, node: u32) {
        prefetch_index(self.0, node as usize);
    }

    #[inline]
    fn scale(self) -> C {
        self.1
    }
}

/// The settled nodes, as sinks.
#[derive(Clone, Copy)]
pub(crate) struct Settled<'a, C, D> {
    pub(crate) heights: &'a Heights,
    pub(crate) costs: &'a [C],
    pub(crate) drains: D,
}

impl<C: Capacity, D: Drains<C>> Sinks<C> for Settled<'_, C, D> {
    const DRAINS: bool = D::EXIST;

    #[inline]
    fn contains(&self, node: u32) -> bool {
        !self.heights.is_open(node)
    }

    #[inline]
    fn height(&self, node: u32) -> u16 {
        self.heights.of(node)
    }

    #[inline]
    fn drain(&self, node: u32) -> C {
        self.drains.of(node)
    }

    #[inline]
    fn prefetch(&self, node: u32) {
        self.drains.prefetch(node);
    }

    #[inline]
    fn scale(&self) -> C {
        self.drains.scale()
    }
}

/// The nodes that are settled at or above a cost.
struct AtLeast<'a, C, D>(Settled<'a, C, D>, C);

impl<C: Capacity, D: Drains<C>> Sinks<C> for AtLeast<'_, C, D> {
    const DRAINS: bool = D::EXIST;

    #[inline]
    fn contains(&self, node: u32) -> bool {
        self.0.contains(node) && self.0.costs[node as usize] >= self.1
    }

    #[inline]
    fn drain(&self, node: u32) -> C {
        self.0.drain(node)
    }

    #[inline]
    fn scale(&self) -> C {
        self.0.scale()
    }
}

/// The nodes that satisfy a predicate and are settled, with the heights that lead to them.
#[derive(Debug)]
pub struct SettledWhere<'a, F>(pub &'a Heights, pub F);

impl<C: Capacity, F: Fn(u32) -> bool> Sinks<C> for SettledWhere<'_, F> {
    #[inline]
    fn contains(&self, node: u32) -> bool {
        !self.0.is_open(node) && self.1(node)
    }

    #[inline]
    fn height(&self, node: u32) -> u16 {
        self.0.of(node)
    }
}

/// The two-hop test: whether each arc of `node` leads to a sink, or to a neighbour that can pass it
/// straight on to sinks, with `spare` to spare. Those paths share no edge, so the node alone is its
/// least side. With something to spare, it is its largest side too.
#[inline]
pub fn ends_in_two_hops<C: Capacity>(
    network: &Network<C>,
    sinks: &impl Sinks<C>,
    node: u32,
    spare: C,
) -> bool {
    let others = network.arcs_of(node).iter().filter(|arc| !sinks.contains(arc.head));
    others.clone().for_each(|arc| network.prefetch(arc.head));
    { others }.all(|arc| unpassed(network, sinks, arc.head, arc.capacity * sinks.scale() + spare) <= C::ZERO)
}

/// What is left of `amount` once `node` has passed it straight on to sinks and its drain. It may be negative.
#[inline]
fn unpassed<C: Capacity>(network: &Network<C>, sinks: &impl Sinks<C>, node: u32, mut amount: C) -> C {
    for arc in network.arcs_of(node).iter().filter(|arc| sinks.contains(arc.head)) {
        amount -= arc.capacity * sinks.scale();
        if amount <= C::ZERO {
            return amount;
        }
    }
    amount - sinks.drain(node)
}

impl<C: Capacity, D: Drains<C>> Settled<'_, C, D> {
    /// The degree of `node`, if the two-hop test shows that it is its own least side.
    #[inline]
    pub(crate) fn settle_at_once(self, network: &Network<C>, node: u32, job: &Job<'_>) -> Option<C> {
        let degree = network.degree(node) * self.scale() + self.drain(node);
        (job.allows(Shortcut::TwoHops) && ends_in_two_hops(network, &AtLeast(self, degree), node, C::ZERO))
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
        let (sinks, mut left) = (AtLeast(self, alone), alone + spare - self.drain(node));
        let is_passed_on = |arc: &FlowArc<C>| {
            let amount = (arc.capacity * self.scale()).min(left);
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
        let sent = solver.run_up_to(network, &self, node, alone + spare, job.progress)?;
        let cost = self.confirm(solver, network, sent.min(alone), job)?;
        Ok((cost, true))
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
        let bound = solver.run(network, &self, &[node], job.progress)?;
        self.confirm(solver, network, bound, job)
    }

    /// Turns the flow to all settled nodes into one to those that are settled at `bound` or above.
    pub(crate) fn confirm(
        self,
        solver: &mut Solver<C>,
        network: &Network<C>,
        bound: C,
        job: &Job<'_>,
    ) -> Result<C, Cancelled> {
        if solver.used_sinks().all(|sink| self.costs[sink as usize] >= bound) {
            return Ok(solver.value());
        }
        job.take(Event::Resumed);
        solver.resume(network, &AtLeast(self, bound), job.progress)
    }
}
