//! The cheapest way to split a graph or a cluster, and splitting along all cheap cuts.

mod adjacency;
mod cascade;
mod cheapest;
mod contraction;
mod flows;
mod remainder;
mod split;

use std::sync::Arc;

use predom_community::internal::Subgraph;
use predom_flow::internal::{Capacity, narrowest};
use predom_graph::internal::{Progress, vertex_id};
use predom_graph::{Cancelled, Graph, Observer, VertexId, Weight};

use self::cheapest::cheapest_cut;
pub(crate) use self::remainder::Remainder;
pub(crate) use self::split::{Demand, Split, split};

/// A cheapest way to split a graph in two, or a cluster with only the edges within it.
///
/// The value is exact and unique. Of several cuts with that value it is one, and always the same.
///
/// ```
/// use predom_guarantee::{GlobalMinCut, Graph};
///
/// let path = Graph::from_edges(5, [(0, 1, 4), (1, 2, 2), (2, 3, 5), (3, 4, 3)])?;
/// let cut = GlobalMinCut::new(&path).unwrap();
/// assert_eq!(cut.value().to_string(), "2");
/// assert!(cut.side().iter().map(|vertex| vertex.index()).eq([0, 1]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GlobalMinCut {
    value: Weight,
    side: Arc<[VertexId]>,
}

impl GlobalMinCut {
    /// A minimum cut of `graph`, unless it has fewer than two vertices.
    ///
    /// It contracts edges after Nagamochi, Ono and Ibaraki, and Padberg and Rinaldi, and turns to
    /// local flows where that stalls. The time is near-linear in practice.
    pub fn new(graph: &Graph) -> Option<GlobalMinCut> {
        Progress::unobserved(|observer| GlobalMinCut::with_observer(graph, observer))
    }

    /// [`GlobalMinCut::new`], which reports to `observer` and may be cancelled by it.
    pub fn with_observer(graph: &Graph, observer: &dyn Observer) -> Result<Option<GlobalMinCut>, Cancelled> {
        let _span = tracing::info_span!("min_cut").entered();
        GlobalMinCut::within(graph, &Vec::from_iter(0..graph.vertex_count() as u32), observer)
    }

    /// A minimum cut among the rising `members`.
    pub(crate) fn within(
        graph: &Graph,
        members: &[u32],
        observer: &dyn Observer,
    ) -> Result<Option<GlobalMinCut>, Cancelled> {
        let progress = Progress::new(observer, members.len());
        progress.check()?;
        let find = narrowest!(graph.rows(), 1, Self::find);
        (members.len() > 1).then(|| find(graph, members, &progress)).transpose()
    }

    fn find<C: Capacity>(graph: &Graph, members: &[u32], progress: &Progress<'_>) -> Result<Self, Cancelled> {
        let (cost, sides) = cheapest_cut(&Subgraph::<C>::new(graph, members).network, progress)?;
        let with_first = sides.iter().filter(|&&side| side == sides[0]).count();
        let smaller = sides[0] == (2 * with_first < sides.len());
        let side = members.iter().zip(sides).filter(|&(_, side)| side == smaller);
        let side = side.map(|(&member, _)| vertex_id(member)).collect();
        Ok(GlobalMinCut { value: graph.rows().weight(cost.units()), side })
    }

    /// The weight of the edges between the two sides. It is 0 if there are several connected pieces.
    pub fn value(&self) -> Weight {
        self.value
    }

    /// The side that falls off, in the graph's order: the smaller one, or of two halves the one without
    /// the first vertex. If there are several pieces, the cut parts a largest one from all the others.
    pub fn side(&self) -> &[VertexId] {
        &self.side
    }
}
