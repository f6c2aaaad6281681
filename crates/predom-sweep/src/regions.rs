//! The remedy for flows that have got long: one flow from a whole *region* of nodes.
//!
//! The least cheapest set around a region holds the community of each of its members. So all outside that set
//! is a sink for them, whatever it costs, and the set can be swept as a small network of its own.

use std::collections::BinaryHeap;

use predom_flow::internal::{Capacity, Groups, Network, Sinks};
use predom_graph::Cancelled;
use predom_graph::internal::NONE;

use crate::heights::Heights;
use crate::job::Workers;
use crate::sweep::Sweep;

/// The `wanted` nodes in runs of `size`. Each run grows by its heaviest edge, as in Prim's algorithm. So it
/// hangs together, where a search by hops would leap through a hub.
pub(crate) fn in_regions<C: Capacity>(network: &Network<C>, wanted: &[bool], size: usize) -> Vec<u32> {
    let (mut order, mut heap, mut is_seen) = (Vec::new(), BinaryHeap::new(), vec![false; network.len()]);
    for start in 0..network.len() as u32 {
        heap.push((0, C::ZERO, start));
        while let Some((_, _, node)) = heap.pop() {
            if !std::mem::replace(&mut is_seen[node as usize], true) {
                let (region, arcs) = (order.len() / size, network.arcs_of(node).iter());
                heap.extend(
                    arcs.filter(|arc| !is_seen[arc.head as usize])
                        .map(|arc| (region, arc.capacity, arc.head)),
                );
                order.extend(wanted[node as usize].then_some(node));
            }
        }
    }
    order
}

/// The source of a community, its cost, and its other members.
type Community<C> = (u32, C, Box<[u32]>);

impl<C: Capacity> Sweep<'_, C> {
    /// The maximal communities within the least cheapest set around the open nodes of `region`. There are none if
    /// that set is over half of the network, or is mostly settled.
    pub(crate) fn communities_around(
        &self,
        region: &[u32],
        heights: &Heights,
        workers: &Workers<'_, C>,
    ) -> Result<Vec<Community<C>>, Cancelled> {
        let open =
            |nodes: &[u32]| Vec::from_iter(nodes.iter().copied().filter(|&node| heights.is_open(node)));
        let side = workers.with_solver(|solver| {
            solver.run(self.network, &Sinks::only(self.drains()), &open(region), workers.progress)?;
            Ok(solver.source_side().to_vec())
        })?;
        if side.len() > (self.network.len() / 2).min(2 * open(&side).len()) {
            return Ok(Vec::new());
        }
        let mut labels = vec![NONE; self.network.len()];
        side.iter().for_each(|&node| labels[node as usize] = 0);
        let side = Groups::new(labels, 1);
        let (network, node) = (self.network.within(&side, 0), |at: u32| side.members(0)[at as usize]);
        let alone = |at| self.network.degree(node(at)) * self.scale + self.drains[node(at) as usize];
        let drains = (0..network.len() as u32).map(|at| alone(at) - network.degree(at) * self.scale);
        let (groups, sources) =
            Groups::by_leader(Sweep::new(&network, self.scale, drains).maximal_sources(workers)?);
        let community = |(source, group)| {
            let members = groups.members(group).iter().copied();
            let arcs = members.clone().flat_map(|at| network.arcs_of(at));
            let inner: C = arcs.filter(|arc| groups.of(arc.head) == group).map(|arc| arc.capacity).sum();
            let cost = members.clone().map(alone).sum::<C>() - inner * self.scale;
            (node(source), cost, members.filter(|&at| at != source).map(node).collect())
        };
        Ok(sources.into_iter().zip(0..).map(community).collect())
    }
}
