//! A set that is known to be a source community.

use std::fmt;
use std::sync::Arc;

use predom_graph::internal::NONE;
use predom_graph::{Cancelled, Cluster, Graph, VertexId, VertexSet, Weight};

use crate::check;
use crate::witness::Witness;

/// A source community: each subgroup without the source is tied more strongly to the rest of the
/// community than to the outside.
///
/// Holding one is the proof. Two are equal when they have the same members in equal graphs. A clone
/// shares the list of members.
#[derive(Clone)]
pub struct Community {
    graph: Graph,
    source: VertexId,
    members: Arc<[VertexId]>,
    cut: Weight,
}

/// Why a set is no [`Community`], or some communities cannot be used together.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CommunityError {
    /// The set has no vertex.
    #[error("the set is empty; name at least one vertex")]
    Empty,
    /// No member of the set is a source.
    #[error("the set is no source community: {0}")]
    NoSource(Box<Witness>),
    /// The source is among its own opponents.
    #[error("{name:?} is the source, and cannot be its own opponent")]
    #[non_exhaustive]
    OpposesItself {
        /// The name of the source.
        name: String,
    },
    /// A vertex is in two of the communities.
    #[error("the communities overlap: {name:?} is in two of them")]
    #[non_exhaustive]
    Overlap {
        /// The name of the vertex.
        name: String,
        /// The position of the earlier community among those given, counted from 0.
        first: usize,
        /// The position of the later one.
        second: usize,
    },
    /// A community belongs to a different graph.
    #[error("the community belongs to another graph")]
    OtherGraph,
    /// The observer stopped the job.
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}

/// The community with these `members`, for a caller who has proved that it is one.
pub fn proven_community(
    graph: &Graph,
    source: VertexId,
    mut members: Vec<VertexId>,
    cut: Weight,
) -> Community {
    members.sort_unstable();
    Community { graph: graph.clone(), source, members: members.into(), cut }
}

/// `community` with another `source`, for a caller who has proved that it is one.
pub fn with_source(community: Community, source: VertexId) -> Community {
    Community { source, ..community }
}

/// For each vertex, the position of the community that holds it, or `NONE`.
pub fn disjoint_labels<'a>(
    graph: &Graph,
    communities: impl IntoIterator<Item = &'a Community>,
) -> Result<Vec<u32>, CommunityError> {
    let mut labels = vec![NONE; graph.vertex_count()];
    for (community, label) in communities.into_iter().zip(0..) {
        if community.graph != *graph {
            return Err(CommunityError::OtherGraph);
        }
        for &member in community.members() {
            let earlier = std::mem::replace(&mut labels[member.index()], label);
            if earlier != NONE {
                let name = graph.name(member).to_owned();
                return Err(CommunityError::Overlap {
                    name,
                    first: earlier as usize,
                    second: label as usize,
                });
            }
        }
    }
    Ok(labels)
}

impl Community {
    /// Tests that `set` is a source community, with one sweep of it. The error has a witness.
    ///
    /// Its cost goes by the members and their edges, and not by the size of the graph.
    ///
    /// # Panics
    ///
    /// If `set` is from another graph, and has a member beyond the vertices of this one.
    pub fn new(graph: &Graph, set: &VertexSet) -> Result<Community, CommunityError> {
        let source = check::one_source(graph, set)?;
        Ok(proven_community(graph, source, set.iter().collect(), graph.cut(set)))
    }

    /// Tests that `communities` are of `graph` and do not overlap, in O(n). The error is the one that
    /// their overlay would give, so this tells of it before an index is built.
    pub fn check_disjoint(graph: &Graph, communities: &[Community]) -> Result<(), CommunityError> {
        disjoint_labels(graph, communities).map(drop)
    }

    /// The graph that this community is part of.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// One source. [`Check::sources`](crate::Check::sources) gives them all.
    pub fn source(&self) -> VertexId {
        self.source
    }

    /// The members, in the graph's order.
    pub fn members(&self) -> &[VertexId] {
        &self.members
    }

    /// The names of the members, in the graph's order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.members.iter().map(|&member| self.graph.name(member))
    }

    /// The number of members.
    pub fn size(&self) -> usize {
        self.members.len()
    }

    /// Whether `vertex` is a member.
    pub fn contains(&self, vertex: VertexId) -> bool {
        self.members.binary_search(&vertex).is_ok()
    }

    /// The sum of the weights of the edges that leave the community.
    pub fn cut(&self) -> Weight {
        self.cut
    }
}

/// A cluster with a known source converts with no flow. Any other is tested.
impl TryFrom<Cluster<'_>> for Community {
    type Error = CommunityError;

    fn try_from(cluster: Cluster<'_>) -> Result<Community, CommunityError> {
        match cluster.source() {
            Some(source) => {
                Ok(proven_community(cluster.graph(), source, cluster.members().to_vec(), cluster.cut()))
            }
            None => Community::new(cluster.graph(), &cluster.members().iter().copied().collect()),
        }
    }
}

impl PartialEq for Community {
    fn eq(&self, other: &Community) -> bool {
        self.members == other.members && self.graph == other.graph
    }
}

impl Eq for Community {}

impl fmt::Debug for Community {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Community")
            .field("source", &self.graph.name(self.source))
            .field("members", &Vec::from_iter(self.names()))
            .field("cut", &self.cut)
            .finish()
    }
}
