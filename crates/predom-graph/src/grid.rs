//! The choice of one power of ten on which all of a graph's weights are integers.

use crate::parallel;
use crate::weight::Weight;

/// The largest total weight, in units, of a graph with this many vertices. Flows multiply
/// capacities by less than the vertex count, and need a factor of four to spare in an `i128`.
pub(crate) fn most_total(vertex_count: usize) -> u128 {
    (1 << 123) / vertex_count.max(1) as u128
}

/// The unit 10^`exponent`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid {
    pub(crate) exponent: i32,
    /// Whether every weight is a whole number of units.
    pub(crate) exact: bool,
    /// The sum of the weights, in units.
    pub(crate) total: u128,
}

impl Grid {
    /// The coarsest grid that holds the positive weights of these `lots` exactly or, if their total would be too
    /// large on that one, the finest on which it fits.
    ///
    /// Each edge's weight is given twice, and counts once.
    pub(crate) fn fitting(
        lots: impl Iterator<Item: Iterator<Item = Weight> + Send> + Clone,
        vertex_count: usize,
    ) -> Grid {
        let finest = parallel::map(lots.clone(), |lot| lot.map(|weight| weight.parts().1).min());
        let finest = finest.into_iter().flatten().min().unwrap_or(0);
        let on = |exponent| {
            let grid = Grid { exponent, exact: exponent == finest, total: 0 };
            let sums = parallel::map(lots.clone(), |lot| {
                lot.map(|weight| grid.units(weight)).fold(0, u128::saturating_add)
            });
            Grid { total: sums.into_iter().fold(0, u128::saturating_add) / 2, ..grid }
        };
        let mut grid = on(finest);
        while let excess @ 1.. = grid.total / most_total(vertex_count) {
            let largest = parallel::map(lots.clone(), Iterator::max).into_iter().flatten().max();
            let (mantissa, exponent) = largest.unwrap_or(Weight::ONE).parts();
            // On any finer grid the largest weight alone overflows.
            let least = exponent + mantissa.max(1).ilog10() as i32 - 38;
            grid = on(least.max(grid.exponent + excess.ilog10().max(1) as i32));
        }
        grid
    }

    /// `weight` to the nearest unit, but at least one, so that no edge is lost.
    #[inline]
    pub(crate) fn units(self, weight: Weight) -> u128 {
        let (mantissa, exponent) = weight.parts();
        let power = POWERS.get(exponent.abs_diff(self.exponent) as usize);
        if exponent >= self.exponent {
            power.map_or(u128::MAX, |&power| mantissa.saturating_mul(power))
        } else {
            power.map_or(1, |&power| (mantissa / power + u128::from(mantissa % power >= power / 2)).max(1))
        }
    }
}

const POWERS: [u128; 39] = {
    let mut powers = [1; 39];
    let mut at = 1;
    while at < powers.len() {
        powers[at] = powers[at - 1] * 10;
        at += 1;
    }
    powers
};
