//! The networks on which flows run, and the one way to build them.

use std::ops::Range;

use predom_graph::internal::{NONE, Rows, group_by_label, parallel};
use prefetch_index::prefetch_index;
use rayon::prelude::*;

use crate::capacity::Capacity;
use crate::groups::Groups;

/// The rows that one task builds.
const TASK_ROWS: usize = 2048;
/// The tasks whose rows are held at one time, beside the network that they are copied to.
const TASKS_AT_ONCE: usize = 128;

/// One direction of an edge.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, packed(4))]
pub struct FlowArc<C: Copy> {
    /// The node that the arc leads to.
    pub head: u32,
    /// The weight of the edge. It is positive.
    pub capacity: C,
}

/// An undirected network of nodes without names, loops or parallel edges. Each edge is two arcs,
/// and the arcs of a node are sorted by head.
#[derive(Clone, Debug)]
pub struct Network<C: Copy> {
    first: Vec<u32>,
    arcs: Vec<FlowArc<C>>,
    degrees: Vec<C>,
}

type Lister<'a, C> = dyn Fn(u32, &mut NewRow<'_, C>) + Sync + 'a;

/// The arcs of one node, while they are listed.
#[derive(Debug)]
pub struct NewRow<'a, C: Copy>(&'a mut Vec<FlowArc<C>>);

impl<C: Capacity> NewRow<'_, C> {
    /// Adds a positive `capacity` towards another node. Heads may repeat, and come in any order.
    #[inline]
    pub fn add(&mut self, head: u32, capacity: C) {
        self.0.push(FlowArc { head, capacity });
    }
}

