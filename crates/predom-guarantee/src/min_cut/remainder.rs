//! What is left of a network when weak nodes are peeled off.

use predom_graph::internal::{Capacity, NONE, Network};

/// A network less some of its nodes.
pub(crate) struct Remainder<'a, C> {
    pub(super) network: &'a Network<C>,
    /// The weight of each remaining node's edges to the others.
    pub(super) degrees: Vec<C>,
    pub(super) is_peeled: Vec<bool>,
    /// The number of nodes that remain.
    pub(super) len: usize,
}

impl<'a, C: Capacity> Remainder<'a, C> {
    /// All of `network`.
    pub(crate) fn whole(network: &'a Network<C>) -> Remainder<'a, C> {
        let degrees = (0..network.len() as u32).map(|node| network.degree(node)).collect();
        Remainder { network, degrees, is_peeled: vec![false; network.len()], len: network.len() }
    }

    /// Peels nodes until none is weak, in linear time. `is_weak` gets a node and the weight of its
    /// edges to those that remain, and a node goes as soon as it says so.
    pub(crate) fn peeled(
        network: &'a Network<C>,
        mut is_weak: impl FnMut(u32, C) -> bool,
    ) -> Remainder<'a, C> {
        let mut remainder = Remainder::whole(network);
        let Remainder { degrees, is_peeled, len, .. } = &mut remainder;
        let mut falling: Vec<u32> =
            (0..network.len() as u32).filter(|&node| is_weak(node, degrees[node as usize])).collect();
        falling.iter().for_each(|&node| is_peeled[node as usize] = true);
        while let Some(node) = falling.pop() {
            *len -= 1;
            for arc in network.arcs_of(node) {
                let head = arc.head as usize;
                degrees[head] -= arc.capacity;
                if !is_peeled[head] && is_weak(arc.head, degrees[head]) {
                    is_peeled[head] = true;
                    falling.push(arc.head);
                }
            }
        }
        remainder
    }

    /// For each node, the first node of its connected component. A peeled node is alone.
    pub(crate) fn components(&self) -> Vec<u32> {
        let own = |(&is_peeled, node)| if is_peeled { node } else { NONE };
        let mut firsts: Vec<u32> = self.is_peeled.iter().zip(0..).map(own).collect();
        let mut queue = Vec::with_capacity(self.len);
        let mut next = 0;
        for first in 0..firsts.len() as u32 {
            if firsts[first as usize] == NONE {
                firsts[first as usize] = first;
                queue.push(first);
            }
            while let Some(&node) = queue.get(next) {
                next += 1;
                for arc in self.network.arcs_of(node) {
                    if firsts[arc.head as usize] == NONE {
                        firsts[arc.head as usize] = first;
                        queue.push(arc.head);
                    }
                }
            }
        }
        firsts
    }
}
