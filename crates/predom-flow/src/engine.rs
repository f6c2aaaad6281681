//! The one interface to both engines, and the rule that picks between them.

use std::collections::VecDeque;

use predom_graph::Cancelled;
use predom_graph::internal::Progress;

use crate::capacity::Capacity;
use crate::descent::Descent;
use crate::network::Network;
use crate::preflow::Preflow;
use crate::push_relabel::PushRelabel;
use crate::sinks::{Drains, Sinks};
use crate::tuning::FlowTuning;

/// How a flow is computed. All engines give the same cut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Starts with the local engine, and hands a flow that outgrows a work budget to push-relabel.
    #[default]
    Automatic,
    /// Augments along breadth-first trees. It costs only what it touches, and is the fastest when
    /// sinks are near or paths are wide.
    Local,
    /// Push-relabel in waves, with global relabelling and gaps, for flows that have to thread
    /// many bottlenecks. O(n³) for each of at most log m regions.
    PushRelabel,
}

/// Runs one flow after another, on any networks, in the same work arrays.
///
/// A flow stops if its `progress` is cancelled. The solver is then ready for a new flow.
#[derive(Debug, Default)]
pub struct Solver<C> {
    /// The flows run so far.
    pub flows: usize,
    /// About how many arcs those flows scanned.
    pub work: usize,
    /// Those of them that were scanned after a flow was resumed.
    pub resumed_work: usize,
    /// Whether push-relabel has run in a flow with drains.
    pub has_pushed_to_drains: bool,
    pub(crate) preflow: Preflow<C>,
    descent: Descent<C>,
    push_relabel: PushRelabel,
    /// For the searches that find the sides of a finished flow.
    pub(crate) queue: Vec<(u32, u32)>,
    pub(crate) unexplored: VecDeque<u32>,
}

impl<C: Capacity> Solver<C> {
    /// A solver with no work arrays yet.
    pub fn new(tuning: FlowTuning) -> Solver<C> {
        let mut solver = Solver::default();
        solver.preflow.tuning = tuning;
        solver
    }

    /// Sends a maximum flow from the distinct `sources`, none of which is a sink, and returns its value.
    #[inline(never)]
    pub fn run(
        &mut self,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        sources: &[u32],
        progress: &Progress<'_>,
    ) -> Result<C, Cancelled> {
        self.flows += 1;
        self.preflow.reset(network, sinks.has_drains());
        self.preflow.saturate(network, sinks, sources);
        self.finish(network, sinks, progress)
    }

    /// As [`Solver::run`] from one source, but sends at most `limit`. If all of that arrives, the source
    /// side is empty. If not, it is the least one, in any order.
    pub fn run_up_to(
        &mut self,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        source: u32,
        limit: C,
        progress: &Progress<'_>,
    ) -> Result<C, Cancelled> {
        self.flows += 1;
        self.preflow.reset(network, sinks.has_drains());
        self.preflow.receive(source, limit);
        self.preflow.sent = limit;
        self.finish(network, sinks, progress)
    }

    /// Goes on with the last flow after some of its sinks have stopped being sinks. What those had
    /// absorbed moves on, or is stranded. Returns the new value.
    pub fn resume(
        &mut self,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        progress: &Progress<'_>,
    ) -> Result<C, Cancelled> {
        self.preflow.open_sinks();
        let before = self.work;
        let value = self.finish(network, sinks, progress);
        self.resumed_work += self.work - before;
        value
    }

    #[inline(never)]
    fn finish(
        &mut self,
        network: &Network<C>,
        sinks: &Sinks<'_, C>,
        progress: &Progress<'_>,
    ) -> Result<C, Cancelled> {
        self.preflow.collect_active(sinks);
        let mut volume = self.preflow.tuning.least_region;
        if self.preflow.tuning.engine != Engine::PushRelabel {
            self.descent.run(&mut self.preflow, network, sinks, progress)?;
            self.work += self.descent.scanned;
            volume = volume.max(self.descent.widest);
        }
        while !self.preflow.active.is_empty() {
            volume = self.push_relabel.round(&mut self.preflow, network, sinks, 2 * volume, progress)?;
            self.work += self.push_relabel.scanned;
            self.has_pushed_to_drains |= sinks.has_drains();
        }
        Ok(self.preflow.value())
    }

    /// A maximum flow from `source` into the `drains`, found from their end. Where most
    /// drains must be filled, that takes a few passes over the network instead of many.
    ///
    /// Only the value and the source side can be read afterwards.
    #[inline(never)]
    pub fn run_backwards(
        &mut self,
        network: &Network<C>,
        drains: Drains<'_, C>,
        source: u32,
        progress: &Progress<'_>,
    ) -> Result<C, Cancelled> {
        self.flows += 1;
        self.preflow.reset(network, false);
        let is_source = |node| node == source;
        let sink = &Sinks::such_that(&is_source).and(Drains { amounts: &[], ..drains });
        for (&drain, node) in drains.amounts.iter().zip(0..) {
            self.preflow.receive(node, drain);
        }
        if self.preflow.tuning.engine == Engine::Local {
            self.finish(network, sink, progress)?;
        } else {
            self.push_relabel.round_to(&mut self.preflow, network, sink, source, progress)?;
        }
        if network.len() > self.preflow.tuning.kept_entries {
            self.push_relabel = PushRelabel::default();
        }
        self.turn_around(network, sink.scale(), source);
        Ok(self.preflow.excess[source as usize])
    }

    /// Whether the numbers of its searches have run out, and started again.
    pub fn has_wrapped(&self) -> bool {
        self.preflow.has_wrapped
    }

    /// The least source side of the last flow, sources first.
    pub fn source_side(&self) -> &[u32] {
        &self.preflow.source_side
    }

    /// The sinks that absorbed some of the last flow.
    pub fn used_sinks(&self) -> impl Iterator<Item = u32> + '_ {
        let preflow = &self.preflow;
        preflow
            .touched_nodes
            .iter()
            .copied()
            .filter(|&node| preflow.excess[node as usize] > C::ZERO && !preflow.is_on_source_side(node))
    }
}
