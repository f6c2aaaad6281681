//! The report.

use std::fs::File;
use std::path::PathBuf;

use numpy::PyReadonlyArray1;
use predom::{Audit, ReadOptions, Report};
use pyo3::prelude::*;

use crate::clustering::Labels;
use crate::columns::Text;
use crate::given::{Listed, Word, copied};
use crate::graph::Graph;
use crate::hierarchy::Hierarchy;
use crate::index::Index;
use crate::job::Job;
use crate::notes::{Told, told};

/// The page. `given` is a clustering to open on, the text of each of its labels, and the guarantee that
/// it was made for. `positions` has the x and the y of each vertex in turn.
#[pyfunction]
pub(crate) fn report(
    hierarchy: &Hierarchy,
    index: &Index,
    given: Option<(Labels, Listed<Word>, Option<String>)>,
    positions: Option<PyReadonlyArray1<'_, f64>>,
    title: Option<String>,
    job: Job<'_>,
) -> PyResult<Text> {
    let (hierarchy, index) = (hierarchy.0.clone(), index.0.clone());
    let positions = positions.as_ref().map(copied).transpose()?;
    job.run(move |observer| {
        let mut report = Report::new(&hierarchy, &index)?;
        if let Some(title) = title {
            report = report.title(title);
        }
        if let Some(positions) = positions {
            report = report.positions(positions.as_chunks().0.iter().copied())?;
        }
        let Some((labels, texts, guarantee)) = given else { return Ok(Text(report.to_html())) };
        if let Some(guarantee) = guarantee {
            report = report.guarantee(guarantee.parse()?);
        }
        let audit = Audit::with_observer(&labels.clustering()?, observer)?;
        let texts =
            audit.clustering().clusters().map(|cluster| texts.0.get(labels.of(cluster)?).map(Word::as_ref));
        Ok(Text(report.audit(&audit)?.cluster_labels(texts).to_html()))
    })
}

/// The x and the y of each vertex in the table at `path`, and the notes.
#[pyfunction]
pub(crate) fn read_positions(graph: &Graph, path: PathBuf, job: Job<'_>) -> PyResult<(Vec<[f64; 2]>, Told)> {
    let graph = graph.0.clone();
    job.run(move |_| {
        let (file, name) = (File::open(&path)?, path.to_string_lossy());
        let (positions, notes) =
            ReadOptions::new().keep_remedies(true).read_positions(&graph, file, &name)?;
        Ok((positions, told(&notes)))
    })
}
