//! An audit, with the labels that the user gave the clusters.

mod json;
mod tables;

use predom::files::LabelledClustering;
use predom::parts::AuditSummary;
use predom::{Audit, AuditTable, Cluster, ClusterAudit};

#[derive(Clone, Copy, Debug)]
pub struct LabelledAudit<'a> {
    pub audit: &'a Audit,
    pub given: &'a LabelledClustering,
    /// Smaller clusters are left out of the summary. It is 2 or more.
    pub min_size: usize,
    /// Whether each vertex gets a row.
    pub has_vertices: bool,
}

impl<'a> LabelledAudit<'a> {
    pub fn table(self) -> AuditTable<'a> {
        let table = match self.has_vertices {
            true => AuditTable::of_vertices(self.audit.grades()),
            false => AuditTable::of_clusters(self.audit),
        };
        table.labels(self.audit.clustering().clusters().map(|cluster| self.label(cluster)))
    }

    fn label(self, cluster: Cluster<'_>) -> Option<&'a str> {
        self.given.label(cluster)
    }

    fn summary(self) -> AuditSummary {
        self.audit.summary(self.min_size)
    }

    /// The cluster of each label, largest first.
    fn clusters(self) -> impl Iterator<Item = (&'a str, ClusterAudit<'a>)> + Clone {
        self.audit.clusters().filter_map(move |audit| Some((self.label(audit.cluster())?, audit)))
    }
}
