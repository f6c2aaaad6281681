//! Changes that are followed through until no member fails, and are kept only if they gain.

use predom_graph::Cancelled;
use predom_graph::internal::NONE;

use super::ties::Ties;
use crate::find::lane::Lane;
use crate::find::scratch::{Queue, Tally};
use crate::find::width::{Integer, Units};

/// A trial is given up once it has lost while members still fail, or its cascade has cost this many
/// times the work of the change itself,
const CASCADE: u64 = 8;
/// and this much more.
const SMALL_CASCADE: u64 = 256;

/// A clustering in which no member fails.
pub(super) struct Trials<'a, U: Units> {
    pub(super) ties: Ties<'a, U>,
    /// Each vertex that the trial moved, with the label it had.
    journal: Vec<(u32, u32)>,
    failing: Queue,
    /// Unclustered vertices that may have what they need in some cluster.
    hopeful: Queue,
    tally: Tally<U>,
}

impl<'a, U: Units> Trials<'a, U> {
    /// Moves or lets go each member that fails, and then takes in each vertex that can join.
    pub(super) fn new(ties: Ties<'a, U>, lane: &mut Lane<'_>) -> Result<Trials<'a, U>, Cancelled> {
        let (count, tally) = (ties.graph.len(), Tally::new(ties.volumes.len(), U::ZERO));
        let (mut failing, mut hopeful) = (Queue::new(count), Queue::new(count));
        failing.extend((0..count as u32).filter(|&vertex| ties.fails(vertex)));
        hopeful.extend((0..count as u32).filter(|&vertex| ties.labels[vertex as usize] == NONE));
        let mut trials = Trials { ties, journal: Vec::new(), failing, hopeful, tally };
        trials.settle(None, lane)?;
        Ok(trials)
    }

    /// Gives vertices new labels, and says whether that is kept.
    pub(super) fn attempt(
        &mut self,
        moves: impl IntoIterator<Item = (u32, u32)>,
        lane: &mut Lane<'_>,
    ) -> Result<bool, Cancelled> {
        let (before, start) = (self.ties.score, lane.work());
        self.journal.clear();
        for (vertex, to) in moves {
            if self.ties.labels[vertex as usize] != to {
                self.relabel(vertex, to, lane)?;
            }
        }
        let limit = lane.work() + CASCADE * (lane.work() - start) + SMALL_CASCADE;
        if self.settle(Some((limit, before)), lane)? && self.ties.score > before {
            return Ok(true);
        }
        self.failing.clear();
        self.hopeful.clear();
        while let Some((vertex, label)) = self.journal.pop() {
            lane.spend(self.ties.graph.heads(vertex).len())?;
            self.ties.relabel(vertex, label, |_, _, _| {});
        }
        Ok(false)
    }

    fn relabel(&mut self, vertex: u32, to: u32, lane: &mut Lane<'_>) -> Result<(), Cancelled> {
        self.journal.push((vertex, self.ties.labels[vertex as usize]));
        let (failing, hopeful) = (&mut self.failing, &mut self.hopeful);
        let mut touched = |vertex, label, slack| match (label == NONE, slack < U::ZERO) {
            (false, true) => failing.push(vertex),
            (true, false) => hopeful.push(vertex),
            _ => {}
        };
        self.ties.relabel(vertex, to, &mut touched);
        touched(vertex, to, self.ties.slacks[vertex as usize]);
        lane.spend(self.ties.graph.heads(vertex).len())
    }

    /// False if it first passes one of the `limits`: the most work, and the least score. It ends without
    /// them too: a failing member that moves adds to the weight within clusters, and one that is let go
    /// stays out until none fails.
    fn settle(&mut self, limits: Option<(u64, U::Gain)>, lane: &mut Lane<'_>) -> Result<bool, Cancelled> {
        while let Some(vertex) = self.failing.pop() {
            if limits.is_some_and(|(work, score)| lane.work() > work || self.ties.score < score) {
                return Ok(false);
            }
            if self.ties.fails(vertex) {
                let home = self.best_home(vertex, lane)?;
                self.relabel(vertex, home.0, lane)?;
            }
        }
        while let Some(vertex) = self.hopeful.pop() {
            if self.ties.labels[vertex as usize] == NONE && self.ties.slacks[vertex as usize] >= U::ZERO {
                match self.best_home(vertex, lane)? {
                    (NONE, slack) => self.ties.slacks[vertex as usize] = slack,
                    (home, _) => self.relabel(vertex, home, lane)?,
                }
            }
        }
        Ok(true)
    }

    /// Of the clusters where `vertex` would not fail, the one that it gains most by joining, or `NONE`.
    /// With it comes the most slack that any cluster offers.
    fn best_home(&mut self, vertex: u32, lane: &mut Lane<'_>) -> Result<(u32, U), Cancelled> {
        self.count_ties(vertex, lane)?;
        let Ties { graph, objective, needs, volumes, .. } = &self.ties;
        let (need, mut most, mut best) = (needs[vertex as usize], U::ZERO, (NONE, U::Gain::ZERO));
        for &(label, weight) in self.tally.entries() {
            most = most.max(weight);
            if weight >= need {
                let gain = objective.union(weight, graph.volumes[vertex as usize], volumes[label as usize]);
                if gain > best.1 {
                    best = (label, gain);
                }
            }
        }
        Ok((best.0, most - need))
    }

    /// Tallies the weight between `vertex` and each cluster beside it.
    fn count_ties(&mut self, vertex: u32, lane: &mut Lane<'_>) -> Result<(), Cancelled> {
        lane.spend(self.ties.graph.heads(vertex).len())?;
        self.tally.clear();
        for (head, weight) in self.ties.graph.arcs(vertex) {
            let label = self.ties.labels[head as usize];
            if label != NONE {
                *self.tally.entry(label) += weight;
            }
        }
        Ok(())
    }
}
