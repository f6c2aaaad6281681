//! Gives what has fallen apart to a cluster beside it, since the two often hold together.

use predom_graph::Cancelled;
use predom_graph::internal::NONE;
use predom_leiden::internal::{Tally, Units};

use super::Moves;
use super::trial::Trials;
use crate::find::lane::Lane;

/// Each connected region of vertices alone tries to join the cluster where it would gain most.
pub(super) fn absorb<U: Units>(trials: &mut Trials<'_, U>, lane: &mut Lane<'_>) -> Result<(), Cancelled> {
    let Moves { level, gains, .. } = trials.ties.moves;
    let mut is_open = Vec::from_iter(trials.ties.members.iter().map(|member| member.label == NONE));
    let (mut tally, mut region) = (Tally::new(trials.ties.masses.len()), Vec::new());
    for start in 0..level.len() as u32 {
        trials.ties.moves.region(start, &mut is_open, &mut region, lane)?;
        if region.len() < 2 {
            continue;
        }
        let mut mass = U::ZERO;
        for &vertex in &region {
            mass += level.masses[vertex as usize];
            level.scan(vertex, |head, weight| match trials.ties.label(head) {
                NONE => {}
                label => tally.add(label, weight),
            });
        }
        let mut best = None;
        tally.drain(|label, weight| {
            best = best.max(Some((gains.union(weight, mass, trials.ties.masses[label as usize]), label)))
        });
        if let Some((_, home)) = best {
            trials.attempt(&region, |_| home, lane)?;
        }
    }
    Ok(())
}
