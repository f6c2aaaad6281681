//! When a sweep's flows have got so long that a remedy is worth its cost.

use predom_flow::internal::{Capacity, Network, Solver};

use crate::job::Job;
use crate::shortcut::Shortcut;
use crate::thin;

/// The arcs that some flows have scanned.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Work {
    pub(crate) arcs: usize,
    /// Those of them after a flow was resumed.
    resumed: usize,
}

impl Work {
    pub(crate) fn of<C>(solver: &Solver<C>) -> Work {
        Work { arcs: solver.work, resumed: solver.resumed_work }
    }
}

pub(crate) enum Remedy {
    /// For a long network. Along that, a rehearsal would be slower than the sweep.
    Regions,
    /// For flows that have to pass cheap sinks by.
    Rehearsal,
}

/// The work of one sweep since its last remedy.
pub(crate) struct Patience {
    spent: Work,
    /// The arcs of one pass. It doubles whenever regions have not halved the open nodes.
    pass: usize,
    open: usize,
    is_long: Option<bool>,
}

impl Patience {
    pub(crate) fn new<C: Capacity>(network: &Network<C>) -> Patience {
        Patience { spent: Work::default(), pass: network.arcs().len(), open: usize::MAX, is_long: None }
    }

    pub(crate) fn spend(&mut self, work: Work) {
        self.spent = Work { arcs: self.spent.arcs + work.arcs, resumed: self.spent.resumed + work.resumed };
    }

    /// The remedy that is due now, with so many nodes still `open`.
    #[inline]
    pub(crate) fn remedy<C: Capacity>(
        &mut self,
        network: &Network<C>,
        open: usize,
        job: &Job<'_>,
    ) -> Option<Remedy> {
        if self.spent.arcs <= self.pass.saturating_mul(job.tuning.region_passes) {
            return None;
        }
        if *self.is_long.get_or_insert_with(|| thin::is_long(network, job)) {
            self.pass = self.pass.saturating_mul(if 2 * open > self.open { 2 } else { 1 });
            (self.spent, self.open) = (Work::default(), open);
            return Some(Remedy::Regions);
        }
        let is_due = self.spent.resumed > self.pass.saturating_mul(job.tuning.rehearsal_passes);
        (is_due && job.allows(Shortcut::Rehearsal)).then(|| {
            (self.spent, self.pass) = (Work::default(), usize::MAX);
            Remedy::Rehearsal
        })
    }
}
