//! Which clusters of a clustering can be defended.

mod summary;

use std::fmt;
use std::sync::Arc;

use predom_community::{Check, CommunityError};
use predom_graph::internal::{Progress, Quiet, parallel};
use predom_graph::{Cancelled, Cluster, Clustering, Observer, Share, Weight};

pub use self::summary::{AuditSummary, Tally};
use crate::grades::Grades;
use crate::guarantee::Guarantee;
use crate::least_cut::{check_integer_weights, least_log10_cut};
use crate::min_cut::GlobalMinCut;

/// The min cut and the three tests of each cluster of a clustering, and its [`Grades`].
/// A clone shares the memory.
///
/// ```
/// use predom_guarantee::{Audit, Clustering, Graph};
///
/// // Vertex 2 is tied more strongly to 3 than to its own cluster.
/// let path = Graph::from_edges(4, [(0, 1, 5), (1, 2, 1), (2, 3, 2)])?;
/// let audit = Audit::new(&Clustering::from_labels(&path, |vertex| vertex.index() < 3));
/// assert_eq!((audit.summary(2).connected().clusters(), audit.summary(2).web().clusters()), (1, 0));
///
/// let check = audit.cluster(0).unwrap().check();
/// assert_eq!(check.web_community().unwrap_err().subgroup()[0].index(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Audit {
    grades: Grades,
    /// One for each cluster of two or more. Those come first in a clustering.
    findings: Arc<[Finding]>,
    has_integer_weights: bool,
}

struct Finding {
    min_cut: GlobalMinCut,
    check: Check,
}

/// One cluster of an [`Audit`].
#[derive(Clone, Copy)]
pub struct ClusterAudit<'a> {
    audit: &'a Audit,
    cluster: Cluster<'a>,
}

impl Audit {
    /// Tests all clusters side by side. Each costs a peeling, a min cut and at most two sweeps of its own members.
    pub fn new(clustering: &Clustering) -> Audit {
        Progress::unobserved(|observer| Audit::with_observer(clustering, observer))
    }

    /// [`Audit::new`], which reports to `observer` and may be cancelled by it.
    pub fn with_observer(clustering: &Clustering, observer: &dyn Observer) -> Result<Audit, Cancelled> {
        let _span = tracing::info_span!("audit").entered();
        let clusters: Vec<_> = clustering.clusters().take_while(|cluster| cluster.size() > 1).collect();
        let progress = Progress::new(observer, clustering.graph().vertex_count());
        progress.check()?;
        progress.advance(clustering.cluster_count() - clusters.len());
        let test = |&cluster: &Cluster<'_>| {
            Finding::new(cluster, &Quiet(observer)).inspect(|_| progress.advance(cluster.size()))
        };
        let (findings, grades) = parallel::join(
            || parallel::try_map(&clusters, test),
            || Grades::with_observer(clustering, observer),
        );
        let has_integer_weights = check_integer_weights(clustering.graph()).is_ok();
        Ok(Audit { grades: grades?, findings: findings?.into(), has_integer_weights })
    }

    /// The clustering that was tested.
    pub fn clustering(&self) -> &Clustering {
        self.grades.clustering()
    }

    /// How firmly each vertex is held by its cluster.
    pub fn grades(&self) -> &Grades {
        &self.grades
    }

    /// Each cluster, single vertices too, in the order of [`Clustering::clusters`].
    pub fn clusters(&self) -> impl ExactSizeIterator<Item = ClusterAudit<'_>> + DoubleEndedIterator + Clone {
        self.clustering().clusters().map(|cluster| ClusterAudit { audit: self, cluster })
    }

    /// The cluster with this [index](Cluster::index), if there is one.
    pub fn cluster(&self, index: usize) -> Option<ClusterAudit<'_>> {
        self.clustering().cluster(index).map(|cluster| ClusterAudit { audit: self, cluster })
    }

    /// How many clusters pass each test, of those with at least `min_size` vertices, and at least two.
    pub fn summary(&self, min_size: usize) -> AuditSummary {
        AuditSummary::new(self, min_size.max(2))
    }
}

impl fmt::Debug for Audit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clusters()).finish()
    }
}

impl Finding {
    fn new(cluster: Cluster<'_>, observer: &dyn Observer) -> Result<Finding, Cancelled> {
        let members: Vec<u32> = cluster.members().iter().map(|member| member.index() as u32).collect();
        let (min_cut, check) = parallel::join(
            || GlobalMinCut::within(cluster.graph(), &members, observer),
            || check(cluster, observer),
        );
        Ok(Finding { min_cut: min_cut?.expect("the cluster has two members"), check: check? })
    }
}

fn check(cluster: Cluster<'_>, observer: &dyn Observer) -> Result<Check, Cancelled> {
    let set = cluster.members().iter().copied().collect();
    Check::with_observer(cluster.graph(), &set, observer).map_err(|error| match error {
        CommunityError::Cancelled(cancelled) => cancelled,
        _ => unreachable!("a cluster is not empty"),
    })
}

impl<'a> ClusterAudit<'a> {
    fn finding(self) -> Option<&'a Finding> {
        self.audit.findings.get(self.cluster.index())
    }

    /// The cluster itself, with its members, its size and its cut.
    pub fn cluster(self) -> Cluster<'a> {
        self.cluster
    }

    /// The least share that a member has of its weight inside the cluster. It is 0 for a single vertex.
    pub fn cohesion(self) -> Share {
        self.finding().map_or(Share::ZERO, |finding| finding.check.cohesion())
    }

    /// How many of its members a repair for [`Guarantee::Web`] keeps.
    pub fn web_members(self) -> usize {
        self.audit.grades.web_members(self.cluster)
    }

    /// The cheapest way to split the cluster, counting only the edges within it. A single vertex has none.
    pub fn min_cut(self) -> Option<&'a GlobalMinCut> {
        self.finding().map(|finding| &finding.min_cut)
    }

    /// Whether the cluster is in one piece.
    pub fn is_connected(self) -> bool {
        self.min_cut().is_none_or(|cut| cut.value() > Weight::ZERO)
    }

    /// Whether the min cut is above log10 of the size. That is not defined for a single vertex, nor in
    /// a graph with a weight that is no integer.
    pub fn is_well_connected(self) -> Option<bool> {
        let cut = self.min_cut().filter(|_| self.audit.has_integer_weights)?;
        Some(cut.value() >= least_log10_cut(self.cluster.size()).into())
    }

    /// The three tests with their witnesses, as [`Check::new`] gives them.
    pub fn check(self) -> Check {
        match self.finding() {
            Some(finding) => finding.check.clone(),
            None => Progress::unobserved(|observer| check(self.cluster, observer)),
        }
    }

    /// Whether the cluster has `guarantee`. Unlike the bare test of a web community,
    /// [`Guarantee::Web`] needs a cluster to be connected, and holds for a single vertex.
    pub fn has(self, guarantee: Guarantee) -> bool {
        self.finding().is_none_or(|Finding { check, .. }| match guarantee {
            Guarantee::Connected => self.is_connected(),
            Guarantee::Web => self.is_connected() && check.web_community().is_ok(),
            Guarantee::Source => check.source_community().is_ok(),
            Guarantee::Extreme => check.extreme_set().is_ok(),
        })
    }
}

impl fmt::Debug for ClusterAudit<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ClusterAudit")
            .field("cluster", &self.cluster)
            .field("min_cut", &self.min_cut())
            .field("check", &self.check())
            .finish()
    }
}
