//! Nested clusters, with the vertices in an order that makes each cluster an interval of *places*.

use std::cmp::Reverse;
use std::ops::Range;

use foldhash::HashMap;
use predom_graph::{Clustering, Graph, VertexId};
use predom_hierarchy::Hierarchy;

/// The first nodes are the vertices, each node comes before its parent, and the roots are the graph's
/// components. Siblings are in order of falling size.
pub(super) struct Forest {
    parents: Vec<u32>,
    sizes: Vec<u32>,
    starts: Vec<u32>,
    /// The highest node that is reached from each by going up from first children only.
    heads: Vec<u32>,
    first: Vec<usize>,
    children: Vec<u32>,
    /// The vertex at each place.
    pub(super) vertices: Vec<VertexId>,
}

impl Forest {
    /// The dendrogram.
    pub(super) fn of_hierarchy(hierarchy: &Hierarchy) -> Forest {
        let parents = hierarchy.nodes().map(|node| node.parent().map(|parent| parent.index()));
        Forest::new(hierarchy.graph().vertices(), parents.collect())
    }

    /// The components, and in each its share of every cluster of the nested `levels`, which come finest first.
    pub(super) fn of_levels(graph: &Graph, levels: &[&Clustering]) -> Forest {
        let components = &graph.components();
        let mut parents = vec![None; graph.vertex_count()];
        let mut tops = Vec::from_iter(0..graph.vertex_count());
        for level in levels.iter().chain([&components]) {
            let mut pieces = HashMap::default();
            for (top, key) in tops.iter_mut().zip(level.labels().iter().zip(components.labels())) {
                let piece = *pieces.entry(key).or_insert_with(|| {
                    parents.push(None);
                    parents.len() - 1
                });
                parents[std::mem::replace(top, piece)] = Some(piece);
            }
        }
        Forest::new(graph.vertices(), parents)
    }

    fn new(vertices: impl Iterator<Item = VertexId>, parents: Vec<Option<usize>>) -> Forest {
        let (mut vertices, count) = (Vec::from_iter(vertices), parents.len());
        // The components are the children of one more node.
        let parents = Vec::from_iter(parents.iter().map(|parent| parent.unwrap_or(count) as u32));
        let mut sizes = vec![1; vertices.len()];
        sizes.resize(count + 1, 0);
        (0..count).for_each(|node| sizes[parents[node] as usize] += sizes[node]);

        let mut children = Vec::from_iter(0..count as u32);
        children.sort_by_key(|&child| (parents[child as usize], Reverse(sizes[child as usize])));
        let first_child = |node| children.partition_point(|&child| parents[child as usize] < node);
        let first = Vec::from_iter((0..count as u32 + 2).map(first_child));
        let (mut starts, mut heads) = (vec![0; count + 1], vec![0; count + 1]);
        for node in (0..=count).rev() {
            let mut start = starts[node];
            for &child in &children[first[node]..first[node + 1]] {
                heads[child as usize] =
                    if start == starts[node] && node < count { heads[node] } else { child };
                starts[child as usize] = start;
                start += sizes[child as usize];
            }
        }
        vertices.sort_unstable_by_key(|vertex| starts[vertex.index()]);
        Forest { parents, sizes, starts, heads, first, children, vertices }
    }

    pub(super) fn roots(&self) -> &[u32] {
        self.children(self.parents.len() as u32)
    }

    pub(super) fn children(&self, node: u32) -> &[u32] {
        &self.children[self.first[node as usize]..self.first[node as usize + 1]]
    }

    pub(super) fn size(&self, node: u32) -> usize {
        self.sizes[node as usize] as usize
    }

    pub(super) fn places(&self, node: u32) -> Range<usize> {
        let start = self.starts[node as usize] as usize;
        start..start + self.size(node)
    }

    /// The least cluster around two nodes of one component, in O(log n).
    pub(super) fn meet(&self, mut one: u32, mut other: u32) -> u32 {
        // A parent's number is above its child's, so the lesser head is no common ancestor.
        while self.heads[one as usize] != self.heads[other as usize] {
            if self.heads[one as usize] > self.heads[other as usize] {
                std::mem::swap(&mut one, &mut other);
            }
            one = self.parents[self.heads[one as usize] as usize];
        }
        one.max(other)
    }
}
