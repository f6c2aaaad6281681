//! How firmly each vertex is held by its cluster.

mod peeling;
mod profile;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::sync::Arc;

use predom_graph::internal::{Progress, share_of};
use predom_graph::{Cancelled, Cluster, Clustering, Observer, Share, VertexId};
use predom_leiden::Objective;
use predom_leiden::internal::Scale;

pub(crate) use self::peeling::Peeling;
pub(crate) use self::profile::Profile;

/// The cohesions of [`Grades::ladder`].
const RUNGS: [Share; 5] = [share_of(1, 4), share_of(1, 3), Share::HALF, share_of(2, 3), share_of(3, 4)];

/// The exact grades of each vertex of a clustering. A clone shares the memory.
///
/// A vertex's *share* is the part of its weight that lies inside its cluster. A set's *cohesion* is the least
/// share of a member, and a vertex's cohesion is the highest of any subset of its cluster that holds it. So
/// the repair for a cohesion of P keeps just the vertices that have P or more.
///
/// ```
/// use predom_guarantee::{Clustering, Grades, Graph};
///
/// // All of 1's ties are inside, but some lead to 2, which is tied more strongly to the other cluster.
/// let path = Graph::from_edges(5, [(0, 1, 3), (1, 2, 1), (2, 3, 2), (3, 4, 6)])?;
/// let grades = Grades::new(&Clustering::from_labels(&path, |vertex| vertex.index() < 3));
/// let [one, two] = [path.vertex("1")?, path.vertex("2")?];
/// assert_eq!((grades.share(one), grades.cohesion(one)), ("1".parse()?, "3/4".parse()?));
///
/// let (rival, share) = grades.rival(two, |_| true).unwrap();
/// assert_eq!((grades.cohesion(two), rival.index(), share), ("1/3".parse()?, 1, "2/3".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Grades {
    clustering: Clustering,
    /// Clusters of two or more come first in a clustering, so they have their own indices here.
    peeling: Arc<Peeling>,
}

/// What the repair to connected clusters of one cohesion keeps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rung {
    cohesion: Share,
    vertices: usize,
    modularity: f64,
}

impl Grades {
    /// Peels each cluster once, and all of them side by side, in O(m log n). It runs no flow.
    pub fn new(clustering: &Clustering) -> Grades {
        Progress::unobserved(|observer| Grades::with_observer(clustering, observer))
    }

    /// [`Grades::new`], which may be cancelled by `observer`.
    pub fn with_observer(clustering: &Clustering, observer: &dyn Observer) -> Result<Grades, Cancelled> {
        let _span = tracing::info_span!("grades").entered();
        let rows = clustering.graph().rows();
        let peeling = Peeling::new(rows, clustering.labels(), clustering.cluster_count(), observer)?;
        Ok(Grades { clustering: clustering.clone(), peeling: Arc::new(peeling) })
    }

    /// The clustering that is graded.
    pub fn clustering(&self) -> &Clustering {
        &self.clustering
    }

    /// The part of the weight of `vertex` that lies inside its cluster. It is 0 if it has no edge.
    ///
    /// # Panics
    ///
    /// If `vertex` is from another graph, and beyond the vertices of this one. So do the methods below.
    pub fn share(&self, vertex: VertexId) -> Share {
        let (rows, labels, at) = (self.clustering.graph().rows(), self.clustering.labels(), vertex.index());
        share_of(
            rows.weight_to(at as u32, |head| labels[head as usize] == labels[at]),
            rows.degree(at as u32),
        )
    }

    /// The highest cohesion of any subset of its cluster that holds `vertex`. It is at most its share.
    pub fn cohesion(&self, vertex: VertexId) -> Share {
        let cluster = self.peeling.clusters.get(self.clustering.labels()[vertex.index()] as usize);
        let place = self.peeling.places[vertex.index()];
        cluster
            .map_or(Share::ZERO, |one| one.levels[one.levels.partition_point(|level| level.1 <= place) - 1].0)
    }

