//! Gathers clusters into a few groups of similar volume.
//!
//! In a dense core, few vertices have half their weight within one of many clusters. Within one of two or
//! three groups most have, as long as no group is so large that it draws in the others. A lower resolution
//! does not give such groups: it gives one large cluster and many small ones.

use predom_graph::Cancelled;
use predom_graph::internal::NONE;

use crate::find::groups::renumber;
use crate::find::lane::Lane;
use crate::find::objective::Objective;
use crate::find::quotient::Quotient;
use crate::find::width::{Integer, Units};

/// The numbers of groups that are tried, in this order.
const COUNTS: [usize; 11] = [2, 3, 4, 5, 6, 8, 11, 16, 23, 32, 45];

/// Each number has up to this many random starts, while they cost less than a quarter of a pass over the graph.
const MOST_STARTS: usize = 8;

/// The clusters of one start are placed anew at most this many times.
const MOST_TURNS: usize = 8;

/// The fewest groups of the clusters in `labels` that lose at most `loss` of the objective, if few do.
/// A cluster with no edge to another stays as it is.
pub(super) fn divide<U: Units>(
    graph: &Quotient<U>,
    labels: &[u32],
    loss: U::Gain,
    objective: &Objective<U>,
    lane: &mut Lane<'_>,
) -> Result<Option<Vec<u32>>, Cancelled> {
    let mut labels = labels.to_vec();
    let clusters = renumber(&mut labels);
    let coarse = &graph.contract(&labels, clusters, lane)?;
    let mut order = Vec::from_iter((0..clusters as u32).filter(|&node| !coarse.heads(node).is_empty()));
    let tied = order.len();
    for count in COUNTS.into_iter().take_while(|&count| count < tied) {
        let (limit, mut best) = (lane.work() + graph.size() as u64 / 4, None);
        for _ in 0..MOST_STARTS {
            lane.shuffle(&mut order);
            best = best.max(Some(place(coarse, &order, count, objective, lane)?));
            if lane.work() > limit {
                break;
            }
        }
        if let Some((_, groups)) = best.filter(|&(gain, _)| gain + loss >= U::Gain::ZERO) {
            for label in &mut labels {
                let group = groups[*label as usize];
                *label = if group == NONE { count as u32 + *label } else { group };
            }
            renumber(&mut labels);
            return Ok(Some(labels));
        }
    }
    Ok(None)
}

/// Puts each node of `order` in the best of `count` groups, until none moves. Returns the gain over single
/// nodes, and the group of each node or `NONE`.
fn place<U: Units>(
    coarse: &Quotient<U>,
    order: &[u32],
    count: usize,
    objective: &Objective<U>,
    lane: &mut Lane<'_>,
) -> Result<(U::Gain, Vec<u32>), Cancelled> {
    let (mut groups, mut half) = (vec![NONE; coarse.len()], U::Gain::ZERO);
    let (mut volumes, mut weights) = (vec![U::ZERO; count], vec![U::ZERO; count]);
    for _ in 0..MOST_TURNS {
        let before = half;
        for &node in order {
            lane.spend(coarse.heads(node).len() + 2 * count)?;
            let (own, volume) = (groups[node as usize], coarse.volumes[node as usize]);
            weights.fill(U::ZERO);
            for (head, weight) in coarse.arcs(node).filter(|&(head, _)| groups[head as usize] != NONE) {
                weights[groups[head as usize] as usize] += weight;
            }
            if own != NONE {
                volumes[own as usize] -= volume;
                half -= objective.union(weights[own as usize], volume, volumes[own as usize]);
            }
            let choice = |group: usize| (objective.union(weights[group], volume, volumes[group]), group);
            let (gain, group) = (1..count).map(choice).fold(choice(0), Ord::max);
            groups[node as usize] = group as u32;
            volumes[group] += volume;
            half += gain;
        }
        if half == before {
            break;
        }
    }
    Ok((half + half, groups))
}
