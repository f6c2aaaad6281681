//! The search for connected clusters or web communities with a least min cut.

use predom_graph::Cancelled;
use predom_graph::internal::Progress;

use super::scored::Scored;
use super::{Mending, RESOLUTIONS};
use crate::find::STEPS;
use crate::find::lane::Lane;
use crate::find::local::Local;
use crate::find::objective::PARTS;
use crate::find::rounds::{Effort, Rounds};
use crate::find::width::Units;

const EFFORT: Effort = Effort { passes: 100, least_work: 60_000_000, patience: 30 };

impl<U: Units> Mending<'_, U> {
    /// `local` sees to the cuts around single members, which are most of the cheap cuts.
    pub(in crate::find) fn search_min_cut(
        &self,
        local: &Local<'_, U>,
        progress: &Progress<'_>,
    ) -> Result<Vec<u32>, Cancelled> {
        let start = local.search(progress, STEPS / 2)?;
        let mut rounds = Rounds::new(progress, STEPS - STEPS / 2, EFFORT, self.graph.size());
        let mix = |one: Scored<U>, other, _: &mut Lane<'_>| Ok(one.overlay(&other));
        let begin = |side, lane: &mut Lane<'_>| {
            let proposal = if side == 0 { start.clone() } else { local.propose(8 * PARTS, lane)? };
            self.gather(&self.mend(proposal, lane)?, lane)
        };
        let first = rounds.play(begin, mix)?;
        let improve = |best: &Scored<U>, side, lane: &mut Lane<'_>| {
            let parts = lane.pick(&RESOLUTIONS);
            if side == 0 {
                let proposal = self.regroup(best, parts, lane)?;
                return self.gather(&best.overlay(&self.mend_beside(best, proposal, lane)?), lane);
            }
            let donor = self.gather(&self.mend_beside(best, local.propose(parts, lane)?, lane)?, lane)?;
            let best = best.overlay(&donor);
            Ok(best.overlay(&self.graft(&best, &donor, lane)?))
        };
        Ok(rounds.finish(first, Scored::total, |_| false, improve, mix)?.labels)
    }
}
