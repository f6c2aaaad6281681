//! Merges clusters that fell apart with a neighbour, since two often hold together where one does not.

use std::cmp::Reverse;

use predom_graph::Cancelled;
use predom_graph::internal::NONE;

use super::trial::Trials;
use crate::find::groups::Groups;
use crate::find::lane::Lane;
use crate::find::scratch::Tally;
use crate::find::width::Units;

/// A cluster is merged only if it has lost more than one part in this many of its volume.
const NOTABLE_LOSS: u128 = 16;

/// It tries this many neighbours, the most strongly tied first.
const MOST_PARTNERS: usize = 4;

/// `trials` is what became of `proposal`, and has its labels.
pub(super) fn rescue<U: Units>(
    trials: &mut Trials<'_, U>,
    proposal: &[u32],
    lane: &mut Lane<'_>,
) -> Result<(), Cancelled> {
    let graph = trials.ties.graph;
    let (clusters, volumes) = (Groups::new(proposal, graph.len()), graph.volumes_of(proposal));
    lane.spend(2 * graph.len())?;
    let mut order = Vec::from_iter((0..graph.len() as u32).filter(|&label| clusters.of(label).len() > 1));
    order.sort_by_key(|&label| Reverse(volumes[label as usize]));
    let mut tally = Tally::new(graph.len(), U::ZERO);
    for own in order {
        let (members, labels) = (clusters.of(own), &trials.ties.labels);
        let lost = members.iter().filter(|&&member| labels[member as usize] == NONE);
        let lost = lost.fold(U::ZERO, |sum, &member| sum + graph.volumes[member as usize]);
        if lost * U::of(NOTABLE_LOSS) <= volumes[own as usize] {
            continue;
        }
        for &member in members {
            lane.spend(graph.heads(member).len())?;
            for (head, weight) in graph.arcs(member).filter(|&(head, _)| proposal[head as usize] != own) {
                let label = labels[head as usize];
                *tally.entry(if label == NONE { proposal[head as usize] } else { label }) += weight;
            }
        }
        let mut nearby = Vec::from_iter(tally.entries().iter().copied().filter(|&(label, _)| label != own));
        tally.clear();
        nearby.sort_by_key(|&(_, weight)| Reverse(weight));
        for (partner, _) in nearby.into_iter().take(MOST_PARTNERS) {
            // Each of many small clusters must not pay for the members of one large neighbour.
            let is_small = volumes[partner as usize] <= volumes[own as usize] * U::of(2);
            let others = if is_small { clusters.of(partner) } else { &[] };
            let strays = others.iter().filter(|&&other| trials.ties.labels[other as usize] == NONE);
            let moves = Vec::from_iter(members.iter().chain(strays).map(|&vertex| (vertex, partner)));
            if trials.attempt(moves, lane)? {
                break;
            }
        }
    }
    Ok(())
}
