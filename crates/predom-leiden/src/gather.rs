//! Gathers clusters into a given number of groups.
//!
//! A lower resolution does not give such groups: it gives one large cluster and many small ones.

use predom_graph::internal::{NONE, parallel};

use crate::level::Level;
use crate::random::Random;
use crate::tuning::{MOST_STARTS, MOST_TURNS};
use crate::width::{Gains, Integer, Units};

/// The best of some random starts, each of which may cost about `work` scanned arcs. It gives the group of each
/// node, or `NONE` for one with no edge.
pub(crate) fn gather<U: Units>(
    level: &Level<'_, U>,
    count: usize,
    gains: &Gains<U>,
    work: usize,
    seed: u64,
) -> Vec<u32> {
    let tied = Vec::from_iter((0..level.len() as u32).filter(|&node| !level.heads(node).is_empty()));
    let starts = (work / (level.arc_count() + count * tied.len()).max(1)).clamp(1, MOST_STARTS);
    let start = |at: usize| {
        let mut order = tied.clone();
        Random::new(seed ^ at as u64).shuffle(&mut order);
        place(level, &order, count, gains)
    };
    parallel::map(0..starts, start).into_iter().max().map_or(Vec::new(), |(_, groups)| groups)
}

/// Puts each node of `order` in the best of `count` groups, until none moves. Returns half the gain over single
/// nodes, and the groups.
fn place<U: Units>(
    level: &Level<'_, U>,
    order: &[u32],
    count: usize,
    gains: &Gains<U>,
) -> (U::Gain, Vec<u32>) {
    let (mut groups, mut gained) = (vec![NONE; level.len()], U::Gain::ZERO);
    let (mut masses, mut weights) = (vec![U::ZERO; count], vec![U::ZERO; count + 1]);
    for _ in 0..MOST_TURNS {
        let before = gained;
        for &node in order {
            let (own, mass) = (groups[node as usize] as usize, level.masses[node as usize]);
            weights.fill(U::ZERO);
            level.scan(node, |head, weight| weights[count.min(groups[head as usize] as usize)] += weight);
            if own < count {
                masses[own] -= mass;
                gained -= gains.union(weights[own], mass, masses[own]);
            }
            let choice = |group: usize| (gains.union(weights[group], mass, masses[group]), group);
            let (gain, group) = (1..count).map(choice).fold(choice(0), Ord::max);
            groups[node as usize] = group as u32;
            masses[group] += mass;
            gained += gain;
        }
        if gained == before {
            break;
        }
    }
    (gained, groups)
}
