//! The sweep: the maximal sets among SC(v,t), for a sink t that is tied to each node by its drain.

use std::cmp::Reverse;
use std::sync::atomic::Ordering::Relaxed;

use predom_flow::internal::{Capacity, Drains, Network};
use predom_graph::Cancelled;
use predom_graph::internal::{NONE, parallel};

use crate::contraction::{Contraction, Twins};
use crate::driver::{Pass, drive};
use crate::heights::Heights;
use crate::job::{Job, Workers};
use crate::pass::{Ahead, DrainPass};
use crate::schedule::Schedule;
use crate::shortcut::{Event, Shortcut};
use crate::thin::{Bags, Score, Tables};

/// A sweep of one network towards its drains.
#[derive(Debug)]
pub struct Sweep<'a, C: Capacity> {
    pub(crate) network: &'a Network<C>,
    pub(crate) scale: C,
    pub(crate) drains: Vec<C>,
    pub(crate) twins: Twins<'a, C>,
    /// The steps by which this sweep advances its job.
    steps: usize,
}

impl<'a, C: Capacity> Sweep<'a, C> {
    /// Prepares to sweep `network` with its capacities times `scale`, and one drain for each node.
    pub fn new(network: &'a Network<C>, scale: C, drains: impl Iterator<Item = C>) -> Sweep<'a, C> {
        Sweep { network, scale, drains: drains.collect(), twins: Twins(&[]), steps: 0 }
    }

    /// Makes [`Sweep::maximal_sources`] advance its job by one step for each node.
    pub fn reporting(self) -> Sweep<'a, C> {
        Sweep { steps: self.network.len(), ..self }
    }

    /// For each node, the source of the maximal community that holds it.
    #[inline(never)]
    pub fn maximal_sources(self, workers: &Workers<'_, C>) -> Result<Vec<u32>, Cancelled> {
        if let Some(bags) = Bags::new(self.network, workers) {
            workers.progress.check()?;
            workers.progress.advance(self.steps);
            return Ok(self.sources_by_tables(&bags));
        }
        let drain = |node: u32| self.drains[node as usize];
        let Some(Contraction { network, groups, heads, twins }) =
            Contraction::new(self.network, self.scale, &|node| Some(drain(node)), None, workers)
        else {
            return self.run(workers);
        };
        let drains =
            workers.map(groups.len(), |group| groups.members(group).iter().map(|&node| drain(node)).sum());
        let sweep = Sweep { drains, network: &network, twins: Twins(&twins), ..self };
        drop(self.drains);
        let sources = sweep.run(workers)?;
        Ok(workers.map(self.network.len(), |node| {
            heads.get(sources[groups.of(node) as usize] as usize).copied().unwrap_or(node)
        }))
    }

    /// The nodes that are in no set of cost `bound` or less that leaves out `anchor`.
    #[inline(never)]
    pub fn bound_to(
        mut self,
        anchor: u32,
        bound: C,
        workers: &Workers<'_, C>,
    ) -> Result<Vec<u32>, Cancelled> {
        let nodes = 0..self.network.len() as u32;
        self.drains[anchor as usize] = bound + C::ONE;
        if let Some(bags) = Bags::new(self.network, workers) {
            let tables = self.tables(&bags);
            return Ok(nodes.filter(|&node| tables.score(node).0 > bound).collect());
        }
        let (mut pass, mut heights) =
            (DrainPass::new(&self, workers, bound, None), Heights::new(self.network.len()));
        pass.make_sink(&mut heights, anchor);
        // A lighter node is such a set by itself, and needs no flow.
        let heavy = nodes.map(|node| (node, self.degree(node))).filter(|&(_, degree)| degree > bound);
        drive(&mut pass, self.network, Schedule::new(heavy.clone(), workers), &mut heights, workers)?;
        Ok(heavy.map(|(node, _)| node).filter(|&node| pass.sources[node as usize] == NONE).collect())
    }

