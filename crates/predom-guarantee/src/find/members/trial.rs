//! Changes that are followed through until no member fails, and are kept only if they gain.

use predom_graph::Cancelled;
use predom_graph::internal::NONE;
use predom_leiden::internal::{Integer, Tally, Units};

use super::queue::Queue;
use super::ties::{Member, Ties};
use crate::find::lane::Lane;

/// A clustering in which no member fails.
pub(super) struct Trials<'a, U: Units> {
    pub(super) ties: Ties<'a, U>,
    /// Each vertex that the trial moved, with the label it had.
    journal: Vec<(u32, u32)>,
    failing: Queue,
    /// Vertices alone that may have what they need in some cluster.
    hopeful: Queue,
    tally: Tally<U>,
}

impl<'a, U: Units> Trials<'a, U> {
    /// Lets go each member that fails, and then takes in each vertex that can join.
    pub(super) fn new(ties: Ties<'a, U>, lane: &mut Lane<'_>) -> Result<Trials<'a, U>, Cancelled> {
        let (count, tally) = (ties.members.len(), Tally::new(ties.masses.len()));
        let (mut failing, mut hopeful) = (Queue::new(count), Queue::new(count));
        failing.extend((0..count as u32).filter(|&vertex| ties.members[vertex as usize].fails()));
        hopeful.extend((0..count as u32).filter(|&vertex| ties.label(vertex) == NONE));
        let mut trials = Trials { ties, journal: Vec::new(), failing, hopeful, tally };
        lane.spend(count as u64)?;
        trials.settle(None, lane)?;
        Ok(trials)
    }

    /// Makes room for `count` more labels, and returns the first.
    pub(super) fn add_labels(&mut self, count: usize) -> u32 {
        let first = self.ties.masses.len();
        self.ties.masses.resize(first + count, U::ZERO);
        self.tally = Tally::new(first + count);
        first as u32
    }

    /// Gives `vertices` new labels, and takes that back unless it gains.
    pub(super) fn attempt(
        &mut self,
        vertices: &[u32],
        label: impl Fn(u32) -> u32,
        lane: &mut Lane<'_>,
    ) -> Result<(), Cancelled> {
        let (before, start) = (self.ties.score, lane.work);
        self.journal.clear();
        for (at, &vertex) in vertices.iter().enumerate() {
            self.ties.moves.level.prefetch(&vertices[at..]);
            if self.ties.label(vertex) != label(vertex) {
                self.relabel(vertex, label(vertex), lane)?;
            }
        }
        self.decide(before, lane.work - start, lane)
    }

    /// Follows a change through that took this much `work`, and undoes it unless it beats the score `before`.
    fn decide(&mut self, before: U::Gain, work: u64, lane: &mut Lane<'_>) -> Result<(), Cancelled> {
        let (factor, more) = self.ties.moves.tuning.cascade;
        if self.settle(Some((lane.work + factor * work + more, before)), lane)? && self.ties.score > before {
            return Ok(());
        }
        self.failing.clear();
        self.hopeful.clear();
        while let Some((vertex, label)) = self.journal.pop() {
            lane.visit(self.ties.moves.level.heads(vertex).len())?;
            self.ties.relabel(vertex, label, |_, _| {});
        }
        Ok(())
    }

    fn relabel(&mut self, vertex: u32, to: u32, lane: &mut Lane<'_>) -> Result<(), Cancelled> {
        self.journal.push((vertex, self.ties.label(vertex)));
        let (failing, hopeful) = (&mut self.failing, &mut self.hopeful);
        let mut touched = |vertex, member: Member<U>| match (member.label == NONE, member.slack < U::ZERO) {
            (false, true) => failing.push(vertex),
            (true, false) => hopeful.push(vertex),
            _ => {}
        };
        self.ties.relabel(vertex, to, &mut touched);
        touched(vertex, self.ties.members[vertex as usize]);
        lane.visit(self.ties.moves.level.heads(vertex).len())
    }

    /// False if it first passes one of the `limits`: the most work, and the least score. It ends without
    /// them too: a member that is let go stays out until none fails.
    fn settle(&mut self, limits: Option<(u64, U::Gain)>, lane: &mut Lane<'_>) -> Result<bool, Cancelled> {
        let level = &self.ties.moves.level;
        // A small trial must not pay for the edges of a hub.
        let is_dear = |vertex, lane: &Lane<'_>| {
            limits.is_some_and(|(work, _)| lane.work + level.heads(vertex).len() as u64 > work)
        };
        while let Some(vertex) = self.failing.pop() {
            if self.ties.members[vertex as usize].fails() {
                if is_dear(vertex, lane) || limits.is_some_and(|(_, score)| self.ties.score < score) {
                    return Ok(false);
                }
                self.relabel(vertex, NONE, lane)?;
            }
        }
        while let Some(vertex) = self.hopeful.pop() {
            let Member { label, slack } = self.ties.members[vertex as usize];
            if label == NONE && slack >= U::ZERO && !is_dear(vertex, lane) {
                match self.best_home(vertex, lane)? {
                    alone @ Member { label: NONE, .. } => self.ties.members[vertex as usize] = alone,
                    home => self.relabel(vertex, home.label, lane)?,
                }
            }
        }
        Ok(true)
    }

    /// Of the clusters where `vertex` would not fail, the one that it gains most by joining, or `NONE`.
    /// With it comes the most slack that any cluster offers.
    fn best_home(&mut self, vertex: u32, lane: &mut Lane<'_>) -> Result<Member<U>, Cancelled> {
        let Ties { moves, members, masses, .. } = &self.ties;
        lane.visit(moves.level.heads(vertex).len())?;
        moves.level.scan(vertex, |head, weight| match members[head as usize].label {
            NONE => {}
            label => self.tally.add(label, weight),
        });
        let (need, mass) = (moves.vertices[vertex as usize].need, moves.level.masses[vertex as usize]);
        let (mut most, mut best) = (U::ZERO, (NONE, U::Gain::ZERO));
        self.tally.drain(|label, weight| {
            most = most.max(weight);
            if weight >= need {
                let gain = moves.gains.union(weight, mass, masses[label as usize]);
                best = if gain > best.1 { (label, gain) } else { best };
            }
        });
        Ok(Member { label: best.0, slack: most - need })
    }
}
