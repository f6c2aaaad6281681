//! Sweeps and flows within a vertex set, with everything outside it as the sink.

use std::ops::Range;

use foldhash::HashMap;
use predom_flow::internal::{Capacity, Drains, Network, Sinks, Solver};
use predom_graph::internal::{NONE, Progress, share_of, vertex_id};
use predom_graph::{Cancelled, Graph, Share, VertexId};
use predom_sweep::internal::{Job, Sweep, Workers};

/// A set that has one in so many of the graph's vertices is numbered by an array over them all.
/// A smaller one takes a hash table, so that many small sets cost no more than one large one.
const DENSE_SHARE: usize = 64;

/// The network among the members of a set. Node `i` is the `i`-th member.
#[derive(Debug)]
#[doc(hidden)]
pub struct Subgraph<'a, C: Capacity> {
    pub(crate) graph: &'a Graph,
    members: &'a [u32],
    pub network: Network<C>,
    /// The weight of each node's edges to the outside.
    pub drains: Vec<C>,
}

impl<'a, C: Capacity> Subgraph<'a, C> {
    /// The subgraph of the rising `members`, in time linear in them and their edges.
    #[inline(never)]
    pub fn new(graph: &'a Graph, members: &'a [u32]) -> Subgraph<'a, C> {
        let rows = graph.rows();
        let network = if members.len() == rows.len() {
            Network::from_rows(rows)
        } else if members.len() * DENSE_SHARE >= rows.len() {
            let mut nodes = vec![NONE; rows.len()];
            members.iter().zip(0..).for_each(|(&member, node)| nodes[member as usize] = node);
            Network::induced(rows, members, |vertex| nodes[vertex as usize])
        } else {
            let nodes: HashMap<u32, u32> = members.iter().copied().zip(0..).collect();
            Network::induced(rows, members, |vertex| nodes.get(&vertex).copied().unwrap_or(NONE))
        };
        let drain = |(&member, node)| C::from_units(rows.degree(member)) - network.degree(node);
        let drains = members.iter().zip(0..).map(drain).collect();
        Subgraph { graph, members, network, drains }
    }

    /// The outside, as the sink of a flow.
    pub fn as_drains(&self) -> Drains<'_, C> {
        Drains { amounts: &self.drains, scale: C::ONE }
    }

    pub(crate) fn nodes(&self) -> Range<u32> {
        0..self.members.len() as u32
    }

    pub(crate) fn vertex(&self, node: u32) -> VertexId {
        vertex_id(self.members[node as usize])
    }

    /// Whether ties of `inside` outweigh all the other ties of `node`.
    #[inline]
    pub fn stays(&self, node: u32, inside: C) -> bool {
        inside + inside > self.network.degree(node) + self.drains[node as usize]
    }

    /// The part that ties of `inside` are of all the ties of `node`.
    #[inline]
    pub fn share(&self, node: u32, inside: C) -> Share {
        share_of(inside.units(), (self.network.degree(node) + self.drains[node as usize]).units())
    }

    /// For each node, the source of the maximal community within the set that holds it.
    pub fn maximal_sources(&self, progress: &Progress<'_>) -> Result<Vec<u32>, Cancelled> {
        self.sweep().maximal_sources(&Workers::new(&Job::new(progress)))
    }

    /// All sources of this community, rising, given one of them.
    ///
    /// A member is a source unless a proper subset that costs no more holds it. Such a subset leaves
    /// out every source, so one more sweep, with the known source as a sink, finds them all.
    pub(crate) fn all_sources(&self, source: u32, progress: &Progress<'_>) -> Result<Vec<u32>, Cancelled> {
        let cut: C = self.drains.iter().copied().sum();
        // A community is connected, so each proper subset costs something.
        if cut == C::ZERO {
            return Ok(self.nodes().collect());
        }
        self.sweep().bound_to(source, cut, &Workers::new(&Job::new(progress)))
    }

    /// The community of `node` against the outside, by one flow.
    pub(crate) fn community_of(&self, node: u32, progress: &Progress<'_>) -> Result<Vec<u32>, Cancelled> {
        let mut solver = Solver::default();
        solver.run(&self.network, &Sinks::only(self.as_drains()), &[node], progress)?;
        Ok(solver.source_side().to_vec())
    }

    fn sweep(&self) -> Sweep<'_, C> {
        Sweep::new(&self.network, C::ONE, self.drains.iter().copied())
    }
}