    /// Of the other clusters that `count`, the one to which `vertex` is tied most strongly, with the part of its
    /// weight that goes there. Of equals it is the first. Each call sorts the edges of `vertex`.
    pub fn rival(
        &self,
        vertex: VertexId,
        count: impl Fn(Cluster<'_>) -> bool,
    ) -> Option<(Cluster<'_>, Share)> {
        let (rows, labels, at) = (self.clustering.graph().rows(), self.clustering.labels(), vertex.index());
        let ties = rows.arcs(at as u32).map(|(head, units)| (labels[head as usize], units));
        let mut ties = Vec::from_iter(ties.filter(|&(label, _)| label != labels[at]));
        ties.sort_unstable_by_key(|tie| tie.0);
        let rivals = ties.chunk_by(|one, other| one.0 == other.0).filter_map(|ties| {
            let cluster = self.clustering.cluster(ties[0].0 as usize).filter(|&cluster| count(cluster))?;
            Some((cluster, ties.iter().map(|tie| tie.1).sum::<u128>()))
        });
        let (cluster, units) = rivals.min_by_key(|rival| Reverse(rival.1))?;
        Some((cluster, share_of(units, rows.degree(at as u32))))
    }

    /// The `count` members of clusters of two or more that have the least cohesion, and among equals the least
    /// share. The most doubtful comes first.
    pub fn most_doubtful(&self, count: usize) -> Vec<VertexId> {
        let members = self.clustering.clusters().take(self.peeling.clusters.len()).flat_map(Cluster::members);
        let mut least = BinaryHeap::new();
        for &member in members {
            let cohesion = self.cohesion(member);
            if least.len() < count || least.peek().is_some_and(|&(most, _, _)| cohesion <= most) {
                least.push((cohesion, self.share(member), member));
            }
            if least.len() > count {
                least.pop();
            }
        }
        least.into_sorted_vec().into_iter().map(|(.., member)| member).collect()
    }

    /// How many members of `cluster` a repair for [`Guarantee::Web`](crate::Guarantee::Web) keeps: those whose
    /// cohesion is above 1/2.
    pub fn web_members(&self, cluster: Cluster<'_>) -> usize {
        self.peeling.clusters.get(cluster.index()).map_or(0, |cluster| {
            let first = cluster.levels.get(cluster.levels.partition_point(|level| level.0 <= Share::HALF));
            first.map_or(0, |&(_, place)| (cluster.places.end - place) as usize)
        })
    }

    /// What is kept at a cohesion of 1/4, 1/3, 1/2, 2/3 and 3/4, in clusters of at least `min_size` and at least
    /// two. It takes one pass over the edges.
    pub fn ladder(&self, min_size: usize) -> Vec<Rung> {
        self.rungs(&RUNGS, min_size)
    }

    /// As [`Grades::ladder`], at any `cohesions`.
    pub fn rungs(&self, cohesions: &[Share], min_size: usize) -> Vec<Rung> {
        let _span = tracing::info_span!("ladder").entered();
        let (rows, objective) = (self.clustering.graph().rows(), Objective::default());
        let profile = Profile::new(rows, &self.peeling, &Scale::new(objective, rows), min_size);
        let rung = |cohesion| {
            let kept = profile.at(cohesion);
            Rung { cohesion, vertices: kept.vertices, modularity: kept.terms.value(objective, rows) }
        };
        cohesions.iter().copied().map(rung).collect()
    }
}

impl fmt::Debug for Grades {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let graph = self.clustering.graph();
        f.debug_map()
            .entries(graph.vertices().map(|vertex| (graph.name(vertex), self.cohesion(vertex))))
            .finish()
    }
}

impl Rung {
    /// The least cohesion that is asked for.
    pub fn cohesion(self) -> Share {
        self.cohesion
    }

    /// The number of vertices that stay in clusters.
    pub fn vertices(self) -> usize {
        self.vertices
    }

    /// Newman's modularity of the repaired clustering.
    pub fn modularity(self) -> f64 {
        self.modularity
    }
}
