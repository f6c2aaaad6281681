//! Seeded random numbers.

/// Nodes this close in number are visited together, since their rows are close in memory,
const BLOCK: usize = 16;
/// where that leaves at least so many blocks.
const LEAST_BLOCKS: usize = 1024;

/// SplitMix64. It is spelled out so that no update of a dependency changes a result.
#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Random {
        Random(Random(seed).word())
    }

    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let word = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        word ^ word >> 31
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
