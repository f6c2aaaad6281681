//! Source communities around hubs.
//!
//! A community that leaves out a hub lies within one of the largest that do, and one sweep finds those.
//! The hub's own community, the *core*, needs a cut below the hub's degree. So it can leave out only some
//! of those pieces, and to choose them is a knapsack problem.

use predom_graph::Cancelled;
use predom_graph::internal::NONE;

use super::Mending;
use super::scored::Scored;
use crate::find::groups::Groups;
use crate::find::lane::Lane;
use crate::find::quotient::Quotient;
use crate::find::width::{Integer, Units};

/// Large communities lose their hubs at most this many times in a row.
const MOST_SPLITS: usize = 5;

/// A core that its hub cannot hold is tried at most this many times, each with a smaller cut.
const MOST_TRIES: usize = 3;

impl<U: Units> Mending<'_, U> {
    /// Good communities within each of the `regions`, which are numbered from 0.
    pub(super) fn reshape(&self, regions: &[u32], lane: &mut Lane<'_>) -> Result<Scored<U>, Cancelled> {
        let whole = self.mend(regions.to_vec(), lane)?;
        let (mut pieces, mut finest) = (None::<Scored<U>>, whole.clone());
        for _ in 0..MOST_SPLITS {
            let Some(proposal) = self.without_hubs(&finest) else { break };
            finest = self.mend_beside(&finest, proposal, lane)?;
            pieces = Some(pieces.map_or_else(|| finest.clone(), |pieces| finest.overlay(&pieces)));
        }
        let Some(pieces) = pieces else { return Ok(whole) };
        Ok(self.form_cores(&whole.labels, &pieces, lane)?.overlay(&whole))
    }

    /// Takes the hub out of each cluster that would gain by falling into halves with one edge between them.
    fn without_hubs(&self, clustering: &Scored<U>) -> Option<Vec<u32>> {
        let (mut proposal, mut any) = (clustering.labels.clone(), false);
        let volumes = self.graph.volumes_of(&proposal);
        for (hub, volume) in
            self.hubs(&clustering.labels).into_iter().zip(volumes).filter(|entry| entry.0 != NONE)
        {
            let is_large =
                |(_, weight)| self.objective.union(weight * U::of(4), volume, volume) < U::Gain::ZERO;
            if volume > self.graph.volumes[hub as usize] && self.graph.arcs(hub).any(is_large) {
                (proposal[hub as usize], any) = (NONE, true);
            }
        }
        any.then_some(proposal)
    }

    /// For each label, the first member of the highest degree, or `NONE`.
    fn hubs(&self, labels: &[u32]) -> Vec<u32> {
        let mut hubs = vec![NONE; labels.len()];
        for (vertex, (&label, degree)) in labels.iter().zip(&self.graph.volumes).enumerate() {
            let hub = &mut hubs[label as usize];
            if Some(degree) > self.graph.volumes.get(*hub as usize) {
                *hub = vertex as u32;
            }
        }
        hubs
    }

    /// Unites some of the `pieces` of each region around its hub, where that gains. Each piece lies within
    /// one region.
    pub(super) fn form_cores(
        &self,
        regions: &[u32],
        pieces: &Scored<U>,
        lane: &mut Lane<'_>,
    ) -> Result<Scored<U>, Cancelled> {
        let coarse = self.graph.contract(&pieces.labels, pieces.len(), lane)?;
        let mut homes = vec![NONE; pieces.len()];
        pieces.labels.iter().zip(regions).for_each(|(&piece, &region)| homes[piece as usize] = region);
        let groups = Groups::new(&homes, regions.len());
        let hubs = self
            .hubs(regions)
            .into_iter()
            .filter(|&hub| hub != NONE && groups.of(regions[hub as usize]).len() > 1);
        let mut open = Vec::from_iter(hubs.map(|hub| (hub as usize, self.graph.volumes[hub as usize])));
        let mut best = pieces.clone();
        for _ in 0..MOST_TRIES {
            let mut knapsack = Knapsack { coarse: &coarse, cores: homes.clone() };
            let mut promising = Vec::new();
            for (hub, limit) in open {
                let (region, anchor) = (regions[hub], pieces.labels[hub]);
                let volume = self.carve(&mut knapsack, groups.of(region), anchor, limit, pieces, lane)?;
                promising.extend(volume.map(|volume| (hub, volume)));
            }
            if promising.is_empty() {
                break;
            }
            let mut is_tried = vec![false; regions.len()];
            promising.iter().for_each(|&(hub, _)| is_tried[regions[hub] as usize] = true);
            let label = |&piece: &u32| match knapsack.cores[piece as usize] {
                region if region != NONE && is_tried[region as usize] => pieces.len() as u32 + region,
                _ => piece,
            };
            let found = self.mend_beside(pieces, pieces.labels.iter().map(label).collect(), lane)?;
            best = best.overlay(&found);
            // Where the hub kept little, the cut of what it kept is all that it can hold.
            let held = self.graph.contract(&found.labels, found.len(), lane)?;
            promising.retain(|&(hub, volume)| held.volumes[found.labels[hub] as usize] * U::of(2) < volume);
            open = promising
                .into_iter()
                .map(|(hub, _)| (hub, held.weight_to(found.labels[hub], |_| true)))
                .collect();
        }
        Ok(best)
    }

    /// Takes pieces other than `anchor` out of the core that `members` form, while its cut stays below
    /// `limit`. Those with the most volume for their ties to the core go first. Returns the volume of
    /// what is left, if that would beat its pieces.
    fn carve(
        &self,
        knapsack: &mut Knapsack<'_, U>,
        members: &[u32],
        anchor: u32,
        limit: U,
        pieces: &Scored<U>,
        lane: &mut Lane<'_>,
    ) -> Result<Option<U>, Cancelled> {
        let Knapsack { coarse, cores } = knapsack;
        let region = cores[anchor as usize];
        let ties = |cores: &[u32], piece: u32| {
            let inside = coarse.weight_to(piece, |head| cores[head as usize] == region);
            (inside, coarse.weight_to(piece, |_| true) - inside)
        };
        let (mut volume, mut cut, mut order) = (U::ZERO, U::ZERO, Vec::new());
        for &piece in members {
            lane.spend(3 * coarse.heads(piece).len())?;
            let (own, (inside, outside)) = (coarse.volumes[piece as usize], ties(cores, piece));
            (volume, cut) = (volume + own, cut + outside);
            order.extend((piece != anchor && inside < own).then_some((piece, own.widen(), inside.widen())));
        }
        order.sort_by(|a, b| (b.1 * a.2).cmp(&(a.1 * b.2)));
        for (piece, ..) in order {
            let (own, (inside, outside)) = (coarse.volumes[piece as usize], ties(cores, piece));
            let is_gain = self.objective.union(inside, own, volume - own) < U::Gain::ZERO;
            if inside <= outside || (is_gain && cut + inside - outside < limit) {
                (cores[piece as usize], volume, cut) = (NONE, volume - own, cut + inside - outside);
            }
        }
        let left = members.iter().filter(|&&piece| cores[piece as usize] == region);
        let apart = left.fold(U::Gain::ZERO, |sum, &piece| sum + pieces.shares[piece as usize]);
        Ok((cut < limit && self.objective.cluster(volume - cut, volume) > apart).then_some(volume))
    }
}

/// The pieces as nodes, each with the region whose core holds it, or `NONE`.
struct Knapsack<'a, U> {
    coarse: &'a Quotient<U>,
    cores: Vec<u32>,
}
