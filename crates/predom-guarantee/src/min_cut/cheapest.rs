//! A minimum cut of a network.

use predom_flow::internal::{Capacity, Network};
use predom_graph::Cancelled;
use predom_graph::internal::Progress;

use super::contraction::Contraction;
use super::flows::sides_below;
use super::remainder::Remainder;

/// The cost of a minimum cut among two or more nodes, and for each node the side that it is on.
/// In a network of several pieces, one side is a largest piece. `progress` advances by one for each node.
pub(super) fn cheapest_cut<C: Capacity>(
    network: &Network<C>,
    progress: &Progress<'_>,
) -> Result<(C, Vec<bool>), Cancelled> {
    let mut left = network.len();
    let cut = match largest_piece(network) {
        Some(in_largest) => (C::ZERO, in_largest),
        None => contract(network, &mut left, progress)?,
    };
    progress.advance(left);
    Ok(cut)
}

/// Which nodes are in the largest connected component, unless they all are.
fn largest_piece<C: Capacity>(network: &Network<C>) -> Option<Vec<bool>> {
    let firsts = Remainder::whole(network).components();
    let mut sizes = vec![0u32; firsts.len()];
    firsts.iter().for_each(|&first| sizes[first as usize] += 1);
    let largest = (0..sizes.len()).rev().max_by_key(|&first| sizes[first])?;
    let is_whole = sizes[largest] as usize == firsts.len();
    (!is_whole).then(|| firsts.iter().map(|&first| first as usize == largest).collect())
}

/// Keeps the lightest node so far as the best cut, and contracts what no cheaper cut needs. `left`
/// follows the number of nodes.
fn contract<C: Capacity>(
    whole: &Network<C>,
    left: &mut usize,
    progress: &Progress<'_>,
) -> Result<(C, Vec<bool>), Cancelled> {
    let (mut best, mut sides) = (C::MAX, Vec::new());
    // The node of the current network that each node of the whole one has gone into.
    let mut places = Vec::from_iter(0..whole.len() as u32);
    let mut last: Option<Contraction<C>> = None;
    while *left > 1 {
        progress.check()?;
        let network = last.as_ref().map_or(whole, |last| &last.network);
        let lightest = (0..network.len() as u32).min_by_key(|&node| network.degree(node));
        if let Some(lightest) = lightest.filter(|&node| network.degree(node) < best) {
            best = network.degree(lightest);
            sides = places.iter().map(|&place| place == lightest).collect();
        }
        if best == C::ONE {
            break;
        }
        if last.as_ref().is_some_and(|last| last.has_stalled) {
            if let Some(side) = sides_below(network, best, progress)?.into_iter().min_by_key(|side| side.cost)
            {
                let mut in_side = vec![false; network.len()];
                side.nodes.iter().for_each(|&node| in_side[node as usize] = true);
                (best, sides) = (side.cost, places.iter().map(|&place| in_side[place as usize]).collect());
            }
            break;
        }
        let next = Contraction::new(&Remainder::whole(network), best);
        places.iter_mut().for_each(|place| *place = next.groups[*place as usize]);
        progress.advance(std::mem::replace(left, next.network.len()) - *left);
        last = Some(next);
    }
    Ok((best, sides))
}
