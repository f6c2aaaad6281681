//! Clusterings, which Python holds as arrays.

use std::path::PathBuf;

use numpy::PyReadonlyArray1;
use predom::{Cluster, Clustering, VertexId};
use pyo3::prelude::*;

use crate::columns::{Decimals, Integers, parse_fraction};
use crate::failure::Outcome;
use crate::given::copied;
use crate::graph::Graph;
use crate::job::Job;
use crate::notes::{Told, told};
use crate::writing::Export;

/// A graph, and a label for each of its vertices. One with a negative label is alone.
pub(crate) struct Labels(predom::Graph, Vec<i64>);

impl<'py> FromPyObject<'_, 'py> for Labels {
    type Error = PyErr;

    fn extract(pair: Borrowed<'_, 'py, PyAny>) -> PyResult<Labels> {
        let (graph, labels): (Bound<'py, Graph>, PyReadonlyArray1<'py, i64>) = pair.extract()?;
        Ok(Labels(graph.get().0.clone(), copied(&labels)?))
    }
}

impl Labels {
    /// The label of a cluster of [`Labels::clustering`], if it has one.
    pub(crate) fn of(&self, cluster: Cluster<'_>) -> Option<usize> {
        self.1[cluster.members()[0].index()].try_into().ok()
    }

    pub(crate) fn clustering(&self) -> Outcome<Clustering> {
        Ok(Clustering::from_optional_labels(
            &self.0,
            self.1.iter().map(|&label| (label >= 0).then_some(label)),
        )?)
    }
}

/// The cluster of each vertex, the source and the cut of each cluster, and the modularity.
#[derive(IntoPyObject)]
pub(crate) struct ClusteringParts(Integers, Integers, Decimals, f64);

impl From<&Clustering> for ClusteringParts {
    fn from(clustering: &Clustering) -> ClusteringParts {
        ClusteringParts(
            clustering.labels().iter().map(|&label| label as usize).collect(),
            clustering.clusters().map(|cluster| cluster.source().map(VertexId::index)).collect(),
            clustering.clusters().map(|cluster| cluster.cut()).collect(),
            clustering.modularity(),
        )
    }
}

#[pyfunction]
pub(crate) fn from_labels(labels: Labels, job: Job<'_>) -> PyResult<ClusteringParts> {
    job.run(move |_| Ok((&labels.clustering()?).into()))
}

#[pyfunction]
pub(crate) fn cut_clustering(graph: &Graph, alpha: &str, job: Job<'_>) -> PyResult<ClusteringParts> {
    let (graph, alpha) = (graph.0.clone(), parse_fraction("alpha", alpha)?);
    job.run(move |observer| Ok((&predom::cut_clustering_with_observer(&graph, alpha, observer)?).into()))
}

#[pyfunction]
pub(crate) fn extend(labels: Labels, job: Job<'_>) -> PyResult<ClusteringParts> {
    job.run(move |observer| Ok((&predom::extend_with_observer(&labels.clustering()?, observer)?).into()))
}

#[pyfunction]
pub(crate) fn write_clustering(
    labels: Labels,
    path: PathBuf,
    mut export: Export,
    noise: bool,
    job: Job<'_>,
) -> PyResult<Told> {
    job.run(move |_| Ok(told(&export.0.noise(noise).write_clustering(&labels.clustering()?, path)?)))
}
