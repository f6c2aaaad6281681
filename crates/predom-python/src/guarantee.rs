//! Finding, auditing and repairing clusterings with guarantees.

use predom::{Audit, Change, ClusterAudit, Requirement, Resolution, Tally};
use pyo3::prelude::*;

use crate::clustering::{ClusteringParts, Labels};
use crate::columns::{Positions, positions};
use crate::failure::{Failure, Outcome};
use crate::graph::Graph;
use crate::job::Job;
use crate::sets::CheckParts;

fn requirement(guarantee: &str, min_cut: Option<&str>) -> Outcome<Requirement> {
    Ok(Requirement::new(guarantee.parse()?).with_min_cut(min_cut.map(str::parse).transpose()?))
}

#[pyfunction]
pub(crate) fn find(
    graph: &Graph,
    guarantee: &str,
    min_cut: Option<&str>,
    resolution: &str,
    job: Job<'_>,
) -> PyResult<ClusteringParts> {
    let (graph, requirement) = (graph.0.clone(), requirement(guarantee, min_cut)?);
    let resolution: Resolution =
        resolution.parse().map_err(|error| Failure::bad_argument("resolution", resolution, error))?;
    job.run(move |observer| {
        Ok((&predom::find_with_observer(&graph, requirement, resolution, observer)?).into())
    })
}

/// A member of a cluster that was not kept whole, and the positions of its parts.
type ChangeParts = (usize, Vec<usize>);

#[pyfunction]
pub(crate) fn repair(
    labels: Labels,
    guarantee: &str,
    min_cut: Option<&str>,
    job: Job<'_>,
) -> PyResult<(ClusteringParts, Vec<ChangeParts>)> {
    let requirement = requirement(guarantee, min_cut)?;
    job.run(move |observer| {
        let repair = predom::repair_with_observer(&labels.clustering()?, requirement, observer)?;
        let parts = |change: &Change| {
            let members = repair.original().cluster(change.original())?.members();
            Some((members[0].index(), change.parts().to_vec()))
        };
        Ok((repair.clustering().into(), repair.changes().iter().filter_map(parts).collect()))
    })
}

/// A cluster's tests, its min cut with the side that falls off, and whether it is well connected.
#[derive(IntoPyObject)]
pub(crate) struct ClusterParts(CheckParts, Option<(String, Positions)>, Option<bool>);

impl From<ClusterAudit<'_>> for ClusterParts {
    fn from(audit: ClusterAudit<'_>) -> ClusterParts {
        let min_cut = audit.min_cut().map(|cut| (cut.value().to_string(), positions(cut.side())));
        ClusterParts((&audit.check()).into(), min_cut, audit.is_well_connected())
    }
}

/// The name of a test, and the numbers of clusters and of their vertices that pass it.
type TallyParts = (&'static str, usize, usize);

#[pyfunction]
pub(crate) fn audit(
    labels: Labels,
    job: Job<'_>,
) -> PyResult<(ClusteringParts, Vec<ClusterParts>, Vec<TallyParts>)> {
    job.run(move |observer| {
        let audit = Audit::with_observer(&labels.clustering()?, observer)?;
        let summary = audit.summary();
        let tallies = [
            ("tested", Some(summary.tested())),
            ("connected", Some(summary.connected())),
            ("well_connected", summary.well_connected()),
            ("web", Some(summary.web())),
            ("source", Some(summary.source())),
            ("extreme", Some(summary.extreme())),
        ];
        let parts = |(test, tally): (_, Option<Tally>)| Some((test, tally?.clusters(), tally?.vertices()));
        let clusters =
            audit.clusters().filter(|audit| labels.of(audit.cluster()).is_some()).map(ClusterParts::from);
        Ok((audit.clustering().into(), clusters.collect(), tallies.into_iter().filter_map(parts).collect()))
    })
}
