//! The evidence that a set fails a test.

use std::fmt;
use std::sync::Arc;

use predom_flow::internal::Capacity;
use predom_graph::{Graph, VertexId, Weight};

use crate::within::Subgraph;

/// The most names that a witness prints.
const NAMES_SHOWN: usize = 8;

/// A subgroup that would rather leave its set: its ties to the rest of the set weigh no more than
/// its ties to the outside. It prints as a sentence.
#[derive(Clone, Debug)]
pub struct Witness {
    graph: Graph,
    candidate: Option<VertexId>,
    subgroup: Arc<[VertexId]>,
    inside: Weight,
    outside: Weight,
}

impl Witness {
    /// The witness whose subgroup is the nodes of `subgraph` that are `in_subgroup`.
    pub(crate) fn new<C: Capacity>(
        subgraph: &Subgraph<'_, C>,
        in_subgroup: impl Fn(u32) -> bool,
        candidate: Option<VertexId>,
    ) -> Witness {
        let nodes: Vec<u32> = subgraph.nodes().filter(|&node| in_subgroup(node)).collect();
        let arcs = nodes.iter().flat_map(|&node| subgraph.network.arcs_of(node));
        let inside: C = arcs.filter(|arc| !in_subgroup(arc.head)).map(|arc| arc.capacity).sum();
        let outside: C = nodes.iter().map(|&node| subgraph.drains[node as usize]).sum();
        let graph = subgraph.graph;
        Witness {
            graph: graph.clone(),
            candidate,
            subgroup: nodes.iter().map(|&node| subgraph.vertex(node)).collect(),
            inside: graph.rows().weight(inside.units()),
            outside: graph.rows().weight(outside.units()),
        }
    }

    /// This witness, with no member singled out.
    pub(crate) fn without_candidate(&self) -> Witness {
        Witness { candidate: None, ..self.clone() }
    }

    /// The subgroup, in the graph's order.
    pub fn subgroup(&self) -> &[VertexId] {
        &self.subgroup
    }

    /// The weight of the edges from the subgroup to the rest of the set.
    pub fn inside(&self) -> Weight {
        self.inside
    }

    /// The weight of the edges from the subgroup to the outside.
    pub fn outside(&self) -> Weight {
        self.outside
    }

    /// For a set with no source, the member that comes closest: the source of the largest
    /// community within the set. The subgroup is all that this member fails to hold.
    pub fn candidate(&self) -> Option<VertexId> {
        self.candidate
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = self.subgroup.iter().take(NAMES_SHOWN);
        let names: Vec<_> = shown.map(|&member| format!("{:?}", self.graph.name(member))).collect();
        f.write_str(&names.join(", "))?;
        if self.subgroup.len() > NAMES_SHOWN {
            write!(f, " and {} more", self.subgroup.len() - NAMES_SHOWN)?;
        }
        write!(
            f,
            " would rather leave (ties of {} to the rest, {} to the outside)",
            self.inside, self.outside
        )?;
        match self.candidate {
            Some(candidate) => write!(f, ", even with {:?} as the source", self.graph.name(candidate)),
            None => Ok(()),
        }
    }
}
