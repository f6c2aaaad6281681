//! Source communities around hubs.
//!
//! A hub's community, its *core*, needs a cut below the hub's degree. So it can leave out only some of the pieces
//! around it, and to choose them is a knapsack problem.

use predom_graph::Cancelled;
use predom_graph::internal::{NONE, Rows, group_by_label, renumber, share_of};
use predom_leiden::internal::{Scale, Terms};

use super::lane::{Lane, pass};
use super::step::Pipeline;
use crate::partition::Partition;

/// What the cores of a proposal are made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pieces {
    /// Its own clusters. Any may join the hub of its component, be it a community or not.
    Proposed,
    /// What is left of its communities without their hubs.
    WithoutHubs,
    /// By a toss, that or the clusters of the best so far.
    BestOrWithoutHubs,
}

impl Pipeline<'_> {
    /// Good source communities within each of the `regions` of a proposal.
    pub(super) fn with_cores(
        &self,
        pieces: Pieces,
        mut regions: Vec<u32>,
        best: &Partition,
        lane: &mut Lane<'_>,
    ) -> Result<Partition, Cancelled> {
        renumber(&mut regions);
        let whole = self.repair(best, regions.clone(), lane)?;
        let cores = match pieces {
            Pieces::Proposed => {
                let pieces = self.score(regions, lane)?;
                self.form_cores(&self.rows.components().0, &pieces, &whole, lane)?
            }
            Pieces::BestOrWithoutHubs if lane.random.below(2) == 0 => {
                self.form_cores(&regions, best, best, lane)?
            }
            // A community that leaves out a hub lies within one of the largest that do.
            _ => {
                let (mut pieces, mut finest) = (None::<Partition>, whole.clone());
                for _ in 0..self.tuning.most_splits {
                    let Some(labels) = self.without_hubs(&finest) else { break };
                    finest = self.repair(&finest, labels, lane)?;
                    pieces = Some(
                        pieces.map_or_else(|| finest.clone(), |pieces| finest.overlay(&pieces, &self.scale)),
                    );
                }
                let Some(pieces) = pieces else { return Ok(whole) };
                self.form_cores(&whole.labels, &pieces, &pieces, lane)?
            }
        };
        self.overlay(&cores, &whole, lane)
    }

    /// Takes the hub out of each cluster that would gain by falling into halves with one edge between them.
    fn without_hubs(&self, clustering: &Partition) -> Option<Vec<u32>> {
        let (mut labels, mut any) = (clustering.labels.clone(), false);
        for (hub, sums) in
            self.hubs(&clustering.labels).into_iter().zip(&clustering.clusters).filter(|one| one.1.size > 1)
        {
            let lightest = self.rows.arcs(hub).map(|arc| arc.1).min().unwrap_or(0);
            let halves = [sums.mass / 2, sums.mass.div_ceil(2)].map(|mass| self.scale.terms(0, mass));
            if self
                .scale
                .score(self.scale.terms(2 * lightest, sums.mass) - halves[0] - halves[1])
                .is_negative()
            {
                (labels[hub as usize], any) = (NONE, true);
            }
        }
        any.then_some(labels)
    }

    /// For each label, the first member of the highest degree, or `NONE`.
    fn hubs(&self, labels: &[u32]) -> Vec<u32> {
        let mut hubs = vec![(None, NONE); labels.len()];
        for (&label, vertex) in labels.iter().zip(0..) {
            let degree = Some(self.rows.degree(vertex));
            if degree > hubs[label as usize].0 {
                hubs[label as usize] = (degree, vertex);
            }
        }
        hubs.into_iter().map(|hub| hub.1).collect()
    }

    /// Unites some of the `pieces` of each region around its hub, where that gains. Each piece lies within one
    /// region, and `known` has what is left of it on its own.
    fn form_cores(
        &self,
        regions: &[u32],
        pieces: &Partition,
        known: &Partition,
        lane: &mut Lane<'_>,
    ) -> Result<Partition, Cancelled> {
        let count = pieces.clusters.len();
        let (mut homes, mut apart, mut counted) = (vec![NONE; count], vec![Terms::default(); count], 0);
        for ((&piece, &region), &part) in pieces.labels.iter().zip(regions).zip(&known.labels) {
            homes[piece as usize] = region;
            if part == counted {
                apart[piece as usize] += known.clusters[part as usize].terms(&self.scale);
                counted += 1;
            }
        }
        let (first, within) = group_by_label(&homes, regions.len());
        let of_region = |hub: u32| {
            let region = regions[hub as usize] as usize;
            &within[first[region] as usize..first[region + 1] as usize]
        };
        let hubs = self.hubs(regions).into_iter().filter(|&hub| hub != NONE && of_region(hub).len() > 1);
        let mut open = Vec::from_iter(hubs.map(|hub| (hub, self.rows.degree(hub))));
        let (members, mut best) = (group_by_label(&pieces.labels, count), known.clone());
        for _ in 0..self.tuning.most_tries {
            lane.spend(2 * pass(self.rows))?;
            let mut knapsack = Knapsack {
                rows: self.rows,
                scale: &self.scale,
                pieces,
                members: &members,
                apart: &apart,
                cores: homes.clone(),
            };
            let mut carve = |(hub, limit): (u32, u128)| {
                Some((hub, knapsack.carve(of_region(hub), pieces.labels[hub as usize], limit)?))
            };
            let mut promising = Vec::from_iter(open.into_iter().filter_map(&mut carve));
            if promising.is_empty() {
                break;
            }
            let mut is_tried = vec![false; regions.len()];
            promising.iter().for_each(|&(hub, _)| is_tried[regions[hub as usize] as usize] = true);
            let label = |(&piece, &part): (&u32, &u32)| match knapsack.cores[piece as usize] {
                region if region != NONE && is_tried[region as usize] => known.clusters.len() as u32 + region,
                _ => part,
            };
            let found =
                self.repair(known, pieces.labels.iter().zip(&known.labels).map(label).collect(), lane)?;
            best = self.overlay(&best, &found, lane)?;
            // Where the hub kept little, the cut of what it kept is all that it can hold.
            let held = |hub: u32| found.labels[hub as usize] as usize;
            let mut volumes = vec![0; found.clusters.len()];
            (0..self.rows.len() as u32).for_each(|vertex| volumes[held(vertex)] += self.rows.volume(vertex));
            promising.retain(|&(hub, mass)| 2 * found.clusters[held(hub)].mass < mass);
            open = promising
                .into_iter()
                .map(|(hub, _)| (hub, volumes[held(hub)] - found.clusters[held(hub)].inside))
                .collect();
        }
        Ok(best)
    }
}

