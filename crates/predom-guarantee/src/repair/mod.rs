//! The largest parts of each cluster that meet a requirement.

mod cohesive;
mod demands;
mod job;
mod leaving;
mod outcome;
mod repairer;
mod strongest;

use std::sync::Arc;

use predom_graph::internal::Quiet;
use predom_graph::{Cluster, Clustering, Observer};
use predom_leiden::Objective;
use predom_leiden::internal::Scale;

pub(crate) use self::outcome::{Baseline, Outcome};
use self::repairer::Parts;
pub(crate) use self::repairer::Repairer;
pub(crate) use self::strongest::Floor;
use crate::advice::Advice;
use crate::error::GuaranteeError;
use crate::guarantee::Guarantee;
use crate::partition::Partition;
use crate::requirement::Requirement;

/// Keeps the largest parts of each cluster that meet `requirement`, and leaves the other vertices alone.
///
/// The result is exact and unique: each subset of a cluster that meets the requirement lies within
/// one part. The exception is [`LeastCut::LOG10`](crate::LeastCut::LOG10), where the parts depend on
/// the cuts that are taken. It is an error for a graph with a weight that is no integer.
///
/// ```
/// use predom_guarantee::{Clustering, Graph, Guarantee, repair};
///
/// // Vertex 2 is tied more strongly to 3 than to its own cluster.
/// let path = Graph::from_edges(4, [(0, 1, 5), (1, 2, 1), (2, 3, 2)])?;
/// let repaired = repair(&Clustering::from_labels(&path, |vertex| vertex.index() < 3), Guarantee::Web)?;
/// assert_eq!(repaired.clustering().labels(), [0, 0, 1, 2]);
/// assert_eq!(repaired.let_go_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn repair(
    clustering: &Clustering,
    requirement: impl Into<Requirement>,
) -> Result<Repair, GuaranteeError> {
    repair_with_observer(clustering, requirement, &())
}

/// [`repair`], which reports to `observer` and may be cancelled by it.
pub fn repair_with_observer(
    clustering: &Clustering,
    requirement: impl Into<Requirement>,
    observer: &dyn Observer,
) -> Result<Repair, GuaranteeError> {
    let _span = tracing::info_span!("repair").entered();
    let (graph, requirement) = (clustering.graph(), requirement.into());
    let repairer = Repairer::new(graph, requirement, observer)?;
    // For extreme sets the cut tree is nearly all of the work, and has reported it.
    let quiet = Quiet(observer);
    let observer = if requirement.guarantee() == Guarantee::Extreme { &quiet } else { observer };
    let (parts, objective) = (repairer.repair(clustering.labels(), observer)?, Objective::default());
    let scale = Scale::new(objective, graph.rows());
    let terms = |labels: &[u32]| Partition::new(graph.rows(), &scale, labels.to_vec()).terms;
    let baseline =
        |parts: &Parts| Baseline { free: terms(clustering.labels()), without_cohesion: terms(&parts.labels) };
    Ok(Repair::new(clustering.clone(), Outcome::new(&repairer, parts, objective, baseline, &quiet)?))
}

/// A repaired clustering, and how it differs from the original. A clone shares the memory.
#[derive(Clone, Debug)]
pub struct Repair {
    original: Clustering,
    outcome: Outcome,
    changes: Arc<[Change]>,
}

/// What became of a cluster that did not meet the requirement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    original: usize,
    parts: Vec<usize>,
    let_go: usize,
}

impl Repair {
    fn new(original: Clustering, outcome: Outcome) -> Repair {
        let unchanged =
            |cluster: Cluster<'_>| Change { original: cluster.index(), parts: Vec::new(), let_go: 0 };
        let mut changes: Vec<_> =
            original.clusters().take_while(|cluster| cluster.size() > 1).map(unchanged).collect();
        for part in outcome.clustering.clusters() {
            match changes.get_mut(original.cluster_of(part.members()[0]).index()) {
                Some(change) if part.size() > 1 => change.parts.push(part.index()),
                Some(change) => change.let_go += 1,
                None => {}
            }
        }
        changes.retain(|change| change.parts.len() + change.let_go > 1);
        Repair { original, outcome, changes: changes.into() }
    }

    /// The repaired clustering. For `source` and `extreme`, each cluster knows a [source](Cluster::source).
    pub fn clustering(&self) -> &Clustering {
        &self.outcome.clustering
    }

    /// The clustering that was given.
    pub fn original(&self) -> &Clustering {
        &self.original
    }

    /// What each cluster of two or more vertices now meets. An automatic cohesion has become a number.
    pub fn requirement(&self) -> Requirement {
        self.outcome.requirement
    }

    /// What the user should be told about this result, if anything.
    pub fn advice(&self) -> Option<&Advice> {
        self.outcome.advice.as_ref()
    }

    /// The original cluster that `part`, a cluster of the repaired clustering, came from.
    ///
    /// # Panics
    ///
    /// If `part` is from another graph, and beyond the vertices of this one.
    pub fn origin(&self, part: Cluster<'_>) -> Cluster<'_> {
        self.original.cluster_of(part.members()[0])
    }

    /// The original clusters that were not kept whole, largest first.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// The number of vertices that were in a cluster of two or more, and are now alone.
    pub fn let_go_count(&self) -> usize {
        self.changes.iter().map(Change::let_go_count).sum()
    }
}

impl Change {
    /// The cluster's [index](Cluster::index) in [`Repair::original`].
    pub fn original(&self) -> usize {
        self.original
    }

    /// The indices in [`Repair::clustering`] of its parts of two or more vertices, largest first. With
    /// none the cluster was dissolved, with one it was trimmed, and with more it was split.
    pub fn parts(&self) -> &[usize] {
        &self.parts
    }

    /// The number of its members that are now alone.
    pub fn let_go_count(&self) -> usize {
        self.let_go
    }
}
