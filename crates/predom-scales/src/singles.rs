//! A cluster for each vertex.
//!
//! At a high resolution, a vertex with ties all over gains by standing alone, and a clique falls to dust. Neither
//! tells a user anything. A vertex with a self-loop is another matter, since it stands for a group.

use std::cmp::Reverse;

use predom_graph::internal::{Rows, renumber};

use crate::agreement::Labels;

/// Each vertex that is alone joins the cluster to which it is tied most, of those that lie in its own region and have
/// fewer than `most` members. Connected clusters stay so. The `labels` are below their number, and are renumbered.
pub(crate) fn house_singles(rows: &Rows, labels: &mut [u32], regions: Option<&[u32]>, most: usize) {
    let (mut sizes, mut ties) = (Labels { labels, count: labels.len() }.sizes(), Vec::new());
    let region = |vertex: u32| regions.map(|regions| regions[vertex as usize]);
    for vertex in 0..rows.len() as u32 {
        if sizes[labels[vertex as usize] as usize] > 1 || rows.loop_volume(vertex) > 0 {
            continue;
        }
        let near = rows.arcs(vertex).filter(|&(head, _)| region(head) == region(vertex));
        ties.clear();
        ties.extend(near.map(|(head, units)| (labels[head as usize], units)));
        ties.retain(|&(label, _)| (sizes[label as usize] as usize) < most);
        ties.sort_unstable_by_key(|tie| tie.0);
        let homes = ties.chunk_by(|one, other| one.0 == other.0);
        if let Some(home) = homes.min_by_key(|ties| Reverse(ties.iter().map(|tie| tie.1).sum::<u128>())) {
            labels[vertex as usize] = home[0].0;
            sizes[home[0].0 as usize] += 1;
        }
    }
    renumber(labels);
}
