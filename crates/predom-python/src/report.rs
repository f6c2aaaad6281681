//! The report.

use predom::{Audit, Report};
use pyo3::prelude::*;

use crate::clustering::Labels;
use crate::columns::Text;
use crate::given::{Listed, Word};
use crate::hierarchy::Hierarchy;
use crate::index::Index;
use crate::job::Job;

/// The page. `given` is a clustering to open on, and the text of each of its labels.
#[pyfunction]
pub(crate) fn report(
    hierarchy: &Hierarchy,
    index: &Index,
    given: Option<(Labels, Listed<Word>)>,
    title: Option<String>,
    job: Job<'_>,
) -> PyResult<Text> {
    let (hierarchy, index) = (hierarchy.0.clone(), index.0.clone());
    job.run(move |observer| {
        let mut report = Report::new(&hierarchy, &index)?;
        if let Some(title) = title {
            report = report.title(title);
        }
        let Some((labels, texts)) = given else { return Ok(Text(report.to_html())) };
        let audit = Audit::with_observer(&labels.clustering()?, observer)?;
        let texts =
            audit.clustering().clusters().map(|cluster| texts.0.get(labels.of(cluster)?).map(Word::as_ref));
        Ok(Text(report.audit(&audit)?.cluster_labels(texts).to_html()))
    })
}
