//! The sweep of a whole graph towards one of its vertices.

use predom_flow::internal::{Capacity, Network, narrowest};
use predom_graph::internal::{NONE, Progress, Rows, clustering_with_sources};
use predom_graph::{Cancelled, Clustering, Graph, VertexId};

use crate::job::{Job, Workers};
use crate::sweep::Sweep;

/// The maximal sets among the communities SC(v, `sink`) of all other vertices v, and `sink` alone.
///
/// Such communities are nested or disjoint (the paper's Lemma 3), so these sets are a clustering.
/// It takes at most one flow for each vertex.
///
/// # Panics
///
/// If `sink` is from another graph, and beyond the vertices of this one.
pub fn maximal_sides(graph: &Graph, sink: VertexId) -> Clustering {
    assert!(sink.index() < graph.vertex_count(), "the sink is not from this graph");
    let sources = Progress::unobserved(|observer| {
        let progress = Progress::new(observer, graph.vertex_count() - 1);
        narrowest!(graph.rows(), 1, sources)(graph.rows(), sink.index() as u32, &Job::new(&progress))
    });
    clustering_with_sources(graph, sources, &Vec::from_iter(0..graph.vertex_count() as u32))
}

/// The source of the maximal side around each vertex.
fn sources<C: Capacity>(rows: &Rows, sink: u32, job: &Job<'_>) -> Result<Vec<u32>, Cancelled> {
    let others = Vec::from_iter((0..rows.len() as u32).filter(|&vertex| vertex != sink));
    let node_of = |vertex| if vertex == sink { NONE } else { vertex - u32::from(vertex > sink) };
    let network = Network::<C>::induced(rows, &others, node_of);
    let drain = |(&vertex, node)| C::from_units(rows.degree(vertex)) - network.degree(node);
    let sweep = Sweep::new(&network, C::ONE, others.iter().zip(0..).map(drain)).reporting();
    let mut sources = sweep.maximal_sources(&Workers::new(job))?;
    sources.iter_mut().for_each(|source| *source = others[*source as usize]);
    sources.insert(sink as usize, sink);
    Ok(sources)
}

#[cfg(test)]
mod tests {
    use predom_testkit::{Mask, bounding_graphs, config, members_of, small_graphs};
    use proptest::prelude::*;

    use super::*;
    use crate::trials::Trials;

    #[test]
    fn each_vertex_gets_a_source_of_the_largest_side_around_it() {
        let trials = Trials::default();
        let graphs = prop_oneof![5 => small_graphs(), 1 => bounding_graphs()];
        proptest!(config(600), |(sample in graphs.prop_filter("a sink", |sample| sample.n > 0), sink: usize)| {
            let (truth, rows, sink) = (sample.exhaustive(), sample.graph.rows(), sink % sample.n);
            let side = |vertex: usize| if vertex == sink { 1 << sink } else { truth.least_side(1 << vertex, 1 << sink).1 };
            let sides: Vec<Mask> = (0..sample.n).map(side).collect();
            for found in trials.each(sample.n - 1, |job| narrowest!(rows, 1, sources)(rows, sink as u32, job)) {
                let found = found?;
                for (vertex, &source) in found.iter().enumerate() {
                    let largest = sides.iter().filter(|&&side| side >> vertex & 1 == 1).max();
                    prop_assert_eq!(Some(&sides[source as usize]), largest);
                    prop_assert!(members_of(sides[source as usize]).all(|member| found[member] == source));
                }
            }
        });
    }
}
