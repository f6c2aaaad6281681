//! A graph.

use numpy::PyArray1;
use predom::{VertexId, VertexSet};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyList};

use crate::clustering::ClusteringParts;
use crate::columns::{Integers, bytes, strings};
use crate::failure::{Failure, Outcome};
use crate::given::Numbers;
use crate::job::Job;

#[pyclass(frozen, module = "predom._native")]
pub(crate) struct Graph(pub(crate) predom::Graph);

/// The vertex with this number. Every number from Python passes here, so none causes a panic.
pub(crate) fn vertex(graph: &predom::Graph, index: usize) -> Outcome<VertexId> {
    graph.vertex_at(index).ok_or_else(|| PyKeyError::new_err(index).into())
}

pub(crate) fn vertex_set(graph: &predom::Graph, numbers: &Numbers) -> Outcome<VertexSet> {
    numbers.0.iter().map(|&index| vertex(graph, index)).collect()
}

#[pymethods]
impl Graph {
    #[staticmethod]
    fn from_bytes(content: PyBackedBytes, job: Job<'_>) -> PyResult<Graph> {
        job.run(move |_| match bincode::serde::decode_from_slice(&content, bincode::config::standard()) {
            Ok((graph, _)) => Ok(Graph(graph)),
            Err(error) => Err(Failure::bad_data(format!("the pickle is damaged: {error}"))),
        })
    }

    /// What a pickle holds: serde's versioned form, in bincode's standard encoding.
    fn to_bytes<'py>(&self, py: Python<'py>, job: Job<'_>) -> PyResult<Bound<'py, PyBytes>> {
        let graph = self.0.clone();
        let content = job.run(move |_| {
            bincode::serde::encode_to_vec(&graph, bincode::config::standard()).map_err(Failure::bad_data)
        })?;
        bytes(py, &content)
    }

    fn equals(&self, other: &Graph, job: Job<'_>) -> PyResult<bool> {
        let (one, other) = (self.0.clone(), other.0.clone());
        job.run(move |_| Ok(one == other))
    }

    fn edge_count(&self) -> usize {
        self.0.edge_count()
    }

    fn component_count(&self, job: Job<'_>) -> PyResult<usize> {
        let graph = self.0.clone();
        job.run(move |_| Ok(graph.component_count()))
    }

    fn components(&self, job: Job<'_>) -> PyResult<ClusteringParts> {
        let graph = self.0.clone();
        job.run(move |_| Ok((&graph.components()).into()))
    }

    fn total_weight(&self) -> String {
        self.0.total_weight().to_string()
    }

    fn rounded_to(&self) -> Option<String> {
        self.0.rounded_to().map(|step| step.to_string())
    }

    fn names<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        strings(py, self.0.vertices().map(|vertex| self.0.name(vertex)))
    }

    /// The vertex called `name`, or else those whose names are most like it.
    fn nearest(&self, name: String, job: Job<'_>) -> PyResult<Vec<usize>> {
        let graph = self.0.clone();
        job.run(move |_| {
            let names = graph.vertex(&name).map_or_else(|unknown| unknown.nearest().to_vec(), |_| vec![name]);
            Ok(names.iter().filter_map(|name| graph.find_vertex(name)).map(VertexId::index).collect())
        })
    }

    fn edges<'py>(
        &self,
        py: Python<'py>,
        job: Job<'_>,
    ) -> PyResult<(Integers, Integers, Bound<'py, PyArray1<f64>>)> {
        let graph = self.0.clone();
        let (tails, heads, weights) = job.run(move |_| {
            Ok((
                graph.edges_and_loops().map(|(from, _, _)| from.index()).collect(),
                graph.edges_and_loops().map(|(_, to, _)| to.index()).collect(),
                graph.edges_and_loops().map(|(_, _, weight)| weight.to_f64()).collect(),
            ))
        })?;
        Ok((tails, heads, PyArray1::from_vec(py, weights)))
    }
}
