//! One row of the matrix: a set of positions, as runs or as a window of bits.

use std::hash::BuildHasher;
use std::ops::Range;

use bitvec::prelude::{BitVec, Lsb0, bitvec};
use foldhash::fast::FixedState;

/// Consecutive positions. A list of runs is rising, and no two of them touch.
pub type Run = Range<u32>;

/// A set of positions that is not empty, in whichever form is smaller. Equal sets are equal rows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Row {
    Runs(Box<[Run]>),
    Window { start: u32, bits: BitVec<u32, Lsb0> },
}

impl Row {
    pub fn new(runs: Vec<Run>) -> Row {
        let (start, end) = (runs[0].start, runs[runs.len() - 1].end);
        if (end - start) as usize >= 64 * runs.len() || runs.len() <= 2 {
            return Row::Runs(runs.into());
        }
        let mut bits = bitvec![u32, Lsb0; 0; (end - start) as usize];
        runs.iter().for_each(|run| bits[(run.start - start) as usize..(run.end - start) as usize].fill(true));
        Row::Window { start, bits }
    }

    /// A hash of a row from [`Row::new`]. That of a `BitVec` would go bit by bit.
    pub(crate) fn hash(&self) -> u64 {
        match self {
            Row::Runs(runs) => FixedState::default().hash_one(runs),
            Row::Window { start, bits } => FixedState::default().hash_one((start, bits.as_raw_slice())),
        }
    }

    pub fn runs(&self) -> Vec<Run> {
        match self {
            Row::Runs(runs) => runs.to_vec(),
            Row::Window { start, bits } => {
                coalesce(bits.iter_ones().map(|offset| start + offset as u32..start + offset as u32 + 1))
            }
        }
    }

    pub fn size(&self) -> u32 {
        match self {
            Row::Runs(runs) => runs.iter().map(|run| run.end - run.start).sum(),
            Row::Window { bits, .. } => bits.count_ones() as u32,
        }
    }

    pub(crate) fn contains(&self, position: u32) -> bool {
        match self {
            Row::Runs(runs) => find(runs, position).is_some(),
            Row::Window { start, bits } => position
                .checked_sub(*start)
                .and_then(|offset| bits.get(offset as usize))
                .is_some_and(|bit| *bit),
        }
    }

    /// Whether some position of `run` is in the row.
    pub(crate) fn meets(&self, run: Run) -> bool {
        match self {
            Row::Runs(runs) => runs
                .get(runs.partition_point(|other| other.end <= run.start))
                .is_some_and(|other| other.start < run.end),
            Row::Window { start, bits } => {
                let [from, to] =
                    [run.start, run.end].map(|at| (at.saturating_sub(*start) as usize).min(bits.len()));
                bits[from..to].any()
            }
        }
    }

    /// The first position and one past the last.
    pub(crate) fn span(&self) -> Run {
        match self {
            Row::Runs(runs) => runs[0].start..runs[runs.len() - 1].end,
            Row::Window { start, bits } => *start..start + bits.len() as u32,
        }
    }
}

/// The index of the run that holds `position`.
pub(crate) fn find(runs: &[Run], position: u32) -> Option<usize> {
    let at = runs.partition_point(|run| run.end <= position);
    runs.get(at).is_some_and(|run| run.start <= position).then_some(at)
}

pub(super) fn coalesce(rising: impl Iterator<Item = Run>) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for run in rising.filter(|run| !run.is_empty()) {
        match runs.last_mut() {
            Some(last) if last.end == run.start => last.end = run.end,
            _ => runs.push(run),
        }
    }
    runs
}

/// The disjoint `runs` in order.
pub(crate) fn rising(mut runs: Vec<Run>) -> Vec<Run> {
    runs.sort_unstable_by_key(|run| run.start);
    runs
}

/// What is left of `whole` without the disjoint `holes` in it, which may come in any order.
pub(crate) fn without(whole: Run, holes: Vec<Run>) -> Vec<Run> {
    let holes = rising(holes);
    let starts = std::iter::once(whole.start).chain(holes.iter().map(|hole| hole.end));
    let ends = holes.iter().map(|hole| hole.start).chain([whole.end]);
    coalesce(starts.zip(ends).map(|(start, end)| start..end))
}
