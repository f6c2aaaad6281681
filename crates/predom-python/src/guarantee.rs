//! Finding and repairing clusterings with guarantees.

use predom::{Advice, Change, LeastCohesion, Objective, Requirement, Resolution, Search};
use pyo3::prelude::*;

use crate::clustering::{ClusteringParts, Labels};
use crate::failure::{Failure, Outcome};
use crate::graph::Graph;
use crate::job::Job;

/// The guarantee, the cohesion, the min cut and the least size.
#[derive(FromPyObject)]
pub(crate) struct Conditions(Option<String>, Option<String>, Option<String>, usize);

impl Conditions {
    fn requirement(self) -> Outcome<Requirement> {
        let Conditions(guarantee, cohesion, min_cut, min_size) = self;
        let cohesion: Option<LeastCohesion> = cohesion.map(|text| text.parse()).transpose()?;
        let usual = cohesion.map_or_else(Requirement::default, Requirement::from);
        let guarantee = guarantee.map_or(Ok(usual.guarantee()), |text| text.parse())?;
        let min_cut = min_cut.map(|text| text.parse()).transpose()?;
        Ok(usual.with_guarantee(guarantee).with_min_cut(min_cut).with_min_size(min_size))
    }
}

/// Whether the objective is the CPM, its resolution, the effort and the seed.
#[derive(FromPyObject)]
pub(crate) struct Settings(bool, String, String, u64);

/// The text of `advice`, with the keyword that follows it.
fn told(advice: Option<&Advice>) -> Option<String> {
    advice.map(|advice| match advice {
        Advice::CostlyWeb { .. } => {
            format!("{advice}; cohesion=\"auto\" gives the strongest guarantee that costs little")
        }
        _ => advice.to_string(),
    })
}

#[pyfunction]
pub(crate) fn find(
    graph: &Graph,
    conditions: Conditions,
    settings: Settings,
    start: Option<Labels>,
    job: Job<'_>,
) -> PyResult<(ClusteringParts, Option<String>)> {
    let (graph, requirement, Settings(is_cpm, text, effort, seed)) =
        (graph.0.clone(), conditions.requirement()?, settings);
    let resolution: Resolution =
        text.parse().map_err(|error| Failure::bad_argument("resolution", &text, error))?;
    let objective = if is_cpm { Objective::Cpm(resolution) } else { resolution.into() };
    let effort = effort.parse().map_err(Failure::from)?;
    job.run(move |observer| {
        let start = start.map(|labels| labels.clustering()).transpose()?;
        let search = start.as_ref().map_or(Search::new(&graph), Search::improving);
        let found = search
            .requirement(requirement)
            .objective(objective)
            .effort(effort)
            .seed(seed)
            .run_with_observer(observer)?;
        Ok((found.clustering().into(), told(found.advice())))
    })
}

/// A member of a cluster that was not kept whole, and the positions of its parts.
type ChangeParts = (usize, Vec<usize>);

#[pyfunction]
pub(crate) fn repair(
    labels: Labels,
    conditions: Conditions,
    job: Job<'_>,
) -> PyResult<(ClusteringParts, Vec<ChangeParts>, Option<String>)> {
    let requirement = conditions.requirement()?;
    job.run(move |observer| {
        let repair = predom::repair_with_observer(&labels.clustering()?, requirement, observer)?;
        let parts = |change: &Change| {
            let members = repair.original().cluster(change.original())?.members();
            Some((members[0].index(), change.parts().to_vec()))
        };
        Ok((
            repair.clustering().into(),
            repair.changes().iter().filter_map(parts).collect(),
            told(repair.advice()),
        ))
    })
}
