//! The steps that a requirement needs. All else in the search runs any plan.

use super::cores::Pieces;
use super::propose::Proposal;
use super::tuning::{Factor, Heuristic, Tuning, Work};
use crate::cohesion::{LeastCohesion, Need};
use crate::guarantee::Guarantee;
use crate::repair::Repairer;

/// One way to bring clusters nearer to the requirement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Enforcer {
    /// Merges clusters that are too small.
    Merge,
    /// Moves vertices until no member lacks its need.
    Tighten,
    /// Repairs, and forms source communities around hubs.
    Cores(Pieces),
    /// The exact repair.
    Repair,
}

/// A proposal, and what makes it meet the requirement. With no enforcer, a theorem says that it does.
#[derive(Clone)]
pub(super) struct Step<'a> {
    pub(super) proposal: Proposal<'a>,
    pub(super) enforcers: Vec<Enforcer>,
}

/// A part of the opening.
pub(super) enum Stage<'a> {
    /// Steps side by side.
    Round(Vec<Step<'a>>),
    /// Ever more groups, with these enforcers.
    Groups(Vec<Enforcer>),
    /// Ever coarser clusters, with these enforcers.
    Coarsenings(Vec<Enforcer>),
}

pub(super) struct Plan<'a> {
    /// Whether Leiden runs first. Most proposals build on its clusters.
    pub(super) needs_leiden: bool,
    /// Whether those meet the requirement as they are.
    pub(super) is_met_by_leiden: bool,
    /// What any graph gets,
    pub(super) opening: Vec<Stage<'a>>,
    /// and what is repeated for as long as the `work` lasts.
    pub(super) cycle: Vec<Step<'a>>,
    pub(super) work: Work,
    /// The factor on that work while the requirement costs much.
    pub(super) overtime: u64,
    /// Whether two clusterings are combined member by member too.
    pub(super) crosses: bool,
    /// The resolutions of varied proposals.
    pub(super) factors: &'static [Factor],
    /// What a repair counts for, in passes.
    pub(super) repair_passes: u64,
    /// The enforcers with which an automatic cohesion tries for more than a peeling gives.
    pub(super) strengthening: Option<Vec<Enforcer>>,
}

impl<'a> Plan<'a> {
    /// For the requirement of `repairer`, and a user's `start`.
    pub(super) fn new(repairer: &Repairer, start: Option<&'a [u32]>, tuning: &Tuning) -> Plan<'a> {
        let (requirement, guarantee) = (repairer.requirement, repairer.requirement.guarantee());
        let (has_needs, has_size) = (repairer.need > Need::CONNECTED, requirement.min_size() > 2);
        let is_plain = guarantee == Guarantee::Connected && !repairer.has_conditions();
        let moves = !repairer.has_sources() || (guarantee == Guarantee::Source && has_needs);
        let ending_in = |last: Enforcer| {
            let merge = (moves && has_size && tuning.uses(Heuristic::Merging)).then_some(Enforcer::Merge);
            Vec::from_iter(merge.into_iter().chain(moves.then_some(Enforcer::Tighten)).chain([last]))
        };
        let usual = ending_in(Enforcer::Repair);
        let step = |proposal| Step { proposal, enforcers: usual.clone() };
        let with_cores = |proposal, pieces| match tuning.uses(Heuristic::Cores) {
            true => Step { proposal, enforcers: ending_in(Enforcer::Cores(pieces)) },
            false => step(proposal),
        };
        let repaired = |proposal, is_needed: bool| Step {
            proposal,
            enforcers: Vec::from_iter(is_needed.then_some(Enforcer::Repair)),
        };
        let round = |step| Stage::Round(vec![step]);

        let mut opening = Vec::from_iter(start.map(|labels| round(repaired(Proposal::Given(labels), true))));
        let mut cycle = Vec::new();
        match guarantee {
            Guarantee::Extreme => {
                opening.push(round(repaired(Proposal::ExtremeSets, repairer.has_conditions())))
            }
            Guarantee::Source => {
                opening.push(Stage::Round(vec![
                    repaired(Proposal::Hierarchy, repairer.has_conditions()),
                    with_cores(Proposal::Components, Pieces::WithoutHubs),
                    with_cores(Proposal::Leiden, Pieces::Proposed),
                ]));
                cycle.push(with_cores(Proposal::Regroup, Pieces::BestOrWithoutHubs));
            }
            _ => {
                opening.extend((!is_plain).then(|| round(step(Proposal::Leiden))));
                cycle.extend(tuning.uses(Heuristic::Variation).then(|| step(Proposal::Variation)));
                if (repairer.takes_cuts() || has_size) && tuning.uses(Heuristic::Pieces) {
                    opening.push(round(step(Proposal::Pieces { is_varied: false })));
                    cycle.push(step(Proposal::Pieces { is_varied: true }));
                }
                if has_needs {
                    opening.extend(tuning.uses(Heuristic::Groups).then(|| Stage::Groups(usual.clone())));
                    opening.extend(
                        tuning.uses(Heuristic::Coarsening).then(|| Stage::Coarsenings(usual.clone())),
                    );
                }
                opening.push(round(repaired(Proposal::BetterComponents, !is_plain)));
            }
        }
        let strengthens = requirement.cohesion() == Some(LeastCohesion::AUTO) && !repairer.has_sources();
        Plan {
            needs_leiden: guarantee != Guarantee::Extreme,
            is_met_by_leiden: is_plain,
            opening,
            cycle,
            work: match is_plain {
                _ if !tuning.uses(Heuristic::Rounds) => Work::NONE,
                true => tuning.plain_work,
                false => tuning.work,
            },
            overtime: if has_needs && tuning.uses(Heuristic::Overtime) { tuning.overtime.1 } else { 1 },
            crosses: moves && tuning.uses(Heuristic::Crossover),
            factors: if repairer.takes_cuts() { tuning.wide_factors } else { tuning.near_factors },
            repair_passes: if repairer.takes_cuts() { tuning.cut_passes } else { 1 },
            strengthening: (strengthens && tuning.uses(Heuristic::Strengthening)).then_some(usual),
        }
    }

    /// Leaves out each step, where Leiden's clusters already are the answer.
    pub(super) fn stop_after_leiden(&mut self) {
        (self.opening, self.cycle) = (Vec::new(), Vec::new());
    }
}
