//! An audit, with the labels that the user gave the clusters.

mod csv;
mod json;
mod tables;

use predom::{Audit, ClusterAudit, LabelledClustering};

#[derive(Clone, Copy, Debug)]
pub struct LabelledAudit<'a> {
    pub audit: &'a Audit,
    pub given: &'a LabelledClustering,
}

impl<'a> LabelledAudit<'a> {
    /// The cluster of each label, largest first.
    fn clusters(self) -> impl Iterator<Item = (&'a str, ClusterAudit<'a>)> + Clone {
        self.audit.clusters().filter_map(|audit| Some((self.given.label(audit.cluster())?, audit)))
    }
}
