//! Sorted rows in which parallel arcs lie side by side, and the merging of each such bundle.

use std::iter::Sum;

use crate::column::WeightColumn;
use crate::parallel;
use crate::pieces::{bounds, filled, pieces};
use crate::rows::Units;

/// How many rows one task merges.
const ROWS_A_TASK: usize = 1 << 10;

/// Marks the head of an arc that is the mirror image of another, until [`Bundles::thin`] or [`Bundles::unmark`].
pub(super) const IMAGE: u32 = 1 << 31;

/// Row `v` is `heads[first[v]..first[v + 1]]`. The arcs of a bundle are in the order of their weights.
pub(super) struct Bundles {
    pub(super) first: Vec<u32>,
    pub(super) heads: Vec<u32>,
}

/// Which arcs of each bundle stay.
#[derive(Clone, Copy)]
pub(super) enum Thinning {
    KeepLast,
    /// Those that are no [`IMAGE`].
    DropImages,
}

impl Thinning {
    fn apply<T: Copy>(self, head: u32, bundle: &mut [T]) -> usize {
        match self {
            Thinning::KeepLast => {
                bundle[0] = bundle[bundle.len() - 1];
                1
            }
            Thinning::DropImages => bundle.len() * usize::from(head & IMAGE == 0),
        }
    }
}

impl Bundles {
    pub(super) fn has_parallels(&self) -> bool {
        let repeats = |row: &[u32]| !self.heads[row[0] as usize..row[1] as usize].is_sorted_by(|a, b| a < b);
        parallel::map(self.lots(), |first| first.windows(2).any(repeats)).contains(&true)
    }

    pub(super) fn unmark(&mut self) {
        parallel::map(self.heads.chunks_mut(parallel::ITEMS_A_TASK), |heads| {
            heads.iter_mut().for_each(|head| *head &= !IMAGE)
        });
    }

    /// Drops arcs, and gives the `weights` of the rest.
    pub(super) fn thin(&mut self, weights: WeightColumn, thinning: Thinning) -> WeightColumn {
        let (mut words, outsized) = weights.into_words();
        if words.is_empty() {
            self.merge(&mut vec![(); self.heads.len()], |head, bundle| thinning.apply(head, bundle));
        } else {
            self.merge(&mut words, |head, bundle| thinning.apply(head, bundle));
        }
        WeightColumn::from_words(self.heads.len(), words, outsized)
    }

    /// Makes each bundle one arc, and gives the sums of their `units`.
    pub(super) fn sum(&mut self, units: Units) -> Units {
        match units {
            Units::Ones => Units::Narrow(self.count()),
            Units::Narrow(units) => Units::Narrow(self.add_up(units)),
            Units::Wide(units) => Units::Wide(self.add_up(units)),
        }
    }

    /// Makes each bundle one arc, and gives their sizes. These are written where they stay, since
    /// moving them is serial.
    fn count(&mut self) -> Vec<u64> {
        let starts = self.task_bounds();
        let in_row = |row: &[u32]| {
            let heads = &self.heads[row[0] as usize..row[1] as usize];
            heads.len() - heads.windows(2).filter(|pair| pair[0] == pair[1]).count()
        };
        let counts: Vec<usize> = parallel::map(self.lots(), |first| first.windows(2).map(in_row).sum());
        let kept = bounds(counts.iter().copied());
        let mut sizes = filled(kept[counts.len()], u64::default);
        let rows = self.first[1..].chunks_mut(ROWS_A_TASK).zip(&starts);
        let tasks = rows.zip(pieces(&mut self.heads, &starts).zip(pieces(&mut sizes, &kept)));
        parallel::map(tasks, |((ends, &offset), (heads, sizes))| count_rows(ends, offset, heads, sizes));
        self.close_gaps(&mut vec![(); self.heads.len()], &starts, counts);
        sizes
    }

    fn add_up<T: Copy + Send + Sum>(&mut self, mut units: Vec<T>) -> Vec<T> {
        self.merge(&mut units, |_, bundle| {
            bundle[0] = bundle.iter().copied().sum();
            1
        });
        units
    }

    /// Keeps as many of each bundle's first `values` as `keep` says, after it has changed them.
    fn merge<T: Copy + Send>(&mut self, values: &mut Vec<T>, keep: impl Fn(u32, &mut [T]) -> usize + Sync) {
        let bounds = self.task_bounds();
        let rows = self.first[1..].chunks_mut(ROWS_A_TASK).zip(&bounds);
        let tasks = rows.zip(pieces(&mut self.heads, &bounds).zip(pieces(values, &bounds)));
        let counts = parallel::map(tasks, |((ends, &offset), (heads, values))| {
            merge_rows(ends, offset, heads, values, &keep)
        });
        self.close_gaps(values, &bounds, counts);
    }

    /// The part of `first` for the rows of each task.
    fn lots(&self) -> impl Iterator<Item = &[u32]> {
        parallel::lots(self.first.len() - 1, ROWS_A_TASK).map(|rows| &self.first[rows.start..=rows.end])
    }

    /// Where the arcs of each task start, and where the last end.
    fn task_bounds(&self) -> Vec<usize> {
        let ends = self.first[1..].chunks(ROWS_A_TASK).map(|ends| ends[ends.len() - 1] as usize);
        [0].into_iter().chain(ends).collect()
    }

    /// Joins the arcs that the tasks have kept: `counts` of them, from their `bounds` on.
    fn close_gaps<T: Copy>(&mut self, values: &mut Vec<T>, bounds: &[usize], counts: Vec<usize>) {
        let Bundles { first, heads } = self;
        let mut kept = 0;
        for ((ends, &start), count) in first[1..].chunks_mut(ROWS_A_TASK).zip(bounds).zip(counts) {
            ends.iter_mut().for_each(|end| *end += kept as u32);
            heads.copy_within(start..start + count, kept);
            values.copy_within(start..start + count, kept);
            kept += count;
        }
        heads.truncate(kept);
        heads.shrink_to_fit();
        values.truncate(kept);
        values.shrink_to_fit();
    }
}

/// Merges some rows towards the start of their arcs, and gives the number that stay. Their `ends`
/// count from `offset` before, and from 0 afterwards.
fn merge_rows<T: Copy>(
    ends: &mut [u32],
    offset: usize,
    heads: &mut [u32],
    values: &mut [T],
    keep: impl Fn(u32, &mut [T]) -> usize,
) -> usize {
    let (mut start, mut kept) = (0, 0);
    for end in ends {
        while let Some(bundle) = heads[start..*end as usize - offset].chunk_by(u32::eq).next() {
            let (head, size) = (bundle[0], bundle.len());
            for arc in start..start + keep(head, &mut values[start..start + size]) {
                (heads[kept], values[kept]) = (head, values[arc]);
                kept += 1;
            }
            start += size;
        }
        *end = kept as u32;
    }
    kept
}

/// As [`merge_rows`], but adds the size of each bundle to `sizes`.
fn count_rows(ends: &mut [u32], offset: usize, heads: &mut [u32], sizes: &mut [u64]) {
    let (mut start, mut kept) = (0, 0);
    for end in ends {
        let mut last = u32::MAX;
        for arc in std::mem::replace(&mut start, *end as usize - offset)..start {
            kept += usize::from(heads[arc] != last);
            last = heads[arc];
            heads[kept - 1] = last;
            sizes[kept - 1] += 1;
        }
        *end = kept as u32;
    }
}
