//! Seeded random numbers.

use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

/// Nodes this close in number are visited together, since their rows are close in memory,
const BLOCK: usize = 16;
/// where that leaves at least so many blocks.
const LEAST_BLOCKS: usize = 1024;

/// A generator whose crate keeps its numbers the same across releases and platforms. Shuffles come with no such
/// promise, so they are here.
#[derive(Clone, Debug)]
pub struct Random(SplitMix64);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(SplitMix64::seed_from_u64(SplitMix64::seed_from_u64(seed).next_u64()))
    }

    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        (((self.word() >> 32) * bound as u64) >> 32) as usize
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// The numbers below `count`, in a random order.
    pub fn order(&mut self, count: usize) -> Vec<u32> {
        let block = (count / LEAST_BLOCKS).clamp(1, BLOCK);
        let mut starts = Vec::from_iter((0..count).step_by(block));
        self.shuffle(&mut starts);
        starts.into_iter().flat_map(|start| start as u32..(start + block).min(count) as u32).collect()
    }
}
