//! Takes from one clustering whatever improves another.

use predom_graph::Cancelled;
use predom_graph::internal::NONE;

use super::trial::Trials;
use crate::find::groups::Groups;
use crate::find::lane::Lane;
use crate::find::scratch::Tally;
use crate::find::width::Units;

/// Tries each connected region in which `donor` differs, and then each of its clusters. Its labels are
/// below the number of vertices.
pub(super) fn cross<U: Units>(
    trials: &mut Trials<'_, U>,
    donor: &[u32],
    lane: &mut Lane<'_>,
) -> Result<(), Cancelled> {
    trials.ties.renumber();
    let graph = trials.ties.graph;
    let count = graph.len();
    let clusters = Groups::new(donor, count);
    let wanted = translate(trials, donor, &clusters);
    lane.spend(4 * count)?;

    let mut seen =
        Vec::from_iter(wanted.iter().zip(&trials.ties.labels).map(|(wanted, label)| wanted == label));
    let mut region = Vec::new();
    for start in 0..count as u32 {
        if std::mem::replace(&mut seen[start as usize], true) {
            continue;
        }
        region.clear();
        region.push(start);
        let mut next = 0;
        while let Some(&vertex) = region.get(next) {
            next += 1;
            lane.spend(graph.heads(vertex).len() / 2)?;
            region.extend(
                graph
                    .heads(vertex)
                    .iter()
                    .filter(|&&head| !std::mem::replace(&mut seen[head as usize], true)),
            );
        }
        trials.attempt(region.iter().map(|&vertex| (vertex, wanted[vertex as usize])), lane)?;
    }
    for label in 0..count as u32 {
        if let members @ [_, _, ..] = clusters.of(label) {
            trials.attempt(members.iter().map(|&member| (member, wanted[member as usize])), lane)?;
        }
    }
    Ok(())
}

/// The donor's clustering in the labels of `trials`. Two clusters share a label if each holds over half
/// the other's volume; the donor's other clusters get labels that are not in use.
fn translate<U: Units>(trials: &Trials<'_, U>, donor: &[u32], clusters: &Groups) -> Vec<u32> {
    let ties = &trials.ties;
    let count = donor.len() as u32;
    let mut overlaps = Tally::new(donor.len(), U::ZERO);
    let name = |label: u32| {
        let members @ [_, _, ..] = clusters.of(label) else { return NONE };
        let mut volume = U::ZERO;
        overlaps.clear();
        for &member in members {
            let (own, degree) = (ties.labels[member as usize], ties.graph.volumes[member as usize]);
            volume += degree;
            if own != NONE {
                *overlaps.entry(own) += degree;
            }
        }
        let is_match =
            |&&(own, overlap): &&(u32, U)| overlap + overlap > volume.max(ties.volumes[own as usize]);
        overlaps.entries().iter().find(is_match).map_or(count + label, |entry| entry.0)
    };
    let names = Vec::from_iter((0..count).map(name));
    donor.iter().map(|&label| names[label as usize]).collect()
}
