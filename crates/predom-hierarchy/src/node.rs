//! One cluster of the dendrogram.

use std::fmt;

use predom_community::Community;
use predom_community::internal::proven_community;
use predom_graph::internal::vertex_id;
use predom_graph::{VertexId, Weight};

use crate::dendrogram::NodeData;
use crate::hierarchy::Hierarchy;
use crate::level::Level;

/// A cluster of the dendrogram. It lasts from its first level until that of its parent.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    hierarchy: &'a Hierarchy,
    index: usize,
}

impl<'a> Node<'a> {
    pub(crate) fn new(hierarchy: &'a Hierarchy, index: usize) -> Node<'a> {
        Node { hierarchy, index }
    }

    fn data(self) -> &'a NodeData {
        &self.hierarchy.dendrogram.nodes[self.index]
    }

    /// The node's position in [`Hierarchy::nodes`].
    pub fn index(self) -> usize {
        self.index
    }

    /// The finest level that holds this cluster.
    pub fn first_level(self) -> Level<'a> {
        Level::new(self.hierarchy, self.data().level as usize)
    }

    /// The next larger cluster. A connected component has none.
    pub fn parent(self) -> Option<Node<'a>> {
        self.hierarchy.nesting().parent(self.index).map(|parent| Node::new(self.hierarchy, parent))
    }

    /// The clusters that merge into this one, by rising index. A single vertex has none.
    pub fn children(self) -> impl ExactSizeIterator<Item = Node<'a>> + DoubleEndedIterator + Clone {
        let children = self.hierarchy.nesting().children(self.index);
        children.iter().map(move |&child| Node::new(self.hierarchy, child as usize))
    }

    /// A source of the cluster.
    pub fn source(self) -> VertexId {
        vertex_id(self.data().source)
    }

    /// The number of members.
    pub fn size(self) -> usize {
        self.hierarchy.nesting().members(self.index).len()
    }

    /// The sum of the weights of the edges that leave the cluster.
    pub fn cut(self) -> Weight {
        self.hierarchy.graph.rows().weight(self.data().cut)
    }

    /// The cluster with its members listed.
    pub fn community(self) -> Community {
        let members = self.hierarchy.nesting().members(self.index).iter().copied().map(vertex_id).collect();
        proven_community(&self.hierarchy.graph, self.source(), members, self.cut())
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Node")
            .field("source", &self.hierarchy.graph.name(self.source()))
            .field("size", &self.size())
            .field("cut", &self.cut())
            .finish()
    }
}
