//! One flow towards the pivot p: which of SC(v,p) and SC(p,v) is the smaller, for a node v.

use std::ops::ControlFlow;

use predom_flow::internal::{Capacity, Drains, Network, Sinks, Solver};
use predom_graph::Cancelled;

use super::pass::Standings;
use crate::contraction::Twins;
use crate::heights::Heights;
use crate::job::Job;
use crate::settle::{Settled, ends_in_two_hops};

/// The side to cut off.
#[derive(Debug)]
pub(super) struct Decision<C> {
    pub(super) cost: C,
    /// The nodes of the side, or none where that is v alone.
    pub(super) members: Box<[u32]>,
    /// Whether the side is the pivot's, so that v becomes the pivot.
    pub(super) takes_over: bool,
    /// Whether v is a group of twins, each of which is a side alone.
    pub(super) is_parted: bool,
    /// A lower bound on the size of the side that stays.
    pub(super) opposite: u32,
    /// The number of nodes in SC(v,p), all of which the flow has visited.
    pub(super) explored: u32,
    pub(super) ran_flow: bool,
    /// The nodes that the side can take in at its cost, if those are known.
    pub(super) widening: Option<Box<[u32]>>,
}

impl<C> Decision<C> {
    pub(super) fn alone(cost: C, ran_flow: bool) -> Decision<C> {
        Decision {
            cost,
            members: Box::default(),
            takes_over: false,
            is_parted: false,
            opposite: 1,
            explored: 1,
            ran_flow,
            widening: None,
        }
    }

    pub(super) fn widening(&self) -> &[u32] {
        self.widening.as_deref().unwrap_or_default()
    }

    /// The nodes of the side that the flow from `node` found.
    pub(super) fn members<'a>(&'a self, node: &'a u32) -> &'a [u32] {
        if self.members.is_empty() { std::slice::from_ref(node) } else { &self.members }
    }
}

/// What the flows of one batch read.
pub(super) struct Towards<'a, C: Capacity> {
    pub(super) network: &'a Network<C>,
    pub(super) sizes: &'a [u32],
    pub(super) twins: Twins<'a, C>,
    pub(super) standings: &'a Standings<C>,
    pub(super) heights: &'a Heights,
    pub(super) pivot: u32,
    pub(super) widens: bool,
    pub(super) job: &'a Job<'a>,
}

impl<C: Capacity> Towards<'_, C> {
    #[inline]
    pub(super) fn decide(&self, solver: &mut Solver<C>, node: u32) -> Result<Decision<C>, Cancelled> {
        let settled = self.settled();
        // One vertex is never the larger side.
        let is_vertex = self.sizes[node as usize] == 1;
        if is_vertex && let Some(cost) = settled.settle_at_once(self.network, node, self.job) {
            let widening = if self.widens { self.widen_alone(solver, node, cost)? } else { None };
            return Ok(Decision { widening, ..Decision::alone(cost, false) });
        }
        let cost = match self.twins.alone(node) {
            None => settled.settle(solver, self.network, node, self.job)?,
            Some(alone) => {
                match settled.settle_twins(solver, self.network, node, [alone, C::ONE], self.job)? {
                    (cost, _) if cost < alone => cost,
                    (cost, ran_flow) => {
                        let widening = (self.widens && cost > alone).then(Box::default);
                        return Ok(Decision {
                            is_parted: true,
                            widening,
                            ..Decision::alone(alone, ran_flow)
                        });
                    }
                }
            }
        };
        let decision = if is_vertex && solver.source_side().len() == 1 {
            Decision::alone(cost, true)
        } else {
            self.compare_sides(solver, cost)?
        };
        let widening = if self.widens && !decision.takes_over { self.widen(solver, cost) } else { None };
        Ok(Decision { widening, ..decision })
    }

    #[inline]
    fn settled(&self) -> Settled<'_, C> {
        Settled { heights: self.heights, costs: &self.standings.costs, drains: Drains::NONE }
    }

    fn widen(&self, solver: &mut Solver<C>, cost: C) -> Option<Box<[u32]>> {
        let most = solver.source_side().len().max(self.job.tuning.widening_nodes);
        solver.widening(self.network, &self.settled().at_least(cost), most).map(Box::from)
    }

    /// The widening of a `node` that needed no flow. A flow for it leaves no trace in the counts that
    /// steer the sweep, so the sides are the same whether or not they are widened.
    fn widen_alone(
        &self,
        solver: &mut Solver<C>,
        node: u32,
        cost: C,
    ) -> Result<Option<Box<[u32]>>, Cancelled> {
        if ends_in_two_hops(self.network, &self.settled().at_least(cost), node, C::ONE) {
            return Ok(Some(Box::default()));
        }
        let work = solver.work;
        solver.run(self.network, &self.settled().at_least(cost), &[node], self.job.progress)?;
        solver.work = work;
        self.job.discard(1);
        Ok(self.widen(solver, cost))
    }

    /// Decides after a flow of this `cost`.
    fn compare_sides(&self, solver: &mut Solver<C>, cost: C) -> Result<Decision<C>, Cancelled> {
        let Standings { costs, opposites } = self.standings;
        let side = solver.source_side();
        let size = side.iter().fold(0u32, |sum, &member| sum.saturating_add(self.sizes[member as usize]));
        let decision = Decision { explored: side.len() as u32, ..Decision::alone(cost, true) };

        // A sink above the flow's value is surely in SC(p,v). For a sink w of that very cost, either w
        // is in SC(p,v) too, or SC(p,v) = SC(p,w). So a tied sink will do if SC(p,w) is known to be large.
        let tied = |solver: &Solver<C>| {
            let sinks = solver.used_sinks().filter(|&sink| costs[sink as usize] == cost);
            sinks.map(|sink| opposites[sink as usize]).min()
        };
        if tied(solver).is_some_and(|opposite| opposite < size) {
            let will_do = |node: u32| (costs[node as usize], opposites[node as usize]) >= (cost, size);
            solver.resume(self.network, &Sinks::such_that(&will_do), self.job.progress)?;
        }
        let enough = size.saturating_mul(2).saturating_add(self.job.tuning.count_slack);
        let (found, mut members) = self.pivot_side(solver, enough);
        if found >= size {
            let opposite = tied(solver).map_or(found, |opposite| opposite.min(found));
            return Ok(Decision { members: solver.source_side().into(), opposite, ..decision });
        }
        if tied(solver).is_some() {
            solver.resume(self.network, &Sinks::at_least(costs, cost + C::ONE), self.job.progress)?;
            members = self.pivot_side(solver, size).1;
        }
        Ok(Decision { members: members.into(), takes_over: true, opposite: size, ..decision })
    }

    /// The nodes that reach the pivot or a used sink, and their size, until that is `enough`.
    fn pivot_side(&self, solver: &mut Solver<C>, enough: u32) -> (u32, Vec<u32>) {
        let sinks: Vec<u32> = solver.used_sinks().chain([self.pivot]).collect();
        let (mut size, mut members) = (0u32, Vec::with_capacity(self.network.len().min(enough as usize)));
        let _ = solver.visit_sink_side(self.network, &sinks, |node| {
            size = size.saturating_add(self.sizes[node as usize]);
            members.push(node);
            if size >= enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        (size, members)
    }
}
