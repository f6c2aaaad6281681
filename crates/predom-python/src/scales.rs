//! The scales of a graph.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use predom::scales::{Level, Rung};
use predom::{Resolution, ScaleSearch, Verdict};
use pyo3::prelude::*;

use crate::clustering::{ClusteringParts, Labels};
use crate::failure::Outcome;
use crate::graph::Graph;
use crate::job::Job;

/// The resolution, the stability, and the verdict with its sentence.
#[derive(IntoPyObject)]
pub(crate) struct ScaleParts(String, Option<f64>, Option<(&'static str, String)>);

impl ScaleParts {
    pub(crate) fn new(
        resolution: Resolution,
        stability: Option<f64>,
        verdict: Option<Verdict>,
    ) -> ScaleParts {
        let verdict =
            verdict.zip(stability).map(|(verdict, stability)| (verdict.name(), verdict.sentence(stability)));
        ScaleParts(resolution.to_string(), stability, verdict)
    }
}

/// The resolution, the stability, the modularity and the number of clusters.
type RungParts = (String, f64, f64, usize);

/// The levels with their names, the position of the best, and the ladder.
type ScalesParts = (Vec<(String, ClusteringParts, ScaleParts)>, usize, Vec<RungParts>);

#[pyfunction]
pub(crate) fn scales(
    graph: &Graph,
    max_size: Option<NonZeroUsize>,
    seed: u64,
    job: Job<'_>,
) -> PyResult<ScalesParts> {
    let graph = graph.0.clone();
    job.run(move |observer| {
        let search = ScaleSearch::new(&graph).seed(seed);
        let scales = max_size.map_or(search, |size| search.max_size(size)).run_with_observer(observer)?;
        let level = |(level, (name, _)): (&Level, _)| {
            let verdict = std::ptr::eq(level, scales.best()).then_some(scales.verdict());
            (name, level.clustering().into(), ScaleParts::new(level.resolution(), level.stability(), verdict))
        };
        let rung = |rung: Rung| {
            (rung.resolution().to_string(), rung.stability(), rung.modularity(), rung.group_count())
        };
        let levels = scales.levels().iter().zip(scales.columns()).map(level).collect();
        Ok((levels, scales.best_index(), scales.ladder().map(rung).collect()))
    })
}

#[pyfunction]
pub(crate) fn write_levels(levels: Vec<(String, Labels)>, path: PathBuf, job: Job<'_>) -> PyResult<()> {
    job.run(move |_| {
        let clusterings: Vec<_> = levels.iter().map(|level| level.1.clustering()).collect::<Outcome<_>>()?;
        let columns = Vec::from_iter(levels.into_iter().map(|level| level.0).zip(&clusterings));
        Ok(predom::write_levels(&columns, path)?)
    })
}
