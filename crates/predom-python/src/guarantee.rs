//! Finding and repairing clusterings with guarantees.

use std::num::NonZeroUsize;
use std::str::FromStr;

use predom::errors::GuaranteeError;
use predom::parts::{Advice, Change};
use predom::{Guarantee, LeastCohesion, LeastCut, Objective, Requirement, Resolution, Scaling, Search};
use pyo3::prelude::*;

use crate::clustering::{ClusteringParts, Labels};
use crate::failure::{Failure, Outcome};
use crate::graph::Graph;
use crate::job::Job;
use crate::scales::ScaleParts;

/// The guarantee, the cohesion, the min cut and the least size, as far as they were given.
#[derive(FromPyObject)]
pub(crate) struct Conditions(Option<String>, Option<String>, Option<String>, Option<usize>);

/// The library's rule for what was not given.
type Defaults = fn(Option<Guarantee>, Option<LeastCohesion>, Option<LeastCut>, Option<usize>) -> Requirement;

impl Conditions {
    fn requirement(self, defaults: Defaults) -> Outcome<Requirement> {
        Ok(defaults(parsed(self.0)?, parsed(self.1)?, parsed(self.2)?, self.3))
    }
}

fn parsed<T: FromStr<Err = GuaranteeError>>(text: Option<String>) -> Outcome<Option<T>> {
    Ok(text.map(|text| text.parse()).transpose()?)
}

/// Whether the objective is the CPM, its resolution, the largest size, the effort and the seed.
#[derive(FromPyObject)]
pub(crate) struct Settings(bool, Option<String>, Option<NonZeroUsize>, String, u64);

/// The guarantee, whether a cohesion was asked for, and any advice.
type Promise = (String, bool, Option<String>);

fn promise(requirement: Requirement, advice: Option<&Advice>) -> Promise {
    (requirement.guarantee().to_string(), requirement.cohesion().is_some(), told(advice))
}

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
) -> PyResult<(ClusteringParts, ScaleParts, Promise)> {
    let (graph, requirement) = (graph.0.clone(), conditions.requirement(Requirement::for_search)?);
    let Settings(is_cpm, resolution, max_size, effort, seed) = settings;
    let (resolution, effort) = (parsed::<Scaling>(resolution)?, effort.parse().map_err(Failure::from)?);
    job.run(move |observer| {
        let start = start.map(|labels| labels.clustering()).transpose()?;
        let mut search = start.as_ref().map_or(Search::new(&graph), Search::improving);
        if is_cpm {
            search = search.objective(Objective::Cpm(Resolution::ONE));
        }
        search = resolution.map_or(search, |resolution| search.resolution(resolution));
        search = max_size.map_or(search, |size| search.max_size(size));
        let found = search.requirement(requirement).effort(effort).seed(seed).run_with_observer(observer)?;
        let scale = ScaleParts::new(found.objective().resolution(), found.stability(), found.verdict());
        Ok((found.clustering().into(), scale, promise(found.requirement(), found.advice())))
    })
}

/// A member of a cluster that was not kept whole, and the positions of its parts.
type ChangeParts = (usize, Vec<usize>);

#[pyfunction]
pub(crate) fn repair(
    labels: Labels,
    conditions: Conditions,
    job: Job<'_>,
) -> PyResult<(ClusteringParts, Vec<ChangeParts>, Promise)> {
    let requirement = conditions.requirement(Requirement::for_repair)?;
    job.run(move |observer| {
        let repair = predom::repair_with_observer(&labels.clustering()?, requirement, observer)?;
        let parts = |change: &Change| {
            let members = repair.original().cluster(change.original())?.members();
            Some((members[0].index(), change.parts().to_vec()))
        };
        Ok((
            repair.clustering().into(),
            repair.changes().iter().filter_map(parts).collect(),
            promise(repair.requirement(), repair.advice()),
        ))
    })
}
