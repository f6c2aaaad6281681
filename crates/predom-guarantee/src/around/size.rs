//! The ranking of the vertices around some seeds, and where to cut it.

use foldhash::HashMap;
use predom_graph::VertexSet;
use predom_graph::internal::{Rows, vertex_id};

use super::push::Walker;

/// A set of n vertices makes it as likely as this, over n, that the other seeds rank a seed within it,
const WITHIN: f64 = 0.95;
/// and as this, over r, that they rank it at the place r in any case.
const ANYWHERE: f64 = 0.01;
/// The power of that likelihood in the merit of a size.
const SEEDS_POWER: f64 = 0.4;
/// Where the seeds tell nothing, the merit falls with this power of the size.
const SIZE_POWER: f64 = 0.1;
/// Of sizes that differ by less than one part in this many, only the best held is considered.
const GRAIN: usize = 64;
/// So many sizes are given, each at least this many times the next.
const SIZES: (usize, usize) = (3, 2);
/// A seed is a stray if the others rank it beyond this many times the best size.
const STRAY: usize = 2;

pub(super) struct Ranking {
    /// The seeds, and then the other vertices that their walks reach. Each of the two parts has its best first.
    pub(super) order: Vec<u32>,
    /// For each seed of the `order`, its place from 1 in the ranking by the other seeds alone, if they reach it.
    places: Vec<Option<usize>>,
}

impl Ranking {
    pub(super) fn new(rows: &Rows, seeds: &VertexSet, walker: &mut Walker) -> Ranking {
        let walks = Vec::from_iter(
            seeds.iter().map(|seed| seed.index() as u32).map(|seed| (seed, walker.walk(rows, seed))),
        );
        let mut sums = HashMap::from_iter(walks.iter().map(|walk| (walk.0, 0.0)));
        sums.reserve(walks.iter().map(|walk| walk.1.len()).max().unwrap_or(0));
        for &(vertex, score) in walks.iter().flat_map(|walk| &walk.1) {
            *sums.entry(vertex).or_default() += score;
        }
        let mut ranked = Vec::from_iter(sums.iter().map(|(&vertex, &sum)| (vertex, sum)));
        ranked.sort_unstable_by(|one, other| other.1.total_cmp(&one.1).then(one.0.cmp(&other.0)));

        let place = |seed: u32| {
            let walk = &walks[walks.partition_point(|walk| walk.0 < seed)].1;
            let score = sums[&seed] - walk.first()?.1;
            let drops = |&&(vertex, own): &&(u32, f64)| sums[&vertex] > score && sums[&vertex] - own <= score;
            (score > 0.0)
                .then(|| 1 + ranked.partition_point(|one| one.1 > score) - walk.iter().filter(drops).count())
        };
        let (first, rest): (Vec<_>, Vec<_>) =
            ranked.iter().map(|one| one.0).partition(|&vertex| seeds.contains(vertex_id(vertex)));
        Ranking { places: first.iter().copied().map(place).collect(), order: [first, rest].concat() }
    }

    /// Up to three good sizes, the best first.
    pub(super) fn sizes(&self, rows: &Rows) -> Vec<usize> {
        let (whole, mut members) = (2 * rows.total(), VertexSet::new());
        let (mut volume, mut inside, mut helds) = (0, 0, Vec::<(usize, f64)>::new());
        let mut grain_end = 0;
        for (&vertex, size) in self.order.iter().zip(1..) {
            volume += rows.degree(vertex);
            inside += 2 * rows.weight_to(vertex, |head| members.contains(vertex_id(head)));
            members.insert(vertex_id(vertex));
            if 2 * volume > whole || volume == 0 {
                break;
            }
            // The share of its volume that the set holds inside, beyond what any set of that volume would.
            let chance = volume as f64 / whole as f64;
            let held = (inside as f64 / volume as f64 - chance) / (1.0 - chance);
            match helds.last_mut() {
                _ if size < self.places.len() || held <= 0.0 => {}
                Some(last) if size <= grain_end => *last = if held > last.1 { (size, held) } else { *last },
                _ => {
                    helds.push((size, held));
                    grain_end = size + size / GRAIN;
                }
            }
        }
        let mut merits =
            Vec::from_iter(helds.into_iter().map(|(size, held)| (libm::log(held) + self.fit(size), size)));
        merits.sort_by(|one, other| other.0.total_cmp(&one.0));
        let mut sizes = Vec::<usize>::new();
        for (_, size) in merits {
            if sizes.len() < SIZES.0
                && sizes.iter().all(|&other| size.max(other) >= SIZES.1 * size.min(other))
            {
                sizes.push(size);
            }
        }
        // No set of up to half the volume holds together, as around the hub of a star.
        sizes.extend(sizes.is_empty().then_some(self.order.len()));
        sizes
    }

    /// The logarithm of the factor by which the seeds speak for this `size`.
    fn fit(&self, size: usize) -> f64 {
        let likelihood =
            |&place: &usize| ANYWHERE / place as f64 + if place <= size { WITHIN / size as f64 } else { 0.0 };
        match self.places.iter().flatten().count() {
            0 => -SIZE_POWER * libm::log(size as f64),
            count => {
                SEEDS_POWER * self.places.iter().flatten().map(likelihood).map(libm::log).sum::<f64>()
                    / count as f64
            }
        }
    }

    /// The seeds that the others do not reach, or rank far beyond the `best` size. A single seed has no others.
    pub(super) fn strays(&self, best: usize) -> Vec<u32> {
        let is_stray =
            |place: &Option<usize>| self.places.len() > 1 && place.is_none_or(|place| place > STRAY * best);
        self.order.iter().zip(&self.places).filter(|seed| is_stray(seed.1)).map(|seed| *seed.0).collect()
    }

    /// Goes on breadth first, until `size` vertices are ranked or the seeds' components are.
    pub(super) fn extend_to(&mut self, rows: &Rows, size: usize) {
        if size <= self.order.len() {
            return;
        }
        let (mut known, mut next) = (VertexSet::from_iter(self.order.iter().copied().map(vertex_id)), 0);
        while next < self.order.len() && self.order.len() < size {
            self.order
                .extend(rows.heads(self.order[next]).iter().filter(|&&head| known.insert(vertex_id(head))));
            next += 1;
        }
    }
}