impl<C: Capacity> Network<C> {
    /// The network of `count` nodes whose arcs `list` gives, node by node and in parallel. It has to
    /// give each edge from both ends.
    pub fn new(count: usize, list: impl Fn(u32, &mut NewRow<'_, C>) + Sync) -> Network<C> {
        Network::listed(count, &list)
    }

    #[inline(never)]
    fn listed(count: usize, list: &Lister<'_, C>) -> Network<C> {
        if count <= TASK_ROWS {
            return Network::of_rows(0..count, list);
        }
        let mut network = Network::of_rows(0..0, list);
        network.first.reserve_exact(count);
        network.degrees.reserve_exact(count);
        for tasks in Vec::from_iter(parallel::lots(count, TASK_ROWS)).chunks(TASKS_AT_ONCE) {
            network.append(&parallel::map(tasks, |nodes| Network::of_rows(nodes.clone(), list)));
        }
        network
    }

    /// [`Network::new`] with one more node, the number `count`, whose arcs are those that lead to it.
    pub fn with_outside(count: usize, list: impl Fn(u32, &mut NewRow<'_, C>) + Sync) -> Network<C> {
        let mut network = Network::new(count, list);
        for node in 0..count as u32 {
            if let Some(&FlowArc { capacity, .. }) =
                network.arcs_of(node).last().filter(|arc| arc.head == count as u32)
            {
                network.arcs.push(FlowArc { head: node, capacity });
            }
        }
        network.first.push(network.arcs.len() as u32);
        network.degrees.push(network.arcs_of(count as u32).iter().map(|arc| arc.capacity).sum());
        network
    }

    fn of_rows(nodes: Range<usize>, list: &Lister<'_, C>) -> Network<C> {
        let (mut first, mut degrees) = (Vec::with_capacity(nodes.len() + 1), Vec::with_capacity(nodes.len()));
        let mut arcs = Vec::with_capacity(8 * nodes.len());
        first.push(0);
        for node in nodes {
            let start = arcs.len();
            list(node as u32, &mut NewRow(&mut arcs));
            if !arcs[start..].is_sorted_by(|a, b| a.head < b.head) {
                merge_parallel(&mut arcs, start);
            }
            degrees.push(arcs[start..].iter().map(|arc| arc.capacity).sum());
            first.push(arcs.len() as u32);
        }
        Network { first, arcs, degrees }
    }

    /// Adds the rows of `parts`, in order.
    fn append(&mut self, parts: &[Network<C>]) {
        let (start, added) = (self.arcs.len(), parts.iter().map(|part| part.arcs.len()).sum());
        self.arcs.reserve_exact(added);
        self.arcs.par_extend(rayon::iter::repeat_n(FlowArc::default(), added));
        let mut free = &mut self.arcs[start..];
        let mut copies = Vec::with_capacity(parts.len());
        for part in parts {
            let offset = self.first[self.first.len() - 1];
            self.first.extend(part.first[1..].iter().map(|end| end + offset));
            self.degrees.extend_from_slice(&part.degrees);
            copies.extend(free.split_off_mut(..part.arcs.len()).map(|slots| (slots, &part.arcs)));
        }
        parallel::map(copies, |(slots, arcs)| slots.copy_from_slice(arcs));
    }

    /// The network whose nodes are the vertices of `rows`.
    #[inline(never)]
    pub fn from_rows(rows: &Rows) -> Network<C> {
        Network::new(rows.len(), |vertex, row| {
            rows.arcs(vertex).for_each(|(head, units)| row.add(head, C::from_units(units)));
        })
    }

    /// The network of one of the connected `components` of `rows`.
    pub fn of_component(rows: &Rows, components: &Groups, component: u32) -> Network<C> {
        match components.len() {
            1 => Network::from_rows(rows),
            _ => Network::induced(rows, components.members(component), |vertex| components.position(vertex)),
        }
    }

    /// The network among some `members` of `rows`. `node` gives the position of a member in that list,
    /// and `NONE` for any other neighbour of one.
    pub fn induced(rows: &Rows, members: &[u32], node: impl Fn(u32) -> u32 + Sync) -> Network<C> {
        Network::new(members.len(), |at, row| {
            let arcs = rows.arcs(members[at as usize]).map(|(head, units)| (node(head), units));
            arcs.filter(|&(head, _)| head != NONE)
                .for_each(|(head, units)| row.add(head, C::from_units(units)));
        })
    }

    /// The network of `count` nodes with these edges, each given once. Parallel ones are summed.
    pub fn from_edges(count: usize, edges: &[(u32, u32, C)]) -> Network<C> {
        let tails = Vec::from_iter(edges.iter().flat_map(|&(from, to, _)| [from, to]));
        let (first, ends) = group_by_label(&tails, count);
        Network::new(count, |node, row| {
            for &end in &ends[first[node as usize] as usize..first[node as usize + 1] as usize] {
                row.add(tails[end as usize ^ 1], edges[end as usize / 2].2);
            }
        })
    }

    /// The network with one node for each of the `groups`, and without the nodes that are in none.
    pub fn contracted(&self, groups: &Groups) -> Network<C> {
        Network::new(groups.len(), |group, row| {
            for arc in groups.members(group).iter().flat_map(|&member| self.arcs_of(member)) {
                let head = groups.of(arc.head);
                if head != group && head != NONE {
                    row.add(head, arc.capacity);
                }
            }
        })
    }

    /// The network among the members of one of the `groups`, in their order.
    pub fn within(&self, groups: &Groups, group: u32) -> Network<C> {
        let members = groups.members(group);
        Network::new(members.len(), |node, row| {
            for arc in self.arcs_of(members[node as usize]).iter().filter(|arc| groups.of(arc.head) == group)
            {
                row.add(groups.position(arc.head), arc.capacity);
            }
        })
    }

    /// The number of nodes.
    #[inline]
    pub fn len(&self) -> usize {
        self.degrees.len()
    }

    /// Whether there is no node.
    pub fn is_empty(&self) -> bool {
        self.degrees.is_empty()
    }

    /// The indices of the arcs that leave `node`.
    #[inline]
    pub fn range(&self, node: u32) -> Range<usize> {
        self.first[node as usize] as usize..self.first[node as usize + 1] as usize
    }

    /// All arcs, node by node.
    #[inline]
    pub fn arcs(&self) -> &[FlowArc<C>] {
        &self.arcs
    }

    /// The arcs that leave `node`.
    #[inline]
    pub fn arcs_of(&self, node: u32) -> &[FlowArc<C>] {
        &self.arcs[self.range(node)]
    }

    /// The place of `head` among the neighbours of `tail`.
    #[inline]
    pub(crate) fn place(&self, tail: u32, head: u32) -> usize {
        self.arcs_of(tail).partition_point(|arc| arc.head < head)
    }

    /// Starts to load the arcs of `node`, so that a search can wait for several nodes at once.
    #[inline]
    pub fn prefetch(&self, node: u32) {
        let first = self.first[node as usize] as usize;
        prefetch_index(&self.arcs, first);
        prefetch_index(&self.arcs, first + 64 / size_of::<FlowArc<C>>());
    }

    /// Starts to load what [`Network::prefetch`] has to wait for.
    #[inline]
    pub(crate) fn prefetch_range(&self, node: u32) {
        prefetch_index(&self.first, node as usize);
    }

    /// The sum of the capacities at `node`.
    #[inline]
    pub fn degree(&self, node: u32) -> C {
        self.degrees[node as usize]
    }

    /// The first node of the greatest degree.
    pub fn heaviest_node(&self) -> u32 {
        (0..self.len() as u32).rev().max_by_key(|&node| self.degree(node)).unwrap_or(0)
    }
}

/// Sorts the arcs from `start` on, and sums those with one head.
fn merge_parallel<C: Capacity>(arcs: &mut Vec<FlowArc<C>>, start: usize) {
    arcs[start..].sort_unstable_by_key(|arc| arc.head);
    let mut last = start;
    for at in start + 1..arcs.len() {
        let arc = arcs[at];
        if arc.head == arcs[last].head {
            arcs[last] = FlowArc { capacity: arcs[last].capacity + arc.capacity, ..arc };
        } else {
            last += 1;
            arcs[last] = arc;
        }
    }
    arcs.truncate(last + 1);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_of_many_tasks_join_up() {
        // A cycle, with each edge given twice.
        let count = (TASK_ROWS * TASKS_AT_ONCE + 3) as u32;
        let edges = (0..count).chain(0..count).map(|node| (node, (node + 1) % count, i64::from(node) + 1));
        let network = Network::from_edges(count as usize, &Vec::from_iter(edges));
        assert_eq!((network.len(), network.arcs().len()), (count as usize, 2 * count as usize));
        for node in 1..count - 1 {
            let weight = 2 * i64::from(node);
            let arcs = network.arcs_of(node).iter().map(|arc| (arc.head, arc.capacity));
            assert!(arcs.eq([(node - 1, weight), (node + 1, weight + 2)]));
            assert_eq!(network.degree(node), 2 * weight + 2);
        }
    }
}
