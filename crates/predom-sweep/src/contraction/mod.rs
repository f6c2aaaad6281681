//! Groups of nodes that no cut of interest parts, each as one node.

mod dominant;
mod twins;

use predom_flow::internal::{Capacity, Groups, Network};
use predom_graph::internal::Unions;

use crate::job::Job;

/// A smaller network with the same minimum cuts between its nodes.
#[derive(Debug)]
pub(crate) struct Contraction<C: Capacity> {
    /// It has a node for each group.
    pub(crate) network: Network<C>,
    pub(crate) groups: Groups,
    /// The node of each group that the others go with.
    pub(crate) heads: Vec<u32>,
    /// For each group of twins, what one of them costs alone. See [`Twins`].
    pub(crate) twins: Vec<C>,
}

/// Which nodes of a network are groups of twins: 0 for any other, and nothing at all if there are none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Twins<'a, C>(pub(crate) &'a [C]);

impl<C: Capacity> Twins<'_, C> {
    /// If `node` is a group of twins, what one of them costs alone.
    #[inline]
    pub(crate) fn alone(self, node: u32) -> Option<C> {
        self.0.get(node as usize).copied().filter(|&cost| cost > C::ZERO)
    }

    /// A bound on the cost of the community of `node`, which has this `degree`.
    pub(crate) fn bound(self, node: u32, degree: C) -> C {
        self.alone(node).map_or(degree, |alone| alone.min(degree))
    }
}

/// One pass over the nodes of a network, with its capacities times `scale`.
struct Round<'a, C: Capacity> {
    network: &'a Network<C>,
    scale: C,
    /// The cost of each node alone, or 0 if it stays alone. For a head it is an upper bound on that of its group.
    degrees: Vec<C>,
    pivot: Option<u32>,
    twins: Twins<'a, C>,
    /// The root of each set is its head.
    owners: Unions,
    lost_arcs: usize,
    lost_weight: C,
    job: &'a Job<'a>,
}

impl<C: Capacity> Contraction<C> {
    /// Contracts `network`, with its capacities times `scale`, for as long as that shrinks it well.
    /// A node without a `drain` stays alone, and `pivot` stays a head.
    #[inline(never)]
    pub(crate) fn new(
        network: &Network<C>,
        scale: C,
        drain: &(dyn Fn(u32) -> Option<C> + Sync),
        pivot: Option<u32>,
        job: &Job<'_>,
    ) -> Option<Contraction<C>> {
        let mut all = Round::run(network, scale, drain, pivot, None, job)?;
        loop {
            let drain = |group| all.groups.members(group).iter().map(|&member| drain(member)).sum();
            let (pivot, twins) = (pivot.map(|pivot| all.groups.of(pivot)), Twins(&all.twins));
            let Some(next) = Round::run(&all.network, scale, &drain, pivot, Some(twins), job) else {
                return Some(all);
            };
            let labels = all.groups.labels().iter().map(|&group| next.groups.of(group)).collect();
            let heads = next.heads.iter().map(|&head| all.heads[head as usize]).collect();
            all = Contraction { groups: Groups::new(labels, next.heads.len()), heads, ..next };
        }
    }
}

impl<C: Capacity> Round<'_, C> {
    /// `None` if it would gain too little. The first round finds the `twins`, and the others are given them.
    fn run(
        network: &Network<C>,
        scale: C,
        drain: &(dyn Fn(u32) -> Option<C> + Sync),
        pivot: Option<u32>,
        twins: Option<Twins<'_, C>>,
        job: &Job<'_>,
    ) -> Option<Contraction<C>> {
        let (tuning, nodes) = (&job.tuning, 0..network.len() as u32);
        if network.len() < tuning.contraction_nodes {
            return None;
        }
        let degree = |node| drain(node).map_or(C::ZERO, |drain| network.degree(node) * scale + drain);
        let mut round = Round {
            network,
            scale,
            degrees: job.map(network.len(), degree),
            pivot,
            twins: twins.unwrap_or(Twins(&[])),
            owners: Unions::new(network.len()),
            lost_arcs: 0,
            lost_weight: C::ZERO,
            job,
        };
        round.follow_dominant_edges();
        let found = if twins.is_none() { round.unite_twins() } else { Vec::new() };
        let Round { owners, lost_arcs, lost_weight, degrees, .. } = round;
        drop(degrees);
        let weight = nodes.map(|node| network.degree(node)).sum::<C>().units();
        if lost_arcs <= network.arcs().len() / tuning.contraction_share
            && lost_weight.units() <= weight / tuning.contraction_share as u128
        {
            return None;
        }
        let (groups, heads) = Groups::by_leader(job.map(network.len(), |node| owners.root(node)));
        let twins = twins.map_or(&found[..], |twins| twins.0);
        let twins = heads.iter().filter_map(|&head| twins.get(head as usize).copied()).collect();
        Some(Contraction { network: network.contracted(&groups), groups, heads, twins })
    }
}
