//! Repairs of one graph's clusterings, on plain labels.

use predom_cuttree::ExtremeSets;
use predom_graph::internal::{NONE, Progress, Quiet, clustering_with_sources};
use predom_graph::{Cancelled, Clustering, Graph, Observer};

use super::cohesive::cohesive_pieces;
use super::demands::demands;
use super::job::Job;
use crate::cohesion::{LeastCohesion, Need};
use crate::error::GuaranteeError;
use crate::guarantee::Guarantee;
use crate::least_cut::LeastCut;
use crate::min_cut::Demand;
use crate::partition::Partition;
use crate::requirement::Requirement;

/// A requirement, made ready for one graph. Make it once for any number of repairs. It asks for no cohesion
/// in place of an automatic one.
#[derive(Clone)]
pub(crate) struct Repairer {
    pub(crate) graph: Graph,
    pub(crate) requirement: Requirement,
    pub(crate) need: Need,
    pub(crate) demands: Vec<Demand>,
    /// They are known for [`Guarantee::Extreme`], and for no other.
    pub(crate) extreme_sets: Option<ExtremeSets>,
}

/// A partition in which each part meets a requirement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Parts {
    /// For each vertex, the first vertex of its part, or `NONE` if it is alone.
    pub(crate) labels: Vec<u32>,
    /// For each such first vertex a source, if the guarantee gives one. Otherwise it may be empty.
    pub(super) sources: Vec<u32>,
}

impl Repairer {
    /// For [`Guarantee::Extreme`] this builds the cut tree, which reports to `observer`.
    pub(crate) fn new(
        graph: &Graph,
        requirement: Requirement,
        observer: &dyn Observer,
    ) -> Result<Repairer, GuaranteeError> {
        let (guarantee, demands) = (requirement.guarantee(), demands(graph, requirement.min_cut())?);
        let extreme_sets = (guarantee == Guarantee::Extreme)
            .then(|| ExtremeSets::with_observer(graph, observer))
            .transpose()?;
        let need = if guarantee == Guarantee::Web { Need::WEB } else { Need::CONNECTED };
        let cohesion = requirement.cohesion().and_then(LeastCohesion::share);
        let need = cohesion.map_or(need, |share| need.max(Need::at_least(share)));
        Ok(Repairer { graph: graph.clone(), requirement, need, demands, extreme_sets })
    }

    /// Whether the guarantee concerns subgroups, and gives each part a source.
    pub(crate) fn has_sources(&self) -> bool {
        matches!(self.requirement.guarantee(), Guarantee::Source | Guarantee::Extreme)
    }

    /// Whether there is more to the requirement than a need and a size.
    pub(crate) fn takes_cuts(&self) -> bool {
        self.has_sources() || !self.demands.is_empty()
    }

    /// Whether a set that has the guarantee may yet fail the requirement.
    pub(crate) fn has_conditions(&self) -> bool {
        let has_cohesion = self.requirement.cohesion().and_then(LeastCohesion::share).is_some();
        has_cohesion || !self.demands.is_empty() || self.requirement.min_size() > 2
    }

    /// The min cut that any cluster needs, in units: that of the smallest.
    pub(crate) fn least_cut(&self) -> u128 {
        let demands = self.demands.iter().filter(|demand| demand.least_size <= self.requirement.min_size());
        demands.map(|demand| demand.bound).max().unwrap_or(1)
    }

    /// This repairer with a greater need.
    pub(crate) fn with_need(&self, need: Need) -> Repairer {
        Repairer { need: need.max(self.need), ..self.clone() }
    }

    /// The parts of a partition that is known to meet the requirement. Only their sources take a repair.
    pub(crate) fn adopt(&self, known: &Partition, observer: &dyn Observer) -> Result<Parts, Cancelled> {
        let (mut labels, mut firsts) = (known.groups(), vec![NONE; known.clusters.len()]);
        for (label, vertex) in labels.iter_mut().zip(0..).filter(|(label, _)| **label != NONE) {
            let first = &mut firsts[*label as usize];
            *first = vertex.min(*first);
            *label = *first;
        }
        if !self.has_sources() && !cfg!(debug_assertions) {
            return Ok(Parts { labels, sources: Vec::new() });
        }
        let parts = self.repair(&labels, observer)?;
        debug_assert_eq!(parts.labels, labels, "a cluster fails the requirement");
        Ok(parts)
    }

    /// The largest parts of each cluster that meet the requirement. A vertex that is alone may have the
    /// label `NONE`. That costs O(n), and the work on the others.
    pub(crate) fn repair(&self, labels: &[u32], observer: &dyn Observer) -> Result<Parts, Cancelled> {
        let mut parts = self.split(labels, observer)?;
        // The log10 test peels a large set by a high bound, and so lets go of small groups that would pass.
        if self.requirement.min_cut() == Some(LeastCut::LOG10) && self.takes_cuts() {
            let let_go = |(&label, &part): (&u32, &u32)| if part == NONE { label } else { NONE };
            let let_go = Vec::from_iter(labels.iter().zip(&parts.labels).map(let_go));
            let more = self.split(&let_go, &Quiet(observer))?;
            // Each vertex has `NONE`, the greatest number, on at least one side.
            let ours = parts.labels.iter_mut().chain(&mut parts.sources);
            ours.zip(more.labels.iter().chain(&more.sources))
                .for_each(|(own, &other)| *own = other.min(*own));
        }
        Ok(parts)
    }

    fn split(&self, labels: &[u32], observer: &dyn Observer) -> Result<Parts, Cancelled> {
        let progress = Progress::new(observer, labels.len());
        progress.check()?;
        let labels = cohesive_pieces(self.graph.rows(), labels, self.need, self.requirement.min_size());
        progress.check()?;
        if self.takes_cuts() {
            return Job::run(self, &labels, observer);
        }
        progress.advance(labels.len());
        Ok(Parts { labels, sources: Vec::new() })
    }
}

impl Parts {
    /// The clustering of these parts, which knows their sources.
    pub(crate) fn into_clustering(mut self, graph: &Graph) -> Clustering {
        self.labels.iter_mut().zip(0..).for_each(|(label, vertex)| *label = vertex.min(*label));
        self.sources.resize(self.labels.len(), NONE);
        clustering_with_sources(graph, self.labels, &self.sources)
    }
}
