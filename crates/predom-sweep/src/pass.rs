//! A [`Sweep`] under way: the nodes that are settled, and the flows that settle the rest.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use predom_flow::internal::{Capacity, Solver};
use predom_graph::Cancelled;
use predom_graph::internal::NONE;

use crate::driver::{Commit, Pass};
use crate::heights::Heights;
use crate::job::{Job, Workers};
use crate::regions::in_regions;
use crate::rehearsal::rehearse;
use crate::schedule::Schedule;
use crate::settle::Settled;
use crate::shortcut::Shortcut;
use crate::sweep::Sweep;
use crate::thin::chains;
use crate::tuning::Tuning;

#[derive(Debug)]
pub(crate) struct DrainPass<'a, C: Capacity> {
    sweep: &'a Sweep<'a, C>,
    job: &'a Job<'a>,
    /// The cost of each settled node.
    costs: Vec<C>,
    /// The source of the largest side around each node. `NONE` while there is none, and for twins that are apart.
    pub(crate) sources: Vec<u32>,
    /// A node whose side costs more than this becomes a sink for good, and has no source.
    bound: C,
    /// The ties of each node to those sinks. It is empty until there is one.
    ties: Vec<C>,
    /// The steps by which the job has advanced, if it is this pass that advances it.
    pub(crate) reported: Option<usize>,
    covered: usize,
    /// The open nodes of chains, once flows have got long.
    chains: Option<Vec<bool>>,
    /// The greatest cost so far.
    pub(crate) dearest: C,
    pub(crate) ahead: Option<&'a Ahead<C>>,
}

/// What a pass that runs ahead of the first flow shares with that.
#[derive(Debug, Default)]
pub(crate) struct Ahead<C> {
    /// Once the first flow has ended, the greatest cost at which the pass is of use.
    pub(crate) limit: OnceLock<C>,
    pub(crate) flows: AtomicUsize,
}

impl<'a, C: Capacity> DrainPass<'a, C> {
    #[inline(never)]
    pub(crate) fn new(
        sweep: &'a Sweep<'a, C>,
        job: &'a Job<'a>,
        bound: C,
        reported: Option<usize>,
    ) -> DrainPass<'a, C> {
        let (costs, sources) = (vec![C::ZERO; sweep.network.len()], vec![NONE; sweep.network.len()]);
        DrainPass {
            sweep,
            job,
            costs,
            sources,
            bound,
            ties: Vec::new(),
            reported,
            covered: 0,
            chains: None,
            dearest: C::ZERO,
            ahead: None,
        }
    }

    /// Makes `node` a sink for flows of any value, and then each node whose drain and ties to such
    /// sinks alone exceed the bound.
    #[inline(never)]
    pub(crate) fn make_sink(&mut self, heights: &mut Heights, node: u32) {
        let Sweep { network, scale, ref drains, .. } = *self.sweep;
        if self.ties.is_empty() {
            self.ties = vec![C::ZERO; network.len()];
        }
        let mut sinks = vec![node];
        heights.settle(node);
        while let Some(sink) = sinks.pop() {
            self.costs[sink as usize] = C::MAX;
            for arc in network.arcs_of(sink) {
                let (head, ties) = (arc.head, &mut self.ties[arc.head as usize]);
                *ties += arc.capacity * scale;
                if *ties + drains[head as usize] > self.bound && heights.is_open(head) {
                    heights.settle(head);
                    sinks.push(head);
                }
            }
        }
    }

    /// Settles the side of `source` and these `others`.
    pub(crate) fn cover(&mut self, heights: &mut Heights, source: u32, cost: C, others: &[u32]) {
        for &member in others.iter().chain([&source]) {
            (self.costs[member as usize], self.sources[member as usize]) = (cost, source);
            heights.settle(member);
        }
        (self.covered, self.dearest) = (self.costs.len() - heights.open_count(), self.dearest.max(cost));
    }
}

