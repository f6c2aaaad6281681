//! Turns any clustering into one where no member fails, at a small loss.
//!
//! To let failing members go at once would make their neighbours fail, and so on through a dense core.
//! Instead each one pays a price for its shortfall, which rises while it fails and falls back afterwards.
//! A vertex moves when that saves more in prices, its own and its neighbours', than it loses in modularity.

use predom_graph::Cancelled;
use predom_graph::internal::NONE;

use super::ties::Ties;
use super::trial::Trials;
use crate::find::lane::Lane;
use crate::find::scratch::{Queue, Tally};
use crate::find::width::{Integer, Units};

/// No price is higher, so that the sums fit their integers.
const HIGHEST_PRICE: u16 = 1 << 14;

/// In each turn, a member that does not fail is let off one part in this many of its price's rise.
const DECAY: u16 = 16;

/// The moves of one turn end after this many passes' work.
const MOST_PASSES: u64 = 4;

/// Persistence has to promise more than one part in this many of the score.
const WORTHWHILE: u128 = 64;

/// How hard the prices press. Low ones lose less modularity, and high ones free a search that is stuck.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pace {
    /// In parts of a unit of weight, for each unit of shortfall.
    pub(super) first_price: u16,
    /// What a vertex earns by being in a cluster at all, in parts of its degree. It stands for the harm
    /// that its leaving would do to neighbours that do not fail yet.
    pub(super) loyalty: u16,
    /// A shortfall counts for this many of the member's mean edges more, so that a near miss is not nearly
    /// free. The sums fit their integers up to 3.
    pub(super) surcharge: u16,
}

// No one pace suits all graphs, so each tightening draws its own.
impl Pace {
    pub(super) fn gentle(lane: &mut Lane<'_>) -> Pace {
        Pace { first_price: lane.pick(&[16, 32]), loyalty: lane.pick(&[0, 0, 4]), surcharge: 1 }
    }

    pub(super) fn firm(lane: &mut Lane<'_>) -> Pace {
        let first_price = lane.pick(&[32, 64, 128, 256]);
        Pace { first_price, loyalty: lane.pick(&[4, 12]), surcharge: lane.pick(&[1, 1, 3]) }
    }
}

/// When a tightening gives up, in the lane's work.
#[derive(Clone, Copy)]
pub(super) struct Limits<G> {
    /// Up to here it goes on while any member fails.
    pub(super) soft: u64,
    /// Up to here it goes on while it promises clearly more than it has, and than `rival`.
    pub(super) hard: u64,
    pub(super) rival: G,
}

pub(super) struct Tightening<'a, U: Units> {
    ties: Ties<'a, U>,
    mean_weights: &'a [U],
    prices: Vec<u16>,
    pace: Pace,
    queue: Queue,
    /// For each cluster nearby, the weight to it and the prices that its members would save.
    tally: Tally<(U, U)>,
}

impl<'a, U: Units> Tightening<'a, U> {
    pub(super) fn new(ties: Ties<'a, U>, mean_weights: &'a [U], pace: Pace) -> Self {
        let (count, tally) = (ties.graph.len(), Tally::new(ties.volumes.len(), (U::ZERO, U::ZERO)));
        let prices = vec![pace.first_price; count];
        Tightening { ties, mean_weights, prices, pace, queue: Queue::new(count), tally }
    }

    /// Moves vertices and raises prices in turns. The last few failing members may never be got rid of, and
    /// whether their leaving sets off a cascade is a matter of luck. So a copy is settled whenever few
    /// fail, with at most half the work, and the best copy is returned.
    pub(super) fn run(
        mut self,
        limits: Limits<U::Gain>,
        lane: &mut Lane<'_>,
    ) -> Result<Trials<'a, U>, Cancelled> {
        let order = lane.order(self.ties.graph.len());
        self.queue.extend(order.into_iter().filter(|&vertex| !self.ties.is_interior(vertex)));
        let (mut best, mut due, mut before) = (None::<Trials<'a, U>>, limits.soft, usize::MAX);
        loop {
            self.move_vertices(lane)?;
            let mut failing = self.update_prices(lane)?;
            let is_over = failing.is_empty() || lane.work() >= limits.hard;
            if is_over || (lane.work() >= due && failing.len() <= before) {
                let start = lane.work();
                lane.spend(self.ties.graph.len())?;
                let settled = Trials::new(self.ties.clone(), lane)?;
                due = 2 * lane.work() - start;
                let kept = best.filter(|best| best.ties.score >= settled.ties.score).unwrap_or(settled);
                let promise = self.ties.score - kept.ties.score.max(limits.rival);
                if is_over || promise * U::Gain::of(WORTHWHILE) <= self.ties.score {
                    return Ok(kept);
                }
                best = Some(kept);
            }
            before = failing.len();
            lane.shuffle(&mut failing);
            for &vertex in &failing {
                let (labels, heads) = (&self.ties.labels, self.ties.graph.heads(vertex));
                lane.spend(heads.len() / 2)?;
                let is_outside = |&&head: &&u32| labels[head as usize] != labels[vertex as usize];
                self.queue.extend(heads.iter().filter(is_outside).copied());
            }
            self.queue.extend(failing);
        }
    }

    /// Raises the price of each member that fails, and lowers the others. Returns those that fail.
    fn update_prices(&mut self, lane: &mut Lane<'_>) -> Result<Vec<u32>, Cancelled> {
        lane.spend(self.prices.len() / 4)?;
        let (first, mut failing) = (self.pace.first_price, Vec::new());
        for (price, vertex) in self.prices.iter_mut().zip(0..) {
            if self.ties.fails(vertex) {
                *price = (*price + *price / 4 + first / 2).min(HIGHEST_PRICE);
                failing.push(vertex);
            } else {
                *price -= (*price - first).div_ceil(DECAY);
            }
        }
        Ok(failing)
    }

    /// What `vertex` pays as a member with this slack.
    #[inline]
    fn penalty(&self, vertex: u32, slack: U) -> U {
        if slack >= U::ZERO {
            return U::ZERO;
        }
        let surcharge = self.mean_weights[vertex as usize] * U::of(self.pace.surcharge.into());
        (surcharge - slack) * U::of(self.prices[vertex as usize].into())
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
        let limit = lane.work() + MOST_PASSES * self.ties.graph.size() as u64;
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
        let Ties { graph, objective, needs, labels, slacks, volumes, .. } = &self.ties;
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
        let loyalty = degree * U::of(self.pace.loyalty.into());
        let value = |(weight, relief): (U, U), volume: U| {
            let bonus = loyalty + relief - self.penalty(vertex, weight - need);
            objective.union_with_bonus(weight, bonus, degree, volume)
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
            if moving > best.1 {
                best = (label, moving);
            }
        }
        self.tally.clear();
        best.0
    }
}
