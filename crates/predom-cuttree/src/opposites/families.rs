//! The first stage of each opposite community: a flow within the parent's *family*.
//!
//! A community that holds neither s nor t lies wholly inside or wholly outside SC(t,s). So for a
//! parent t it is enough to look at t itself, one node for each child's subtree, and one node for all
//! that is above t. An edge of the graph lies within one family only, so all families together are
//! one network of linear size, in which every flow is independent of the others.

use std::ops::Range;

use predom_flow::internal::{Capacity, Network, Sinks, SinksWhere, Solver};
use predom_graph::Cancelled;
use predom_graph::internal::{NONE, Rows};
use predom_sweep::internal::{Commit, Heights, Job, Pass, Schedule, Workers, drive, ends_in_two_hops};

use crate::shape::Shape;

/// The nodes that satisfy a predicate, and the way to some of them.
struct Steered<'a, F>(F, &'a Heights);

impl<C: Capacity, F: Fn(u32) -> bool> Sinks<C> for Steered<'_, F> {
    #[inline]
    fn contains(&self, node: u32) -> bool {
        !self.1.is_open(node) && self.0(node)
    }

    #[inline]
    fn height(&self, node: u32) -> u16 {
        self.1.of(node)
    }
}

/// The largest cheapest side of a child within its family, where that is more than the child.
#[derive(Debug)]
pub(super) struct WideSide {
    /// The children whose subtrees are in the side. The first is the one that the flow came from.
    pub(super) children: Vec<u32>,
    /// Whether the side holds all that is above the parent.
    pub(super) holds_above: bool,
}

/// The families. The node of a child is its position, and each parent has two more nodes after those.
#[derive(Debug)]
pub(super) struct Families<C: Capacity> {
    network: Network<C>,
    /// Each node's connectivity to its parent, which is its degree.
    costs: Vec<C>,
    /// The number of positions.
    count: u32,
}

impl<C: Capacity> Families<C> {
    pub(super) fn new(rows: &Rows, shape: &Shape) -> Families<C> {
        let count = shape.len();
        let parents: Vec<u32> = (0..count).filter(|&position| shape.subtree(position).len() > 1).collect();
        // For each parent, its own node. The next one is the node for all above it.
        let mut own = vec![NONE; count as usize];
        parents.iter().zip(0..).for_each(|(&parent, at)| own[parent as usize] = count + 2 * at);
        let node_count = count as usize + 2 * parents.len();

        let ancestors = shape.ancestors();
        let mut edges = Vec::new();
        let mut inner = vec![C::ZERO; node_count];
        for tail in 0..count {
            for (head, units) in rows.arcs(shape.vertices[tail as usize]) {
                let (head, capacity) = (shape.positions[head as usize], C::from_units(units));
                if head < tail {
                    continue;
                }
                let to = ancestors.climb(shape, head, tail, |_| ());
                let from = if shape.subtree(tail).contains(&head) {
                    own[tail as usize]
                } else {
                    ancestors.climb(shape, tail, head, |_| ())
                };
                inner[from as usize] += capacity;
                inner[to as usize] += capacity;
                edges.push((from, to, capacity));
            }
        }

        let mut costs: Vec<C> = shape.weights.iter().map(|&weight| C::from_units(weight)).collect();
        for parent in parents {
            costs.extend([C::MAX, costs[parent as usize]]);
            let (own, Range { start, end }) = (own[parent as usize], shape.subtree(parent));
            let children = std::iter::successors(Some(start + 1), |&child| {
                Some(shape.subtree(child).end).filter(|&next| next < end)
            });
            let degrees = children.map(|child| (child, costs[child as usize]));
            for (node, degree) in
                degrees.chain([(own, C::from_units(rows.degree(shape.vertices[parent as usize])))])
            {
                if degree > inner[node as usize] {
                    edges.push((own + 1, node, degree - inner[node as usize]));
                }
            }
        }
        Families { network: Network::from_edges(node_count, &edges), costs, count }
    }

    /// Whether the subtree of `child` has an edge to anything above its parent.
    pub(super) fn touches_above(&self, child: u32) -> bool {
        self.network.arcs_of(child).iter().any(|arc| self.is_above(arc.head))
    }

    fn is_above(&self, node: u32) -> bool {
        node >= self.count && (node - self.count) % 2 == 1
    }

    /// Breaks ties between children of one weight. The node for all above comes last.
    #[inline]
    pub(super) fn rank(&self, node: u32) -> u64 {
        if node < self.count { Schedule::tie_break(node) } else { 0 }
    }

    /// The wide sides of all children, by position. `progress` advances by one for each position.
    ///
    /// The sinks of a child are the nodes that outweigh or outrank it. A heavier node is surely on the
    /// parent's side. Two children of one weight share their largest side, or each is outside the
    /// other's. So the side is right for the first in rank among those that share one.
    pub(super) fn wide_sides(&self, workers: &Workers<'_, C>) -> Result<Vec<WideSide>, Cancelled> {
        let schedule =
            Schedule::new((0..self.count).map(|child| (child, self.costs[child as usize])), workers);
        let mut heights = Heights::new(self.network.len());
        (self.count..self.network.len() as u32).step_by(2).for_each(|parent| heights.settle(parent));
        let mut pass = Widening { families: self, job: workers, sides: Vec::new(), committed: 0 };
        drive(&mut pass, &self.network, schedule, &mut heights, workers)?;
        Ok(pass.sides)
    }
}

/// The sweep that finds the wide sides.
struct Widening<'a, C: Capacity> {
    families: &'a Families<C>,
    job: &'a Job<'a>,
    sides: Vec<WideSide>,
    committed: usize,
}

impl<C: Capacity> Pass<C> for Widening<'_, C> {
    type Found = Option<WideSide>;

    fn flow(
        &self,
        solver: &mut Solver<C>,
        heights: &Heights,
        child: u32,
    ) -> Result<Option<WideSide>, Cancelled> {
        let Families { ref network, ref costs, count } = *self.families;
        let (cost, rank) = (costs[child as usize], self.families.rank(child));
        let is_sink = |node: u32| {
            let other = costs[node as usize];
            other > cost || (other == cost && self.families.rank(node) > rank)
        };
        if ends_in_two_hops(network, &SinksWhere(is_sink), child, C::ONE) {
            return Ok(None);
        }
        let sinks = Steered(is_sink, heights);
        solver.run(network, &sinks, &[child], self.job.progress)?;
        solver.widen_source_side(network, &sinks);
        let side = solver.source_side();
        Ok((side.len() > 1).then(|| {
            let children: Vec<u32> = side.iter().copied().filter(|&node| node < count).collect();
            WideSide { holds_above: children.len() < side.len(), children }
        }))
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
