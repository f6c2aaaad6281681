//! Partitions of a graph's vertices.

use std::fmt;
use std::hash::Hash;
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use crate::arrays::ArrayError;
use crate::graph::Graph;
use crate::labels::{NONE, group_by_label};
use crate::modularity::Modularity;
use crate::share::{Share, share_of};
use crate::vertex::VertexId;
use crate::weight::Weight;

/// A partition of a graph's vertices into clusters, single vertices included.
///
/// Clusters are numbered from 0, largest first, and those of one size by their first vertex. Cut
/// costs, modularity and cohesion take one pass over the edges, when one of them is first asked for. A
/// clone shares the clustering's memory.
#[derive(Clone)]
pub struct Clustering(Arc<Shared>);

struct Shared {
    graph: Graph,
    labels: Vec<u32>,
    first: Vec<u32>,
    members: Vec<VertexId>,
    sources: Vec<u32>,
    costs: OnceLock<Costs>,
}

struct Costs {
    cuts: Vec<u128>,
    modularity: Modularity,
    cohesion: Option<Share>,
    /// The number of vertices that have an edge, and at least half of their weight inside.
    held: usize,
}

/// One cluster of a [`Clustering`].
#[derive(Clone, Copy)]
pub struct Cluster<'a> {
    clustering: &'a Clustering,
    index: usize,
}

/// The clustering in which vertex `v` has `labels[v]`, in O(n). `sources[label]` is `NONE`, or a
/// vertex that the caller has proved to be a source of that cluster. Labels may go unused.
pub fn clustering_with_sources(graph: &Graph, mut labels: Vec<u32>, sources: &[u32]) -> Clustering {
    let mut sizes = vec![0u32; sources.len()];
    let mut used = Vec::new();
    for &label in &labels {
        if sizes[label as usize] == 0 {
            used.push(label);
        }
        sizes[label as usize] += 1;
    }
    let largest = sizes.iter().copied().max().unwrap_or(0);
    let shortfalls: Vec<u32> = used.iter().map(|&label| largest - sizes[label as usize]).collect();
    let (_, ranking) = group_by_label(&shortfalls, largest as usize);
    let mut ranks = sizes;
    let mut ranked_sources = Vec::with_capacity(used.len());
    for (rank, &at) in ranking.iter().enumerate() {
        ranks[used[at as usize] as usize] = rank as u32;
        ranked_sources.push(sources[used[at as usize] as usize]);
    }
    labels.iter_mut().for_each(|label| *label = ranks[*label as usize]);
    let (first, members) = group_by_label(&labels, used.len());
    let members = members.into_iter().map(VertexId).collect();
    Clustering(Arc::new(Shared {
        graph: graph.clone(),
        labels,
        first,
        members,
        sources: ranked_sources,
        costs: OnceLock::new(),
    }))
}

impl Graph {
    /// The connected components, found in O(n + m).
    pub fn components(&self) -> Clustering {
        let (labels, count) = self.rows().components();
        clustering_with_sources(self, labels, &vec![NONE; count])
    }
}

impl Clustering {
    /// The clustering in which vertices with equal labels share a cluster.
    pub fn from_labels<L: Eq + Hash>(graph: &Graph, mut label: impl FnMut(VertexId) -> L) -> Clustering {
        let mut numbers = HashMap::default();
        let number = |vertex| {
            let next = numbers.len() as u32;
            *numbers.entry(label(vertex)).or_insert(next)
        };
        let labels = graph.vertices().map(number).collect();
        clustering_with_sources(graph, labels, &vec![NONE; numbers.len()])
    }

