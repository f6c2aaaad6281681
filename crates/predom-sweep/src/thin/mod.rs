//! The sweep of a *thin* network, such as a chain or a ladder, by dynamic programming and with no flow.
//!
//! There a flow may have to fill drains far along the chain, again for each node. But the few nodes
//! of a bag separate the network, so a table over their subsets says all about either side. One pass
//! up the tree of bags and one pass down give the cost and the size of every node's community.

mod order;

use std::cmp::Reverse;
use std::ops::{Add, Sub};

use predom_flow::internal::{Capacity, Network};
use predom_graph::internal::NONE;

use self::order::{Bag, Bags};
pub(crate) use self::order::WIDEST;
use crate::job::{Job, Shortcut};
use crate::sweep::Sweep;

/// The subsets of a bag. In a subset, bit 0 is the bag's node and the other bits are its neighbours.
const SUBSETS: usize = 2 << WIDEST;

/// `PICKED[mask][subset]` has those bits of `subset` that are in `mask`, moved together.
static PICKED: [[u8; SUBSETS]; SUBSETS] = {
    let (mut picked, mut at) = ([[0; SUBSETS]; SUBSETS], SUBSETS);
    while at < SUBSETS * SUBSETS {
        let (mask, subset) = (at / SUBSETS, at % SUBSETS);
        let higher = picked[mask / 2][subset / 2];
        picked[mask][subset] = if mask % 2 == 1 { higher << 1 | (subset % 2) as u8 } else { higher };
        at += 1;
    }
    picked
};

/// The cost of a set and its size. The least score is that of the least among the cheapest sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Score<C>(C, u32);

impl<C: Capacity> Add for Score<C> {
    type Output = Score<C>;

    #[inline]
    fn add(self, other: Score<C>) -> Score<C> {
        Score(self.0 + other.0, self.1 + other.1)
    }
}

impl<C: Capacity> Sub for Score<C> {
    type Output = Score<C>;

    #[inline]
    fn sub(self, other: Score<C>) -> Score<C> {
        Score(self.0 - other.0, self.1 - other.1)
    }
}

/// What is known for one subset of a bag's neighbours.
#[derive(Clone, Copy, Debug, Default)]
struct Entry<C> {
    /// On the way up, the best score within the bag's subtree. On the way down, the best outside it.
    score: Score<C>,
    /// Whether the bag's node is in that best set within.
    holds_node: bool,
    /// The subset of the parent in that best set outside.
    above: u8,
}

/// The communities of all nodes of a thin network.
#[derive(Debug)]
pub(crate) struct Tables<'a, C: Capacity> {
    sweep: &'a Sweep<'a, C>,
    bags: Bags,
    /// The entries of each bag begin at its start.
    starts: Vec<usize>,
    entries: Vec<Entry<C>>,
    /// For each bag, the score of its node's community, and the subset of the bag in that.
    communities: Vec<(Score<C>, u8)>,
}

