//! The order of the steps, and when the search ends.

use predom_graph::internal::{NONE, Progress, parallel, share_in_units, share_of};
use predom_graph::{Cancelled, Observer};
use predom_leiden::internal::{Scale, Score, Start, Terms};

use super::Search;
use super::lane::{Lane, pass};
use super::propose::{Proposal, leiden};
use super::step::Pipeline;
use super::tuning::{Heuristic, Tuning};
use crate::cohesion::{LeastCohesion, Need};
use crate::guarantee::Guarantee;
use crate::partition::Partition;
use crate::quiet::Quiet;
use crate::repair::{Baseline, Floor, Repairer};

/// A search reports its progress in this many parts.
const PARTS: u64 = 100;

struct Driver<'a> {
    search: &'a Search<'a>,
    pipeline: Pipeline<'a>,
    /// Each of its clusters meets the requirement.
    best: Partition,
    /// Its work is that of the whole search.
    lane: Lane<'a>,
    budget: u64,
    progress: Progress<'a>,
    reported: u64,
}

/// The best clustering that the steps reach, and what it is to be compared with.
pub(super) fn search(
    search: &Search<'_>,
    repairer: &Repairer,
    tuning: &Tuning,
    observer: &dyn Observer,
) -> Result<(Partition, Baseline), Cancelled> {
    let (rows, quiet, guarantee) = (search.graph.rows(), Quiet(observer), search.requirement.guarantee());
    let (scale, inner) = (Scale::new(search.objective, rows), Progress::new(&quiet, 0));
    let (start, mut lane) = (search.start.map(|start| start.labels()), Lane::new(&inner, search.seed));
    let alone = || Partition::new(rows, &scale, vec![NONE; rows.len()]);
    let free = if guarantee == Guarantee::Extreme {
        alone()
    } else {
        let from = start.map_or(Start::Singles, Start::Clusters);
        let labels = leiden(rows, scale, from, tuning.iterations, tuning, &mut lane)?;
        let free = Partition::new(rows, &scale, rows.pieces(&labels).0);
        tracing::info!("leiden reaches {:.6}", free.terms.value(search.objective, rows));
        free
    };

    let is_plain = guarantee == Guarantee::Connected && !repairer.has_conditions();
    let budget = if is_plain { tuning.plain_work } else { tuning.work }.of(pass(rows));
    let mut pipeline =
        Pipeline { rows, scale, repairer, tuning, free: &free, members: None, observer: &quiet };
    if !is_plain || lane.work < budget {
        pipeline.prepare();
    }
    let (best, progress) =
        (if is_plain { free.clone() } else { alone() }, Progress::new(observer, PARTS as usize));
    let mut driver = Driver { search, pipeline, best, lane, budget, progress, reported: 0 };
    if let Some(start) = start {
        driver.round(&[Proposal::Given(start)])?;
    }
    let cycle = driver.open(is_plain)?;
    driver.play(cycle)?;
    let baseline = Baseline { free: free.terms, without_cohesion: driver.best.terms };
    if search.requirement.cohesion() == Some(LeastCohesion::AUTO) && !repairer.has_sources() {
        driver.strengthen()?;
    }
    driver.report(PARTS);
    Ok((driver.best, baseline))
}

