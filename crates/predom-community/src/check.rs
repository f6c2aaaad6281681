//! The three tests of a vertex set.

use std::sync::Arc;

use predom_flow::internal::{Capacity, narrowest};
use predom_graph::internal::Progress;
use predom_graph::{Cancelled, Graph, Observer, Share, VertexId, VertexSet};

use crate::community::CommunityError;
use crate::within::Subgraph;
use crate::witness::Witness;

/// How one vertex set fares in the three tests of the paper's Table 1.
///
/// Each test asks some subgroups to be tied more strongly to the rest of the set than to the
/// outside, and gives a [`Witness`] if one is not. A single vertex is an extreme set and a source
/// community, but no web community.
#[derive(Clone, Debug)]
pub struct Check {
    web_community: Option<Witness>,
    extreme_set: Option<Witness>,
    source_community: Option<Witness>,
    sources: Arc<[VertexId]>,
    cohesion: Share,
}

impl Check {
    /// Tests `set`, with at most two sweeps of it and one more flow. It must not be empty.
    ///
    /// Its cost goes by the members and their edges, and not by the size of the graph.
    ///
    /// # Panics
    ///
    /// If `set` is from another graph, and has a member beyond the vertices of this one.
    pub fn new(graph: &Graph, set: &VertexSet) -> Result<Check, CommunityError> {
        Check::with_observer(graph, set, &())
    }

    /// [`Check::new`], which reports to `observer` and may be cancelled by it.
    ///
    /// # Panics
    ///
    /// If `set` is from another graph, and has a member beyond the vertices of this one.
    pub fn with_observer(
        graph: &Graph,
        set: &VertexSet,
        observer: &dyn Observer,
    ) -> Result<Check, CommunityError> {
        let members = numbers(set);
        let progress = Progress::new(observer, members.len());
        progress.check()?;
        let check = narrowest!(graph.rows(), 1, Check::of_members)(graph, &members, &progress)?;
        progress.advance(members.len());
        Ok(check)
    }

    fn of_members<C: Capacity>(
        graph: &Graph,
        members: &[u32],
        progress: &Progress<'_>,
    ) -> Result<Check, CommunityError> {
        Check::of(&Subgraph::<C>::new(graph, members), progress)
    }

    fn of<C: Capacity>(subgraph: &Subgraph<'_, C>, progress: &Progress<'_>) -> Result<Check, CommunityError> {
        let loose = subgraph.nodes().find(|&node| !subgraph.stays(node, subgraph.network.degree(node)));
        let web_community = loose.map(|loose| Witness::new(subgraph, |node| node == loose, None));
        let (sources, extreme_set, source_community) = match find_source(subgraph, progress) {
            Ok(source) => {
                let sources = subgraph.all_sources(source, progress)?;
                let other = subgraph.nodes().find(|node| sources.binary_search(node).is_err());
                (sources, other.map(|other| beyond_hold_of(subgraph, other, progress)).transpose()?, None)
            }
            Err(CommunityError::NoSource(witness)) => {
                (Vec::new(), Some(witness.without_candidate()), Some(*witness))
            }
            Err(error) => return Err(error),
        };
        let sources = sources.into_iter().map(|node| subgraph.vertex(node)).collect();
        let shares = subgraph.nodes().map(|node| subgraph.share(node, subgraph.network.degree(node)));
        let cohesion = shares.fold(Share::ONE, Share::min);
        Ok(Check { web_community, extreme_set, source_community, sources, cohesion })
    }

    /// The least share that a member has of its weight inside the set. A web community has over 1/2.
    pub fn cohesion(&self) -> Share {
        self.cohesion
    }

    /// Whether each single member would stay.
    pub fn web_community(&self) -> Result<(), &Witness> {
        self.web_community.as_ref().map_or(Ok(()), Err)
    }

    /// Whether each proper subgroup would stay.
    pub fn extreme_set(&self) -> Result<(), &Witness> {
        self.extreme_set.as_ref().map_or(Ok(()), Err)
    }

    /// Whether, for some member, each subgroup without that member would stay.
    pub fn source_community(&self) -> Result<(), &Witness> {
        self.source_community.as_ref().map_or(Ok(()), Err)
    }

    /// All members that can serve as the source, in the graph's order.
    pub fn sources(&self) -> &[VertexId] {
        &self.sources
    }
}

fn numbers(set: &VertexSet) -> Vec<u32> {
    set.iter().map(|member| member.index() as u32).collect()
}

/// One source of `set`, or why it has none.
pub(crate) fn one_source(graph: &Graph, set: &VertexSet) -> Result<VertexId, CommunityError> {
    fn in_width<C: Capacity>(graph: &Graph, members: &[u32]) -> Result<VertexId, CommunityError> {
        let subgraph = Subgraph::<C>::new(graph, members);
        find_source(&subgraph, &Progress::new(&(), members.len())).map(|node| subgraph.vertex(node))
    }
    let in_width = narrowest!(graph.rows(), 1, in_width);
    in_width(graph, &numbers(set))
}

/// A set has a source exactly if it is the only maximal community within itself.
fn find_source<C: Capacity>(
    subgraph: &Subgraph<'_, C>,
    progress: &Progress<'_>,
) -> Result<u32, CommunityError> {
    let sources = subgraph.maximal_sources(progress)?;
    let mut sizes = vec![0; sources.len()];
    sources.iter().for_each(|&source| sizes[source as usize] += 1);
    let best =
        subgraph.nodes().rev().max_by_key(|&node| sizes[node as usize]).ok_or(CommunityError::Empty)?;
    if sizes[best as usize] == sources.len() {
        return Ok(best);
    }
    let witness = Witness::new(subgraph, |node| sources[node as usize] != best, Some(subgraph.vertex(best)));
    Err(CommunityError::NoSource(Box::new(witness)))
}

/// The members that `member`, which is no source of the community, fails to hold.
fn beyond_hold_of<C: Capacity>(
    subgraph: &Subgraph<'_, C>,
    member: u32,
    progress: &Progress<'_>,
) -> Result<Witness, Cancelled> {
    let mut is_held = vec![false; subgraph.network.len()];
    subgraph.community_of(member, progress)?.into_iter().for_each(|node| is_held[node as usize] = true);
    Ok(Witness::new(subgraph, |node| !is_held[node as usize], None))
}