impl<C: Capacity> Pass<C> for DrainPass<'_, C> {
    /// The cost of the side, and its other members.
    type Found = (C, Box<[u32]>);

    #[inline]
    fn flow(&self, solver: &mut Solver<C>, heights: &Heights, node: u32) -> Result<Self::Found, Cancelled> {
        let network = self.sweep.network;
        let settled = Settled { heights, costs: &self.costs, drains: self.sweep.drains() };
        let others = |solver: &Solver<C>| {
            solver.source_side().iter().copied().filter(|&member| member != node).collect()
        };
        if let Some(alone) = self.sweep.twins.alone(node) {
            let (cost, ran_flow) = settled.settle_twins(solver, network, node, [alone, C::ZERO], self.job)?;
            self.ahead.inspect(|ahead| _ = ahead.flows.fetch_add(ran_flow.into(), Relaxed));
            return Ok((cost, if cost < alone { others(solver) } else { Box::default() }));
        }
        if let Some(degree) = settled.settle_at_once(network, node, self.job) {
            return Ok((degree, Box::default()));
        }
        self.ahead.inspect(|ahead| _ = ahead.flows.fetch_add(1, Relaxed));
        if self.bound == C::MAX {
            return Ok((settled.settle(solver, network, node, self.job)?, solver.source_side()[1..].into()));
        }
        // A side above the bound is of no use, and may be most of the network.
        let sent = solver.run_up_to(network, &settled.all(), node, self.bound + C::ONE, self.job.progress)?;
        let cost = settled.confirm(solver, network, sent, self.job)?.unwrap_or(sent);
        Ok((cost, others(solver)))
    }

    fn reorder(
        &self,
        schedule: Schedule,
        heights: &Heights,
        workers: &Workers<'_, C>,
    ) -> Result<Schedule, Cancelled> {
        if self.bound < C::MAX {
            return Ok(schedule);
        }
        rehearse(self.sweep.network, self.sweep.drains(), schedule, heights, workers)
    }

    fn settle_regions(&mut self, heights: &mut Heights, workers: &Workers<'_, C>) -> Result<(), Cancelled> {
        let (sweep, Tuning { regions, region_nodes, .. }) = (self.sweep, workers.tuning);
        if self.bound < C::MAX || heights.open_count() < 2 * region_nodes {
            return Ok(());
        }
        let wanted = self.chains.get_or_insert_with(|| chains(sweep.network, workers));
        wanted.iter_mut().zip(0..).for_each(|(is_wanted, node)| *is_wanted &= heights.is_open(node));
        let count = wanted.iter().filter(|&&is_wanted| is_wanted).count();
        if count < 2 * region_nodes || !workers.take(Shortcut::Regions) {
            return Ok(());
        }
        // This pass may be running ahead, and is then stopped at any time. No count may depend on that.
        let job = workers.aside();
        let (workers, size) = (&Workers::new(&job), count.div_ceil(regions).max(region_nodes));
        for region in in_regions(sweep.network, wanted, size).chunks(size) {
            for (source, cost, others) in sweep.communities_around(region, heights, workers)? {
                let alone = sweep.twins.alone(source).filter(|&alone| alone <= cost);
                self.commit(heights, source, alone.map_or((cost, others), |alone| (alone, Box::default())));
            }
            self.end_batch();
        }
        Ok(())
    }

    fn commit(&mut self, heights: &mut Heights, node: u32, (cost, others): Self::Found) -> Commit {
        if !heights.is_open(node) {
            return Commit::Overtaken;
        }
        if cost > self.bound {
            self.make_sink(heights, node);
            return Commit::Side(0);
        }
        self.cover(heights, node, cost, &others);
        if self.sweep.twins.alone(node) == Some(cost) {
            self.sources[node as usize] = NONE;
        }
        Commit::Side(others.len() + 1)
    }

    fn is_futile(&self) -> bool {
        self.ahead.and_then(|ahead| ahead.limit.get()).is_some_and(|&limit| self.dearest > limit)
    }

    fn end_batch(&mut self) {
        if let Some(reported) = self.reported.as_mut().filter(|reported| **reported < self.covered) {
            self.job.progress.advance(self.covered - std::mem::replace(reported, self.covered));
        }
    }
}
