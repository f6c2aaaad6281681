//! A long list of weights in little memory.

use crate::builder::BuildError;
use crate::grid::Grid;
use crate::parallel::{self, ITEMS_A_TASK};
use crate::pieces::{bounds, converted, joined};
use crate::rows::Units;
use crate::weight::Weight;

/// A word holds a mantissa of 17 digits, which any `f64` fits, above an exponent of this many bits.
const EXPONENT_BITS: u32 = 7;
const EXPONENT_BIAS: i32 = 64;
/// In place of an exponent, this says that the rest of the word is an index into `outsized`.
const OUTSIZED: u64 = (1 << EXPONENT_BITS) - 1;
const ZERO: u64 = EXPONENT_BIAS as u64;
const ONE: u64 = 1 << EXPONENT_BITS | ZERO;

/// Weights at eight bytes each, or at none for as long as they are all 1.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct WeightColumn {
    len: usize,
    words: Vec<u64>,
    outsized: Vec<Weight>,
}

impl WeightColumn {
    #[inline]
    pub fn push(&mut self, weight: Weight) {
        if weight != Weight::ONE || !self.all_ones() {
            if self.all_ones() {
                self.words = vec![ONE; self.len];
            }
            let word = self.pack(weight);
            self.words.push(word);
        }
        self.len += 1;
    }

    #[inline]
    fn pack(&mut self, weight: Weight) -> u64 {
        let (mantissa, exponent) = weight.parts();
        let biased = (exponent + EXPONENT_BIAS) as u64;
        if mantissa >> (u64::BITS - EXPONENT_BITS) == 0 && biased < OUTSIZED {
            return (mantissa as u64) << EXPONENT_BITS | biased;
        }
        self.outsized.push(weight);
        (self.outsized.len() as u64 - 1) << EXPONENT_BITS | OUTSIZED
    }

    /// The weights of all `columns`, one after another.
    pub fn concat(mut columns: Vec<WeightColumn>) -> WeightColumn {
        columns.retain(|column| column.len > 0);
        if columns.len() == 1 {
            return columns.remove(0);
        }
        let starts = bounds(columns.iter().map(WeightColumn::len));
        let len = starts[columns.len()];
        if columns.iter().all(WeightColumn::all_ones) {
            return WeightColumn { len, ..WeightColumn::default() };
        }
        let earlier = bounds(columns.iter().map(|column| column.outsized.len()));
        let words = joined(&starts, |at, words| {
            for (index, word) in words.iter_mut().enumerate() {
                *word = columns[at].word(index);
                if *word & OUTSIZED == OUTSIZED {
                    *word += (earlier[at] as u64) << EXPONENT_BITS;
                }
            }
        });
        let outsized = joined(&earlier, |at, weights| weights.copy_from_slice(&columns[at].outsized));
        WeightColumn { len, words, outsized }
    }

    /// Gives back the room that no weight took.
    pub fn shrink_to_fit(&mut self) {
        self.words.shrink_to_fit();
        self.outsized.shrink_to_fit();
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, index: usize) -> Weight {
        unpack(self.word(index), &self.outsized)
    }

    #[inline]
    pub(crate) fn word(&self, index: usize) -> u64 {
        self.words.get(index).copied().unwrap_or(ONE)
    }

    #[inline]
    pub(crate) fn is_zero(&self, index: usize) -> bool {
        self.word(index) == ZERO
    }

    #[inline]
    pub fn all_ones(&self) -> bool {
        self.words.is_empty()
    }

    /// The words, or none if all weights are 1, and the weights that they point to.
    pub(crate) fn into_words(self) -> (Vec<u64>, Vec<Weight>) {
        (self.words, self.outsized)
    }

    /// A column of `len` weights, from what [`WeightColumn::into_words`] gave, in any selection.
    pub(crate) fn from_words(len: usize, words: Vec<u64>, outsized: Vec<Weight>) -> WeightColumn {
        WeightColumn { len, words, outsized }
    }

    /// The positive weights of a graph's arcs as integers, and their grid.
    pub(crate) fn into_units(
        self,
        vertex_count: usize,
        forbid_rounding: bool,
    ) -> Result<(Units, Grid), BuildError> {
        let edge_count = self.len as u128 / 2;
        if self.all_ones() {
            return Ok((Units::Ones, Grid { exponent: 0, exact: true, total: edge_count }));
        }
        let WeightColumn { mut words, outsized, .. } = self;
        let weight = |&word: &u64| unpack(word, &outsized);
        let lots = words.chunks(ITEMS_A_TASK).map(|words| words.iter().map(weight));
        let grid = Grid::fitting(lots, vertex_count);
        if forbid_rounding && !grid.exact {
            return Err(BuildError::WouldRound);
        }
        let units = if grid.total == edge_count {
            Units::Ones
        } else if u64::try_from(grid.total).is_ok() {
            let convert = |word: &mut u64| *word = grid.units(weight(word)) as u64;
            parallel::map(words.chunks_mut(ITEMS_A_TASK), |words| words.iter_mut().for_each(convert));
            words.shrink_to_fit();
            Units::Narrow(words)
        } else {
            Units::Wide(converted(&words, |word| grid.units(weight(word))))
        };
        Ok((units, grid))
    }
}

#[inline]
pub(crate) fn unpack(word: u64, outsized: &[Weight]) -> Weight {
    match (word >> EXPONENT_BITS, word & OUTSIZED) {
        (index, OUTSIZED) => outsized[index as usize],
        (mantissa, biased) => Weight::from_parts(mantissa.into(), biased as i32 - EXPONENT_BIAS),
    }
}
