//! CutC for one α.

use predom_flow::internal::{Capacity, Network, narrowest};
use predom_graph::internal::{Progress, Ratio, clustering_with_sources};
use predom_graph::{Alpha, Cancelled, Clustering, Graph, Observer};
use predom_sweep::internal::{Job, Sweep, Workers};

/// The cut clustering for `alpha` (the paper's Algorithm 1), by one sweep.
///
/// Tie an extra sink to each vertex with weight α. The clusters are the maximal sets among the
/// vertices' communities against that sink. Each cluster C has a cut of at most α·|V∖C|, and any
/// split of it cuts at least α times the size of the smaller part.
pub fn cut_clustering(graph: &Graph, alpha: Alpha) -> Clustering {
    Progress::unobserved(|observer| cut_clustering_with_observer(graph, alpha, observer))
}

/// [`cut_clustering`], which reports to `observer` and may be cancelled by it.
pub fn cut_clustering_with_observer(
    graph: &Graph,
    alpha: Alpha,
    observer: &dyn Observer,
) -> Result<Clustering, Cancelled> {
    cut_clustering_by(graph, alpha, &Job::new(&Progress::new(observer, graph.vertex_count())))
}

pub(crate) fn cut_clustering_by(graph: &Graph, alpha: Alpha, job: &Job<'_>) -> Result<Clustering, Cancelled> {
    let span = tracing::info_span!("cut_clustering", flows = tracing::field::Empty).entered();
    let sources =
        narrowest!(graph.rows(), graph.vertex_count(), sweep)(graph, Ratio::at_most(alpha, graph), job)?;
    span.record("flows", job.flows());
    Ok(clustering_with_sources(graph, sources, &Vec::from_iter(0..graph.vertex_count() as u32)))
}

fn sweep<C: Capacity>(graph: &Graph, alpha: Ratio, job: &Job<'_>) -> Result<Vec<u32>, Cancelled> {
    let network = Network::<C>::from_rows(graph.rows());
    let drains = std::iter::repeat_n(C::from_units(alpha.numerator), network.len());
    Sweep::new(&network, C::of(alpha.denominator), drains).reporting().maximal_sources(&Workers::new(job))
}
