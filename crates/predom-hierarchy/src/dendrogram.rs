//! The clusters in their fixed order, and the figures of each level.

use std::cmp::Reverse;
use std::sync::atomic::Ordering::Relaxed;

use predom_graph::internal::{Modularity, NONE, Ratio};
use predom_graph::{Graph, Nesting};
use rayon::prelude::*;

use crate::search::Found;

/// Fewer vertices are not worth waking a thread for.
const VERTICES_A_TASK: usize = 1 << 14;

#[derive(Clone, Copy, Debug)]
pub(crate) struct NodeData {
    /// The first level that holds the cluster.
    pub(crate) level: u32,
    pub(crate) source: u32,
    pub(crate) cut: u128,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct LevelData {
    pub(crate) alpha: Ratio,
    pub(crate) clusters: u32,
    pub(crate) unclustered: u32,
    pub(crate) modularity: Modularity,
}

#[derive(Clone, Debug)]
pub(crate) struct Dendrogram {
    /// The vertices, and then the other clusters by level and source.
    pub(crate) nodes: Vec<NodeData>,
    pub(crate) levels: Vec<LevelData>,
    /// How those nodes lie in one another.
    pub(crate) nesting: Nesting,
}

impl Dendrogram {
    pub(crate) fn new(graph: &Graph, found: Found) -> Dendrogram {
        let Found { mut merges, parents } = found;
        let rows = graph.rows();
        merges.par_sort_unstable_by_key(|merge| (Reverse(merge.breakpoint), merge.source));
        let mut places = vec![NONE; merges.len()];
        merges
            .iter()
            .zip(rows.len() as u32..)
            .for_each(|(merge, at)| places[merge.id as usize - rows.len()] = at);
        let parent_of = |id: u32| match parents[id as usize].load(Relaxed) {
            NONE => NONE,
            parent => places[parent as usize - rows.len()],
        };
        let ids = (0..rows.len() as u32).chain(merges.iter().map(|merge| merge.id));
        let nesting = Nesting::new(ids.map(parent_of).collect(), rows.len());

        let mut nodes = Vec::with_capacity(rows.len() + merges.len());
        let single = |id| NodeData { level: 0, source: id, cut: rows.degree(id) };
        nodes.par_extend((0..rows.len() as u32).into_par_iter().with_min_len(VERTICES_A_TASK).map(single));
        let mut breakpoints: Vec<Ratio> = Vec::new();
        for merge in &merges {
            if breakpoints.last() != Some(&merge.breakpoint) {
                breakpoints.push(merge.breakpoint);
            }
            nodes.push(NodeData { level: breakpoints.len() as u32, source: merge.source, cut: merge.cut });
        }
        breakpoints.push(Ratio::ZERO);
        Dendrogram { levels: measure_levels(graph, &nodes, &nesting, &breakpoints), nodes, nesting }
    }
}

/// Each level differs from the one before by the clusters that form and end there, so one pass over
/// the dendrogram measures them all.
fn measure_levels(
    graph: &Graph,
    nodes: &[NodeData],
    nesting: &Nesting,
    breakpoints: &[Ratio],
) -> Vec<LevelData> {
    let count = graph.vertex_count();
    let blank =
        |&alpha: &Ratio| LevelData { alpha, clusters: 0, unclustered: 0, modularity: Modularity::default() };
    let mut formed: Vec<_> = breakpoints.iter().map(blank).collect();
    let mut ended = formed.clone();
    let mut volumes = vec![0; nodes.len() - count];
    for (at, node) in nodes.iter().enumerate() {
        let volume = at
            .checked_sub(count)
            .map_or_else(|| node.cut + graph.rows().loop_volume(at as u32), |merge| volumes[merge]);
        let modularity = Modularity::of_cluster(volume, node.cut, graph.rows().total_with_loops());
        let tally = |level: &mut LevelData| {
            level.clusters += 1;
            level.unclustered += u32::from(at < count && node.cut > 0);
            level.modularity += modularity;
        };
        tally(&mut formed[node.level as usize]);
        if let Some(parent) = nesting.parent(at) {
            tally(&mut ended[nodes[parent].level as usize]);
            volumes[parent - count] += volume;
        }
    }
    for at in 1..formed.len() {
        let (before, ended, level) = (formed[at - 1], ended[at], &mut formed[at]);
        level.clusters += before.clusters - ended.clusters;
        level.unclustered += before.unclustered - ended.unclustered;
        level.modularity += before.modularity;
        level.modularity -= ended.modularity;
    }
    formed
}
