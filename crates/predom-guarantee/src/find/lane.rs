//! What one strand of the search owns: its random numbers and its count of work.

use predom_graph::internal::Progress;
use predom_graph::{Cancelled, Observer};

/// The observer is asked again after this much work, which takes about a millisecond.
const CHECK_EVERY: u64 = 1 << 16;

/// What a visit to a vertex counts for, beside its arcs.
const VISIT: u64 = 4;

/// Vertices this close in number are visited together, since their rows are close in memory.
const BLOCK: usize = 16;

pub(super) struct Lane<'a> {
    progress: &'a Progress<'a>,
    state: u64,
    work: u64,
    next_check: u64,
}

impl<'a> Lane<'a> {
    pub(super) fn new(progress: &'a Progress<'a>, seed: u64) -> Lane<'a> {
        let mut lane = Lane { progress, state: seed, work: 0, next_check: 0 };
        lane.state = lane.random();
        lane
    }

    /// The work so far, in scanned arcs.
    pub(super) fn work(&self) -> u64 {
        self.work
    }

    /// Counts one visit that scans `arcs` arcs.
    #[inline]
    pub(super) fn spend(&mut self, arcs: usize) -> Result<(), Cancelled> {
        self.work += arcs as u64 + VISIT;
        if self.work >= self.next_check { self.check() } else { Ok(()) }
    }

    #[cold]
    fn check(&mut self) -> Result<(), Cancelled> {
        self.next_check = self.work + CHECK_EVERY;
        self.progress.check()
    }

    /// SplitMix64. It is spelled out so that no update of a dependency changes a result.
    fn random(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let word = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        word ^ word >> 31
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        (((self.random() >> 32) * bound as u64) >> 32) as usize
    }

    pub(super) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub(super) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// The numbers below `count`, in a random order.
    pub(super) fn order(&mut self, count: usize) -> Vec<u32> {
        let block = (count / 1024).clamp(1, BLOCK);
        let mut starts = Vec::from_iter((0..count).step_by(block));
        self.shuffle(&mut starts);
        starts.into_iter().flat_map(|start| start as u32..(start + block).min(count) as u32).collect()
    }
}

/// To the jobs that a search starts, a lane is an observer that cancels them and ignores their progress.
impl Observer for Lane<'_> {
    fn is_cancelled(&self) -> bool {
        self.progress.check().is_err()
    }
}
