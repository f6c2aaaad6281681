//! The counts of an audit.

use super::{Audit, ClusterAudit};
use crate::guarantee::Guarantee;

/// How many clusters of an [`Audit`] pass each test. Single vertices count in none of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AuditSummary {
    tested: Tally,
    connected: Tally,
    well_connected: Option<Tally>,
    web: Tally,
    source: Tally,
    extreme: Tally,
}

/// A number of clusters, and of the vertices in them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    clusters: usize,
    vertices: usize,
    all_vertices: usize,
}

impl AuditSummary {
    pub(super) fn new(audit: &Audit, min_size: usize) -> AuditSummary {
        let with = |guarantee| Tally::new(audit, min_size, |cluster| cluster.has(guarantee));
        let is_well_connected = |cluster: ClusterAudit<'_>| cluster.is_well_connected() == Some(true);
        AuditSummary {
            tested: Tally::new(audit, min_size, |_| true),
            connected: with(Guarantee::Connected),
            well_connected: audit.has_integer_weights.then(|| Tally::new(audit, min_size, is_well_connected)),
            web: with(Guarantee::Web),
            source: with(Guarantee::Source),
            extreme: with(Guarantee::Extreme),
        }
    }

    /// All clusters of two or more vertices, or of the least size that was asked for.
    pub fn tested(&self) -> Tally {
        self.tested
    }

    /// Those that are in one piece.
    pub fn connected(&self) -> Tally {
        self.connected
    }

    /// Those that pass the log10 test, unless the graph has a weight that is no integer.
    pub fn well_connected(&self) -> Option<Tally> {
        self.well_connected
    }

    /// Those that have [`Guarantee::Web`]: web communities that are also connected.
    pub fn web(&self) -> Tally {
        self.web
    }

    /// Those that are source communities.
    pub fn source(&self) -> Tally {
        self.source
    }

    /// Those that are extreme sets.
    pub fn extreme(&self) -> Tally {
        self.extreme
    }
}

impl Tally {
    fn new(audit: &Audit, min_size: usize, passes: impl Fn(ClusterAudit<'_>) -> bool) -> Tally {
        let passing = audit
            .clusters()
            .take_while(|one| one.cluster().size() >= min_size)
            .filter(|&cluster| passes(cluster));
        let (clusters, vertices) =
            passing.fold((0, 0), |(clusters, vertices), one| (clusters + 1, vertices + one.cluster().size()));
        Tally { clusters, vertices, all_vertices: audit.clustering().graph().vertex_count() }
    }

    /// The number of clusters.
    pub fn clusters(self) -> usize {
        self.clusters
    }

    /// The number of vertices in them.
    pub fn vertices(self) -> usize {
        self.vertices
    }

    /// Their share of all the graph's vertices, from 0 to 1. It is 0 for a graph with no vertex.
    pub fn share(self) -> f64 {
        self.vertices as f64 / self.all_vertices.max(1) as f64
    }
}
