//! The cut tree's edges, merged by falling weight. The classes on the way are the maximal components.

use std::cmp::Reverse;

use predom_graph::internal::{NONE, Rows};
use rayon::prelude::*;

use crate::shape::Shape;

/// A binary tree over the vertices. Its first n nodes are those, and node n + i is the i-th merge.
pub(super) struct Merges {
    /// The two nodes that each merge joins.
    pub(super) children: Vec<[u32; 2]>,
    /// The weight of the tree edge of each merge.
    pub(super) weights: Vec<u128>,
    /// A union-find forest with no path compressed: each vertex's link, and the merge that set it.
    links: Vec<(u32, u32)>,
}

impl Merges {
    /// Merges along all edges within the graph's connected components.
    pub(super) fn new(shape: &Shape) -> Merges {
        let count = shape.len();
        let mut edges: Vec<u32> = (1..count).filter(|&edge| shape.weight(edge) > 0).collect();
        edges.par_sort_by_key(|&edge| Reverse(shape.weight(edge)));
        let mut links = vec![(NONE, NONE); count as usize];
        let (mut nodes, mut sizes) = (Vec::from_iter(0..count), vec![1u32; count as usize]);
        let mut children = Vec::with_capacity(edges.len());
        for (&edge, merge) in edges.iter().zip(0..) {
            let [one, other] = [edge, shape.parent(edge)].map(|end| {
                let mut root = shape.vertices[end as usize] as usize;
                while links[root].0 != NONE {
                    root = links[root].0 as usize;
                }
                root
            });
            let [small, large] = if sizes[one] <= sizes[other] { [one, other] } else { [other, one] };
            children.push([nodes[small], nodes[large]]);
            links[small] = (large as u32, merge);
            sizes[large] += sizes[small];
            nodes[large] = count + merge;
        }
        Merges { children, weights: edges.iter().map(|&edge| shape.weight(edge)).collect(), links }
    }

    /// The cut of each node, in O(m log n).
    pub(super) fn cuts(&self, rows: &Rows) -> Vec<u128> {
        let mut between = vec![0; self.children.len()];
        rows.edges().for_each(|(from, to, units)| between[self.joining(from, to)] += units);
        let mut cuts: Vec<u128> = (0..rows.len() as u32).map(|vertex| rows.degree(vertex)).collect();
        for (&[first, second], between) in self.children.iter().zip(between) {
            cuts.push(cuts[first as usize] + cuts[second as usize] - 2 * between);
        }
        cuts
    }

    /// The merge that brings two vertices of one component together. Links get later towards a root.
    fn joining(&self, mut from: u32, mut to: u32) -> usize {
        let mut merge = NONE;
        while from != to {
            if self.links[from as usize].1 > self.links[to as usize].1 {
                std::mem::swap(&mut from, &mut to);
            }
            (from, merge) = self.links[from as usize];
        }
        merge as usize
    }
}
