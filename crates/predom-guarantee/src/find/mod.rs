//! The search for the best clustering in which every cluster meets a requirement.
//!
//! Each step *proposes* clusters, *enforces* the requirement on them, and *combines* the result with the best so
//! far. `docs/guarantees.md` describes the method, and `docs/quality.md` has what it reaches.

mod cores;
mod driver;
mod lane;
mod members;
mod nested;
mod propose;
mod step;
mod tuning;
mod undersized;

use predom_graph::{Clustering, Graph, Observer};
use predom_leiden::{Objective, Resolution};

use self::tuning::Tuning;
pub use self::tuning::{Effort, Heuristic};
use crate::advice::Advice;
use crate::error::GuaranteeError;
use crate::quiet::Quiet;
use crate::repair::{Outcome, Repairer};
use crate::requirement::Requirement;

/// A search for the clustering of the highest [`Objective`] in which each cluster meets a [`Requirement`].
///
/// The requirement is tested exactly. The objective is the best that the search reaches, with three promises:
///
/// - It is at least that of the [repair](crate::repair) of the start, if there is one.
/// - With [`Guarantee::Source`](crate::Guarantee::Source) alone, it is at least that of any level of the
///   hierarchy, and that of the best level extended.
/// - With [`Guarantee::Extreme`](crate::Guarantee::Extreme) alone, it is the optimum.
///
/// An automatic cohesion comes last, and gives up to 5% of that away. The same graph and settings always give
/// the same result.
///
/// ```
/// use predom_guarantee::{Effort, Graph, LeastCohesion, Search};
///
/// // Two triangles, joined by one edge.
/// let edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)];
/// let graph = Graph::from_edges(6, edges.map(|(from, to)| (from, to, 1)))?;
///
/// let found = Search::new(&graph).requirement(LeastCohesion::AUTO).effort(Effort::Quick).run()?;
/// assert_eq!(found.clustering().labels(), [0, 0, 0, 1, 1, 1]);
/// assert_eq!(found.requirement().to_string(), "connected, with a cohesion of at least 2/3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Search<'a> {
    graph: &'a Graph,
    start: Option<&'a Clustering>,
    requirement: Requirement,
    objective: Objective,
    effort: Effort,
    seed: u64,
    without: Option<Heuristic>,
}

/// The result of a [`Search`].
#[derive(Clone, Debug)]
pub struct Found(Outcome);

impl<'a> Search<'a> {
    /// A search for web communities of high modularity, with normal effort and the seed 0.
    pub fn new(graph: &'a Graph) -> Search<'a> {
        let (requirement, objective, effort) = Default::default();
        Search { graph, start: None, requirement, objective, effort, seed: 0, without: None }
    }

    /// The same search in the graph of the clustering `start`, which it starts from.
    pub fn improving(start: &'a Clustering) -> Search<'a> {
        Search { start: Some(start), ..Search::new(start.graph()) }
    }

    /// Sets what each cluster of two or more has to meet.
    pub fn requirement(self, requirement: impl Into<Requirement>) -> Search<'a> {
        Search { requirement: requirement.into(), ..self }
    }

    /// Sets what is made as high as can be.
    pub fn objective(self, objective: impl Into<Objective>) -> Search<'a> {
        Search { objective: objective.into(), ..self }
    }

    /// Sets how much work is done.
    pub fn effort(self, effort: Effort) -> Search<'a> {
        Search { effort, ..self }
    }

    /// Sets the seed of the random numbers.
    pub fn seed(self, seed: u64) -> Search<'a> {
        Search { seed, ..self }
    }

    /// Not public interface: switches one heuristic off, to measure what it is worth.
    #[doc(hidden)]
    pub fn without(self, heuristic: Heuristic) -> Search<'a> {
        Search { without: Some(heuristic), ..self }
    }

    /// Searches. For `source` and `extreme`, each cluster knows a [source](crate::Cluster::source).
    /// [`LeastCut::LOG10`](crate::LeastCut::LOG10) is an error for a graph with a weight that is no integer.
    pub fn run(&self) -> Result<Found, GuaranteeError> {
        self.run_with_observer(&())
    }

    /// [`Search::run`], which reports to `observer` and may be cancelled by it.
    pub fn run_with_observer(&self, observer: &dyn Observer) -> Result<Found, GuaranteeError> {
        let _span = tracing::info_span!("find").entered();
        let (repairer, quiet) = (Repairer::new(self.graph, self.requirement, observer)?, Quiet(observer));
        // For extreme sets the cut tree is nearly all of the work, and has reported it.
        let observer = if repairer.extreme_sets.is_some() { &quiet } else { observer };
        let (best, baseline) =
            driver::search(self, &repairer, &Tuning::new(self.effort, self.without), observer)?;
        // Each cluster has met the requirement in a repair or by a theorem. Only its source is yet to be found.
        let parts = repairer.adopt(&best, &quiet)?;
        Ok(Found(Outcome::new(&repairer, parts, self.objective, |_| baseline, &quiet)?))
    }
}

impl Found {
    /// The clustering that was found.
    pub fn clustering(&self) -> &Clustering {
        &self.0.clustering
    }

    /// What each cluster of two or more vertices meets. An automatic cohesion has become a number.
    pub fn requirement(&self) -> Requirement {
        self.0.requirement
    }

    /// What the user should be told about this result, if anything.
    pub fn advice(&self) -> Option<&Advice> {
        self.0.advice.as_ref()
    }
}

/// The clustering that a [`Search`] finds for `requirement`, and for modularity at `resolution`.
///
/// ```
/// use predom_guarantee::{Graph, Guarantee, Resolution, find};
///
/// // Two triangles, joined by one edge.
/// let edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)];
/// let graph = Graph::from_edges(6, edges.map(|(from, to)| (from, to, 1)))?;
///
/// assert_eq!(find(&graph, Guarantee::Web, Resolution::ONE)?.labels(), [0, 0, 0, 1, 1, 1]);
/// assert_eq!(find(&graph, Guarantee::Web, "0.1".parse()?)?.cluster_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn find(
    graph: &Graph,
    requirement: impl Into<Requirement>,
    resolution: Resolution,
) -> Result<Clustering, GuaranteeError> {
    find_with_observer(graph, requirement, resolution, &())
}

/// [`find`], which reports to `observer` and may be cancelled by it.
pub fn find_with_observer(
    graph: &Graph,
    requirement: impl Into<Requirement>,
    resolution: Resolution,
    observer: &dyn Observer,
) -> Result<Clustering, GuaranteeError> {
    Ok(Search::new(graph)
        .requirement(requirement)
        .objective(resolution)
        .run_with_observer(observer)?
        .0
        .clustering)
}
