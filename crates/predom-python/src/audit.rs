//! Audits, and the grades of clusters and vertices.

use std::path::PathBuf;

use predom::parts::{Rung, Tally};
use predom::{Audit, AuditTable, Cluster, ClusterAudit, Grades, Share, VertexId};
use pyo3::prelude::*;

use crate::clustering::{ClusteringParts, Labels};
use crate::columns::{Floats, Integers, Positions, positions};
use crate::failure::Failure;
use crate::given::{Listed, Word};
use crate::job::Job;
use crate::sets::CheckParts;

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

/// The cohesion, conductance and web members of each labelled cluster, and the ladder's cohesions, each with the
/// vertices and the modularity that it keeps.
#[derive(IntoPyObject)]
pub(crate) struct GradeParts(Vec<(String, Option<String>, usize)>, Vec<(String, usize, f64)>);

impl GradeParts {
    fn new(grades: &Grades, labels: &Labels, min_size: usize) -> GradeParts {
        let clusters = grades.clustering().clusters().filter(|&cluster| labels.of(cluster).is_some());
        let cluster = |one: Cluster<'_>| {
            (
                one.cohesion().to_string(),
                one.conductance().map(|share| share.to_string()),
                grades.web_members(one),
            )
        };
        let rung = |rung: Rung| (rung.cohesion().to_string(), rung.vertices(), rung.modularity());
        GradeParts(clusters.map(cluster).collect(), grades.ladder(min_size).into_iter().map(rung).collect())
    }
}

/// An audit as the library holds it, for its exports.
#[pyclass(frozen, module = "predom._native")]
pub(crate) struct Audited(Audit);

#[pymethods]
impl Audited {
    /// Writes a row for each cluster or vertex. `texts` has the label of each cluster.
    fn save(&self, path: PathBuf, texts: Listed<Option<Word>>, vertices: bool, job: Job<'_>) -> PyResult<()> {
        let audit = self.0.clone();
        job.run(move |_| {
            let table = if vertices {
                AuditTable::of_vertices(audit.grades())
            } else {
                AuditTable::of_clusters(&audit)
            };
            table
                .labels(texts.0.iter().map(|text| text.as_ref().map(Word::as_ref)))
                .save(path)
                .map_err(Failure::from)
        })
    }
}

type AuditParts = (Audited, ClusteringParts, Vec<ClusterParts>, Vec<TallyParts>, GradeParts);

#[pyfunction]
pub(crate) fn audit(labels: Labels, min_size: usize, job: Job<'_>) -> PyResult<AuditParts> {
    job.run(move |observer| {
        let audit = Audit::with_observer(&labels.clustering()?, observer)?;
        let summary = audit.summary(min_size);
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
        let (tallies, grades) = (
            tallies.into_iter().filter_map(parts).collect(),
            GradeParts::new(audit.grades(), &labels, min_size),
        );
        Ok((Audited(audit.clone()), audit.clustering().into(), clusters.collect(), tallies, grades))
    })
}

/// The grades of the clusters alone, which take no flow.
#[pyfunction]
pub(crate) fn grade_clusters(labels: Labels, job: Job<'_>) -> PyResult<GradeParts> {
    job.run(move |observer| {
        Ok(GradeParts::new(&Grades::with_observer(&labels.clustering()?, observer)?, &labels, 2))
    })
}

/// The share and the cohesion of each vertex, the label of its rival, and the rival's share.
#[pyfunction]
pub(crate) fn grade_vertices(labels: Labels, job: Job<'_>) -> PyResult<(Floats, Floats, Integers, Floats)> {
    job.run(move |observer| {
        let grades = Grades::with_observer(&labels.clustering()?, observer)?;
        let vertices = || grades.clustering().graph().vertices();
        let rival = |vertex: VertexId| grades.rival(vertex, |cluster| labels.of(cluster).is_some());
        let rivals = vertices().map(rival).map(|rival| {
            (rival.and_then(|one| labels.of(one.0)), rival.map_or(Share::ZERO, |one| one.1).to_f64())
        });
        let (rivals, rival_shares): (Vec<_>, Vec<_>) = rivals.unzip();
        let [shares, cohesions] = [Grades::share, Grades::cohesion]
            .map(|grade| Floats(vertices().map(|vertex| grade(&grades, vertex).to_f64()).collect()));
        Ok((shares, cohesions, rivals.into_iter().collect(), Floats(rival_shares)))
    })
}

/// The least cohesion of a cluster of two or more.
#[pyfunction]
pub(crate) fn cohesion(labels: Labels, job: Job<'_>) -> PyResult<Option<String>> {
    job.run(move |_| Ok(labels.clustering()?.cohesion().map(|share| share.to_string())))
}

/// The clustering's exact statement on its vertices.
#[pyfunction]
pub(crate) fn statement(labels: Labels, job: Job<'_>) -> PyResult<Option<String>> {
    job.run(move |_| Ok(labels.clustering()?.statement()))
}

#[pyfunction]
pub(crate) fn most_doubtful(labels: Labels, count: usize, job: Job<'_>) -> PyResult<Positions> {
    job.run(move |observer| {
        Ok(positions(&Grades::with_observer(&labels.clustering()?, observer)?.most_doubtful(count)))
    })
}
