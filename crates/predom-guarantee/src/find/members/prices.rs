//! A penalty method, which turns any clustering into one where few members fail.
//!
//! To let failing members go at once would make their neighbours fail, and so on through a dense core.
//! Instead each one pays a price for its shortfall, which rises while it fails and then falls back.
//! A vertex moves when that
//! saves more in prices, its own and its neighbours', than it loses in the objective.

use predom_graph::Cancelled;
use predom_graph::internal::NONE;
use predom_leiden::internal::{Integer, Tally, Units};

use super::queue::Queue;
use super::ties::{Member, Ties};
use super::trial::Trials;
use super::{Moves, Vertex};
use crate::find::lane::Lane;

/// No price is higher, so that the sums fit their integers.
pub(super) const HIGHEST_PRICE: u16 = 1 << 12;

struct Pricing<'a, U: Units> {
    ties: Ties<'a, U>,
    /// What a vertex pays for each unit of weight that it lacks, in such units.
    prices: Vec<u16>,
    queue: Queue,
    first_price: u16,
    weights: Tally<U>,
    /// By label, what its members would save through one vertex. They are zero between uses.
    reliefs: Vec<U::Gain>,
}

/// Moves vertices and raises prices in turns. The last few failing members may never be got rid of, and whether
/// their leaving sets off a cascade is a matter of luck. So a copy is settled whenever no more fail than before,
/// with at most half the work, and the best copy is returned. It gives up once the prices have taken the score
/// down to that copy's, or to the `rival` one.
pub(super) fn tighten<'a, U: Units>(
    ties: Ties<'a, U>,
    rival: U::Gain,
    lane: &mut Lane<'_>,
) -> Result<Trials<'a, U>, Cancelled> {
    let (Moves { level, pass, tuning, .. }, labels) = (ties.moves, ties.masses.len());
    let limit = lane.work + (tuning.price_work.0 * pass).min(tuning.price_work.1);
    let first_price = lane.random.pick(tuning.first_prices);
    let (prices, queue) = (vec![first_price; level.len()], Queue::new(level.len()));
    let mut pricing = Pricing {
        ties,
        prices,
        queue,
        first_price,
        weights: Tally::new(labels),
        reliefs: vec![U::Gain::ZERO; labels],
    };
    let (mut best, mut due, mut failing) = (None::<Trials<'a, U>>, 0, pricing.failing());
    loop {
        let before = failing.len();
        pricing.press(failing, limit, lane)?;
        failing = pricing.failing();
        lane.spend(level.len() as u64 / 4)?;
        let is_over = failing.is_empty() || lane.work >= limit;
        if is_over || (lane.work >= due && failing.len() <= before) {
            let start = lane.work;
            let settled = Trials::new(pricing.ties.clone(), lane)?;
            due = 2 * lane.work - start;
            let kept = best.filter(|best| best.ties.score >= settled.ties.score).unwrap_or(settled);
            let promise = pricing.ties.score - kept.ties.score.max(rival);
            if is_over || promise * U::Gain::of(tuning.least_promise.into()) <= pricing.ties.score {
                return Ok(kept);
            }
            best = Some(kept);
        }
    }
}

impl<U: Units> Pricing<'_, U> {
    fn failing(&self) -> Vec<u32> {
        (0..self.prices.len() as u32).filter(|&vertex| self.ties.members[vertex as usize].fails()).collect()
    }

    /// One turn: raises the prices of the `failing` members, lowers the others, and moves vertices until none gains.
    fn press(&mut self, mut failing: Vec<u32>, limit: u64, lane: &mut Lane<'_>) -> Result<(), Cancelled> {
        let Moves { level, tuning, .. } = self.ties.moves;
        lane.random.shuffle(&mut failing);
        for (price, _) in self.prices.iter_mut().zip(&self.ties.members).filter(|(_, member)| !member.fails())
        {
            *price -= (*price - self.first_price).div_ceil(tuning.price_step);
        }
        for &vertex in &failing {
            let (price, own) = (&mut self.prices[vertex as usize], self.ties.label(vertex));
            *price = (*price + *price / tuning.price_step + self.first_price.div_ceil(2)).min(HIGHEST_PRICE);
            if lane.work < limit {
                lane.visit(level.heads(vertex).len() / 2)?;
                self.queue
                    .extend(level.heads(vertex).iter().copied().filter(|&head| self.ties.label(head) != own));
            }
        }
        self.queue.extend(failing);
        while let Some(vertex) = self.queue.pop().filter(|_| lane.work < limit) {
            lane.visit(level.heads(vertex).len())?;
            let to = self.best_label(vertex);
            if to != self.ties.label(vertex) {
                lane.visit(level.heads(vertex).len())?;
                let wake = |head, member: Member<U>| {
                    self.queue.extend((member.label != to || to == NONE).then_some(head))
                };
                self.ties.relabel(vertex, to, wake);
            }
        }
        Ok(())
    }

    fn best_label(&mut self, vertex: u32) -> u32 {
        let Pricing { ties: Ties { moves, members, masses, .. }, prices, weights, reliefs, .. } = self;
        let (own, mass) = (members[vertex as usize].label, moves.level.masses[vertex as usize]);
        let Vertex { degree, need } = moves.vertices[vertex as usize];
        if need > degree {
            return NONE;
        }
        let cost =
            |vertex: u32, shortfall: U| shortfall.widen() * U::Gain::of(prices[vertex as usize].into());
        moves.level.scan(vertex, |head, weight| {
            let Member { label, slack } = members[head as usize];
            if label != NONE {
                weights.add(label, weight);
                let shortfall = if label == own { weight } else { U::ZERO } - slack;
                if shortfall > U::ZERO {
                    reliefs[label as usize] += cost(head, shortfall.min(weight));
                }
            }
        });
        let mut best = (U::Gain::ZERO, false, NONE);
        weights.drain(|label, weight| {
            let bonus =
                std::mem::take(&mut reliefs[label as usize]) - cost(vertex, (need - weight).max(U::ZERO));
            let others = masses[label as usize] - if label == own { mass } else { U::ZERO };
            let choice =
                (moves.gains.union(weight, mass, others) + moves.gains.weight * bonus, label == own, label);
            if (choice.0, choice.1) > (best.0, best.1) {
                best = choice;
            }
        });
        best.2
    }
}
