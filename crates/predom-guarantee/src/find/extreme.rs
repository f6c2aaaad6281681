//! The best clustering into extreme sets.

use predom_cuttree::{ExtremeSet, ExtremeSets};
use predom_graph::internal::NONE;
use predom_graph::{Cancelled, Observer};

use super::groups::renumber;
use super::nested::Nested;
use super::objective::Objective;
use super::width::Units;
use crate::repair::Repairer;

/// After this many choices that a min cut has overturned, the repair of the last one stands.
const MOST_CHOICES: usize = 32;

/// With no min cut, the first choice is the optimum. With one, sets that the repair splits are ruled out.
pub(super) fn search<U: Units>(
    sets: &ExtremeSets,
    objective: &Objective<U>,
    repairer: &Repairer,
    observer: &dyn Observer,
) -> Result<Vec<u32>, Cancelled> {
    let entry = |set: ExtremeSet<'_>| (set.parent().map_or(NONE, |parent| parent.index() as u32), set.cut());
    let mut family = Nested::new(sets.graph().rows(), sets.sets().map(entry), objective);
    let mut choices = 0;
    loop {
        let mut chosen = family.best();
        renumber(&mut chosen);
        if repairer.demands.is_empty() {
            return Ok(chosen);
        }
        let repaired = repairer.repair(&chosen, observer)?.labels;
        choices += 1;
        if !family.rule_out_split(&chosen, &repaired) || choices == MOST_CHOICES {
            return Ok(repaired);
        }
    }
}