impl<'a, C: Capacity> Tables<'a, C> {
    /// `None` unless the network is thin, and large enough for that to matter.
    pub(crate) fn new(sweep: &'a Sweep<'a, C>, job: &Job<'_>) -> Option<Tables<'a, C>> {
        if !may_be_thin(sweep.network, job) {
            return None;
        }
        let bags = Bags::new(sweep.network, job.tuning.thin_width)?;
        job.take(Shortcut::Elimination);
        let communities = vec![(Score::default(), 0); bags.list.len()];
        let mut tables = Tables { sweep, bags, starts: Vec::new(), entries: Vec::new(), communities };
        let mut table = [Score::default(); SUBSETS];
        (0..sweep.network.len()).for_each(|at| tables.go_up(at, &mut table));
        (0..sweep.network.len()).rev().for_each(|at| tables.go_down(at, &mut table));
        Some(tables)
    }

    /// For each subset of bag `at`, the best score within its subtree.
    #[inline]
    fn within<'t>(&self, at: usize, table: &'t mut [Score<C>]) -> &'t mut [Score<C>] {
        let (bag, Sweep { network, scale, drains, .. }) = (&self.bags.list[at], self.sweep);
        let mut capacities = [C::ZERO; WIDEST];
        for arc in network.arcs_of(bag.node) {
            if let Some(bit) = bag.later().iter().position(|&other| other == self.bags.ranks[arc.head as usize]) {
                capacities[bit] = arc.capacity * *scale;
            }
        }
        let table = &mut table[..2 << bag.later().len()];
        table[0] = Score::default();
        table[1] = Score(drains[bag.node as usize] + capacities.into_iter().sum(), 1);
        for subset in (2..table.len()).step_by(2) {
            let (rest, edge) = (subset & (subset - 1), Score(capacities[subset.trailing_zeros() as usize - 1], 0));
            (table[subset], table[subset + 1]) = (table[rest] + edge, table[rest + 1] - edge);
        }
        for (child, Bag { mask, .. }) in self.bags.children(bag) {
            let entries = &self.entries[self.starts[child]..];
            for (score, &shared) in table.iter_mut().zip(&PICKED[usize::from(*mask)]) {
                *score = *score + entries[usize::from(shared)].score;
            }
        }
        table
    }

    fn go_up(&mut self, at: usize, table: &mut [Score<C>]) {
        let best = |pair: &[Score<C>]| Entry { score: pair[0].min(pair[1]), holds_node: pair[1] < pair[0], above: 0 };
        let table = self.within(at, table);
        self.starts.push(self.entries.len());
        self.entries.extend(table.chunks_exact(2).map(best));
    }

    fn go_down(&mut self, at: usize, table: &mut [Score<C>]) {
        // A root has one entry, for the empty set, and that is zero either way.
        let table = self.within(at, table);
        let outside = &self.entries[self.starts[at]..];
        table.iter_mut().enumerate().for_each(|(subset, score)| *score = *score + outside[subset / 2].score);
        self.communities[at] = table.iter().copied().zip(0..).skip(1).step_by(2).min().unwrap_or_default();
        for (child, bag) in self.bags.children(&self.bags.list[at]) {
            let entries = &mut self.entries[self.starts[child]..][..1 << bag.later().len()];
            let others = !usize::from(bag.mask);
            for (subset, &shared) in PICKED[usize::from(bag.mask)][..table.len()].iter().enumerate() {
                let above = &mut entries[usize::from(shared)].above;
                if subset & others == 0 || table[subset] < table[usize::from(*above)] {
                    *above = subset as u8;
                }
            }
            entries.iter_mut().for_each(|entry| entry.score = table[usize::from(entry.above)] - entry.score);
        }
    }

    /// The cost of the community of `node`.
    pub(crate) fn cost(&self, node: u32) -> C {
        self.communities[self.bags.ranks[node as usize] as usize].0.0
    }

    /// For each node, the source of the maximal community that holds it.
    ///
    /// A community within another costs no more and is smaller, so by falling score the maximal ones
    /// come first. They are disjoint, so only a few of them meet any one bag.
    pub(crate) fn maximal_sources(&self) -> Vec<u32> {
        let bags = &self.bags.list;
        let mut wide = Vec::from_iter((0..bags.len()).filter(|&at| self.communities[at].0.1 > 1));
        wide.sort_by_cached_key(|&at| (Reverse((self.communities[at].0, self.sweep.degree(bags[at].node))), bags[at].node));
        let (mut sources, mut waiting) = (Vec::from_iter(0..bags.len() as u32), Vec::new());
        for first in wide {
            let source = bags[first].node;
            waiting.extend((sources[source as usize] == source).then_some((first, self.communities[first].1, NONE as usize)));
            while let Some((at, subset, from)) = waiting.pop() {
                let (bag, entry) = (&bags[at], |at: usize, subset: u8| self.entries[self.starts[at] + usize::from(subset)]);
                if subset % 2 == 1 {
                    sources[bag.node as usize] = source;
                }
                // Beyond neighbours that are all outside, the empty set is the best.
                if subset > 1 && bag.later()[0] as usize != from {
                    waiting.push((bag.later()[0] as usize, entry(at, subset / 2).above, at));
                }
                for (child, bag) in self.bags.children(bag).filter(|&(child, _)| child != from) {
                    let shared = PICKED[usize::from(bag.mask)][usize::from(subset)];
                    waiting.extend((shared > 0).then(|| (child, 2 * shared + u8::from(entry(child, shared).holds_node), at)));
                }
            }
        }
        sources
    }
}

/// A quick guess, so that few networks are taken apart in vain.
fn may_be_thin<C: Capacity>(network: &Network<C>, job: &Job<'_>) -> bool {
    let (tuning, count) = (&job.tuning, network.len());
    let is_crowded = |&node: &u32| network.range(node).len() > 2 * tuning.thin_width;
    count >= tuning.thin_nodes
        && network.arcs().len() <= 2 * tuning.thin_width * count
        && (0..count as u32).filter(is_crowded).nth(count / tuning.crowded_share + 1).is_none()
}
