//! The refinement: connected parts within each cluster, which the next level can move on their own.

use predom_graph::internal::{NONE, group_by_label, parallel};

use crate::level::Level;
use crate::random::Random;
use crate::scratch::Tally;
use crate::width::{Gains, Integer, Units};

/// The part of each node, and the cluster of each part. Parts are numbered cluster by cluster, which keeps the
/// rows of the next level near their neighbours'.
pub(crate) fn refine<U: Units>(
    level: &Level<'_, U>,
    labels: &[u32],
    count: usize,
    gains: &Gains<U>,
    seed: u64,
) -> (Vec<u32>, Vec<u32>) {
    let (first, members) = group_by_label(labels, count);
    let mut places = vec![0u32; labels.len()];
    members.iter().zip(0..).for_each(|(&member, place)| places[member as usize] = place);

    // Each task takes whole clusters, and gives each of their members the place of one that stands for its part.
    let (mut heads, task_nodes) = (vec![NONE; labels.len()], level.task_nodes() as u32);
    let (mut tasks, mut rest, mut start) = (Vec::new(), &mut heads[..], 0);
    for end in 1..=count {
        if end == count || first[end] - first[start] >= task_nodes {
            let heads = rest.split_off_mut(..(first[end] - first[start]) as usize);
            tasks.extend(heads.map(|heads| (&first[start..=end], heads)));
            start = end;
        }
    }
    parallel::map(tasks, |(bounds, heads)| {
        let mut tally = Tally::new(heads.len() + 1);
        for ends in bounds.windows(2) {
            let range = ends[0] as usize..ends[1] as usize;
            let parts = &mut heads[range.start - bounds[0] as usize..][..range.len()];
            let random = &mut Random::new(seed ^ u64::from(ends[0]));
            let place = |node: u32| places[node as usize].wrapping_sub(ends[0]);
            merge(level, &members[range], place, parts, gains, &mut tally, random);
            parts.iter_mut().for_each(|part| *part += ends[0]);
        }
    });

    let (mut numbers, mut above) = (vec![NONE; labels.len()], Vec::new());
    for (ends, label) in first.windows(2).zip(0..) {
        for place in (ends[0]..ends[1]).filter(|&place| heads[place as usize] == place) {
            numbers[place as usize] = above.len() as u32;
            above.push(label);
        }
    }
    parallel::map(places.chunks_mut(parallel::ITEMS_A_TASK), |places| {
        places.iter_mut().for_each(|place| *place = numbers[heads[*place as usize] as usize]);
    });
    (places, above)
}

/// Each of one cluster's `members` that is still alone joins the part where it gains most. `place` gives a node's
/// position among the members, or a larger number.
fn merge<U: Units>(
    level: &Level<'_, U>,
    members: &[u32],
    place: impl Fn(u32) -> u32,
    parts: &mut [u32],
    gains: &Gains<U>,
    tally: &mut Tally<U>,
    random: &mut Random,
) {
    let outside = members.len() as u32;
    if outside == 1 {
        return parts[0] = 0;
    }
    // One more part takes the edges that leave the cluster, which spares the scan a branch.
    let mut homes = Vec::from_iter(0..=outside);
    let mut masses = Vec::from_iter(members.iter().map(|&member| level.masses[member as usize]));
    let mut is_alone = vec![true; members.len()];
    let order = random.order(members.len());
    let nodes = Vec::from_iter(order.iter().map(|&at| members[at as usize]));
    for (turn, &at) in order.iter().enumerate() {
        level.prefetch(&nodes[turn..]);
        if !is_alone[at as usize] {
            continue;
        }
        level.scan(nodes[turn], |head, weight| tally.add(homes[place(head).min(outside) as usize], weight));
        let (mass, mut best) = (masses[at as usize], (U::Gain::ZERO, NONE));
        tally.drain(|part, weight| {
            if let Some(gain) = masses.get(part as usize).map(|&other| gains.union(weight, mass, other))
                && gain >= best.0
            {
                best = (gain, part);
            }
        });
        if best.1 != NONE {
            (homes[at as usize], is_alone[best.1 as usize]) = (best.1, false);
            masses[best.1 as usize] += mass;
        }
    }
    parts.copy_from_slice(&homes[..members.len()]);
}
