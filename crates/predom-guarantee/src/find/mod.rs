//! The search for the best clustering in which every cluster meets a requirement.
//!
//! Each step *proposes* clusters, *enforces* the requirement on them, and *combines* the result with the best so
//! far. `docs/search.md` describes the method, and `docs/quality.md` has what it reaches.

mod cores;
mod driver;
mod lane;
mod members;
mod nested;
mod plan;
mod propose;
mod run;
mod scaling;
mod step;
mod tuning;
mod undersized;

use std::num::NonZeroUsize;
use std::sync::OnceLock;

use predom_graph::internal::Quiet;
use predom_graph::{Clustering, Graph, Observer};
use predom_leiden::{Objective, Resolution};
use predom_scales::Verdict;

pub use self::scaling::Scaling;
pub use self::tuning::{Effort, Heuristic};
use crate::advice::Advice;
use crate::error::GuaranteeError;
use crate::grades::Grades;
use crate::guarantee::Guarantee;
use crate::repair::{Outcome, Repairer};
use crate::requirement::Requirement;

/// A search for the clustering of the highest [`Objective`] in which each cluster meets a [`Requirement`].
///
/// With no setting, it gives the best level of the graph's [scales](predom_scales::Scales). The resolution is chosen
/// in that way for connected clusters with no start and no [objective](Search::objective). Otherwise it is 1, unless
/// it is [set](Search::resolution).
///
/// The requirement is tested exactly. The objective is the best that the search reaches, with four promises:
///
/// - At a given resolution, it is at least that of the connected components, if they meet the requirement.
/// - It is at least that of the [repair](crate::repair) of the start, if there is one.
/// - With [`Guarantee::Source`] alone, it is at least that of any level of the
///   hierarchy, and that of the best level extended.
/// - With [`Guarantee::Extreme`] alone, it is the optimum.
///
/// A largest size and an automatic cohesion come last, and give some of that away. The same graph and settings always give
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
    /// Whether the search chooses the resolution, if the caller has said.
    is_automatic: Option<bool>,
    max_size: Option<NonZeroUsize>,
    effort: Effort,
    seed: u64,
    without: Option<Heuristic>,
}

/// The result of a [`Search`].
#[derive(Clone, Debug)]
pub struct Found {
    outcome: Outcome,
    objective: Objective,
    verdict: Option<Verdict>,
    stability: Option<f64>,
    grades: OnceLock<Grades>,
}

impl<'a> Search<'a> {
    /// A search for connected clusters at the best scale, with normal effort and the seed 0.
    pub fn new(graph: &'a Graph) -> Search<'a> {
        let (requirement, objective, effort) = Default::default();
        Search {
            graph,
            start: None,
            requirement,
            objective,
            is_automatic: None,
            max_size: None,
            effort,
            seed: 0,
            without: None,
        }
    }

    /// The same search in the graph of the clustering `start`, which it starts from.
    pub fn improving(start: &'a Clustering) -> Search<'a> {
        Search { start: Some(start), ..Search::new(start.graph()) }
    }

    /// Sets what each cluster of two or more has to meet.
    pub fn requirement(self, requirement: impl Into<Requirement>) -> Search<'a> {
        Search { requirement: requirement.into(), ..self }
    }

    /// Sets what is made as high as can be, and with it the resolution.
    pub fn objective(self, objective: impl Into<Objective>) -> Search<'a> {
        Search { objective: objective.into(), is_automatic: Some(false), ..self }
    }

    /// Sets the resolution alone, or leaves it to the search.
    ///
    /// Where a requirement leaves little of the scale that the search has chosen, it falls back on 1.
    pub fn resolution(self, resolution: impl Into<Scaling>) -> Search<'a> {
        match resolution.into() {
            Scaling::Auto => Search { is_automatic: Some(true), ..self },
            Scaling::Fixed(resolution) => self.objective(self.objective.at(resolution)),
        }
    }

    /// Splits each cluster of more members than this at ever higher resolutions, until its parts fit.
    pub fn max_size(self, max_size: NonZeroUsize) -> Search<'a> {
        Search { max_size: Some(max_size), ..self }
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
        let (min_size, max_size) =
            (self.requirement.min_size(), self.max_size.map_or(usize::MAX, usize::from));
        if min_size > max_size.max(2) {
            return Err(GuaranteeError::NoSizeFits { min_size, max_size });
        }
        let (repairer, quiet) = (Repairer::new(self.graph, self.requirement, observer)?, Quiet(observer));
        // For extreme sets the cut tree is nearly all of the work, and has reported it.
        Ok(run::run(self, &repairer, if repairer.extreme_sets.is_some() { &quiet } else { observer })?)
    }

    fn is_automatic(&self) -> bool {
        self.is_automatic
            .unwrap_or(self.requirement.guarantee() == Guarantee::Connected && self.start.is_none())
    }
}

impl Found {
    /// The clustering that was found.
    pub fn clustering(&self) -> &Clustering {
        &self.outcome.clustering
    }

    /// What each cluster of two or more vertices meets. An automatic cohesion has become a number.
    pub fn requirement(&self) -> Requirement {
        self.outcome.requirement
    }

    /// What was made as high as can be, with the resolution that was given or chosen. That is 0 with
    /// [`Verdict::None`], since the connected components are then the best clusters.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// Whether the graph has communities, if the search chose the resolution.
    pub fn verdict(&self) -> Option<Verdict> {
        self.verdict
    }

    /// The [stability](predom_scales::Level::stability) of the best scale, if the search chose the resolution.
    pub fn stability(&self) -> Option<f64> {
        self.stability
    }

    /// How firmly each vertex is held. They are worked out when first asked for.
    pub fn grades(&self) -> &Grades {
        // That is done outside the lock, since a thread that waits for its tasks may take up another caller's.
        if self.grades.get().is_none() {
            _ = self.grades.set(Grades::new(self.clustering()));
        }
        self.grades.wait()
    }

    /// What the user should be told about this result, if anything.
    pub fn advice(&self) -> Option<&Advice> {
        self.outcome.advice.as_ref()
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
    Ok(Search::new(graph).requirement(requirement).objective(resolution).run()?.outcome.clustering)
}
