//! The complete hierarchy.

use std::fmt;
use std::sync::Arc;

use predom_flow::internal::narrowest;
use predom_graph::internal::{Progress, Ratio};
use predom_graph::{Alpha, Cancelled, Graph, Nesting, Observer, VertexId};
use predom_sweep::internal::Job;
use tracing::field::Empty;

use crate::dendrogram::Dendrogram;
use crate::level::Level;
use crate::node::Node;
use crate::search::search;
use crate::tuning::Tuning;

/// Every cut clustering of a graph, in O(n) space.
///
/// Levels are counted from 0, finest first. Level 0 is the single vertices, and the last level is
/// the connected components. A clone shares the hierarchy's memory.
#[derive(Clone)]
pub struct Hierarchy {
    pub(crate) graph: Graph,
    pub(crate) dendrogram: Arc<Dendrogram>,
    flows: usize,
}

impl Hierarchy {
    /// Finds all levels by the parametric search of the paper's Theorem 1, one cluster at a time.
    pub fn new(graph: &Graph) -> Hierarchy {
        Progress::unobserved(|observer| Hierarchy::with_observer(graph, observer))
    }

    /// [`Hierarchy::new`], which reports to `observer` and may be cancelled by it.
    pub fn with_observer(graph: &Graph, observer: &dyn Observer) -> Result<Hierarchy, Cancelled> {
        Hierarchy::by(graph, Tuning::default(), &Job::new(&Progress::new(observer, graph.vertex_count())))
    }

    /// Not public interface: see [`crate::internal`].
    #[doc(hidden)]
    pub fn by(graph: &Graph, tuning: Tuning, job: &Job<'_>) -> Result<Hierarchy, Cancelled> {
        let span = tracing::info_span!("hierarchy", levels = Empty, flows = Empty).entered();
        let found = narrowest!(graph.rows(), graph.vertex_count(), search)(graph, tuning, job)?;
        let flows = job.flows();
        let dendrogram = Arc::new(Dendrogram::new(graph, found));
        span.record("levels", dendrogram.levels.len()).record("flows", flows);
        Ok(Hierarchy { graph: graph.clone(), dendrogram, flows })
    }

    /// The graph that is clustered.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The number of flows that the search ran.
    pub fn flow_count(&self) -> usize {
        self.flows
    }

    /// The number of levels, which is at least 1.
    pub fn level_count(&self) -> usize {
        self.dendrogram.levels.len()
    }

    /// The levels, finest first.
    pub fn levels(&self) -> impl ExactSizeIterator<Item = Level<'_>> + DoubleEndedIterator + Clone {
        (0..self.level_count()).map(|index| Level::new(self, index))
    }

    /// The level with this index, if there is one.
    pub fn level(&self, index: usize) -> Option<Level<'_>> {
        (index < self.level_count()).then(|| Level::new(self, index))
    }

    /// The level that `alpha` gives.
    pub fn level_at(&self, alpha: Alpha) -> Level<'_> {
        let alpha = Ratio::at_most(alpha, &self.graph);
        Level::new(self, self.dendrogram.levels.partition_point(|level| level.alpha > alpha))
    }

    /// The level of the highest modularity, compared exactly. Of several, it is the finest.
    pub fn best_level(&self) -> Level<'_> {
        let levels = self.dendrogram.levels.iter().enumerate().rev();
        Level::new(self, levels.max_by_key(|(_, level)| level.modularity).map_or(0, |(index, _)| index))
    }

    /// Each cluster of any level, once: the single vertices in the graph's order, and then the
    /// others, each after its children.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node<'_>> + DoubleEndedIterator + Clone {
        (0..self.dendrogram.nodes.len()).map(|index| Node::new(self, index))
    }

    /// The node with this [index](Node::index), if there is one.
    pub fn node(&self, index: usize) -> Option<Node<'_>> {
        (index < self.dendrogram.nodes.len()).then(|| Node::new(self, index))
    }

    /// The clusters around `vertex`, from the vertex alone up to its component.
    ///
    /// # Panics
    ///
    /// If `vertex` is from another graph, and beyond the vertices of this one.
    pub fn chain(&self, vertex: VertexId) -> impl Iterator<Item = Node<'_>> + Clone {
        assert!(vertex.index() < self.graph.vertex_count(), "the vertex is not from this graph");
        self.nesting().chain(vertex.index()).map(|index| Node::new(self, index))
    }

    /// The forest of the [nodes](Hierarchy::nodes).
    #[doc(hidden)]
    pub fn nesting(&self) -> &Nesting {
        &self.dendrogram.nesting
    }
}

impl fmt::Debug for Hierarchy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.levels()).finish()
    }
}
