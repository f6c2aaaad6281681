//! The builder that users call.

use predom_graph::internal::{NONE, Progress, clustering_with_sources};
use predom_graph::{Cancelled, Clustering, Graph, Observer};

use crate::multilevel::{Multilevel, Start};
use crate::objective::Objective;
use crate::scale::Scale;
use crate::tuning::LEAST_GAIN_PARTS;

/// A run of the Leiden algorithm, with its settings.
///
/// The result depends on the graph, the order of its vertices and these settings, and on nothing else.
///
/// ```
/// use predom_leiden::{Graph, Leiden, Objective};
///
/// // Two triangles, joined by one edge.
/// let edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)];
/// let graph = Graph::from_edges(6, edges.map(|(from, to)| (from, to, 1)))?;
/// let triangles = Leiden::new(&graph).seed(7).run();
/// assert_eq!(triangles.labels(), [0, 0, 0, 1, 1, 1]);
///
/// let merged = Leiden::improving(&triangles).objective(Objective::Cpm("0.1".parse()?)).run();
/// assert_eq!(merged.cluster_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Leiden<'a> {
    graph: &'a Graph,
    start: Option<&'a Clustering>,
    objective: Objective,
    iterations: usize,
    seed: u64,
}

impl<'a> Leiden<'a> {
    /// Starts from single vertices, for Newman's modularity, with two iterations and the seed 0.
    pub fn new(graph: &'a Graph) -> Leiden<'a> {
        Leiden { graph, start: None, objective: Objective::default(), iterations: 2, seed: 0 }
    }

    /// Starts from the clustering `start` of a graph. The result is never worse.
    pub fn improving(start: &'a Clustering) -> Leiden<'a> {
        Leiden { start: Some(start), ..Leiden::new(start.graph()) }
    }

    /// Sets what is made as high as can be.
    pub fn objective(self, objective: impl Into<Objective>) -> Leiden<'a> {
        Leiden { objective: objective.into(), ..self }
    }

    /// Sets the number of iterations, each of which starts from the last one's result. With none, the clusters
    /// of the start are only split into their connected pieces.
    pub fn iterations(self, iterations: usize) -> Leiden<'a> {
        Leiden { iterations, ..self }
    }

    /// Sets the seed of the random numbers.
    pub fn seed(self, seed: u64) -> Leiden<'a> {
        Leiden { seed, ..self }
    }

    /// Finds a clustering whose clusters are connected. An iteration takes a few passes over the edges.
    pub fn run(&self) -> Clustering {
        Progress::unobserved(|observer| self.run_with_observer(observer))
    }

    /// [`Leiden::run`], which reports to `observer` and may be cancelled by it.
    pub fn run_with_observer(&self, observer: &dyn Observer) -> Result<Clustering, Cancelled> {
        let _span = tracing::info_span!("leiden").entered();
        let Leiden { graph, start, objective, iterations, seed } = *self;
        let (rows, start) =
            (graph.rows(), start.map_or(Start::Singles, |start| Start::Clusters(start.labels())));
        let multilevel = Multilevel {
            rows,
            scale: Scale::new(objective, rows),
            start,
            iterations,
            least_gain_parts: LEAST_GAIN_PARTS,
            seed,
        };
        let (pieces, count) = rows.pieces(&multilevel.run(&Progress::new(observer, iterations))?);
        Ok(clustering_with_sources(graph, pieces, &vec![NONE; count]))
    }
}
