//! The first stage of each opposite community: the largest cheapest side of a child within its family.
//!
//! The sinks of a child are the nodes that outweigh or outrank it. A heavier node is surely on the
//! parent's side. Two children of one weight share their largest side, or each is outside the
//! other's. So the side is right for the first in rank among those that share one. A child that the
//! tree has widened has no rank, and no flow.

use predom_flow::internal::{Capacity, Sinks, Solver};
use predom_graph::Cancelled;
use predom_sweep::internal::{
    Bags, Commit, Heights, Job, Pass, Schedule, Tables, Workers, drive, ends_in_two_hops,
};

use super::families::Lot;
use crate::build::Widened;

/// The largest cheapest side of a child within its family, where that is more than the child.
#[derive(Debug)]
pub(super) struct WideSide {
    /// The children whose subtrees are in the side. The first is the one that the flow came from.
    pub(super) children: Vec<u32>,
    /// Whether the side holds all that is above the parent.
    pub(super) holds_above: bool,
}

impl WideSide {
    fn of<C: Capacity>(lot: &Lot<'_, C>, nodes: impl Iterator<Item = u32> + Clone) -> WideSide {
        let children = nodes.clone().filter_map(|node| lot.children.get(node as usize).copied()).collect();
        WideSide { children, holds_above: { nodes }.any(|node| lot.is_above(node)) }
    }
}

/// The wide sides of the children in `lot`. The job advances by one for each child.
pub(super) fn wide_sides<C: Capacity>(
    lot: &Lot<'_, C>,
    widened: &Widened,
    workers: &Workers<'_, C>,
) -> Result<Vec<WideSide>, Cancelled> {
    if let Some(bags) = Bags::new(&lot.network, workers) {
        workers.progress.check()?;
        workers.progress.advance(lot.children.len());
        return Ok(by_tables(lot, &bags));
    }
    let (count, mut heights) = (lot.children.len() as u32, Heights::new(lot.network.len()));
    let schedule = Schedule::new((0..count).map(|child| (child, lot.costs[child as usize])), workers);
    (count..lot.network.len() as u32).step_by(2).for_each(|parent| heights.settle(parent));
    let mut pass = Widening { lot, widened, job: workers, sides: Vec::new(), committed: 0 };
    drive(&mut pass, &lot.network, schedule, &mut heights, workers)?;
    Ok(pass.sides)
}

/// [`wide_sides`] for a thin lot, with each side once.
fn by_tables<C: Capacity>(lot: &Lot<'_, C>, bags: &Bags) -> Vec<WideSide> {
    let Lot { network, costs, children } = lot;
    let tables = Tables::towards(network, bags, |node| costs[node as usize] == C::MAX, |_| -1);
    let (mut lister, mut is_listed, mut sides) = (tables.lister(), vec![false; network.len()], Vec::new());
    for child in 0..children.len() {
        if tables.score(child as u32).1 < -1 && !is_listed[child] {
            let side = lister.members(child as u32);
            side.iter().for_each(|&node| is_listed[node as usize] |= costs[node as usize] == costs[child]);
            let others = side.iter().copied().filter(|&node| node != child as u32);
            sides.push(WideSide::of(lot, [child as u32].into_iter().chain(others)));
        }
    }
    sides
}

struct Widening<'a, C: Capacity> {
    lot: &'a Lot<'a, C>,
    widened: &'a Widened,
    job: &'a Job<'a>,
    sides: Vec<WideSide>,
    committed: usize,
}

impl<C: Capacity> Widening<'_, C> {
    /// Breaks ties between children of one weight. 0 for a node that has no rank.
    #[inline]
    fn rank(&self, node: u32) -> u64 {
        match self.lot.children.get(node as usize) {
            Some(&child) if !self.widened.contains(child) => Schedule::tie_break(node),
            _ => 0,
        }
    }
}

impl<C: Capacity> Pass<C> for Widening<'_, C> {
    type Found = Option<WideSide>;

    fn flow(&self, solver: &mut Solver<C>, heights: &Heights, child: u32) -> Result<Self::Found, Cancelled> {
        let Lot { network, costs, .. } = self.lot;
        let (cost, rank) = (costs[child as usize], self.rank(child));
        if rank == 0 {
            return Ok(None);
        }
        let is_sink = |node: u32| {
            let other = costs[node as usize];
            other > cost || (other == cost && self.rank(node) > rank)
        };
        if ends_in_two_hops(network, &Sinks::such_that(&is_sink), child, C::ONE) {
            return Ok(None);
        }
        let sinks = Sinks::such_that(&is_sink).below(heights.all());
        solver.run(network, &sinks, &[child], self.job.progress)?;
        solver.widen_source_side(network, &sinks);
        let side = solver.source_side();
        Ok((side.len() > 1).then(|| WideSide::of(self.lot, side.iter().copied())))
    }

    fn commit(&mut self, heights: &mut Heights, child: u32, side: Option<WideSide>) -> Commit {
        self.sides.extend(side);
        self.committed += 1;
        heights.settle(child);
        Commit::Side(0)
    }

    fn end_batch(&mut self) {
        self.job.progress.advance(std::mem::take(&mut self.committed));
    }
}
