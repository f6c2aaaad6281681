//! Turns any clustering into one where no member fails, at a small loss.
//!
//! To let failing members go at once would make their neighbours fail, and so on through a dense core.
//! Instead each one pays a price for its shortfall, and that price rises while it fails. Vertices move
//! and clusters merge when that saves more in prices than it loses in modularity.

use predom_graph::Cancelled;
use predom_graph::internal::NONE;

use super::ties::Ties;
use crate::find::groups::Groups;
use crate::find::lane::Lane;
use crate::find::scratch::{Queue, Tally};
use crate::find::width::{Integer, Units};

/// No price is higher, so that the sums fit their integers.
const HIGHEST_PRICE: u16 = 1 << 12;

/// How the prices rise. They are in parts of a unit of weight, for each unit of shortfall.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pace {
    pub(super) first_price: u16,
    /// A failing member is not let go before its price is this high.
    pub(super) patience: u16,
    /// Clusters may merge in every round whose number this divides.
    pub(super) merge_every: u32,
    pub(super) rounds: u32,
    pub(super) growth: u16,
    pub(super) hold: bool,
    pub(super) buffer: u32,
}

pub(super) struct Tightening<'t, 'a, U: Units> {
    pub(super) ties: &'t mut Ties<'a, U>,
    /// What a failing member's shortfall starts at, so that a near miss is not nearly free.
    steps: &'t [U],
    prices: Vec<u16>,
    pace: Pace,
    queue: Queue,
    /// For each cluster nearby, the weight to it and the prices that its members would save.
    tally: Tally<(U, U)>,
}

impl<'t, 'a, U: Units> Tightening<'t, 'a, U> {
    pub(super) fn new(ties: &'t mut Ties<'a, U>, steps: &'t [U], pace: Pace) -> Self {
        let (count, tally) = (ties.graph.len(), Tally::new(ties.volumes.len(), (U::ZERO, U::ZERO)));
        Tightening {
            ties,
            steps,
            prices: vec![pace.first_price; count],
            pace,
            queue: Queue::new(count),
            tally,
        }
    }

    /// Raises the prices until no member fails, or their number no longer falls.
    pub(super) fn run(&mut self, lane: &mut Lane<'_>) -> Result<(), Cancelled> {
        let graph = self.ties.graph;
        let order = lane.order(graph.len());
        self.prices.fill(self.pace.first_price);
        self.queue.extend(order.iter().copied().filter(|&vertex| !self.ties.is_interior(vertex)));
        let (mut fewest, mut idle) = (usize::MAX, 0);
        for _ in 1..=self.pace.rounds {
            self.move_vertices(lane)?;
            lane.spend(graph.len() / 8)?;
            let mut failing =
                Vec::from_iter((0..graph.len() as u32).filter(|&vertex| self.ties.fails(vertex)));
            (fewest, idle) =
                if failing.len() < fewest - fewest / 8 { (failing.len(), 0) } else { (fewest, idle + 1) };
            if failing.is_empty()
                || idle * failing.len() > self.pace.patience as usize
                    && idle >= self.pace.merge_every as usize
            {
                break;
            }
            lane.shuffle(&mut failing);
            for &vertex in &failing {
                let price = &mut self.prices[vertex as usize];
                *price = (*price + *price / self.pace.growth + 1).min(HIGHEST_PRICE);
                lane.spend(graph.heads(vertex).len() / 2)?;
                let (labels, heads) = (&self.ties.labels, graph.heads(vertex).iter().copied());
                self.queue.extend(heads.filter(|&head| labels[head as usize] != labels[vertex as usize]));
            }
            self.queue.extend(failing);
        }
        Ok(())
    }

    pub(super) fn merge(&mut self, settled: &Ties<'a, U>, lane: &mut Lane<'_>) -> Result<bool, Cancelled> {
        let count = self.ties.graph.len();
        lane.spend(2 * count)?;
        let mut failing = Vec::from_iter((0..count as u32).filter(|&vertex| self.ties.fails(vertex)));
        let mut stakes = Tally::new(count, (U::ZERO, U::Gain::ZERO));
        for &vertex in &failing {
            stakes.entry(self.ties.labels[vertex as usize]).0 +=
                self.steps[vertex as usize] - self.ties.slacks[vertex as usize];
        }
        for vertex in 0..count {
            for (ties, is_before) in [(&*self.ties, true), (settled, false)] {
                let label = ties.labels[vertex];
                if label != NONE && stakes.get(label).0 > U::ZERO {
                    let share = ties.objective.union(
                        ties.slacks[vertex] + ties.needs[vertex],
                        ties.graph.volumes[vertex],
                        ties.volumes[label as usize],
                    );
                    if is_before { stakes.entry(label).1 += share } else { stakes.entry(label).1 -= share }
                }
            }
        }
        for &vertex in &failing {
            let (shortfall, loss) = stakes.get(self.ties.labels[vertex as usize]);
            let covers = |price: u16| {
                self.ties.objective.union_with_bonus(
                    U::ZERO,
                    shortfall * U::of(price.into()),
                    U::ZERO,
                    U::ZERO,
                ) * U::Gain::of(16)
                    >= loss * U::Gain::of(self.pace.buffer.into())
            };
            self.prices[vertex as usize] = (0..12).rev().fold(HIGHEST_PRICE, |price, bit| {
                if covers(price - (1 << bit)) { price - (1 << bit) } else { price }
            });
        }
        let mut any = false;
        for _ in 0..1 {
            if !self.merge_clusters(&failing, lane)? {
                break;
            }
            any = true;
            failing.retain(|&vertex| self.ties.fails(vertex));
        }
        Ok(any)
    }

