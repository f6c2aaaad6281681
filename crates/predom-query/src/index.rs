//! The index and its construction.

use std::sync::Arc;

use predom_community::Community;
use predom_community::internal::with_source;
use predom_cuttree::internal::tree_with_opposites;
use predom_cuttree::{CutTree, OppositeMatrix};
use predom_graph::internal::Progress;
use predom_graph::{Cancelled, Graph, Observer, VertexId};

/// All maximal source communities of a graph, ready for queries that run no flow.
///
/// A clone shares the index's memory.
#[derive(Clone, Debug)]
pub struct Index {
    pub(crate) matrix: Arc<OppositeMatrix>,
}

impl Index {
    /// Builds the cut tree and its opposite communities, with at most 2(n − 1) flows (the paper's
    /// Theorem 3). Work runs on the current rayon pool.
    pub fn new(graph: &Graph) -> Index {
        Progress::unobserved(|observer| Index::with_observer(graph, observer))
    }

    /// [`Index::new`], which reports to `observer` and may be cancelled by it.
    pub fn with_observer(graph: &Graph, observer: &dyn Observer) -> Result<Index, Cancelled> {
        let _span = tracing::info_span!("index").entered();
        Ok(Index { matrix: Arc::new(tree_with_opposites(graph, observer)?) })
    }

    /// The graph that is indexed.
    pub fn graph(&self) -> &Graph {
        self.tree().graph()
    }

    /// The cut tree.
    pub fn tree(&self) -> &CutTree {
        self.matrix.tree()
    }

    /// The number of flows that went into the tree and the opposite communities.
    pub fn flow_count(&self) -> usize {
        self.tree().flow_count() + self.matrix.flow_count()
    }

    /// SC(`source`, `opponent`), or `None` if they are the same vertex. Finding it takes O(log n),
    /// and the rest is the listing of its members.
    ///
    /// # Panics
    ///
    /// If a vertex is from another graph, and beyond the vertices of this one.
    pub fn community(&self, source: VertexId, opponent: VertexId) -> Option<Community> {
        Some(with_source(self.maximal_community(source, opponent)?.community(), source))
    }
}
