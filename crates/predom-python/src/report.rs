//! The report.

use std::fs::File;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use numpy::PyReadonlyArray1;
use predom::{Audit, ReadOptions, Report, ScaleSearch};
use pyo3::prelude::*;

use crate::clustering::Labels;
use crate::columns::Text;
use crate::given::{Listed, Word, copied};
use crate::graph::Graph;
use crate::hierarchy::Hierarchy;
use crate::index::Index;
use crate::job::Job;
use crate::notes::{Told, told};

/// What the page opens on.
#[derive(FromPyObject)]
pub(crate) enum Opening {
    /// The scales of this largest size and this seed.
    Scales(Option<NonZeroUsize>, u64),
    /// A clustering, the text of each of its labels, the guarantee that it was made for, and the verdict on it.
    Given(Labels, Listed<Word>, Option<String>, Option<String>),
}

/// The page. With no `opening` it is one of the hierarchy alone. `positions` has the x and the y of each vertex in turn.
#[pyfunction]
pub(crate) fn report(
    graph: &Graph,
    nested: Option<(Bound<'_, Hierarchy>, Bound<'_, Index>)>,
    opening: Option<Opening>,
    positions: Option<PyReadonlyArray1<'_, f64>>,
    title: Option<String>,
    notes: Vec<String>,
    job: Job<'_>,
) -> PyResult<Text> {
    let graph = graph.0.clone();
    let nested = nested.map(|(hierarchy, index)| (hierarchy.get().0.clone(), index.get().0.clone()));
    let positions = positions.as_ref().map(copied).transpose()?;
    job.run(move |observer| {
        let mut report = match &nested {
            Some((hierarchy, index)) => Report::new(hierarchy, index)?.notes(notes),
            None => Report::without_hierarchy(&graph).notes(notes),
        };
        if let Some(title) = title {
            report = report.title(title);
        }
        if let Some(positions) = positions {
            report = report.positions(positions.as_chunks().0.iter().copied())?;
        }
        let (labels, texts, guarantee, verdict) = match opening {
            None => return Ok(Text(report.on_hierarchy().to_html())),
            Some(Opening::Scales(max_size, seed)) => {
                let search = ScaleSearch::new(&graph).seed(seed);
                let scales =
                    max_size.map_or(search, |size| search.max_size(size)).run_with_observer(observer)?;
                return Ok(Text(report.scales_with_observer(&scales, observer)?.to_html()));
            }
            Some(Opening::Given(labels, texts, guarantee, verdict)) => (labels, texts, guarantee, verdict),
        };
        if let Some(verdict) = verdict.and_then(|verdict| verdict.parse().ok()) {
            report = report.verdict(verdict);
        }
        if let Some(guarantee) = guarantee {
            report = report.guarantee(guarantee.parse()?);
        }
        let audit = Audit::with_observer(&labels.clustering()?, observer)?;
        let texts =
            audit.clustering().clusters().map(|cluster| texts.0.get(labels.of(cluster)?).map(Word::as_ref));
        Ok(Text(report.audit(&audit)?.cluster_labels(texts).to_html()))
    })
}

/// The x and the y of each vertex in the table at `path`, or in `content` under that name, and the notes.
#[pyfunction]
pub(crate) fn read_positions(
    graph: &Graph,
    path: PathBuf,
    content: Option<String>,
    job: Job<'_>,
) -> PyResult<(Vec<[f64; 2]>, Told)> {
    let graph = graph.0.clone();
    job.run(move |_| {
        let (options, name) = (ReadOptions::new(), path.to_string_lossy());
        let (positions, notes) = match content {
            Some(content) => options.read_positions(&graph, content.as_bytes(), &name),
            None => options.read_positions(&graph, File::open(&path)?, &name),
        }?;
        Ok((positions, told(&notes)))
    })
}