impl<'a> Driver<'a> {
    /// Takes the steps that any graph gets. Returns those that are worth repeating.
    fn open(&mut self, is_plain: bool) -> Result<Vec<Proposal<'a>>, Cancelled> {
        let Pipeline { repairer, .. } = self.pipeline;
        let mut cycle = vec![Proposal::Variation];
        match repairer.requirement.guarantee() {
            _ if is_plain => {}
            Guarantee::Extreme => return self.round(&[Proposal::ExtremeSets]).map(|_| Vec::new()),
            Guarantee::Source => {
                self.round(&[Proposal::Hierarchy, Proposal::Components, Proposal::Leiden])?;
                cycle = vec![Proposal::Regroup];
            }
            _ => {
                self.round(&[Proposal::Leiden])?;
                if repairer.takes_cuts() || repairer.requirement.min_size() > 2 {
                    self.round(&[Proposal::Pieces { is_varied: false }])?;
                    cycle.push(Proposal::Pieces { is_varied: true });
                }
                if repairer.need > Need::CONNECTED {
                    cycle.splice(..0, self.try_groups()?);
                }
            }
        }
        Ok(cycle)
    }

    /// Where the members' needs cost much, goes through the numbers of groups for as long as that gains. Returns
    /// further draws at the best number and beside it.
    fn try_groups(&mut self) -> Result<Vec<Proposal<'a>>, Cancelled> {
        let Pipeline { free, tuning, .. } = self.pipeline;
        if !self.loses_over(tuning.grouping_loss) {
            return Ok(Vec::new());
        }
        let clusters = free.clusters.iter().filter(|cluster| cluster.size > 1).count();
        let counts =
            &tuning.group_counts[..tuning.group_counts.partition_point(|&count| count <= clusters).max(1)];
        let mut top = None;
        for (at, &count) in counts.iter().enumerate() {
            match self.round(&[Proposal::Groups { count, is_varied: false }])? {
                Some(score) if top.is_some_and(|(top, _)| score <= top) => break,
                Some(score) => top = Some((score, at)),
                None => {}
            }
        }
        let near = top
            .into_iter()
            .flat_map(|(_, at)| [at, at.saturating_sub(1), at, (at + 1).min(counts.len() - 1)]);
        Ok(near.map(|at| Proposal::Groups { count: counts[at], is_varied: true }).collect())
    }

    /// Repeats the `cycle` of steps, until the budget is spent or they have long gained nothing.
    fn play(&mut self, mut cycle: Vec<Proposal<'a>>) -> Result<(), Cancelled> {
        let Pipeline { rows, repairer, tuning, .. } = self.pipeline;
        cycle.retain(|proposal| proposal.is_used(tuning) && tuning.uses(Heuristic::Rounds));
        let (mut steps, mut idle) = (cycle.iter().copied().cycle(), 0);
        while idle < tuning.patience && !cycle.is_empty() {
            let is_poor = repairer.need > Need::CONNECTED && self.loses_over(tuning.overtime.0);
            let factor = if is_poor && tuning.uses(Heuristic::Overtime) { tuning.overtime.1 } else { 1 };
            let Some(left @ 1..) = (factor * self.budget).checked_sub(self.lane.work) else { break };
            let count = (left / (tuning.step_passes * pass(rows)).max(1)).clamp(1, tuning.steps_a_round);
            let before = self.best.score;
            self.round(&Vec::from_iter(steps.by_ref().take(count as usize)))?;
            idle = if self.best.score > before { 0 } else { idle + 1 };
        }
        Ok(())
    }

    /// For an automatic cohesion: asks for more than a peeling of the best gives, since vertices that may move hold
    /// together better. It keeps the clustering whose peeling gives most, and halves its stride after each miss.
    fn strengthen(&mut self) -> Result<(), Cancelled> {
        let Pipeline { rows, ref scale, repairer, tuning, free, observer, .. } = self.pipeline;
        let limit = self.lane.work + tuning.cohesion_work.of(pass(rows));
        let is_affordable = |lane: &Lane<'_>| lane.work + tuning.step_passes * pass(rows) / 2 <= limit;
        let floor = Floor::of(self.best.terms, scale).filter(|_| tuning.uses(Heuristic::Strengthening));
        let Some(floor) = floor.filter(|_| is_affordable(&self.lane)) else { return Ok(()) };
        let peeled = |partition: &Partition| {
            Ok(repairer.strongest(&partition.groups(), floor, observer)?.map(|one| one.0))
        };
        let (Some(mut cohesion), (mut stride, parts)) = (peeled(&self.best)?, tuning.cohesion_stride) else {
            return Ok(());
        };
        while stride > 0 && is_affordable(&self.lane) {
            let aim = share_of((share_in_units(cohesion, parts).0 + stride).min(parts), parts);
            let repairer = &repairer.with_need(Need::at_least(aim));
            let mut pipeline =
                Pipeline { rows, scale: *scale, repairer, tuning, free, members: None, observer };
            pipeline.prepare();
            let alone = Partition::new(rows, scale, vec![NONE; rows.len()]);
            let found =
                pipeline.enforce(Proposal::Variation, self.best.labels.clone(), &alone, &mut self.lane)?;
            let value = found.terms.value(self.search.objective, rows);
            tracing::info!("a cohesion of {aim} reaches {value:.6}");
            match floor.is_kept_by(found.terms).then(|| peeled(&found)).transpose()?.flatten() {
                Some(higher) if higher > cohesion => (self.best, cohesion) = (found, higher),
                _ => stride /= 2,
            }
        }
        Ok(())
    }

    /// Whether the requirement costs more than one part in `parts` of what Leiden reaches.
    fn loses_over(&self, parts: u8) -> bool {
        (self.pipeline.free.score - self.best.score) * Score::from(parts) > self.pipeline.free.score
    }

    /// Takes a step for each of the `proposals`, side by side, and combines their results in order. Returns the
    /// best score that one of them had alone.
    fn round(&mut self, proposals: &[Proposal<'_>]) -> Result<Option<Score>, Cancelled> {
        let (pipeline, before, seed) = (&self.pipeline, self.best.score, self.lane.random.word());
        let step = |(at, &proposal)| {
            let mut lane = Lane::new(self.lane.progress, seed ^ at as u64);
            Ok((pipeline.step(proposal, &self.best, &mut lane)?, lane.work))
        };
        let steps = parallel::try_map::<_, _, Cancelled>(proposals.iter().enumerate(), step)?;
        let (value, mut top) = (|terms: Terms| terms.value(self.search.objective, pipeline.rows), None);
        for (proposal, (step, work)) in proposals.iter().zip(steps) {
            self.lane.work += work;
            let Some((alone, combined)) = step else { continue };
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
