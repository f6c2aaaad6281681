//! A cut tree.

use std::path::PathBuf;

use predom::{Alpha, ExtremeSets, TreeEdge};
use pyo3::prelude::*;

use crate::clustering::ClusteringParts;
use crate::columns::{Decimals, Integers, parse_fraction};
use crate::failure::{Failure, Outcome};
use crate::graph::{Graph, vertex};
use crate::job::Job;
use crate::notes::{Told, told};
use crate::sets::CommunityParts;
use crate::writing::Export;

#[pyclass(frozen, module = "predom._native")]
pub(crate) struct CutTree(pub(crate) predom::CutTree);

impl CutTree {
    fn lightest(&self, from: usize, to: usize) -> Outcome<TreeEdge<'_>> {
        let graph = self.0.graph();
        self.0.min_cut(vertex(graph, from)?, vertex(graph, to)?).ok_or_else(same_node)
    }
}

pub(crate) fn same_node() -> Failure {
    Failure::bad_data("no cut parts a node from itself; give two different nodes")
}

#[pymethods]
impl CutTree {
    #[staticmethod]
    fn build(graph: &Graph, job: Job<'_>) -> PyResult<CutTree> {
        let graph = graph.0.clone();
        job.run(move |observer| Ok(predom::CutTree::with_observer(&graph, observer)?)).map(CutTree)
    }

    /// The parent, the child and the weight of each edge, in preorder.
    fn edges(&self, job: Job<'_>) -> PyResult<(Integers, Integers, Decimals)> {
        let tree = self.0.clone();
        job.run(move |_| {
            Ok((
                tree.edges().map(|edge| edge.parent().index()).collect(),
                tree.edges().map(|edge| edge.child().index()).collect(),
                tree.edges().map(TreeEdge::weight).collect(),
            ))
        })
    }

    fn min_cut_value(&self, one: usize, other: usize) -> PyResult<String> {
        Ok(self.lightest(one, other)?.weight().to_string())
    }

    /// One side of a minimum cut.
    fn min_cut(&self, one: usize, other: usize) -> PyResult<CommunityParts> {
        Ok((&self.lightest(one, other)?.community()).into())
    }

    fn components(&self, k: &str, job: Job<'_>) -> PyResult<ClusteringParts> {
        let (tree, k) = (self.0.clone(), parse_fraction("k", k)?);
        job.run(move |_| {
            // `k` need not be a decimal, but the least weight that reaches it has the same components.
            let bound = tree.edges().map(TreeEdge::weight).filter(|&weight| Alpha::from(weight) >= k).min();
            let singles = || predom::Clustering::from_labels(tree.graph(), |vertex| vertex);
            Ok((&bound.map_or_else(singles, |bound| tree.components(bound))).into())
        })
    }

    /// The parent, size and cut of each.
    fn extreme_sets(&self, job: Job<'_>) -> PyResult<(Integers, Integers, Decimals)> {
        let tree = self.0.clone();
        job.run(move |_| {
            let family = ExtremeSets::from_tree(&tree);
            Ok((
                family.sets().map(|set| set.parent().map(|parent| parent.index())).collect(),
                family.sets().map(|set| set.size()).collect(),
                family.sets().map(|set| set.cut()).collect(),
            ))
        })
    }

    fn save(&self, path: PathBuf, export: Export, job: Job<'_>) -> PyResult<Told> {
        let tree = self.0.clone();
        job.run(move |_| Ok(told(&export.0.write_tree(&tree, path)?)))
    }
}
