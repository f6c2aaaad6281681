//! Following a cascade in which each group that falls off loosens the next.
//!
//! Contraction sees only the first few steps of one, so it would take a round over the whole network
//! for every few groups. Here each step costs a flow in a small ball around a node that has just lost
//! a neighbour. Nothing depends on finding every such cut, since each part has another round.

use predom_flow::internal::{Capacity, Network, Sinks, Solver};
use predom_graph::Cancelled;
use predom_graph::internal::{NONE, Progress};

use super::remainder::Remainder;
use super::split::Demand;

/// The arcs of the smallest ball. Each level has balls of four times as many as the one before.
const LEAST_BALL: usize = 256;
const LEVELS: usize = 8;
/// The balls may take one in so many of the network's arcs, and `REWARD` times the arcs of each side
/// that they find. So a search that finds nothing costs a small share of a round, and any is linear.
const FREE_SHARE: usize = 16;
const REWARD: usize = 128;

/// Cuts more sides off the part `head` of `network`, for as long as that fails the `demand`. Each node
/// has the head of its part, which is one of the members. A single node also goes if it `must_leave`.
pub(super) fn follow<C: Capacity>(
    network: &Network<C>,
    heads: &mut [u32],
    head: u32,
    demand: Demand,
    mut must_leave: impl FnMut(&Remainder<'_, C>, u32) -> bool,
    progress: &Progress<'_>,
) -> Result<(), Cancelled> {
    let bound = C::from_units(demand.bound);
    let (mut remainder, mut seeds) = (Remainder::whole(network), Seeds::new(network.len()));
    let mut ball = Ball { places: vec![NONE; network.len()], nodes: Vec::new(), solver: Solver::default() };
    let mut credit = network.arcs().len() / FREE_SHARE + LEAST_BALL;
    // The heads of what goes from here on. A node that goes alone is its own.
    let mut new_heads = Vec::from_iter(0..network.len() as u32);
    let mut side = Vec::from_iter((0..network.len() as u32).filter(|&node| heads[node as usize] != head));
    loop {
        remainder.peel(std::mem::take(&mut side), |remainder, node| {
            seeds.push(node, 0);
            remainder.len >= demand.least_size
                && (remainder.degree(node) < bound || must_leave(remainder, node))
        });
        if credit == 0 || remainder.len < demand.least_size {
            break;
        }
        let Some((seed, level)) = seeds.pop(&remainder) else { break };
        progress.check()?;
        let arcs = LEAST_BALL << (2 * level);
        credit = credit.saturating_sub(arcs);
        match ball.side_below(&remainder, seed, arcs, bound, progress)? {
            Some(nodes) if nodes.len() < remainder.len => side = nodes,
            Some(_) => break,
            None if level + 1 < LEVELS => seeds.push(seed, level + 1),
            None => {}
        }
        for &node in &side {
            new_heads[node as usize] = seed;
            credit += REWARD * network.range(node).len();
        }
    }
    let mut rest = None;
    for (old, node) in heads.iter_mut().zip(0..).filter(|(old, _)| **old == head) {
        *old = if remainder.is_peeled(node) { new_heads[node as usize] } else { *rest.get_or_insert(node) };
    }
    Ok(())
}

/// The nodes around which to look, those that need the smallest balls first.
struct Seeds {
    stacks: [Vec<u32>; LEVELS],
    /// The level at which each node waits. Its entries in other stacks are stale.
    levels: Vec<Option<u8>>,
}

impl Seeds {
    fn new(count: usize) -> Seeds {
        Seeds { stacks: Default::default(), levels: vec![None; count] }
    }

    fn push(&mut self, node: u32, level: usize) {
        if self.levels[node as usize].replace(level as u8) != Some(level as u8) {
            self.stacks[level].push(node);
        }
    }

    fn pop<C: Capacity>(&mut self, remainder: &Remainder<'_, C>) -> Option<(u32, usize)> {
        for (level, stack) in self.stacks.iter_mut().enumerate() {
            while let Some(node) = stack.pop() {
                let waits = self.levels[node as usize].take_if(|at| usize::from(*at) == level).is_some();
                if waits && !remainder.is_peeled(node) {
                    return Some((node, level));
                }
            }
        }
        None
    }
}

/// The work arrays for flows within a ball.
struct Ball<C> {
    /// The position of each node in `nodes`, or `NONE`.
    places: Vec<u32>,
    nodes: Vec<u32>,
    solver: Solver<C>,
}

impl<C: Capacity> Ball<C> {
    /// A side around `seed` that costs less than `bound`, if there is one among the nearest nodes that
    /// have so many `arcs` together.
    fn side_below(
        &mut self,
        remainder: &Remainder<'_, C>,
        seed: u32,
        arcs: usize,
        bound: C,
        progress: &Progress<'_>,
    ) -> Result<Option<Vec<u32>>, Cancelled> {
        self.grow(remainder, seed, arcs);
        let Ball { places, nodes, solver } = self;
        if nodes.is_empty() {
            return Ok(None);
        }
        let outside = nodes.len() as u32;
        let network = Network::with_outside(nodes.len(), |node, row| {
            let arcs = remainder.network.arcs_of(nodes[node as usize]).iter();
            for arc in arcs.filter(|arc| !remainder.is_peeled(arc.head)) {
                row.add(outside.min(places[arc.head as usize]), arc.capacity);
            }
        });
        let cost = solver.run(&network, &Sinks::such_that(&|node| node == outside), &[0], progress)?;
        Ok((cost < bound).then(|| solver.source_side().iter().map(|&node| nodes[node as usize]).collect()))
    }

    /// Gathers nodes breadth first, and passes over any that has more arcs than are `left`.
    fn grow(&mut self, remainder: &Remainder<'_, C>, seed: u32, mut left: usize) {
        let Ball { places, nodes, .. } = self;
        nodes.drain(..).for_each(|node| places[node as usize] = NONE);
        let mut admit = |nodes: &mut Vec<u32>, node: u32| {
            let arcs = remainder.network.range(node).len();
            if places[node as usize] == NONE && !remainder.is_peeled(node) && arcs <= left {
                (places[node as usize], left) = (nodes.len() as u32, left - arcs);
                nodes.push(node);
            }
        };
        admit(nodes, seed);
        let mut next = 0;
        while let Some(&node) = nodes.get(next) {
            next += 1;
            remainder.network.arcs_of(node).iter().for_each(|arc| admit(nodes, arc.head));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chain_of_cliques_falls_in_one_call() {
        // Each clique has an edge to the next two, so it falls as soon as the one before it has gone.
        let (cliques, size) = (300, 5);
        let count = cliques * size;
        let within =
            (0..count).flat_map(|node| (node / size * size..node).map(move |other| (node, other, 1i64)));
        let between = (0..count)
            .step_by(size as usize)
            .flat_map(|node| [1, 2].map(|step| (node, node + step * (size + 1), 1)));
        let edges = Vec::from_iter(within.chain(between.filter(|edge| edge.1 < count)));
        let network = Network::from_edges(count as usize, &edges);
        let mut heads = Vec::from_iter((0..count).map(|node| if node < size { 0 } else { size }));
        let demand = Demand { bound: 3, least_size: 2 };
        follow(&network, &mut heads, size, demand, |_, _| false, &Progress::new(&(), 0)).unwrap();

        // The last few fit into one ball, and are left to the next round.
        let early = (0..count - 20 * size).map(|node| (node / size, heads[node as usize]));
        assert!(
            early
                .into_iter()
                .all(|(clique, head)| head == heads[(clique * size) as usize] && head / size == clique)
        );
    }
}
