//! The attributes of a file's nodes.

use predom::files::LabelledClustering;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::columns::strings;
use crate::given::{Listed, Word};
use crate::graph::Graph;
use crate::job::Job;
use crate::matching::LabelledParts;

#[pyclass(frozen, module = "predom._native")]
pub(crate) struct Attributes(pub(crate) predom::Attributes);

#[pymethods]
impl Attributes {
    /// The id of each vertex, unless those are the names.
    fn ids<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyList>>> {
        let graph = self.0.graph();
        let differ = graph.vertices().any(|vertex| self.0.id(vertex) != graph.name(vertex));
        differ.then(|| strings(py, graph.vertices().map(|vertex| self.0.id(vertex)))).transpose()
    }

    /// The value of each vertex for the attribute with this name or id.
    fn values<'py>(&self, py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyList>> {
        strings(py, self.0.graph().vertices().map(|vertex| self.0.value(vertex, name)))
    }

    /// The name of each attribute, and its value for each vertex.
    fn columns<'py>(&self, py: Python<'py>) -> PyResult<Vec<(&str, Bound<'py, PyList>)>> {
        self.0.names().map(|name| Ok((name, self.values(py, name)?))).collect()
    }
}

/// The clustering by a value for each vertex, where `NA` and its like are no label, as in a file.
#[pyfunction]
pub(crate) fn from_values(
    graph: &Graph,
    values: Listed<Option<Word>>,
    job: Job<'_>,
) -> PyResult<LabelledParts> {
    let graph = graph.0.clone();
    job.run(move |_| {
        Ok(LabelledClustering::from_labels(&graph, |vertex| {
            values.0.get(vertex.index())?.as_ref().map(Word::as_ref)
        })
        .into())
    })
}
