//! Runs a plan: the order of its steps, and when it ends.

use std::sync::OnceLock;

use predom_graph::Cancelled;
use predom_graph::internal::{NONE, Progress, parallel, share_in_units, share_of};
use predom_leiden::Objective;
use predom_leiden::internal::{Score, Start, Terms};

use super::lane::{Lane, pass};
use super::plan::{Enforcer, Stage, Step};
use super::propose::Proposal;
use super::step::Pipeline;
use crate::cohesion::Need;
use crate::partition::Partition;
use crate::repair::Floor;

/// A plan reports its progress in this many parts.
pub(super) const PARTS: u64 = 100;

pub(super) struct Driver<'a> {
    pipeline: Pipeline<'a>,
    objective: Objective,
    /// Each of its clusters meets the requirement.
    pub(super) best: Partition,
    /// Its work is that of the whole search.
    lane: Lane<'a>,
    budget: u64,
    progress: &'a Progress<'a>,
    reported: u64,
}

impl<'a> Driver<'a> {
    /// Takes the opening and the cycle. It advances `progress` by the [`PARTS`].
    pub(super) fn run(
        pipeline: Pipeline<'a>,
        objective: Objective,
        lane: Lane<'a>,
        progress: &'a Progress<'a>,
    ) -> Result<Driver<'a>, Cancelled> {
        let Pipeline { rows, plan, free, .. } = pipeline;
        let best = if plan.is_met_by_leiden { free.clone() } else { pipeline.alone() };
        let budget = plan.work.of(pass(rows));
        let mut driver = Driver { pipeline, objective, best, lane, budget, progress, reported: 0 };
        let mut cycle = plan.cycle.clone();
        for stage in &plan.opening {
            match stage {
                Stage::Round(steps) => _ = driver.round(steps)?,
                Stage::Groups(enforcers) => _ = cycle.splice(..0, driver.try_groups(enforcers)?),
                Stage::Coarsenings(enforcers) => driver.try_coarsenings(enforcers)?,
            }
        }
        driver.play(&cycle)?;
        driver.report(PARTS);
        Ok(driver)
    }

    /// Where the requirement costs much, goes through the numbers of groups for as long as that gains. Returns
    /// further draws at the best number and beside it.
    fn try_groups(&mut self, enforcers: &[Enforcer]) -> Result<Vec<Step<'a>>, Cancelled> {
        let Pipeline { free, tuning, .. } = self.pipeline;
        if !self.loses_over(tuning.grouping_loss) {
            return Ok(Vec::new());
        }
        let clusters = free.clusters.iter().filter(|cluster| cluster.size > 1).count();
        let counts =
            &tuning.group_counts[..tuning.group_counts.partition_point(|&count| count <= clusters).max(1)];
        let step = |at: usize, is_varied| Step {
            proposal: Proposal::Groups { count: counts[at.min(counts.len() - 1)], is_varied },
            enforcers: enforcers.to_vec(),
        };
        let mut top = None;
        for at in 0..counts.len() {
            match self.round(&[step(at, false)])? {
                Some(score) if top.is_some_and(|(top, _)| score <= top) => break,
                Some(score) => top = Some((score, at)),
                None => {}
            }
        }
        let near = top.into_iter().flat_map(|(_, at)| [at, at.saturating_sub(1), at, at + 1]);
        Ok(near.map(|at| step(at, true)).collect())
    }

    /// Where the requirement costs very much, halves the resolution for as long as the clusters might beat the best.
    /// Once they are few, each is also tried against all the rest, since one that stands well apart may be all that holds.
    fn try_coarsenings(&mut self, enforcers: &[Enforcer]) -> Result<(), Cancelled> {
        let Pipeline { rows, free, tuning, .. } = self.pipeline;
        let (mut coarse, mut tried) = (None::<Partition>, Vec::new());
        for divisor in (1..u16::BITS).map(|halvings| 1 << halvings) {
            if !self.loses_over(tuning.coarsening_loss) {
                break;
            }
            let finer = coarse.as_ref().unwrap_or(free);
            let labels = self.pipeline.iterate(Start::Pieces(&finer.labels), (1, divisor), &mut self.lane)?;
            let coarser = self.pipeline.score(labels, &mut self.lane)?;
            let open = coarser.with_a_cut(rows);
            if coarser.score <= self.best.score || open.is_empty() {
                break;
            }
            let mut steps = Vec::new();
            if coarser.clusters.len() < finer.clusters.len() {
                steps.push(Step {
                    proposal: Proposal::Coarser(&coarser.labels),
                    enforcers: enforcers.to_vec(),
                });
            }
            for &label in open.iter().filter(|_| open.len() <= tuning.few_clusters) {
                let cluster = coarser.clusters[label as usize].terms(&self.pipeline.scale);
                if !tried.contains(&cluster) {
                    tried.push(cluster);
                    steps.push(Step {
                        proposal: Proposal::Apart(&coarser.labels, label),
                        enforcers: vec![Enforcer::Repair],
                    });
                }
            }
            steps.chunks(tuning.steps_a_round as usize).try_for_each(|steps| self.round(steps).map(drop))?;
            coarse = Some(coarser);
        }
        Ok(())
    }

    /// Repeats the `cycle` of steps, until the budget is spent or they have stopped gaining.
    fn play(&mut self, cycle: &[Step<'_>]) -> Result<(), Cancelled> {
        let Pipeline { rows, plan, tuning, free, .. } = self.pipeline;
        let (mut steps, mut idle) = (cycle.iter().cycle().cloned(), 0);
        let least_gain = free.score.abs() / Score::from(tuning.least_round_gain);
        let patience = |driver: &Self| {
            if driver.loses_over(tuning.grouping_loss) { tuning.patience.1 } else { tuning.patience.0 }
        };
        while idle < patience(self) && !cycle.is_empty() {
            let factor = if self.loses_over(tuning.overtime.0) { plan.overtime } else { 1 };
            let Some(left @ 1..) = (factor * self.budget).checked_sub(self.lane.work) else { break };
            let count = (left / (tuning.step_passes * pass(rows)).max(1)).clamp(1, tuning.steps_a_round);
            let before = self.best.score;
            self.round(&Vec::from_iter(steps.by_ref().take(count as usize)))?;
            idle = if self.best.score > before + least_gain { 0 } else { idle + 1 };
        }
        Ok(())
    }

    /// For an automatic cohesion: asks for more than a peeling of the best gives, since vertices that may move hold
    /// together better. It keeps the clustering whose peeling gives most, and never aims as high again after a miss.
    pub(super) fn strengthen(&mut self, enforcers: &[Enforcer]) -> Result<(), Cancelled> {
        let Pipeline { rows, ref scale, repairer, tuning, observer, .. } = self.pipeline;
        let limit = self.lane.work + tuning.cohesion_work.of(pass(rows));
        let is_affordable = |lane: &Lane<'_>| lane.work + tuning.step_passes * pass(rows) / 2 <= limit;
        let Some(floor) = Floor::of(self.best.terms, scale, rows).filter(|_| is_affordable(&self.lane))
        else {
            return Ok(());
        };
        let peeled = |partition: &Partition| {
            Ok(repairer.strongest(&partition.groups(), floor, observer)?.map(|one| one.0))
        };
        let (Some(mut cohesion), (mut stride, parts)) = (peeled(&self.best)?, tuning.cohesion_stride) else {
            return Ok(());
        };
        // The prices give up on a clustering that cannot beat this one.
        let (rival, mut missed) = (Partition { score: floor.score(), ..self.pipeline.alone() }, parts + 1);
        while stride > 0 && is_affordable(&self.lane) {
            let units = (share_in_units(cohesion, parts).0 + stride).min(parts);
            if units >= missed {
                stride /= 2;
                continue;
            }
            let aim = share_of(units, parts);
            let repairer = &repairer.with_need(Need::at_least(aim));
            let pipeline = Pipeline { repairer, members: OnceLock::new(), ..self.pipeline };
            let found = pipeline.enforce(enforcers, self.best.labels.clone(), &rival, &mut self.lane)?;
            tracing::info!("a cohesion of {aim} reaches {:.6}", found.terms.value(self.objective, rows));
            match floor.is_kept_by(found.terms).then(|| peeled(&found)).transpose()?.flatten() {
                Some(higher) if higher > cohesion => (self.best, cohesion) = (found, higher),
                _ => missed = units,
            }
        }
        Ok(())
    }

    /// Whether the requirement costs more than one part in `parts` of what Leiden reaches.
    fn loses_over(&self, parts: u8) -> bool {
        (self.pipeline.free.score - self.best.score) * Score::from(parts) > self.pipeline.free.score
    }

    /// Takes the `steps` side by side, and combines their results in order. Returns the best score that one of them
    /// had alone.
    fn round(&mut self, steps: &[Step<'_>]) -> Result<Option<Score>, Cancelled> {
        let (pipeline, before, seed) = (&self.pipeline, self.best.score, self.lane.random.word());
        let take = |(at, step)| {
            let mut lane = Lane::new(self.lane.progress, seed ^ at as u64);
            Ok((pipeline.step(step, &self.best, &mut lane)?, lane.work))
        };
        let results = parallel::try_map::<_, _, Cancelled>(steps.iter().enumerate(), take)?;
        let (value, mut top) = (|terms: Terms| terms.value(self.objective, pipeline.rows), None);
        for (Step { proposal, .. }, (result, work)) in steps.iter().zip(results) {
            self.lane.work += work;
            let Some((alone, combined)) = result else { continue };
            let earlier = value(self.best.terms);
            top = top.max(Some(pipeline.scale.score(alone)));
            if self.best.score == before {
                self.best = combined;
            } else if combined.score > before {
                self.best = pipeline.combine(&self.best, &combined, &mut self.lane)?;
            }
            let (alone, best) = (value(alone), value(self.best.terms));
            tracing::info!(
                "{proposal}: {alone:.6} alone; the best gains {:.6}, to {best:.6}",
                best - earlier
            );
        }
        self.report((PARTS - 1) * self.lane.work.min(self.budget) / self.budget.max(1));
        Ok(top)
    }

    fn report(&mut self, done: u64) {
        self.progress.advance((done - std::mem::replace(&mut self.reported, done)) as usize);
    }
}

impl Pipeline<'_> {
    fn alone(&self) -> Partition {
        Partition::new(self.rows, &self.scale, vec![NONE; self.rows.len()])
    }
}
