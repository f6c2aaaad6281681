//! A whole search: the scale, then the plan, then the largest size and an automatic cohesion.

use std::sync::OnceLock;

use predom_graph::internal::{NONE, Progress, Quiet};
use predom_graph::{Cancelled, Observer};
use predom_leiden::Objective;
use predom_leiden::internal::{Scale, Start};
use predom_scales::Verdict;
use predom_scales::internal::{Choice, FINE_END, Runner, STEPS};

use super::driver::{Driver, PARTS};
use super::lane::Lane;
use super::plan::Plan;
use super::propose::leiden;
use super::step::Pipeline;
use super::tuning::Tuning;
use super::{Found, Search};
use crate::advice::Advice;
use crate::partition::Partition;
use crate::repair::{Baseline, Outcome, Repairer};

struct Run<'a> {
    search: &'a Search<'a>,
    repairer: &'a Repairer,
    tuning: Tuning,
    runner: Runner<'a>,
    quiet: Quiet<'a>,
}

/// What a plan has reached at one resolution.
struct Reached {
    objective: Objective,
    best: Partition,
    baseline: Baseline,
}

pub(super) fn run(
    search: &Search<'_>,
    repairer: &Repairer,
    observer: &dyn Observer,
) -> Result<Found, Cancelled> {
    let (tuning, quiet) = (Tuning::new(search.effort, search.without), Quiet(observer));
    let runner = Runner::new(search.graph, search.objective, search.seed, observer);
    let progress = Progress::new(observer, PARTS as usize + if search.is_automatic() { STEPS } else { 0 });
    let choice =
        search.is_automatic().then(|| Choice::new(&runner, tuning.iterations, &progress)).transpose()?;
    let (verdict, stability) = choice.as_ref().map(|choice| (choice.verdict, choice.stability)).unzip();

    let run = Run { search, repairer, tuning, runner, quiet };
    let objective = choice.as_ref().map_or(search.objective, |choice| search.objective.at(choice.resolution));
    let mut reached = run.reach(objective, choice.as_ref().map(|choice| &choice.labels[..]), &progress)?;
    let mut advice = None;
    if verdict.is_some_and(|verdict| verdict != Verdict::None)
        && let Some(other) = run.retreat(&reached)?
    {
        (reached, advice) = (other, Some(Advice::OtherScale { best: objective.resolution() }));
    }
    let Reached { objective, best, baseline } = reached;
    // Each cluster has met the requirement in a repair or by a theorem. Only its source is yet to be found.
    let mut outcome =
        Outcome::new(repairer, repairer.adopt(&best, &quiet)?, objective, |_| baseline, &quiet)?;
    outcome.advice = outcome.advice.or(advice);
    Ok(Found { outcome, objective, verdict, stability, grades: OnceLock::new() })
}

impl Run<'_> {
    /// Runs the plan. It builds on the `chosen` clusters of a scale, or else on a run of Leiden.
    fn reach(
        &self,
        objective: Objective,
        chosen: Option<&[u32]>,
        progress: &Progress<'_>,
    ) -> Result<Reached, Cancelled> {
        let Run { search, repairer, ref tuning, ref quiet, .. } = *self;
        let (rows, start) = (search.graph.rows(), search.start.map(|start| start.labels()));
        let (scale, inner) = (Scale::new(objective, rows), Progress::new(quiet, 0));
        let (mut plan, mut lane) = (Plan::new(repairer, start, tuning), Lane::new(&inner, search.seed));
        let free = match chosen {
            Some(labels) => labels.to_vec(),
            None if plan.needs_leiden => {
                let from = start.map_or(Start::Singles, Start::Clusters);
                rows.pieces(&leiden(rows, scale, from, tuning.iterations, tuning, &mut lane)?).0
            }
            None => vec![NONE; rows.len()],
        };
        let free = &Partition::new(rows, &scale, free);
        tracing::info!("leiden reaches {:.6}", free.terms.value(objective, rows));
        if chosen.is_some() && start.is_none() && plan.is_met_by_leiden {
            plan.stop_after_leiden();
        }
        let (plan, members) = (&plan, OnceLock::new());
        let pipeline = Pipeline { rows, scale, repairer, tuning, plan, members, free, observer: quiet };
        let mut driver = Driver::run(pipeline, objective, lane, progress)?;
        let capped = self.cap(&driver.best, objective)?;
        let baseline =
            Baseline { free: free.terms, without_cohesion: capped.as_ref().unwrap_or(&driver.best).terms };
        // Strengthening moves vertices, and so could make a cluster too large again.
        if let (Some(enforcers), None) = (&plan.strengthening, search.max_size) {
            driver.strengthen(enforcers)?;
        }
        Ok(Reached { objective, best: capped.unwrap_or(driver.best), baseline })
    }

    /// Splits the clusters that are too large, if there is one. The repair of their parts only splits further.
    fn cap(&self, best: &Partition, objective: Objective) -> Result<Option<Partition>, Cancelled> {
        let Some(most) = self.search.max_size else { return Ok(None) };
        let Some((_, labels)) = self.runner.cap(&best.labels, objective.resolution(), most.get())?.pop()
        else {
            return Ok(None);
        };
        let rows = self.search.graph.rows();
        Ok(Some(Partition::new(
            rows,
            &Scale::new(objective, rows),
            self.repairer.repair(&labels, &self.quiet)?.labels,
        )))
    }

    /// What meets a strict requirement may be worth less than single vertices at a fine scale, and less than one cluster
    /// at a coarse one. So where it has cost much, this searches again at the ladder's origin, and gives that result if it is far better.
    fn retreat(&self, first: &Reached) -> Result<Option<Reached>, Cancelled> {
        let (rows, objective) = (self.search.graph.rows(), first.objective.at(self.runner.resolution(0)));
        let worth = |terms| Scale::new(objective, rows).relative(terms, rows);
        let is_far_below = |terms| worth(first.baseline.without_cohesion) < FINE_END * worth(terms);
        if self.search.max_size.is_some()
            || objective == first.objective
            || !is_far_below(first.baseline.free)
        {
            return Ok(None);
        }
        let other = self.reach(objective, None, &Progress::new(&self.quiet, PARTS as usize))?;
        Ok(is_far_below(other.baseline.without_cohesion).then_some(other))
    }
}
