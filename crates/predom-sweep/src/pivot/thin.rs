//! The sweep of a thin network towards a pivot p, by [`Tables`]. Those for the least sides give SC(v,p)
//! for all v at once, and those for the largest sides give SC(p,v).

use std::cmp::Reverse;

use predom_flow::internal::Capacity;
use predom_graph::Cancelled;
use predom_graph::internal::NONE;

use super::decision::Decision;
use super::{PivotSweep, Sides};
use crate::job::Job;
use crate::schedule::scramble;
use crate::shortcut::Event;
use crate::thin::{Bags, Score, Tables};

impl<C: Capacity> PivotSweep<'_, C> {
    pub(super) fn by_tables(
        &self,
        bags: &Bags,
        sides: &mut Sides<C>,
        job: &Job<'_>,
    ) -> Result<(), Cancelled> {
        let PivotSweep { network, sizes, costs, .. } = *self;
        let total: i64 = sizes.iter().map(|&size| i64::from(size)).sum();
        let mut open =
            Vec::from_iter((0..network.len() as u32).filter(|&node| costs[node as usize] == C::ZERO));
        loop {
            job.progress.check()?;
            let pivot = sides.pivot;
            open.retain(|&node| node != pivot && sides.largest[node as usize] == NONE);
            let tables = |sign: i64| {
                Tables::towards(
                    network,
                    bags,
                    |node| node == pivot,
                    |node| sign * i64::from(sizes[node as usize]),
                )
            };
            let (least, largest) = (tables(1), tables(-1));
            let opposite = |node: u32| total + largest.score(node).1;
            let mut heirs =
                Vec::from_iter(open.iter().copied().filter(|&node| opposite(node) < least.score(node).1));
            if !heirs.is_empty() {
                heirs.sort_unstable_by_key(|&heir| (Reverse(least.score(heir)), scramble(heir)));
                take_over(&heirs, &largest, sides, job);
                continue;
            }
            // In random order, few sides of a nested chain are cut off here, and they split it well.
            shuffle(&mut open);
            let mut lister = least.lister();
            for node in open {
                if sides.largest[node as usize] == NONE {
                    let Score(cost, size) = least.score(node);
                    let widening = (self.widens && size + opposite(node) == total).then(Box::default);
                    let decision = Decision { widening, ..Decision::alone(cost, false) };
                    sides.add(node, &decision, lister.members(node), []);
                }
            }
            job.progress.advance(sides.list.len());
            return Ok(());
        }
    }
}

/// Lets a few of the `heirs`, which come by falling cost, become the pivot in turn.
///
/// Each costs less than the one before. So its minimum cuts keep all earlier pivots together, and
/// the tables for the first of those still hold for it.
fn take_over<C: Capacity>(heirs: &[u32], largest: &Tables<'_, C>, sides: &mut Sides<C>, job: &Job<'_>) {
    job.take(Event::NewPivot);
    let ties = Vec::from_iter(heirs.chunk_by(|&a, &b| largest.score(a).0 == largest.score(b).0));
    let (mut lister, mut is_kept) = (largest.lister(), vec![false; sides.largest.len()]);
    for tied in ties.rchunks(ties.len().div_ceil(job.tuning.thin_heirs)).rev() {
        let tied = tied[tied.len() - 1];
        let heir = tied[tied.len() / 2];
        lister.members(heir).iter().for_each(|&node| is_kept[node as usize] = true);
        let members = (0..is_kept.len() as u32).filter(|&node| !std::mem::take(&mut is_kept[node as usize]));
        let decision = Decision { takes_over: true, ..Decision::alone(largest.score(heir).0, false) };
        sides.add(heir, &decision, &Vec::from_iter(members), []);
    }
}

fn shuffle(nodes: &mut [u32]) {
    nodes.sort_unstable_by_key(|&node| scramble(node));
}

#[cfg(test)]
mod tests {
    use predom_flow::internal::Network;
    use predom_graph::internal::Progress;

    use super::*;
    use crate::job::Workers;

    #[test]
    fn the_pivot_crosses_a_ladder_in_few_moves_however_it_is_numbered() {
        // The rails are numbered one after the other, and the first rung draws the pivot to the light end.
        let rungs = 1000;
        let rails =
            (0..rungs - 1).flat_map(|at| [at, rungs + at].map(|node| (node, node + 1, 100 + i64::from(at))));
        let across =
            (0..rungs).map(|at| (at, rungs + at, if at == 0 { 10_000 } else { 100 + i64::from(at) }));
        let network = Network::from_edges(2 * rungs as usize, &Vec::from_iter(rails.chain(across)));
        let (sizes, costs) = (&vec![1; network.len()], &vec![0; network.len()]);
        let progress = Progress::new(&(), network.len());
        let job = Job::new(&progress);
        let sweep =
            PivotSweep { network: &network, pivot: 0, sizes, costs, starts_at_random: false, widens: false };
        let moves = sweep.run(&Workers::new(&job)).unwrap().first_of_pivot;
        assert!(
            job.has_taken(crate::shortcut::Shortcut::Elimination) && (1..50).contains(&moves),
            "{moves} moves"
        );
    }
}
