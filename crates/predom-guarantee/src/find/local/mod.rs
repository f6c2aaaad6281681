//! The search under conditions that each member can check alone: connected clusters and web communities.

mod crossover;
mod ties;
mod tighten;
mod trial;

use predom_graph::Cancelled;
use predom_graph::internal::Progress;

use self::crossover::cross;
use self::ties::Ties;
use self::tighten::{Pace, Tightening};
use self::trial::Trials;
use super::groups::renumber;
use super::lane::Lane;
use super::leiden::leiden;
use super::objective::Objective;
use super::quotient::Quotient;
use super::rounds::{Effort, Rounds};
use super::width::Units;

/// A clustering into connected clusters, with labels numbered from 0.
#[derive(Clone)]
pub(super) struct Solution<U: Units> {
    pub(super) labels: Vec<u32>,
    pub(super) score: U::Gain,
}

pub(super) struct Local<'a, U: Units> {
    graph: &'a Quotient<U>,
    objective: &'a Objective<U>,
    needs: Vec<U>,
    steps: Vec<U>,
}

impl<'a, U: Units> Local<'a, U> {
    /// Each member needs `need(degree)` within its cluster.
    pub(super) fn new(
        graph: &'a Quotient<U>,
        objective: &'a Objective<U>,
        rows: &predom_graph::internal::Rows,
        need: impl Fn(u128) -> u128,
    ) -> Local<'a, U> {
        let both = |vertex| {
            let degree = rows.degree(vertex);
            let mean_weight = degree / rows.heads(vertex).len().max(1) as u128;
            (U::of(need(degree).min(degree + 1)), U::of(mean_weight / 2))
        };
        let (needs, steps) = (0..rows.len() as u32).map(both).unzip();
        Local { graph, objective, needs, steps }
    }

    fn ties(&self, labels: Vec<u32>, lane: &mut Lane<'_>) -> Result<Ties<'_, U>, Cancelled> {
        Ties::new(self.graph, self.objective, &self.needs, labels, lane)
    }

    fn finish(&self, trials: Trials<'_, U>, lane: &mut Lane<'_>) -> Result<Solution<U>, Cancelled> {
        Ok(Solution { labels: self.graph.pieces(&trials.ties.labels, lane)?, score: trials.ties.score })
    }

    pub(super) fn candidate(
        &self,
        start: Option<&Solution<U>>,
        parts: u32,
        lane: &mut Lane<'_>,
    ) -> Result<Solution<U>, Cancelled> {
        let labels = start.map_or_else(|| Vec::from_iter(0..self.graph.len() as u32), |s| s.labels.clone());
        let labels = leiden(self.graph, labels, &self.objective.scaled(parts), lane)?;
        let mut ties = self.ties(labels, lane)?;
        let pace = Pace {
            first_price: 32,
            patience: 300,
            merge_every: 2,
            hold: true,
            buffer: 16,
            growth: 2,
            rounds: lane.pick(&[2, 2, 30]),
        };
        let mut tightening = Tightening::new(&mut ties, &self.steps, pace);
        let mut best: Option<Trials<'_, U>> = None;
        for stage in 0..3 {
            tightening.run(lane)?;
            let settled = Trials::new(tightening.ties.clone(), lane)?;
            let merged = stage + 1 < 3 && tightening.merge(&settled.ties, lane)?;
            best = best.filter(|best| best.ties.score >= settled.ties.score).or(Some(settled));
            if !merged || tightening.ties.score <= best.as_ref().unwrap().ties.score {
                break;
            }
        }
        let mut trials = best.unwrap();
        if let Some(start) = start {
            if start.score > trials.ties.score {
                let mut donor = trials.ties.labels;
                renumber(&mut donor);
                trials = Trials::new(self.ties(start.labels.clone(), lane)?, lane)?;
                cross(&mut trials, &donor, lane)?;
            } else {
                cross(&mut trials, &start.labels, lane)?;
            }
        }
        self.finish(trials, lane)
    }

    /// A good clustering at `parts` of the resolution.
    pub(super) fn propose(&self, parts: u32, lane: &mut Lane<'_>) -> Result<Vec<u32>, Cancelled> {
        let objective = &self.objective.scaled(parts);
        let scaled =
            Local { objective, graph: self.graph, needs: self.needs.clone(), steps: self.steps.clone() };
        Ok(scaled.candidate(None, parts, lane)?.labels)
    }

    fn mix(
        &self,
        one: Solution<U>,
        other: Solution<U>,
        lane: &mut Lane<'_>,
    ) -> Result<Solution<U>, Cancelled> {
        let (base, donor) = if other.score > one.score { (other, one) } else { (one, other) };
        let mut trials = Trials::new(self.ties(base.labels, lane)?, lane)?;
        cross(&mut trials, &donor.labels, lane)?;
        self.finish(trials, lane)
    }

    /// The best clustering that the rounds find. They take `steps` of the progress.
    pub(super) fn search(&self, progress: &Progress<'_>, steps: usize) -> Result<Vec<u32>, Cancelled> {
        let mut rounds = Rounds::new(
            progress,
            steps,
            Effort { passes: 100, least_work: 40 * 1_000_000, patience: 30 },
            self.graph.size(),
        );
        let mix = |one, other, lane: &mut Lane<'_>| self.mix(one, other, lane);
        let first = rounds.play(|side, lane| self.candidate(None, [16, 8][side as usize], lane), mix)?;
        let improve = |best: &Solution<U>, side, lane: &mut Lane<'_>| {
            let start = Some(best).filter(|_| side == 0 || lane.below(100) >= 50);
            let parts = match start {
                None => lane.pick(&[4, 6, 8, 12, 16, 16]),
                _ => lane.pick(&[8, 12, 16, 16, 20, 24]),
            };
            self.candidate(start, parts, lane)
        };
        Ok(rounds.finish(first, |best| best.score, improve, mix)?.labels)
    }
}
