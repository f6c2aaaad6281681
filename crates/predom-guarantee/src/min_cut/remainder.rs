//! What is left of a network when weak nodes are peeled off.

use predom_flow::internal::{Capacity, Network};
use predom_graph::internal::NONE;

/// A network less some of its nodes.
pub(crate) struct Remainder<'a, C: Capacity> {
    pub(super) network: &'a Network<C>,
    degrees: Vec<C>,
    is_peeled: Vec<bool>,
    /// The number of nodes that remain.
    pub(super) len: usize,
}

impl<'a, C: Capacity> Remainder<'a, C> {
    /// All of `network`.
    pub(crate) fn whole(network: &'a Network<C>) -> Remainder<'a, C> {
        let degrees = (0..network.len() as u32).map(|node| network.degree(node)).collect();
        Remainder { network, degrees, is_peeled: vec![false; network.len()], len: network.len() }
    }

    /// Peels nodes until none is weak, in linear time. A node goes as soon as `is_weak` says so, and
    /// is asked again whenever it loses a neighbour.
    pub(crate) fn peeled(network: &'a Network<C>, mut is_weak: impl FnMut(&Self, u32) -> bool) -> Self {
        let mut remainder = Remainder::whole(network);
        let mut falling = Vec::new();
        (0..network.len() as u32).for_each(|node| remainder.test(node, &mut is_weak, &mut falling));
        remainder.cascade(falling, is_weak);
        remainder
    }

    /// Peels these distinct `nodes`, which remain so far, and then all that grow weak by that.
    pub(super) fn peel(&mut self, nodes: Vec<u32>, is_weak: impl FnMut(&Self, u32) -> bool) {
        nodes.iter().for_each(|&node| self.is_peeled[node as usize] = true);
        self.len -= nodes.len();
        self.cascade(nodes, is_weak);
    }

    fn cascade(&mut self, mut falling: Vec<u32>, mut is_weak: impl FnMut(&Self, u32) -> bool) {
        while let Some(node) = falling.pop() {
            for arc in self.network.arcs_of(node) {
                self.degrees[arc.head as usize] -= arc.capacity;
                self.test(arc.head, &mut is_weak, &mut falling);
            }
        }
    }

    #[inline]
    fn test(&mut self, node: u32, is_weak: &mut impl FnMut(&Self, u32) -> bool, falling: &mut Vec<u32>) {
        if !self.is_peeled(node) && is_weak(self, node) {
            self.is_peeled[node as usize] = true;
            self.len -= 1;
            falling.push(node);
        }
    }

    /// The weight of the edges from `node` to those that remain. While a peeling is under way, it may
    /// still count some that have just gone.
    #[inline]
    pub(crate) fn degree(&self, node: u32) -> C {
        self.degrees[node as usize]
    }

    #[inline]
    pub(crate) fn is_peeled(&self, node: u32) -> bool {
        self.is_peeled[node as usize]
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
