//! The contraction of dominant edges, which is one of Padberg and Rinaldi's tests.
//!
//! If one edge has more than half of a node's degree, then every cheapest side that holds the other
//! end holds that node too, unless it is the sink. So it can be contracted into that end. Weighted
//! sparse graphs shrink to a fraction this way, and lose the dead ends in which flows get lost.

use predom_flow::internal::{Capacity, Groups, Network};

use crate::job::{Job, Shortcut};

/// A smaller network with the same minimum cuts between its nodes.
#[derive(Debug)]
pub(crate) struct Contraction<C: Capacity> {
    /// It has a node for each group.
    pub(crate) network: Network<C>,
    pub(crate) groups: Groups,
    /// The node of each group that the others go with.
    pub(crate) heads: Vec<u32>,
}

impl<C: Capacity> Contraction<C> {
    /// Contracts `network`, with its capacities times `scale`, for as long as that shrinks it well.
    /// A node without a `drain` stays alone, and `pivot` stays a head.
    pub(crate) fn of_dominant_edges(
        network: &Network<C>,
        scale: C,
        drain: impl Fn(u32) -> Option<C> + Sync,
        pivot: Option<u32>,
        job: &Job<'_>,
    ) -> Option<Contraction<C>> {
        let mut all = Contraction::round(network, scale, &drain, pivot, job)?;
        job.take(Shortcut::Contraction);
        loop {
            let drain = |group| all.groups.members(group).iter().map(|&member| drain(member)).sum();
            let pivot = pivot.map(|pivot| all.groups.of(pivot));
            let Some(next) = Contraction::round(&all.network, scale, &drain, pivot, job) else {
                return Some(all);
            };
            let labels = all.groups.labels().iter().map(|&group| next.groups.of(group)).collect();
            let heads = next.heads.iter().map(|&head| all.heads[head as usize]).collect();
            all = Contraction { network: next.network, groups: Groups::new(labels, next.heads.len()), heads };
        }
    }

    /// One pass over the nodes. `None` if it would gain too little.
    fn round(
        network: &Network<C>,
        scale: C,
        drain: &(impl Fn(u32) -> Option<C> + Sync),
        pivot: Option<u32>,
        job: &Job<'_>,
    ) -> Option<Contraction<C>> {
        let tuning = &job.tuning;
        if network.len() < tuning.contraction_nodes {
            return None;
        }
        let mut owners = job.map(network.len(), |node| node);
        // For a head, an upper bound on the degree of its group, and twice its heaviest edge. That is 0 for
        // a node that stays alone.
        let mut weights = job.map(network.len(), |node| match drain(node) {
            Some(drain) => {
                let heaviest = network.arcs_of(node).iter().map(|arc| arc.capacity).max().unwrap_or(C::ZERO);
                (network.degree(node) * scale + drain, (heaviest + heaviest) * scale)
            }
            None => (C::ZERO, C::ZERO),
        });
        let (mut lost_arcs, mut lost_weight) = (0, C::ZERO);
        for mut node in 0..network.len() as u32 {
            while let (degree, twice) = weights[node as usize]
                && twice > degree
                && owners[node as usize] == node
                && Some(node) != pivot
            {
                let is_free = |node: u32| weights[node as usize].1 > C::ZERO;
                let arcs = network.arcs_of(node).iter().map(|arc| (arc.head, arc.capacity + arc.capacity));
                let mut dominant = arcs.filter(|&(head, twice)| twice * scale > degree && is_free(head));
                let Some((head, twice)) = dominant.find(|&(head, _)| head_of(&mut owners, head) != node)
                else {
                    break;
                };
                let head = head_of(&mut owners, head);
                owners[node as usize] = head;
                weights[head as usize].0 += degree - twice * scale;
                (lost_arcs, lost_weight) = (lost_arcs + 2, lost_weight + twice);
                if network.range(head).len() <= tuning.chain_arcs {
                    node = head;
                }
            }
        }
        drop(weights);
        let weight = (0..network.len() as u32).map(|node| network.degree(node)).sum::<C>().units();
        if lost_arcs <= network.arcs().len() / tuning.contraction_share
            && lost_weight.units() <= weight / tuning.contraction_share as u128
        {
            return None;
        }
        (0..owners.len()).for_each(|node| owners[node] = head_of(&mut owners, node as u32));
        let (groups, heads) = Groups::by_leader(owners);
        Some(Contraction { network: network.contracted(&groups), groups, heads })
    }
}

/// Follows the owners from `node` to a head, and halves that path.
fn head_of(owners: &mut [u32], mut node: u32) -> u32 {
    while owners[node as usize] != node {
        owners[node as usize] = owners[owners[node as usize] as usize];
        node = owners[node as usize];
    }
    node
}
