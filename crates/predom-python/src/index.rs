//! An index.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;

use crate::clustering::ClusteringParts;
use crate::columns::{Decimals, Integers, bytes};
use crate::failure::Failure;
use crate::given::{Listed, Numbers};
use crate::graph::{Graph, vertex};
use crate::job::Job;
use crate::sets::{CommunityParts, communities};
use crate::tree::{CutTree, same_node};

#[pyclass(frozen, module = "predom._native")]
pub(crate) struct Index(pub(crate) predom::Index);

#[pymethods]
impl Index {
    #[staticmethod]
    fn build(graph: &Graph, job: Job<'_>) -> PyResult<Index> {
        let graph = graph.0.clone();
        job.run(move |observer| Ok(predom::Index::with_observer(&graph, observer)?)).map(Index)
    }

    #[staticmethod]
    fn from_bytes(content: PyBackedBytes, job: Job<'_>) -> PyResult<Index> {
        job.run(move |_| {
            predom::Index::read(&content[..]).map_err(|error| Failure::unloaded("the pickle", error))
        })
        .map(Index)
    }

    fn to_bytes<'py>(&self, py: Python<'py>, job: Job<'_>) -> PyResult<Bound<'py, PyBytes>> {
        let (index, mut content) = (self.0.clone(), Vec::new());
        bytes(py, &job.run(move |_| Ok(index.write(&mut content).map(|()| content)?))?)
    }

    fn save(&self, path: PathBuf, job: Job<'_>) -> PyResult<()> {
        let index = self.0.clone();
        job.run(move |_| index.save(&path).map_err(|error| Failure::unwritten(&path, &error)))
    }

    fn tree(&self) -> CutTree {
        CutTree(self.0.tree().clone())
    }

    fn community(&self, source: usize, opponent: usize) -> PyResult<CommunityParts> {
        let graph = self.0.graph();
        Ok((&self.0.community(vertex(graph, source)?, vertex(graph, opponent)?).ok_or_else(same_node)?)
            .into())
    }

    /// The source, opponent, size and cut of each.
    fn maximal_communities(&self, job: Job<'_>) -> PyResult<(Integers, Integers, Integers, Decimals)> {
        let index = self.0.clone();
        job.run(move |_| {
            Ok((
                index.maximal_communities().map(|community| community.source().index()).collect(),
                index.maximal_communities().map(|community| community.opponent().index()).collect(),
                index.maximal_communities().map(|community| community.size()).collect(),
                index.maximal_communities().map(|community| community.cut()).collect(),
            ))
        })
    }

    fn overlay(&self, sets: Listed<Numbers>, job: Job<'_>) -> PyResult<ClusteringParts> {
        let index = self.0.clone();
        job.run(move |_| {
            let overlay = match &communities(index.graph(), &sets.0)?[..] {
                [only] => index.maximal_clustering(only)?,
                several => index.overlay(several)?,
            };
            Ok((&overlay).into())
        })
    }
}
