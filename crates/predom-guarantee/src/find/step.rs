//! One step: propose, enforce, combine.

use std::sync::OnceLock;

use predom_graph::internal::{NONE, Rows, renumber};
use predom_graph::{Cancelled, Observer};
use predom_leiden::internal::{Scale, Terms};

use super::lane::{Lane, pass, pass_over};
use super::members::{self, Members};
use super::plan::{Enforcer, Plan, Step};
use super::tuning::Tuning;
use crate::partition::Partition;
use crate::repair::Repairer;

/// What all steps share.
pub(super) struct Pipeline<'a> {
    pub(super) rows: &'a Rows,
    pub(super) scale: Scale,
    pub(super) repairer: &'a Repairer,
    pub(super) tuning: &'a Tuning,
    pub(super) plan: &'a Plan<'a>,
    /// The moves that see to each member's need, once a step has wanted them.
    pub(super) members: OnceLock<Box<dyn Members + 'a>>,
    /// Leiden's connected clusters.
    pub(super) free: &'a Partition,
    /// It cancels the repairs, and ignores their progress.
    pub(super) observer: &'a dyn Observer,
}

impl Pipeline<'_> {
    fn members(&self) -> &dyn Members {
        // They are made outside the lock, since a thread that waits for its tasks may take up another step.
        if self.members.get().is_none() {
            _ = self.members.set(members::new(self));
        }
        &**self.members.wait()
    }

    /// The terms of the enforced proposal, and `best` combined with it. There are none if it had no chance.
    pub(super) fn step(
        &self,
        step: &Step<'_>,
        best: &Partition,
        lane: &mut Lane<'_>,
    ) -> Result<Option<(Terms, Partition)>, Cancelled> {
        let Some(labels) = self.propose(step.proposal, best, lane)? else { return Ok(None) };
        let candidate = self.enforce(&step.enforcers, labels, best, lane)?;
        Ok(Some((candidate.terms, self.combine(best, &candidate, lane)?)))
    }

    /// Makes a clustering that meets the requirement, and loses little of what the `labels` had.
    pub(super) fn enforce(
        &self,
        enforcers: &[Enforcer],
        mut labels: Vec<u32>,
        best: &Partition,
        lane: &mut Lane<'_>,
    ) -> Result<Partition, Cancelled> {
        renumber(&mut labels);
        for enforcer in enforcers {
            labels = match *enforcer {
                Enforcer::Merge => self.merge_undersized(labels, lane)?,
                Enforcer::Tighten => self.members().tighten(&labels, best.score, lane)?,
                Enforcer::Cores(pieces) => return self.with_cores(pieces, labels, best, lane),
                Enforcer::Repair => return self.repair(best, labels, lane),
            };
        }
        self.score(labels, lane)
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
        if self.plan.crosses {
            let crossed =
                self.repair(&best, self.members().cross(&best.groups(), &donor.groups(), lane)?, lane)?;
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
        lane.spend(self.plan.repair_passes * pass_over(self.rows, &labels))?;
        let mut labels = self.repairer.repair(&labels, self.observer)?.labels;
        (0..labels.len()).filter(is_kept).for_each(|vertex| labels[vertex] = count + known.labels[vertex]);
        self.score(labels, lane)
    }

    pub(super) fn score(&self, labels: Vec<u32>, lane: &mut Lane<'_>) -> Result<Partition, Cancelled> {
        lane.spend(pass(self.rows) / 2)?;
        Ok(Partition::new(self.rows, &self.scale, labels))
    }
}
