//! The search under conditions that take flows to test: source communities, and least min cuts.
//!
//! Each step proposes clusters, has them repaired, and keeps what is better than the best so far.

mod cores;
mod min_cut;
mod scored;
mod sources;

use predom_graph::internal::NONE;
use predom_graph::{Cancelled, Graph};

use self::scored::Scored;
use super::groups::renumber;
use super::lane::Lane;
use super::leiden::leiden_afresh;
use super::objective::Objective;
use super::quotient::Quotient;
use super::width::Units;
use crate::repair::Repairer;

/// What an arc within a cluster that is repaired counts for, in scans.
const REPAIR_COST: usize = 8;

/// The proposals' resolutions, in parts of the user's: from a quarter of it to 32 times.
const RESOLUTIONS: [u32; 10] = [4, 8, 12, 16, 24, 32, 64, 128, 256, 512];

pub(super) struct Mending<'a, U: Units> {
    pub(super) original: &'a Graph,
    pub(super) graph: &'a Quotient<U>,
    pub(super) objective: &'a Objective<U>,
    pub(super) repairer: &'a Repairer,
}

impl<U: Units> Mending<'_, U> {
    /// The repair of `proposal`, in which `NONE` is a vertex alone.
    fn mend(&self, proposal: Vec<u32>, lane: &mut Lane<'_>) -> Result<Scored<U>, Cancelled> {
        let labels = self.repair(proposal, lane)?;
        self.score(labels, lane)
    }

    /// The same, but faster where `proposal` has clusters of `known`, which need no repair.
    fn mend_beside(
        &self,
        known: &Scored<U>,
        mut proposal: Vec<u32>,
        lane: &mut Lane<'_>,
    ) -> Result<Scored<U>, Cancelled> {
        renumber(&mut proposal);
        let kept = known.shared_with(&proposal);
        let is_kept = |vertex: usize| kept[known.labels[vertex] as usize];
        (0..proposal.len()).filter(|&vertex| is_kept(vertex)).for_each(|vertex| proposal[vertex] = NONE);
        let mut labels = self.repair(proposal, lane)?;
        let count = labels.len();
        (0..count)
            .filter(|&vertex| is_kept(vertex))
            .for_each(|vertex| labels[vertex] = count as u32 + known.labels[vertex]);
        self.score(labels, lane)
    }

    fn repair(&self, mut proposal: Vec<u32>, lane: &mut Lane<'_>) -> Result<Vec<u32>, Cancelled> {
        let members = (0..proposal.len() as u32).filter(|&vertex| proposal[vertex as usize] != NONE);
        lane.spend(
            4 * proposal.len()
                + REPAIR_COST * members.map(|member| self.graph.heads(member).len() + 4).sum::<usize>(),
        )?;
        renumber(&mut proposal);
        Ok(self.repairer.repair(&proposal, lane)?.labels)
    }

    /// For clusters that are known to meet the requirement.
    fn score(&self, mut labels: Vec<u32>, lane: &mut Lane<'_>) -> Result<Scored<U>, Cancelled> {
        let count = renumber(&mut labels);
        let mut shares = self.graph.shares(&labels, self.objective, lane)?;
        shares.truncate(count);
        Ok(Scored { labels, shares })
    }

    /// A clustering for modularity alone, at `parts` of the resolution.
    fn propose(&self, parts: u32, lane: &mut Lane<'_>) -> Result<Vec<u32>, Cancelled> {
        leiden_afresh(self.graph, &self.objective.scaled(parts), lane)
    }

    /// The same, with each cluster of `pieces` kept whole.
    fn regroup(&self, pieces: &Scored<U>, parts: u32, lane: &mut Lane<'_>) -> Result<Vec<u32>, Cancelled> {
        let coarse = self.graph.contract(&pieces.labels, pieces.len(), lane)?;
        let above = leiden_afresh(&coarse, &self.objective.scaled(parts), lane)?;
        Ok(pieces.labels.iter().map(|&piece| above[piece as usize]).collect())
    }

    /// Lays a random half of the clusters of `donor` over `base`. That can gain even where the two overlap
    /// in one piece.
    fn graft(
        &self,
        base: &Scored<U>,
        donor: &Scored<U>,
        lane: &mut Lane<'_>,
    ) -> Result<Scored<U>, Cancelled> {
        let odds = lane.pick(&[2, 2, 4]);
        let is_taken =
            Vec::from_iter(donor.sizes().into_iter().map(|size| size > 1 && lane.below(odds) == 0));
        let label = |(&own, &other): (&u32, &u32)| {
            if is_taken[other as usize] { base.len() as u32 + other } else { own }
        };
        let grafted =
            self.mend_beside(base, base.labels.iter().zip(&donor.labels).map(label).collect(), lane)?;
        self.gather(&grafted, lane)
    }

    /// Clusters the vertices that are alone in `base`, at a random resolution.
    fn gather(&self, base: &Scored<U>, lane: &mut Lane<'_>) -> Result<Scored<U>, Cancelled> {
        let sizes = base.sizes();
        let is_alone = |vertex: u32| sizes[base.labels[vertex as usize] as usize] == 1;
        let rest = self.graph.restrict(is_alone, lane)?;
        let parts = lane.pick(&RESOLUTIONS) * lane.pick(&[0, 1, 1]);
        let mut proposal = leiden_afresh(&rest, &self.objective.scaled(parts), lane)?;
        let count = proposal.len() as u32;
        (0..count)
            .filter(|&vertex| !is_alone(vertex))
            .for_each(|vertex| proposal[vertex as usize] = count + base.labels[vertex as usize]);
        Ok(base.overlay(&self.mend_beside(base, proposal, lane)?))
    }
}
