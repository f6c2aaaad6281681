//! A hierarchy.

use std::path::PathBuf;

use predom::Level;
use pyo3::prelude::*;

use crate::columns::{Decimals, Integers};
use crate::graph::Graph;
use crate::job::Job;

#[pyclass(frozen, module = "predom._native")]
pub(crate) struct Hierarchy(pub(crate) predom::Hierarchy);

/// A level's α, its counts of clusters and of unclustered vertices, and its modularity.
type LevelParts = (String, usize, usize, f64);

#[pymethods]
impl Hierarchy {
    #[staticmethod]
    fn build(graph: &Graph, job: Job<'_>) -> PyResult<Hierarchy> {
        let graph = graph.0.clone();
        job.run(move |observer| Ok(Hierarchy(predom::Hierarchy::with_observer(&graph, observer)?)))
    }

    /// All levels, and the index of the best.
    fn levels(&self) -> (Vec<LevelParts>, usize) {
        let parts = |level: Level<'_>| {
            (level.alpha().to_string(), level.cluster_count(), level.unclustered_count(), level.modularity())
        };
        (self.0.levels().map(parts).collect(), self.0.best_level().index())
    }

    /// Whether the best level tells little.
    fn is_poor(&self) -> bool {
        self.0.best_level().shortfall().is_some()
    }

    /// The parent, size, first level, source and cut of each node.
    fn nodes(&self, job: Job<'_>) -> PyResult<(Integers, Integers, Integers, Integers, Decimals)> {
        let hierarchy = self.0.clone();
        job.run(move |_| {
            Ok((
                hierarchy.nodes().map(|node| node.parent().map(|parent| parent.index())).collect(),
                hierarchy.nodes().map(|node| node.size()).collect(),
                hierarchy.nodes().map(|node| node.first_level().index()).collect(),
                hierarchy.nodes().map(|node| node.source().index()).collect(),
                hierarchy.nodes().map(|node| node.cut()).collect(),
            ))
        })
    }

    fn save(&self, path: PathBuf, job: Job<'_>) -> PyResult<()> {
        let hierarchy = self.0.clone();
        job.run(move |_| Ok(predom::write_hierarchy(&hierarchy, path)?))
    }
}
