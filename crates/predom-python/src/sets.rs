//! Questions about vertex sets: their tests, and the cuts between them.

use predom::errors::CommunityError;
use predom::{Check, Community, GlobalMinCut, MaxFlow, Separation, VertexId, Witness};
use pyo3::prelude::*;

use crate::clustering::ClusteringParts;
use crate::columns::{Positions, positions};
use crate::failure::{Failure, Outcome, raised};
use crate::given::{Listed, Numbers};
use crate::graph::{Graph, vertex, vertex_set};
use crate::job::Job;

/// The members, the source and the cut.
#[derive(IntoPyObject)]
pub(crate) struct CommunityParts(Positions, usize, String);

impl From<&Community> for CommunityParts {
    fn from(community: &Community) -> CommunityParts {
        CommunityParts(
            positions(community.members()),
            community.source().index(),
            community.cut().to_string(),
        )
    }
}

/// The subgroup, its ties inside and outside, and the candidate.
#[derive(IntoPyObject)]
pub(crate) struct WitnessParts(Positions, String, String, Option<usize>);

impl From<&Witness> for WitnessParts {
    fn from(witness: &Witness) -> WitnessParts {
        WitnessParts(
            positions(witness.subgroup()),
            witness.inside().to_string(),
            witness.outside().to_string(),
            witness.candidate().map(VertexId::index),
        )
    }
}

/// The sources, and the witnesses against a web community, an extreme set and a source community.
#[derive(IntoPyObject)]
pub(crate) struct CheckParts(Positions, [Option<WitnessParts>; 3]);

impl From<&Check> for CheckParts {
    fn from(check: &Check) -> CheckParts {
        let tests = [check.web_community(), check.extreme_set(), check.source_community()];
        CheckParts(positions(check.sources()), tests.map(|test| test.err().map(WitnessParts::from)))
    }
}

/// Tests that each of `sets` is a source community.
pub(crate) fn communities(graph: &predom::Graph, sets: &[Numbers]) -> Outcome<Vec<Community>> {
    let community = |(position, set): (usize, &Numbers)| match Community::new(graph, &vertex_set(graph, set)?)
    {
        Err(CommunityError::NoSource(witness)) => {
            Err(raised::NoSource::new_err((position, WitnessParts::from(&*witness))).into())
        }
        other => Ok(other?),
    };
    sets.iter().enumerate().map(community).collect()
}

/// The three tests of `members`, their cut and their cohesion.
#[pyfunction]
pub(crate) fn check(graph: &Graph, members: Numbers, job: Job<'_>) -> PyResult<(CheckParts, String, String)> {
    let graph = graph.0.clone();
    job.run(move |observer| {
        let set = vertex_set(&graph, &members)?;
        let check = Check::with_observer(&graph, &set, observer)?;
        Ok(((&check).into(), graph.cut(&set).to_string(), check.cohesion().to_string()))
    })
}

/// The community of `source`, its opposite, and the indecisive vertices.
#[pyfunction]
pub(crate) fn separate(
    graph: &Graph,
    source: usize,
    opponents: Numbers,
    job: Job<'_>,
) -> PyResult<(CommunityParts, Positions, Positions)> {
    let graph = graph.0.clone();
    job.run(move |_| {
        let parts = Separation::new(&graph, vertex(&graph, source)?, &vertex_set(&graph, &opponents)?)?;
        Ok((parts.community().into(), positions(parts.opposite()), positions(parts.indecisive())))
    })
}

/// The cost of a minimum cut, and the least side of the sources.
#[pyfunction]
pub(crate) fn min_cut(
    graph: &Graph,
    sources: Numbers,
    sinks: Numbers,
    job: Job<'_>,
) -> PyResult<(String, Positions)> {
    let graph = graph.0.clone();
    job.run(move |observer| {
        let (sources, sinks) = (vertex_set(&graph, &sources)?, vertex_set(&graph, &sinks)?);
        let mut flow = MaxFlow::new(&graph);
        let cut = flow.min_cut_with_observer(sources.iter(), sinks.iter(), observer)?;
        Ok((cut.value().to_string(), positions(&cut.source_side())))
    })
}

/// The cost of a cheapest split, and its smaller side.
#[pyfunction]
pub(crate) fn global_min_cut(graph: &Graph, job: Job<'_>) -> PyResult<(String, Positions)> {
    let graph = graph.0.clone();
    job.run(move |observer| match GlobalMinCut::with_observer(&graph, observer)? {
        Some(cut) => Ok((cut.value().to_string(), positions(cut.side()))),
        None => Err(Failure::bad_data("a graph of fewer than two nodes has no cut")),
    })
}

#[pyfunction]
pub(crate) fn refined_overlay(
    graph: &Graph,
    sets: Listed<Numbers>,
    job: Job<'_>,
) -> PyResult<ClusteringParts> {
    let graph = graph.0.clone();
    job.run(move |observer| {
        Ok((&predom::refined_overlay_with_observer(&graph, &communities(&graph, &sets.0)?, observer)?).into())
    })
}
