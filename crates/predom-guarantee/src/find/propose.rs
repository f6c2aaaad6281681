//! Clusterings that are good for the objective, and need not meet the requirement.

use std::fmt;

use predom_graph::Cancelled;
use predom_graph::internal::{NONE, Rows};
use predom_leiden::internal::{Multilevel, Scale, Start};

use super::lane::{Lane, pass, pass_over};
use super::step::Pipeline;
use super::tuning::{Factor, Tuning};
use crate::partition::Partition;

/// Where a step takes its clusters from. One that *is varied* draws a resolution near the user's.
#[derive(Clone, Copy)]
pub(super) enum Proposal<'a> {
    /// The user's start.
    Given(&'a [u32]),
    /// Leiden's clusters, as the search first found them.
    Leiden,
    /// Leiden from the best so far, varied.
    Variation,
    /// Leiden on the clusters of the best so far, which stay whole, varied.
    Regroup,
    /// Leiden within each piece that the requirement has left of a cluster, and among the vertices alone.
    Pieces { is_varied: bool },
    /// Leiden's clusters, gathered into so many groups. In a dense core, few vertices have half their weight
    /// within one of many clusters, but within one of two or three groups most have.
    Groups { count: usize, is_varied: bool },
    /// Leiden's clusters, merged at a lower resolution.
    Coarser(&'a [u32]),
    /// The cluster with this label among such clusters, and all the rest as one.
    Apart(&'a [u32], u32),
    /// The connected components.
    Components,
    /// The best so far, with each component whole that is worth more so.
    BetterComponents,
    /// The best choice among the clusters of the hierarchy, and its best level extended.
    Hierarchy,
    /// The best choice among the extreme sets.
    ExtremeSets,
}

impl Pipeline<'_> {
    /// Labels in which `NONE` is a vertex alone, unless the proposal has no chance against `best`.
    pub(super) fn propose(
        &self,
        proposal: Proposal<'_>,
        best: &Partition,
        lane: &mut Lane<'_>,
    ) -> Result<Option<Vec<u32>>, Cancelled> {
        let Pipeline { rows, tuning, free, .. } = *self;
        let factor = lane.random.pick(self.plan.factors);
        Ok(Some(match proposal {
            Proposal::Given(labels) | Proposal::Coarser(labels) => labels.to_vec(),
            Proposal::Leiden => free.labels.clone(),
            Proposal::Variation => self.iterate(Start::Clusters(&best.labels), factor, lane)?,
            Proposal::Regroup => self.iterate(Start::Pieces(&best.labels), factor, lane)?,
            Proposal::Pieces { is_varied } => {
                self.pieces(best, if is_varied { factor } else { (1, 1) }, lane)?
            }
            Proposal::Groups { count, is_varied } => {
                let factor = lane.random.pick(tuning.fine_factors);
                let fine = is_varied.then(|| self.iterate(Start::Singles, factor, lane)).transpose()?;
                let start = Start::Gathered(fine.as_ref().unwrap_or(&free.labels), count);
                let groups = self.score(leiden(rows, self.scale, start, 0, tuning, lane)?, lane)?;
                if groups.score <= best.score {
                    return Ok(None);
                }
                self.iterate(Start::Groups(&groups.labels), (1, 1), lane)?
            }
            Proposal::Apart(labels, own) => {
                let sides = Vec::from_iter(labels.iter().map(|&label| u32::from(label == own)));
                let sides = self.score(rows.pieces(&sides).0, lane)?;
                if sides.score <= best.score {
                    return Ok(None);
                }
                sides.labels
            }
            Proposal::Components => rows.components().0,
            Proposal::BetterComponents => {
                let better = self.overlay(best, &self.score(rows.components().0, lane)?, lane)?;
                if better.score == best.score {
                    return Ok(None);
                }
                better.labels
            }
            Proposal::Hierarchy => self.best_of_hierarchy(best, lane)?,
            Proposal::ExtremeSets => self.best_extreme_sets()?,
        }))
    }

    fn pieces(&self, best: &Partition, factor: Factor, lane: &mut Lane<'_>) -> Result<Vec<u32>, Cancelled> {
        let (is_whole, count) = (best.shared_with(&self.free.labels), best.clusters.len() as u32);
        let region = |(vertex, &label): (usize, &u32)| match best.is_alone(vertex) {
            true => count,
            false if is_whole[label as usize] => NONE,
            false => label,
        };
        let regions = Vec::from_iter(best.labels.iter().enumerate().map(region));
        let mut labels = self.iterate(Start::Within(&regions), factor, lane)?;
        for ((label, &region), &own) in labels.iter_mut().zip(&regions).zip(&best.labels) {
            *label = if region == NONE { own } else { count + *label };
        }
        Ok(labels)
    }

    /// One iteration of Leiden, at `factor` times the user's resolution.
    pub(super) fn iterate(
        &self,
        start: Start<'_>,
        factor: Factor,
        lane: &mut Lane<'_>,
    ) -> Result<Vec<u32>, Cancelled> {
        leiden(self.rows, self.scale.times(factor), start, 1, self.tuning, lane)
    }
}

pub(super) fn leiden(
    rows: &Rows,
    scale: Scale,
    start: Start<'_>,
    iterations: usize,
    tuning: &Tuning,
    lane: &mut Lane<'_>,
) -> Result<Vec<u32>, Cancelled> {
    let work = match start {
        Start::Within(regions) => pass_over(rows, regions),
        Start::Singles => pass(rows),
        _ => pass(rows) / 2,
    };
    lane.spend(work * (1 + tuning.leiden_passes * iterations as u64))?;
    Multilevel {
        rows,
        scale,
        start,
        iterations,
        least_gain_parts: tuning.least_gain_parts,
        seed: lane.random.word(),
    }
    .run(lane.progress)
}

impl fmt::Display for Proposal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Proposal::Given(_) => "the start",
            Proposal::Leiden => "leiden's clusters",
            Proposal::Variation => "leiden from the best",
            Proposal::Regroup => "the best, regrouped",
            Proposal::Pieces { .. } => "the pieces, clustered again",
            Proposal::Groups { count, .. } => return write!(f, "{count} groups"),
            Proposal::Coarser(_) => "coarser clusters",
            Proposal::Apart(..) => "one cluster against the rest",
            Proposal::Components | Proposal::BetterComponents => "the components",
            Proposal::Hierarchy => "the hierarchy",
            Proposal::ExtremeSets => "the extreme sets",
        })
    }
}
