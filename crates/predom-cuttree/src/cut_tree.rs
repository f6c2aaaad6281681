//! The cut tree and its queries.

use std::fmt;
use std::sync::Arc;

use predom_community::Community;
use predom_community::internal::proven_community;
use predom_flow::internal::narrowest;
use predom_graph::internal::{NONE, Progress, clustering_with_sources, vertex_id};
use predom_graph::{Cancelled, Clustering, Graph, Observer, VertexId, Weight};
use predom_sweep::internal::Job;
use tracing::field::Empty;

use crate::build::{Widened, build};
use crate::shape::Shape;
use crate::tuning::Tuning;

/// The rooted Gomory-Hu tree of the paper's Theorem 2.
///
/// For an edge from a parent t to a child s, the subtree of s is SC(s,t): the least side of s among
/// the minimum cuts between the two. It is no larger than SC(t,s). The root is in a largest connected
/// component, and the other components hang off it by edges of weight 0.
///
/// A clone shares the tree's memory.
#[derive(Clone)]
pub struct CutTree {
    graph: Graph,
    shape: Arc<Shape>,
    flows: usize,
}

/// An edge of a [`CutTree`], and the cut that it stands for.
#[derive(Clone, Copy)]
pub struct TreeEdge<'a> {
    pub(crate) tree: &'a CutTree,
    pub(crate) position: u32,
}

impl CutTree {
    /// Builds the tree with at most n − 1 flows, most of them local.
    pub fn new(graph: &Graph) -> CutTree {
        Progress::unobserved(|observer| CutTree::with_observer(graph, observer))
    }

    /// [`CutTree::new`], which reports to `observer` and may be cancelled by it.
    pub fn with_observer(graph: &Graph, observer: &dyn Observer) -> Result<CutTree, Cancelled> {
        Ok(CutTree::by(
            graph,
            false,
            Tuning::default(),
            &Job::new(&Progress::new(observer, graph.vertex_count())),
        )?
        .0)
    }

    pub(crate) fn by(
        graph: &Graph,
        widens: bool,
        tuning: Tuning,
        job: &Job<'_>,
    ) -> Result<(CutTree, Widened), Cancelled> {
        let span = tracing::info_span!("cut_tree", flows = Empty, discarded = Empty).entered();
        let (shape, widened) = narrowest!(graph.rows(), 1, build)(graph, widens, tuning, job)?;
        span.record("flows", job.flows()).record("discarded", job.discarded());
        Ok((CutTree::from_shape(graph, shape, job.flows()), widened))
    }

    /// Not public interface: see [`crate::internal`].
    #[doc(hidden)]
    pub fn from_shape(graph: &Graph, shape: Shape, flows: usize) -> CutTree {
        CutTree { graph: graph.clone(), shape: Arc::new(shape), flows }
    }

    /// Not public interface: see [`crate::internal`].
    #[doc(hidden)]
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// Whether this is the same tree of the same graph. For a clone that takes constant time.
    pub(crate) fn is_like(&self, other: &CutTree) -> bool {
        let [ours, theirs] =
            [self, other].map(|tree| (&tree.graph, &tree.shape.vertices, &tree.shape.parents));
        Arc::ptr_eq(&self.shape, &other.shape) || ours == theirs
    }

    /// The graph whose cuts these are.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The number of flows that gave the tree's cuts.
    ///
    /// A cut that shows within two hops needs none. In a large graph flows run in batches, and one
    /// that another flow of its batch makes redundant is not counted.
    pub fn flow_count(&self) -> usize {
        self.flows
    }

    /// The root, unless the graph has no vertex.
    pub fn root(&self) -> Option<VertexId> {
        self.shape.vertices.first().copied().map(vertex_id)
    }

    /// The edges in preorder, so each comes after the edge above it.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = TreeEdge<'_>> + DoubleEndedIterator + Clone {
        (1..self.shape.len()).map(|position| TreeEdge { tree: self, position })
    }

    /// A minimum cut between two vertices, in O(log n): the first of the lightest edges on the way
    /// from one to the other. `None` if they are the same vertex.
    ///
    /// # Panics
    ///
    /// If a vertex is from another graph, and beyond the vertices of this one.
    pub fn min_cut(&self, from: VertexId, to: VertexId) -> Option<TreeEdge<'_>> {
        let [from, to] = [from, to].map(|vertex| self.shape.positions[vertex.index()]);
        (from != to).then(|| TreeEdge { tree: self, position: self.shape.first_lightest(from, to) })
    }

    /// λ(u,v), the cost of a minimum cut between two vertices, in O(log n). `None` if they are the same.
    ///
    /// # Panics
    ///
    /// If a vertex is from another graph, and beyond the vertices of this one.
    pub fn connectivity(&self, from: VertexId, to: VertexId) -> Option<Weight> {
        self.min_cut(from, to).map(TreeEdge::weight)
    }

    /// The maximal sets in which any two vertices have a connectivity of `bound` or more, in O(n).
    pub fn components(&self, bound: Weight) -> Clustering {
        let mut labels = Vec::from_iter(0..self.shape.len());
        for edge in self.edges().filter(|edge| edge.weight() >= bound) {
            labels[edge.child().index()] = labels[edge.parent().index()];
        }
        clustering_with_sources(&self.graph, labels, &vec![NONE; self.graph.vertex_count()])
    }

    /// The community at these `positions`, which the edge at `edge` cuts out.
    pub(crate) fn community(
        &self,
        source: VertexId,
        edge: u32,
        positions: impl Iterator<Item = u32>,
    ) -> Community {
        let members = positions.map(|position| vertex_id(self.shape.vertices[position as usize])).collect();
        proven_community(&self.graph, source, members, self.graph.rows().weight(self.shape.weight(edge)))
    }
}

impl fmt::Debug for CutTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.edges()).finish()
    }
}

impl TreeEdge<'_> {
    /// The end nearer to the root.
    pub fn parent(self) -> VertexId {
        vertex_id(self.tree.shape.vertices[self.tree.shape.parent(self.position) as usize])
    }

    /// The other end, which is a source of the subtree.
    pub fn child(self) -> VertexId {
        vertex_id(self.tree.shape.vertices[self.position as usize])
    }

    /// The cost of the cut.
    pub fn weight(self) -> Weight {
        self.tree.graph.rows().weight(self.tree.shape.weight(self.position))
    }

    /// The number of vertices in the child's subtree.
    pub fn subtree_size(self) -> usize {
        self.tree.shape.subtree(self.position).len()
    }

    /// Whether `vertex` is in the child's subtree, in O(1).
    ///
    /// # Panics
    ///
    /// If `vertex` is from another graph, and beyond the vertices of this one.
    pub fn subtree_contains(self, vertex: VertexId) -> bool {
        self.tree.shape.subtree(self.position).contains(&self.tree.shape.positions[vertex.index()])
    }

    /// The child's subtree, which is SC(child, parent) and one side of the cut.
    pub fn community(self) -> Community {
        self.tree.community(self.child(), self.position, self.tree.shape.subtree(self.position))
    }
}

impl fmt::Debug for TreeEdge<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [parent, child] = [self.parent(), self.child()].map(|end| self.tree.graph.name(end));
        write!(f, "{parent:?} -> {child:?}: {}", self.weight())
    }
}
