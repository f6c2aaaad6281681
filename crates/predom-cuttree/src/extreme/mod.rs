//! All extreme sets of a graph.

mod family;
mod merges;

use std::fmt;
use std::sync::Arc;

use predom_graph::internal::vertex_id;
use predom_graph::{Cancelled, Graph, Nesting, Observer, VertexId, Weight};

use self::family::Family;
use crate::cut_tree::CutTree;

/// All extreme sets of a graph: those whose every proper subset has a larger cut.
///
/// They are nested or disjoint, so there are fewer than 2n. The first n are the single vertices, in
/// the graph's order, and each other set comes after all that lie in it. A clone shares the memory.
///
/// ```
/// use predom_cuttree::{ExtremeSets, Graph};
///
/// let path = Graph::from_edges(4, [(0, 1, 5), (1, 2, 1), (2, 3, 3)])?;
/// let extreme = ExtremeSets::new(&path);
/// let larger = extreme.sets().skip(4).map(|set| format!("{} cut {}", set.size(), set.cut()));
/// assert!(larger.eq(["2 cut 1", "2 cut 1", "4 cut 0"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct ExtremeSets {
    graph: Graph,
    family: Arc<Family>,
}

/// One of the [`ExtremeSets`].
#[derive(Clone, Copy)]
pub struct ExtremeSet<'a> {
    sets: &'a ExtremeSets,
    index: usize,
}

impl ExtremeSets {
    /// Builds the graph's [`CutTree`], and reads the sets off it.
    pub fn new(graph: &Graph) -> ExtremeSets {
        ExtremeSets::from_tree(&CutTree::new(graph))
    }

    /// [`ExtremeSets::new`], which reports to `observer` and may be cancelled by it.
    pub fn with_observer(graph: &Graph, observer: &dyn Observer) -> Result<ExtremeSets, Cancelled> {
        CutTree::with_observer(graph, observer).map(|tree| ExtremeSets::from_tree(&tree))
    }

    /// The extreme sets of the tree's graph, in O(m log n) and with no flow.
    pub fn from_tree(tree: &CutTree) -> ExtremeSets {
        let _span = tracing::info_span!("extreme_sets").entered();
        let graph = tree.graph().clone();
        ExtremeSets { family: Arc::new(Family::new(graph.rows(), tree.shape())), graph }
    }

    /// The graph whose sets these are.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The number of sets, single vertices included.
    pub fn set_count(&self) -> usize {
        self.family.cuts.len()
    }

    /// The sets: the single vertices, and then each other one after all that lie in it.
    pub fn sets(&self) -> impl ExactSizeIterator<Item = ExtremeSet<'_>> + DoubleEndedIterator + Clone {
        (0..self.set_count()).map(|index| ExtremeSet { sets: self, index })
    }

    /// The set with this [index](ExtremeSet::index), if there is one.
    pub fn set(&self, index: usize) -> Option<ExtremeSet<'_>> {
        (index < self.set_count()).then_some(ExtremeSet { sets: self, index })
    }

    /// The maximal extreme sets within `vertices`, which they partition. It takes a sort of those.
    ///
    /// # Panics
    ///
    /// If a vertex is from another graph, and beyond the vertices of this one.
    pub fn maximal_within(&self, vertices: impl IntoIterator<Item = VertexId>) -> Vec<ExtremeSet<'_>> {
        let is_known = |&vertex: &usize| assert!(vertex < self.graph.vertex_count(), "no such vertex");
        let sets = self.nesting().maximal_within(vertices.into_iter().map(VertexId::index).inspect(is_known));
        sets.into_iter().map(|set| ExtremeSet { sets: self, index: set as usize }).collect()
    }

    /// The forest of the sets.
    #[doc(hidden)]
    pub fn nesting(&self) -> &Nesting {
        &self.family.nesting
    }
}

impl fmt::Debug for ExtremeSets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.sets()).finish()
    }
}

impl<'a> ExtremeSet<'a> {
    /// The set's position in [`ExtremeSets::sets`].
    pub fn index(self) -> usize {
        self.index
    }

    /// The least extreme set around this one. A connected component has none.
    pub fn parent(self) -> Option<ExtremeSet<'a>> {
        self.sets.set(self.sets.nesting().parent(self.index)?)
    }

    /// The number of members.
    pub fn size(self) -> usize {
        self.sets.nesting().members(self.index).len()
    }

    /// The sum of the weights of the edges that leave the set.
    pub fn cut(self) -> Weight {
        self.sets.graph.rows().weight(self.sets.family.cuts[self.index])
    }

    /// Lists the members, in the graph's order.
    pub fn members(self) -> Vec<VertexId> {
        let mut members =
            Vec::from_iter(self.sets.nesting().members(self.index).iter().copied().map(vertex_id));
        members.sort_unstable();
        members
    }

    /// The names of the members, in the graph's order.
    pub fn names(self) -> impl ExactSizeIterator<Item = &'a str> {
        self.members().into_iter().map(move |member| self.sets.graph.name(member))
    }
}

impl fmt::Debug for ExtremeSet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtremeSet")
            .field("size", &self.size())
            .field("cut", &self.cut())
            .field("parent", &self.parent().map(ExtremeSet::index))
            .finish()
    }
}
