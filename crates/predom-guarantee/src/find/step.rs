//! One step: propose, enforce, combine.

use predom_graph::internal::{NONE, Rows, renumber};
use predom_graph::{Cancelled, Observer};
use predom_leiden::internal::{Scale, Terms};

use super::lane::{Lane, pass, pass_over};
use super::members::{self, Members};
use super::propose::Proposal;
use super::tuning::{Heuristic, Tuning};
use crate::cohesion::Need;
use crate::guarantee::Guarantee;
use crate::partition::Partition;
use crate::repair::Repairer;

/// What all steps share.
pub(super) struct Pipeline<'a> {
    pub(super) rows: &'a Rows,
    pub(super) scale: Scale,
    pub(super) repairer: &'a Repairer,
    pub(super) tuning: &'a Tuning,
    /// The moves that see to each member's need, where that is most of the requirement.
    pub(super) members: Option<Box<dyn Members + 'a>>,
    /// Leiden's connected clusters.
    pub(super) free: &'a Partition,
    /// It cancels the repairs, and ignores their progress.
    pub(super) observer: &'a dyn Observer,
}

impl Pipeline<'_> {
    /// Makes the members' moves ready, unless the requirement has no use for them.
    pub(super) fn prepare(&mut self) {
        let is_of_use = match self.repairer.requirement.guarantee() {
            Guarantee::Extreme => false,
            Guarantee::Source => self.repairer.need > Need::CONNECTED,
            _ => true,
        };
        self.members = is_of_use.then(|| members::new(self));
    }

    /// The terms of the enforced `proposal`, and `best` combined with it. There are none if it had no chance.
    pub(super) fn step(
        &self,
        proposal: Proposal<'_>,
        best: &Partition,
        lane: &mut Lane<'_>,
    ) -> Result<Option<(Terms, Partition)>, Cancelled> {
        let Some(labels) = self.propose(proposal, best, lane)? else { return Ok(None) };
        let candidate = self.enforce(proposal, labels, best, lane)?;
        Ok(Some((candidate.terms, self.combine(best, &candidate, lane)?)))
    }

    /// Makes a clustering that meets the requirement, and loses little of what the `labels` had.
    pub(super) fn enforce(
        &self,
        proposal: Proposal<'_>,
        mut labels: Vec<u32>,
        best: &Partition,
        lane: &mut Lane<'_>,
    ) -> Result<Partition, Cancelled> {
        renumber(&mut labels);
        match proposal {
            Proposal::Hierarchy | Proposal::ExtremeSets if !self.repairer.has_conditions() => {
                return self.score(labels, lane);
            }
            Proposal::Given(_) | Proposal::Hierarchy | Proposal::ExtremeSets => {
                return self.repair(best, labels, lane);
            }
            _ => {}
        }
        if let Some(members) = self.members.as_ref() {
            if self.repairer.requirement.min_size() > 2 && self.tuning.uses(Heuristic::Merging) {
                labels = self.merge_undersized(labels, lane)?;
            }
            labels = members.tighten(&labels, best.score, lane)?;
        }
        if self.repairer.requirement.guarantee() == Guarantee::Source && self.tuning.uses(Heuristic::Cores) {
            return self.with_cores(proposal, labels, best, lane);
        }
        self.repair(best, labels, lane)
    }

    /// The best of two clusterings that meet the requirement. It is no worse than either.
    pub(super) fn combine(
        &self,
        one: &Partition,
        other: &Partition,
        lane: &mut Lane<'_>,
    ) -> Result<Partition, Cancelled> {
        let mut best = self.overlay(one, other, lane)?;
        let donor = if other.score > one.score { one } else { other };
        if let Some(members) = self.members.as_ref().filter(|_| self.tuning.uses(Heuristic::Crossover)) {
            let crossed = self.repair(&best, members.cross(&best.groups(), &donor.groups(), lane)?, lane)?;
            best = self.overlay(&best, &crossed, lane)?;
        }
        Ok(best)
    }

    pub(super) fn overlay(
        &self,
        one: &Partition,
        other: &Partition,
        lane: &mut Lane<'_>,
    ) -> Result<Partition, Cancelled> {
        lane.spend(2 * self.rows.len() as u64)?;
        Ok(one.overlay(other, &self.scale))
    }

    /// The repair of `labels`, which passes over the clusters that `known` has too.
    pub(super) fn repair(
        &self,
        known: &Partition,
        mut labels: Vec<u32>,
        lane: &mut Lane<'_>,
    ) -> Result<Partition, Cancelled> {
        renumber(&mut labels);
        let count = labels.len() as u32;
        let kept = known.shared_with(&labels);
        let is_kept = |&vertex: &usize| kept[known.labels[vertex] as usize];
        (0..labels.len()).filter(is_kept).for_each(|vertex| labels[vertex] = NONE);
        let passes = if self.repairer.takes_cuts() { self.tuning.cut_passes } else { 1 };
        lane.spend(passes * pass_over(self.rows, &labels))?;
        let mut labels = self.repairer.repair(&labels, self.observer)?.labels;
        (0..labels.len()).filter(is_kept).for_each(|vertex| labels[vertex] = count + known.labels[vertex]);
        self.score(labels, lane)
    }

    pub(super) fn score(&self, labels: Vec<u32>, lane: &mut Lane<'_>) -> Result<Partition, Cancelled> {
        lane.spend(pass(self.rows) / 2)?;
        Ok(Partition::new(self.rows, &self.scale, labels))
    }
}
