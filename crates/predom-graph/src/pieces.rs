//! Long vectors that are made piece by piece, on all threads. Most of the cost of a new one is the first
//! touch of its pages.

use rayon::prelude::*;

use crate::parallel::{self, ITEMS_A_TASK};

/// A vector of `len` items from `make`.
pub fn filled<T: Send>(len: usize, make: impl Fn() -> T + Sync) -> Vec<T> {
    (0..len).into_par_iter().with_min_len(ITEMS_A_TASK).map(|_| make()).collect()
}

/// `convert` of each of the `items`.
pub(crate) fn converted<I: Sync, T: Default + Send>(items: &[I], convert: impl Fn(&I) -> T + Sync) -> Vec<T> {
    joined(&bounds(items.chunks(ITEMS_A_TASK).map(<[I]>::len)), |at, piece| {
        piece.iter_mut().zip(&items[at * ITEMS_A_TASK..]).for_each(|(new, item)| *new = convert(item));
    })
}

/// Where each piece starts if pieces of these `lengths` follow one another, and where the last ends.
pub fn bounds(lengths: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut bounds = vec![0];
    lengths.into_iter().for_each(|length| bounds.push(bounds[bounds.len() - 1] + length));
    bounds
}

/// The parts of `items` between each two of the rising `bounds`, which start at 0.
pub(crate) fn pieces<'a, T>(mut items: &'a mut [T], bounds: &[usize]) -> impl Iterator<Item = &'a mut [T]> {
    bounds
        .windows(2)
        .map(move |piece| items.split_off_mut(..piece[1] - piece[0]).expect("a bound is past the end"))
}

/// A vector whose pieces have these `bounds`. `fill` gets the number of a piece, and the piece.
pub fn joined<T: Default + Send>(bounds: &[usize], fill: impl Fn(usize, &mut [T]) + Sync) -> Vec<T> {
    let mut vector = filled(bounds[bounds.len() - 1], T::default);
    parallel::map(pieces(&mut vector, bounds).enumerate(), |(at, piece)| fill(at, piece));
    vector
}
