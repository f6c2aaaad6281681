//! The attributes of a file's nodes.

use predom::LabelledClustering;
use pyo3::prelude::*;

use crate::graph::Graph;
use crate::job::Job;
use crate::reading::LabelledParts;

#[pyclass(frozen, module = "predom._native")]
pub(crate) struct Attributes(pub(crate) predom::Attributes);

#[pymethods]
impl Attributes {
    /// The id of each vertex, unless those are the names.
    fn ids(&self) -> Option<Vec<&str>> {
        let graph = self.0.graph();
        let differ = graph.vertices().any(|vertex| self.0.id(vertex) != graph.name(vertex));
        differ.then(|| graph.vertices().map(|vertex| self.0.id(vertex)).collect())
    }

    /// The name of each attribute, and its value for each vertex.
    fn columns(&self) -> Vec<(&str, Vec<Option<&str>>)> {
        let values = |name| self.0.graph().vertices().map(|vertex| self.0.value(vertex, name)).collect();
        self.0.names().map(|name| (name, values(name))).collect()
    }
}

/// The clustering by a value for each vertex, where `NA` and its like are no label, as in a file.
#[pyfunction]
pub(crate) fn from_values(
    graph: &Graph,
    values: Vec<Option<String>>,
    job: Job<'_>,
) -> PyResult<LabelledParts> {
    let graph = graph.0.clone();
    job.run(move |_| {
        Ok(LabelledClustering::from_labels(&graph, |vertex| values.get(vertex.index())?.as_ref()).into())
    })
}
