//! The order in which a sweep takes its nodes. It affects only the speed.

use predom_flow::internal::Capacity;
use predom_graph::internal::parallel;

use crate::heights::Heights;
use crate::job::Job;
use crate::shortcut::Shortcut;

/// A fixed permutation of the words that looks random.
#[inline]
pub(crate) fn scramble(word: u32) -> u32 {
    let word = (word ^ 0x9e37_79b9).wrapping_mul(0x85eb_ca6b);
    let word = (word ^ word >> 15).wrapping_mul(0xc2b2_ae35);
    word ^ word >> 16
}

/// The nodes that still wait for a flow.
#[derive(Clone, Debug)]
pub struct Schedule {
    /// The next node is the last.
    waiting: Vec<u32>,
}

impl Schedule {
    /// Orders nodes by falling degree, so that a settled node tends to be a valid sink for those
    /// after it. Only the leading bits of a degree count.
    pub fn new<C: Capacity>(degrees: impl Iterator<Item = (u32, C)>, job: &Job<'_>) -> Schedule {
        let key = |(node, degree): (u32, C)| {
            let degree = degree.units();
            let dropped = (u128::BITS - degree.leading_zeros()).saturating_sub(job.tuning.degree_bits);
            (u64::from(dropped) << 16 | (degree >> dropped) as u64) << 38 | Schedule::tie_break(node)
        };
        let mut keys: Vec<u64> = degrees.map(key).collect();
        parallel::sort(&mut keys);
        Schedule { waiting: keys.iter().map(|&key| !(key as u32)).collect() }
    }

    /// Of two nodes of one degree, the one with the greater value comes first. It is never 0.
    ///
    /// Such nodes come in random samples of doubling size: in plain order, each flow along a cycle
    /// would have to go all the way round. Within a sample they come by number, which keeps memory
    /// accesses close.
    #[inline]
    pub fn tie_break(node: u32) -> u64 {
        u64::from(scramble(node).leading_zeros()) << 32 | u64::from(!node)
    }

    pub(crate) fn len(&self) -> usize {
        self.waiting.len()
    }

    /// The next node.
    pub(crate) fn peek(&self) -> Option<u32> {
        self.waiting.last().copied()
    }

    /// Makes `node` the next one again.
    pub(crate) fn put_back(&mut self, node: u32) {
        self.waiting.push(node);
    }

    /// Moves a random open node to the front. Where degrees rise or fall along a chain, each side holds
    /// the one before it, at a quadratic cost. A random node skips a constant share of the chain.
    pub(crate) fn interject(&mut self, heights: &Heights, job: &Job<'_>) {
        while let Some(last) = self.waiting.len().checked_sub(1)
            && job.take(Shortcut::Interjection)
        {
            let node = self.waiting.remove(scramble(last as u32) as usize % (last + 1));
            if heights.is_open(node) {
                return self.waiting.push(node);
            }
            self.waiting.retain(|&node| heights.is_open(node));
        }
    }
}

impl Iterator for Schedule {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        self.waiting.pop()
    }
}
