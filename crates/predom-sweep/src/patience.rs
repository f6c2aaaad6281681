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
    /// For a network with long thin pieces. Along those, a rehearsal would be slower than the sweep.
    Tables,
    /// For flows that have to pass cheap sinks by.
    Rehearsal,
}

/// The work of one sweep so far. It calls for at most one remedy.
pub(crate) struct Patience {
    spent: Work,
    limit: usize,
    has_sought_pieces: bool,
}

impl Patience {
    pub(crate) fn new<C: Capacity>(network: &Network<C>, job: &Job<'_>) -> Patience {
        let limit = network.arcs().len().saturating_mul(job.tuning.patient_passes);
        Patience { spent: Work::default(), limit, has_sought_pieces: false }
    }

    pub(crate) fn spend(&mut self, work: Work) {
        self.spent = Work { arcs: self.spent.arcs + work.arcs, resumed: self.spent.resumed + work.resumed };
    }

    /// The remedy that is due now.
    #[inline]
    pub(crate) fn remedy<C: Capacity>(&mut self, network: &Network<C>, job: &Job<'_>) -> Option<Remedy> {
        if self.spent.arcs <= self.limit {
            return None;
        }
        let is_first_look = !std::mem::replace(&mut self.has_sought_pieces, true);
        let remedy = if is_first_look && thin::is_long(network, job) {
            Remedy::Tables
        } else if self.spent.resumed > self.limit && job.allows(Shortcut::Rehearsal) {
            Remedy::Rehearsal
        } else {
            return None;
        };
        self.limit = usize::MAX;
        Some(remedy)
    }
}
