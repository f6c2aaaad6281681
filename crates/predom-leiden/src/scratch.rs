//! Work arrays that cost what is put in them.

use crate::width::Integer;

/// The positive weight from one node to each label that it meets.
#[derive(Debug)]
pub struct Tally<U> {
    weights: Vec<U>,
    /// The labels in the order of meeting, and room for the next.
    met: Vec<u32>,
    count: usize,
}

impl<U: Integer> Tally<U> {
    pub fn new(labels: usize) -> Tally<U> {
        Tally { weights: vec![U::ZERO; labels], met: vec![0; labels + 1], count: 0 }
    }

    #[inline]
    pub fn add(&mut self, label: u32, weight: U) {
        // Whether a label is new cannot be predicted, so this takes no branch.
        let sum = &mut self.weights[label as usize];
        self.met[self.count] = label;
        self.count += usize::from(*sum == U::ZERO);
        *sum += weight;
    }

    #[inline]
    pub(crate) fn prefetch(&self, label: u32) {
        prefetch_index::prefetch_index(&self.weights, label as usize);
    }

    #[inline]
    pub fn get(&self, label: u32) -> U {
        self.weights[label as usize]
    }

    /// Empties the tally, and gives each label to `take`, with its weight.
    #[inline]
    pub fn drain(&mut self, mut take: impl FnMut(u32, U)) {
        for &label in &self.met[..std::mem::take(&mut self.count)] {
            take(label, std::mem::take(&mut self.weights[label as usize]));
        }
    }
}
