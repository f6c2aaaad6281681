//! Sorting the two arcs of each edge by tail, head and weight.
//!
//! The arcs are first dealt into buckets of consecutive tails, each of which then fits a cache and
//! is sorted by one thread. The order within a bucket depends on how the work was split; the sorted
//! order does not.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU16, AtomicU32, AtomicU64};

use super::bundles::{Bundles, IMAGE};
use crate::builder::BuildError;
use crate::column::{WeightColumn, unpack};
use crate::parallel::{self, PerThread};
use crate::pieces::{filled, pieces};
use crate::weight::Weight;

/// A bucket of this many arcs is sorted within a core's own cache.
const ARCS_A_BUCKET: usize = 1 << 15;

/// Dealing into more buckets than this misses the caches itself.
const MOST_BUCKETS: usize = 1 << 9;

/// Up to this length, comparing all pairs of a row is faster than sorting it by insertion.
const SHORT_ROW: usize = 20;

/// The edges are dealt in blocks of at most this many, and by no more than `MOST_DEALERS` tasks.
const EDGES_A_BLOCK: usize = 1 << 16;
const MOST_DEALERS: usize = 1 << 8;

pub(super) struct Sorted {
    pub(super) bundles: Bundles,
    /// The weight of each arc.
    pub(super) weights: WeightColumn,
    pub(super) findings: Findings,
}

/// The arcs of the edges with these `ends` and `weights`, less the self-loops and those of weight zero.
pub(super) fn sort(
    vertex_count: usize,
    ends: Vec<Vec<[u32; 2]>>,
    weights: WeightColumn,
) -> Result<Sorted, BuildError> {
    let buckets = (2 * weights.len() / ARCS_A_BUCKET).clamp(1, MOST_BUCKETS);
    let shift = vertex_count.div_ceil(buckets).next_power_of_two().ilog2().min(u16::BITS);
    let Dealt { bounds, tails, mut heads, mut words } = deal(vertex_count, shift, &ends, &weights);
    drop(ends);
    let outsized = weights.into_words().1;
    // A slot shares its word with the mark of an image.
    if bounds.windows(2).any(|bucket| bucket[1] - bucket[0] > IMAGE as usize) {
        return Err(BuildError::TooLarge);
    }
    let mut first = filled(vertex_count + 1, u32::default);
    let word_bounds = if words.is_empty() { vec![0; bounds.len()] } else { bounds.clone() };
    let rows = first[1..].chunks_mut(1 << shift).zip(bounds.windows(2));
    let tasks = rows.zip(pieces(&mut heads, &bounds).zip(pieces(&mut words, &word_bounds)));
    let entries = PerThread::new();
    let findings = parallel::map(tasks, |((ends, arcs), (heads, words))| {
        let bucket = Bucket { offset: arcs[0] as u32, ends, tails: &tails[arcs[0]..arcs[1]], heads, words };
        entries.with(Vec::new, |entries| bucket.sort(entries, &outsized))
    });
    let findings = findings.into_iter().fold(Findings::default(), Findings::with);
    let weights = WeightColumn::from_words(heads.len(), words, outsized);
    Ok(Sorted { bundles: Bundles { first, heads }, weights, findings })
}

/// Arcs by bucket: those of bucket `b` are at `bounds[b]..bounds[b + 1]`.
struct Dealt {
    bounds: Vec<usize>,
    /// Each tail's place in its bucket.
    tails: Vec<u16>,
    /// Twice the head, and one more if the edge was given from the head to the tail.
    heads: Vec<u32>,
    /// The packed weights, or none if all are 1.
    words: Vec<u64>,
}

/// Some edges, and the index of the first.
type Block<'a> = (usize, &'a [[u32; 2]]);