    pub(crate) fn drains(&self) -> Drains<'_, C> {
        Drains { amounts: &self.drains, scale: self.scale }
    }

    #[inline(never)]
    fn tables<'b>(&self, bags: &'b Bags) -> Tables<'b, C> {
        Tables::new(self.network, bags, self.scale, |node| Score(self.drains[node as usize], 1))
    }

    fn sources_by_tables(&self, bags: &Bags) -> Vec<u32> {
        let (tables, nodes) = (self.tables(bags), 0..self.network.len() as u32);
        let (mut lister, mut sources) = (tables.lister(), Vec::from_iter(nodes.clone()));
        // A community within another costs no more and is smaller, so the maximal ones come first.
        let mut order = Vec::from_iter(nodes.filter(|&node| tables.score(node).1 > 1));
        order.sort_by_cached_key(|&node| Reverse((tables.score(node), self.degree(node))));
        for source in order {
            if sources[source as usize] == source {
                lister.members(source).iter().for_each(|&member| sources[member as usize] = source);
            }
        }
        sources
    }

    /// The cost of `node` alone, or of one of its twins.
    fn degree(&self, node: u32) -> C {
        self.twins.bound(node, self.network.degree(node) * self.scale + self.drains[node as usize])
    }

    fn schedule(&self, job: &Job<'_>) -> Schedule {
        Schedule::new((0..self.network.len() as u32).map(|node| (node, self.degree(node))), job)
    }

    /// The source of each node, or `NONE` for twins that stay apart.
    fn run(&self, workers: &Workers<'_, C>) -> Result<Vec<u32>, Cancelled> {
        let (schedule, mut heights, ahead) =
            (self.schedule(workers), Heights::new(self.network.len()), Ahead::default());
        let new_pass = |reported| DrainPass::new(self, workers, C::MAX, reported);
        let (mut pass, mut is_done) = (new_pass((self.steps > 0).then_some(0)), false);
        if let Some(first) = schedule
            .peek()
            .filter(|&first| self.fills_many_drains(first, workers) && workers.take(Shortcut::Backwards))
        {
            let first_flow = || self.flow_backwards(first, workers);
            let (cost, others) =
                if self.network.len() < workers.tuning.batch_nodes || !workers.take(Shortcut::RanAhead) {
                    first_flow()?
                } else {
                    // The other flows take `first` for a sink meanwhile. That is right unless one costs more.
                    pass.ahead = Some(&ahead);
                    let (found, outcome) = parallel::join(
                        || {
                            first_flow().inspect(|(cost, others)| {
                                let is_large = others.len() * workers.tuning.ahead_share > self.network.len();
                                ahead.limit.get_or_init(|| if is_large { C::ZERO - C::ONE } else { *cost });
                            })
                        },
                        || {
                            let mut heights = Heights::new(self.network.len());
                            pass.make_sink(&mut heights, first);
                            drive(&mut pass, self.network, schedule.clone(), &mut heights, workers)
                        },
                    );
                    outcome?;
                    is_done = !pass.is_futile();
                    if !is_done {
                        workers.take(Event::Restart);
                        workers.discard(ahead.flows.load(Relaxed));
                        pass = new_pass(pass.reported);
                    }
                    found?
                };
            // A region may have settled a larger side around it.
            if pass.sources[first as usize] == NONE {
                pass.cover(&mut heights, first, cost, &others);
            }
        }
        if !is_done {
            drive(&mut pass, self.network, schedule, &mut heights, workers)?;
        }
        pass.reported.inspect(|reported| workers.progress.advance(self.steps - reported));
        Ok(pass.sources)
    }

    fn fills_many_drains(&self, node: u32, job: &Job<'_>) -> bool {
        let others = self.drains.iter().copied().sum::<C>() - self.drains[node as usize];
        self.twins.alone(node).is_none()
            && (self.network.degree(node) * self.scale).saturating_mul(C::of(job.tuning.backward_share))
                >= others
    }

    /// The cost and the other members of the side of `node`.
    fn flow_backwards(&self, node: u32, workers: &Workers<'_, C>) -> Result<(C, Vec<u32>), Cancelled> {
        workers.with_solver(|solver| {
            let cost = solver.run_backwards(self.network, self.drains(), node, workers.progress)?;
            Ok((cost, solver.source_side()[1..].to_vec()))
        })
    }
}
