//! The search under conditions that each member can check alone: connected clusters and web communities.
//!
//! Each step proposes a clustering for modularity alone, tightens it until no member fails, and crosses it
//! with the best so far.

mod crossover;
mod division;
mod rescue;
mod ties;
mod tighten;
mod trial;

use predom_graph::Cancelled;
use predom_graph::internal::{Progress, Rows};

use self::crossover::cross;
use self::division::divide;
use self::rescue::rescue;
use self::ties::Ties;
use self::tighten::{Limits, Pace, Tightening};
use self::trial::Trials;
use super::groups::renumber;
use super::lane::Lane;
use super::leiden::{Founding, leiden, leiden_afresh};
use super::objective::{Objective, PARTS};
use super::quotient::Quotient;
use super::rounds::{Effort, Rounds};
use super::width::{Integer, Units};

const EFFORT: Effort = Effort { passes: 50, least_work: 50_000_000, patience: 30 };

/// A clustering into connected clusters in which no member fails, with labels numbered from 0.
struct Solution<U: Units> {
    labels: Vec<u32>,
    score: U::Gain,
    /// The score of a clustering for modularity alone, which shows how much may be left to gain.
    ideal: U::Gain,
}

impl<U: Units> Solution<U> {
    fn new(trials: &Trials<'_, U>, ideal: U::Gain, lane: &mut Lane<'_>) -> Result<Solution<U>, Cancelled> {
        let Ties { graph, ref labels, score, .. } = trials.ties;
        Ok(Solution { labels: graph.pieces(labels, lane)?, score, ideal })
    }

    /// Whether the requirement costs more than one part in `parts` of the ideal.
    fn loses_over(&self, parts: u128) -> bool {
        (self.ideal - self.score) * U::Gain::of(parts) > self.ideal
    }
}

pub(super) struct Local<'a, U: Units> {
    graph: &'a Quotient<U>,
    objective: &'a Objective<U>,
    needs: Vec<U>,
    /// Of each vertex's edges.
    mean_weights: Vec<U>,
}

