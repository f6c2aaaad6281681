//! Takes from one clustering whatever improves another.

use predom_graph::Cancelled;
use predom_graph::internal::{NONE, group_by_label};
use predom_leiden::internal::{Tally, Units};

use super::trial::Trials;
use crate::find::lane::Lane;

/// Tries each connected region in which `donor` differs, and then each of its clusters.
pub(super) fn cross<U: Units>(
    trials: &mut Trials<'_, U>,
    donor: &[u32],
    lane: &mut Lane<'_>,
) -> Result<(), Cancelled> {
    let (moves, count) = (trials.ties.moves, donor.len());
    let (first, members) = group_by_label(donor, count);
    let clusters = first.windows(2).map(|ends| &members[ends[0] as usize..ends[1] as usize]);
    let clusters = Vec::from_iter(clusters.filter(|members| members.len() > 1));
    let wanted = translate(trials, &clusters);
    let wish = |vertex: u32| wanted[vertex as usize];
    lane.spend(4 * count as u64)?;

    let mut is_open =
        Vec::from_iter((0..count as u32).map(|vertex| wish(vertex) != trials.ties.label(vertex)));
    let mut region = Vec::new();
    for start in 0..count as u32 {
        moves.region(start, &mut is_open, &mut region, lane)?;
        if !region.is_empty() {
            trials.attempt(&region, wish, lane)?;
        }
    }
    clusters.into_iter().try_for_each(|members| trials.attempt(members, wish, lane))
}

/// For each vertex, its cluster among the donor's, in the labels of `trials`. Two clusters share a label if each
/// holds over half the other's mass, and the donor's other clusters get new ones.
fn translate<U: Units>(trials: &mut Trials<'_, U>, clusters: &[&[u32]]) -> Vec<u32> {
    let fresh = trials.add_labels(clusters.len());
    let (ties, mut overlaps) = (&trials.ties, Tally::new(fresh as usize + 1));
    let mut wanted = vec![NONE; ties.members.len()];
    for (members, mut name) in clusters.iter().zip(fresh..) {
        let mut whole = U::ZERO;
        for &member in *members {
            let mass = ties.moves.level.masses[member as usize];
            whole += mass;
            overlaps.add(ties.label(member).min(fresh), mass);
        }
        overlaps.drain(|own, overlap| {
            if own < fresh && overlap + overlap > whole.max(ties.masses[own as usize]) {
                name = own;
            }
        });
        members.iter().for_each(|&member| wanted[member as usize] = name);
    }
    wanted
}
