//! The sweep of a *thin* network, such as a chain or a ladder, by dynamic programming and with no flow.
//!
//! There a flow may have to fill drains far along the chain, again for each node. But the few nodes
//! of a bag separate the network, so a table over their subsets says all about either side. One pass
//! up the tree of bags and one pass down give the cost and the size of every node's community.

mod order;

use std::ops::{Add, Sub};

use predom_flow::internal::{Capacity, Network};

use self::order::Bag;
pub use self::order::Bags;
pub(crate) use self::order::{WIDEST, chains, is_long};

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

/// The cost of a set and its size. The least score is that of the least among the cheapest sets, or
/// of the largest if sizes are negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score<C>(pub C, pub i64);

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
pub struct Tables<'a, C> {
    bags: &'a Bags,
    /// The entries of each bag begin at its start.
    starts: Vec<usize>,
    entries: Vec<Entry<C>>,
    /// For each bag, the score of its node's community, and the subset of the bag in that.
    communities: Vec<(Score<C>, u8)>,
}

impl<'a, C: Capacity> Tables<'a, C> {
    /// The tables for `network` with its capacities times `scale`. `own` gives a node's drain and size.
    pub fn new(
        network: &Network<C>,
        bags: &'a Bags,
        scale: C,
        own: impl Fn(u32) -> Score<C>,
    ) -> Tables<'a, C> {
        let (count, mut table) = (bags.list.len(), [Score::default(); SUBSETS]);
        let entries = Vec::with_capacity(bags.list.iter().map(|bag| 1 << bag.later().len()).sum());
        let (starts, communities) = (Vec::with_capacity(count), vec![(Score::default(), 0); count]);
        let mut tables = Tables { bags, starts, entries, communities };
        for (at, bag) in bags.list.iter().enumerate() {
            let table = tables.within(network, scale, at, own(bag.node), &mut table);
            tables.go_up(table);
        }
        for (at, bag) in bags.list.iter().enumerate().rev() {
            let table = tables.within(network, scale, at, own(bag.node), &mut table);
            tables.go_down(at, table);
        }
        tables
    }

    /// The tables with no drains but one at each node that `is_sink`, which no cheapest set holds.
    pub fn towards(
        network: &Network<C>,
        bags: &'a Bags,
        is_sink: impl Fn(u32) -> bool,
        size: impl Fn(u32) -> i64,
    ) -> Tables<'a, C> {
        let drain = |node| if is_sink(node) { network.degree(node) + C::ONE } else { C::ZERO };
        Tables::new(network, bags, C::ONE, |node| Score(drain(node), size(node)))
    }

    /// For each subset of bag `at`, the best score within its subtree.
    #[inline]
    fn within<'t>(
        &self,
        network: &Network<C>,
        scale: C,
        at: usize,
        own: Score<C>,
        table: &'t mut [Score<C>],
    ) -> &'t mut [Score<C>] {
        let bag = &self.bags.list[at];
        let mut capacities = [C::ZERO; WIDEST];
        for arc in network.arcs_of(bag.node) {
            if let Some(bit) =
                bag.later().iter().position(|&other| other == self.bags.ranks[arc.head as usize])
            {
                capacities[bit] = arc.capacity * scale;
            }
        }
        let table = &mut table[..2 << bag.later().len()];
        table[0] = Score::default();
        table[1] = own + Score(capacities.into_iter().sum(), 0);
        for subset in (2..table.len()).step_by(2) {
            let (rest, edge) =
                (subset & (subset - 1), Score(capacities[subset.trailing_zeros() as usize - 1], 0));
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

    #[inline(never)]
    fn go_up(&mut self, table: &[Score<C>]) {
        let best = |pair: &[Score<C>]| Entry {
            score: pair[0].min(pair[1]),
            holds_node: pair[1] < pair[0],
            above: 0,
        };
        self.starts.push(self.entries.len());
        self.entries.extend(table.chunks_exact(2).map(best));
    }

    #[inline(never)]
    fn go_down(&mut self, at: usize, table: &mut [Score<C>]) {
        let mut best = (Score(C::MAX, 0), 0);
        for ((pair, outside), subset) in
            table.chunks_exact_mut(2).zip(&self.entries[self.starts[at]..]).zip(0..)
        {
            (pair[0], pair[1]) = (pair[0] + outside.score, pair[1] + outside.score);
            if pair[1] < best.0 {
                best = (pair[1], 2 * subset + 1);
            }
        }
        self.communities[at] = best;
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

    /// The score of the community of `node`.
    #[inline]
    pub fn score(&self, node: u32) -> Score<C> {
        self.communities[self.bags.ranks[node as usize] as usize].0
    }

    /// Something to list the communities with.
    pub fn lister(&self) -> Lister<'_, C> {
        Lister { tables: self, waiting: Vec::new(), members: Vec::new() }
    }

    fn entry(&self, at: usize, subset: u8) -> &Entry<C> {
        &self.entries[self.starts[at] + usize::from(subset)]
    }
}

/// Lists the members of communities.
#[derive(Debug)]
pub struct Lister<'a, C> {
    tables: &'a Tables<'a, C>,
    /// A bag, its subset, and the bag that it was reached from.
    waiting: Vec<(usize, u8, usize)>,
    members: Vec<u32>,
}

impl<C: Capacity> Lister<'_, C> {
    /// The best set around `node`. It takes only the bags that meet it, and their children.
    pub fn members(&mut self, node: u32) -> &[u32] {
        let Lister { tables, waiting, members } = self;
        let first = tables.bags.ranks[node as usize] as usize;
        members.clear();
        waiting.push((first, tables.communities[first].1, first));
        while let Some((at, subset, from)) = waiting.pop() {
            let bag = &tables.bags.list[at];
            members.extend((subset % 2 == 1).then_some(bag.node));
            // Beyond neighbours that are all outside, the empty set is the best.
            if subset > 1 && bag.later()[0] as usize != from {
                waiting.push((bag.later()[0] as usize, tables.entry(at, subset / 2).above, at));
            }
            for (child, bag) in tables.bags.children(bag).filter(|&(child, _)| child != from) {
                let shared = PICKED[usize::from(bag.mask)][usize::from(subset)];
                if shared > 0 {
                    waiting.push((child, 2 * shared + u8::from(tables.entry(child, shared).holds_node), at));
                }
            }
        }
        members
    }
}
