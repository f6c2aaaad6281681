//! Cheap cuts by local flows, for a network that contraction hardly shrinks.

use predom_flow::internal::{Capacity, Network, Sinks, Solver};
use predom_graph::Cancelled;
use predom_graph::internal::{Progress, group_by_label, parallel};

/// The flows that one task takes.
const TASK_FLOWS: usize = 2048;

/// A cut, by its cost and the nodes on one side.
pub(super) struct Side<C> {
    pub(super) cost: C,
    pub(super) nodes: Vec<u32>,
}

/// Cuts below `bound`, with a minimum cut among them if it is below `bound`.
///
/// A minimum cut parts some node from all those before it, in any order. So each node sends a flow to
/// those. They come in evenly spread samples of doubling size, which puts a sink near each source.
pub(super) fn sides_below<C: Capacity>(
    network: &Network<C>,
    bound: C,
    progress: &Progress<'_>,
) -> Result<Vec<Side<C>>, Cancelled> {
    let sample = |node: u32| u32::BITS - node.wrapping_mul(0x9e37_79b9).leading_zeros();
    let samples: Vec<u32> = (0..network.len() as u32).map(sample).collect();
    let (_, order) = group_by_label(&samples, u32::BITS as usize + 1);
    let mut ranks = samples;
    order.iter().zip(0..).for_each(|(&node, rank)| ranks[node as usize] = rank);

    let flow = |solver: &mut Solver<C>, &source: &u32| {
        progress.check()?;
        let rank = ranks[source as usize];
        let cost = solver.run(
            network,
            &Sinks::such_that(&|node| ranks[node as usize] < rank),
            &[source],
            progress,
        )?;
        Ok((cost < bound).then(|| Side { cost, nodes: solver.source_side().to_vec() }))
    };
    let solvers = parallel::PerThread::new();
    let flows = |sources: &[u32]| -> Result<Vec<_>, _> {
        solvers.with(Solver::default, |solver| {
            sources.iter().filter_map(|source| flow(solver, source).transpose()).collect()
        })
    };
    Ok(parallel::try_map(order[1..].chunks(TASK_FLOWS), flows)?.into_iter().flatten().collect())
}

#[cfg(test)]
mod tests {
    use predom_testkit::{config, small_graphs};
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(config(300))]

        /// Contraction never stalls on a graph that is small enough to search.
        #[test]
        fn a_minimum_cut_is_among_the_sides(sample in small_graphs()) {
            let (truth, rows) = (sample.exhaustive(), sample.graph.rows());
            let sides = sides_below(&Network::from_rows(rows), i128::MAX, &Progress::new(&(), 0)).unwrap();
            for side in &sides {
                let cut = truth.cut(side.nodes.iter().map(|node| 1 << node).sum());
                prop_assert_eq!(rows.weight(side.cost.units()), sample.weight(cut));
            }
            prop_assert_eq!(
                sides.iter().map(|side| rows.weight(side.cost.units())).min(),
                (1..truth.all).map(|set| sample.weight(truth.cut(set))).min()
            );
        }
    }
}
