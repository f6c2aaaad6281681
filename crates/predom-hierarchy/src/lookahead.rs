//! A closer bound than the crossing on the α at which a large cluster forms.
//!
//! Any proper subset around a piece bounds the α below which that piece's community is the whole
//! cluster. The crossing takes each piece alone. But a hub mostly has some small groups that hang on
//! it, so a sweep at the crossing is followed by a second one, just below, that changes nothing.
//! A few short flows find those groups beforehand.

use std::cmp::Reverse;

use predom_flow::internal::{Capacity, Network, Sinks};
use predom_graph::Cancelled;
use predom_graph::internal::Ratio;
use predom_sweep::internal::Workers;

use crate::part::Part;
use crate::tuning::Shortcut;

impl<C: Capacity> Part<C> {
    /// An α up to the crossing, at which the cluster has not formed yet. It takes at most so many `flows`.
    pub(crate) fn look_ahead(
        &self,
        network: &Network<C>,
        flows: usize,
        workers: &Workers<'_, C>,
    ) -> Result<Ratio, Cancelled> {
        // The heaviest pieces are likely outside one another's sides. There are enough for short flows.
        let mut nodes =
            Vec::from_iter((0..network.len() as u32).map(|node| (Reverse(self.cut(network, node)), node)));
        let count = (2 * nodes.len().isqrt()).min(nodes.len() - 1);
        let (heavy, &mut lightest, _) = nodes.select_nth_unstable(count);
        heavy.sort_unstable();
        let is_heavy = |node: u32| (Reverse(self.cut(network, node)), node) <= lightest;
        let crossing = |nodes: &[(Reverse<C>, u32)]| {
            self.whole
                .crossing(nodes.iter().map(|&(Reverse(cut), node)| (cut, self.pieces[node as usize].size)))
        };
        let (first, others) = nodes.split_at(flows.min(count));
        let mut bound = crossing(others);
        for &(cut, node) in first {
            let alone = crossing(&[(cut, node)]);
            if alone > bound {
                let is_sink = |other| other != node && is_heavy(other);
                let side = workers.with_solver(|solver| {
                    let inner =
                        solver.run(network, &Sinks::such_that(&is_sink), &[node], workers.progress)?;
                    let side = solver.source_side().iter().map(|&member| &self.pieces[member as usize]);
                    Ok(side.fold((inner, 0), |(cut, size), piece| (cut + piece.outside, size + piece.size)))
                })?;
                bound = bound.max(self.whole.crossing([side].into_iter()).min(alone));
            }
        }
        if bound < self.crossing {
            workers.take(Shortcut::Lookahead);
        }
        Ok(bound)
    }
}
