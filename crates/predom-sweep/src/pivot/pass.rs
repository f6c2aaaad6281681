//! A [`PivotSweep`](super::PivotSweep) under way in one network.

use predom_flow::internal::{Capacity, Drains, Network, Solver};
use predom_graph::Cancelled;

use super::PivotSweep;
use super::decision::{Decision, Towards};
use crate::contraction::Twins;
use crate::driver::{Commit, Pass, drive};
use crate::heights::Heights;
use crate::job::{Job, Workers};
use crate::rehearsal::rehearse;
use crate::schedule::Schedule;
use crate::shortcut::Event;

type CutOff<'a, C> = dyn FnMut(&[(u32, Decision<C>)]) + Sync + 'a;

/// What is known of each node.
#[derive(Debug)]
pub(super) struct Standings<C> {
    /// For a settled node, its connectivity to the pivot. 0 for an open one.
    pub(super) costs: Vec<C>,
    /// For a settled node, a lower bound on the size of the pivot's community against it.
    pub(super) opposites: Vec<u32>,
}

impl<C: Capacity> Standings<C> {
    pub(super) fn of(nodes: impl Iterator<Item = (C, u32)>) -> Standings<C> {
        let (costs, opposites) = nodes.unzip();
        Standings { costs, opposites }
    }
}

pub(super) struct PivotPass<'a, C: Capacity> {
    network: &'a Network<C>,
    sizes: &'a [u32],
    twins: Twins<'a, C>,
    job: &'a Job<'a>,
    standings: Standings<C>,
    pivot: u32,
    widens: bool,
    /// Whether the pivot has changed since the flows of this batch ran.
    has_new_pivot: bool,
    /// The sides of this batch, each with the node whose flow found it.
    committed: Vec<(u32, Decision<C>)>,
    cut_off: &'a mut CutOff<'a, C>,
}

impl<C: Capacity> PivotPass<'_, C> {
    /// Settles every node that is open in `standings`, and hands the sides to `cut_off` in order, each
    /// with the node whose flow found it. It stops early if twins take over.
    pub(super) fn run(
        sweep: &PivotSweep<'_, C>,
        mut standings: Standings<C>,
        twins: Twins<'_, C>,
        workers: &Workers<'_, C>,
        cut_off: &mut CutOff<'_, C>,
    ) -> Result<(), Cancelled> {
        let PivotSweep { network, pivot, sizes, starts_at_random, widens, .. } = *sweep;
        standings.costs[pivot as usize] = C::MAX;
        let (mut heights, nodes) = (Heights::new(network.len()), 0..network.len() as u32);
        nodes
            .clone()
            .filter(|&node| standings.costs[node as usize] > C::ZERO)
            .for_each(|node| heights.settle(node));
        let open = nodes.filter(|&node| heights.is_open(node));
        let mut schedule =
            Schedule::new(open.map(|node| (node, twins.bound(node, network.degree(node)))), workers);
        if starts_at_random {
            schedule.interject(&heights, workers);
        }
        let mut pass = PivotPass {
            network,
            sizes,
            twins,
            job: workers,
            standings,
            pivot,
            widens,
            has_new_pivot: false,
            committed: Vec::new(),
            cut_off,
        };
        drive(&mut pass, network, schedule, &mut heights, workers)
    }
}

impl<C: Capacity> Pass<C> for PivotPass<'_, C> {
    type Found = Decision<C>;

    #[inline]
    fn flow(&self, solver: &mut Solver<C>, heights: &Heights, node: u32) -> Result<Decision<C>, Cancelled> {
        let PivotPass { network, sizes, twins, job, ref standings, pivot, widens, .. } = *self;
        Towards { network, sizes, twins, standings, heights, pivot, widens, job }.decide(solver, node)
    }

    fn reorder(
        &self,
        schedule: Schedule,
        heights: &Heights,
        workers: &Workers<'_, C>,
    ) -> Result<Schedule, Cancelled> {
        rehearse(self.network, Drains::NONE, schedule, heights, workers)
    }

    fn commit(&mut self, heights: &mut Heights, node: u32, mut decision: Decision<C>) -> Commit {
        if self.has_new_pivot || !heights.is_open(node) {
            if decision.ran_flow {
                self.job.discard(1);
            }
            return Commit::Overtaken;
        }
        let Standings { costs, opposites } = &mut self.standings;
        // A member that was settled at this very cost may have served an earlier side as a sink.
        if decision.members(&node).iter().any(|&member| costs[member as usize] >= decision.cost) {
            decision.widening = None;
        }
        for &member in decision.members(&node) {
            (costs[member as usize], opposites[member as usize]) = (decision.cost, decision.opposite);
            heights.settle(member);
        }
        if decision.takes_over {
            self.job.take(Event::NewPivot);
            (self.pivot, self.has_new_pivot, costs[node as usize]) = (node, true, C::MAX);
            heights.settle(node);
        }
        let explored = decision.explored as usize;
        self.committed.push((node, decision));
        Commit::Side(explored)
    }

    /// A cut against one twin may part it from the others.
    fn is_futile(&self) -> bool {
        self.twins.alone(self.pivot).is_some()
    }

    fn end_batch(&mut self) {
        self.has_new_pivot = false;
        (self.cut_off)(&self.committed);
        let sides = |(node, decision): (u32, Decision<C>)| {
            if decision.is_parted { self.sizes[node as usize] } else { 1 }
        };
        self.job.progress.advance(self.committed.drain(..).map(sides).sum::<u32>() as usize);
    }
}
