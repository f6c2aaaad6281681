//! One level of the hierarchy.

use std::fmt;

use predom_community::Community;
use predom_graph::internal::clustering_with_sources;
use predom_graph::{Alpha, Clustering, VertexId};

use crate::dendrogram::LevelData;
use crate::hierarchy::Hierarchy;
use crate::node::Node;

/// The clustering that one range of α gives. Its figures are stored, and cost O(1).
#[derive(Clone, Copy)]
pub struct Level<'a> {
    hierarchy: &'a Hierarchy,
    index: usize,
}

impl<'a> Level<'a> {
    pub(crate) fn new(hierarchy: &'a Hierarchy, index: usize) -> Level<'a> {
        Level { hierarchy, index }
    }

    fn data(self) -> &'a LevelData {
        &self.hierarchy.dendrogram.levels[self.index]
    }

    /// The number of nodes that have formed by this level. They come first.
    fn formed(self) -> usize {
        self.hierarchy.dendrogram.nodes.partition_point(|node| node.level as usize <= self.index)
    }

    /// The level's position in [`Hierarchy::levels`].
    pub fn index(self) -> usize {
        self.index
    }

    /// The level's breakpoint: the least α that gives it.
    pub fn alpha(self) -> Alpha {
        self.data().alpha.to_alpha(&self.hierarchy.graph)
    }

    /// The least α above [`Level::alpha`] that no longer gives this level. Level 0 has none.
    pub fn alpha_limit(self) -> Option<Alpha> {
        self.index.checked_sub(1).map(|finer| Level::new(self.hierarchy, finer).alpha())
    }

    /// The number of clusters, single vertices included.
    pub fn cluster_count(self) -> usize {
        self.data().clusters as usize
    }

    /// The number of vertices that are alone in their cluster although they have an edge.
    pub fn unclustered_count(self) -> usize {
        self.data().unclustered as usize
    }

    /// Newman's modularity, computed exactly and then rounded.
    pub fn modularity(self) -> f64 {
        self.data().modularity.to_f64(self.hierarchy.graph.rows().total_with_loops())
    }

    /// The partition, in O(n). Each cluster knows its source.
    pub fn clustering(self) -> Clustering {
        let graph = &self.hierarchy.graph;
        let nodes = &self.hierarchy.dendrogram.nodes;
        let formed = self.formed();
        let mut labels = self.hierarchy.nesting().largest(|node| node < formed);
        labels.iter_mut().for_each(|label| *label = nodes[*label as usize].source);
        clustering_with_sources(graph, labels, &Vec::from_iter(0..graph.vertex_count() as u32))
    }

    /// The cluster of this level that holds `vertex`.
    ///
    /// # Panics
    ///
    /// If `vertex` is from another graph, and beyond the vertices of this one.
    pub fn community_of(self, vertex: VertexId) -> Community {
        let formed = self.hierarchy.chain(vertex).take_while(|node| node.first_level().index <= self.index);
        formed.last().unwrap_or(Node::new(self.hierarchy, vertex.index())).community()
    }

    /// Why the level tells little about a graph that has edges, if it does.
    pub fn shortfall(self) -> Option<Shortfall> {
        let (graph, nesting) = (&self.hierarchy.graph, self.hierarchy.nesting());
        let largest = (0..self.formed())
            .map(|node| nesting.members(node).len())
            .max()
            .filter(|_| graph.edge_count() > 0)?;
        let count = graph.vertex_count();
        if largest == count {
            Some(Shortfall::OneCluster)
        } else if self.alpha() == Alpha::ZERO {
            Some(Shortfall::Components)
        } else if 2 * self.unclustered_count() > count {
            Some(Shortfall::MostlyUnclustered)
        } else {
            (10 * largest > 9 * count).then_some(Shortfall::Giant(largest))
        }
    }
}

/// Why a [`Level`] tells little.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortfall {
    /// All vertices are in one cluster.
    OneCluster,
    /// The clusters are the connected components.
    Components,
    /// Over half of the vertices are unclustered.
    MostlyUnclustered,
    /// One cluster of this size has over nine tenths of the vertices.
    Giant(usize),
}

impl fmt::Debug for Level<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Level")
            .field("alpha", &self.alpha())
            .field("clusters", &self.cluster_count())
            .field("modularity", &self.modularity())
            .finish()
    }
}
