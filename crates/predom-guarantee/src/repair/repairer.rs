//! Repairs of one graph's clusterings, on plain labels.

use predom_cuttree::ExtremeSets;
use predom_graph::internal::{clustering_with_sources, group_by_label};
use predom_graph::{Cancelled, Clustering, Graph, Observer};

use super::demands::demands;
use super::job::Job;
use crate::error::GuaranteeError;
use crate::guarantee::Guarantee;
use crate::min_cut::Demand;
use crate::requirement::Requirement;

/// A requirement, made ready for one graph. Make it once for any number of repairs.
pub(crate) struct Repairer {
    pub(super) graph: Graph,
    pub(super) guarantee: Guarantee,
    pub(crate) demands: Vec<Demand>,
    /// They are known for [`Guarantee::Extreme`], and for no other.
    pub(crate) extreme_sets: Option<ExtremeSets>,
}

/// A partition in which each part meets a requirement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Parts {
    /// For each vertex, the first vertex of its part.
    pub(crate) labels: Vec<u32>,
    /// For each label of two or more vertices, a source if the guarantee gives one. Otherwise `NONE`.
    pub(crate) sources: Vec<u32>,
}

impl Repairer {
    /// For [`Guarantee::Extreme`] this builds the cut tree, which reports to `observer`.
    pub(crate) fn new(
        graph: &Graph,
        requirement: Requirement,
        observer: &dyn Observer,
    ) -> Result<Repairer, GuaranteeError> {
        let (guarantee, demands) = (requirement.guarantee(), demands(graph, requirement.min_cut())?);
        let extreme_sets =
            (guarantee == Guarantee::Extreme).then(|| ExtremeSets::with_observer(graph, observer));
        Ok(Repairer { graph: graph.clone(), guarantee, demands, extreme_sets: extreme_sets.transpose()? })
    }

    /// The largest parts of each cluster that meet the requirement. Each vertex has a label below the
    /// vertex count, or `NONE` if it is alone. That costs O(n), and the work on clusters of two or more.
    pub(crate) fn repair(&self, labels: &[u32], observer: &dyn Observer) -> Result<Parts, Cancelled> {
        let (first, members) = group_by_label(labels, labels.len());
        let clusters = first.windows(2).map(|ends| &members[ends[0] as usize..ends[1] as usize]);
        Job::run(self, clusters.filter(|cluster| cluster.len() > 1).collect(), observer)
    }
}

impl Parts {
    /// The clustering of these parts, which knows their sources.
    pub(crate) fn into_clustering(self, graph: &Graph) -> Clustering {
        clustering_with_sources(graph, self.labels, &self.sources)
    }
}
