//! One side, as a network of its own, and the sides that are cut off within it.
//!
//! The outside, and each side that was cut off within it earlier, is one node. Such a node is settled
//! from the start, at its own cut.

use predom_flow::internal::{Capacity, Network};
use predom_graph::Cancelled;
use predom_graph::internal::{NONE, group_by_label};
use predom_sweep::internal::{PivotSweep, Side, Sides};

use super::{Construction, Findings};

/// The size of the outside: a side that holds it is never the smaller one.
const ENDLESS: u32 = u32::MAX;

#[derive(Debug)]
pub(super) struct Task<C: Capacity> {
    pub(super) network: Network<C>,
    /// The vertex of each open node and of the pivot, the name of each side, and `NONE` for the outside.
    names: Vec<u32>,
    /// The vertices that each node stands for.
    sizes: Vec<u32>,
    /// The cut of each side and of the outside, and 0 for a vertex.
    costs: Vec<C>,
    pivot: u32,
    pub(super) name: u32,
    /// Whether this side is nearly all of the one it was cut from.
    is_creeping: bool,
}

impl<C: Capacity> Task<C> {
    pub(super) fn component(network: Network<C>, members: &[u32]) -> Task<C> {
        let pivot = network.heaviest_node();
        let (names, sizes, costs) = (members.to_vec(), vec![1; members.len()], vec![C::ZERO; members.len()]);
        Task { network, names, sizes, costs, pivot, name: members[pivot as usize], is_creeping: false }
    }

    /// Gives each open node a flow, and returns the tasks for the sides that hold more than one.
    pub(super) fn run(
        self,
        construction: &Construction<'_, C>,
        findings: &mut Findings,
    ) -> Result<Vec<Task<C>>, Cancelled> {
        let Task { ref network, ref sizes, ref costs, pivot, is_creeping, .. } = self;
        let workers = &construction.workers;
        let widens = construction.widens && self.names.last() != Some(&NONE);
        let sides = PivotSweep { network, pivot, sizes, costs, starts_at_random: is_creeping, widens }
            .run(workers)?;
        let name = |node: u32| self.names[node as usize];
        let top = name(sides.pivot);
        findings.tops.extend((top != self.name).then_some((self.name, top)));
        let is_widened = |index: u32| {
            let side = &sides.list[index as usize];
            side.is_widened
                && index as usize >= sides.first_of_pivot
                && sides.largest[side.source as usize] == index
        };
        let side_name = |index: u32| name(sides.list[index as usize].finder);
        for &(index, node) in sides.widenings.iter().filter(|&&(index, _)| is_widened(index)) {
            findings.widenings.push((side_name(index), side_name(sides.largest[node as usize])));
        }
        let mut wide = Vec::new();
        for (side, index) in sides.list.iter().zip(0..) {
            if !sides.members(side).is_empty() {
                wide.push(side);
            } else if side.source != side.finder {
                findings.tops.push((name(side.finder), name(side.source)));
            }
            if sides.largest[side.source as usize] == index {
                findings.edges.push((name(side.finder), top, side.cost.units()));
                if is_widened(index) {
                    findings.widened.push(name(side.finder));
                }
            }
        }
        let is_left =
            |&node: &u32| sides.largest[node as usize] == NONE && node != sides.pivot && name(node) != NONE;
        let earlier = (0..network.len() as u32).filter(is_left);
        findings.edges.extend(earlier.map(|node| (name(node), top, costs[node as usize].units())));
        Ok(workers.build(wide.len(), |at| {
            construction
                .numbers
                .with(Vec::new, |numbers| self.within(&sides, wide[at as usize], numbers, construction))
        }))
    }

    /// The task for one of this task's `sides`.
    fn within(
        &self,
        sides: &Sides<C>,
        side: &Side<C>,
        numbers: &mut Vec<u32>,
        construction: &Construction<'_, C>,
    ) -> Task<C> {
        let members = sides.members(side);
        numbers.resize(numbers.len().max(self.network.len()), NONE);
        let most = members.len() + 1;
        let (mut names, mut sizes, mut costs) =
            (Vec::with_capacity(most), Vec::with_capacity(most), Vec::with_capacity(most));
        let mut labels = Vec::with_capacity(members.len());
        for &(node, earlier) in members {
            // Each earlier side stands where its source does.
            let (leader, finder, cost) = match sides.list.get(earlier as usize) {
                Some(earlier) => (earlier.source, earlier.finder, earlier.cost),
                None => (node, node, self.costs[node as usize]),
            };
            if numbers[leader as usize] == NONE {
                numbers[leader as usize] = names.len() as u32;
                names.push(self.names[finder as usize]);
                sizes.push(0);
                costs.push(cost);
            }
            let number = numbers[leader as usize];
            numbers[node as usize] = number;
            sizes[number as usize] += self.sizes[node as usize];
            labels.push(number);
        }
        let (outside, (first, places)) = (names.len() as u32, group_by_label(&labels, names.len()));
        names.push(NONE);
        sizes.push(ENDLESS);
        costs.push(side.cost);

        let network = Network::with_outside(outside as usize, |group, row| {
            let places = &places[first[group as usize] as usize..first[group as usize + 1] as usize];
            for arc in places.iter().flat_map(|&place| self.network.arcs_of(members[place as usize].0)) {
                let head = numbers[arc.head as usize].min(outside);
                if head != group {
                    row.add(head, arc.capacity);
                }
            }
        });
        let (pivot, name) = (numbers[side.source as usize], self.names[side.finder as usize]);
        members.iter().for_each(|&(node, _)| numbers[node as usize] = NONE);
        let lost = self.names.len().saturating_sub(names.len());
        let is_creeping = names.len() > construction.workers.tuning.creep_nodes
            && lost * construction.tuning.creep_share < self.names.len();
        Task { network, names, sizes, costs, pivot, name, is_creeping }
    }
}
