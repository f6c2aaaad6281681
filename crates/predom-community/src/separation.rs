//! SC(s,T), its opposite, and the vertices between them.

use std::sync::Arc;

use predom_flow::{MaxFlow, TerminalError};
use predom_graph::{Graph, VertexId, VertexSet};

use crate::community::{Community, CommunityError, proven_community};

/// The three parts into which the minimum cuts between a source and its opponents divide a graph.
#[derive(Clone, Debug)]
pub struct Separation {
    community: Community,
    opposite: Arc<[VertexId]>,
    indecisive: Arc<[VertexId]>,
}

impl Separation {
    /// Separates `source` from `opponents` with one flow. There has to be an opponent, and the
    /// source must not be one.
    ///
    /// # Panics
    ///
    /// If a vertex is from another graph, and beyond the vertices of this one.
    pub fn new(graph: &Graph, source: VertexId, opponents: &VertexSet) -> Result<Separation, CommunityError> {
        let _span = tracing::info_span!("separation", flows = 1).entered();
        let mut flow = MaxFlow::new(graph);
        let mut cut = flow.min_cut([source], opponents.iter()).map_err(|error| match error {
            TerminalError::Shared { name, .. } => CommunityError::OpposesItself { name },
            _ => CommunityError::Empty,
        })?;
        let community = proven_community(graph, source, cut.source_side(), cut.value());
        let opposite = cut.sink_side();
        let decided: VertexSet = community.members().iter().chain(&opposite).copied().collect();
        let indecisive = graph.vertices().filter(|&vertex| !decided.contains(vertex)).collect();
        Ok(Separation { community, opposite: opposite.into(), indecisive })
    }

    /// SC(s,T): the least of the cheapest sets that hold the source and no opponent.
    pub fn community(&self) -> &Community {
        &self.community
    }

    /// SC(T,s): the least of the cheapest sets that hold the opponents and not the source.
    pub fn opposite(&self) -> &[VertexId] {
        &self.opposite
    }

    /// The vertices in neither set, which some minimum cut puts on each side.
    pub fn indecisive(&self) -> &[VertexId] {
        &self.indecisive
    }
}