impl<'a, U: Units> Local<'a, U> {
    /// Each member needs `need(degree)` within its cluster.
    pub(super) fn new(
        graph: &'a Quotient<U>,
        objective: &'a Objective<U>,
        rows: &Rows,
        need: impl Fn(u128) -> u128,
    ) -> Local<'a, U> {
        let both = |vertex| {
            let degree = rows.degree(vertex);
            (U::of(need(degree).min(degree + 1)), U::of(degree / rows.heads(vertex).len().max(1) as u128))
        };
        let (needs, mean_weights) = (0..rows.len() as u32).map(both).unzip();
        Local { graph, objective, needs, mean_weights }
    }

    /// The best clustering that the rounds find. They take `steps` of the progress.
    pub(super) fn search(&self, progress: &Progress<'_>, steps: usize) -> Result<Vec<u32>, Cancelled> {
        let mut rounds = Rounds::new(progress, steps, EFFORT, self.graph.size());
        let begin = |side, lane: &mut Lane<'_>| {
            let proposal = leiden_afresh(self.graph, &self.objective.scaled(PARTS >> side), lane)?;
            let (trials, ideal) = self.tighten(self.objective, &proposal, None, lane)?;
            Solution::new(&trials, ideal, lane)
        };
        let mix = |one: Solution<U>, other: Solution<U>, lane: &mut Lane<'_>| {
            let (base, donor) = if other.score > one.score { (other, one) } else { (one, other) };
            let trials = self.cross_into(&base, &donor.labels, lane)?;
            Solution::new(&trials, base.ideal.max(donor.ideal), lane)
        };
        let first = rounds.play(begin, mix)?;
        let improve = |best: &Solution<U>, side, lane: &mut Lane<'_>| self.improve(best, side, lane);
        Ok(rounds.finish(first, |best| best.score, |best| best.loses_over(2), improve, mix)?.labels)
    }

    /// A good clustering at `parts` of the resolution.
    pub(super) fn propose(&self, parts: u32, lane: &mut Lane<'_>) -> Result<Vec<u32>, Cancelled> {
        let objective = &self.objective.scaled(parts);
        let (trials, _) =
            self.tighten(objective, &leiden_afresh(self.graph, objective, lane)?, None, lane)?;
        self.graph.pieces(&trials.ties.labels, lane)
    }

    /// One step of a random kind. The more the requirement costs, the more steps are divisions.
    fn improve(&self, best: &Solution<U>, side: u32, lane: &mut Lane<'_>) -> Result<Solution<U>, Cancelled> {
        let divides = match side {
            0 => best.loses_over(4) && lane.below(3) > 0,
            _ => best.loses_over(8) || (best.loses_over(64) && lane.below(2) == 0),
        };
        let mut trials = match if divides { self.division(best, lane)? } else { None } {
            Some(trials) => trials,
            None => self.variation(best, side, lane)?,
        };
        if trials.ties.score >= best.score {
            cross(&mut trials, &best.labels, lane)?;
        } else {
            renumber(&mut trials.ties.labels);
            trials = self.cross_into(best, &trials.ties.labels, lane)?;
        }
        Solution::new(&trials, best.ideal, lane)
    }

    /// A clustering at a resolution near the user's. Side 0 starts from `best`, and side 1 may start afresh.
    fn variation(
        &self,
        best: &Solution<U>,
        side: u32,
        lane: &mut Lane<'_>,
    ) -> Result<Trials<'_, U>, Cancelled> {
        let proposal = if side == 0 || lane.below(2) == 0 {
            let founding = lane.pick(&[Founding::Allowed, Founding::Barred]);
            let objective = &self.objective.scaled(lane.pick(&[8, 12, 16, 16, 20, 24]));
            leiden(self.graph, best.labels.clone(), founding, objective, lane)?
        } else {
            leiden_afresh(self.graph, &self.objective.scaled(lane.pick(&[4, 6, 8, 12, 16, 16])), lane)?
        };
        Ok(self.tighten(self.objective, &proposal, None, lane)?.0)
    }

    /// A clustering into as few groups as promise to match `best`, and the clusters that can leave them.
    fn division(&self, best: &Solution<U>, lane: &mut Lane<'_>) -> Result<Option<Trials<'_, U>>, Cancelled> {
        let fine = leiden_afresh(self.graph, &self.objective.scaled(lane.pick(&[16, 16, 24, 32])), lane)?;
        let shares = self.graph.shares(&fine, self.objective, lane)?;
        let score = shares.into_iter().fold(U::Gain::ZERO, |sum, share| sum + share);
        // The groups gain by the moves that follow and lose by the tightening, so the aim lies around `best`.
        let gap = best.ideal - best.score;
        let aim = best.ideal - gap * U::Gain::of(12 + lane.below(8) as u128) / U::Gain::of(16);
        let Some(groups) = divide(self.graph, &fine, score - aim, self.objective, lane)? else {
            return Ok(None);
        };
        let groups = leiden(self.graph, groups, Founding::Barred, self.objective, lane)?;
        let (mut trials, _) = self.tighten(self.objective, &groups, Some(best.score), lane)?;
        cross(&mut trials, &fine, lane)?;
        Ok(Some(trials))
    }

    /// What becomes of `proposal` when no member may fail, and the score that it had. With a `rival` score
    /// to beat, the tightening presses harder and persists for longer.
    fn tighten<'t>(
        &'t self,
        objective: &'t Objective<U>,
        proposal: &[u32],
        rival: Option<U::Gain>,
        lane: &mut Lane<'_>,
    ) -> Result<(Trials<'t, U>, U::Gain), Cancelled> {
        let ties = Ties::new(self.graph, objective, &self.needs, proposal.to_vec(), lane)?;
        let (pass, budget, score) = (self.graph.size() as u64, EFFORT.budget(self.graph.size()), ties.score);
        let soft = lane.work() + (budget / 64).clamp(4 * pass, 16 * pass);
        let (pace, limits) = match rival {
            None => (Pace::gentle(lane), Limits { soft, hard: soft, rival: score }),
            Some(rival) => {
                (Pace::firm(lane), Limits { soft, hard: soft + (budget / 16).min(128 * pass), rival })
            }
        };
        let mut trials = Tightening::new(ties, &self.mean_weights, pace).run(limits, lane)?;
        rescue(&mut trials, proposal, lane)?;
        Ok((trials, score))
    }

    /// `base`, with whatever of `donor` improves it.
    fn cross_into(
        &self,
        base: &Solution<U>,
        donor: &[u32],
        lane: &mut Lane<'_>,
    ) -> Result<Trials<'_, U>, Cancelled> {
        let ties = Ties::new(self.graph, self.objective, &self.needs, base.labels.clone(), lane)?;
        let mut trials = Trials::new(ties, lane)?;
        cross(&mut trials, donor, lane)?;
        Ok(trials)
    }
}
