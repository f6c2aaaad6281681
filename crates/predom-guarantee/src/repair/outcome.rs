//! The end that repairs and searches share: an automatic cohesion, and advice.

use predom_graph::{Cancelled, Clustering, Observer};
use predom_leiden::Objective;
use predom_leiden::internal::{Scale, Terms};

use super::repairer::{Parts, Repairer};
use super::strongest::Floor;
use crate::advice::Advice;
use crate::cohesion::LeastCohesion;
use crate::guarantee::Guarantee;
use crate::requirement::Requirement;

/// What a result is compared with.
#[derive(Clone, Copy)]
pub(crate) struct Baseline {
    /// With no requirement at all.
    pub(crate) free: Terms,
    /// With all of it but an automatic cohesion.
    pub(crate) without_cohesion: Terms,
}

#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    pub(crate) clustering: Clustering,
    /// With no automatic cohesion.
    pub(crate) requirement: Requirement,
    pub(crate) advice: Option<Advice>,
}

impl Outcome {
    /// Raises the cohesion of `parts` if it is automatic. The `baseline` is asked for only if it matters.
    pub(crate) fn new(
        repairer: &Repairer,
        mut parts: Parts,
        objective: Objective,
        baseline: impl FnOnce(&Parts) -> Baseline,
        observer: &dyn Observer,
    ) -> Result<Outcome, Cancelled> {
        let (graph, mut requirement, mut advice) = (&repairer.graph, repairer.requirement, None);
        let mut cost = None;
        if requirement.cohesion() == Some(LeastCohesion::AUTO) {
            let (scale, mut cohesion) = (Scale::new(objective, graph.rows()), None);
            match Floor::of(baseline(&parts).without_cohesion, &scale, graph.rows()) {
                None => advice = Some(Advice::NothingToTrade),
                Some(floor) => {
                    if let Some((share, peeled)) = repairer.strongest(&parts.labels, floor, observer)? {
                        (cohesion, parts) = (Some(share.into()), peeled);
                    }
                }
            }
            requirement = requirement.with_cohesion(cohesion);
        } else if requirement.guarantee() == Guarantee::Web && requirement.cohesion().is_none() {
            cost = Some(baseline(&parts));
        }
        let clustering = parts.into_clustering(graph);
        let on_web = |cost: Baseline| {
            Advice::on_web(&clustering, requirement, objective, cost.without_cohesion, cost.free)
        };
        Ok(Outcome { advice: advice.or_else(|| cost.and_then(on_web)), clustering, requirement })
    }
}