    /// The clustering with one label for each vertex, in the graph's order. Equal labels share a
    /// cluster, and a vertex with `None` is alone.
    ///
    /// ```
    /// use predom_graph::{Clustering, Graph};
    ///
    /// let graph = Graph::from_edges(4, [(0, 1, 1), (1, 2, 1), (2, 3, 1)])?;
    /// let clustering = Clustering::from_optional_labels(&graph, [None, Some("x"), Some("x"), None])?;
    /// assert_eq!(clustering.labels(), [1, 0, 0, 2]);
    /// # Ok::<(), predom_graph::ArrayError>(())
    /// ```
    pub fn from_optional_labels<L: Eq + Hash>(
        graph: &Graph,
        labels: impl IntoIterator<Item = Option<L>>,
    ) -> Result<Clustering, ArrayError> {
        let (mut numbers, mut count) = (HashMap::default(), 0);
        let mut fresh = || {
            count += 1;
            count as u32 - 1
        };
        let number = |label| match label {
            Some(label) => *numbers.entry(label).or_insert_with(&mut fresh),
            None => fresh(),
        };
        let labels: Vec<u32> = labels.into_iter().map(number).collect();
        ArrayError::unless_one_each(graph, labels.len())?;
        Ok(clustering_with_sources(graph, labels, &vec![NONE; count]))
    }

    /// The graph that is partitioned.
    pub fn graph(&self) -> &Graph {
        &self.0.graph
    }

    /// The number of clusters, single vertices included.
    pub fn cluster_count(&self) -> usize {
        self.0.sources.len()
    }

    /// The number of clusters of two or more vertices. They come first, and the rest are single vertices.
    pub fn group_count(&self) -> usize {
        self.clusters().take_while(|cluster| cluster.size() > 1).count()
    }

    /// The clusters, largest first.
    pub fn clusters(&self) -> impl ExactSizeIterator<Item = Cluster<'_>> + DoubleEndedIterator + Clone {
        (0..self.cluster_count()).map(|index| Cluster { clustering: self, index })
    }

    /// The cluster with this [index](Cluster::index), if there is one.
    pub fn cluster(&self, index: usize) -> Option<Cluster<'_>> {
        (index < self.cluster_count()).then_some(Cluster { clustering: self, index })
    }

    /// For each vertex, in the graph's order, the [index](Cluster::index) of its cluster.
    pub fn labels(&self) -> &[u32] {
        &self.0.labels
    }

    /// The cluster that holds `vertex`.
    ///
    /// # Panics
    ///
    /// If `vertex` is from another graph, and beyond the vertices of this one.
    pub fn cluster_of(&self, vertex: VertexId) -> Cluster<'_> {
        Cluster { clustering: self, index: self.0.labels[vertex.index()] as usize }
    }

    /// The number of vertices that are alone in their cluster although they have an edge.
    pub fn unclustered_count(&self) -> usize {
        let has_edge = |vertex: VertexId| !self.0.graph.rows().heads(vertex.0).is_empty();
        self.clusters().filter(|cluster| matches!(cluster.members(), &[only] if has_edge(only))).count()
    }

    /// Newman's modularity, computed exactly and then rounded. It is 0 for a graph with no edge.
    pub fn modularity(&self) -> f64 {
        self.costs().modularity.to_f64(self.0.graph.rows().total_with_loops())
    }

    /// The least [cohesion](Cluster::cohesion) of a cluster of two or more, if there is such a cluster.
    pub fn cohesion(&self) -> Option<Share> {
        self.costs().cohesion
    }

    /// An exact statement on all vertices that have an edge, such as `94% of the vertices keep at least 1/2 of their
    /// ties inside`. The percentage is rounded down. There is none for a graph with no edge.
    pub fn statement(&self) -> Option<String> {
        let tied =
            self.0.graph.vertices().filter(|vertex| !self.0.graph.rows().heads(vertex.0).is_empty()).count();
        let percent = (100 * self.costs().held as u64).checked_div(tied as u64)?;
        let which = if tied < self.0.graph.vertex_count() { " with an edge" } else { "" };
        Some(format!("{percent}% of the vertices{which} keep at least 1/2 of their ties inside"))
    }

    /// The weight that `vertex` has inside its cluster, and in all.
    fn ties(&self, vertex: VertexId) -> (u128, u128) {
        let (rows, labels) = (self.0.graph.rows(), self.labels());
        let own = labels[vertex.index()];
        (rows.weight_to(vertex.0, |head| labels[head as usize] == own), rows.degree(vertex.0))
    }

    fn costs(&self) -> &Costs {
        self.0.costs.get_or_init(|| {
            let (rows, groups) = (self.0.graph.rows(), self.group_count());
            let (mut cuts, mut volumes) = (vec![0; self.cluster_count()], vec![0; groups]);
            let (mut cohesion, mut held, mut modularity) = (Share::ONE, 0, Modularity::default());
            for (vertex, &label) in self.0.graph.vertices().zip(self.labels()) {
                let Some(volume) = volumes.get_mut(label as usize) else {
                    let cut = rows.degree(vertex.0);
                    cuts[label as usize] = cut;
                    modularity += Modularity::of_cluster(
                        cut + rows.loop_volume(vertex.0),
                        cut,
                        rows.total_with_loops(),
                    );
                    continue;
                };
                let (inside, degree) = self.ties(vertex);
                *volume += degree + rows.loop_volume(vertex.0);
                cuts[label as usize] += degree - inside;
                cohesion = cohesion.min(share_of(inside, degree));
                held += usize::from(degree > 0 && 2 * inside >= degree);
            }
            for (&volume, &cut) in volumes.iter().zip(&cuts) {
                modularity += Modularity::of_cluster(volume, cut, rows.total_with_loops());
            }
            Costs { cuts, modularity, cohesion: (groups > 0).then_some(cohesion), held }
        })
    }
}

