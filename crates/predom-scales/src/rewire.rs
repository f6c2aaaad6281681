//! Random graphs with the degrees of a given one, and with its weights in a random order.

use foldhash::HashSet;
use predom_graph::internal::parallel::ITEMS_A_TASK;
use predom_graph::internal::{EdgeList, Merge, Names, Progress};
use predom_graph::{Cancelled, Graph};
use predom_leiden::internal::Random;

use crate::tuning::{MINIATURE_DEGREE, SWAPS};

/// Which edges may trade their ends and their weights.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mixing {
    All,
    /// Those whose weights have as many binary digits. That about keeps each vertex's weight too.
    LikeWeights,
}

/// Pairs the ends of the edges anew. That is fast, but loops are lost and repeated edges add up.
pub(crate) fn shuffled(graph: &Graph, random: &mut Random) -> Graph {
    let mut ends = graph.rows().arrays().1.to_vec();
    random.shuffle(&mut ends);
    full_copy(graph, ends.as_chunks().0, graph.rows().edges().map(|edge| edge.2))
}

/// Pairs anew the ends at one in `shrinkage` vertices. A hub counts as several, so that the sample does not hang on
/// whether it is drawn. That can only raise the copy's modularity.
pub(crate) fn miniature(graph: &Graph, shrinkage: usize, random: &mut Random) -> Graph {
    let (rows, mut ends, mut count) = (graph.rows(), Vec::new(), 0);
    for vertex in 0..rows.len() as u32 {
        for first in (0..rows.heads(vertex).len()).step_by(MINIATURE_DEGREE) {
            if random.below(shrinkage) == 0 {
                ends.extend(
                    rows.arcs(vertex).skip(first).take(MINIATURE_DEGREE).map(|(_, units)| (count, units)),
                );
                count += 1;
            }
        }
    }
    random.shuffle(&mut ends);
    let (ends, weights): (Vec<u32>, Vec<u128>) = ends.into_iter().unzip();
    // Were the weights taken from the ends that they now join, each vertex would keep half of its own.
    let mut weights = Vec::from_iter(weights.into_iter().step_by(2));
    random.shuffle(&mut weights);
    copy(graph, count as usize, edges(ends.as_chunks().0, weights.into_iter()))
}

/// Lets two edges swap an end, again and again, unless that makes a loop or repeats an edge.
pub(crate) fn swapped(
    graph: &Graph,
    mixing: Mixing,
    random: &mut Random,
    progress: &Progress<'_>,
) -> Result<Graph, Cancelled> {
    let class = |units: u128| if mixing == Mixing::All { 0 } else { units.ilog2() };
    let mut sorted = Vec::from_iter(graph.rows().edges());
    sorted.sort_by_key(|edge| class(edge.2));
    let (mut ends, weights): (Vec<_>, Vec<_>) =
        sorted.into_iter().map(|(from, to, units)| ([from, to], units)).unzip();
    let key = |[from, to]: [u32; 2]| u64::from(from.min(to)) << u32::BITS | u64::from(from.max(to));
    let (mut present, mut rest) = (HashSet::from_iter(ends.iter().copied().map(key)), &mut ends[..]);
    for alike in weights.chunk_by(|&one, &other| class(one) == class(other)) {
        let edges;
        (edges, rest) = rest.split_at_mut(alike.len());
        for turn in 0..SWAPS * edges.len() {
            if turn % ITEMS_A_TASK == 0 {
                progress.check()?;
            }
            let (one, other, side) = (turn % edges.len(), random.below(edges.len()), random.below(2));
            let (old, partner) = (edges[one], edges[other]);
            let new = [[old[0], partner[side]], [old[1], partner[1 - side]]];
            if new.iter().all(|&edge| edge[0] != edge[1] && !present.contains(&key(edge))) {
                [old, partner].iter().for_each(|&edge| _ = present.remove(&key(edge)));
                present.extend(new.map(key));
                [edges[one], edges[other]] = new;
            }
        }
        random.shuffle(edges);
    }
    drop(present);
    Ok(full_copy(graph, &ends, weights.into_iter()))
}

/// The edges with these `ends` and `weights`, less those that have become loops.
fn edges(ends: &[[u32; 2]], weights: impl Iterator<Item = u128>) -> impl Iterator<Item = ([u32; 2], u128)> {
    ends.iter().copied().zip(weights).filter(|([from, to], _)| from != to)
}

/// The copy with such edges, and with the self-loops of `graph` where they were.
fn full_copy(graph: &Graph, ends: &[[u32; 2]], weights: impl Iterator<Item = u128>) -> Graph {
    let loops = graph.rows().loops().map(|(vertex, units)| ([vertex; 2], units));
    copy(graph, graph.vertex_count(), edges(ends, weights).chain(loops))
}

/// The graph on `count` vertices with these `edges`, whose weights are in the units of `graph`.
fn copy(graph: &Graph, count: usize, edges: impl Iterator<Item = ([u32; 2], u128)>) -> Graph {
    let mut list = EdgeList::default();
    edges.for_each(|([from, to], units)| list.push(from, to, graph.rows().weight(units)));
    let copy = list.into_graph(Names::numbered(0..count), Merge::Sum, false);
    copy.expect("a copy is no larger than its graph").0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn swaps_keep_degrees_and_weights_and_change_most_edges() {
        let graph = predom_testkit::lesmis();
        let copy = swapped(&graph, Mixing::All, &mut Random::new(1), &Progress::new(&(), 0)).unwrap();
        let degrees =
            |graph: &Graph| Vec::from_iter(graph.vertices().map(|vertex| graph.neighbors(vertex).len()));
        let weights = |graph: &Graph| {
            let mut weights = Vec::from_iter(graph.edges().map(|edge| edge.2));
            weights.sort();
            weights
        };
        assert_eq!((degrees(&copy), weights(&copy)), (degrees(&graph), weights(&graph)));
        let kept =
            copy.rows().edges().filter(|&(from, to, _)| graph.rows().heads(from).contains(&to)).count();
        assert!(3 * kept < graph.edge_count(), "{kept} edges stayed");
    }

    #[test]
    fn swaps_among_like_weights_keep_each_vertex_within_a_factor_of_two() {
        let graph = predom_testkit::lesmis();
        let copy = swapped(&graph, Mixing::LikeWeights, &mut Random::new(1), &Progress::new(&(), 0)).unwrap();
        assert!(copy.edges().ne(graph.edges()));
        for vertex in 0..graph.vertex_count() as u32 {
            let (old, new) = (graph.rows().degree(vertex), copy.rows().degree(vertex));
            assert!(new < 2 * old && old < 2 * new, "{old} became {new}");
        }
    }
}
