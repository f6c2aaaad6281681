//! One round that shrinks a network, and keeps a cut below a bound if there is one.

use predom_flow::internal::{Capacity, Groups, Network};
use predom_graph::internal::{NONE, Unions};

use super::adjacency;
use super::remainder::Remainder;

/// A round has stalled if it saves less than one node in so many. Until then, all rounds together
/// cost a constant number of passes.
const LEAST_SAVING: usize = 8;

/// A network whose nodes are groups of those of another.
pub(super) struct Contraction<C: Capacity> {
    pub(super) network: Network<C>,
    /// The group of each node of the other network. A peeled node has `NONE`.
    pub(super) groups: Vec<u32>,
    pub(super) has_stalled: bool,
}

impl<C: Capacity> Contraction<C> {
    /// Contracts `remainder`, in which no degree is below `bound`.
    pub(super) fn new(remainder: &Remainder<'_, C>, bound: C) -> Contraction<C> {
        let network = remainder.network;
        let mut forest = Unions::new(network.len());
        adjacency::scan(remainder, bound, |from, to| _ = forest.unite(from, to));
        let remains = |node: u32| !remainder.is_peeled(node);
        let nodes = (0..network.len() as u32).filter(|&node| remains(node));
        // Padberg and Rinaldi's second test: a node can follow an edge that has half of its degree
        // across any cut, which does not get dearer by that.
        for node in nodes.clone() {
            let degree = remainder.degree(node);
            let mut heavy = network.arcs_of(node).iter().filter(|arc| arc.capacity + arc.capacity >= degree);
            if let Some(arc) = heavy.find(|arc| remains(arc.head)) {
                forest.unite(node, arc.head);
            }
        }

        let (mut groups, mut count) = (vec![NONE; network.len()], 0);
        for node in nodes {
            let root = forest.root(node);
            groups[node as usize] = if root == node { count as u32 } else { groups[root as usize] };
            count += usize::from(root == node);
        }
        let has_stalled = (remainder.len - count) * LEAST_SAVING < remainder.len;
        let groups = Groups::new(groups, count);
        Contraction { network: network.contracted(&groups), groups: groups.labels().to_vec(), has_stalled }
    }
}
