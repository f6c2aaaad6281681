//! Splitting a network along many cheap cuts at once.

use predom_flow::internal::{Capacity, Network};
use predom_graph::Cancelled;
use predom_graph::internal::{NONE, Progress};

use super::cascade;
use super::contraction::Contraction;
use super::flows::sides_below;
use super::remainder::Remainder;

/// Rounds in which each part loses one node in so many take O(log n) passes together. A round that
/// leaves a larger part may have begun a long cascade.
const LEAST_LOSS: usize = 4;

/// A set of `least_size` nodes or more must have no cut below `bound`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Demand {
    pub(crate) bound: u128,
    pub(crate) least_size: usize,
}

/// The parts into which cheap cuts divide a network. Each may have more such cuts.
pub(crate) struct Split {
    /// For each node, the head of its part, which is one of the members.
    pub(crate) heads: Vec<u32>,
    /// A part that is known to have none.
    pub(crate) proven: Option<u32>,
}

/// Cuts parts off `whole` for as long as the rest fails the `demand`. It stays in one part exactly if
/// it meets that. A single node also goes if it `must_leave` what remains.
pub(crate) fn split<C: Capacity>(
    whole: &Network<C>,
    demand: Demand,
    mut must_leave: impl FnMut(&Remainder<'_, C>, u32) -> bool,
    progress: &Progress<'_>,
) -> Result<Split, Cancelled> {
    let bound = C::from_units(demand.bound);
    let mut rest = Rest::new(whole.len(), demand.least_size);
    let mut remainder = Remainder::peeled(whole, |remainder, node| {
        (remainder.degree(node) < bound || must_leave(remainder, node)) && rest.cut_off(&[node])
    });
    // Contraction may rely on the edges of a part that goes later, and then it proves nothing.
    let size_before_contraction = rest.size;
    let mut contraction;
    while remainder.len > 1 && rest.size >= demand.least_size {
        progress.check()?;
        contraction = Contraction::new(&remainder, bound);
        rest.follow(&contraction);
        let network = &contraction.network;
        remainder = Remainder::peeled(network, |remainder, node| {
            remainder.degree(node) < bound && rest.cut_off(&[node])
        });
        if contraction.has_stalled && 2 * remainder.len > network.len() {
            for side in sides_below(network, bound, progress)? {
                rest.cut_off(&side.nodes);
            }
            break;
        }
    }
    let has_lost_groups = rest.size < size_before_contraction;
    let is_proven = !has_lost_groups && rest.size >= demand.least_size;
    let mut split = rest.finish(is_proven);
    if let Some(head) = has_lost_groups.then(|| split.bulk()).flatten() {
        cascade::follow(whole, &mut split.heads, head, demand, must_leave, progress)?;
    }
    Ok(split)
}

impl Split {
    /// The part that has nearly all nodes, if there is one.
    fn bulk(&self) -> Option<u32> {
        let mut sizes = vec![0; self.heads.len()];
        self.heads.iter().for_each(|&head| sizes[head as usize] += 1);
        let least = self.heads.len() - self.heads.len() / LEAST_LOSS;
        sizes.iter().position(|&size| size >= least).map(|head| head as u32)
    }
}

/// Keeps track of the nodes of the whole network, as they are contracted and cut off.
struct Rest {
    /// The number of them that are not cut off.
    size: usize,
    least_size: usize,
    /// For each of them, its node in the current network, or `NONE` if it went in an earlier one.
    places: Vec<u32>,
    /// For each that went in an earlier network, its part. Part 0 is the rest.
    parts: Vec<u32>,
    part_count: u32,
    /// For each node of the current network, how many it stands for, and its part.
    current: Vec<(u32, u32)>,
}

impl Rest {
    fn new(size: usize, least_size: usize) -> Rest {
        let places = Vec::from_iter(0..size as u32);
        Rest { size, least_size, places, parts: vec![0; size], part_count: 1, current: vec![(1, 0); size] }
    }

    /// Makes a part of what is left of these `nodes`, unless that is all, or the rest is small enough.
    fn cut_off(&mut self, nodes: &[u32]) -> bool {
        let left = nodes.iter().map(|&node| self.current[node as usize]).filter(|&(_, part)| part == 0);
        let size: usize = left.map(|(size, _)| size as usize).sum();
        if self.size < self.least_size || size == 0 || size == self.size {
            return false;
        }
        for &node in nodes {
            if let (_, part @ 0) = &mut self.current[node as usize] {
                *part = self.part_count;
            }
        }
        self.size -= size;
        self.part_count += 1;
        true
    }

    fn follow<C: Capacity>(&mut self, contraction: &Contraction<C>) {
        self.record_parts();
        self.current = vec![(0, 0); contraction.network.len()];
        for place in self.places.iter_mut().filter(|place| **place != NONE) {
            *place = contraction.groups[*place as usize];
            if let Some((size, _)) = self.current.get_mut(*place as usize) {
                *size += 1;
            }
        }
    }

    fn record_parts(&mut self) {
        for (part, &place) in self.parts.iter_mut().zip(&self.places).filter(|&(_, &place)| place != NONE) {
            *part = self.current[place as usize].1;
        }
    }

    fn finish(mut self, is_proven: bool) -> Split {
        self.record_parts();
        let mut firsts = vec![NONE; self.part_count as usize];
        for (part, node) in self.parts.iter_mut().zip(0..) {
            let first = &mut firsts[*part as usize];
            *first = node.min(*first);
            *part = *first;
        }
        Split { heads: self.parts, proven: is_proven.then_some(firsts[0]) }
    }
}