    /// What `vertex` pays as a member with this slack.
    #[inline]
    fn penalty(&self, vertex: u32, slack: U) -> U {
        if slack >= U::ZERO {
            return U::ZERO;
        }
        (self.steps[vertex as usize] - slack) * U::of(self.prices[vertex as usize].into())
    }

    /// What `vertex` saves if its slack rises from `slack` by `weight`.
    #[inline]
    fn relief(&self, vertex: u32, slack: U, weight: U) -> U {
        if slack >= U::ZERO {
            return U::ZERO;
        }
        self.penalty(vertex, slack) - self.penalty(vertex, slack + weight)
    }

    fn move_vertices(&mut self, lane: &mut Lane<'_>) -> Result<(), Cancelled> {
        let limit = lane.work() + 4 * self.ties.graph.size() as u64;
        while let Some(vertex) = self.queue.pop().filter(|_| lane.work() < limit) {
            let arcs = self.ties.graph.heads(vertex).len();
            lane.spend(arcs)?;
            let to = self.best_label(vertex);
            if to != self.ties.labels[vertex as usize] {
                lane.spend(arcs)?;
                let queue = &mut self.queue;
                self.ties.relabel(vertex, to, |head, label, _| {
                    queue.extend((label != to || to == NONE).then_some(head))
                });
            }
        }
        Ok(())
    }

    fn best_label(&mut self, vertex: u32) -> u32 {
        let Ties { graph, objective, needs, labels, slacks, volumes, .. } = &*self.ties;
        let (own, degree, need) =
            (labels[vertex as usize], graph.volumes[vertex as usize], needs[vertex as usize]);
        if need > degree {
            return NONE;
        }
        for (head, weight) in graph.arcs(vertex) {
            let label = labels[head as usize];
            if label != NONE {
                let without = slacks[head as usize] - if label == own { weight } else { U::ZERO };
                let relief = self.relief(head, without, weight);
                let entry = self.tally.entry(label);
                *entry = (entry.0 + weight, entry.1 + relief);
            }
        }
        let value = |(weight, relief): (U, U), volume: U| {
            objective.union_with_bonus(weight, relief - self.penalty(vertex, weight - need), degree, volume)
        };
        let mut best = (NONE, U::Gain::ZERO);
        if own != NONE {
            let staying = value(self.tally.get(own), volumes[own as usize] - degree);
            if staying >= U::Gain::ZERO {
                best = (own, staying);
            }
        }
        for &(label, entry) in self.tally.entries().iter().filter(|entry| entry.0 != own) {
            let moving = value(entry, volumes[label as usize]);
            if moving > best.1 && !(self.pace.hold && own == NONE && entry.0 < need) {
                best = (label, moving);
            }
        }
        self.tally.clear();
        best.0
    }

    /// Merges the pairs of clusters that gain by it, the best first.
    fn merge_clusters(&mut self, failing: &[u32], lane: &mut Lane<'_>) -> Result<bool, Cancelled> {
        let (graph, objective) = (self.ties.graph, self.ties.objective);
        let count = graph.len();
        let labels = Vec::from_iter(self.ties.labels.iter().map(|&label| label.min(count as u32)));
        let groups = Groups::new(&labels, count + 1);
        let mut needy = Vec::from_iter(failing.iter().map(|&vertex| labels[vertex as usize]));
        needy.sort_unstable();
        needy.dedup();
        lane.spend(count)?;

        let (mut pairs, mut nearby) = (Vec::new(), Tally::new(count + 1, U::ZERO));
        for own in needy {
            for &member in groups.of(own).iter().filter(|&&member| !self.ties.is_interior(member)) {
                lane.spend(graph.heads(member).len())?;
                graph.arcs(member).for_each(|(head, weight)| *nearby.entry(labels[head as usize]) += weight);
                for &(label, weight) in
                    nearby.entries().iter().filter(|entry| entry.0 != own && entry.0 != count as u32)
                {
                    let relief = self.relief(member, self.ties.slacks[member as usize], weight);
                    let entry = self.tally.entry(label);
                    *entry = (entry.0 + weight, entry.1 + relief);
                }
                nearby.clear();
            }
            let helpful = self.tally.entries().iter().filter(|(_, (_, relief))| *relief > U::ZERO);
            pairs.extend(
                helpful.map(|&(other, (weight, relief))| ([own.min(other), own.max(other)], weight, relief)),
            );
            self.tally.clear();
        }
        pairs.sort_unstable_by_key(|pair| pair.0);
        let mut merges = Vec::new();
        for sides in pairs.chunk_by(|a, b| a.0 == b.0) {
            let (ends, weight, _) = sides[0];
            let relief = sides.iter().fold(U::ZERO, |sum, side| sum + side.2);
            let [one, other] = ends.map(|label| self.ties.volumes[label as usize]);
            let gain = objective.union_with_bonus(weight, relief, one, other);
            merges.extend((gain > U::Gain::ZERO).then_some((std::cmp::Reverse(gain), ends)));
        }
        merges.sort_unstable();

        let any = !merges.is_empty();
        let mut merged = vec![false; count];
        for (_, mut ends) in merges {
            ends.sort_by_key(|&label| self.ties.volumes[label as usize]);
            if ends.iter().any(|&label| merged[label as usize]) {
                continue;
            }
            ends.iter().for_each(|&label| merged[label as usize] = true);
            for &member in groups.of(ends[0]) {
                lane.spend(graph.heads(member).len())?;
                let queue = &mut self.queue;
                self.ties.relabel(member, ends[1], |head, label, _| {
                    queue.extend((label != ends[0] && label != ends[1]).then_some(head))
                });
                self.queue.extend((!self.ties.is_interior(member)).then_some(member));
            }
        }
        Ok(any)
    }
}
