//! The largest communities that fit around given ones.

use predom_flow::internal::{Capacity, narrowest};
use predom_graph::internal::{NONE, Progress, clustering_with_sources};
use predom_graph::{Cancelled, Clustering, Graph, Observer};

use crate::community::{Community, CommunityError, disjoint_labels};
use crate::within::Subgraph;

/// The one maximal clustering of source communities that holds the given, disjoint `communities`.
///
/// It is their overlay, with each cluster that is no source community split into its maximal ones.
/// It takes one sweep of the other vertices, and no index.
pub fn refined_overlay<'a>(
    graph: &Graph,
    communities: impl IntoIterator<Item = &'a Community>,
) -> Result<Clustering, CommunityError> {
    refined_overlay_with_observer(graph, communities, &())
}

/// [`refined_overlay`], which reports to `observer` and may be cancelled by it.
pub fn refined_overlay_with_observer<'a>(
    graph: &Graph,
    communities: impl IntoIterator<Item = &'a Community>,
    observer: &dyn Observer,
) -> Result<Clustering, CommunityError> {
    let communities = Vec::from_iter(communities);
    let labels = disjoint_labels(graph, communities.iter().copied())?;
    let sources = communities.iter().map(|community| community.source().index() as u32);
    Ok(fill(graph, labels, sources.collect(), observer)?)
}

/// Keeps the clusters of two or more vertices, and gathers the other vertices into the largest
/// source communities that avoid those clusters. It takes one sweep.
pub fn extend(clustering: &Clustering) -> Clustering {
    Progress::unobserved(|observer| extend_with_observer(clustering, observer))
}

/// [`extend`], which reports to `observer` and may be cancelled by it.
pub fn extend_with_observer(
    clustering: &Clustering,
    observer: &dyn Observer,
) -> Result<Clustering, Cancelled> {
    let graph = clustering.graph();
    let clusters = graph.vertices().map(|vertex| clustering.cluster_of(vertex));
    let labels = clusters.map(|cluster| if cluster.size() > 1 { cluster.index() as u32 } else { NONE });
    let sources =
        clustering.clusters().map(|cluster| cluster.source().map_or(NONE, |source| source.index() as u32));
    fill(graph, labels.collect(), sources.collect(), observer)
}

/// Gives each vertex without a label that of its maximal community among such vertices.
fn fill(
    graph: &Graph,
    mut labels: Vec<u32>,
    mut sources: Vec<u32>,
    observer: &dyn Observer,
) -> Result<Clustering, Cancelled> {
    let free: Vec<u32> = (0..labels.len() as u32).filter(|&vertex| labels[vertex as usize] == NONE).collect();
    let progress = Progress::new(observer, free.len());
    progress.check()?;
    let sweep = narrowest!(graph.rows(), 1, sweep);
    for (&vertex, node) in free.iter().zip(sweep(graph, &free, &progress)?) {
        let source = free[node as usize];
        if labels[source as usize] == NONE {
            labels[source as usize] = sources.len() as u32;
            sources.push(source);
        }
        labels[vertex as usize] = labels[source as usize];
    }
    progress.advance(free.len());
    Ok(clustering_with_sources(graph, labels, &sources))
}

fn sweep<C: Capacity>(
    graph: &Graph,
    members: &[u32],
    progress: &Progress<'_>,
) -> Result<Vec<u32>, Cancelled> {
    Subgraph::<C>::new(graph, members).maximal_sources(progress)
}