struct Knapsack<'a> {
    rows: &'a Rows,
    scale: &'a Scale,
    pieces: &'a Partition,
    members: &'a (Vec<u32>, Vec<u32>),
    /// The terms of each piece, if it is left out.
    apart: &'a [Terms],
    /// For each piece, the region whose core holds it, or `NONE`.
    cores: Vec<u32>,
}

impl Knapsack<'_> {
    /// Takes pieces other than `anchor` out of the core that the `pieces` form, while its cut stays below
    /// `limit`. Those with the least of their weight in ties to the core go first. Returns the mass of what is
    /// left, if that would beat its pieces.
    fn carve(&mut self, pieces: &[u32], anchor: u32, limit: u128) -> Option<u128> {
        let scale = self.scale;
        let (mut inside, mut mass, mut cut, mut order) = (0, 0, 0, Vec::new());
        for &piece in pieces {
            let (own, (to_core, outside)) = (self.pieces.clusters[piece as usize], self.ties(piece));
            (inside, mass, cut) = (inside + own.inside + to_core, mass + own.mass, cut + outside);
            let volume = own.inside + to_core + outside;
            order.extend((piece != anchor && to_core < volume).then_some((share_of(to_core, volume), piece)));
        }
        order.sort_unstable();
        for (_, piece) in order {
            let (own, (to_core, outside)) = (self.pieces.clusters[piece as usize], self.ties(piece));
            let rest = (inside - own.inside - 2 * to_core, mass - own.mass, cut + to_core - outside);
            let gain = scale.terms(rest.0, rest.1) + self.apart[piece as usize] - scale.terms(inside, mass);
            if to_core <= outside || (rest.2 < limit && scale.score(gain).is_positive()) {
                (self.cores[piece as usize], (inside, mass, cut)) = (NONE, rest);
            }
        }
        let left = pieces.iter().filter(|&&piece| self.cores[piece as usize] != NONE);
        let apart: Terms = left.map(|&piece| self.apart[piece as usize]).sum();
        (cut < limit && scale.score(scale.terms(inside, mass) - apart).is_positive()).then_some(mass)
    }

    /// The weight from `piece` to the rest of its core, and to all else.
    fn ties(&self, piece: u32) -> (u128, u128) {
        let (first, members) = self.members;
        let members = &members[first[piece as usize] as usize..first[piece as usize + 1] as usize];
        let (mut to_core, mut outside) = (0, 0);
        for (head, units) in members.iter().flat_map(|&member| self.rows.arcs(member)) {
            match self.pieces.labels[head as usize] {
                other if other == piece => {}
                other if self.cores[other as usize] == self.cores[piece as usize] => to_core += units,
                _ => outside += units,
            }
        }
        (to_core, outside)
    }
}
