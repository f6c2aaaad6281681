//! Making and sharing out long vectors on all threads. Most of the cost of a new one is the first
//! touch of its pages.

use rayon::prelude::*;

use crate::builder::BuildError;

/// Fewer items than this are not worth a task, where each takes a few instructions.
pub(crate) const ITEMS_A_TASK: usize = 1 << 15;
/// The same where each item is a row of a graph.
pub(crate) const ROWS_A_TASK: usize = 1 << 11;

/// As [`ParallelIterator::collect`], with an error if there is no room.
pub(crate) fn collected<T: Send>(
    items: impl IndexedParallelIterator<Item = T>,
) -> Result<Vec<T>, BuildError> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(items.len())?;
    items.with_min_len(ITEMS_A_TASK).collect_into_vec(&mut vector);
    Ok(vector)
}

/// A vector of `len` items from `make`.
pub fn filled<T: Send>(len: usize, make: impl Fn() -> T + Sync) -> Result<Vec<T>, BuildError> {
    collected((0..len).into_par_iter().map(|_| make()))
}

/// Where each piece starts if pieces of these `lengths` follow one another, and where the last ends.
pub fn bounds(lengths: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut bounds = vec![0];
    lengths.into_iter().for_each(|length| bounds.push(bounds[bounds.len() - 1] + length));
    bounds
}

/// The parts of `items` between each two of the rising `bounds`, which start at 0.
pub(crate) fn pieces<'a, T>(mut items: &'a mut [T], bounds: &[usize]) -> Vec<&'a mut [T]> {
    let split =
        |piece: &[usize]| items.split_off_mut(..piece[1] - piece[0]).expect("a bound is past the end");
    bounds.windows(2).map(split).collect()
}

/// A vector whose pieces have these `bounds`. `fill` gets the number of a piece, and the piece.
pub fn joined<T: Default + Send>(
    bounds: &[usize],
    fill: impl Fn(usize, &mut [T]) + Sync,
) -> Result<Vec<T>, BuildError> {
    let mut vector = filled(bounds[bounds.len() - 1], T::default)?;
    pieces(&mut vector, bounds).into_par_iter().enumerate().for_each(|(at, piece)| fill(at, piece));
    Ok(vector)
}
