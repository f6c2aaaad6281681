//! Merges clusters that are too small with a neighbour, where that beats dissolving them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use predom_graph::Cancelled;
use predom_leiden::internal::Terms;

use super::lane::Lane;
use super::step::Pipeline;
use crate::partition::{Partition, Sums};

impl Pipeline<'_> {
    /// The smallest goes first, and takes the neighbour with which it gains most. A union that is still too small
    /// is judged as if it were not, and has another turn.
    pub(super) fn merge_undersized(
        &self,
        labels: Vec<u32>,
        lane: &mut Lane<'_>,
    ) -> Result<Vec<u32>, Cancelled> {
        let Pipeline { rows, ref scale, repairer, .. } = *self;
        let Partition { mut labels, mut clusters, .. } = self.score(labels, lane)?;
        let is_small = |sums: Sums| (sums.size as usize) < repairer.requirement.min_size();
        // The members of each small cluster, and the terms that they have when it is dissolved.
        let mut small = vec![(Vec::new(), Terms::default()); clusters.len()];
        for (&label, vertex) in
            labels.iter().zip(0..).filter(|&(&label, _)| is_small(clusters[label as usize]))
        {
            small[label as usize].0.push(vertex);
            small[label as usize].1 += scale.single(rows, vertex);
        }
        let waiting = clusters.iter().zip(0u32..).filter(|&(&sums, _)| sums.size > 1 && is_small(sums));
        let mut waiting = BinaryHeap::from_iter(waiting.map(|(sums, label)| Reverse((sums.size, label))));
        let (mut ties, least_tie) = (Vec::new(), repairer.least_cut());
        while let Some(Reverse((size, own))) = waiting.pop() {
            let (ours, (members, apart)) = (clusters[own as usize], &small[own as usize]);
            if ours.size != size {
                continue;
            }
            let arcs = members.iter().flat_map(|&member| rows.arcs(member));
            ties.clear();
            ties.extend(arcs.map(|(head, units)| (labels[head as usize], units)).filter(|tie| tie.0 != own));
            ties.sort_unstable_by_key(|tie| tie.0);
            lane.visit(ties.len())?;
            let unions = ties.chunk_by(|one, other| one.0 == other.0).filter_map(|ties| {
                let (other, between) = (ties[0].0 as usize, ties.iter().map(|tie| tie.1).sum::<u128>());
                let Sums { inside, mass, size } = clusters[other];
                let union = Sums {
                    inside: ours.inside + inside + 2 * between,
                    mass: ours.mass + mass,
                    size: ours.size + size,
                };
                let theirs =
                    if is_small(clusters[other]) { small[other].1 } else { clusters[other].terms(scale) };
                (between >= least_tie)
                    .then(|| (scale.score(union.terms(scale) - theirs - *apart), other, union))
            });
            if let Some((_, other, union)) = unions.max_by_key(|one| one.0).filter(|one| one.0.is_positive())
            {
                let (members, apart) = std::mem::take(&mut small[own as usize]);
                members.iter().for_each(|&member| labels[member as usize] = other as u32);
                (clusters[own as usize], clusters[other]) = (Sums::default(), union);
                if is_small(union) {
                    small[other].0.extend(members);
                    small[other].1 += apart;
                    waiting.push(Reverse((union.size, other as u32)));
                }
            }
        }
        Ok(labels)
    }
}
