//! The clusters in their fixed order, and the figures of each level.

use std::cmp::Reverse;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;

use predom_graph::Graph;
use predom_graph::internal::{Modularity, NONE, Ratio, group_by_label};
use rayon::prelude::*;

use crate::search::Found;

/// Fewer vertices are not worth waking a thread for.
const VERTICES_A_TASK: usize = 1 << 14;

#[derive(Clone, Copy, Debug)]
pub(crate) struct NodeData {
    pub(crate) parent: u32,
    /// The first level that holds the cluster.
    pub(crate) level: u32,
    pub(crate) source: u32,
    pub(crate) size: u32,
    /// Where the members begin in `Dendrogram::leaves`.
    pub(crate) start: u32,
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
    /// The vertices, in an order that keeps each cluster together.
    pub(crate) leaves: Vec<u32>,
    /// Where each node's children begin, and the children. Few jobs go downwards, so it is made late.
    children: OnceLock<(Vec<u32>, Vec<u32>)>,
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

        let mut nodes = Vec::with_capacity(rows.len() + merges.len());
        nodes.par_extend((0..rows.len() as u32).into_par_iter().with_min_len(VERTICES_A_TASK).map(|id| {
            NodeData { parent: parent_of(id), level: 0, source: id, size: 1, start: 0, cut: rows.degree(id) }
        }));
        let mut breakpoints: Vec<Ratio> = Vec::new();
        for merge in &merges {
            if breakpoints.last() != Some(&merge.breakpoint) {
                breakpoints.push(merge.breakpoint);
            }
            let (parent, level) = (parent_of(merge.id), breakpoints.len() as u32);
            nodes.push(NodeData {
                parent,
                level,
                source: merge.source,
                size: merge.size,
                start: 0,
                cut: merge.cut,
            });
        }
        breakpoints.push(Ratio::ZERO);
        let levels = measure_levels(graph, &nodes, &breakpoints);
        Dendrogram::from_nodes(nodes, levels, rows.len())
    }

    /// The dendrogram of `nodes`, whose starts need not be set.
    pub(crate) fn from_nodes(mut nodes: Vec<NodeData>, levels: Vec<LevelData>, count: usize) -> Dendrogram {
        let leaves = lay_out(&mut nodes, count);
        Dendrogram { nodes, levels, leaves, children: OnceLock::new() }
    }

    pub(crate) fn children(&self, node: usize) -> &[u32] {
        let (first, children) = self.children.get_or_init(|| {
            group_by_label(&Vec::from_iter(self.nodes.iter().map(|node| node.parent)), self.nodes.len())
        });
        &children[first[node] as usize..first[node + 1] as usize]
    }
}

/// Each level differs from the one before by the clusters that form and end there, so one pass over
/// the dendrogram measures them all.
fn measure_levels(graph: &Graph, nodes: &[NodeData], breakpoints: &[Ratio]) -> Vec<LevelData> {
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
            level.unclustered += u32::from(node.size == 1 && node.cut > 0);
            level.modularity += modularity;
        };
        tally(&mut formed[node.level as usize]);
        if let Some(parent) = nodes.get(node.parent as usize) {
            tally(&mut ended[parent.level as usize]);
            volumes[node.parent as usize - count] += volume;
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

/// Gives each cluster an interval within its parent's, and returns the vertices in that order.
fn lay_out(nodes: &mut [NodeData], count: usize) -> Vec<u32> {
    let mut leaves = vec![0; count];
    let mut next = vec![0; nodes.len()];
    let mut next_root = 0;
    for at in (0..nodes.len()).rev() {
        let node = &mut nodes[at];
        let free = next.get_mut(node.parent as usize).unwrap_or(&mut next_root);
        node.start = *free;
        *free += node.size;
        next[at] = node.start;
        if at < count {
            leaves[node.start as usize] = at as u32;
        }
    }
    leaves
}
