//! Modularity as an exact sum over clusters.

use std::ops::{Add, AddAssign, SubAssign};

use bnum::cast::As;
use bnum::types::I256;

/// A modularity times 4W², where W is the graph's total weight. That is an integer, so levels are
/// compared with no rounding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[doc(hidden)]
pub struct Modularity(I256);

impl Modularity {
    /// The share of one cluster: `volume` is the sum of its members' degrees.
    #[inline]
    pub fn of_cluster(volume: u128, cut: u128, total: u128) -> Modularity {
        if total < 1 << 60 {
            return Modularity(((2 * total * (volume - cut)) as i128 - (volume * volume) as i128).into());
        }
        Modularity(I256::from(2 * total) * I256::from(volume - cut) - I256::from(volume) * I256::from(volume))
    }

    /// The modularity itself, which is 0 for a graph with no edge.
    pub fn to_f64(self, total: u128) -> f64 {
        if total == 0 {
            0.0
        } else {
            self.0.as_::<f64>() / (I256::from(2 * total) * I256::from(2 * total)).as_::<f64>()
        }
    }
}

impl Add for Modularity {
    type Output = Modularity;

    fn add(self, other: Modularity) -> Modularity {
        Modularity(self.0 + other.0)
    }
}

impl AddAssign for Modularity {
    fn add_assign(&mut self, other: Modularity) {
        self.0 += other.0;
    }
}

impl SubAssign for Modularity {
    fn sub_assign(&mut self, other: Modularity) {
        self.0 -= other.0;
    }
}