/// Clusterings are equal when they split equal graphs in the same way, whatever sources they know.
impl PartialEq for Clustering {
    fn eq(&self, other: &Clustering) -> bool {
        self.0.labels == other.0.labels && self.0.graph == other.0.graph
    }
}

impl Eq for Clustering {}

impl fmt::Debug for Clustering {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clusters()).finish()
    }
}

impl<'a> Cluster<'a> {
    /// The graph that this cluster is part of.
    pub fn graph(self) -> &'a Graph {
        &self.clustering.0.graph
    }

    /// The cluster's position in [`Clustering::clusters`].
    pub fn index(self) -> usize {
        self.index
    }

    /// The members, in the graph's order.
    pub fn members(self) -> &'a [VertexId] {
        let Shared { first, members, .. } = &*self.clustering.0;
        &members[first[self.index] as usize..first[self.index + 1] as usize]
    }

    /// The names of the members, in the graph's order.
    pub fn names(self) -> impl ExactSizeIterator<Item = &'a str> {
        self.members().iter().map(move |&member| self.graph().name(member))
    }

    /// The number of members.
    pub fn size(self) -> usize {
        self.members().len()
    }

    /// The sum of the weights of the edges that leave the cluster.
    pub fn cut(self) -> Weight {
        self.graph().rows().weight(self.clustering.costs().cuts[self.index])
    }

    /// The least share that a member has of its weight inside the cluster. It is 0 for a single vertex.
    /// Each call scans the members' edges.
    pub fn cohesion(self) -> Share {
        let ties = self.members().iter().map(|&member| self.clustering.ties(member));
        ties.map(|(inside, degree)| share_of(inside, degree)).fold(Share::ONE, Share::min)
    }

    /// The cut over the sum of the members' degrees, or over that of all other vertices if it is less.
    /// There is none if either sum is 0. Each call adds up the members' degrees.
    pub fn conductance(self) -> Option<Share> {
        let rows = self.graph().rows();
        let volume: u128 = self.members().iter().map(|member| rows.degree(member.0)).sum();
        let lesser = volume.min(2 * rows.total() - volume);
        (lesser > 0).then(|| share_of(self.clustering.costs().cuts[self.index], lesser))
    }

    /// A source, if the cluster is known to be a source community.
    pub fn source(self) -> Option<VertexId> {
        match (self.members(), self.clustering.0.sources[self.index]) {
            (&[only], _) => Some(only),
            (_, NONE) => None,
            (_, source) => Some(VertexId(source)),
        }
    }
}

impl fmt::Debug for Cluster<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.names()).finish()
    }
}