/// Calls `visit` with the ends and the index of each edge that belongs in the graph.
fn each_edge(blocks: &[Block<'_>], weights: &WeightColumn, mut visit: impl FnMut(u32, u32, usize)) {
    for &(start, ends) in blocks {
        for (edge, &[from, to]) in (start..).zip(ends) {
            if from != to && !weights.is_zero(edge) {
                visit(from, to, edge);
            }
        }
    }
}

/// Deals each arc into the bucket `tail >> shift`.
fn deal(vertex_count: usize, shift: u32, ends: &[Vec<[u32; 2]>], weights: &WeightColumn) -> Dealt {
    let mut edge_count = 0;
    let blocks = Vec::from_iter(ends.iter().flat_map(|ends| ends.chunks(EDGES_A_BLOCK)).map(|ends| {
        edge_count += ends.len();
        (edge_count - ends.len(), ends)
    }));
    let dealers = || blocks.chunks(blocks.len().div_ceil(MOST_DEALERS).max(1));
    let bucket_count = vertex_count.div_ceil(1 << shift);
    let count = |blocks| {
        let mut counts = vec![0; bucket_count];
        each_edge(blocks, weights, |from, to, _| {
            counts[from as usize >> shift] += 1;
            counts[to as usize >> shift] += 1;
        });
        counts
    };
    let mut cursors = parallel::map(dealers(), count);
    let (mut bounds, mut arc_count) = (vec![0], 0);
    for bucket in 0..bucket_count {
        for cursors in &mut cursors {
            arc_count += std::mem::replace(&mut cursors[bucket], arc_count);
        }
        bounds.push(arc_count);
    }
    // Each slot is written by one dealer. Atomics only let them share the arrays.
    let tails = filled(arc_count, AtomicU16::default);
    let heads = filled(arc_count, AtomicU32::default);
    let words = filled(if weights.all_ones() { 0 } else { arc_count }, AtomicU64::default);
    parallel::map(dealers().zip(cursors), |(blocks, mut cursors)| {
        each_edge(blocks, weights, |from, to, edge| {
            for (tail, head) in [(from, to << 1), (to, from << 1 | 1)] {
                let cursor = &mut cursors[tail as usize >> shift];
                let slot = std::mem::replace(cursor, *cursor + 1);
                tails[slot].store((tail & ((1 << shift) - 1)) as u16, Relaxed);
                heads[slot].store(head, Relaxed);
                if let Some(word) = words.get(slot) {
                    word.store(weights.word(edge), Relaxed);
                }
            }
        });
    });
    Dealt {
        bounds,
        tails: tails.into_iter().map(AtomicU16::into_inner).collect(),
        heads: heads.into_iter().map(AtomicU32::into_inner).collect(),
        words: words.into_iter().map(AtomicU64::into_inner).collect(),
    }
}

/// An arc within its row. It sorts by its head.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u64);

impl Entry {
    fn head(self) -> u32 {
        (self.0 >> 33) as u32
    }

    fn is_reversed(self) -> bool {
        self.0 >> 32 & 1 == 1
    }

    /// Where it was dealt to in its bucket.
    fn slot(self) -> usize {
        (self.0 as u32 & !IMAGE) as usize
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Findings {
    /// Whether some edges join the same two vertices.
    pub(super) has_parallels: bool,
    /// How many arcs are marked as the [`IMAGE`] of an opposite one of equal weight.
    pub(super) images: usize,
    /// Whether the weights of some of those pairs are only near each other.
    pub(super) has_near_pairs: bool,
}

impl Findings {
    fn with(self, other: Findings) -> Findings {
        Findings {
            has_parallels: self.has_parallels || other.has_parallels,
            images: self.images + other.images,
            has_near_pairs: self.has_near_pairs || other.has_near_pairs,
        }
    }
}

/// A bucket's share of [`Dealt`].
struct Bucket<'a> {
    /// The number of arcs in earlier buckets.
    offset: u32,
    /// Zeros, which become the ends of the rows.
    ends: &'a mut [u32],
    tails: &'a [u16],
    heads: &'a mut [u32],
    words: &'a mut [u64],
}

impl Bucket<'_> {
    fn sort(self, entries: &mut Vec<Entry>, outsized: &[Weight]) -> Findings {
        let Bucket { offset, ends, tails, heads, words } = self;
        tails.iter().for_each(|&tail| ends[usize::from(tail)] += 1);
        ends.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        entries.clear();
        entries.reserve_exact(heads.len());
        entries.resize(heads.len(), Entry::default());
        for (slot, (&tail, &head)) in tails.iter().zip(&*heads).enumerate() {
            let end = &mut ends[usize::from(tail)];
            entries[*end as usize] = Entry(u64::from(head) << 32 | slot as u64);
            *end += 1;
        }
        let weight = |entry: &Entry| words.get(entry.slot()).map(|&word| unpack(word, outsized));
        let (mut findings, mut start) = (Findings::default(), 0);
        for end in ends {
            findings = findings.with(sort_row(&mut entries[start..*end as usize], weight));
            start = *end as usize;
            *end += offset;
        }
        heads
            .iter_mut()
            .zip(&*entries)
            .for_each(|(head, entry)| *head = entry.head() | entry.0 as u32 & IMAGE);
        if !words.is_empty() {
            entries.iter_mut().for_each(|entry| entry.0 = words[entry.slot()]);
            words.iter_mut().zip(&*entries).for_each(|(word, entry)| *word = entry.0);
        }
        findings
    }
}

/// Sorts a short row of distinct entries with no branch on their order, which cannot be predicted.
#[inline]
fn sort_by_rank(row: &mut [Entry]) {
    let mut given = [Entry::default(); SHORT_ROW];
    let given = &mut given[..row.len()];
    given.copy_from_slice(row);
    for entry in &*given {
        row[given.iter().filter(|other| other.0 < entry.0).count()] = *entry;
    }
}

#[inline]
fn sort_row(row: &mut [Entry], weight: impl Fn(&Entry) -> Option<Weight>) -> Findings {
    if row.len() <= SHORT_ROW {
        sort_by_rank(row)
    } else {
        row.sort_unstable()
    }
    if row.is_sorted_by(|one, next| one.head() < next.head()) {
        return Findings::default();
    }
    // Whole numbers that differ are no floats that were rounded in two ways.
    let is_near = |arcs: &[Entry]| {
        let [lighter, heavier] = arcs else { return false };
        let (Some(one), Some(other)) = (weight(lighter), weight(heavier)) else { return false };
        one != other
            && lighter.is_reversed() != heavier.is_reversed()
            && one.parts().1.min(other.parts().1) < 0
            && one.is_about_the_sum_of(&[other])
    };
    let mut findings = Findings { has_parallels: true, ..Findings::default() };
    for bundle in row.chunk_by_mut(|one, next| one.head() == next.head()) {
        bundle.sort_unstable_by_key(&weight);
        if is_near(bundle) {
            bundle[1].0 |= u64::from(IMAGE);
            (findings.images, findings.has_near_pairs) = (findings.images + 1, true);
            continue;
        }
        for equals in bundle.chunk_by_mut(|one, next| weight(one) == weight(next)) {
            let reversed = equals.iter().filter(|arc| arc.is_reversed()).count();
            let pairs = reversed.min(equals.len() - reversed);
            equals[..pairs].iter_mut().for_each(|arc| arc.0 |= u64::from(IMAGE));
            findings.images += pairs;
        }
    }
    findings
}
